"""Sheets of designs, one a row, and the results written beside them."""

import contextlib
import math
import os
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from difflib import get_close_matches
from pathlib import Path

from guideway.design.cells import Cell, Row, cell_text
from guideway.design.delimited import delimited_bytes
from guideway.design.grid import Grid, read_grid
from guideway.design.headers import Field, match_title, squeezed
from guideway.design.model import Design, all_keys, keys_of
from guideway.design.numerals import quoted
from guideway.design.settings import apply_settings, canonical_key, key_kind
from guideway.support.errors import InputError
from guideway.support.files import save_bytes, unwritable

SHEET_SUFFIXES = (".csv", ".tsv", ".tab", ".txt", ".xlsx", ".xlsm", ".xls", ".ods")

_RATINGS = "guide.ratings."
_LOAD_RATINGS = (f"{_RATINGS}C", f"{_RATINGS}C0")
_BARE_KEYS = {
    **{key.rpartition(".")[2]: key for key in all_keys() if ".0." not in key and key != "format"},
    **{name: f"masses.0.{name}" for name in ("mass", "at", "during")},
    **{axis: f"masses.0.at.{index}" for index, axis in enumerate("xyz")},
    "name": "name",
}
_KEYS_BY_TITLE = {squeezed(name): key for name, key in _BARE_KEYS.items()}
# Titles that may or may not mean the key. They are pointed out, never read.
_LOOSE_NAMES = {
    **dict.fromkeys(("weight", "load", "payload"), "mass"),
    **dict.fromkeys(("model", "ordercode", "partnumber", "guide"), "part"),
    "travel": "stroke",
    "velocity": "speed",
    **dict.fromkeys(("accel", "acc"), "acceleration"),
    **dict.fromkeys(("decel", "dec"), "deceleration"),
    **dict.fromkeys(("noofrails", "numberofrails", "railcount"), "rails"),
    **dict.fromkeys(("blocks", "noofblocks", "numberofblocks", "carriages"), "blocks_per_rail"),
    **dict.fromkeys(("environment", "dirt"), "contamination"),
    "axis": "name",
    "orientation": "mounting",
    "temp": "temperature",
    "force": "forces.0.force",
}
_TABLES = tuple(f"{name}{mark}" for name in keys_of(Design) for mark in ".[")
_TOTALS = ("total", "totals", "subtotal", "grandtotal", "sum")
_NO_DESIGN = Design()


@dataclass(frozen=True, slots=True)
class SheetRow:
    """`number` is the row as a spreadsheet or editor shows it. It has a `design` or an `error`."""

    number: int
    name: str | None
    cells: tuple[Cell, ...]
    design: Design | None
    error: InputError | None = None


@dataclass(frozen=True)
class Sheet:
    """`unread_columns` are the user's own. `notes` are doubts about the whole sheet, to be shown."""

    grid: Grid
    rows: tuple[SheetRow, ...]
    unread_columns: tuple[str, ...]
    notes: tuple[str, ...]

    @property
    def path(self) -> Path:
        return self.grid.path

    @property
    def columns(self) -> tuple[str, ...]:
        return self.grid.titles


def is_sheet(path: str | os.PathLike[str]) -> bool:
    """Whether the file's name says that it is a sheet rather than one design."""
    return Path(path).suffix.lower() in SHEET_SUFFIXES


def read_sheet(path: str | os.PathLike[str]) -> Sheet:
    """The designs in a CSV, TSV or XLSX file. A bad row holds its error; only a bad file raises one."""
    path = Path(path)
    grid = read_grid(path, _design_field, "name, part, mass and stroke", _without_stray_ratings)
    rows = tuple(filter(None, (_design_row(grid, row) for row in grid.rows)))
    if not rows:
        raise InputError(str(path), f"has no designs below its header in row {grid.header_line}.")
    read = {column.position for column in grid.columns.values()}
    unread = tuple(title for position, title in enumerate(grid.titles) if title and position not in read)
    doubts = filter(None, (_doubt(title, grid) for title in unread))
    return Sheet(grid, rows, unread, (*grid.notes, *doubts))


def write_sheet(
    path: str | os.PathLike[str],
    sheet: Sheet,
    result_columns: Sequence[str],
    result_rows: Iterable[Sequence[Cell | None]],
) -> None:
    """Save the user's columns with results beside them, one result row for each of `sheet.rows`.

    The file's name chooses XLSX or text. It is written whole or not at all, and never over the sheet.
    """
    path = Path(path)
    check_output(path, sheet.path)
    grid = sheet.grid
    as_workbook = path.suffix.lower() == ".xlsx"
    results = dict(zip((row.number for row in sheet.rows), result_rows, strict=True))
    width = max(len(grid.titles), *(len(row.cells) for row in grid.rows))
    table = [[*_padded(grid.titles, width), *_result_titles(grid.titles, result_columns)]]
    for row in grid.rows:
        own = _with_true_numbers(grid, row) if as_workbook else row.cells
        found = [_result_cell(value) for value in results.get(row.line, ())]
        table.append([*_padded(own, width), *_padded(found, len(result_columns))])
    if as_workbook:
        from guideway.design.workbook import workbook_bytes

        try:
            content = workbook_bytes(table)
        except OSError as error:
            raise unwritable(path, error) from None
    else:
        tabs = path.suffix.lower() in (".tsv", ".tab")
        dialect = grid.dialect._replace(delimiter="\t") if tabs else grid.dialect
        content = delimited_bytes(table, dialect, grid.decimal_mark)
    save_bytes(path, content)


