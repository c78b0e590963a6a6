"""What a run assumed, what it warns of, and what has been corrected since it was computed."""
