' The longest table that can be shuffled.
FOR i = 0 TO 1899999 t[i] = i NEXTHIGHCPU
FOR i = 0 TO 1 STEP 0 shuffle(t[]) NEXTHIGHCPU
