' A flood of notes and controllers, now and later.
play(random(-5, 5), 100, random(1, 900), random(0, 900), random(1, 17))
send_note(random(-5, 5), random(-50, 100), random(0, 900))
send_cc(random(0, 120), random(0, 127))
CONTINUE ALL
