import random

import pytest
from pytest import approx

from guideway.mechanics.rails import friction_force, needed_length, piece_count, rail_for, split_rail


@pytest.mark.parametrize(("needed", "length"), [(2441, 2520), (2520, 2520), (2520.1, 2600), (0, 120)])
def test_shortest_rail_on_the_pitch(needed, length):
    assert rail_for(needed, 80, 20) == (length, 20, 20)


def test_rounding_error_adds_no_hole():
    assert rail_for(52.5 * 3 + 45 + 1e-12, 52.5, 22.5)[0] == 202.5


def test_needed_length():
    assert needed_length(1500, 2, 650, 136.6) == approx(2286.6)


def test_a_long_rail_is_split_evenly():
    assert split_rail(4000, 60, 20, 20, 4000) == (4000,)
    assert split_rail(6040, 60, 20, 20, 4000) == (3050, 2990)


def test_pieces_fit_and_joints_lie_midway_between_holes():
    draw = random.Random(1)
    for _ in range(300):
        pitch, maximum = draw.choice([15, 52.5, 60, 80]), draw.choice([600, 1000, 4000])
        first, last = draw.randint(5, 14), draw.randint(5, 50)
        length = first + last + pitch * draw.randint(1, 400)
        pieces = split_rail(length, pitch, first, last, maximum)
        assert sum(pieces) == approx(length)
        assert min(pieces) > 0 and max(pieces) <= maximum
        assert all((sum(pieces[:joint]) - first) % pitch == pitch / 2 for joint in range(1, len(pieces)))
        assert len(pieces) <= length // (maximum - pitch) + 1


def test_absurd_rails_are_counted_but_not_listed():
    assert piece_count(1e12, 50, 25, 25, 1000) == 10**9
    with pytest.raises(ValueError, match="pieces"):
        split_rail(1e12, 50, 25, 25, 1000)
    with pytest.raises(ValueError, match="too short"):
        piece_count(1000, 50, 25, 25, 30)


def test_friction():
    assert friction_force(10_000, 0.003, 5, 4) == approx(50)
