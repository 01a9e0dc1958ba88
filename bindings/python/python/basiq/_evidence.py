"""The answer to an attempt to prove, with its proofs or its model."""

from __future__ import annotations

import functools
import html
import re
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, NamedTuple, NoReturn

from ._drawing import Drawing, draw_proof
from ._errors import InputError, Status, from_native
from ._statistics import Statistics, statistics_of

if TYPE_CHECKING:
    from ._native import _Answer

_QUOTE_OR_MARK = re.compile(r"""'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"|[][(),]""")


class Step(NamedTuple):
    """One line of a proof. `rule` is `input` for a formula of the problem, and `parents` are names of earlier steps."""

    name: str
    role: str
    formula: str
    rule: str
    parents: tuple[str, ...]


@dataclass(frozen=True)
class Proof:
    """A derivation of a contradiction. In a notebook it draws itself."""

    text: str = field(repr=False)
    """In TSTP."""
    dot: str | None = field(repr=False)
    """As a Graphviz graph."""

    @functools.cached_property
    def steps(self) -> list[Step]:
        """The lines of the text, but for the declarations of types."""
        lines = [_arguments(line) for line in self.text.split("\n") if line and not line.startswith("%")]
        return [_step(*line[:4]) for line in lines if line[1] != "type"]

    def draw(self, most: int = 150) -> Drawing:
        """The last `most` steps, each with arcs from its parents."""
        return draw_proof(self.steps, most)

    def _repr_svg_(self) -> str:
        return self.draw().svg

    def __repr__(self) -> str:
        return f"<basiq.Proof of {len(self.steps)} steps>"

    def __str__(self) -> str:
        return self.text


def _arguments(term: str) -> list[str]:
    """What stands between the commas of the outermost brackets."""
    parts, depth, start = [], 0, 0
    for token in _QUOTE_OR_MARK.finditer(term):
        mark = token[0]
        if depth == 1 and mark in (",", ")", "]"):
            parts.append(term[start : token.start()].strip())
        depth += (mark in ("(", "[")) - (mark in (")", "]"))
        if depth == 1 and mark in (",", "(", "["):
            start = token.end()
    return [part for part in parts if part]


def _step(name: str, role: str, formula: str, source: str = "") -> Step:
    if source.startswith("inference("):
        rule, _, parents = _arguments(source)
        return Step(name, role, formula, rule.strip("'"), tuple(_arguments(parents)))
    return Step(name, role, formula, _arguments(source)[0] if source.startswith("introduced(") else "input", ())


@dataclass(frozen=True)
class Model:
    """A finite interpretation in which the axioms hold and any conjecture fails."""

    text: str
    """In TPTP syntax."""
    dot: str | None = field(repr=False)
    """As a Graphviz graph, for a knowledge base."""

    def __str__(self) -> str:
        return self.text


@dataclass(frozen=True)
class Answer:
    """What came of an attempt to prove. A limit is no exception here, but a status such as `Timeout`."""

    status: Status
    meaning: str = field(repr=False)
    """The status in one sentence."""
    engine: str | None
    """Which of the four engines decided."""
    remark: str | None
    """Why there is no answer, or why there is none of the evidence that was asked for."""
    proofs: list[Proof] = field(repr=False)
    """With `proof=True`: a refutation for each way in which the conjecture could fail."""
    model: Model | None = field(repr=False)
    """With `model=True`, if an engine found one."""
    witnesses: list[list[list[str]]] = field(repr=False)
    """For a TPTP `question`, values that make it true. Each witness lists tuples of which at least one is right."""
    statistics: Statistics = field(repr=False)

    @property
    def certificate(self) -> str:
        """The evidence between SZS lines, as `check` and `basiq check` read it."""
        blocks = [("CNFRefutation", proof.text) for proof in self.proofs]
        blocks += [("FiniteModel", self.model.text)] if self.model else []
        return "".join(f"% SZS output start {kind}\n{text}% SZS output end {kind}\n" for kind, text in blocks)

    def __bool__(self) -> NoReturn:
        # `if basiq.prove(...)` would hold for every status.
        raise TypeError("an answer is neither true nor false; look at its `status`, or call `basiq.entails`")

    def _repr_html_(self) -> str:
        engine = f"Decided by the {self.engine} engine." if self.engine else None
        words = " ".join(html.escape(part) for part in (self.meaning, engine, self.remark) if part)
        model = f"<pre>{html.escape(self.model.text)}</pre>" if self.model else ""
        return f"<p><b>{self.status}.</b> {words}</p>{''.join(it.draw().html for it in self.proofs)}{model}"


def answer_of(data: _Answer) -> Answer:
    """Raises if the input is at fault."""
    status, meaning, engine, remark, evidence, witnesses, statistics = data
    if not Status(status).is_decided:
        error = from_native(status, remark or meaning)
        if isinstance(error, InputError):
            raise error
        remark = remark and str(error)
    proofs = [Proof(text, dot) for kind, text, dot in evidence if kind == "CNFRefutation"]
    model = next((Model(text, dot) for kind, text, dot in evidence if kind == "FiniteModel"), None)
    return Answer(Status(status), meaning, engine, remark, proofs, model, witnesses, statistics_of(statistics))
