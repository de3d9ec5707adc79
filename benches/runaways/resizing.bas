' Clears a huge table again and again.
FOR i = 4095 TO 16777215 STEP 4096 t[i] = i NEXTHIGHCPU
FOR i = 0 TO 1 STEP 0 resize(t[], 0) resize(t[], 16777216) NEXTHIGHCPU
