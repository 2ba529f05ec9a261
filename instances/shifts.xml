<instance format="XCSP3" type="COP" note="3 staff, 12 periods">
  <variables>
    <array id="does" size="[3][12]"> 0..3 </array>
    <array id="worked" size="[3]"> 0 3..8 </array>
    <array id="short" size="[1][12]"> 0..3 </array>
  </variables>
  <constraints>
    <group>
      <regular> <list> %... </list> <transitions> (ready0,0,ready0)(done,0,done)(ready0,3,w0_3_0)(w0_3_0,3,w0_3_0)(w0_3_0,1,ready1)(ready1,3,w1_3_0)(w1_3_0,3,w1_3_0)(w1_3_0,0,done)(w1_3_0,2,ready2)(ready2,3,w2_3_0)(w2_3_0,3,w2_3_0)(w2_3_0,1,ready3)(ready3,3,w3_3_0)(w3_3_0,3,w3_3_0)(w3_3_0,0,done) </transitions> <start> ready0 </start> <final> ready0 done </final> </regular>
      <args> does[0][] </args>
      <args> does[1][] </args>
      <args> does[2][] </args>
    </group>
    <count> <list> does[0][] </list> <values> 3 </values> <condition> (eq,worked[0]) </condition> </count>
    <count> <list> does[0][] </list> <values> 2 </values> <condition> (eq,mul(1,ge(worked[0],6))) </condition> </count>
    <count> <list> does[1][] </list> <values> 3 </values> <condition> (eq,worked[1]) </condition> </count>
    <count> <list> does[1][] </list> <values> 2 </values> <condition> (eq,mul(1,ge(worked[1],6))) </condition> </count>
    <count> <list> does[2][] </list> <values> 3 </values> <condition> (eq,worked[2]) </condition> </count>
    <count> <list> does[2][] </list> <values> 2 </values> <condition> (eq,mul(1,ge(worked[2],6))) </condition> </count>
    <count> <list> does[][0] </list> <values> 3 </values> <condition> (ge,sub(1,short[0][0])) </condition> </count>
    <count> <list> does[][1] </list> <values> 3 </values> <condition> (ge,sub(0,short[0][1])) </condition> </count>
    <count> <list> does[][2] </list> <values> 3 </values> <condition> (ge,sub(2,short[0][2])) </condition> </count>
    <count> <list> does[][3] </list> <values> 3 </values> <condition> (ge,sub(0,short[0][3])) </condition> </count>
    <count> <list> does[][4] </list> <values> 3 </values> <condition> (ge,sub(3,short[0][4])) </condition> </count>
    <count> <list> does[][5] </list> <values> 3 </values> <condition> (ge,sub(3,short[0][5])) </condition> </count>
    <count> <list> does[][6] </list> <values> 3 </values> <condition> (ge,sub(3,short[0][6])) </condition> </count>
    <count> <list> does[][7] </list> <values> 3 </values> <condition> (ge,sub(3,short[0][7])) </condition> </count>
    <count> <list> does[][8] </list> <values> 3 </values> <condition> (ge,sub(1,short[0][8])) </condition> </count>
    <count> <list> does[][9] </list> <values> 3 </values> <condition> (ge,sub(0,short[0][9])) </condition> </count>
    <count> <list> does[][10] </list> <values> 3 </values> <condition> (ge,sub(3,short[0][10])) </condition> </count>
    <count> <list> does[][11] </list> <values> 3 </values> <condition> (ge,sub(0,short[0][11])) </condition> </count>
  </constraints>
  <objectives>
    <minimize type="sum"> <list> worked[] short[][] </list> <coeffs> 1x3 3x12 </coeffs> </minimize>
  </objectives>
</instance>
