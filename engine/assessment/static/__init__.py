"""What all questions under gravity and wind share: a design first, then their own work on the sized frame."""
