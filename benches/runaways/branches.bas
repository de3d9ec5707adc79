' Branches that no processor can predict.
x = 3.99 * x * (1 - x) + 0.0001
IF x > 0.6 THEN t[1] = x END IF
IF x > 0.3 AND x < 0.9 THEN t[2] = x END IF
CONTINUE ALL
