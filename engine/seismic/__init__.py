"""Seismic design and reliability of braced frames, after Mohammadhosseini and Gholizadeh."""
