"""Statistical models, the ones that ship with frel, and the random frame that follows from one."""
