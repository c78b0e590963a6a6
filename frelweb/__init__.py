"""The Django project and the `frel` command."""

import os

from engine.moved import keep_old_paths

# frel shares out the cores itself, and BLAS's idle threads would spin on them. This must precede NumPy's import.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
keep_old_paths(__file__)
