<instance format="XCSP3" type="COP" note="8 points in 3 clusters; the cost is 840 times the sum">
  <variables>
    <array id="cluster" size="[7]"> 0..2 </array>
    <array id="size" size="[3]"> 1..8 </array>
    <array id="spread" size="[3]"> 0..2943 </array>
    <array id="cost" size="[3]"> 0..2472120 </array>
  </variables>
  <constraints>
    <intension> ne(cluster[0],cluster[1]) </intension>
    <intension> ne(cluster[4],cluster[5]) </intension>
    <precedence> cluster[] </precedence>
    <intension> eq(size[0],add(eq(cluster[0],0),eq(cluster[1],0),eq(cluster[2],0),eq(cluster[3],0),eq(cluster[4],0),eq(cluster[5],0),eq(cluster[6],0),eq(cluster[4],0))) </intension>
    <intension> eq(spread[0],add(mul(104,and(eq(cluster[0],0),eq(cluster[1],0))),mul(10,and(eq(cluster[0],0),eq(cluster[2],0))),mul(109,and(eq(cluster[0],0),eq(cluster[3],0))),mul(208,and(eq(cluster[0],0),eq(cluster[4],0))),mul(10,and(eq(cluster[0],0),eq(cluster[5],0))),mul(52,and(eq(cluster[0],0),eq(cluster[6],0))),mul(82,and(eq(cluster[0],0),eq(cluster[4],0))),mul(50,and(eq(cluster[1],0),eq(cluster[2],0))),mul(193,and(eq(cluster[1],0),eq(cluster[3],0))),mul(104,and(eq(cluster[1],0),eq(cluster[4],0))),mul(50,and(eq(cluster[1],0),eq(cluster[5],0))),mul(20,and(eq(cluster[1],0),eq(cluster[6],0))),mul(242,and(eq(cluster[1],0),eq(cluster[4],0))),mul(121,and(eq(cluster[2],0),eq(cluster[3],0))),mul(162,and(eq(cluster[2],0),eq(cluster[4],0))),mul(0,and(eq(cluster[2],0),eq(cluster[5],0))),mul(18,and(eq(cluster[2],0),eq(cluster[6],0))),mul(116,and(eq(cluster[2],0),eq(cluster[4],0))),mul(85,and(eq(cluster[3],0),eq(cluster[4],0))),mul(121,and(eq(cluster[3],0),eq(cluster[5],0))),mul(205,and(eq(cluster[3],0),eq(cluster[6],0))),mul(17,and(eq(cluster[3],0),eq(cluster[4],0))),mul(162,and(eq(cluster[4],0),eq(cluster[5],0))),mul(180,and(eq(cluster[4],0),eq(cluster[6],0))),mul(170,and(eq(cluster[4],0),eq(cluster[4],0))),mul(18,and(eq(cluster[5],0),eq(cluster[6],0))),mul(116,and(eq(cluster[5],0),eq(cluster[4],0))),mul(218,and(eq(cluster[6],0),eq(cluster[4],0))))) </intension>
    <intension> imp(eq(size[0],1),eq(cost[0],mul(840,spread[0]))) </intension>
    <intension> imp(eq(size[0],2),eq(cost[0],mul(420,spread[0]))) </intension>
    <intension> imp(eq(size[0],3),eq(cost[0],mul(280,spread[0]))) </intension>
    <intension> imp(eq(size[0],4),eq(cost[0],mul(210,spread[0]))) </intension>
    <intension> imp(eq(size[0],5),eq(cost[0],mul(168,spread[0]))) </intension>
    <intension> imp(eq(size[0],6),eq(cost[0],mul(140,spread[0]))) </intension>
    <intension> imp(eq(size[0],7),eq(cost[0],mul(120,spread[0]))) </intension>
    <intension> imp(eq(size[0],8),eq(cost[0],mul(105,spread[0]))) </intension>
    <intension> eq(size[1],add(eq(cluster[0],1),eq(cluster[1],1),eq(cluster[2],1),eq(cluster[3],1),eq(cluster[4],1),eq(cluster[5],1),eq(cluster[6],1),eq(cluster[4],1))) </intension>
    <intension> eq(spread[1],add(mul(104,and(eq(cluster[0],1),eq(cluster[1],1))),mul(10,and(eq(cluster[0],1),eq(cluster[2],1))),mul(109,and(eq(cluster[0],1),eq(cluster[3],1))),mul(208,and(eq(cluster[0],1),eq(cluster[4],1))),mul(10,and(eq(cluster[0],1),eq(cluster[5],1))),mul(52,and(eq(cluster[0],1),eq(cluster[6],1))),mul(82,and(eq(cluster[0],1),eq(cluster[4],1))),mul(50,and(eq(cluster[1],1),eq(cluster[2],1))),mul(193,and(eq(cluster[1],1),eq(cluster[3],1))),mul(104,and(eq(cluster[1],1),eq(cluster[4],1))),mul(50,and(eq(cluster[1],1),eq(cluster[5],1))),mul(20,and(eq(cluster[1],1),eq(cluster[6],1))),mul(242,and(eq(cluster[1],1),eq(cluster[4],1))),mul(121,and(eq(cluster[2],1),eq(cluster[3],1))),mul(162,and(eq(cluster[2],1),eq(cluster[4],1))),mul(0,and(eq(cluster[2],1),eq(cluster[5],1))),mul(18,and(eq(cluster[2],1),eq(cluster[6],1))),mul(116,and(eq(cluster[2],1),eq(cluster[4],1))),mul(85,and(eq(cluster[3],1),eq(cluster[4],1))),mul(121,and(eq(cluster[3],1),eq(cluster[5],1))),mul(205,and(eq(cluster[3],1),eq(cluster[6],1))),mul(17,and(eq(cluster[3],1),eq(cluster[4],1))),mul(162,and(eq(cluster[4],1),eq(cluster[5],1))),mul(180,and(eq(cluster[4],1),eq(cluster[6],1))),mul(170,and(eq(cluster[4],1),eq(cluster[4],1))),mul(18,and(eq(cluster[5],1),eq(cluster[6],1))),mul(116,and(eq(cluster[5],1),eq(cluster[4],1))),mul(218,and(eq(cluster[6],1),eq(cluster[4],1))))) </intension>
    <intension> imp(eq(size[1],1),eq(cost[1],mul(840,spread[1]))) </intension>
    <intension> imp(eq(size[1],2),eq(cost[1],mul(420,spread[1]))) </intension>
    <intension> imp(eq(size[1],3),eq(cost[1],mul(280,spread[1]))) </intension>
    <intension> imp(eq(size[1],4),eq(cost[1],mul(210,spread[1]))) </intension>
    <intension> imp(eq(size[1],5),eq(cost[1],mul(168,spread[1]))) </intension>
    <intension> imp(eq(size[1],6),eq(cost[1],mul(140,spread[1]))) </intension>
    <intension> imp(eq(size[1],7),eq(cost[1],mul(120,spread[1]))) </intension>
    <intension> imp(eq(size[1],8),eq(cost[1],mul(105,spread[1]))) </intension>
    <intension> eq(size[2],add(eq(cluster[0],2),eq(cluster[1],2),eq(cluster[2],2),eq(cluster[3],2),eq(cluster[4],2),eq(cluster[5],2),eq(cluster[6],2),eq(cluster[4],2))) </intension>
    <intension> eq(spread[2],add(mul(104,and(eq(cluster[0],2),eq(cluster[1],2))),mul(10,and(eq(cluster[0],2),eq(cluster[2],2))),mul(109,and(eq(cluster[0],2),eq(cluster[3],2))),mul(208,and(eq(cluster[0],2),eq(cluster[4],2))),mul(10,and(eq(cluster[0],2),eq(cluster[5],2))),mul(52,and(eq(cluster[0],2),eq(cluster[6],2))),mul(82,and(eq(cluster[0],2),eq(cluster[4],2))),mul(50,and(eq(cluster[1],2),eq(cluster[2],2))),mul(193,and(eq(cluster[1],2),eq(cluster[3],2))),mul(104,and(eq(cluster[1],2),eq(cluster[4],2))),mul(50,and(eq(cluster[1],2),eq(cluster[5],2))),mul(20,and(eq(cluster[1],2),eq(cluster[6],2))),mul(242,and(eq(cluster[1],2),eq(cluster[4],2))),mul(121,and(eq(cluster[2],2),eq(cluster[3],2))),mul(162,and(eq(cluster[2],2),eq(cluster[4],2))),mul(0,and(eq(cluster[2],2),eq(cluster[5],2))),mul(18,and(eq(cluster[2],2),eq(cluster[6],2))),mul(116,and(eq(cluster[2],2),eq(cluster[4],2))),mul(85,and(eq(cluster[3],2),eq(cluster[4],2))),mul(121,and(eq(cluster[3],2),eq(cluster[5],2))),mul(205,and(eq(cluster[3],2),eq(cluster[6],2))),mul(17,and(eq(cluster[3],2),eq(cluster[4],2))),mul(162,and(eq(cluster[4],2),eq(cluster[5],2))),mul(180,and(eq(cluster[4],2),eq(cluster[6],2))),mul(170,and(eq(cluster[4],2),eq(cluster[4],2))),mul(18,and(eq(cluster[5],2),eq(cluster[6],2))),mul(116,and(eq(cluster[5],2),eq(cluster[4],2))),mul(218,and(eq(cluster[6],2),eq(cluster[4],2))))) </intension>
    <intension> imp(eq(size[2],1),eq(cost[2],mul(840,spread[2]))) </intension>
    <intension> imp(eq(size[2],2),eq(cost[2],mul(420,spread[2]))) </intension>
    <intension> imp(eq(size[2],3),eq(cost[2],mul(280,spread[2]))) </intension>
    <intension> imp(eq(size[2],4),eq(cost[2],mul(210,spread[2]))) </intension>
    <intension> imp(eq(size[2],5),eq(cost[2],mul(168,spread[2]))) </intension>
    <intension> imp(eq(size[2],6),eq(cost[2],mul(140,spread[2]))) </intension>
    <intension> imp(eq(size[2],7),eq(cost[2],mul(120,spread[2]))) </intension>
    <intension> imp(eq(size[2],8),eq(cost[2],mul(105,spread[2]))) </intension>
  </constraints>
  <objectives>
    <minimize type="sum"> cost[] </minimize>
  </objectives>
</instance>
