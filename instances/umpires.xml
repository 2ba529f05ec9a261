<instance format="XCSP3" type="COP" note="3 umpires, 10 slots">
  <variables>
    <array id="game" size="[10][3]"> 0..2 </array>
    <array id="trip" size="[9][3]"> 0..1116 </array>
  </variables>
  <constraints>
    <allDifferent> game[0][] </allDifferent>
    <allDifferent> game[1][] </allDifferent>
    <allDifferent> game[2][] </allDifferent>
    <allDifferent> game[3][] </allDifferent>
    <allDifferent> game[4][] </allDifferent>
    <allDifferent> game[5][] </allDifferent>
    <allDifferent> game[6][] </allDifferent>
    <allDifferent> game[7][] </allDifferent>
    <allDifferent> game[8][] </allDifferent>
    <allDifferent> game[9][] </allDifferent>
    <group>
      <extension> <list> %... </list> <conflicts> (2,2) </conflicts> </extension>
      <args> game[0][0] game[1][0] </args>
      <args> game[0][1] game[1][1] </args>
      <args> game[0][2] game[1][2] </args>
    </group>
    <group>
      <extension> <list> %... </list> <conflicts> (1,2)(2,1) </conflicts> </extension>
      <args> game[0][0] game[2][0] </args>
      <args> game[0][1] game[2][1] </args>
      <args> game[0][2] game[2][2] </args>
    </group>
    <group>
      <extension> <list> %... </list> <conflicts> (2,1) </conflicts> </extension>
      <args> game[1][0] game[2][0] </args>
      <args> game[1][1] game[2][1] </args>
      <args> game[1][2] game[2][2] </args>
    </group>
    <group>
      <extension> <list> %... </list> <conflicts> (1,2) </conflicts> </extension>
      <args> game[1][0] game[3][0] </args>
      <args> game[1][1] game[3][1] </args>
      <args> game[1][2] game[3][2] </args>
    </group>
    <group>
      <extension> <list> %... </list> <conflicts> (0,1) </conflicts> </extension>
      <args> game[2][0] game[3][0] </args>
      <args> game[2][1] game[3][1] </args>
      <args> game[2][2] game[3][2] </args>
    </group>
    <group>
      <extension> <list> %... </list> <conflicts> (0,2)(1,1) </conflicts> </extension>
      <args> game[2][0] game[4][0] </args>
      <args> game[2][1] game[4][1] </args>
      <args> game[2][2] game[4][2] </args>
    </group>
    <group>
      <extension> <list> %... </list> <conflicts> (0,0)(1,2) </conflicts> </extension>
      <args> game[3][0] game[4][0] </args>
      <args> game[3][1] game[4][1] </args>
      <args> game[3][2] game[4][2] </args>
    </group>
    <group>
      <extension> <list> %... </list> <conflicts> (1,2)(2,0) </conflicts> </extension>
      <args> game[3][0] game[5][0] </args>
      <args> game[3][1] game[5][1] </args>
      <args> game[3][2] game[5][2] </args>
    </group>
    <group>
      <extension> <list> %... </list> <conflicts> (2,2) </conflicts> </extension>
      <args> game[4][0] game[5][0] </args>
      <args> game[4][1] game[5][1] </args>
      <args> game[4][2] game[5][2] </args>
    </group>
    <group>
      <extension> <list> %... </list> <conflicts> (0,0)(2,1) </conflicts> </extension>
      <args> game[4][0] game[6][0] </args>
      <args> game[4][1] game[6][1] </args>
      <args> game[4][2] game[6][2] </args>
    </group>
    <group>
      <extension> <list> %... </list> <conflicts> (2,1) </conflicts> </extension>
      <args> game[5][0] game[6][0] </args>
      <args> game[5][1] game[6][1] </args>
      <args> game[5][2] game[6][2] </args>
    </group>
    <group>
      <extension> <list> %... </list> <conflicts> (0,2)(1,1) </conflicts> </extension>
      <args> game[5][0] game[7][0] </args>
      <args> game[5][1] game[7][1] </args>
      <args> game[5][2] game[7][2] </args>
    </group>
    <group>
      <extension> <list> %... </list> <conflicts> (0,0) </conflicts> </extension>
      <args> game[6][0] game[7][0] </args>
      <args> game[6][1] game[7][1] </args>
      <args> game[6][2] game[7][2] </args>
    </group>
    <group>
      <extension> <list> %... </list> <conflicts> (2,1) </conflicts> </extension>
      <args> game[6][0] game[8][0] </args>
      <args> game[6][1] game[8][1] </args>
      <args> game[6][2] game[8][2] </args>
    </group>
    <group>
      <extension> <list> %... </list> <conflicts> (1,2) </conflicts> </extension>
      <args> game[7][0] game[8][0] </args>
      <args> game[7][1] game[8][1] </args>
      <args> game[7][2] game[8][2] </args>
    </group>
    <group>
      <extension> <list> %... </list> <conflicts> (1,2)(2,1) </conflicts> </extension>
      <args> game[7][0] game[9][0] </args>
      <args> game[7][1] game[9][1] </args>
      <args> game[7][2] game[9][2] </args>
    </group>
    <group>
      <extension> <list> %... </list> <conflicts> (1,0)(2,2) </conflicts> </extension>
      <args> game[8][0] game[9][0] </args>
      <args> game[8][1] game[9][1] </args>
      <args> game[8][2] game[9][2] </args>
    </group>
    <group>
      <extension> <list> %... </list> <supports> (0,0,1052)(0,1,349)(0,2,99)(1,0,935)(1,1,772)(1,2,1060)(2,0,952)(2,1,288)(2,2,0) </supports> </extension>
      <args> game[0][0] game[1][0] trip[0][0] </args>
      <args> game[0][1] game[1][1] trip[0][1] </args>
      <args> game[0][2] game[1][2] trip[0][2] </args>
    </group>
    <group>
      <extension> <list> %... </list> <supports> (0,0,707)(0,1,952)(0,2,935)(1,0,335)(1,1,288)(1,2,772)(2,0,262)(2,1,0)(2,2,1060) </supports> </extension>
      <args> game[1][0] game[2][0] trip[1][0] </args>
      <args> game[1][1] game[2][1] trip[1][1] </args>
      <args> game[1][2] game[2][2] trip[1][2] </args>
    </group>
    <group>
      <extension> <list> %... </list> <supports> (0,0,359)(0,1,0)(0,2,335)(1,0,99)(1,1,262)(1,2,288)(2,0,1116)(2,1,1014)(2,2,772) </supports> </extension>
      <args> game[2][0] game[3][0] trip[2][0] </args>
      <args> game[2][1] game[3][1] trip[2][1] </args>
      <args> game[2][2] game[3][2] trip[2][2] </args>
    </group>
    <group>
      <extension> <list> %... </list> <supports> (0,0,0)(0,1,99)(0,2,359)(1,0,359)(1,1,262)(1,2,0)(2,0,349)(2,1,288)(2,2,335) </supports> </extension>
      <args> game[3][0] game[4][0] trip[3][0] </args>
      <args> game[3][1] game[4][1] trip[3][1] </args>
      <args> game[3][2] game[4][2] trip[3][2] </args>
    </group>
    <group>
      <extension> <list> %... </list> <supports> (0,0,349)(0,1,1052)(0,2,359)(1,0,288)(1,1,952)(1,2,262)(2,0,335)(2,1,707)(2,2,0) </supports> </extension>
      <args> game[4][0] game[5][0] trip[4][0] </args>
      <args> game[4][1] game[5][1] trip[4][1] </args>
      <args> game[4][2] game[5][2] trip[4][2] </args>
    </group>
    <group>
      <extension> <list> %... </list> <supports> (0,0,349)(0,1,335)(0,2,772)(1,0,1052)(1,1,707)(1,2,935)(2,0,359)(2,1,0)(2,2,1014) </supports> </extension>
      <args> game[5][0] game[6][0] trip[5][0] </args>
      <args> game[5][1] game[6][1] trip[5][1] </args>
      <args> game[5][2] game[6][2] trip[5][2] </args>
    </group>
    <group>
      <extension> <list> %... </list> <supports> (0,0,0)(0,1,1052)(0,2,349)(1,0,359)(1,1,707)(1,2,335)(2,0,1116)(2,1,935)(2,2,772) </supports> </extension>
      <args> game[6][0] game[7][0] trip[6][0] </args>
      <args> game[6][1] game[7][1] trip[6][1] </args>
      <args> game[6][2] game[7][2] trip[6][2] </args>
    </group>
    <group>
      <extension> <list> %... </list> <supports> (0,0,99)(0,1,1116)(0,2,1052)(1,0,952)(1,1,935)(1,2,0)(2,0,288)(2,1,772)(2,2,832) </supports> </extension>
      <args> game[7][0] game[8][0] trip[7][0] </args>
      <args> game[7][1] game[8][1] trip[7][1] </args>
      <args> game[7][2] game[8][2] trip[7][2] </args>
    </group>
    <group>
      <extension> <list> %... </list> <supports> (0,0,1060)(0,1,288)(0,2,952)(1,0,0)(1,1,772)(1,2,935)(2,0,935)(2,1,832)(2,2,0) </supports> </extension>
      <args> game[8][0] game[9][0] trip[8][0] </args>
      <args> game[8][1] game[9][1] trip[8][1] </args>
      <args> game[8][2] game[9][2] trip[8][2] </args>
    </group>
    <intension> or(eq(game[1][0],0),eq(game[5][0],1),eq(game[7][0],1),eq(game[8][0],2),eq(game[9][0],2)) </intension>
    <intension> or(eq(game[1][1],0),eq(game[5][1],1),eq(game[7][1],1),eq(game[8][1],2),eq(game[9][1],2)) </intension>
    <intension> or(eq(game[1][2],0),eq(game[5][2],1),eq(game[7][2],1),eq(game[8][2],2),eq(game[9][2],2)) </intension>
    <intension> or(eq(game[1][0],1),eq(game[3][0],2),eq(game[5][0],0),eq(game[7][0],2),eq(game[9][0],1)) </intension>
    <intension> or(eq(game[1][1],1),eq(game[3][1],2),eq(game[5][1],0),eq(game[7][1],2),eq(game[9][1],1)) </intension>
    <intension> or(eq(game[1][2],1),eq(game[3][2],2),eq(game[5][2],0),eq(game[7][2],2),eq(game[9][2],1)) </intension>
    <intension> or(eq(game[0][0],1),eq(game[2][0],2),eq(game[6][0],2),eq(game[8][0],1),eq(game[9][0],0)) </intension>
    <intension> or(eq(game[0][1],1),eq(game[2][1],2),eq(game[6][1],2),eq(game[8][1],1),eq(game[9][1],0)) </intension>
    <intension> or(eq(game[0][2],1),eq(game[2][2],2),eq(game[6][2],2),eq(game[8][2],1),eq(game[9][2],0)) </intension>
    <intension> or(eq(game[0][0],2),eq(game[1][0],2),eq(game[2][0],1),eq(game[4][0],1),eq(game[8][0],0)) </intension>
    <intension> or(eq(game[0][1],2),eq(game[1][1],2),eq(game[2][1],1),eq(game[4][1],1),eq(game[8][1],0)) </intension>
    <intension> or(eq(game[0][2],2),eq(game[1][2],2),eq(game[2][2],1),eq(game[4][2],1),eq(game[8][2],0)) </intension>
    <intension> or(eq(game[2][0],0),eq(game[3][0],1),eq(game[4][0],2),eq(game[5][0],2),eq(game[6][0],1)) </intension>
    <intension> or(eq(game[2][1],0),eq(game[3][1],1),eq(game[4][1],2),eq(game[5][1],2),eq(game[6][1],1)) </intension>
    <intension> or(eq(game[2][2],0),eq(game[3][2],1),eq(game[4][2],2),eq(game[5][2],2),eq(game[6][2],1)) </intension>
    <intension> or(eq(game[0][0],0),eq(game[3][0],0),eq(game[4][0],0),eq(game[6][0],0),eq(game[7][0],0)) </intension>
    <intension> or(eq(game[0][1],0),eq(game[3][1],0),eq(game[4][1],0),eq(game[6][1],0),eq(game[7][1],0)) </intension>
    <intension> or(eq(game[0][2],0),eq(game[3][2],0),eq(game[4][2],0),eq(game[6][2],0),eq(game[7][2],0)) </intension>
  </constraints>
  <objectives>
    <minimize type="sum"> trip[][] </minimize>
  </objectives>
</instance>
