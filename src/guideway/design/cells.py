"""What a table is made of, whichever file it came from, and the limits on its size."""

from collections.abc import Iterable
from datetime import date, time, timedelta
from typing import NamedTuple

from guideway.support.errors import InputError
from guideway.support.files import MEGABYTE

LARGEST_FILE = 50 * MEGABYTE
LARGEST_UNPACKED = 150 * MEGABYTE
MOST_ROWS = 200_000
MOST_COLUMNS = 1000
MOST_CELLS = 4_000_000
# A worksheet's last row. Empty rows count toward this limit only.
LAST_LINE = 1_048_576
# In one row of a worksheet, or in a workbook's styles: the reader holds these in memory all at once.
MOST_TAGS = 1_200_000

# Text files hold only text. An empty cell is "".
Cell = str | float | bool | date | time | timedelta


class Row(NamedTuple):
    """`line` counts from 1, as an editor or a spreadsheet shows it."""

    line: int
    cells: tuple[Cell, ...]


class Dialect(NamedTuple):
    """How a text table is saved. The defaults are what Excel opens correctly."""

    delimiter: str = ","
    encoding: str = "utf-8"
    byte_order_mark: bool = True
    newline: str = "\r\n"
    sep_line: bool = False


def cell_text(cell: Cell) -> str:
    """The cell as trimmed text; a whole number has no decimals."""
    if isinstance(cell, str):
        return cell.strip()
    if isinstance(cell, bool):
        return str(cell).upper()
    return str(cell).removesuffix(".0").removesuffix(" 00:00:00")


def filled_rows(rows: Iterable[Row]) -> list[Row]:
    """The rows that hold anything, refused as soon as they pass a limit."""
    kept: list[Row] = []
    cells = 0
    for row in rows:
        if row.line > LAST_LINE:
            raise over_limit(LAST_LINE, "lines")
        if len(row.cells) > MOST_COLUMNS:
            raise over_limit(MOST_COLUMNS, "columns")
        if row.cells.count("") < len(row.cells) and any(map(cell_text, row.cells)):
            kept.append(row)
            cells += len(row.cells)
            if len(kept) > MOST_ROWS:
                raise over_limit(MOST_ROWS, "rows")
            if cells > MOST_CELLS:
                raise over_limit(MOST_CELLS, "cells")
    return kept


def over_limit(limit: int, what: str) -> InputError:
    return InputError("", f"has more than the limit of {limit:,} {what}.")
