' Asks for more than all arrays may have.
FOR i = 0 TO 16777215 STEP 1024
  a[i] = 1 b[i] = 1 c[i] = 1 d[i] = 1 e[i] = 1 f[i] = 1
NEXTHIGHCPU
CONTINUE ALL
