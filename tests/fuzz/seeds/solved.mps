* Three items and a bag of 10.5: the optimum is 13.25.
NAME          KNAPSACK
OBJSENSE
    MAX
ROWS
 N  WORTH
 L  WEIGHT
COLUMNS
    MARKER    'MARKER'                 'INTORG'
    TENT      WORTH             7.25   WEIGHT             5.5
    STOVE     WORTH                4   WEIGHT               3
    FOOD      WORTH                2   WEIGHT             1.5
    MARKER    'MARKER'                 'INTEND'
RHS
    RHS       WEIGHT            10.5
BOUNDS
 BV BND       TENT
 BV BND       STOVE
 UP BND       FOOD                 3
ENDATA
@@
o 13.25
s OPTIMUM FOUND
v =obj= 13.25
v TENT 1
v STOVE 1
v FOOD 1
