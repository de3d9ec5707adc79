' A low-pass filter of 32 taps on a ring buffer.
WHEN start()
  FOR n = 0 TO 31
    weight[n] = (n + 1) * (32 - n) / 5984
  NEXTHIGHCPU
END WHEN
ALSO
  past[head] = IN1
  total = 0
  FOR k = 0 TO 31
    total = total + weight[k] * past[mod(head - k + 32, 32)]
  NEXTHIGHCPU
  OUT1 = total
  head = mod(head + 1, 32)
END ALSO
