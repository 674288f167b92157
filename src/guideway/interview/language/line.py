"""A line while it is being read: its items, its setting, and what has been made of it so far."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field

from guideway.interview.language.items import Item
from guideway.interview.language.understanding import Ambiguity, Change, Heard


@dataclass
class Line:
    text: str
    items: list[Item]
    expecting: str
    known: Mapping[str, object]
    us_units: bool
    facts: dict[str, Heard] = field(default_factory=dict)
    denied: list[Heard] = field(default_factory=list)
    changes: list[Change] = field(default_factory=list)
    ambiguities: list[Ambiguity] = field(default_factory=list)
    problems: list[str] = field(default_factory=list)
    adds_load: bool = False

    def words(self, first: int, last: int) -> str:
        """The text from one item to another, as typed."""
        first, last = max(first, 0), min(last, len(self.items) - 1)
        return " ".join(self.text[self.items[first].start : self.items[last].end].split())

    def value(self, key: str) -> object:
        """What this line says of a key, or else what was known before."""
        return self.facts[key].value if key in self.facts else self.known.get(key)

    def hear(self, *facts: Heard) -> None:
        self.facts.update((fact.key, fact) for fact in facts)

    def ask(self, words: str, readings: Iterable[Sequence[Heard]]) -> None:
        distinct = {tuple((fact.key, fact.value) for fact in reading): tuple(reading) for reading in readings}
        if distinct:
            self.ambiguities.append(Ambiguity(words, tuple(distinct.values())))

    def corrects(self, earlier: int, later: int) -> bool:
        """Whether the writer takes something back between two items."""
        return any(item.has("correction") for item in self.items[earlier + 1 : later])
