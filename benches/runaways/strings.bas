' A string that feeds on itself.
IF start() THEN s$ = "€" END IF
w$[0] = {s$, s$, "é"}
s$ = debug(w$[], 0, 2)
CONTINUE ALL
