"""The one path follower, compiled into both native solvers. docs/theory/path-following.md has its equations."""
