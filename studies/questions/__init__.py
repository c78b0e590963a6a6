"""A folder for each question: what the site shows and stores of it."""
