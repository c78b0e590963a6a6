"""The compiled pushover, in kips and inches."""
