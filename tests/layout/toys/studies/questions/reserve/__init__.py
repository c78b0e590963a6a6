"""The reserve on the site."""
