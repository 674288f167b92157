"""One folder or sheet after validation, as plain data that the cache can store."""

from typing import Any, TypedDict

from guideway.catalog.model import Row

# Where the part was read, its facts, and the positions of its corrections.
PartEntry = tuple[str, Row, list[int]]


class Contents(TypedDict):
    sources: dict[str, tuple[str, str]]
    tables: list[tuple[str, str, dict[str, str], tuple[Row, ...]]]
    parts: list[PartEntry]
    notes: list[tuple[str, str, str]]
    corrections: list[dict[str, Any]]
