<instance format="XCSP3" type="COP" note="10 nodes">
  <variables>
    <array id="next" size="[10]"> 
      <domain for="next[0]"> 1 3 7 </domain>
      <domain for="next[1]"> 0 4 6 </domain>
      <domain for="next[2]"> 0 6 9 </domain>
      <domain for="next[3]"> 2 4 7 </domain>
      <domain for="next[4]"> 1 3 5 </domain>
      <domain for="next[5]"> 0 8 </domain>
      <domain for="next[6]"> 0 9 </domain>
      <domain for="next[7]"> 0 6 8 </domain>
      <domain for="next[8]"> 3 6 7 </domain>
      <domain for="next[9]"> 0 1 6 </domain> </array>
    <var id="visited"> 2..10 </var>
  </variables>
  <constraints>
    <circuit> <list> next[] </list> <size> visited </size> </circuit>
  </constraints>
  <objectives>
    <maximize> visited </maximize>
  </objectives>
</instance>
