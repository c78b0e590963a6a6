"""What the design codes prescribe, a file a code. Nothing here analyses a frame."""
