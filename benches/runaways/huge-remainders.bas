' Remainders of numbers that are far apart in size.
x = mod(pow(10, 38) * (1 + x), 0.000000000000000000000000000013 * (1 + x))
CONTINUE ALL
