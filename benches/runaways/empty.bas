' The shortest loop there is.
CONTINUE ALL
