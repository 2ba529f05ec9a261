<instance format="XCSP3" type="COP" note="beam-on time 8">
  <variables>
    <array id="patterns" size="[6]"> 0..8 </array>
    <array id="cover" size="[6][4][4]"> 0..6 </array>
  </variables>
  <constraints>
    <sum> <list> patterns[] </list> <coeffs> 1 2 3 4 5 6 </coeffs> <condition> (eq,8) </condition> </sum>
    <sum> <list> cover[][0][0] </list> <coeffs> 1 2 3 4 5 6 </coeffs> <condition> (eq,1) </condition> </sum>
    <sum> <list> cover[][0][1] </list> <coeffs> 1 2 3 4 5 6 </coeffs> <condition> (eq,4) </condition> </sum>
    <sum> <list> cover[][0][2] </list> <coeffs> 1 2 3 4 5 6 </coeffs> <condition> (eq,6) </condition> </sum>
    <sum> <list> cover[][0][3] </list> <coeffs> 1 2 3 4 5 6 </coeffs> <condition> (eq,6) </condition> </sum>
    <intension> le(add(max(sub(cover[0][0][0],0),0),max(sub(cover[0][0][1],cover[0][0][0]),0),max(sub(cover[0][0][2],cover[0][0][1]),0),max(sub(cover[0][0][3],cover[0][0][2]),0)),patterns[0]) </intension>
    <intension> le(add(max(sub(cover[1][0][0],0),0),max(sub(cover[1][0][1],cover[1][0][0]),0),max(sub(cover[1][0][2],cover[1][0][1]),0),max(sub(cover[1][0][3],cover[1][0][2]),0)),patterns[1]) </intension>
    <intension> le(add(max(sub(cover[2][0][0],0),0),max(sub(cover[2][0][1],cover[2][0][0]),0),max(sub(cover[2][0][2],cover[2][0][1]),0),max(sub(cover[2][0][3],cover[2][0][2]),0)),patterns[2]) </intension>
    <intension> le(add(max(sub(cover[3][0][0],0),0),max(sub(cover[3][0][1],cover[3][0][0]),0),max(sub(cover[3][0][2],cover[3][0][1]),0),max(sub(cover[3][0][3],cover[3][0][2]),0)),patterns[3]) </intension>
    <intension> le(add(max(sub(cover[4][0][0],0),0),max(sub(cover[4][0][1],cover[4][0][0]),0),max(sub(cover[4][0][2],cover[4][0][1]),0),max(sub(cover[4][0][3],cover[4][0][2]),0)),patterns[4]) </intension>
    <intension> le(add(max(sub(cover[5][0][0],0),0),max(sub(cover[5][0][1],cover[5][0][0]),0),max(sub(cover[5][0][2],cover[5][0][1]),0),max(sub(cover[5][0][3],cover[5][0][2]),0)),patterns[5]) </intension>
    <sum> <list> cover[][1][0] </list> <coeffs> 1 2 3 4 5 6 </coeffs> <condition> (eq,6) </condition> </sum>
    <sum> <list> cover[][1][1] </list> <coeffs> 1 2 3 4 5 6 </coeffs> <condition> (eq,0) </condition> </sum>
    <sum> <list> cover[][1][2] </list> <coeffs> 1 2 3 4 5 6 </coeffs> <condition> (eq,2) </condition> </sum>
    <sum> <list> cover[][1][3] </list> <coeffs> 1 2 3 4 5 6 </coeffs> <condition> (eq,0) </condition> </sum>
    <intension> le(add(max(sub(cover[0][1][0],0),0),max(sub(cover[0][1][1],cover[0][1][0]),0),max(sub(cover[0][1][2],cover[0][1][1]),0),max(sub(cover[0][1][3],cover[0][1][2]),0)),patterns[0]) </intension>
    <intension> le(add(max(sub(cover[1][1][0],0),0),max(sub(cover[1][1][1],cover[1][1][0]),0),max(sub(cover[1][1][2],cover[1][1][1]),0),max(sub(cover[1][1][3],cover[1][1][2]),0)),patterns[1]) </intension>
    <intension> le(add(max(sub(cover[2][1][0],0),0),max(sub(cover[2][1][1],cover[2][1][0]),0),max(sub(cover[2][1][2],cover[2][1][1]),0),max(sub(cover[2][1][3],cover[2][1][2]),0)),patterns[2]) </intension>
    <intension> le(add(max(sub(cover[3][1][0],0),0),max(sub(cover[3][1][1],cover[3][1][0]),0),max(sub(cover[3][1][2],cover[3][1][1]),0),max(sub(cover[3][1][3],cover[3][1][2]),0)),patterns[3]) </intension>
    <intension> le(add(max(sub(cover[4][1][0],0),0),max(sub(cover[4][1][1],cover[4][1][0]),0),max(sub(cover[4][1][2],cover[4][1][1]),0),max(sub(cover[4][1][3],cover[4][1][2]),0)),patterns[4]) </intension>
    <intension> le(add(max(sub(cover[5][1][0],0),0),max(sub(cover[5][1][1],cover[5][1][0]),0),max(sub(cover[5][1][2],cover[5][1][1]),0),max(sub(cover[5][1][3],cover[5][1][2]),0)),patterns[5]) </intension>
    <sum> <list> cover[][2][0] </list> <coeffs> 1 2 3 4 5 6 </coeffs> <condition> (eq,3) </condition> </sum>
    <sum> <list> cover[][2][1] </list> <coeffs> 1 2 3 4 5 6 </coeffs> <condition> (eq,6) </condition> </sum>
    <sum> <list> cover[][2][2] </list> <coeffs> 1 2 3 4 5 6 </coeffs> <condition> (eq,3) </condition> </sum>
    <sum> <list> cover[][2][3] </list> <coeffs> 1 2 3 4 5 6 </coeffs> <condition> (eq,3) </condition> </sum>
    <intension> le(add(max(sub(cover[0][2][0],0),0),max(sub(cover[0][2][1],cover[0][2][0]),0),max(sub(cover[0][2][2],cover[0][2][1]),0),max(sub(cover[0][2][3],cover[0][2][2]),0)),patterns[0]) </intension>
    <intension> le(add(max(sub(cover[1][2][0],0),0),max(sub(cover[1][2][1],cover[1][2][0]),0),max(sub(cover[1][2][2],cover[1][2][1]),0),max(sub(cover[1][2][3],cover[1][2][2]),0)),patterns[1]) </intension>
    <intension> le(add(max(sub(cover[2][2][0],0),0),max(sub(cover[2][2][1],cover[2][2][0]),0),max(sub(cover[2][2][2],cover[2][2][1]),0),max(sub(cover[2][2][3],cover[2][2][2]),0)),patterns[2]) </intension>
    <intension> le(add(max(sub(cover[3][2][0],0),0),max(sub(cover[3][2][1],cover[3][2][0]),0),max(sub(cover[3][2][2],cover[3][2][1]),0),max(sub(cover[3][2][3],cover[3][2][2]),0)),patterns[3]) </intension>
    <intension> le(add(max(sub(cover[4][2][0],0),0),max(sub(cover[4][2][1],cover[4][2][0]),0),max(sub(cover[4][2][2],cover[4][2][1]),0),max(sub(cover[4][2][3],cover[4][2][2]),0)),patterns[4]) </intension>
    <intension> le(add(max(sub(cover[5][2][0],0),0),max(sub(cover[5][2][1],cover[5][2][0]),0),max(sub(cover[5][2][2],cover[5][2][1]),0),max(sub(cover[5][2][3],cover[5][2][2]),0)),patterns[5]) </intension>
    <sum> <list> cover[][3][0] </list> <coeffs> 1 2 3 4 5 6 </coeffs> <condition> (eq,5) </condition> </sum>
    <sum> <list> cover[][3][1] </list> <coeffs> 1 2 3 4 5 6 </coeffs> <condition> (eq,3) </condition> </sum>
    <sum> <list> cover[][3][2] </list> <coeffs> 1 2 3 4 5 6 </coeffs> <condition> (eq,6) </condition> </sum>
    <sum> <list> cover[][3][3] </list> <coeffs> 1 2 3 4 5 6 </coeffs> <condition> (eq,1) </condition> </sum>
    <intension> le(add(max(sub(cover[0][3][0],0),0),max(sub(cover[0][3][1],cover[0][3][0]),0),max(sub(cover[0][3][2],cover[0][3][1]),0),max(sub(cover[0][3][3],cover[0][3][2]),0)),patterns[0]) </intension>
    <intension> le(add(max(sub(cover[1][3][0],0),0),max(sub(cover[1][3][1],cover[1][3][0]),0),max(sub(cover[1][3][2],cover[1][3][1]),0),max(sub(cover[1][3][3],cover[1][3][2]),0)),patterns[1]) </intension>
    <intension> le(add(max(sub(cover[2][3][0],0),0),max(sub(cover[2][3][1],cover[2][3][0]),0),max(sub(cover[2][3][2],cover[2][3][1]),0),max(sub(cover[2][3][3],cover[2][3][2]),0)),patterns[2]) </intension>
    <intension> le(add(max(sub(cover[3][3][0],0),0),max(sub(cover[3][3][1],cover[3][3][0]),0),max(sub(cover[3][3][2],cover[3][3][1]),0),max(sub(cover[3][3][3],cover[3][3][2]),0)),patterns[3]) </intension>
    <intension> le(add(max(sub(cover[4][3][0],0),0),max(sub(cover[4][3][1],cover[4][3][0]),0),max(sub(cover[4][3][2],cover[4][3][1]),0),max(sub(cover[4][3][3],cover[4][3][2]),0)),patterns[4]) </intension>
    <intension> le(add(max(sub(cover[5][3][0],0),0),max(sub(cover[5][3][1],cover[5][3][0]),0),max(sub(cover[5][3][2],cover[5][3][1]),0),max(sub(cover[5][3][3],cover[5][3][2]),0)),patterns[5]) </intension>
  </constraints>
  <objectives>
    <minimize type="sum"> patterns[] </minimize>
  </objectives>
</instance>
