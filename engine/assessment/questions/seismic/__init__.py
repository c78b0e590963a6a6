"""How does a braced frame fare in an earthquake?"""
