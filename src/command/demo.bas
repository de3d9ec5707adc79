' Night Wire: bells that find their own tune over four chords,
' with a bass below them and an echo that crosses from side to side.
WHEN start()
  roots[0] = {a2, f2, c3, g2}
  ' Five notes for each chord.
  tones[0] = {a4, b4, c5, e5, a5, a4, c5, e5, f5, g5}
  tones[10] = {g4, c5, d5, e5, g5, g4, b4, d5, e5, b5}
  tick = 1 / sample_rate()
  echo_size = floor(0.45 * sample_rate())
END WHEN

' The player: sixteen steps to a chord, wandering by a note or two.
ALSO
  FOR chord = 0 TO 3
    bass_hz = 261.63 * pow(2, roots[chord])
    FOR beat = 0 TO 15
      IF mod(beat, 8) == 0 OR beat == 6 THEN bass_strike = 1 END IF
      IF time() < 35 AND (mod(beat, 4) == 0 OR random(0, 1) < 0.65) THEN
        place = mod(place + 5 + floor(random(-2, 3)), 5)
        voice = mod(voice + 1, 4)
        hz[voice] = 261.63 * pow(2, tones[5 * chord + place])
        strike[voice] = mod(beat, 4) == 0 ? 1 : random(0.4, 0.8)
      END IF
      WAIT 150
    NEXT
  NEXT
END ALSO

' The sound, made anew in every sample.
ALSO
  left = 0
  right = 0
  FOR v = 0 TO 3
    strike[v] = strike[v] * (1 - 6 * tick)
    level[v] = level[v] + (strike[v] - level[v]) * min(1, 600 * tick)
    phase[v] = mod(phase[v] + hz[v] * tick, 1)
    angle = 6.283185 * phase[v]
    bell = level[v] * sin(angle + 1.6 * level[v] * sin(3 * angle))
    left = left + bell * (1.9 - 0.35 * v)
    right = right + bell * (0.85 + 0.35 * v)
  NEXTHIGHCPU

  bass_strike = bass_strike * (1 - 1.5 * tick)
  bass_level = bass_level + (bass_strike - bass_level) * min(1, 120 * tick)
  bass_phase = mod(bass_phase + bass_hz * tick, 1)
  angle = 6.283185 * bass_phase
  bass = 2.2 * bass_level * sin(angle + 1.3 * bass_level * sin(angle))

  ' Each repeat is a little duller than the last.
  dull_left = dull_left + 0.3 * (echo_left[spot] - dull_left)
  dull_right = dull_right + 0.3 * (echo_right[spot] - dull_right)
  echo_left[spot] = 0.5 * (right + dull_right)
  echo_right[spot] = 0.7 * dull_left
  spot = mod(spot + 1, echo_size)

  fade = min(1, max(0, (40 - time()) / 5))
  OUT1 = fade * (left + bass + dull_left)
  OUT2 = fade * (right + bass + dull_right)
END ALSO
