"""β of a frame: its limit states, their design points, and sampling about them."""
