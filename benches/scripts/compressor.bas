' A compressor that follows the peaks of IN1 and works in decibels.
size = abs(IN1)
IF size > peak THEN
  peak = peak + (size - peak) * 0.05
ELSE
  peak = peak * 0.999
END IF
over = max(20 * log10(peak + 0.001) - 6 - IN2, 0)
OUT1 = IN1 * pow(10, over * -0.0375)
