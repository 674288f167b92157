"""Rail length, joints and friction, against figures worked out by hand."""

import pytest
from pytest import approx

from guideway.advisor.checking import check
from tests.helpers import design_of

# MSA25S is 81.6 mm long. Its rail has holes every 60 mm, ends of 20 mm, and pieces of up to 4,000 mm.
AXIS = {"guide.part": "MSA25S2UUFC", "layout.block_spacing": 200, "masses.0": {"mass": 400, "at": [0, 0, 0]}}


def test_the_blocks_run_on_the_stroke_the_spacing_and_one_block(knowledge):
    design = design_of(AXIS, {"guide.part": "MSA35LA2UU", "motion.stroke": 1500, "layout.block_spacing": 650})
    assert check(design, knowledge).value("travel_length") == approx(1500 + 650 + 136.6)


@pytest.mark.parametrize(
    ("stroke", "length", "pieces"),
    [(900, 1240, 1), (948.4, 1240, 1), (948.5, 1300, 1), (3708.4, 4000, 1), (3709, 4060, 2), (9000, 9340, 3)],
)
def test_the_shortest_rail_on_the_pitch_with_5_mm_to_spare_at_each_end(knowledge, stroke, length, pieces):
    checked = check(design_of(AXIS, {"motion.stroke": stroke}), knowledge)
    assert (checked.value("rail_length"), checked.value("rail_pieces")) == (length, pieces)


def test_friction_counts_the_load_the_preloads_and_the_seals(knowledge):
    # FC preloads up to 2 % of C = 28.1 kN, and UU seals drag 4 N a block.
    checked = check(design_of(AXIS, {"motion.acceleration": 0}), knowledge)
    assert checked.value("friction") == approx(0.003 * (400 * 9.80665 + 4 * 0.02 * 28100) + 4 * 4)
