"""A calibration on the site."""
