<instance format="XCSP3" type="COP" note="6 by 6 parcels">
  <variables>
    <array id="buy" size="[36]"> 0 1 </array>
  </variables>
  <constraints>
    <subgraph> <nodes> buy[] </nodes> <edges> (0,1)(1,2)(2,3)(3,4)(4,5)(6,7)(7,8)(8,9)(9,10)(10,11)(12,13)(13,14)(14,15)(15,16)(16,17)(18,19)(19,20)(20,21)(21,22)(22,23)(24,25)(25,26)(26,27)(27,28)(28,29)(30,31)(31,32)(32,33)(33,34)(34,35)(0,6)(1,7)(2,8)(3,9)(4,10)(5,11)(6,12)(7,13)(8,14)(9,15)(10,16)(11,17)(12,18)(13,19)(14,20)(15,21)(16,22)(17,23)(18,24)(19,25)(20,26)(21,27)(22,28)(23,29)(24,30)(25,31)(26,32)(27,33)(28,34)(29,35) </edges> </subgraph>
    <intension> eq(buy[0],1) </intension>
    <intension> eq(buy[35],1) </intension>
    <intension> eq(buy[9],1) </intension>
    <sum> <list> buy[] </list> <coeffs> 0 10 2 5 2 8 8 8 7 0 4 2 8 1 7 7 10 1 8 5 4 10 2 6 1 1 1 9 1 7 4 7 1 9 4 0 </coeffs> <condition> (le,42) </condition> </sum>
  </constraints>
  <objectives>
    <maximize type="sum"> <list> buy[] </list> <coeffs> 8 8 9 4 6 4 4 8 5 1 7 9 2 3 5 2 6 9 7 9 4 5 5 10 8 9 7 10 1 8 4 7 7 3 6 9 </coeffs> </maximize>
  </objectives>
</instance>
