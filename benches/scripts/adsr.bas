' An envelope with four stages on the gate at IN2, and the VCA that it opens.
IF IN2 > 1 THEN
  IF stage == 0 THEN stage = 1 END IF
ELSE
  stage = 0
END IF
IF stage == 1 THEN
  level = level + 1 / 128
  IF level >= 1 THEN
    level = 1
    stage = 2
  END IF
ELSEIF stage == 2 THEN
  level = level + (0.6 - level) * 0.01
ELSE
  level = level * 0.995
END IF
OUT1 = level * 10
OUT2 = IN1 * level
