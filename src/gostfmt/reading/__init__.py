"""Bytes become Records: the container and the encoding are recognised by content."""

from gostfmt.reading.encoding import decode_text
from gostfmt.reading.paths import expand
from gostfmt.reading.pymarc_bridge import as_record, from_pymarc, to_pymarc
from gostfmt.reading.source import read_records

__all__ = ["as_record", "decode_text", "expand", "from_pymarc", "read_records", "to_pymarc"]
