"""Runs the stages in order: records, linked to their sets, become descriptions or the entries of a document."""

from gostfmt.pipeline.run import describe_unit, descriptions, entries, rendered

__all__ = ["describe_unit", "descriptions", "entries", "rendered"]
