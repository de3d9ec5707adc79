' Goes through the longest table there is.
FOR i = 4095 TO 16777215 STEP 4096 t[i] = i NEXTHIGHCPU
FOR i = 0 TO 1 STEP 0 x = nearest(t[], x) + highest(t[]) + sum(t[]) NEXTHIGHCPU
