<instance format="XCSP3" type="CSP" note="12 residents, 4 hospitals">
  <variables>
    <array id="rank" size="[12]"> 0..3 </array>
  </variables>
  <constraints>
    <stableMatching> <list> rank[] </list> <choices> (1,2,0)(2,0,1)(3,1,2)(1,0,3)(0,1,2)(0,2,1)(2,3,0)(0,1,3)(0,3,2)(3,2,0)(3,2,0)(1,3,2) </choices> <priorities> {3,0,5,10,7,8,1,6,4,9} {5,3,2,1,0,4,11,7} {0,4,9,2,11,10,5,8,6,1} {9,11,6,3,7,2,8,10} </priorities> <capacities> 3x4 </capacities> </stableMatching>
  </constraints>
</instance>
