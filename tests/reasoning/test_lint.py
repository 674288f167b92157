import pytest

from guideway.reasoning.lint import lint
from tests.reasoning.books import entry, load

FACTS = """[facts]
x = { type = "number", label = "x", source = "user" }
y = { type = "number", label = "y", source = "user" }
tags = { type = "list", label = "tags", source = "user" }
kind = { type = "choice", label = "kind", values = ["a", "b", "c"], source = "user" }
out = { type = "choice", label = "out", values = ["p", "q", "r"] }
orphan = { type = "flag", label = "orphan" }
"""


@pytest.fixture
def problems(tmp_path):
    def find(*entries):
        (tmp_path / "rules.toml").write_text("\n".join((FACTS, *entries)))
        return "\n".join(f"{problem.id} {problem.message}" for problem in lint(load(tmp_path)))

    return find


def rule(name, condition, value, priority=0):
    return entry(
        "rule", name, f'when = ["{condition}"]', f'conclude.out = "{value}"', f"priority = {priority}"
    )


@pytest.mark.parametrize(
    ("one", "other", "together"),
    [
        ("x <= 5", "x >= 5", True),
        ("x < 5", "x >= 5", False),
        ("1 < x < 2", "x > 1.999", True),
        ("-1 > x", "x in [-1, 0]", False),
        ("kind > 'a'", "kind not in ['b', 'c']", False),
        ("kind == 'a' or x > 1", "kind == 'b'", True),
        ("not known(x)", "x > 1", False),
        ("tags has 'm'", "tags has 'n'", True),
        ("tags has 'm'", "'m' not in tags", False),
        ("x * 2 < y", "y <= x * 2", False),
        ("x * 2 <= y", "y <= x * 2", True),
    ],
)
def test_rules_conflict_only_if_they_can_fire_together(problems, one, other, together):
    assert ("two conflicts with one" in problems(rule("one", one, "p"), rule("two", other, "q"))) == together


def test_priority_or_agreement_settles_a_conflict(problems):
    assert problems(rule("one", "x > 1", "p", 1), rule("two", "y > 1", "q")) == ""
    assert problems(rule("one", "x > 1", "p"), rule("two", "y > 1", "p")) == ""
    assert (
        problems(
            rule("one", "x > 1", "p"), rule("two", "y > 1", "q"), rule("both", "x > 1 and y > 1", "r", 1)
        )
        == ""
    )


def test_rules_that_never_fire(problems):
    assert problems(rule("one", "x > 5 and x < 3", "p")).startswith("one can never fire")
    assert problems(rule("one", "orphan", "p")).startswith("one reads 'orphan'")
    unreachable = entry("advice", "two", "when = [\"out == 'q'\"]")
    assert problems(rule("one", "x > 1", "p"), unreachable).startswith("two can never fire")


def test_shadowing(problems):
    above = rule("one", "x > 1", "p", 2), rule("two", "x <= 1", "q", 1)
    assert problems(*above, rule("three", "x > 0", "r")).endswith("overruled by one, two.")
    # It still fires where x is unknown.
    assert problems(*above, rule("three", "y > 0", "r")) == ""


@pytest.mark.parametrize(("required", "can_fail"), [("x > 3", False), ("x > 6", True), ("y == y", False)])
def test_checks_that_cannot_fail(problems, required, can_fail):
    check = entry("check", "one", 'when = ["x > 5"]', f'require = ["{required}"]', 'otherwise = "fail"')
    assert problems(check).startswith("one cannot fail") != can_fail
