"""frel against plain OpenSeesPy, and against itself, as ratios from one run."""

import frelweb  # noqa: F401  Sets up threads as the `frel` command does.
