"""What a run did, as numbers, tables and a plot."""

from __future__ import annotations

import importlib
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, NamedTuple

from . import _native
from ._drawing import Drawing

if TYPE_CHECKING:
    import pandas


def needs(package: str) -> Any:
    """Imports a package that basiq does not install."""
    try:
        return importlib.import_module(package)
    except ModuleNotFoundError as error:
        error.add_note(f"This part of basiq needs it: pip install {package}")
        raise


class Sample(NamedTuple):
    """The size of a saturation at one moment."""

    seconds: float
    given: int
    generated: int
    active: int
    passive: int


@dataclass(frozen=True)
class Statistics:
    """What a run did. In a notebook it shows the growth of the search, if superposition ran."""

    counters: dict[str, int]
    """By dotted name, such as `generated.resolution`. On one thread they are the same in every run."""
    seconds: dict[str, float]
    """Wall time by phase (`phase.*`) and by redundancy criterion (`criterion.*`)."""
    growth: list[Sample] = field(repr=False)
    """The growth of the search over time."""
    auto: dict[str, str]
    """The values that superposition gave to the settings that were left open."""

    def table(self) -> pandas.DataFrame:
        """One row, with a column for each counter and each clock, named as in `Campaign.table`."""
        clocks = {f"seconds.{name}": seconds for name, seconds in self.seconds.items()}
        table: pandas.DataFrame = needs("pandas").DataFrame([{**self.counters, **clocks}])
        return table

    def growth_table(self) -> pandas.DataFrame:
        """A row for each sample of the growth."""
        table: pandas.DataFrame = needs("pandas").DataFrame(self.growth, columns=Sample._fields)
        return table

    def draw(self) -> Drawing:
        """The growth curves. Raises `ValueError` if there are no samples."""
        svg = self._repr_svg_()
        if svg is None:
            raise ValueError('there are no growth curves: they come from a search with engine="superposition"')
        return Drawing(svg)

    def _repr_svg_(self) -> str | None:
        return _native.growth_plot(self.growth)


def statistics_of(data: _native._Statistics) -> Statistics:
    counters, seconds, growth, auto = data
    return Statistics(counters, seconds, [Sample(*sample) for sample in growth], auto)
