' Powers of negative numbers, and random numbers with a bell curve.
x = pow(-1.0001 - abs(x) / 1000000, 1001) + normal(0, 1)
CONTINUE ALL
