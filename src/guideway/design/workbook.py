"""Reading and writing XLSX workbooks.

openpyxl reads them because it tells an error cell from an empty one, and 95 % from 0.95.
"""

import html
import io
import re
import warnings
import zipfile
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice, pairwise
from typing import Any

from openpyxl import Workbook, load_workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Font
from openpyxl.utils import column_index_from_string, get_column_letter

from guideway.design import cells as limits
from guideway.design.cells import Cell, Row, cell_text, filled_rows, over_limit
from guideway.support.errors import InputError
from guideway.support.files import MEGABYTE

_SAMPLE_ROWS = 100
_COLUMN_WIDTHS = (10, 60)
_MERGED = re.compile(rb'<mergeCell ref="([A-Z]{1,3})([0-9]+):[A-Z]+([0-9]+)"')
_NEVER_CALCULATED = re.compile(
    rb'<c r="([A-Z]{1,3})([0-9]+)"(?![^>]*t="str")[^>]*><f[^>]*>([^<]*)(?:</f>)?(?:<v ?/>|<v></v>)?</c>'
)
# A cell, or the text of one in the table of shared strings.
_CELL_STARTS = (b"<c ", b"<c>", b"<c/", b"<si>", b"<si/")
_ROW_END = re.compile(rb"</(?:\w+:)?row>")
_READ_AS_TREES = re.compile(
    r"xl/(?:(?:work|chart)sheets/[^/]+|styles|workbook)\.xml|\[Content_Types]\.xml|docProps/.+|.+\.rels"
)
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def read_workbook(content: bytes, header_score: Callable[[Row], int]) -> tuple[list[Row], list[str]]:
    """The filled rows of the visible worksheet with the best header, and notes on what was left out."""
    try:
        _refuse_oversized(content)
        with warnings.catch_warnings():
            # They are about styles and extensions, which do not matter here.
            warnings.simplefilter("ignore")
            return _best_worksheet(content, header_score)
    except InputError:
        raise
    except Exception:  # A damaged workbook can raise nearly anything in the ZIP and XML readers.
        raise InputError("", "is damaged, or is not an XLSX workbook. Save it as XLSX or CSV.") from None


def workbook_bytes(rows: Sequence[Sequence[Cell]]) -> bytes:
    """A workbook of these rows, the first being the header. Text is never a formula."""
    book = Workbook(write_only=True)
    worksheet = book.create_sheet("Results")
    worksheet.freeze_panes = "A2"
    narrowest, widest = _COLUMN_WIDTHS
    for number, column in enumerate(zip(*rows[:_SAMPLE_ROWS], strict=False), start=1):
        longest = max((len(cell) for cell in column if isinstance(cell, str)), default=0)
        worksheet.column_dimensions[get_column_letter(number)].width = min(
            max(longest + 2, narrowest), widest
        )
    header = [_text_cell(worksheet, cell_text(cell)) for cell in rows[0]]
    for cell in header:
        cell.font = Font(bold=True)
    worksheet.append(header)
    for row in rows[1:]:
        worksheet.append([_text_cell(worksheet, cell) if isinstance(cell, str) else cell for cell in row])
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def _text_cell(worksheet: Any, text: str) -> Any:
    cell = WriteOnlyCell(worksheet, _NOT_IN_XML.sub(" ", text) or None)
    if text:
        cell.data_type = "s"
        if text.startswith(("=", "+", "-", "@")):
            # Stays text even after someone edits the cell.
            cell.quotePrefix = True
    return cell


def _refuse_oversized(content: bytes) -> None:
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        # zipfile never unpacks more than a member declares.
        if sum(member.file_size for member in archive.infolist()) > limits.LARGEST_UNPACKED:
            limit = limits.LARGEST_UNPACKED / MEGABYTE
            raise InputError("", f"unpacks to more than the limit of {limit:g} MB.")
        for member in archive.infolist():
            if member.filename.endswith((".xml", ".rels")):
                xml = archive.read(member)
                if sum(map(xml.count, _CELL_STARTS)) > limits.MOST_CELLS:
                    raise over_limit(limits.MOST_CELLS, "cells")
                if _READ_AS_TREES.fullmatch(member.filename):
                    _refuse_crowded(xml)


def _refuse_crowded(xml: bytes) -> None:
    ends = [end.end() for end in islice(_ROW_END.finditer(xml), limits.LAST_LINE + 1)]
    if len(ends) > limits.LAST_LINE:
        raise over_limit(limits.LAST_LINE, "lines")
    if any(xml.count(b"<", *span) > limits.MOST_TAGS for span in pairwise([0, *ends, len(xml)])):
        raise over_limit(limits.MOST_TAGS, "XML tags in one row, or in one of its other parts")


def _best_worksheet(content: bytes, header_score: Callable[[Row], int]) -> tuple[list[Row], list[str]]:
    book = load_workbook(io.BytesIO(content), read_only=True, data_only=True, keep_links=False)
    scores = {
        worksheet: max(map(header_score, islice(_rows(worksheet), _SAMPLE_ROWS)), default=0)
        for worksheet in book.worksheets
        if worksheet.sheet_state == "visible"
    }
    best = max(scores, key=scores.__getitem__)
    notes = [
        f"Only the worksheet '{best.title}' was read, not '{other.title}'."
        for other, score in scores.items()
        if other is not best and score > 1
    ]
    return filled_rows(_as_shown(best)), notes


def _rows(worksheet: Any) -> Iterator[Row]:
    # Some programs store a wrong size, which would cut the table short.
    worksheet.reset_dimensions()
    for line, cells in enumerate(worksheet.iter_rows(), start=1):
        # openpyxl makes up every row of a gap, however long. One past the last line ends the reading.
        if cells or line > limits.LAST_LINE:
            yield Row(line, tuple(map(_value, cells)))


def _value(cell: Any) -> Cell:
    value: Cell | None = cell.value
    if isinstance(value, int | float) and not isinstance(value, bool):
        return f"{value * 100:.15g}%" if cell.number_format.endswith("%") else float(value)
    return "" if value is None else value


def _as_shown(worksheet: Any) -> Iterator[Row]:
    """The rows, with two kinds of cell filled in that would otherwise pass for empty.

    A cell merged down several rows holds for each. A formula with no stored result shows as its text.
    """
    with worksheet._get_source() as source:
        xml = source.read()
    merges = _by_line(_MERGED.findall(xml))
    formulas = _by_line(_NEVER_CALCULATED.findall(xml))
    del xml
    carried: dict[int, tuple[Cell, int]] = {}
    for line, stored in _rows(worksheet):
        cells = list(stored)
        for column, formula in formulas.get(line, ()):
            _place(cells, column, f"={html.unescape(formula)}")
        while cells and cells[-1] == "":
            cells.pop()
        for column, (value, last) in carried.items():
            if line <= last and cells:
                _place(cells, column, value)
        for column, last_line in merges.get(line, ()):
            if column < len(cells):
                carried[column] = (cells[column], int(last_line))
        yield Row(line, tuple(cells))


def _by_line(found: Iterable[tuple[bytes, bytes, bytes]]) -> dict[int, list[tuple[int, str]]]:
    lines: dict[int, list[tuple[int, str]]] = {}
    for letters, line, detail in found:
        column = column_index_from_string(letters.decode()) - 1
        lines.setdefault(int(line), []).append((column, detail.decode()))
    return lines


def _place(cells: list[Cell], column: int, value: Cell) -> None:
    cells.extend([""] * (column + 1 - len(cells)))
    cells[column] = value
