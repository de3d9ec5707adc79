' A flood of messages, short and long.
n = n + 0.37
print(OUT1, "n is ", n)
print(OUT2, debug(t[], 0, 100000))
CONTINUE ALL
