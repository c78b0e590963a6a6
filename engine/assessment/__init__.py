"""Where frames meet probability: statistical models, the random frame and its system reliability."""
