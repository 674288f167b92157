"""From a design's masses, forces and motion to a duty."""

from typing import NamedTuple

from guideway.advisor.calculations.declare import Facts, calculation
from guideway.design import model
from guideway.design.units import parse_life
from guideway.mechanics.duty import Case, build_duty
from guideway.mechanics.loads import Force, Mass, gravity
from guideway.mechanics.motion import cycle_seconds

ORIGIN = (0.0, 0.0, 0.0)


class Loads(NamedTuple):
    masses: tuple[Mass, ...]
    forces: tuple[Force, ...]


@calculation("loads.gather", "loads", "total_mass", "reach_x", "reach_y", "reach_z")
def gather(
    masses: tuple[model.Mass, ...] | None,
    forces: tuple[model.Force, ...] | None,
    mass: float | None,
    typical_height: float,
    process_force: str | None,
    typical_force: float | None,
) -> Facts:
    typical_place = (0.0, 0.0, typical_height)
    weights = [
        Mass(name, kg, one.at or ORIGIN, one.during or "always", one.case)
        for one, name, kg in _weighed(masses, mass)
        if kg is not None
    ]
    if mass is not None and not masses:
        weights = [Mass("typical mass", mass, typical_place, "always", None)]
    pushes = [
        Force(
            one.name or (f"force {number}" if len(forces or ()) > 1 else "force"),
            one.force,
            one.at or ORIGIN,
            one.during or "always",
            one.case,
            bool(one.reverses),
        )
        for number, one in enumerate(forces or (), start=1)
        if one.force is not None
    ]
    if not weights and not pushes:
        return None
    if process_force == "typical" and typical_force and not pushes:
        force = (typical_force, typical_force, typical_force)
        pushes = [Force("typical process force", force, typical_place, "always", None, True)]
    # Masses of different cases are never aboard together.
    aboard = [
        [one for one in weights if one.case in (None, case)]
        for case in {None, *(one.case for one in weights)}
    ]
    reach_x, reach_y, reach_z = (max(_reach(group, axis) for group in aboard) for axis in range(3))
    return {
        "loads": Loads(tuple(weights), tuple(pushes)),
        "total_mass": max(sum(one.kg for one in group) for group in aboard),
        "reach_x": reach_x,
        "reach_y": reach_y,
        "reach_z": reach_z,
    }


def _weighed(
    masses: tuple[model.Mass, ...] | None, first_kg: float | None
) -> list[tuple[model.Mass, str, float | None]]:
    """Each entry with its name and kilograms. Those of the first are a fact, which a rule may assume."""
    return [
        (one, one.name or f"mass {number}", first_kg if number == 1 else one.mass)
        for number, one in enumerate(masses or (), start=1)
    ]


def _reach(masses: list[Mass], axis: int) -> float:
    """How far the common center of gravity can be from the origin along one axis."""
    total = sum(one.kg for one in masses)
    if not total:
        return 0.0
    ranges = [(one.kg / total, at if isinstance(at := one.at[axis], tuple) else (at, at)) for one in masses]
    return max(abs(sum(weight * ends[end] for weight, ends in ranges)) for end in (0, 1))


@calculation("loads.unsized", "unsized_loads")
def unsized(
    masses: tuple[model.Mass, ...] | None, forces: tuple[model.Force, ...] | None, mass: float | None
) -> Facts:
    """The entries that `gather` must leave out."""
    names = [name for _, name, kg in _weighed(masses, mass) if kg is None]
    names += [
        one.name or f"force {number}" for number, one in enumerate(forces or (), start=1) if not one.force
    ]
    return {"unsized_loads": tuple(names)}


@calculation("loads.motion", "motion_cases", "top_speed", "top_acceleration")
def motion(
    cases: tuple[model.Case, ...] | None,
    case_factors: tuple[float, ...] | None,
    speed: float | None,
    acceleration: float | None,
    deceleration: float | None,
    fw: float | None,
) -> Facts:
    factors = case_factors or (fw or 1.0,)
    moves = tuple(
        Case(
            case.name or "",
            _own(case.share, 100.0),
            _own(case.speed, speed),
            _own(case.acceleration, acceleration),
            deceleration if case.deceleration is None else case.deceleration,
            factor,
        )
        for case, factor in zip(cases or (model.Case(),), factors, strict=True)
    )
    return {
        "motion_cases": moves,
        "top_speed": max(case.speed for case in moves),
        "top_acceleration": max(max(case.ramps[1:]) for case in moves),
    }


def _own(value: float | None, shared: float | None) -> float:
    return (shared or 0.0) if value is None else value


@calculation("loads.cycle", "cycle_seconds")
def cycle(motion_cases: tuple[Case, ...], stroke: float | None) -> Facts:
    moving = [case for case in motion_cases if case.share > 0]
    if stroke is None or not moving:
        return None
    seconds = sum(case.share * cycle_seconds(stroke, *case.ramps) for case in moving)
    return {"cycle_seconds": seconds / sum(case.share for case in moving)}


@calculation("loads.duty", "duty", "drive_force")
def duty(
    loads: Loads | None,
    motion_cases: tuple[Case, ...],
    mounting: str,
    side_tilt: float | None,
    forward_tilt: float | None,
    duty_stroke: float | None,
    drive_line: tuple[float, float] | None,
    twin_drive: bool | None,
    emergency_deceleration: float | None,
) -> Facts:
    if loads is None:
        return None
    built = build_duty(
        *loads,
        motion_cases,
        gravity(mounting, side_tilt or 0.0, forward_tilt or 0.0),
        duty_stroke,
        drive_line or (0.0, 0.0),
        bool(twin_drive),
        emergency_deceleration,
    )
    return {"duty": built, "drive_force": built.peak_drive_force}


@calculation("life.requirement", "required_amount", "required_unit")
def life_requirement(required_life: str | None) -> Facts:
    if required_life is None:
        return None
    amount, unit = parse_life(required_life)
    return {"required_amount": amount, "required_unit": unit}


CALCULATIONS = (gather, unsized, motion, cycle, duty, life_requirement)
