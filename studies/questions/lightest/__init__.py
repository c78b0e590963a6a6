"""The lightest design for a target β on the site."""
