"""What holds for blocks holds for cages and wheels too."""

import random

import pytest
from pytest import approx

from guideway.mechanics.caged import Cage, CageFormula, rate_cages
from guideway.mechanics.duty import Case, build_duty
from guideway.mechanics.loads import Force, Mass, gravity
from guideway.mechanics.wheels import Wheel, rate_wheels

ROLLERS = CageFormula(2, 1 / 36, 3 / 4, 2 ** (7 / 9), 10 / 3, 100)
RATERS = {
    "cages": lambda duty: rate_cages(duty, Cage(14, 5, 639, 611), ROLLERS, 60, 50),
    "wheels": lambda duty: rate_wheels(duty, Wheel(100, 200, 70, 3), 25, 80, 0.7),
}
pytestmark = pytest.mark.parametrize("family", RATERS)


def rated(family, seed, mx=1, my=1, scale=1):
    draw = random.Random(seed)
    x, y, z, fx, fy, fz, dy, dz = (draw.uniform(-80, 80) for _ in range(8))
    at, force = (mx * x, my * y, z), (scale * mx * fx, scale * my * fy, scale * fz)
    loads = [Mass("", 2 * scale, at)], [Force("", force, at)]
    return RATERS[family](build_duty(*loads, [Case("", 100, 0.3, 4)], gravity(), 50, (my * dy, dz)))


@pytest.mark.parametrize(("mx", "my"), [(1, -1), (-1, 1)])
def test_a_mirrored_design_has_mirrored_loads(family, mx, my):
    for seed in range(30):
        plain = {(mx * b.x_mm, my * b.y_mm): b.mean_load_N for b in rated(family, seed).blocks}
        assert {(b.x_mm, b.y_mm): b.mean_load_N for b in rated(family, seed, mx, my).blocks} == approx(plain)


def test_more_load_gives_less_life(family):
    for seed in range(30):
        lives = [rated(family, seed, scale=scale).life_km for scale in (1, 1.01, 10)]
        assert lives[0] > lives[1] > lives[2]
