<instance format="XCSP3" type="COP" note="8 nodes of degree at most 3">
  <variables>
    <array id="built" size="[16]"> 0 1 </array>
    <var id="weight"> 0..800 </var>
  </variables>
  <constraints>
    <spanningTree> <size> 8 </size> <edges> (0,1)(1,2)(2,3)(3,4)(4,5)(5,6)(6,7)(0,7)(0,6)(4,7)(0,4)(1,6)(0,5)(1,5)(2,6)(3,5) </edges> <list> built[] </list> <weights> 61 84 49 27 13 63 4 50 56 78 98 99 1 90 58 35 </weights> <condition> (eq,weight) </condition> </spanningTree>
    <sum> <list> built[0] built[7] built[8] built[10] built[12] </list> <condition> (le,3) </condition> </sum>
    <sum> <list> built[0] built[1] built[11] built[13] </list> <condition> (le,3) </condition> </sum>
    <sum> <list> built[1] built[2] built[14] </list> <condition> (le,3) </condition> </sum>
    <sum> <list> built[2] built[3] built[15] </list> <condition> (le,3) </condition> </sum>
    <sum> <list> built[3] built[4] built[9] built[10] </list> <condition> (le,3) </condition> </sum>
    <sum> <list> built[4] built[5] built[12] built[13] built[15] </list> <condition> (le,3) </condition> </sum>
    <sum> <list> built[5] built[6] built[8] built[11] built[14] </list> <condition> (le,3) </condition> </sum>
    <sum> <list> built[6] built[7] built[9] </list> <condition> (le,3) </condition> </sum>
  </constraints>
  <objectives>
    <minimize> weight </minimize>
  </objectives>
</instance>
