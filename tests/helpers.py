"""Building designs for tests, and the cases that trip each check."""

import tomllib
from pathlib import Path

from guideway.design.files import load_design
from guideway.design.model import Design
from guideway.design.settings import apply_settings
from guideway.support.shipped import PACKAGE


def design_of(*settings):
    """A design from tables of dotted keys, as --set takes them. Later tables win."""
    design = Design()
    for one in settings:
        design = apply_settings(design, one)
    return design


def check_cases():
    """By check id: a `design`, the change that `trips` the check, and one that just `holds`."""
    cases = {}
    for path in sorted((Path(__file__).parent / "rules" / "cases").glob("*.toml")):
        cases |= tomllib.loads(path.read_text(encoding="utf-8"))
    return cases


def example(name):
    return load_design(PACKAGE / "examples" / f"{name}.toml")


def statuses(assessment):
    return {finding.rule: finding.status for finding in assessment.findings}


def naming(candidate):
    """The candidate's design, naming the part as select wrote it."""
    options = list(candidate.value("options")) or None
    return apply_settings(candidate.design, {"guide.part": candidate.order_code, "guide.options": options})
