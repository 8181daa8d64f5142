"""Limits on one record. They lie far above real use and keep time and memory bounded on any input."""

RECORD_BYTES = 4 * 1024 * 1024
FIELDS = 20_000
EMBEDDING_DEPTH = 8
# libxml2 refuses deeper XML by itself; JSON is held to the same.
MARKUP_DEPTH = 256
