"""MARC 21, as the Russian State Library and МАРК-SQL keep it."""

from gostfmt.dialects.marc21.cataloguing import catalogue
from gostfmt.dialects.marc21.linking import linked_keys, parent_key, resource

__all__ = ["catalogue", "linked_keys", "parent_key", "resource"]
