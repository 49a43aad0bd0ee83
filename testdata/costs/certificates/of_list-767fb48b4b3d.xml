<?xml version="1.0" encoding="UTF-8"?>
<certificationProblem xmlns:x="https://github.com/trsbound/trsbound/cpf-extension/3">
<cpfVersion>3.0</cpfVersion>
<lookupTables><ruleTable>
<indexToRule><index>1</index><rule><funapp><name>of_list~1</name><var>x1</var></funapp><funapp><name>local~1</name><funapp><name>Leaf</name></funapp><var>x1</var></funapp></rule></indexToRule>
<indexToRule><index>2</index><rule><funapp><name>local~1</name><var>x1</var><funapp><name>cons</name><var>x2</var><var>x3</var></funapp></funapp><funapp><name>local~1</name><funapp><name>add~1</name><var>x2</var><var>x1</var></funapp><var>x3</var></funapp></rule></indexToRule>
<indexToRule><index>3</index><rule><funapp><name>local~1</name><var>x1</var><funapp><name>nil</name></funapp></funapp><var>x1</var></rule></indexToRule>
<indexToRule><index>4</index><rule><funapp><name>add~1</name><var>x1</var><funapp><name>Leaf</name></funapp></funapp><funapp><name>Node</name><funapp><name>Leaf</name></funapp><var>x1</var><funapp><name>Leaf</name></funapp></funapp></rule></indexToRule>
<indexToRule><index>5</index><rule><funapp><name>add~1</name><var>x1</var><funapp><name>Node</name><var>x2</var><var>x3</var><var>x4</var></funapp></funapp><funapp><name>add~2</name><funapp><name>local~2</name></funapp><var>x1</var><var>x2</var><var>x3</var><var>x4</var></funapp></rule></indexToRule>
<indexToRule><index>6</index><rule><funapp><name>add~2</name><funapp><name>false</name></funapp><var>x1</var><var>x2</var><var>x3</var><var>x4</var></funapp><funapp><name>Node</name><var>x2</var><var>x3</var><funapp><name>add~1</name><var>x1</var><var>x4</var></funapp></funapp></rule></indexToRule>
<indexToRule><index>7</index><rule><funapp><name>add~2</name><funapp><name>true</name></funapp><var>x1</var><var>x2</var><var>x3</var><var>x4</var></funapp><funapp><name>Node</name><funapp><name>add~1</name><var>x1</var><var>x2</var></funapp><var>x3</var><var>x4</var></funapp></rule></indexToRule>
<indexToRule><index>8</index><rule><funapp><name>local~2</name></funapp><funapp><name>false</name></funapp></rule></indexToRule>
<indexToRule><index>9</index><rule><funapp><name>local~2</name></funapp><funapp><name>true</name></funapp></rule></indexToRule>
</ruleTable></lookupTables>
<input>
<trsInput>
<trs><rules><ruleIndex>1</ruleIndex><ruleIndex>2</ruleIndex><ruleIndex>3</ruleIndex><ruleIndex>4</ruleIndex><ruleIndex>5</ruleIndex></rules></trs>
<strategy><innermost/></strategy>
<relativeRules><rules><ruleIndex>6</ruleIndex><ruleIndex>7</ruleIndex><ruleIndex>8</ruleIndex><ruleIndex>9</ruleIndex></rules></relativeRules>
</trsInput>
</input>
<property><complexity>
<runtimeComplexity>
<signature>
<symbol><name>Leaf</name><arity>0</arity></symbol>
<symbol><name>cons</name><arity>2</arity></symbol>
<symbol><name>nil</name><arity>0</arity></symbol>
<symbol><name>Node</name><arity>3</arity></symbol>
<symbol><name>false</name><arity>0</arity></symbol>
<symbol><name>true</name><arity>0</arity></symbol>
</signature>
<signature>
<symbol><name>of_list~1</name><arity>1</arity></symbol>
<symbol><name>local~1</name><arity>2</arity></symbol>
<symbol><name>add~1</name><arity>2</arity></symbol>
<symbol><name>add~2</name><arity>5</arity></symbol>
<symbol><name>local~2</name><arity>0</arity></symbol>
</signature>
</runtimeComplexity>
</complexity></property>
<proof>
<x:costs><x:prices>1 2 1 1 1</x:prices>
<x:measures>
<x:cells><x:counted><symbol><name>cons</name><arity>2</arity></symbol></x:counted><x:cell><symbol><name>cons</name><arity>2</arity></symbol><x:roles>other rest</x:roles></x:cell></x:cells>
<x:height><x:counted><symbol><name>Node</name><arity>3</arity></symbol></x:counted><x:cell><symbol><name>Node</name><arity>3</arity></symbol><x:roles>rest other rest</x:roles></x:cell></x:height>
</x:measures>
<x:freeSymbols>
<symbol><name>local~2</name><arity>0</arity></symbol>
</x:freeSymbols>
<x:contract>
<x:returns><funapp><name>of_list~1</name><var>0</var></funapp><var>1</var></x:returns>
<x:given></x:given>
<x:ensures><x:sum><x:divide><x:number>2</x:number><x:sum><x:times><x:measureOf>0 0</x:measureOf><x:measureOf>0 0</x:measureOf></x:times><x:times><x:number>5</x:number><x:measureOf>0 0</x:measureOf></x:times></x:sum></x:divide><x:number>2</x:number><x:times><x:number>-1</x:number><x:spent>0</x:spent></x:times></x:sum></x:ensures>
<x:unfold><x:integer>0</x:integer>
<x:givesUp>
<x:conclude><x:group></x:group></x:conclude>
</x:givesUp>
<x:byRule><x:integer>0</x:integer>
<x:use><x:integer>1</x:integer><x:integers>0</x:integers><x:group></x:group>
<x:conclude><x:group><x:group><x:number>1</x:number><x:integers>0</x:integers></x:group></x:group></x:conclude>
</x:use>
</x:byRule>
</x:unfold>
</x:contract>
<x:contract>
<x:returns><funapp><name>local~1</name><var>0</var><var>1</var></funapp><var>2</var></x:returns>
<x:given></x:given>
<x:ensures><x:sum><x:times><x:measureOf>1 0</x:measureOf><x:measureOf>0 1</x:measureOf></x:times><x:divide><x:number>2</x:number><x:sum><x:times><x:measureOf>0 1</x:measureOf><x:measureOf>0 1</x:measureOf></x:times><x:times><x:number>5</x:number><x:measureOf>0 1</x:measureOf></x:times></x:sum></x:divide><x:number>1</x:number><x:times><x:number>-1</x:number><x:spent>0</x:spent></x:times></x:sum></x:ensures>
<x:unfold><x:integer>0</x:integer>
<x:givesUp>
<x:conclude><x:group></x:group></x:conclude>
</x:givesUp>
<x:byRule><x:integer>1</x:integer>
<x:use><x:integer>2</x:integer><x:integers>0</x:integers><x:group></x:group>
<x:use><x:integer>1</x:integer><x:integers>1</x:integers><x:group></x:group>
<x:use><x:integer>3</x:integer><x:integers>0</x:integers><x:group></x:group>
<x:conclude><x:group><x:group><x:number>1</x:number><x:integers>0</x:integers></x:group><x:group><x:number>1</x:number><x:integers>1</x:integers></x:group><x:group><x:measureOf>0 2</x:measureOf><x:integers>2</x:integers></x:group></x:group></x:conclude>
</x:use>
</x:use>
</x:use>
</x:byRule>
<x:byRule><x:integer>2</x:integer>
<x:conclude><x:group></x:group></x:conclude>
</x:byRule>
</x:unfold>
</x:contract>
<x:contract>
<x:returns><funapp><name>add~1</name><var>0</var><var>1</var></funapp><var>2</var></x:returns>
<x:given></x:given>
<x:ensures><x:sum><x:measureOf>1 1</x:measureOf><x:number>1</x:number><x:times><x:number>-1</x:number><x:spent>0</x:spent></x:times></x:sum></x:ensures>
<x:unfold><x:integer>0</x:integer>
<x:givesUp>
<x:conclude><x:group></x:group></x:conclude>
</x:givesUp>
<x:byRule><x:integer>3</x:integer>
<x:conclude><x:group></x:group></x:conclude>
</x:byRule>
<x:byRule><x:integer>4</x:integer>
<x:unfold><x:integer>1</x:integer>
<x:givesUp>
<x:free><x:integer>0</x:integer>
<x:conclude><x:group><x:group><x:number>1</x:number><x:integers>0</x:integers></x:group></x:group></x:conclude>
</x:free>
</x:givesUp>
<x:byRule><x:integer>5</x:integer>
<x:free><x:integer>0</x:integer>
<x:use><x:integer>2</x:integer><x:integers>1</x:integers><x:group></x:group>
<x:above><x:measureOf>1 1</x:measureOf><x:measureOf>1 3</x:measureOf>
<x:conclude><x:group><x:group><x:number>1</x:number><x:integers>0</x:integers></x:group><x:group><x:number>1</x:number><x:integers>1</x:integers></x:group><x:group><x:number>1</x:number><x:integers>3</x:integers></x:group></x:group></x:conclude>
</x:above>
</x:use>
</x:free>
</x:byRule>
<x:byRule><x:integer>6</x:integer>
<x:free><x:integer>0</x:integer>
<x:use><x:integer>2</x:integer><x:integers>1</x:integers><x:group></x:group>
<x:above><x:measureOf>1 1</x:measureOf><x:measureOf>1 3</x:measureOf>
<x:conclude><x:group><x:group><x:number>1</x:number><x:integers>0</x:integers></x:group><x:group><x:number>1</x:number><x:integers>1</x:integers></x:group><x:group><x:number>1</x:number><x:integers>2</x:integers></x:group></x:group></x:conclude>
</x:above>
</x:use>
</x:free>
</x:byRule>
</x:unfold>
</x:byRule>
</x:unfold>
</x:contract>
<x:contract>
<x:returns><funapp><name>add~1</name><var>0</var><var>1</var></funapp><var>2</var></x:returns>
<x:given></x:given>
<x:ensures><x:sum><x:measureOf>1 1</x:measureOf><x:times><x:number>-1</x:number><x:measureOf>1 2</x:measureOf></x:times><x:number>1</x:number></x:sum></x:ensures>
<x:unfold><x:integer>0</x:integer>
<x:givesUp>
<x:conclude><x:group></x:group></x:conclude>
</x:givesUp>
<x:byRule><x:integer>3</x:integer>
<x:conclude><x:group></x:group></x:conclude>
</x:byRule>
<x:byRule><x:integer>4</x:integer>
<x:unfold><x:integer>1</x:integer>
<x:givesUp>
<x:conclude><x:group></x:group></x:conclude>
</x:givesUp>
<x:byRule><x:integer>5</x:integer>
<x:cases><x:sum><x:measureOf>1 1</x:measureOf><x:times><x:number>-1</x:number><x:measureOf>1 4</x:measureOf></x:times></x:sum>
<x:least><x:measureOf>1 1</x:measureOf><x:measureOf>1 4</x:measureOf><x:measureOf>1 1</x:measureOf><x:group></x:group><x:group><x:group><x:number>1</x:number><x:integers>0</x:integers></x:group></x:group>
<x:above><x:measureOf>1 1</x:measureOf><x:measureOf>1 3</x:measureOf>
<x:conclude><x:group><x:group><x:number>1</x:number><x:integers>1</x:integers></x:group><x:group><x:number>1</x:number><x:integers>2</x:integers></x:group></x:group></x:conclude>
</x:above>
</x:least>
<x:use><x:integer>3</x:integer><x:integers>1</x:integers><x:group></x:group>
<x:above><x:measureOf>1 1</x:measureOf><x:measureOf>1 3</x:measureOf>
<x:least><x:measureOf>1 1</x:measureOf><x:measureOf>1 4</x:measureOf><x:measureOf>1 4</x:measureOf><x:group><x:group><x:number>1</x:number><x:integers>0</x:integers></x:group></x:group><x:group></x:group>
<x:conclude><x:group><x:group><x:number>1</x:number><x:integers>1</x:integers></x:group><x:group><x:number>1</x:number><x:integers>3</x:integers></x:group><x:group><x:number>1</x:number><x:integers>4</x:integers></x:group></x:group></x:conclude>
</x:least>
</x:above>
</x:use>
</x:cases>
</x:byRule>
<x:byRule><x:integer>6</x:integer>
<x:cases><x:sum><x:measureOf>1 4</x:measureOf><x:times><x:number>-1</x:number><x:measureOf>1 3</x:measureOf></x:times></x:sum>
<x:use><x:integer>3</x:integer><x:integers>1</x:integers><x:group></x:group>
<x:above><x:measureOf>1 1</x:measureOf><x:measureOf>1 3</x:measureOf>
<x:least><x:measureOf>1 4</x:measureOf><x:measureOf>1 3</x:measureOf><x:measureOf>1 4</x:measureOf><x:group></x:group><x:group><x:group><x:number>1</x:number><x:integers>0</x:integers></x:group></x:group>
<x:conclude><x:group><x:group><x:number>1</x:number><x:integers>1</x:integers></x:group><x:group><x:number>1</x:number><x:integers>2</x:integers></x:group><x:group><x:number>1</x:number><x:integers>4</x:integers></x:group></x:group></x:conclude>
</x:least>
</x:above>
</x:use>
<x:least><x:measureOf>1 4</x:measureOf><x:measureOf>1 3</x:measureOf><x:measureOf>1 3</x:measureOf><x:group><x:group><x:number>1</x:number><x:integers>0</x:integers></x:group></x:group><x:group></x:group>
<x:above><x:measureOf>1 1</x:measureOf><x:measureOf>1 3</x:measureOf>
<x:conclude><x:group><x:group><x:number>1</x:number><x:integers>1</x:integers></x:group><x:group><x:number>1</x:number><x:integers>3</x:integers></x:group></x:group></x:conclude>
</x:above>
</x:least>
</x:cases>
</x:byRule>
</x:unfold>
</x:byRule>
</x:unfold>
</x:contract>
<x:claim><symbol><name>of_list~1</name><arity>1</arity></symbol>
<x:given></x:given>
<x:atMost><x:sum><x:divide><x:number>2</x:number><x:sum><x:times><x:measureOf>0 0</x:measureOf><x:measureOf>0 0</x:measureOf></x:times><x:times><x:number>5</x:number><x:measureOf>0 0</x:measureOf></x:times></x:sum></x:divide><x:number>2</x:number></x:sum></x:atMost>
<x:use><x:integer>0</x:integer><x:integers>0</x:integers><x:group></x:group>
<x:conclude><x:group><x:group><x:number>1</x:number><x:integers>0</x:integers></x:group></x:group></x:conclude>
</x:use>
</x:claim>
</x:costs>
</proof>
<metaInformation><toolInfos><toolInfo>trsbound</toolInfo><toolInfo></toolInfo></toolInfos></metaInformation>
</certificationProblem>
