"""Compiled kernels. They work on four members at once, and never allocate."""
