"""Remembers the work done on values that recur throughout a catalogue: places, extents, initials, subtitles."""

from functools import lru_cache

recurring = lru_cache(maxsize=2048)
"""For a pure function with an immutable result. Titles, notes and the like seldom recur, and are not worth it."""
