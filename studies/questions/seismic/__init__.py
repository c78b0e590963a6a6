"""A seismic study on the site."""
