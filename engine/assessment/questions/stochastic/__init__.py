"""The stochastic study of Dang et al."""
