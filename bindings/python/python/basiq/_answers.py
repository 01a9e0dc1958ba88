"""The results of a SPARQL query."""

from __future__ import annotations

import html
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import TYPE_CHECKING, TypeAlias

from ._errors import warn
from ._statistics import needs

if TYPE_CHECKING:
    import pandas

    from ._native import _Answers, _Cell

_XSD = "http://www.w3.org/2001/XMLSchema#"
_SHOWN_ROWS = 30


class Blank(str):
    """An anonymous individual, or a node that the query has made, by a label that holds within its answers."""

    __slots__ = ()

    def __repr__(self) -> str:
        return f"Blank({str(self)!r})"


class Literal(str):
    """The text of a value that is no number and no Boolean, with its `datatype` and its `language`."""

    datatype: str
    language: str | None

    def __new__(cls, text: str, datatype: str = _XSD + "string", language: str | None = None) -> Literal:
        literal = super().__new__(cls, text)
        literal.datatype, literal.language = datatype, language
        return literal

    def __repr__(self) -> str:
        return f"Literal({str(self)!r}, {self.datatype!r}, {self.language!r})"


Value: TypeAlias = str | int | float | bool | Decimal | Fraction | None


def _integer(text: str) -> int:
    # `int` refuses a text of more than a few thousand digits.
    return int(text) if len(text) < 1000 or not text.lstrip("+-").isdigit() else int(Decimal(text))


_VALUES: dict[str, Callable[[str], Value]] = {
    _XSD + "integer": _integer,
    _XSD + "decimal": Decimal,
    _XSD + "double": float,
    _XSD + "float": float,
    _XSD + "boolean": {"true": True, "1": True, "false": False, "0": False}.__getitem__,
    "http://www.w3.org/2002/07/owl#rational": Fraction,
}


def _value(cell: _Cell) -> Value:
    if not isinstance(cell, tuple):
        return cell
    text, datatype, language = cell
    if datatype is None:
        return Blank(text)
    try:
        return _VALUES[datatype](text)
    except (KeyError, ValueError, ArithmeticError):
        # The value of an annotation is as it was written, and may be ill-formed.
        return Literal(text, datatype, language)


@dataclass(frozen=True)
class Answers:
    """The rows that a query gives. It is true if there is one, so for `ASK` it is the answer.

    A name is a `str`, a number or a Boolean is Python's own, any other value is a `Literal`, and a variable that is not
    bound has `None`. `CONSTRUCT` has the variables `subject`, `predicate` and `object`.
    """

    variables: list[str]
    rows: list[tuple[Value, ...]]

    def __len__(self) -> int:
        return len(self.rows)

    def __iter__(self) -> Iterator[tuple[Value, ...]]:
        return iter(self.rows)

    def __getitem__(self, row: int) -> tuple[Value, ...]:
        return self.rows[row]

    def column(self, variable: str) -> list[Value]:
        """The values of one variable, which is named without its `?`."""
        if variable not in self.variables:
            raise KeyError(f"there is no variable `{variable}`; there are {', '.join(self.variables)}")
        place = self.variables.index(variable)
        return [row[place] for row in self.rows]

    def table(self) -> pandas.DataFrame:
        """The rows, with a column for each variable."""
        table: pandas.DataFrame = needs("pandas").DataFrame(self.rows, columns=self.variables)
        return table

    def _repr_html_(self) -> str:
        def line(tag: str, cells: list[str] | tuple[Value, ...]) -> str:
            texts = ("" if cell is None else html.escape(str(cell)) for cell in cells)
            return "<tr>" + "".join(f"<{tag}>{text}</{tag}>" for text in texts) + "</tr>"

        if not self.variables:
            return f"<p>{bool(self)}</p>"
        rows = "".join(line("td", row) for row in self.rows[:_SHOWN_ROWS])
        count = f"The first {_SHOWN_ROWS} of {len(self)}" if len(self) > _SHOWN_ROWS else f"Answers: {len(self)}"
        return f"<table>{line('th', self.variables)}{rows}</table><p>{count}</p>"


def answers_of(data: _Answers) -> Answers:
    variables, rows, warnings = data
    warn([text for _, _, text in warnings])
    return Answers(variables, [tuple(map(_value, row)) for row in rows])
