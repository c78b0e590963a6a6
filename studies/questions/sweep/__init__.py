"""A sweep on the site."""
