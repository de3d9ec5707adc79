' Takes every page of a huge array, and gives them all back.
FOR i = 0 TO 16777215 STEP 4096 t[i] = 1 NEXTHIGHCPU
CLEAR ALL
CONTINUE ALL
