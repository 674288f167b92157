import pytest

from guideway.advisor.checking import check
from guideway.advisor.headroom import headroom
from guideway.advisor.selection import Selection
from tests.helpers import design_of

AXIS = {
    "masses.0": {"mass": 200, "at": [40, -60, 150]},
    "motion.stroke": 600,
    "motion.speed": 0.5,
    "motion.acceleration": 5,
    "requirements.life": "20000 km",
}
LIGHT = {"masses.0": {"mass": 2, "at": [4, -6, 15]}, "motion.stroke": 40, "requirements.life": "500 km"}
DESIGNS = {
    "profile rail": (AXIS, {"guide.part": "MSA20S2SSF0"}),
    "assumed life": (AXIS, {"guide.part": "MSA20S2SSF0", "requirements.life": None}),
    "own ratings": (AXIS, {"guide.ratings": {"element": "ball", "C": 20_000, "C0": 30_000}}),
    "cross roller": (AXIS, LIGHT, {"guide.part": "VR3-100x14Z"}),
    "wheels": (AXIS, LIGHT, {"guide.part": "MVH25", "guide.lubricant": "grease"}),
}
KEYS = {
    "total_mass": ("masses.0.mass", ""),
    "top_speed": ("motion.speed", ""),
    "top_acceleration": ("motion.acceleration", ""),
    "reach_x": ("masses.0.at.x", ""),
    "reach_y": ("masses.0.at.y", "-"),
    "reach_z": ("masses.0.at.z", ""),
}
# With no inertia, four blocks of C0 = 10 kN and a least static safety of 2 carry 20 kN.
PLAIN = {
    "guide.ratings": {"element": "ball", "C": 1e6, "C0": 10_000},
    "masses.0": {"mass": 100, "at": [0, 0, 0]},
    "motion.acceleration": 0,
    "layout.block_spacing": 200,
    "layout.rail_spacing": 100,
    "application.shock": "light",
    "requirements.life": "1 km",
}


def rooms(knowledge, *settings):
    return {room.fact.name: room for room in headroom(check(design_of(*settings), knowledge)).rooms}


@pytest.mark.parametrize("units", ["metric", "us"])
@pytest.mark.parametrize("name", DESIGNS)
def test_each_figure_holds_as_it_is_shown_and_the_next_does_not(knowledge, name, units):
    assessment = check(design_of(*DESIGNS[name]), knowledge, units)
    known = {(one.rule, one.status) for one in assessment.checks}
    found = headroom(assessment).rooms
    assert [room.fact.name for room in found] == list(KEYS)
    assert any(room.failure for room in found)

    def objections(room, figure):
        key, sign = KEYS[room.fact.name]
        typed = sign + assessment.word(room.fact, figure).replace(",", "")
        checks = check(design_of(*DESIGNS[name], {key: typed}), knowledge).checks
        return {one.rule: one.status for one in checks if (one.rule, one.status) not in known}

    for room in found:
        assert "fail" not in objections(room, room.failure.holds if room.failure else room.searched).values()
        if room.failure:
            assert objections(room, room.failure.trips)[room.failure.finding.rule] == "fail"
            assert room.failure.holds < room.failure.trips < 1.011 * room.failure.holds
        if room.warning:
            assert not {"warn", "fail"} & set(objections(room, room.warning.holds).values())
            assert objections(room, room.warning.trips)[room.warning.finding.rule] == "warn"


def test_the_mass_limit_agrees_with_a_hand_calculation(knowledge):
    room = rooms(knowledge, PLAIN)["total_mass"]
    # 20 kN is 2,039 kg. The target of 3 is missed above 1,359.6 kg.
    assert (room.failure.holds, room.failure.finding.rule) == (2030, "static.minimum")
    assert (room.warning.holds, room.warning.finding.rule) == (1350, "static.target")


def test_the_overhang_limit_agrees_with_a_hand_calculation(knowledge):
    # 980.7 N * (1/4 + y / 200 mm) is 5 kN at y = 969.7 mm.
    assert rooms(knowledge, PLAIN)["reach_y"].failure.holds == 969


@pytest.mark.parametrize("side", [1, -1])
def test_a_centered_mass_is_moved_to_the_worse_side(knowledge, side):
    # 2 kN at the rail puts 1 kN on each of its blocks, which leaves 4 kN: y = 765.8 mm.
    force = {"forces.0": {"force": [0, 0, -2000], "at": [0, 50 * side, 0]}}
    assert rooms(knowledge, PLAIN, force)["reach_y"].failure.holds == 765


def test_several_masses_grow_together(knowledge):
    room = rooms(knowledge, PLAIN, {"masses.1": {"mass": 300}})["total_mass"]
    assert (room.now, room.failure.holds) == (400, 2030)


def test_a_search_that_finds_no_limit_says_how_far_it_went(knowledge):
    room = rooms(knowledge, PLAIN, {"masses.0.mass": 1})["total_mass"]
    assert (room.failure, room.searched) == (None, 100)


def test_a_failing_design_has_no_headroom(knowledge):
    found = headroom(check(design_of(PLAIN, {"masses.0.mass": 2040}), knowledge))
    assert found.rooms == ()
    assert "already fails" in found.obstacle


def test_without_loads_headroom_is_not_known(knowledge):
    found = headroom(check(design_of({"guide.part": "MSA25S"}), knowledge))
    assert found.rooms == ()
    assert "no mass" in found.obstacle


def test_a_selected_part_starts_from_the_assumed_mass(knowledge):
    best = Selection(design_of({"application.machine": "router"}), knowledge).best
    room = headroom(best).rooms[0]
    assert room.now == best.value("mass") < room.failure.holds


def test_a_selected_part_keeps_the_options_chosen_for_it(knowledge):
    hot = {"application.temperature": 95, "masses.0.mass": 2, "requirements.families": ["profile-rail"]}
    best = Selection(design_of(hot), knowledge).best
    assert "ME" in best.value("options")
    assert headroom(best).rooms
