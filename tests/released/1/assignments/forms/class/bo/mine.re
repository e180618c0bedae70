a*a*b
