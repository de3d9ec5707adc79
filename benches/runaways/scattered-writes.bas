' Writes all over four huge arrays.
i = mod(i + 5000011, 16777216)
a[i] = 1 b[i] = 1 c[i] = 1 d[i] = 1
CONTINUE ALL
