import math
import random

import pytest

from guideway.support.errors import InputError
from tests.reasoning.books import load

GIVEN = {"mass": 8, "limit": math.inf, "fragile": True, "box": "carton", "stocked": ("cage", "bag")}


@pytest.fixture(scope="module")
def run():
    return load().run(GIVEN)


# `urgent`, `distance` and `carrier` are unknown.
@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("urgent and false", False),
        ("urgent and TRUE", None),
        ("urgent or fragile", True),
        ("urgent or false", None),
        ("not urgent", None),
        ("1 < mass <= 8", True),
        ("9 < mass < distance", False),
        ("1 < mass < distance", None),
        ("box < 'cage'", True),
        ("box >= packed", False),
        ("box in ['bag', 'carton']", True),
        ("mass not in [7, 8.0]", False),
        ("carrier in ['has']", None),
        ("stocked has 'bag' and not stocked has box", True),
        ("'is #1 true' == text('is #', 1.0, ' ', fragile)", True),
        ("7 / 2 + 7 // 2 + 7 % 2 - 2 ** 3 * -1", 15.5),
        ("mass / 0", None),
        ("first(mass % 0, distance, 4)", 4),
        ("1e300 * 1e300", None),
        ("9 ** 9 ** 9 ** 9", None),
        ("(-mass) ** 0.5", None),
        ("sqrt(-mass)", None),
        ("limit * 2", math.inf),
        ("limit - limit", None),
        ("mass / limit", 0),
        ("floor(limit) > 1e300", True),
        ("1 if fragile else distance", 1),
        ("1 if urgent else 1", None),
        ("known(distance)", False),
        ("given(mass) and assumed(mode) and not given(mode) and not assumed(box)", True),
        ("min(mass, 3) + max(mass, 3) + abs(-2) + floor(1.9) + ceil(1.1) + sqrt(9)", 19),
        ("max(mass, distance)", None),
        ("max(box, 'cage')", "cage"),
        ("round(2.46, 1) + round(2.6)", 5.5),
        ("round(mass, -1e99)", None),
        ("count(stocked)", 2),
        ("interpolate(mass, [0, 4, 12], [9, 1, 3])", 2),
        ("interpolate(-1, [0, 4], [9, 1]) + interpolate(limit, [0, 4], [9, 1])", 10),
        ("lowest(stocked, box)", "cage"),
        ("lowest(stocked, 'box')", "cage"),
        ("lowest(stocked, 'bag')", "bag"),
        ("highest(stocked, box)", "bag"),
        ("highest(['crate'], box)", None),
        ("common(stocked, ['bag', 'crate'])", ("bag",)),
        ("text(box, mass / 2, '-', 2.5)", "carton4-2.5"),
        ("text(box, carrier)", None),
    ],
)
def test_value(run, text, expected):
    value = run.evaluate(text)
    assert value == expected
    assert isinstance(value, bool) == isinstance(expected, bool)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("mas > 1", "Did you mean 'mass'"),
        ("box == 'cartn'", "Did you mean 'carton'"),
        ("box in ['bag', 'crat']", "Did you mean 'crate'"),
        ("stocked has 'bagg'", "Did you mean 'bag'"),
        ("sqr(mass)", "Did you mean 'sqrt'"),
        ("mass = 1", "'=='"),
        ("mass is 1", "not an operator"),
        ("mass > 1 # and false", "comment"),
        ("fragile == 1", "a flag cannot be compared with a number"),
        ("mass and fragile", "a number stands where a flag"),
        ("carrier < 'b'", "only numbers and choices"),
        ("box < mode", "different scales"),
        ("route == route", "an object"),
        ("abs(1, 2)", "takes 1 argument"),
        ("interpolate(mass, [2, 1], [1, 2])", "must rise"),
        ("interpolate(mass, [1, 2], [1])", "same length"),
        ("mass.real", "not part of"),
        ("row.rate", "not part of"),
        ("[x for x in stocked]", "not part of"),
        ("open('x')", "unknown function"),
        ("-" * 100 + "1", "nested deeper"),
        ("(" * 500 + "1" + ")" * 500, "cannot be read"),
        ("1+" * 2000 + "1", "longer than"),
        ("9" * 400, "too large"),
    ],
    ids=lambda text: text[:30],
)
def test_refusal(run, text, cause):
    with pytest.raises(InputError) as caught:
        run.evaluate(text)
    assert cause in caught.value.cause


LEAVES = (
    "mass limit distance fragile urgent box mode stocked carrier route 0 2 -1 0.5 1e299 1e999 'bag' [] true"
)
SIGNS = "+ - * / ** % // < >= == != and or in has"
CALLS = "known given first min max abs round floor ceil sqrt count interpolate lowest highest common text"
NOISE = [*"()[]{},.:'\"\\#=\0\n é", "lambda", "not", "if", "is not"]


def random_expression(rng, depth):
    if depth == 0 or rng.random() < 0.2:
        return rng.choice(LEAVES.split())
    parts = [random_expression(rng, depth - 1) for _ in range(3)]
    some = ", ".join(parts[: rng.randint(1, 3)])
    operation = f"({parts[0]} {rng.choice(SIGNS.split())} {parts[1]})"
    call = f"{rng.choice(CALLS.split())}({some})"
    return rng.choice([operation, operation, call, call, f"[{some}]", "({} if {} else {})".format(*parts)])


def test_any_text_gives_a_value_or_a_refusal(run):
    rng, accepted = random.Random(1), 0
    for _ in range(3000):
        text = random_expression(rng, rng.randint(1, 3))
        if rng.random() < 0.2:
            place = rng.randrange(len(text))
            text = text[:place] + rng.choice(NOISE) + text[place + 1 :]
        try:
            value = run.evaluate(text)
        except InputError:
            continue
        accepted += 1
        assert value == value, text
    assert accepted > 500


def test_text_that_keeps_growing_becomes_unknown():
    assert load().run({"carrier": "x" * 5000}).evaluate("text(carrier, carrier)") == "x" * 10_000
    assert load().run({"carrier": "x" * 5001}).evaluate("text(carrier, carrier)") is None
