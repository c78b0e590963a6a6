"""Weight and β on the site."""
