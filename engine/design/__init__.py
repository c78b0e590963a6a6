"""Least-weight design by the methods of Akchurin et al."""
