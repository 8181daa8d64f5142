"""GOST R 7.0.100-2018 descriptions and printed documents from library catalogue records."""

__version__ = "1.0.0"
