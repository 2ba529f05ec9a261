<instance format="XCSP3" type="COP" note="12 deliveries between 3 places">
  <variables>
    <array id="next" size="[12]"> 
      <domain for="next[0]"> 0 4 8 10 </domain>
      <domain for="next[1]"> 1 2 </domain>
      <domain for="next[2]"> 2 7 </domain>
      <domain for="next[3]"> 0 1 2 3 5 </domain>
      <domain for="next[4]"> 4 6 7 9 11 </domain>
      <domain for="next[5]"> 4 5 8 10 </domain>
      <domain for="next[6]"> 1 2 6 </domain>
      <domain for="next[7]"> 2 7 </domain>
      <domain for="next[8]"> 8 10 </domain>
      <domain for="next[9]"> 1 2 9 </domain>
      <domain for="next[10]"> 1 2 10 </domain>
      <domain for="next[11]"> 1 2 11 </domain> </array>
    <var id="lorries"> 0..12 </var>
  </variables>
  <constraints>
    <pathPartition> <list> next[] </list> <condition> (eq,lorries) </condition> </pathPartition>
  </constraints>
  <objectives>
    <minimize> lorries </minimize>
  </objectives>
</instance>
