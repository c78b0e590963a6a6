"""What people type, checked and turned into engine values."""
