"""The rules of particular manuals, applied on request."""
