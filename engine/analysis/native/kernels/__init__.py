"""Compiled kernels. They work on eight members at once, and never allocate."""
