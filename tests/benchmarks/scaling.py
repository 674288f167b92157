"""Long sheets, and ten times the rows, the parts and the rules. Each is a whole fresh process."""

import random
from functools import partial

from tests.benchmarks.measuring import (
    LARGEST_EXAMPLE,
    Cost,
    Line,
    figure,
    guideway,
    interleaved,
    ratio,
)

MODELS = ("MSA25S", "MSA30E", "MSA35LA", "MSB25S", "SME30EA")
RULES_IN_A_FILE = 500


def rows(quick, folder):
    count = 100 if quick else 1000
    sheets = [_sheet(folder, size) for size in (count, 10 * count)]
    for form, options in (("a table", ()), ("JSON", ("--json",))):
        # With --strict, a row that does not pass outright fails the run.
        jobs = [partial(guideway, "check", sheet, "--strict", *options) for sheet in sheets]
        small, large = (Cost(*one) for one in interleaved(1 if quick else 3, *jobs))
        if not quick:
            work, each = f"{10 * count:,} rows as {form}", f"{large.seconds * 100 / count:.1f} ms a row"
            yield Line(f"{work}, time", each, large.seconds, " s", at_most=30)
            yield Line(f"{work}, memory", "peak", large.megabytes, " MB", at_most=500)
        yield from _growth(f"{10 * count:,} rows against {count:,}, as {form}", small, large)


def parts(quick, folder):
    count = 100 if quick else 500
    catalogs = [_catalog(folder, size) for size in (count, 10 * count)]
    jobs = [partial(guideway, "select", LARGEST_EXAMPLE, "--catalog", one) for one in catalogs]
    yield from _growth(f"{10 * count:,} own parts against {count:,}", *interleaved(1 if quick else 3, *jobs))


def rules(quick, folder):
    count = 100 if quick else 1000
    houses = [_house(folder, size) for size in (count, 10 * count)]
    jobs = [partial(guideway, "select", LARGEST_EXAMPLE, "--rules", one) for one in houses]
    work = f"{10 * count:,} house rules against {count:,}"
    yield from _growth(f"{work}, first run", *interleaved(1, *jobs))
    yield from _growth(f"{work}, cached", *interleaved(1 if quick else 3, *jobs))


def _growth(work, small, large):
    small, large = Cost(*small), Cost(*large)
    yield ratio(f"{work}, time", large.seconds, small.seconds, at_most=11)
    measured = f"{figure(large.megabytes)} MB against {figure(small.megabytes)} MB"
    yield Line(f"{work}, memory", measured, large.megabytes / small.megabytes, "×", at_most=11)


def _sheet(folder, count):
    chance = random.Random(count)
    between = chance.randint
    lines = ["name,part,rail_spacing,block_spacing,mass,x,y,z,stroke,speed,acceleration"]
    lines += [
        f"axis {number},{chance.choice(MODELS)},{between(250, 500)},{between(250, 500)},"
        f"{20 + 25 * number / count:.4f} kg,{between(0, 50)},{between(0, 50)},{between(0, 150)},"
        f"{between(400, 1000)},{between(20, 90) / 100},2"
        for number in range(count)
    ]
    return _saved(folder / f"axes-{count}.csv", lines)


def _catalog(folder, count):
    """Invented blocks, no two with the same ratings."""
    lines = ["model,series,size,element,C (kN),C0 (kN),roll (Nm),pitch (Nm),yaw (Nm),height,width,length"]
    for number in range(count):
        size = (15, 20, 25, 30, 35, 45, 55)[number % 7]
        C = size**2 / 25 * (1 + number / count / 2)
        moment = C * size * 0.6
        lines.append(
            f"ZQ{size}N{number},ZQ,{size},ball,{C:.4f},{1.5 * C:.4f},{1.2 * moment:.2f},{moment:.2f},"
            f"{moment:.2f},{size + 15},{2 * size},{3 * size + 10}"
        )
    return _saved(folder / f"blocks-{count}.csv", lines)


def _house(folder, count):
    """Checks and bounds by turns, each with thresholds of its own, on the design and on the part."""
    house = folder / f"house-{count}"
    house.mkdir()
    entries = []
    for number in range(count):
        step = number / count
        kind, effect = (
            ("check", f'title = "Reserve"\nrequire = ["static_safety > {1 + step}"]\notherwise = "warn"'),
            ("rule", f"at_least = {{ static_safety_min = {1 + step} }}"),
        )[number % 2]
        entries.append(
            f'[[{kind}]]\nid = "house.n{number}"\nbecause = "Standard {number} asks for it."\n'
            f'when = ["stroke > {100 + 1000 * step}", "C_N > {1000 + 90000 * step}"]\n{effect}'
        )
    for start in range(0, count, RULES_IN_A_FILE):
        _saved(house / f"from-{start}.toml", entries[start : start + RULES_IN_A_FILE])
    return house


def _saved(path, lines):
    path.write_text("\n".join(lines) + "\n", encoding="utf-8")
    return path
