"""What a dynamic rating means for each kind of rolling element."""

from functools import cache
from typing import NamedTuple

from guideway.catalog.model import Value
from guideway.support.files import read_toml
from guideway.support.shipped import CATALOGS


class Element(NamedTuple):
    exponent: float
    basis_km: int


@cache
def elements() -> dict[Value, Element]:
    return {
        name: Element(one["exponent"][0] / one["exponent"][1], one["basis_km"])
        for name, one in read_toml(CATALOGS / "elements.toml").items()
    }
