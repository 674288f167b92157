"""Values that differ between rows, stored and computed once for each distinct value.

A fact over all rows is a plain value where they agree, and else a Column. Columns that split the rows
in the same way share a Partition, so the work of lining two of them up is done once.
"""

from collections.abc import Callable, Sequence
from functools import cached_property, lru_cache
from itertools import count, repeat
from operator import itemgetter
from typing import Any

from guideway.reasoning.model import Value

_REMEMBERED = 4096


class Partition:
    """Rows sorted into two or more classes, which are numbered in order of appearance."""

    def __init__(self, classes: tuple[int, ...]) -> None:
        self.classes = classes

    @cached_property
    def members(self) -> list[list[int]]:
        members: list[list[int]] = [[] for _ in range(max(self.classes) + 1)]
        for row, number in enumerate(self.classes):
            members[number].append(row)
        return members


class Column:
    __slots__ = ("partition", "values")

    def __init__(self, partition: Partition, values: Sequence[Value]) -> None:
        self.partition = partition
        self.values = values


_partition = lru_cache(_REMEMBERED)(Partition)


def _number(values: Sequence[Any]) -> tuple[list[Any], tuple[int, ...]]:
    """The distinct values, and the place of each value among them."""
    places = dict(zip(dict.fromkeys(values), count()))
    return list(places), tuple(map(places.__getitem__, values))


@lru_cache(_REMEMBERED)
def _merge(partition: Partition, places: tuple[int, ...]) -> Partition:
    return _partition(itemgetter(*partition.classes)(places))


@lru_cache(_REMEMBERED)
def _join(partitions: tuple[Partition, ...]) -> tuple[Partition, dict[Partition, Callable[[Any], Any]]]:
    """The partition that refines all of these, and for each a function that spreads its values over it."""
    combinations, classes = _number(list(zip(*(partition.classes for partition in partitions), strict=True)))
    spreaders = (itemgetter(*places) for places in zip(*combinations, strict=True))
    return _partition(classes), dict(zip(partitions, spreaders, strict=True))


def from_cells(cells: Sequence[Value]) -> Value:
    distinct, classes = _number(cells)
    if len(distinct) > 1:
        return Column(_partition(classes), distinct)
    return distinct[0] if distinct else None


def cell(value: Value, row: int) -> Value:
    return value.values[value.partition.classes[row]] if type(value) is Column else value


def cells(value: Value, rows: int) -> Sequence[Value]:
    if type(value) is Column:
        return list(map(value.values.__getitem__, value.partition.classes))
    return [value] * rows


def anywhere(value: Value, wanted: Value) -> bool:
    """Whether any row holds None, True or False."""
    return any(each is wanted for each in value.values) if type(value) is Column else value is wanted


def apply(function: Callable[..., Value], arguments: Sequence[Value]) -> Value:
    """The function's result for all rows, called once for each distinct set of arguments."""
    if Column not in map(type, arguments):
        return function(*arguments)
    partitions = tuple({each.partition: None for each in arguments if type(each) is Column})
    if len(partitions) == 1:
        partition = partitions[0]
        spread = [each.values if type(each) is Column else repeat(each) for each in arguments]
    else:
        partition, spreaders = _join(partitions)
        spread = [
            spreaders[each.partition](each.values) if type(each) is Column else repeat(each)
            for each in arguments
        ]
    results = list(map(function, *spread))
    if results.count(results[0]) == len(results):
        return results[0]
    distinct, places = _number(results)
    return Column(partition if len(distinct) == len(results) else _merge(partition, places), distinct)
