' The longest table that can be sorted.
FOR i = 0 TO 499999 t[i] = i NEXTHIGHCPU
FOR i = 0 TO 1 STEP 0 shuffle(t[]) sort(t[]) NEXTHIGHCPU
