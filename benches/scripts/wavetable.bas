' An oscillator that reads two tables on straight lines between their cells, and fades from one to the other.
WHEN start()
  FOR n = 0 TO 256
    soft[n] = sin(n * 6.2831853 / 256)
    hard[n] = soft[n] * soft[n] * soft[n]
  NEXTHIGHCPU
END WHEN
ALSO
  place = mod(place + 1.375, 256)
  cell = floor(place)
  part = place - cell
  one = soft[cell] + (soft[cell + 1] - soft[cell]) * part
  two = hard[cell] + (hard[cell + 1] - hard[cell]) * part
  OUT1 = 5 * (one + (two - one) * (IN2 * 0.1 + 0.5))
END ALSO
