"""Checking or selecting for many designs, a few at a time, so that memory stays flat."""

import json
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

import click

from guideway import api
from guideway.cli import output
from guideway.cli.faults import complain
from guideway.cli.options import Options
from guideway.cli.sources import design_from, is_sheet
from guideway.design.sheets import Sheet, check_output, read_sheet, write_sheet
from guideway.report.page import Paragraph
from guideway.report.sheets import RESULT_COLUMNS, Summary, summary_page, summed_up, unreadable
from guideway.support.errors import InputError

Outcome = api.CheckResult | api.SelectResult | InputError

# With fewer designs, the work is over before a bar could be read.
_LONG_CHECK, _LONG_SELECTION = 200, 20
_ROWS_IN_A_RUN = 500


class Job(NamedTuple):
    """A design, or why there is none. `row` is None unless it comes from a sheet."""

    source: str
    row: int | None
    name: str | None
    design: api.Design | InputError

    @property
    def place(self) -> str:
        """What an error lacks: one about a design file names it already."""
        return f"{self.source}: row {self.row}" if self.row else ""


def run_batch(sources: Sequence[str], options: Options, target: Path | None, top: int | None = None) -> int:
    """Select the `top` parts for each design or, without `top`, check each. Returns the worst status."""
    knowledge = options.knowledge
    if target:
        _check_target(target, sources, knowledge)
    sheet = _read(sources[0]) if len(sources) == 1 else None
    jobs = _rows(sheet) if sheet else [job for source in sources for job in _jobs(source, options)]
    if top and any(isinstance(job.design, api.Design) and api.names_a_part(job.design) for job in jobs):
        complain("select ignores the parts that the sheet names. To check them, use guideway check.")
    summaries: list[Summary] = []
    errors = []
    shown = _with_progress(jobs, _LONG_SELECTION if top else _LONG_CHECK, options.as_json)
    for job, outcome in zip(shown, _outcomes(jobs, options, top), strict=True):
        if options.as_json:
            output.write((",\n" if summaries else "[\n") + _json(job, outcome), end="")
        summaries.append(_summary(job, outcome, with_cells=target is not None))
        if isinstance(outcome, InputError):
            errors.append(str(outcome))
    if options.as_json:
        output.write("\n]")
    if sheet and target:
        write_sheet(target, sheet, RESULT_COLUMNS, (one.cells for one in summaries))
    if not options.as_json:
        saved = Paragraph(f"The results are in {target}." if target else "")
        output.show([*summary_page(summaries, selected=bool(top)), saved])
    for message in errors:
        complain(message)
    return max(options.status(one.verdict) for one in summaries)


def _check_target(target: Path, sources: Sequence[str], knowledge: api.Knowledge) -> None:
    if len(sources) > 1 or not is_sheet(sources[0]):
        raise InputError("-o", "saves the results of one sheet. For a design file, use report or --json.")
    check_output(target, Path(sources[0]))
    api.refuse_to_replace(target, None, knowledge)
    if not target.parent.is_dir():
        raise InputError(str(target), "cannot be written: there is no such folder.")


def _read(source: str) -> Sheet:
    sheet = read_sheet(source)
    for note in sheet.notes:
        complain(f"{source}: {note}")
    return sheet


def _rows(sheet: Sheet) -> list[Job]:
    source = str(sheet.path)
    return [
        Job(
            source, row.number, row.name, api.Design(row.design) if row.design else _placed(row.error, source)
        )
        for row in sheet.rows
    ]


def _placed(error: InputError | None, source: str) -> InputError:
    assert error is not None
    return error.within(source)


def _jobs(source: str, options: Options) -> list[Job]:
    """One of several sources: if it cannot be read, the others are still checked."""
    try:
        if is_sheet(source):
            return _rows(_read(source))
        design = design_from(source, options)
    except InputError as error:
        return [Job(source, None, source, InputError(error.place, error.cause))]
    return [Job(source, None, design.name, design)]


def _outcomes(jobs: list[Job], options: Options, top: int | None) -> Iterator[Outcome]:
    for start in range(0, len(jobs), _ROWS_IN_A_RUN):
        some = [_with_settings(job, options) for job in jobs[start : start + _ROWS_IN_A_RUN]]
        rows = {
            place: job.design
            for place, job in enumerate(some)
            if job.row and not top and isinstance(job.design, api.Design)
        }
        results = api.check_rows(list(rows.values()), options.knowledge, options.units)
        checked = dict(zip(rows, results, strict=True))
        for place, job in enumerate(some):
            yield checked.get(place) or _outcome(job, options, top)


def _with_settings(job: Job, options: Options) -> Job:
    """A sheet's row with what --set gives. A design file has it already."""
    if not job.row or isinstance(job.design, InputError):
        return job
    try:
        return job._replace(design=options.applied_to(job.design))
    except InputError as error:
        return job._replace(design=error.within(job.place))


def _outcome(job: Job, options: Options, top: int | None) -> Outcome:
    if isinstance(job.design, InputError):
        return job.design
    knowledge, units = options.knowledge, options.units
    try:
        if top:
            return api.select(job.design, knowledge=knowledge, units=units, top=top)
        return api.check(job.design, knowledge=knowledge, units=units, remedies="first" if job.row else "all")
    except InputError as error:
        return error.within(job.place)


def _json(job: Job, outcome: Outcome) -> str:
    data = (
        {"verdict": "error", "message": str(outcome)}
        if isinstance(outcome, InputError)
        else outcome.to_data()
    )
    return json.dumps({"name": job.name, "row": job.row} | data, allow_nan=False)


def _summary(job: Job, outcome: Outcome, with_cells: bool) -> Summary:
    name = job.name or (f"row {job.row}" if job.row else job.source)
    if isinstance(outcome, InputError):
        return unreadable(name, str(outcome))
    if isinstance(outcome, api.SelectResult):
        verdict = outcome.best.verdict if outcome.best else "fail"
        return summed_up(name, api.assessment_of(outcome), verdict, "", with_cells)
    failures = [one for one in outcome.findings if one.status == "fail"] if outcome.verdict == "fail" else []
    remedy = " ".join(dict.fromkeys(one.remedies[0].text for one in failures if one.remedies))
    return summed_up(name, api.assessment_of(outcome), outcome.verdict, remedy, with_cells)


def _with_progress(jobs: list[Job], long: int, streaming: bool) -> Iterator[Job]:
    hidden = len(jobs) < long or not sys.stderr.isatty() or (streaming and sys.stdout.isatty())
    steps = max(1, len(jobs) // 200)
    with click.progressbar(
        jobs, file=sys.stderr, hidden=hidden, show_pos=True, update_min_steps=steps
    ) as bar:
        yield from bar
