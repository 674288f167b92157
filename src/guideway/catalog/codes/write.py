"""Writing an order code in its maker's own spelling."""

from collections.abc import Mapping
from typing import NamedTuple

from guideway.catalog.codes.book import code_book
from guideway.catalog.codes.grammar import Field, Form, Slot, Value
from guideway.catalog.codes.spelling import number_text
from guideway.catalog.model import Catalog, Part
from guideway.support.errors import InputError


class Piece(NamedTuple):
    """One field as written. A field that is shown by its absence has no text."""

    slot: Slot
    value: Value
    text: str


def write_code(part: Part, fields: Mapping[str, object], catalog: Catalog) -> str:
    """The code for a part. Fields that are None, or that the series' code lacks, are ignored."""
    book = code_book(catalog)
    if not book.has_codes(part):
        return part.model
    size = number_text(part.size)
    _, pieces = lay_out(book.forms(part.series, size), part, fields)
    return part.series + size + "".join(piece.slot.lead + piece.text for piece in pieces if piece.text)


def lay_out(forms: list[Form], part: Part, fields: Mapping[str, object]) -> tuple[Form, list[Piece]]:
    """The first form that the fields can fill, and its pieces after the series and size."""
    for form in forms[:-1]:
        if all(fields.get(key) == value for key, value in form.sets.items()):
            pieces = _pieces(form, part, fields)
            written = [piece.slot for piece in pieces]
            if all(form.slots[index] in written for index in form.required):
                return form, pieces
    return forms[-1], _pieces(forms[-1], part, fields)


def _pieces(form: Form, part: Part, fields: Mapping[str, object]) -> list[Piece]:
    pieces: list[Piece] = []
    present: set[str] = set()
    for index, slot in enumerate(form.slots):
        field = slot.field
        value = part.facts.get(field.key) if field.is_fact else fields.get(field.key)
        if field.is_fixed:
            value = next(iter(field.texts))
        elif value is None and field.usual and fields.get(form.slots[index + 1].field.key) is not None:
            value = field.usual
        if value is None or value is False or slot.read_only or value in field.unwritten:
            continue
        if not isinstance(value, Value):
            raise InputError(field.key, f"{value!r} cannot be written in an order code.")
        if field.allowed(present, slot.lead, number_next=True):
            pieces.append(Piece(slot, value, _text(field, value)))
            present.add(field.key)
    return pieces


def _text(field: Field, value: Value) -> str:
    if field.range and not isinstance(value, str):
        return number_text(value) + field.suffix
    if value in field.texts:
        return field.texts[value]
    if value == field.blank:
        return ""
    raise InputError(field.key, f"'{value}' cannot be written in an order code; use {field.choices()}.")
