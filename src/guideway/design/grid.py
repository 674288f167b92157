"""A table as people save it, in CSV, TSV or XLSX: its header found, its numbers made plain.

grid = read_grid(path, field_finder({"model": ("text", "model"), "C": ("force", "C")}))
for row in grid.rows:
    values = grid.values(row)  # {"model": "X20", "C": "14.7 kN"}, ready for parse_quantity
"""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from guideway.design import cells as limits
from guideway.design.cells import Cell, Dialect, Row, cell_text
from guideway.design.delimited import read_delimited, unguarded
from guideway.design.headers import (
    Column,
    Field,
    FindField,
    KeepKeys,
    field_finder,
    find_columns,
    match_title,
)
from guideway.design.kinds import LONGEST_TEXT, split_list
from guideway.design.numerals import DIGITS, decimal_marks, plain_characters, plain_digits, quoted
from guideway.design.units import is_unit
from guideway.support.errors import InputError
from guideway.support.files import read_limited

__all__ = ["Column", "Field", "Grid", "Row", "field_finder", "read_grid"]

_HEADER_WITHIN = 50
_ZIP = b"PK\x03\x04"
_OLD_OFFICE = b"\xd0\xcf\x11\xe0"
_NOT_GIVEN = frozenset(("", "-", "--", "–", "—", "?", "n/a", "n.a.", "na", "tbd", "unknown", "null"))
_DEEPEST_LIST = 2
# The 2 of m/s2 is part of a unit.
_ENDS_IN_NUMBER = re.compile(r"[0-9¼-¾⅐-⅞](?<![scd^]2)\.?$", re.IGNORECASE)
_RANGE_DOTS = re.compile(r"(\.{2,3})")


@dataclass(frozen=True)
class Grid:
    """`rows` are the filled rows below the header. `decimal_marks` are those that its numbers show."""

    path: Path
    dialect: Dialect
    header_line: int
    titles: tuple[str, ...]
    columns: dict[str, Column]
    rows: list[Row]
    decimal_marks: str
    widest_row: int
    notes: tuple[str, ...] = ()

    @property
    def decimal_mark(self) -> str:
        """The mark to write numbers with."""
        if len(self.decimal_marks) == 1:
            return self.decimal_marks
        return "," if self.dialect.delimiter == ";" else "."

    def values(self, row: Row) -> dict[str, Cell]:
        """A row's filled cells by key, with decimal points and the header's units.

        An InputError names the column, but not the file or the row.
        """
        if len(row.cells) > self.widest_row:
            cause = f"has {len(row.cells)} cells, but the header has {len(self.titles)}."
            raise InputError("", f"{cause} Put quotation marks around a cell with {self._delimiter_name}.")
        values = {}
        for key, column in self.columns.items():
            try:
                value = self.value(row, column)
            except InputError as error:
                raise error.within(f"column {quoted(column.title)}") from None
            if value != "":
                values[key] = value
        return values

    def value(self, row: Row, column: Column) -> Cell:
        """One cell as `values` gives it, or "" if it says nothing."""
        cell = row.cells[column.position] if column.position < len(row.cells) else ""
        text = unguarded(cell_text(cell))
        if column.field.kind == "text":
            return text
        if text.lower() in _NOT_GIVEN:
            return ""
        if not column.field.has_unit:
            return text
        if isinstance(cell, float):
            return f"{text} {column.unit}" if column.unit else cell
        if not isinstance(cell, str):
            raise InputError("", f"{quoted(text)} is not a number. Check the cell's format.")
        return self._quantities(text, column.unit, column.field.is_vector)

    def _quantities(self, text: str, unit: str, is_vector: bool = False, depth: int = 0) -> str:
        """The text with plain numbers, and the header's unit on each that has none of its own."""
        if len(text) > LONGEST_TEXT or depth > _DEEPEST_LIST:
            return text
        if is_vector or text.startswith("["):
            return (
                f"[{'; '.join(self._quantities(item, unit, depth=depth + 1) for item in split_list(text))}]"
            )
        pieces = _RANGE_DOTS.split(plain_characters(text))
        text = "".join(DIGITS.sub(self._plain, piece) for piece in pieces)
        return f"{text} {unit}" if unit and _ENDS_IN_NUMBER.search(text) else text

    def _plain(self, match: re.Match[str]) -> str:
        digits = match[0]
        if digits.isdigit() or not decimal_marks(digits):
            return digits
        # With no other number to go by, 1.200 is doubtful only where semicolons hint at decimal commas.
        doubtful = "," in digits or self.dialect.delimiter == ";"
        return plain_digits(digits, self.decimal_marks or (".," if doubtful else "."))

    @property
    def _delimiter_name(self) -> str:
        return {",": "a comma", ";": "a semicolon", "\t": "a tab"}.get(
            self.dialect.delimiter, "the delimiter"
        )


