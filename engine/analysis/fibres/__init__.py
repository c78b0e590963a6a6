"""The native solver. Only `kernels`, and what imports it, loads numba."""
