' Asks for more than all strings may have.
n = mod(n + 7919, 4000000)
w$[n] = n / 7
s$ = w$[random(0, 4000000)]
CONTINUE ALL
