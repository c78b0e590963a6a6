"""The Django project and the `frel` command."""

import os

# frel shares out the cores itself, and BLAS's idle threads would spin on them. This must precede NumPy's import.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
