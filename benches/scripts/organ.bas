' Eight harmonics, summed in a loop.
phase = phase + 0.00390625
IF phase >= 1 THEN phase = phase - 1 END IF
sum = 0
FOR harmonic = 1 TO 8
  sum = sum + sin(phase * harmonic * 6.2831853) / harmonic
NEXTHIGHCPU
OUT1 = sum * (2 + IN2 * 0.2)
