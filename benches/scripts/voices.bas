' Eight sawtooth voices, each through its own one-pole filter. The steps are exact in 32 bits, so that Lua's
' saws fall in the same samples.
rate = floor(300 + IN2 * 8) / 65536
cutoff = 0.2 + IN3 * 0.03
total = 0
FOR v = 1 TO 8
  turn[v] = turn[v] + rate * v
  IF turn[v] >= 1 THEN turn[v] = turn[v] - 1 END IF
  low[v] = low[v] + (turn[v] * 2 - 1 - low[v]) * cutoff
  total = total + low[v]
NEXTHIGHCPU
OUT1 = total
