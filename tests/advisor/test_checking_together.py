"""Designs that share one run, as the rows of a sheet do, must come out as each does alone."""

import random

import pytest

from guideway import api
from tests.helpers import check_cases, design_of

SOUND = {"guide.part": "MSA25E", "masses.0.mass": 100, "motion.stroke": 500}


def designs(*settings):
    return [api.Design(design_of(SOUND, one)) for one in settings]


@pytest.mark.parametrize("units", ["metric", "us"])
def test_both_cases_of_every_check_give_what_they_give_alone(units):
    cases = [
        api.Design(design_of(case.get("design", {}), case[side]))
        for case in check_cases().values()
        for side in ("trips", "holds")
    ]
    # Remedies are slow, so each system of units takes half of the cases.
    random.Random(1).shuffle(cases)
    cases = cases[units == "us" :: 2]
    together = api.check_rows(cases, None, units)
    for design, result in zip(cases, together, strict=True):
        assert result.to_data() == api.check(design, units=units, remedies="first").to_data(), design


def test_an_unknown_part_leaves_the_other_rows_in_their_places():
    results = api.check_rows(designs({}, {"guide.part": "MSA26E"}, {"guide.part": "MSB20S"}), None, "metric")
    assert [one and one.model for one in results] == ["MSA25E", None, "MSB20S"]


def test_a_duty_that_cannot_be_built_sends_every_row_back_to_be_checked_alone():
    everywhere = {"mass": 1, "at": [[-1, 1], [-1, 1], [0, 1]]}
    assert api.check_rows(designs({}, {"masses": [everywhere] * 4}), None, "metric") == [None, None]


def test_no_rows():
    assert api.check_rows([], None, "metric") == []
