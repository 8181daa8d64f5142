"""Resource to Description: the areas, the heading and their punctuation. No I/O and no MARC tags."""
