"""Input that is rare, and that only one line of the readers stands against."""

import errno
import math

import pytest

from guideway.design import cells, delimited
from guideway.design.sheets import read_sheet, write_sheet
from guideway.design.units import parse_quantity
from guideway.support.errors import InputError


@pytest.fixture
def sheet_of(tmp_path):
    def read(text):
        (tmp_path / "axes.csv").write_text(text, encoding="utf-8", newline="")
        return read_sheet(tmp_path / "axes.csv")

    return read


@pytest.mark.parametrize("text", ["-2 ft 6 in", "−2' 6\""])
def test_a_minus_sign_holds_for_the_feet_and_the_inches(text):
    assert parse_quantity(text, "length") == pytest.approx(-30 * 25.4)


def test_a_quantity_has_at_most_100_characters():
    assert parse_quantity("5".zfill(100), "length") == 5
    with pytest.raises(InputError, match="is not a length"):
        parse_quantity("5".zfill(101), "length")


def test_a_paragraph_in_the_header_is_no_column_title(sheet_of):
    remark = f"Mass ({'as weighed in the shop, ' * 5})"
    assert sheet_of(f"name;stroke;{remark}\na;500;7").unread_columns == (remark,)


def test_too_many_empty_lines_are_refused_unread(sheet_of, monkeypatch):
    monkeypatch.setattr(delimited, "_rows", None)
    with pytest.raises(InputError, match=r"axes\.csv: has more than the limit of 1,048,576 lines"):
        sheet_of("name,mass\na,1" + "\n" * (cells.LAST_LINE + 1))


def test_an_unbounded_result_leaves_its_cell_empty(sheet_of, tmp_path):
    write_sheet(tmp_path / "out.csv", sheet_of("name,mass\na,0"), ["km", "ratio"], [[math.inf, math.nan]])
    assert (tmp_path / "out.csv").read_text().splitlines()[1] == "a,0,,"


def test_a_full_disk_under_a_workbooks_scratch_files_is_told_by_name(sheet_of, tmp_path, monkeypatch):
    def full(*_, **__):
        raise OSError(errno.ENOSPC, "No space left on device")

    sheet = sheet_of("name,mass\na,1")
    monkeypatch.setattr("guideway.design.workbook.workbook_bytes", full)
    with pytest.raises(InputError, match=r"out\.xlsx: cannot be written: no space left"):
        write_sheet(tmp_path / "out.xlsx", sheet, ["km"], [[1.0]])
