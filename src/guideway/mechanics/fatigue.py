"""From the load on one support in every state to its peak, its mean and its life."""

import math
from collections.abc import Iterable, Sequence
from operator import mul
from typing import NamedTuple

from guideway.mechanics.duty import Duty

# The force on a Hertz contact goes with this power of its deflection.
CONTACT_EXPONENT = 1.5


class Wear(NamedTuple):
    """One support over a duty. The means are of the runs that wear it most; `*_at` index the states."""

    peak: float
    peak_at: int
    mean: float
    mean_with_fw: float
    most_worn_at: int


def worst_runs(duty: Duty, damage: list[float]) -> tuple[float, Sequence[slice]]:
    """The most damage that any one choice of range ends and signs does, and its run in each case."""
    if duty.plain_runs:
        return sum(damage), duty.plain_runs
    most, worst = -1.0, []
    for cases in duty.runs:
        total, chosen = 0.0, []
        for runs in cases:
            sums = [sum(damage[run]) for run in runs]
            largest = max(sums)
            total += largest
            chosen.append(runs[sums.index(largest)])
        if total > most:
            most, worst = total, chosen
    return most, worst


def wear(duty: Duty, loads: list[float], exponent: float) -> Wear:
    peak = max(loads)
    if peak in (0, math.inf):
        return Wear(peak, loads.index(peak), peak, peak, loads.index(peak))
    # Powers of loads relative to the peak cannot overflow.
    powers = [(load / peak) ** exponent for load in loads]
    damage = list(map(mul, powers, duty.damage_weights(exponent)))
    total, runs = worst_runs(duty, damage)
    if len(duty.cases) == 1:
        plain, run = total, runs[0]
    else:
        plain = sum(sum(map(mul, powers[run], duty.shares[run])) for run in runs)
        run = max(runs, key=lambda run: sum(damage[run]))
    phases = damage[run]
    return Wear(
        peak,
        loads.index(peak),
        peak * plain ** (1 / exponent),
        peak * total ** (1 / exponent) * duty.largest_fw,
        run.start + phases.index(max(phases)),
    )


def felt_loads(duty: Duty, loads: list[float], preload: float, effect: float) -> list[float]:
    """What the elements feel in each state: fw times the load, raised by the preload until it lifts off."""
    return _with_preload(map(mul, loads, duty.fws), preload, effect)


def _with_preload(loads: Iterable[float], preload: float, effect: float) -> list[float]:
    lift_off = effect * preload
    # The curve ends a little above the lift-off load. Hold that value, or more load would count as less.
    at_lift_off = preload * 2**CONTACT_EXPONENT
    return [
        preload * (1 + load / lift_off) ** CONTACT_EXPONENT if load < lift_off else max(load, at_lift_off)
        for load in loads
    ]


def mean_with_preload(
    duty: Duty, loads: list[float], exponent: float, preload: float, effect: float
) -> float:
    # Ranges and reversing forces repeat few loads over many states, so each is worked out once.
    with_fw = list(map(mul, loads, duty.fws))
    distinct = dict.fromkeys(with_fw)
    felt = _with_preload(distinct, preload, effect)
    peak = max(felt)
    if peak == math.inf:
        return peak
    powers = {load: (own / peak) ** exponent for load, own in zip(distinct, felt, strict=True)}
    damage = list(map(mul, duty.shares, map(powers.__getitem__, with_fw)))
    return peak * math.pow(worst_runs(duty, damage)[0], 1 / exponent)


def safety(rating: float, load: float) -> float:
    return rating / load if load > 0 else math.inf


def life_km(rating: float, load: float, exponent: float, basis_km: float) -> float:
    try:
        return basis_km * math.pow(safety(rating, load), exponent)
    except OverflowError:
        return math.inf
