<instance format="XCSP3" type="COP" note="12 jobs on 2 machines">
  <variables>
    <array id="start" size="[12]"> 0..187 </array>
    <var id="lateness"> -80..187 </var>
  </variables>
  <constraints>
    <group>
      <intension> and(ge(%0,%1),le(add(%0,%2),lateness)) </intension>
      <args> start[0] 0 -68 </args>
      <args> start[1] 1 -56 </args>
      <args> start[2] 17 -54 </args>
      <args> start[3] 24 -59 </args>
      <args> start[4] 27 -76 </args>
      <args> start[5] 28 -37 </args>
      <args> start[6] 38 -63 </args>
      <args> start[7] 44 -44 </args>
      <args> start[8] 48 -37 </args>
      <args> start[9] 49 -43 </args>
      <args> start[10] 53 -46 </args>
      <args> start[11] 57 -54 </args>
    </group>
    <group>
      <intension> le(add(%0,%1),%2) </intension>
      <args> start[0] 5 start[2] </args>
      <args> start[5] 0 start[9] </args>
      <args> start[2] 1 start[9] </args>
      <args> start[6] 14 start[10] </args>
    </group>
    <cumulative> <origins> start[] </origins> <lengths> 5 19 3 9 4 16 15 16 13 7 4 16 </lengths> <heights> 1x12 </heights> <condition> (le,2) </condition> </cumulative>
  </constraints>
  <objectives>
    <minimize> lateness </minimize>
  </objectives>
</instance>
