"""V wheels against MISUMI's printed examples. Those are for one pair, so a carriage takes twice the load."""

from pytest import approx

from guideway.mechanics.duty import build_duty
from guideway.mechanics.loads import Force, Mass, gravity
from guideway.mechanics.wheels import Wheel, load_table, rate_wheels

MVH34_LUBRICATED = Wheel(800, 1400, 100, 3)


def duty(force, at=(0, 0, 0)):
    return build_duty([], [Force("", force, at)], [], gravity())


def wheels(force, at, across):
    """Thrusts and radial loads: rear then front wheel at -y, and the same at +y."""
    rows = load_table(duty(force, at), MVH34_LUBRICATED, across, 200)[:4]
    return [row.radial_N for row in rows], [row.lateral_N for row in rows]


def test_worked_example():
    rating = rate_wheels(duty((0, 400, -400)), MVH34_LUBRICATED, 44, 100, 0.7)
    assert rating.load_factor == approx(0.268, abs=5e-4)
    assert rating.life_km == approx(3642, abs=0.5)
    assert rating.static_safety is None


def test_load_between_the_wheels():
    assert wheels((0, 0, -1000), (0, -10, 0), 100) == (approx([300, 300, 200, 200]), [0, 0, 0, 0])


def test_load_outside_the_wheels():
    assert wheels((0, 0, -1000), (0, 80, 0), 40) == (approx([-750, -750, 1250, 1250]), [0, 0, 0, 0])


def test_side_load_above_the_track():
    thrust, radial = wheels((0, 1000, 0), (0, 0, 60), 100)
    assert thrust == approx([-300, -300, 300, 300])
    assert radial == approx([800, 800, 300, 300])


def test_the_pairs_share_by_statics():
    assert wheels((0, 0, -1000), (50, 0, 0), 44)[0] == approx([125, 375, 125, 375])
    # Beyond the front pair, the rear pair is pushed the other way.
    assert wheels((0, 100, 0), (300, 0, 0), 44)[1] == approx([0, 200, 100, 0])


def test_an_emergency_stop_raises_the_load_factor_but_costs_no_life():
    loads = build_duty([Mass("", 40, (0, 0, 50))], [], [], (0, 0, -10), emergency_deceleration=20)
    rating = rate_wheels(loads, MVH34_LUBRICATED, 44, 100, 0.5)
    assert rating.load_factor == approx((100 + 800 * 50 / 200) / 800)
    assert rating.running_load_factor == approx(1 / 8)
    assert rating.life_km == approx(100 * 8**3 * 0.5)


def test_pairs_at_one_point_cannot_be_rated():
    assert rate_wheels(duty((0, 0, -1)), MVH34_LUBRICATED, 44, 0, 1).missing == ("block_spacing",)
