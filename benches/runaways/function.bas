' A loop that cannot be suspended, in every sample.
FUNCTION spin(a)
  WHILE 1 a = sin(a + 1) END WHILE
  RETURN a
END FUNCTION
OUT1 = spin(IN1)
