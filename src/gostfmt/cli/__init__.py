"""The `gostfmt` command."""

from gostfmt.cli.app import main

__all__ = ["main"]
