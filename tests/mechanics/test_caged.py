"""Cages against THK's rating formulas, written out."""

import pytest
from pytest import approx

from guideway.mechanics.caged import Cage, CageFormula, cage_ratings, load_table, rate_cages
from guideway.mechanics.duty import Case, build_duty
from guideway.mechanics.loads import Force, gravity

VR = CageFormula(2, 1 / 36, 3 / 4, 2 ** (7 / 9), 10 / 3, 100)
VB = CageFormula(1, 0, 2 / 3, 2, 3, 50)
ROLLERS = Cage(15, 5, 363, 275)  # Seven carry a vertical load, 10 mm apart.
BALLS = Cage(8, 6, 27.5, 87.3)
C = (6 * 2 * 5) ** (1 / 36) * 7**0.75 * 363


def duty(force, at=(0, 0, 0), cases=()):
    return build_duty([], [Force("", force, at)], cases, gravity())


def test_ratings_from_the_element_count():
    assert cage_ratings(ROLLERS, VR) == approx((C, 7 * 275, 2 ** (7 / 9) * C, 14 * 275))
    assert cage_ratings(BALLS, VB) == approx((4 * 27.5, 8 * 87.3, 8 * 27.5, 16 * 87.3))


@pytest.mark.parametrize("force", [(0, 0, -100), (0, 0, 100), (0, 100, 0)])
def test_centered_and_side_loads(force):
    loads = duty(force, cases=[Case(fw=1.2)])
    rollers, balls = rate_cages(loads, ROLLERS, VR, 60, 0), rate_cages(loads, BALLS, VB, 60, 0)
    assert rollers.static_safety == approx(14 * 275 / 100)
    assert rollers.static_safety_with_fw == approx(14 * 275 / 120)
    assert rollers.life_km == approx(100 * (2 ** (7 / 9) * C / 120) ** (10 / 3))
    assert balls.static_safety == approx(16 * 87.3 / 100)
    assert balls.life_km == approx(50 * (8 * 27.5 / 120) ** 3)


def test_roll_is_a_couple_across_the_cages():
    loads = duty((0, 0, -100), (0, 45, 0))
    rating = rate_cages(loads, ROLLERS, VR, 60, 0)
    assert [cage.peak_load_N for cage in rating.blocks] == approx([25, 125])
    assert rating.static_safety == approx(7 * 275 / 125)
    assert [row.radial_N for row in load_table(loads, ROLLERS, VR, 60, 0)[:2]] == approx([-25, 125])


def end_element(force, lever, count, pitch):
    places = [(index - (count - 1) / 2) * pitch for index in range(count)]
    return force / count + force * lever * places[-1] / sum(x * x for x in places)


@pytest.mark.parametrize(("x", "stroke"), [(20, 0), (0, 40), (-20, 40)])
def test_pitch_and_yaw_are_judged_on_the_end_element(x, stroke):
    lever = abs(x) + stroke / 4
    down, side = duty((0, 0, -100), (x, 0, 0)), duty((0, 100, 0), (x, 0, 0))
    roller = end_element(50, lever, 7, 10)
    assert rate_cages(down, ROLLERS, VR, 60, stroke).static_safety == approx(275 / roller)
    life = 100 * (2 ** (7 / 9) * C / (14 * roller)) ** (10 / 3)
    assert rate_cages(down, ROLLERS, VR, 60, stroke).life_km == approx(life)
    assert rate_cages(side, ROLLERS, VR, 60, stroke).static_safety == approx(
        275 / end_element(100, lever, 14, 5)
    )
    assert rate_cages(down, BALLS, VB, 60, stroke).static_safety == approx(
        87.3 / end_element(50, lever, 8, 6)
    )


def test_each_case_has_its_own_fw_in_static_safety():
    forces = [Force("", (0, 0, -100), case="heavy"), Force("", (0, 0, -90), case="fast")]
    loads = build_duty([], forces, [Case("heavy", fw=1), Case("fast", fw=1.5)], gravity())
    assert rate_cages(loads, ROLLERS, VR, 60, 0).static_safety_with_fw == approx(14 * 275 / 135)


def test_what_cannot_be_rated_says_why():
    assert rate_cages(duty((0, 0, -1)), ROLLERS, VR, 0, 10).missing == ("rail_spacing",)
    assert rate_cages(duty((0, 0, -1)), ROLLERS._replace(elements=3), VR, 60, 10).missing == ("elements",)