def read_grid(path: Path, find: FindField, expected: str = "", keep: KeepKeys = set) -> Grid:
    """The table in a file. Its header is the row in which `find` knows the most titles.

    `expected` names some titles, for the message when there is no such row. `keep` is given the keys
    that were found, and returns those to read.
    """
    content = read_limited(path, limits.LARGEST_FILE)
    try:
        return _grid(path, content, cache(find), expected, keep)
    except InputError as error:
        raise error.within(str(path)) from None


def _grid(path: Path, content: bytes, find: FindField, expected: str, keep: KeepKeys) -> Grid:
    def header_score(row: Row) -> int:
        matches = (match_title(cell.strip(), find) for cell in row.cells if isinstance(cell, str))
        return len({match[0] for match in matches if match})

    rows, dialect, notes = _read(content, header_score)
    if not rows:
        raise InputError("", "is empty.")
    header = max(rows[:_HEADER_WITHIN], key=header_score)
    if not header_score(header):
        such_as = f", such as {expected}" if expected else ""
        raise InputError("", f"has no header row with known column names{such_as}.")
    titles = tuple(map(cell_text, header.cells))
    rows = [row for row in rows if row.line > header.line and row.cells != header.cells]
    if rows and (with_units := _titles_with_units(titles, rows[0], find)):
        titles, rows = with_units, rows[1:]
    columns = find_columns(titles, find, keep)
    widest = limits.MOST_COLUMNS if content.startswith(_ZIP) else _widest_sound_row(titles, rows)
    marks = _marks_shown(rows, columns.values())
    return Grid(path, dialect, header.line, titles, columns, rows, marks, widest, tuple(notes))


def _read(content: bytes, header_score: Callable[[Row], int]) -> tuple[list[Row], Dialect, list[str]]:
    if content.startswith(_OLD_OFFICE):
        raise InputError("", "is an old XLS workbook, or has a password. Save it as plain XLSX or CSV.")
    if content.startswith(_ZIP):
        from guideway.design.workbook import read_workbook

        rows, notes = read_workbook(content, header_score)
        return rows, Dialect(), notes
    return *read_delimited(content, header_score), []


def _titles_with_units(titles: tuple[str, ...], row: Row, find: FindField) -> tuple[str, ...] | None:
    """The titles with this row's units added, if it is a row of units and not of data."""
    joined, has_units = list(titles), False
    for position, (title, cell) in enumerate(zip(titles, row.cells, strict=False)):
        unit = cell_text(cell).strip("()[]")
        if unit not in _NOT_GIVEN and (match := match_title(title, find)):
            field, own_unit = match
            if own_unit not in ("", unit) or not field.has_unit or not is_unit(unit, field.kind):
                return None
            joined[position], has_units = title if own_unit else f"{title} ({unit})", True
    return tuple(joined) if has_units else None


def _widest_sound_row(titles: tuple[str, ...], rows: list[Row]) -> int:
    """A longer row has a delimiter inside a cell, which shifts its figures into the wrong columns."""
    width = len(titles)
    every_row_ends_in_a_delimiter = len(rows) > 1 and all(row.cells[width:] == ("",) for row in rows)
    return width + every_row_ends_in_a_delimiter


def _marks_shown(rows: list[Row], columns: Iterable[Column]) -> str:
    positions = [
        column.position for column in columns if column.field.has_unit and not column.field.is_vector
    ]
    cells = {row.cells[position] for row in rows for position in positions if position < len(row.cells)}
    shown: set[str] = set()
    for cell in cells:
        if isinstance(cell, str) and "[" not in cell and not cell.endswith("%"):
            for digits in DIGITS.findall(_RANGE_DOTS.sub(" to ", plain_characters(cell[:LONGEST_TEXT]))):
                if len(marks := decimal_marks(digits)) == 1:
                    shown |= marks
    return "".join(sorted(shown))
