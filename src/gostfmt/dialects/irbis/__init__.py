"""IRBIS: RUSMARC's tags, but its own subfields."""

from gostfmt.dialects.irbis.cataloguing import catalogue
from gostfmt.dialects.irbis.linking import linked_keys, parent_key, resource

__all__ = ["catalogue", "linked_keys", "parent_key", "resource"]
