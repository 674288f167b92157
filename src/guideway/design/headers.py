"""Matching a table's column titles to known fields, and finding the units in them."""

import re
import unicodedata
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import NamedTuple

from guideway.design.numerals import quoted
from guideway.design.units import KINDS, is_unit, unit_names
from guideway.support.errors import InputError

_LONGEST_TITLE = 100
_BRACKETED = re.compile(r"(.+?)[(\[{](.*)[)\]}][\s*:]*", re.DOTALL)
_BEFORE_UNIT = re.compile(r"\s+in\s+|[\s_,/:-]+|(?=[\"'′”’°])", re.IGNORECASE)


class Field(NamedTuple):
    """A column that the reader knows. `kind` is a quantity kind of `units`, "life", or any other word.

    With `is_vector`, a cell holds several quantities.
    """

    key: str
    kind: str = "text"
    is_vector: bool = False

    @property
    def has_unit(self) -> bool:
        return self.kind in KINDS or self.kind == "life"


class Column(NamedTuple):
    """A field's place in one table. `unit` is the header's, or empty."""

    position: int
    title: str
    field: Field
    unit: str = ""


# Takes a title without its unit, as written.
FindField = Callable[[str], Field | None]
KeepKeys = Callable[[set[str]], set[str]]


def squeezed(title: str) -> str:
    """The title without case, spacing or punctuation."""
    return "".join(filter(str.isalnum, title.casefold()))


def field_finder(columns: Mapping[str, tuple[str, ...]]) -> FindField:
    """Finds each key, given with its kind and then its titles, in any case and spacing."""
    fields = {squeezed(name): Field(key, kind) for key, (kind, *names) in columns.items() for name in names}
    return lambda title: fields.get(squeezed(title))


def match_title(title: str, find: FindField) -> tuple[Field, str] | None:
    """The field and the unit in `Mass`, `Mass (lb)`, `mass_lb` or `Mass in lb`.

    What stands in brackets comes back even if it is no unit, so that it is not passed over.
    """
    if len(title) > _LONGEST_TITLE:
        return None
    title = unicodedata.normalize("NFKC", title.replace("º", "°").replace("˚", "°"))
    if (bracketed := _BRACKETED.fullmatch(title)) and (field := find(bracketed[1].strip())):
        return field, re.sub(r"^in\s+(?=\w)", "", bracketed[2].strip()) if field.has_unit else ""
    for gap in _BEFORE_UNIT.finditer(title):
        unit = title[gap.end() :]
        if (field := find(title[: gap.start()])) and field.has_unit:
            for spelling in (unit, unit.replace("_", "/"), unit.replace("_", " ")):
                if is_unit(spelling, field.kind):
                    return field, spelling
    return (field, "") if (field := find(title)) else None


def find_columns(titles: Sequence[str], find: FindField, keep: KeepKeys) -> dict[str, Column]:
    """The known columns by key. Two for one key, or a unit that does not suit, is an error."""
    matched = list(_matched(titles, find))
    kept = keep({column.field.key for column in matched})
    matched = [column for column in matched if column.field.key in kept]
    columns: dict[str, Column] = {}
    for column in filter(_unit_suits, matched):
        first = columns.setdefault(column.field.key, column)
        if first is not column:
            both = f"{quoted(first.title)} and {quoted(column.title)}"
            raise InputError("", f"the columns {both} give the same thing. Rename or remove one.")
    for column in matched:
        # Beside "Speed (m/s)", "Speed (rpm)" is just one of the user's own columns.
        if column.field.key not in columns:
            units = ", ".join(unit_names(column.field.kind)) or "no unit"
            cause = f"{quoted(column.unit)} is not a unit for this column. Use {units}, or rename the column."
            raise InputError(f"column {quoted(column.title)}", cause)
    return columns


def _matched(titles: Sequence[str], find: FindField) -> Iterator[Column]:
    for position, title in enumerate(titles):
        if match := match_title(title, find):
            field, unit = match
            yield Column(position, title, field, "" if unit == "-" else unit)


def _unit_suits(column: Column) -> bool:
    return not column.unit or is_unit(column.unit, column.field.kind)
