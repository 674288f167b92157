"""Explaining an order code field by field."""

from collections.abc import Mapping
from typing import NamedTuple

from guideway.catalog.codes.book import code_book
from guideway.catalog.codes.spelling import number_text
from guideway.catalog.codes.write import lay_out
from guideway.catalog.model import Catalog, Part


class CodeField(NamedTuple):
    """`text` is empty for a field that the code shows by leaving it out."""

    text: str
    name: str
    meaning: str


def describe_code(part: Part, fields: Mapping[str, object], catalog: Catalog) -> list[CodeField]:
    """Each field of the code that `write_code` gives, in order."""
    book = code_book(catalog)
    if not book.has_codes(part):
        return [
            CodeField(part.model, "model", " ".join(filter(None, (part.maker, "part from your own catalog"))))
        ]
    codes, size = book.codes[part.series], number_text(part.size)
    form, pieces = lay_out(book.forms(part.series, size), part, fields)
    return [
        CodeField(part.series, "series", f"{part.maker} {codes['series'][part.series]}"),
        CodeField(size, "size", codes["size"].format(size)),
        *(CodeField(text, slot.field.name, slot.field.meaning(value)) for slot, value, text in pieces),
        *([CodeField("", "supplied as", form.name)] if form.sets else []),
    ]
