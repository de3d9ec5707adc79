' Sample and hold, with a shift register behind it and a clock divider.
IF trigger(IN4) THEN
  OUT3 = OUT2
  OUT2 = OUT1
  OUT1 = IN1
  count = mod(count + 1, 4)
END IF
OUT4 = count < 2 ? 10 : 0
