' Each function waits for the one before it.
x = pow(abs(sin(x + IN1)) + 1.5, log2(mod(x, 3) + 4))
x = atan2(tanh(x), exp(cos(x))) + tan(x) + sqrt(abs(x))
CONTINUE ALL
