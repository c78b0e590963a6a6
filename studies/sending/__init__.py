"""What holds for every form that a browser sends: it is acted on once, and what was typed into it is not lost."""
