' Each read misses the cache, and says where the next one is.
FOR i = 0 TO 16777215 STEP 4096 a[i] = 0 b[i] = 0 c[i] = 0 d[i] = 0 NEXTHIGHCPU
FOR i = 0 TO 1 STEP 0
  n = random(0, 16777215)
  x = a[n + b[n + c[n + d[n + x]]]]
NEXTHIGHCPU
