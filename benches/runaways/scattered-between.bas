' The same, with the table functions that read a cell or two.
FOR i = 4095 TO 16777215 STEP 4096 a[i] = 0 b[i] = 0 NEXTHIGHCPU
FOR i = 0 TO 1 STEP 0
  x = interpolate(a[], random(0, 16777215) + cycle(b[], random(0, 16777215) + x)) + pick(a[])
NEXTHIGHCPU
