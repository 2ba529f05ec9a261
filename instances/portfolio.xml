<instance format="XCSP3" type="COP" note="20 lots in at most 3 of 8 assets">
  <variables>
    <array id="held" size="[8]"> 0 1 </array>
    <array id="lots" size="[8]"> 0 2..20 </array>
    <array id="exposure" size="[2]"> -60..120 </array>
  </variables>
  <constraints>
    <group>
      <intension> iff(%0,gt(%1,0)) </intension>
      <args> held[0] lots[0] </args>
      <args> held[1] lots[1] </args>
      <args> held[2] lots[2] </args>
      <args> held[3] lots[3] </args>
      <args> held[4] lots[4] </args>
      <args> held[5] lots[5] </args>
      <args> held[6] lots[6] </args>
      <args> held[7] lots[7] </args>
    </group>
    <sum> <list> held[] </list> <condition> (le,3) </condition> </sum>
    <sum> <list> lots[] </list> <condition> (eq,20) </condition> </sum>
    <sum> <list> lots[] </list> <coeffs> 5 19 3 9 4 16 15 16 </coeffs> <condition> (ge,180) </condition> </sum>
    <sum> <list> lots[] </list> <coeffs> 3 0 -2 4 -3 3 3 6 </coeffs> <condition> (eq,exposure[0]) </condition> </sum>
    <sum> <list> lots[] </list> <coeffs> -3 4 1 0 6 -2 2 -3 </coeffs> <condition> (eq,exposure[1]) </condition> </sum>
  </constraints>
  <objectives>
    <minimize type="sum"> <list> sqr(exposure[0]) sqr(exposure[1]) sqr(lots[0]) sqr(lots[1]) sqr(lots[2]) sqr(lots[3]) sqr(lots[4]) sqr(lots[5]) sqr(lots[6]) sqr(lots[7]) </list> <coeffs> 1 1 3 10 6 5 6 10 11 9 </coeffs> </minimize>
  </objectives>
</instance>
