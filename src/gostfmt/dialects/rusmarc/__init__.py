"""RUSMARC and UNIMARC."""

from gostfmt.dialects.rusmarc.cataloguing import catalogue
from gostfmt.dialects.rusmarc.linking import linked_keys, parent_key, resource

__all__ = ["catalogue", "linked_keys", "parent_key", "resource"]
