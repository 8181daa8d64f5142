"""A description as the JSON object that `describe --format jsonl` prints and the HTTP API returns."""

from typing import Any

from gostfmt.description.result import Description
from gostfmt.pipeline.run import Failure


def as_object(result: Description | Failure) -> dict[str, Any]:
    if isinstance(result, Failure):
        error = result.error
        return {
            "file": error.file,
            "number": error.number,
            "id": result.id,
            "text": None,
            "html": None,
            "heading": None,
            "subjects": [],
            "keywords": [],
            "annotation": None,
            "warnings": [],
            "error": error.reason,
        }
    return {
        "file": result.file,
        "number": result.number,
        "id": result.id,
        "text": result.text,
        "html": result.html,
        "heading": result.heading,
        "subjects": result.subjects,
        "keywords": result.keywords,
        "annotation": result.annotation,
        "warnings": result.warnings,
        "error": None,
    }
