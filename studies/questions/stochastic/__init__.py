"""A stochastic study on the site."""
