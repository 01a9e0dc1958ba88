"""The axioms behind a consequence."""

from __future__ import annotations

import html
from dataclasses import dataclass
from typing import TYPE_CHECKING

from ._errors import Place, place_of

if TYPE_CHECKING:
    from ._native import _Explanation, _Quote


@dataclass(frozen=True)
class Axiom:
    """One of the user's axioms."""

    text: str
    """As it was written. One that was spread over RDF triples is given in functional syntax."""
    sentence: str
    """In Manchester syntax with labels. For a `dl` statement this is `text` again."""
    place: Place | None

    def __str__(self) -> str:
        return f"{self.place.file}:{self.place.line}: {self.sentence}" if self.place else self.sentence


@dataclass(frozen=True)
class Explanation:
    """The reasons for one consequence. It is true if the consequence follows."""

    justifications: list[list[Axiom]]
    """Each is enough for the consequence and no part of it is. Its axioms are in the order of the argument."""
    doubt: str | None
    """What kept the search from being exact, if anything did. Then there may be smaller justifications, or more."""

    def __bool__(self) -> bool:
        return bool(self.justifications)

    def __str__(self) -> str:
        parts = ["\n".join(map(str, axioms)) or "It holds with no axiom." for axioms in self.justifications]
        doubt = [f"There may be smaller justifications, or more: {self.doubt}"] if self.doubt else []
        return "\n\n".join(parts + doubt) or "It does not follow."

    def _repr_html_(self) -> str:
        return f"<pre>{html.escape(str(self))}</pre>"


@dataclass(frozen=True)
class Defect:
    """An unsatisfiable class."""

    name: str
    causes: list[str]
    """The unsatisfiable classes that already account for this one. A root cause has none."""
    explanation: Explanation


def axiom_of(data: _Quote) -> Axiom:
    text, sentence, place = data
    return Axiom(text, sentence, place_of(place))


def explanation_of(data: _Explanation) -> Explanation:
    justifications, doubt = data
    return Explanation([[axiom_of(quote) for quote in axioms] for axioms in justifications], doubt)
