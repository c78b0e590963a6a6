"""frel against plain OpenSeesPy, and against itself, as ratios from one run."""
