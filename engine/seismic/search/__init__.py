"""The search for the lightest design that meets every performance level."""
