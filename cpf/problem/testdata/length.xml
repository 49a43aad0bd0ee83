<?xml version="1.0" encoding="UTF-8"?>
<!-- The length of a list, with a weak rule. -->
<problem type="complexity">
 <trs>
  <rules>
   <rule>
    <lhs><funapp><name>länge</name><arg><funapp><name>nil</name></funapp></arg></funapp></lhs>
    <rhs><funapp><name>0</name></funapp></rhs>
   </rule>
   <rule>
    <lhs><funapp><name>länge</name><arg><funapp><name>cons</name><arg><var>x</var></arg><arg><var>xs'</var></arg></funapp></arg></funapp></lhs>
    <rhs><funapp><name>s</name><arg><funapp><name>länge</name><arg><var>xs'</var></arg></funapp></arg></funapp></rhs>
   </rule>
   <relrules>
    <rule><lhs><funapp><name>&lt;</name><arg><var>x</var></arg><arg><var>y</var></arg></funapp></lhs><rhs><var>x</var></rhs></rule>
   </relrules>
  </rules>
  <signature>
   <funcsym><name>länge</name><arity>1</arity></funcsym>
   <funcsym><name>nil</name><arity>0</arity></funcsym>
   <funcsym><name>cons</name><arity>2</arity></funcsym>
   <funcsym><name>0</name><arity>0</arity></funcsym>
   <funcsym><name>s</name><arity>1</arity></funcsym>
   <funcsym><name>&lt;</name><arity>2</arity></funcsym>
  </signature>
  <comment author="none">A remark.</comment>
 </trs>
 <strategy>INNERMOST</strategy>
 <startterm><constructor-based/></startterm>
 <metainformation><originalfilename>length.trs</originalfilename></metainformation>
</problem>
