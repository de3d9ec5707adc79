' A plucked string: a delay of 109 samples that feeds back through a filter.
back = head - 109
IF back < 0 THEN back = back + 1024 END IF
heard = wire[back]
wire[head] = (heard + last) * 0.49 + (IN9 > 4.9 ? IN1 * 0.2 : 0)
last = heard
head = head + 1
IF head > 1023 THEN head = 0 END IF
OUT1 = heard
