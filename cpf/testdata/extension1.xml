<?xml version="1.0"?>
<!-- A frozen sample of every upper bound step of version 1 of the extension. It proves nothing. -->
<certificationProblem xmlns:e="https://github.com/trsbound/trsbound/cpf-extension/1">
<cpfVersion>3.0</cpfVersion>
<lookupTables><ruleTable>
 <indexToRule><index>a</index><rule><funapp><name>a</name></funapp><var>x</var></rule></indexToRule>
 <indexToRule><index>b</index><rule><funapp><name>b</name></funapp><var>x</var></rule></indexToRule>
</ruleTable></lookupTables>
<proof>
<complexityProof><e:predecessorEstimation>
 <e:graph>
  <e:node><ruleIndex>a</ruleIndex><e:successors>1 2</e:successors><e:successors/></e:node>
  <e:node><ruleIndex>b</ruleIndex></e:node>
 </e:graph>
 <e:weakened><ruleIndex>a</ruleIndex></e:weakened>
 <e:strengthened><ruleIndex>b</ruleIndex></e:strengthened>
<complexityProof><e:removeWeakSuffix>
 <e:graph/><e:dropped><ruleIndex>a</ruleIndex></e:dropped>
<complexityProof><e:dropCalls>
 <e:graph/><e:replacement><ruleIndex>a</ruleIndex><ruleIndex>b</ruleIndex></e:replacement>
<complexityProof><e:graphDecomposition>
 <e:graph/><e:lowerPairs><ruleIndex>b</ruleIndex></e:lowerPairs>
 <e:upper><e:degree>1</e:degree>
  <complexityProof><e:weightGap>
   <interpretation><type><polynomial><domain><naturals/></domain><degree>1</degree></polynomial></type></interpretation>
   <e:shifted><ruleIndex>a</ruleIndex></e:shifted><e:gapped><ruleIndex>b</ruleIndex></e:gapped><e:usable/>
  <complexityProof><e:narrowing>
   <ruleIndex>a</ruleIndex><e:position>2 1</e:position><e:results><ruleIndex>b</ruleIndex></e:results>
  <complexityProof><e:unreachableRules>
   <state>p</state>
   <treeAutomaton><finalStates/><transitions>
    <transition><lhs><name>f</name><height>0</height><state>p</state></lhs><rhs><state>q</state></rhs></transition>
    <transition><lhs><state>p</state></lhs><rhs><state>q</state></rhs></transition>
   </transitions></treeAutomaton>
   <e:dropped><ruleIndex>a</ruleIndex></e:dropped>
  <complexityProof><rIsEmpty/></complexityProof>
  </e:unreachableRules></complexityProof></e:narrowing></complexityProof></e:weightGap></complexityProof>
 </e:upper>
 <e:lower><e:degree>2</e:degree>
  <complexityProof><e:splitProduct>
   <e:part><ruleIndex>a</ruleIndex></e:part>
   <e:outer><e:degree>3</e:degree>
    <complexityProof><e:toInnermost><complexityProof><e:toRuntime>
     <symbol><name>f</name><arity>1</arity></symbol>
     <e:code><symbol><name>a</name><arity>0</arity></symbol><symbol><name>b</name><arity>0</arity></symbol></e:code>
     <complexityProof><rIsEmpty/></complexityProof>
    </e:toRuntime></complexityProof></e:toInnermost></complexityProof>
   </e:outer>
   <e:between><e:degree>4</e:degree>
    <complexityProof><e:sizeRanking>
     <e:graph/>
     <e:norm><symbol><name>a</name><arity>0</arity></symbol><e:linear>1</e:linear></e:norm>
     <e:summary>
      <symbol><name>f</name><arity>1</arity></symbol>
      <e:case><e:linear>0 1 -1</e:linear></e:case><e:case/>
      <e:stuck><e:holds><e:index>1</e:index><e:by>1</e:by></e:holds></e:stuck>
      <e:ruleCases><ruleIndex>a</ruleIndex>
       <e:split><e:index>2</e:index><e:absurd><e:by>0 1 2</e:by></e:absurd></e:split>
      </e:ruleCases>
     </e:summary>
     <e:state><e:index>3</e:index><e:linear>-1 1</e:linear><e:call><e:holds><e:index>4</e:index></e:holds></e:call><e:call/></e:state>
     <e:round>
      <e:allowance>5</e:allowance><e:sizeRound>6</e:sizeRound>
      <e:neutral><e:linear/></e:neutral>
      <e:counted><e:linear>0 1</e:linear><e:by>2 3</e:by></e:counted>
      <e:gap><e:linear/></e:gap>
      <e:reset><e:linear/></e:reset>
     </e:round>
     <e:shifted><ruleIndex>b</ruleIndex></e:shifted>
     <complexityProof><rIsEmpty/></complexityProof>
    </e:sizeRanking></complexityProof>
   </e:between>
  </e:splitProduct></complexityProof>
 </e:lower>
</e:graphDecomposition></complexityProof></e:dropCalls></complexityProof></e:removeWeakSuffix></complexityProof>
</e:predecessorEstimation></complexityProof>
</proof>
</certificationProblem>
