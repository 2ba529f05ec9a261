<instance format="XCSP3" type="CSP" note="8 variables, 10 constraints">
  <variables>
    <array id="x" size="[8]"> 0..3 </array>
  </variables>
  <constraints>
    <extension> <list> x[0] x[3] </list> <conflicts> (0,1)(0,3)(1,3)(3,0)(3,3) </conflicts> </extension>
    <extension> <list> x[0] x[4] </list> <conflicts> (0,0)(1,2)(3,0)(3,1)(3,2) </conflicts> </extension>
    <extension> <list> x[0] x[5] </list> <conflicts> (0,0)(1,0)(1,3)(2,3)(3,2) </conflicts> </extension>
    <extension> <list> x[1] x[3] </list> <conflicts> (0,0)(0,1)(1,1)(1,3)(2,1) </conflicts> </extension>
    <extension> <list> x[2] x[4] </list> <conflicts> (0,0)(2,0)(2,2)(3,2)(3,3) </conflicts> </extension>
    <extension> <list> x[2] x[5] </list> <conflicts> (0,3)(1,2)(2,2)(2,3)(3,0) </conflicts> </extension>
    <extension> <list> x[3] x[4] </list> <conflicts> (0,0)(0,3)(1,3)(2,0)(3,0) </conflicts> </extension>
    <extension> <list> x[3] x[6] </list> <conflicts> (0,3)(1,1)(2,0)(3,1)(3,3) </conflicts> </extension>
    <extension> <list> x[4] x[7] </list> <conflicts> (0,0)(1,0)(1,3)(3,0)(3,3) </conflicts> </extension>
    <extension> <list> x[5] x[6] </list> <conflicts> (0,1)(2,0)(2,2)(3,1)(3,3) </conflicts> </extension>
  </constraints>
</instance>
