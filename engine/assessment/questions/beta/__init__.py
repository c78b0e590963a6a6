"""How heavy is the design, and what is its β?"""
