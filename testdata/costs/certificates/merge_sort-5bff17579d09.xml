<?xml version="1.0" encoding="UTF-8"?>
<certificationProblem xmlns:x="https://github.com/trsbound/trsbound/cpf-extension/3">
<cpfVersion>3.0</cpfVersion>
<lookupTables><ruleTable>
<indexToRule><index>1</index><rule><funapp><name>merge_sort~1</name><funapp><name>cons</name><var>x1</var><funapp><name>cons</name><var>x2</var><var>x3</var></funapp></funapp></funapp><funapp><name>merge_sort~2</name><funapp><name>split~1</name><funapp><name>cons</name><var>x1</var><funapp><name>cons</name><var>x2</var><var>x3</var></funapp></funapp></funapp></funapp></rule></indexToRule>
<indexToRule><index>2</index><rule><funapp><name>merge_sort~1</name><funapp><name>cons</name><var>x1</var><funapp><name>nil</name></funapp></funapp></funapp><funapp><name>cons</name><var>x1</var><funapp><name>nil</name></funapp></funapp></rule></indexToRule>
<indexToRule><index>3</index><rule><funapp><name>merge_sort~1</name><funapp><name>nil</name></funapp></funapp><funapp><name>nil</name></funapp></rule></indexToRule>
<indexToRule><index>4</index><rule><funapp><name>split~1</name><funapp><name>cons</name><var>x1</var><var>x2</var></funapp></funapp><funapp><name>split~2</name><funapp><name>split~1</name><var>x2</var></funapp><var>x1</var></funapp></rule></indexToRule>
<indexToRule><index>5</index><rule><funapp><name>split~1</name><funapp><name>nil</name></funapp></funapp><funapp><name>tuple2</name><funapp><name>nil</name></funapp><funapp><name>nil</name></funapp></funapp></rule></indexToRule>
<indexToRule><index>6</index><rule><funapp><name>merge~1</name><funapp><name>cons</name><var>x1</var><var>x2</var></funapp><funapp><name>cons</name><var>x3</var><var>x4</var></funapp></funapp><funapp><name>merge~2</name><funapp><name>local~1</name></funapp><var>x1</var><var>x2</var><var>x3</var><var>x4</var></funapp></rule></indexToRule>
<indexToRule><index>7</index><rule><funapp><name>merge~1</name><funapp><name>cons</name><var>x1</var><var>x2</var></funapp><funapp><name>nil</name></funapp></funapp><funapp><name>cons</name><var>x1</var><var>x2</var></funapp></rule></indexToRule>
<indexToRule><index>8</index><rule><funapp><name>merge~1</name><funapp><name>nil</name></funapp><var>x1</var></funapp><var>x1</var></rule></indexToRule>
<indexToRule><index>9</index><rule><funapp><name>merge_sort~2</name><funapp><name>tuple2</name><var>x1</var><var>x2</var></funapp></funapp><funapp><name>merge~1</name><funapp><name>merge_sort~1</name><var>x1</var></funapp><funapp><name>merge_sort~1</name><var>x2</var></funapp></funapp></rule></indexToRule>
<indexToRule><index>10</index><rule><funapp><name>split~2</name><funapp><name>tuple2</name><var>x1</var><var>x2</var></funapp><var>x3</var></funapp><funapp><name>tuple2</name><funapp><name>cons</name><var>x3</var><var>x2</var></funapp><var>x1</var></funapp></rule></indexToRule>
<indexToRule><index>11</index><rule><funapp><name>merge~2</name><funapp><name>false</name></funapp><var>x1</var><var>x2</var><var>x3</var><var>x4</var></funapp><funapp><name>cons</name><var>x3</var><funapp><name>merge~1</name><funapp><name>cons</name><var>x1</var><var>x2</var></funapp><var>x4</var></funapp></funapp></rule></indexToRule>
<indexToRule><index>12</index><rule><funapp><name>merge~2</name><funapp><name>true</name></funapp><var>x1</var><var>x2</var><var>x3</var><var>x4</var></funapp><funapp><name>cons</name><var>x1</var><funapp><name>merge~1</name><var>x2</var><funapp><name>cons</name><var>x3</var><var>x4</var></funapp></funapp></funapp></rule></indexToRule>
<indexToRule><index>13</index><rule><funapp><name>local~1</name></funapp><funapp><name>false</name></funapp></rule></indexToRule>
<indexToRule><index>14</index><rule><funapp><name>local~1</name></funapp><funapp><name>true</name></funapp></rule></indexToRule>
</ruleTable></lookupTables>
<input>
<trsInput>
<trs><rules><ruleIndex>1</ruleIndex><ruleIndex>2</ruleIndex><ruleIndex>3</ruleIndex><ruleIndex>4</ruleIndex><ruleIndex>5</ruleIndex><ruleIndex>6</ruleIndex><ruleIndex>7</ruleIndex><ruleIndex>8</ruleIndex></rules></trs>
<strategy><innermost/></strategy>
<relativeRules><rules><ruleIndex>9</ruleIndex><ruleIndex>10</ruleIndex><ruleIndex>11</ruleIndex><ruleIndex>12</ruleIndex><ruleIndex>13</ruleIndex><ruleIndex>14</ruleIndex></rules></relativeRules>
</trsInput>
</input>
<property><complexity>
<runtimeComplexity>
<signature>
<symbol><name>cons</name><arity>2</arity></symbol>
<symbol><name>nil</name><arity>0</arity></symbol>
<symbol><name>tuple2</name><arity>2</arity></symbol>
<symbol><name>false</name><arity>0</arity></symbol>
<symbol><name>true</name><arity>0</arity></symbol>
</signature>
<signature>
<symbol><name>merge_sort~1</name><arity>1</arity></symbol>
<symbol><name>split~1</name><arity>1</arity></symbol>
<symbol><name>merge~1</name><arity>2</arity></symbol>
<symbol><name>merge_sort~2</name><arity>1</arity></symbol>
<symbol><name>split~2</name><arity>2</arity></symbol>
<symbol><name>merge~2</name><arity>5</arity></symbol>
<symbol><name>local~1</name><arity>0</arity></symbol>
</signature>
</runtimeComplexity>
</complexity></property>
<proof>
<x:costs>
<x:measures>
<x:cells><x:counted><symbol><name>cons</name><arity>2</arity></symbol></x:counted><x:cell><symbol><name>cons</name><arity>2</arity></symbol><x:roles>other rest</x:roles></x:cell></x:cells>
</x:measures>
<x:freeSymbols>
<symbol><name>local~1</name><arity>0</arity></symbol>
</x:freeSymbols>
<x:contract>
<x:returns><funapp><name>merge_sort~1</name><var>x0</var></funapp><var>x1</var></x:returns>
<x:given></x:given>
<x:ensures><x:sum><x:times><x:number>2</x:number><x:measureOf>0 0</x:measureOf><x:log2><x:measureOf>0 0</x:measureOf></x:log2></x:times><x:times><x:number>4</x:number><x:max><x:number>0</x:number><x:sum><x:measureOf>0 0</x:measureOf><x:number>-1</x:number></x:sum></x:max></x:times><x:number>1</x:number><x:times><x:number>-1</x:number><x:spent>0</x:spent></x:times></x:sum></x:ensures>
<x:unfold><x:integer>0</x:integer>
<x:givesUp>
<x:conclude><x:group></x:group></x:conclude>
</x:givesUp>
<x:byRule><x:integer>0</x:integer>
<x:unfold><x:integer>1</x:integer>
<x:givesUp>
<x:use><x:integer>1</x:integer><x:integers>0</x:integers><x:group></x:group>
<x:above><x:number>0</x:number><x:sum><x:measureOf>0 2</x:measureOf><x:number>1</x:number></x:sum>
<x:logHalf><x:number>0</x:number><x:sum><x:measureOf>0 2</x:measureOf><x:number>2</x:number></x:sum><x:group></x:group><x:group></x:group>
<x:conclude><x:group><x:group><x:number>1</x:number><x:integers>0</x:integers></x:group><x:group><x:number>1</x:number><x:integers>2</x:integers></x:group><x:group><x:number>2</x:number><x:integers>3</x:integers></x:group></x:group></x:conclude>
</x:logHalf>
</x:above>
</x:use>
</x:givesUp>
<x:byRule><x:integer>8</x:integer>
<x:cases><x:sum><x:times><x:number>-1</x:number><x:measureOf>0 4</x:measureOf></x:times><x:number>1</x:number></x:sum>
<x:cases><x:sum><x:times><x:number>-1</x:number><x:measureOf>0 5</x:measureOf></x:times><x:number>1</x:number></x:sum>
<x:use><x:integer>2</x:integer><x:integers>0</x:integers><x:group></x:group>
<x:use><x:integer>0</x:integer><x:integers>1</x:integers><x:group></x:group>
<x:use><x:integer>0</x:integer><x:integers>2</x:integers><x:group></x:group>
<x:use><x:integer>3</x:integer><x:integers>3</x:integers><x:group></x:group>
<x:above><x:number>0</x:number><x:sum><x:measureOf>0 2</x:measureOf><x:number>1</x:number></x:sum>
<x:logHalf><x:measureOf>0 4</x:measureOf><x:sum><x:measureOf>0 2</x:measureOf><x:number>2</x:number></x:sum><x:group><x:group><x:number>2</x:number><x:integers>0</x:integers></x:group></x:group><x:group></x:group>
<x:use><x:integer>4</x:integer><x:integers>0</x:integers><x:group></x:group>
<x:logHalf><x:measureOf>0 5</x:measureOf><x:sum><x:measureOf>0 2</x:measureOf><x:number>2</x:number></x:sum><x:group><x:group><x:number>2</x:number><x:integers>9</x:integers></x:group></x:group><x:group></x:group>
<x:use><x:integer>5</x:integer><x:integers>1</x:integers><x:group></x:group>
<x:use><x:integer>5</x:integer><x:integers>2</x:integers><x:group></x:group>
<x:least><x:number>0</x:number><x:sum><x:measureOf>0 4</x:measureOf><x:number>-1</x:number></x:sum><x:number>0</x:number><x:group></x:group><x:group><x:group><x:number>1</x:number><x:integers>0</x:integers></x:group></x:group>
<x:least><x:number>0</x:number><x:sum><x:measureOf>0 5</x:measureOf><x:number>-1</x:number></x:sum><x:number>0</x:number><x:group></x:group><x:group><x:group><x:number>1</x:number><x:integers>1</x:integers></x:group></x:group>
<x:use><x:integer>6</x:integer><x:integers>0</x:integers><x:group></x:group>
<x:conclude><x:group><x:group><x:number>1</x:number><x:integers>2</x:integers></x:group><x:group><x:number>1</x:number><x:integers>3</x:integers></x:group><x:group><x:number>1</x:number><x:integers>4</x:integers></x:group><x:group><x:number>1</x:number><x:integers>5</x:integers></x:group><x:group><x:number>4</x:number><x:integers>7</x:integers></x:group><x:group><x:number>1</x:number><x:integers>8</x:integers></x:group><x:group><x:number>1</x:number><x:integers>10</x:integers></x:group><x:group><x:divide><x:number>2</x:number><x:measureOf>0 2</x:measureOf></x:divide><x:integers>10</x:integers></x:group><x:group><x:number>1</x:number><x:integers>11</x:integers></x:group><x:group><x:number>1</x:number><x:integers>12</x:integers></x:group><x:group><x:measureOf>0 4</x:measureOf><x:integers>8</x:integers></x:group><x:group><x:log2><x:measureOf>0 4</x:measureOf></x:log2><x:integers>0</x:integers></x:group><x:group><x:measureOf>0 5</x:measureOf><x:integers>10</x:integers></x:group><x:group><x:log2><x:measureOf>0 5</x:measureOf></x:log2><x:integers>9</x:integers></x:group><x:group><x:number>4</x:number><x:integers>13</x:integers></x:group><x:group><x:number>4</x:number><x:integers>14</x:integers></x:group><x:group><x:log2><x:sum><x:measureOf>0 2</x:measureOf><x:number>2</x:number></x:sum></x:log2><x:integers>15</x:integers></x:group></x:group></x:conclude>
</x:use>
</x:least>
</x:least>
</x:use>
</x:use>
</x:logHalf>
</x:use>
</x:logHalf>
</x:above>
</x:use>
</x:use>
</x:use>
</x:use>
<x:use><x:integer>2</x:integer><x:integers>0</x:integers><x:group></x:group>
<x:use><x:integer>0</x:integer><x:integers>1</x:integers><x:group></x:group>
<x:use><x:integer>0</x:integer><x:integers>2</x:integers><x:group></x:group>
<x:use><x:integer>3</x:integer><x:integers>3</x:integers><x:group></x:group>
<x:above><x:number>0</x:number><x:sum><x:measureOf>0 2</x:measureOf><x:number>1</x:number></x:sum>
<x:least><x:number>0</x:number><x:sum><x:measureOf>0 5</x:measureOf><x:number>-1</x:number></x:sum><x:sum><x:measureOf>0 5</x:measureOf><x:number>-1</x:number></x:sum><x:group><x:group><x:number>1</x:number><x:integers>1</x:integers></x:group></x:group><x:group></x:group>
<x:use><x:integer>4</x:integer><x:integers>0</x:integers><x:group></x:group>
<x:logHalf><x:measureOf>0 4</x:measureOf><x:sum><x:measureOf>0 2</x:measureOf><x:number>2</x:number></x:sum><x:group><x:group><x:number>2</x:number><x:integers>1</x:integers></x:group><x:group><x:number>2</x:number><x:integers>0</x:integers></x:group><x:group><x:number>2</x:number><x:integers>9</x:integers></x:group></x:group><x:group></x:group>
<x:use><x:integer>5</x:integer><x:integers>1</x:integers><x:group></x:group>
<x:use><x:integer>5</x:integer><x:integers>2</x:integers><x:group></x:group>
<x:logHalf><x:measureOf>0 5</x:measureOf><x:sum><x:measureOf>0 2</x:measureOf><x:number>2</x:number></x:sum><x:group><x:group><x:number>2</x:number><x:integers>9</x:integers></x:group></x:group><x:group></x:group>
<x:least><x:number>0</x:number><x:sum><x:measureOf>0 4</x:measureOf><x:number>-1</x:number></x:sum><x:number>0</x:number><x:group></x:group><x:group><x:group><x:number>1</x:number><x:integers>0</x:integers></x:group></x:group>
<x:use><x:integer>6</x:integer><x:integers>0</x:integers><x:group></x:group>
<x:conclude><x:group><x:group><x:number>1</x:number><x:integers>2</x:integers></x:group><x:group><x:number>1</x:number><x:integers>3</x:integers></x:group><x:group><x:number>1</x:number><x:integers>4</x:integers></x:group><x:group><x:number>1</x:number><x:integers>5</x:integers></x:group><x:group><x:number>4</x:number><x:integers>7</x:integers></x:group><x:group><x:number>4</x:number><x:integers>8</x:integers></x:group><x:group><x:number>1</x:number><x:integers>10</x:integers></x:group><x:group><x:number>1</x:number><x:integers>11</x:integers></x:group><x:group><x:number>1</x:number><x:integers>12</x:integers></x:group><x:group><x:measureOf>0 4</x:measureOf><x:integers>10</x:integers></x:group><x:group><x:log2><x:measureOf>0 4</x:measureOf></x:log2><x:integers>0</x:integers></x:group><x:group><x:number>3</x:number><x:integers>9</x:integers></x:group><x:group><x:times><x:number>2</x:number><x:measureOf>0 5</x:measureOf></x:times><x:integers>13</x:integers></x:group><x:group><x:number>4</x:number><x:integers>14</x:integers></x:group><x:group><x:log2><x:sum><x:measureOf>0 2</x:measureOf><x:number>2</x:number></x:sum></x:log2><x:integers>15</x:integers></x:group><x:group><x:log2><x:sum><x:measureOf>0 2</x:measureOf><x:number>2</x:number></x:sum></x:log2><x:integers>9</x:integers></x:group></x:group></x:conclude>
</x:use>
</x:least>
</x:logHalf>
</x:use>
</x:use>
</x:logHalf>
</x:use>
</x:least>
</x:above>
</x:use>
</x:use>
</x:use>
</x:use>
</x:cases>
<x:cases><x:sum><x:times><x:number>-1</x:number><x:measureOf>0 5</x:measureOf></x:times><x:number>1</x:number></x:sum>
<x:use><x:integer>2</x:integer><x:integers>0</x:integers><x:group></x:group>
<x:use><x:integer>0</x:integer><x:integers>1</x:integers><x:group></x:group>
<x:use><x:integer>0</x:integer><x:integers>2</x:integers><x:group></x:group>
<x:use><x:integer>3</x:integer><x:integers>3</x:integers><x:group></x:group>
<x:above><x:number>0</x:number><x:sum><x:measureOf>0 2</x:measureOf><x:number>1</x:number></x:sum>
<x:least><x:number>0</x:number><x:sum><x:measureOf>0 4</x:measureOf><x:number>-1</x:number></x:sum><x:sum><x:measureOf>0 4</x:measureOf><x:number>-1</x:number></x:sum><x:group><x:group><x:number>1</x:number><x:integers>0</x:integers></x:group></x:group><x:group></x:group>
<x:use><x:integer>5</x:integer><x:integers>1</x:integers><x:group></x:group>
<x:use><x:integer>5</x:integer><x:integers>2</x:integers><x:group></x:group>
<x:use><x:integer>7</x:integer><x:integers>0</x:integers><x:group></x:group>
<x:logHalf><x:measureOf>0 4</x:measureOf><x:sum><x:measureOf>0 2</x:measureOf><x:number>2</x:number></x:sum><x:group><x:group><x:number>2</x:number><x:integers>11</x:integers></x:group></x:group><x:group></x:group>
<x:use><x:integer>6</x:integer><x:integers>0</x:integers><x:group></x:group>
<x:logHalf><x:measureOf>0 5</x:measureOf><x:sum><x:measureOf>0 2</x:measureOf><x:number>2</x:number></x:sum><x:group><x:group><x:number>1</x:number><x:integers>0</x:integers></x:group><x:group><x:number>1</x:number><x:integers>13</x:integers></x:group><x:group><x:number>1</x:number><x:integers>1</x:integers></x:group></x:group><x:group></x:group>
<x:least><x:number>0</x:number><x:sum><x:measureOf>0 5</x:measureOf><x:number>-1</x:number></x:sum><x:number>0</x:number><x:group></x:group><x:group><x:group><x:number>1</x:number><x:integers>1</x:integers></x:group></x:group>
<x:conclude><x:group><x:group><x:number>1</x:number><x:integers>2</x:integers></x:group><x:group><x:number>1</x:number><x:integers>3</x:integers></x:group><x:group><x:number>1</x:number><x:integers>4</x:integers></x:group><x:group><x:number>1</x:number><x:integers>5</x:integers></x:group><x:group><x:number>4</x:number><x:integers>7</x:integers></x:group><x:group><x:divide><x:number>2</x:number><x:number>7</x:number></x:divide><x:integers>0</x:integers></x:group><x:group><x:number>4</x:number><x:integers>8</x:integers></x:group><x:group><x:number>1</x:number><x:integers>9</x:integers></x:group><x:group><x:number>1</x:number><x:integers>10</x:integers></x:group><x:group><x:number>6</x:number><x:integers>11</x:integers></x:group><x:group><x:times><x:number>2</x:number><x:measureOf>0 4</x:measureOf></x:times><x:integers>12</x:integers></x:group><x:group><x:divide><x:number>2</x:number><x:measureOf>0 4</x:measureOf></x:divide><x:integers>14</x:integers></x:group><x:group><x:measureOf>0 5</x:measureOf><x:integers>14</x:integers></x:group><x:group><x:log2><x:measureOf>0 5</x:measureOf></x:log2><x:integers>1</x:integers></x:group><x:group><x:divide><x:number>2</x:number><x:log2><x:measureOf>0 5</x:measureOf></x:log2></x:divide><x:integers>0</x:integers></x:group><x:group><x:number>4</x:number><x:integers>15</x:integers></x:group><x:group><x:divide><x:number>2</x:number><x:log2><x:sum><x:measureOf>0 2</x:measureOf><x:number>2</x:number></x:sum></x:log2></x:divide><x:integers>0</x:integers></x:group><x:group><x:log2><x:sum><x:measureOf>0 2</x:measureOf><x:number>2</x:number></x:sum></x:log2><x:integers>13</x:integers></x:group><x:group><x:times><x:number>2</x:number><x:log2><x:sum><x:measureOf>0 2</x:measureOf><x:number>2</x:number></x:sum></x:log2></x:times><x:integers>11</x:integers></x:group></x:group></x:conclude>
</x:least>
</x:logHalf>
</x:use>
</x:logHalf>
</x:use>
</x:use>
</x:use>
</x:least>
</x:above>
</x:use>
</x:use>
</x:use>
</x:use>
<x:use><x:integer>2</x:integer><x:integers>0</x:integers><x:group></x:group>
<x:use><x:integer>0</x:integer><x:integers>1</x:integers><x:group></x:group>
<x:use><x:integer>0</x:integer><x:integers>2</x:integers><x:group></x:group>
<x:use><x:integer>3</x:integer><x:integers>3</x:integers><x:group></x:group>
<x:above><x:number>0</x:number><x:sum><x:measureOf>0 2</x:measureOf><x:number>1</x:number></x:sum>
<x:least><x:number>0</x:number><x:sum><x:measureOf>0 4</x:measureOf><x:number>-1</x:number></x:sum><x:sum><x:measureOf>0 4</x:measureOf><x:number>-1</x:number></x:sum><x:group><x:group><x:number>1</x:number><x:integers>0</x:integers></x:group></x:group><x:group></x:group>
<x:least><x:number>0</x:number><x:sum><x:measureOf>0 5</x:measureOf><x:number>-1</x:number></x:sum><x:sum><x:measureOf>0 5</x:measureOf><x:number>-1</x:number></x:sum><x:group><x:group><x:number>1</x:number><x:integers>1</x:integers></x:group></x:group><x:group></x:group>
<x:use><x:integer>5</x:integer><x:integers>1</x:integers><x:group></x:group>
<x:use><x:integer>5</x:integer><x:integers>2</x:integers><x:group></x:group>
<x:use><x:integer>6</x:integer><x:integers>0</x:integers><x:group></x:group>
<x:use><x:integer>7</x:integer><x:integers>0</x:integers><x:group></x:group>
<x:logHalf><x:measureOf>0 4</x:measureOf><x:sum><x:measureOf>0 2</x:measureOf><x:number>2</x:number></x:sum><x:group><x:group><x:number>2</x:number><x:integers>13</x:integers></x:group></x:group><x:group></x:group>
<x:use><x:integer>4</x:integer><x:integers>0</x:integers><x:group></x:group>
<x:logHalf><x:measureOf>0 5</x:measureOf><x:sum><x:measureOf>0 2</x:measureOf><x:number>2</x:number></x:sum><x:group><x:group><x:number>2</x:number><x:integers>15</x:integers></x:group></x:group><x:group></x:group>
<x:conclude><x:group><x:group><x:number>1</x:number><x:integers>2</x:integers></x:group><x:group><x:number>1</x:number><x:integers>3</x:integers></x:group><x:group><x:number>1</x:number><x:integers>4</x:integers></x:group><x:group><x:number>1</x:number><x:integers>5</x:integers></x:group><x:group><x:number>4</x:number><x:integers>7</x:integers></x:group><x:group><x:number>4</x:number><x:integers>8</x:integers></x:group><x:group><x:number>4</x:number><x:integers>9</x:integers></x:group><x:group><x:number>1</x:number><x:integers>10</x:integers></x:group><x:group><x:number>1</x:number><x:integers>11</x:integers></x:group><x:group><x:number>3</x:number><x:integers>12</x:integers></x:group><x:group><x:times><x:number>2</x:number><x:measureOf>0 4</x:measureOf></x:times><x:integers>14</x:integers></x:group><x:group><x:times><x:number>2</x:number><x:measureOf>0 5</x:measureOf></x:times><x:integers>16</x:integers></x:group><x:group><x:times><x:number>2</x:number><x:log2><x:sum><x:measureOf>0 2</x:measureOf><x:number>2</x:number></x:sum></x:log2></x:times><x:integers>12</x:integers></x:group></x:group></x:conclude>
</x:logHalf>
</x:use>
</x:logHalf>
</x:use>
</x:use>
</x:use>
</x:use>
</x:least>
</x:least>
</x:above>
</x:use>
</x:use>
</x:use>
</x:use>
</x:cases>
</x:cases>
</x:byRule>
</x:unfold>
</x:byRule>
<x:byRule><x:integer>1</x:integer>
<x:conclude><x:group></x:group></x:conclude>
</x:byRule>
<x:byRule><x:integer>2</x:integer>
<x:conclude><x:group></x:group></x:conclude>
</x:byRule>
</x:unfold>
</x:contract>
<x:contract>
<x:returns><funapp><name>split~1</name><var>x0</var></funapp><var>x1</var></x:returns>
<x:given></x:given>
<x:ensures><x:sum><x:measureOf>0 0</x:measureOf><x:number>1</x:number><x:times><x:number>-1</x:number><x:spent>0</x:spent></x:times></x:sum></x:ensures>
<x:unfold><x:integer>0</x:integer>
<x:givesUp>
<x:conclude><x:group></x:group></x:conclude>
</x:givesUp>
<x:byRule><x:integer>3</x:integer>
<x:unfold><x:integer>1</x:integer>
<x:givesUp>
<x:use><x:integer>1</x:integer><x:integers>0</x:integers><x:group></x:group>
<x:conclude><x:group><x:group><x:number>1</x:number><x:integers>0</x:integers></x:group></x:group></x:conclude>
</x:use>
</x:givesUp>
<x:byRule><x:integer>9</x:integer>
<x:use><x:integer>2</x:integer><x:integers>0</x:integers><x:group></x:group>
<x:conclude><x:group><x:group><x:number>1</x:number><x:integers>0</x:integers></x:group></x:group></x:conclude>
</x:use>
</x:byRule>
</x:unfold>
</x:byRule>
<x:byRule><x:integer>4</x:integer>
<x:conclude><x:group></x:group></x:conclude>
</x:byRule>
</x:unfold>
</x:contract>
<x:contract>
<x:returns><funapp><name>split~1</name><var>x0</var></funapp><funapp><name>tuple2</name><var>x1</var><var>x2</var></funapp></x:returns>
<x:given></x:given>
<x:ensures><x:sum><x:measureOf>0 0</x:measureOf><x:number>1</x:number><x:times><x:number>-1</x:number><x:spent>0</x:spent></x:times></x:sum></x:ensures>
<x:unfold><x:integer>0</x:integer>
<x:byRule><x:integer>3</x:integer>
<x:unfold><x:integer>1</x:integer>
<x:byRule><x:integer>9</x:integer>
<x:use><x:integer>2</x:integer><x:integers>0</x:integers><x:group></x:group>
<x:conclude><x:group><x:group><x:number>1</x:number><x:integers>0</x:integers></x:group></x:group></x:conclude>
</x:use>
</x:byRule>
</x:unfold>
</x:byRule>
<x:byRule><x:integer>4</x:integer>
<x:conclude><x:group></x:group></x:conclude>
</x:byRule>
</x:unfold>
</x:contract>
<x:contract>
<x:returns><funapp><name>merge~1</name><var>x0</var><var>x1</var></funapp><var>x2</var></x:returns>
<x:given></x:given>
<x:ensures><x:sum><x:measureOf>0 0</x:measureOf><x:measureOf>0 1</x:measureOf><x:number>1</x:number><x:times><x:number>-1</x:number><x:spent>0</x:spent></x:times></x:sum></x:ensures>
<x:unfold><x:integer>0</x:integer>
<x:givesUp>
<x:conclude><x:group></x:group></x:conclude>
</x:givesUp>
<x:byRule><x:integer>5</x:integer>
<x:unfold><x:integer>1</x:integer>
<x:givesUp>
<x:free><x:integer>0</x:integer>
<x:conclude><x:group><x:group><x:number>1</x:number><x:integers>0</x:integers></x:group></x:group></x:conclude>
</x:free>
</x:givesUp>
<x:byRule><x:integer>10</x:integer>
<x:free><x:integer>0</x:integer>
<x:use><x:integer>3</x:integer><x:integers>1</x:integers><x:group></x:group>
<x:conclude><x:group><x:group><x:number>1</x:number><x:integers>0</x:integers></x:group><x:group><x:number>1</x:number><x:integers>1</x:integers></x:group></x:group></x:conclude>
</x:use>
</x:free>
</x:byRule>
<x:byRule><x:integer>11</x:integer>
<x:free><x:integer>0</x:integer>
<x:use><x:integer>3</x:integer><x:integers>1</x:integers><x:group></x:group>
<x:conclude><x:group><x:group><x:number>1</x:number><x:integers>0</x:integers></x:group><x:group><x:number>1</x:number><x:integers>1</x:integers></x:group></x:group></x:conclude>
</x:use>
</x:free>
</x:byRule>
</x:unfold>
</x:byRule>
<x:byRule><x:integer>6</x:integer>
<x:conclude><x:group></x:group></x:conclude>
</x:byRule>
<x:byRule><x:integer>7</x:integer>
<x:conclude><x:group></x:group></x:conclude>
</x:byRule>
</x:unfold>
</x:contract>
<x:contract>
<x:returns><funapp><name>split~1</name><var>x0</var></funapp><funapp><name>tuple2</name><var>x1</var><var>x2</var></funapp></x:returns>
<x:given></x:given>
<x:ensures><x:sum><x:divide><x:number>2</x:number><x:measureOf>0 0</x:measureOf></x:divide><x:times><x:number>-1</x:number><x:measureOf>0 2</x:measureOf></x:times></x:sum></x:ensures>
<x:unfold><x:integer>0</x:integer>
<x:byRule><x:integer>3</x:integer>
<x:unfold><x:integer>1</x:integer>
<x:byRule><x:integer>9</x:integer>
<x:use><x:integer>7</x:integer><x:integers>0</x:integers><x:group></x:group>
<x:conclude><x:group><x:group><x:number>1</x:number><x:integers>0</x:integers></x:group></x:group></x:conclude>
</x:use>
</x:byRule>
</x:unfold>
</x:byRule>
<x:byRule><x:integer>4</x:integer>
<x:conclude><x:group></x:group></x:conclude>
</x:byRule>
</x:unfold>
</x:contract>
<x:contract>
<x:returns><funapp><name>merge_sort~1</name><var>x0</var></funapp><var>x1</var></x:returns>
<x:given></x:given>
<x:ensures><x:sum><x:measureOf>0 0</x:measureOf><x:times><x:number>-1</x:number><x:measureOf>0 1</x:measureOf></x:times></x:sum></x:ensures>
<x:unfold><x:integer>0</x:integer>
<x:givesUp>
<x:conclude><x:group></x:group></x:conclude>
</x:givesUp>
<x:byRule><x:integer>0</x:integer>
<x:unfold><x:integer>1</x:integer>
<x:givesUp>
<x:conclude><x:group></x:group></x:conclude>
</x:givesUp>
<x:byRule><x:integer>8</x:integer>
<x:use><x:integer>5</x:integer><x:integers>1</x:integers><x:group></x:group>
<x:use><x:integer>5</x:integer><x:integers>2</x:integers><x:group></x:group>
<x:use><x:integer>8</x:integer><x:integers>3</x:integers><x:group></x:group>
<x:use><x:integer>6</x:integer><x:integers>0</x:integers><x:group></x:group>
<x:conclude><x:group><x:group><x:number>1</x:number><x:integers>0</x:integers></x:group><x:group><x:number>1</x:number><x:integers>1</x:integers></x:group><x:group><x:number>1</x:number><x:integers>2</x:integers></x:group><x:group><x:number>1</x:number><x:integers>3</x:integers></x:group></x:group></x:conclude>
</x:use>
</x:use>
</x:use>
</x:use>
</x:byRule>
</x:unfold>
</x:byRule>
<x:byRule><x:integer>1</x:integer>
<x:conclude><x:group></x:group></x:conclude>
</x:byRule>
<x:byRule><x:integer>2</x:integer>
<x:conclude><x:group></x:group></x:conclude>
</x:byRule>
</x:unfold>
</x:contract>
<x:contract>
<x:returns><funapp><name>split~1</name><var>x0</var></funapp><funapp><name>tuple2</name><var>x1</var><var>x2</var></funapp></x:returns>
<x:given></x:given>
<x:ensures><x:sum><x:measureOf>0 0</x:measureOf><x:times><x:number>-1</x:number><x:measureOf>0 1</x:measureOf></x:times><x:times><x:number>-1</x:number><x:measureOf>0 2</x:measureOf></x:times></x:sum></x:ensures>
<x:unfold><x:integer>0</x:integer>
<x:byRule><x:integer>3</x:integer>
<x:unfold><x:integer>1</x:integer>
<x:byRule><x:integer>9</x:integer>
<x:use><x:integer>6</x:integer><x:integers>0</x:integers><x:group></x:group>
<x:conclude><x:group><x:group><x:number>1</x:number><x:integers>0</x:integers></x:group></x:group></x:conclude>
</x:use>
</x:byRule>
</x:unfold>
</x:byRule>
<x:byRule><x:integer>4</x:integer>
<x:conclude><x:group></x:group></x:conclude>
</x:byRule>
</x:unfold>
</x:contract>
<x:contract>
<x:returns><funapp><name>split~1</name><var>x0</var></funapp><funapp><name>tuple2</name><var>x1</var><var>x2</var></funapp></x:returns>
<x:given></x:given>
<x:ensures><x:sum><x:divide><x:number>2</x:number><x:sum><x:measureOf>0 0</x:measureOf><x:number>1</x:number></x:sum></x:divide><x:times><x:number>-1</x:number><x:measureOf>0 1</x:measureOf></x:times></x:sum></x:ensures>
<x:unfold><x:integer>0</x:integer>
<x:byRule><x:integer>3</x:integer>
<x:unfold><x:integer>1</x:integer>
<x:byRule><x:integer>9</x:integer>
<x:use><x:integer>4</x:integer><x:integers>0</x:integers><x:group></x:group>
<x:conclude><x:group><x:group><x:number>1</x:number><x:integers>0</x:integers></x:group></x:group></x:conclude>
</x:use>
</x:byRule>
</x:unfold>
</x:byRule>
<x:byRule><x:integer>4</x:integer>
<x:conclude><x:group></x:group></x:conclude>
</x:byRule>
</x:unfold>
</x:contract>
<x:contract>
<x:returns><funapp><name>merge~1</name><var>x0</var><var>x1</var></funapp><var>x2</var></x:returns>
<x:given></x:given>
<x:ensures><x:sum><x:measureOf>0 0</x:measureOf><x:measureOf>0 1</x:measureOf><x:times><x:number>-1</x:number><x:measureOf>0 2</x:measureOf></x:times></x:sum></x:ensures>
<x:unfold><x:integer>0</x:integer>
<x:givesUp>
<x:conclude><x:group></x:group></x:conclude>
</x:givesUp>
<x:byRule><x:integer>5</x:integer>
<x:unfold><x:integer>1</x:integer>
<x:givesUp>
<x:conclude><x:group></x:group></x:conclude>
</x:givesUp>
<x:byRule><x:integer>10</x:integer>
<x:use><x:integer>8</x:integer><x:integers>1</x:integers><x:group></x:group>
<x:conclude><x:group><x:group><x:number>1</x:number><x:integers>0</x:integers></x:group></x:group></x:conclude>
</x:use>
</x:byRule>
<x:byRule><x:integer>11</x:integer>
<x:use><x:integer>8</x:integer><x:integers>1</x:integers><x:group></x:group>
<x:conclude><x:group><x:group><x:number>1</x:number><x:integers>0</x:integers></x:group></x:group></x:conclude>
</x:use>
</x:byRule>
</x:unfold>
</x:byRule>
<x:byRule><x:integer>6</x:integer>
<x:conclude><x:group></x:group></x:conclude>
</x:byRule>
<x:byRule><x:integer>7</x:integer>
<x:conclude><x:group></x:group></x:conclude>
</x:byRule>
</x:unfold>
</x:contract>
<x:claim><symbol><name>merge_sort~1</name><arity>1</arity></symbol>
<x:given></x:given>
<x:atMost><x:sum><x:times><x:number>2</x:number><x:measureOf>0 0</x:measureOf><x:log2><x:measureOf>0 0</x:measureOf></x:log2></x:times><x:times><x:number>4</x:number><x:measureOf>0 0</x:measureOf></x:times><x:number>1</x:number></x:sum></x:atMost>
<x:use><x:integer>0</x:integer><x:integers>0</x:integers><x:group></x:group>
<x:least><x:number>0</x:number><x:sum><x:measureOf>0 0</x:measureOf><x:number>-1</x:number></x:sum><x:measureOf>0 0</x:measureOf><x:group></x:group><x:group></x:group>
<x:conclude><x:group><x:group><x:number>1</x:number><x:integers>0</x:integers></x:group><x:group><x:number>4</x:number><x:integers>1</x:integers></x:group></x:group></x:conclude>
</x:least>
</x:use>
</x:claim>
</x:costs>
</proof>
<metaInformation><toolInfos><toolInfo>trsbound</toolInfo><toolInfo></toolInfo></toolInfos></metaInformation>
</certificationProblem>
