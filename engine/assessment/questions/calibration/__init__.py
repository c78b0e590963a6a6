"""Which factor gives the β we want?"""
