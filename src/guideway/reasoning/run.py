"""One run of the rules over one or many rows. Nothing is computed until it is asked for."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence

from guideway.reasoning.columns import Column, apply, cell, cells
from guideway.reasoning.combining import UNKNOWN_TERM, decisive
from guideway.reasoning.model import Entry, Fact, Firing, Outcome, Trace, Value
from guideway.reasoning.plan import Key, Plan, Source, State, fact_of
from guideway.reasoning.templates import check_template, pieces

VIOLATED = ("fail", "warn", "info")


class Run:
    def __init__(
        self, plan: Plan, given: Mapping[str, Value], columns: Mapping[str, Sequence[Value]], rows: int
    ) -> None:
        for name, column in columns.items():
            if len(column) != rows:
                raise ValueError(f"The column '{name}' has {len(column)} values for {rows} rows.")
        self.rows = rows
        self._plan = plan
        self._single_rows: dict[int, Run] = {}
        if rows == 1:
            given = {**given, **{name: one[0] for name, one in columns.items() if one[0] is not None}}
            columns = {}
        self._state = State(plan.steps, dict(given), dict(columns))

    def value(self, fact: str, row: int = 0) -> Value:
        value = self._state[fact]
        return cell(value, row) if type(value) is Column else value

    def column(self, fact: str) -> Sequence[Value]:
        return cells(self._state[fact], self.rows)

    def applies(self, entry_id: str, row: int = 0) -> bool | None:
        """Whether the entry's `when` holds."""
        gate = self._plan.program.gate_of.get(self._plan.entries[entry_id].id)
        applies: bool | None = cell(self._state[gate], row) if gate else True
        return applies

    def evaluate(self, expression_text: str, row: int = 0) -> Value:
        return cell(self._state[self._expression(expression_text)], row)

    def statuses(self, check_id: str) -> Sequence[str | None]:
        return cells(self._state[f"status:{check_id}"], self.rows)

    def outcomes(self, row: int = 0) -> list[Outcome]:
        outcomes, state = [], self._state
        for check, key in self._plan.checks:
            status = state[key]
            if status and (type(status) is not Column or (status := cell(status, row))):
                missing = self._missing(check, row) if status == "unchecked" else ()
                outcomes.append(Outcome(check, status, missing))
        return outcomes

    def flagged(self) -> list[list[Entry]]:
        """For each row, the checks that it violates."""
        flagged: list[list[Entry]] = [[] for _ in range(self.rows)]
        for check, key in self._plan.checks:
            status = self._state[key]
            if type(status) is Column:
                for value, rows in zip(status.values, status.partition.members, strict=True):
                    if value in VIOLATED:
                        for row in rows:
                            flagged[row].append(check)
            elif status in VIOLATED:
                for checks in flagged:
                    checks.append(check)
        return flagged

    def advice(self, row: int = 0) -> list[Entry]:
        state = self._alone(row)._state
        return [entry for entry, gate in self._plan.advice if not gate or state[gate]]

    def ranks(self) -> list[tuple[float, ...]]:
        """For each row, the value of each preference; 0 where it is unknown or does not apply."""
        ranks = []
        for preference in self._plan.kinds["preference"]:
            gate = self._plan.program.gate_of.get(preference.id)
            applies = self._state[gate] if gate else True
            by = self._state[self._expression(preference.by)] if applies else None
            ranks.append(cells(apply(lambda on, value: (on and value) or 0, (applies, by)), self.rows))
        return list(zip(*ranks, strict=True)) if ranks else [()] * self.rows

    def assumptions(self, row: int = 0) -> list[tuple[Fact, Value, Entry]]:
        """Every default that supplies a value, in the order in which the facts are declared."""
        run = self._alone(row)
        return [
            (fact, run.value(fact.name), next(run._fired(fact.name, 0, defaults=True))[0].entry)
            for fact, key in self._plan.assumable
            if run._state[key]
        ]

    def trace(self, fact: str, row: int = 0) -> Trace:
        """How the fact got its value. Defaults appear only where one was used."""
        declared, value = self._plan.facts[fact], self.value(fact, row)
        if self.value(f"given:{fact}", row):
            origin = "given"
        else:
            origin = "assumed" if self.value(f"assumed:{fact}", row) else "concluded"
        fired = list(self._fired(fact, row, defaults=False))
        defaults = list(self._fired(fact, row, defaults=True)) if origin == "assumed" else []
        bounds, values = [source.bound for source, _ in fired], [each for _, each in fired]
        marks = decisive(declared, bounds, values, defaults[0][1] if defaults else None)
        marks += [place == 0 for place in range(len(defaults))]
        firings = [
            Firing(
                entry,
                None if each is UNKNOWN_TERM else each,
                bound,
                mark and origin != "given",
                {name: self.value(name, row) for name in entry.reads},
            )
            for ((entry, bound, _), each), mark in zip(fired + defaults, marks, strict=True)
        ]
        return Trace(declared, value, "unknown" if value is None else origin, firings)

    def render(self, template: str, row: int, show: Callable[[Fact, Value, str], str]) -> str:
        placeholders, rest = pieces(template)
        facts, text = self._plan.facts, ""
        for before, name, spec in placeholders:
            if name not in facts:
                check_template(template, facts)
            text += before + show(facts[name], self.value(name, row), spec)
        return text + rest

    def changed(self, given_updates: Mapping[str, Value]) -> "Run":
        """A run with these values given for all rows; None takes one away."""
        old = self._state
        names = [
            name
            for name, value in given_updates.items()
            if name in old.columns or old.given.get(name) != value
        ]
        columns = {name: column for name, column in old.columns.items() if name not in given_updates}
        run = Run(self._plan, {**old.given, **given_updates}, columns, self.rows)
        stale, watches = self._plan.downstream(names), self._plan.steps.watches
        # Copied first, since another thread may be adding results.
        run._state.update({key: value for key, value in old.copy().items() if stale.isdisjoint(watches[key])})
        return run

    def subset(self, rows: Iterable[int]) -> "Run":
        """A run of these rows, numbered from 0 in the order given."""
        old, chosen = self._state, list(rows)
        columns = {name: [column[row] for row in chosen] for name, column in old.columns.items()}
        run = Run(self._plan, old.given, columns, len(chosen))
        for key, value in old.copy().items():
            if type(value) is not Column or len(chosen) == 1:
                run._state[key] = cell(value, chosen[0]) if chosen else value
        return run

    def _alone(self, row: int) -> "Run":
        """For what is asked of few rows, and would be wasted on the rest."""
        if self.rows == 1:
            return self
        if row not in self._single_rows:
            self._single_rows[row] = self.subset([row])
        return self._single_rows[row]

    def _expression(self, text: str) -> Key:
        return self._plan.program.texts.get(text, f"expression:{text or ' '}")

    def _fired(self, fact: str, row: int, *, defaults: bool) -> Iterator[tuple[Source, Value]]:
        sources = (self._plan.defaults if defaults else self._plan.conclusions).get(fact, ())
        terms = self._plan.steps.terms(fact, defaults=defaults)
        for source, (gate, conclude) in zip(sources, terms, strict=True):
            fires = self._state[gate] if gate else True
            if cell(fires, row) and (value := cell(conclude(self._state, fires), row)) is not None:
                yield source, value

    def _missing(self, check: Entry, row: int) -> tuple[str, ...]:
        """The unknown facts in the conditions that could not be decided."""
        program = self._plan.program
        missing: dict[str, None] = {}
        for text in (*check.when, *check.require):
            function = program.texts[text]
            if cell(self._state[function], row) is None:
                for key in program.functions[function][0]:
                    if self.value(key, row) is None:
                        missing[fact_of(key)] = None
        return tuple(missing)
