"""How does β follow one variable?"""
