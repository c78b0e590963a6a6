"""Members that are drawn in several pieces: joined for a collapse analysis, and split again for its results."""