def check_output(path: Path, source: Path) -> None:
    """Refuse a results file that cannot be written, so that a caller can do so before the long work."""
    if path.suffix.lower() not in (".csv", ".tsv", ".tab", ".txt", ".xlsx"):
        raise InputError(str(path), "results are saved as .csv, .tsv or .xlsx.")
    try:
        same = path.samefile(source)
    except OSError:
        same = False
    if same:
        raise InputError(str(path), "is the sheet that was read. Save the results under another name.")


def _design_field(title: str) -> Field | None:
    key = _KEYS_BY_TITLE.get(squeezed(title))
    # Every cell near the top is tried as a title, and wording why 1.5 is no key would be slow.
    if key is None and not title.lower().startswith(_TABLES):
        return None
    try:
        key = key or canonical_key(title)
        holds = key_kind(key)
    except InputError:
        return None
    return Field(key, holds.kind, is_vector=bool(holds.axes))


def _without_stray_ratings(keys: set[str]) -> set[str]:
    """Without C or C0, a column such as Length or Pitch is about something other than a block."""
    return keys if keys & set(_LOAD_RATINGS) else {key for key in keys if not key.startswith(_RATINGS)}


def _design_row(grid: Grid, row: Row) -> SheetRow | None:
    """None for a row that holds only a remark or totals."""
    name = cell_text(grid.value(row, grid.columns["name"])) or None if "name" in grid.columns else None
    try:
        values = grid.values(row)
        values = {key: values[key] for key in _without_stray_ratings(set(values))}
        if _is_remark(row, values):
            return None
        return SheetRow(row.line, name, row.cells, _design(grid, values))
    except InputError as error:
        return SheetRow(row.line, name, row.cells, None, error.within(f"row {row.line}"))


def _is_remark(row: Row, values: dict[str, Cell]) -> bool:
    first = cell_text(row.cells[0])
    is_comment = len(values) == 1 and first.startswith(("#", "```"))
    return not values or is_comment or (squeezed(first) in _TOTALS and "guide.part" not in values)


def _design(grid: Grid, values: dict[str, Cell]) -> Design:
    # Entries must be added in order, and a vector before its components, whatever the columns' order.
    ordered = sorted(values.items(), key=lambda item: [step.zfill(3) for step in item[0].split(".")])
    try:
        return apply_settings(_NO_DESIGN, dict(ordered))
    except InputError as error:
        if column := grid.columns.get(error.place):
            raise InputError(f"column {quoted(column.title)}", error.cause) from None
        raise


def _doubt(title: str, grid: Grid) -> str | None:
    word = squeezed(title.partition("(")[0].partition("[")[0])[:100]
    meant = _LOOSE_NAMES.get(word) or next(iter(get_close_matches(word, _BARE_KEYS, 1, 0.8)), None)
    if (
        meant is None
        or _BARE_KEYS.get(meant) in grid.columns
        or _BARE_KEYS.get(meant, "").startswith(_RATINGS)
    ):
        return None
    return f"The column {quoted(title)} was not read. If it gives '{meant}', name it so."


def _result_titles(own: Sequence[str], wanted: Sequence[str]) -> list[str]:
    """Titles that repeat none of the user's, and are not taken for input if the results are checked."""
    taken = {title.casefold() for title in own}
    titles = []
    for title in wanted:
        while title.casefold() in taken or match_title(title, _design_field):
            title = f"result {title}"
        taken.add(title.casefold())
        titles.append(title)
    return titles


def _result_cell(value: Cell | None) -> Cell:
    return "" if value is None or (isinstance(value, float) and not math.isfinite(value)) else value


def _padded(cells: Sequence[Cell], width: int) -> list[Cell]:
    return [*cells, *[""] * (width - len(cells))]


def _with_true_numbers(grid: Grid, row: Row) -> list[Cell]:
    """In a workbook, 120,5 from a text file should be a number."""
    cells = list(row.cells)
    for column in grid.columns.values():
        if column.field.has_unit or column.field.kind == "count":
            with contextlib.suppress(InputError, ValueError):
                number = float(cell_text(grid.value(row, column._replace(unit=""))))
                if math.isfinite(number):
                    cells[column.position] = number
    return cells
