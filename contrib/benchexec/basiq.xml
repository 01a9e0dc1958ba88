<?xml version="1.0"?>
<!-- Every problem of this repository under two strategies. See docs/benchmarking.md. -->
<benchmark tool="toolinfo.basiq" timelimit="10 s" memlimit="2 GB">
  <rundefinition name="default"/>
  <rundefinition name="paper">
    <option name="--strategy">paper</option>
  </rundefinition>
  <tasks name="problems">
    <include>../../problems/*/*.p</include>
  </tasks>
  <columns>
    <column title="SZS">status</column>
    <column title="given">given</column>
  </columns>
</benchmark>
