"""What a run, or a whole study, shows for a question other than "what is β?". One file a question."""
