"""Limits with two ends or two inputs, of which the cases in `cases/` try only one."""

import pytest

from guideway.advisor.checking import check
from tests.helpers import design_of, statuses


@pytest.mark.parametrize(("degrees", "status"), [(120, "pass"), (120.5, "fail")])
def test_v_wheels_may_run_up_to_120_degrees(knowledge, degrees, status):
    design = design_of({"guide.part": "MVH25", "application.temperature": degrees})
    assert statuses(check(design, knowledge))["wheels.temperature"] == status


@pytest.mark.parametrize(("speeding_up", "braking"), [(151, 5), (5, 151)])
def test_the_harder_ramp_is_judged(knowledge, speeding_up, braking):
    motion = {"acceleration": speeding_up, "deceleration": braking}
    design = design_of({"guide.part": "MSA25S", "motion": motion})
    assert statuses(check(design, knowledge))["speed.acceleration"] == "warn"


def test_a_load_with_no_position_stands_off_away_from_the_base(knowledge):
    lift = {"guide.part": "MSA25S", "application.machine": "lift", "motion.acceleration": 0}
    design = design_of(lift, {"masses.0.mass": 100, "layout": {"block_spacing": 400, "drive": [0, 50]}})
    # The load stands 300 mm off, which is 250 mm beyond the drive. Two rails share the couple.
    block_load = 100 * 9.80665 * 250 / 400 / 2
    assert check(design, knowledge).value("standoff_static_safety") == pytest.approx(42_400 / block_load)
