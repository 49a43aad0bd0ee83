<?xml version="1.0" encoding="UTF-8"?>
<!-- Sorting a word by swapping neighbours. The derivational complexity is quadratic. -->
<problem type="complexity">
  <trs>
    <rules>
      <rule>
        <lhs>
          <funapp><name>b</name><arg><funapp><name>a</name><arg><var>x</var></arg></funapp></arg></funapp>
        </lhs>
        <rhs>
          <funapp><name>a</name><arg><funapp><name>b</name><arg><var>x</var></arg></funapp></arg></funapp>
        </rhs>
      </rule>
    </rules>
    <signature>
      <funcsym><name>a</name><arity>1</arity></funcsym>
      <funcsym><name>b</name><arity>1</arity></funcsym>
    </signature>
  </trs>
  <strategy>FULL</strategy>
  <startterm><full/></startterm>
</problem>
