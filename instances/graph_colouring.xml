<instance format="XCSP3" type="COP" note="12 nodes, 27 edges">
  <variables>
    <array id="colour" size="[12]"> 1..7 </array>
  </variables>
  <constraints>
    <group>
      <intension> ne(%0,%1) </intension>
      <args> colour[0] colour[1] </args>
      <args> colour[0] colour[4] </args>
      <args> colour[0] colour[5] </args>
      <args> colour[0] colour[6] </args>
      <args> colour[1] colour[3] </args>
      <args> colour[1] colour[4] </args>
      <args> colour[1] colour[6] </args>
      <args> colour[2] colour[3] </args>
      <args> colour[2] colour[6] </args>
      <args> colour[2] colour[8] </args>
      <args> colour[2] colour[10] </args>
      <args> colour[3] colour[4] </args>
      <args> colour[3] colour[5] </args>
      <args> colour[3] colour[6] </args>
      <args> colour[3] colour[9] </args>
      <args> colour[4] colour[5] </args>
      <args> colour[4] colour[8] </args>
      <args> colour[4] colour[10] </args>
      <args> colour[5] colour[9] </args>
      <args> colour[5] colour[11] </args>
      <args> colour[6] colour[8] </args>
      <args> colour[6] colour[11] </args>
      <args> colour[7] colour[8] </args>
      <args> colour[8] colour[9] </args>
      <args> colour[8] colour[10] </args>
      <args> colour[9] colour[11] </args>
      <args> colour[10] colour[11] </args>
    </group>
  </constraints>
  <objectives>
    <minimize type="maximum"> colour[] </minimize>
  </objectives>
</instance>
