' Angles far too large for the quick way.
x = sin(pow(10, 37) * (2 + x))
x = cos(pow(10, 37) * (2 + x))
CONTINUE ALL
