"""Abbreviation by GOST R 7.0.12-2011."""

from gostfmt.abbrev.abbreviator import Abbreviator, abbreviator
from gostfmt.abbrev.zones import Material, Zone

__all__ = ["Abbreviator", "Material", "Zone", "abbreviator"]
