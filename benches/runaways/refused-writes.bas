' Writes below an array and far above it.
t[x - 1] = 1 t[x - 2] = 1 t[x + 20000000] = 1 t[x + 3000000000] = 1
t[x - 1] = 1 t[x - 2] = 1 t[x + 20000000] = 1 t[x + 3000000000] = 1
CONTINUE ALL
