"""Bytes become Records: the container and the encoding are recognised by content."""

from gostfmt.reading.source import decode_text, expand, read_records

__all__ = ["decode_text", "expand", "read_records"]
