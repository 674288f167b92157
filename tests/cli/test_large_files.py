"""Files far past the stated limits are refused by name, in a process that has 1 GB."""

import sys
import zipfile
from pathlib import Path

import pytest

from tests.cli.running import run_fresh

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="needs sparse files and a limit on memory")


def refusal(*arguments, **options):
    import resource

    ran = run_fresh(
        "check",
        *arguments,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (10**9, 10**9)),
        **options,
    )
    assert (ran.status, ran.out) == (2, "")
    return ran.err


def sparse(name):
    with Path(name).open("wb") as file:
        file.truncate(2 * 10**9)
    return name


@pytest.mark.parametrize(("name", "limit"), [("huge.toml", 1), ("huge.csv", 50)])
def test_a_huge_file(axis, name, limit):
    assert f"{name}: is larger than the limit of {limit} MB" in refusal(sparse(name))


def test_a_huge_design_piped_in(axis):
    with Path(sparse("huge.toml")).open("rb") as file:
        assert "standard input: is larger than the limit of 1 MB" in refusal("-", stdin=file)


def test_a_small_workbook_that_unpacks_past_the_limit(axis):
    with (
        zipfile.ZipFile("axes.xlsx", "w", zipfile.ZIP_DEFLATED, compresslevel=1) as book,
        book.open("xl/worksheets/sheet1.xml", "w") as worksheet,
    ):
        for _ in range(151):
            worksheet.write(b" " * 10**6)
    assert "axes.xlsx: unpacks to more than the limit of 150 MB" in refusal("axes.xlsx")
