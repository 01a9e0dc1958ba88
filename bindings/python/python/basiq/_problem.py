"""Problems, and what they are read from."""

from __future__ import annotations

import os
from collections.abc import Iterable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Literal, NoReturn, TextIO, TypeAlias, Unpack

from . import _native
from ._errors import Diagnostic, InputError, Place, diagnostics, warn
from ._options import Allowance, Limits, Reading, check_names, several

if TYPE_CHECKING:
    import rdflib

Document: TypeAlias = "str | os.PathLike[str] | Text | TextIO | rdflib.Graph"
Source: TypeAlias = "Problem | Document | Iterable[Problem | Document]"
"""A `Problem`, the path of a file, a `Text`, an open file or an rdflib graph, or a list of them."""


@dataclass(frozen=True)
class Text:
    """The content of a file, in any input format, for wherever a path is taken. `name` is what messages call it."""

    text: str
    name: str = "text"


class Problem:
    """Axioms, and perhaps conjectures. `load` and `parse` make one, and no question changes it."""

    def __init__(self, native: _native.Problem) -> None:
        if not isinstance(native, _native.Problem):
            raise TypeError("`basiq.load` and `basiq.parse` make a problem")
        self._native = native

    @property
    def classes(self) -> list[str]:
        """The names of the classes: full IRIs, or `dl` names."""
        return self._native.classes()

    @property
    def individuals(self) -> list[str]:
        """The names of the individuals."""
        return self._native.individuals()

    @property
    def has_conjecture(self) -> bool:
        """Whether there is a conjecture."""
        return self._native.has_conjecture()

    @property
    def warnings(self) -> list[Diagnostic]:
        """The slips in the input that change no answer."""
        return diagnostics(self._native.warnings())

    @property
    def unsupported(self) -> list[Diagnostic]:
        """What was left out of the input. Only answers that are certain without it are given."""
        return diagnostics(self._native.unsupported())

    def label(self, name: str) -> str:
        """What to call an entity before people: its `rdfs:label`, or else the last part of its IRI."""
        return self._native.label(name)

    def to_text(
        self,
        syntax: Literal["functional", "manchester", "turtle", "rdfxml", "owlxml"] = "functional",
        **limits: Unpack[Limits],
    ) -> str:
        """The axioms as an ontology, with their annotations and prefixes. Imports stay imports."""
        check_names(limits, Limits)
        return self._native.to_text(syntax, Allowance(limits))

    def __repr__(self) -> str:
        return f"<basiq.Problem with {len(self.classes)} classes and {len(self.individuals)} individuals>"

    def __reduce__(self) -> NoReturn:
        raise TypeError("a problem cannot be pickled; pass its path or its `Text` to the other process")


def load(*sources: Source, conjectures: Source = (), **options: Unpack[Reading]) -> Problem:
    """Reads files, texts and rdflib graphs as one problem. The content tells the format.

    A string is a path. The first source may be a `Problem` to add to, which stays as it is. Every axiom of
    `conjectures` becomes a conjecture. A mistake raises `InputError`, and a slip gives an `InputWarning`.
    """
    check_names(options, Reading)
    flat = [one for source in sources for one in several(source)]
    return Problem(read(flat, options, Allowance(options), conjectures=conjectures))


def parse(text: str, name: str = "text", **options: Unpack[Reading]) -> Problem:
    """Reads a text, as `load` reads a file."""
    return load(Text(text, name), **options)


def read(
    source: Source,
    options: Reading,
    allowance: Allowance,
    *,
    conjectures: Source = (),
    question: str | None = None,
    annotations: bool = True,
) -> _native.Problem:
    """The problem of a call. It is the one in `source` itself if there is nothing to add to that."""
    sources = several(source)
    first: Problem | None = sources.pop(0) if sources and isinstance(sources[0], Problem) else None
    base = first._native if first else None
    reading = {
        "axioms": [_document(one) for one in sources],
        "conjectures": [_document(one) for one in several(conjectures)],
        "question": None if question is None else checked_text(question, "question"),
        "catalogs": [os.fspath(path) for path in several(options.get("catalogs", ()))],
        "ignore_missing_imports": options.get("ignore_missing_imports"),
        "ignore_unsupported": options.get("ignore_unsupported"),
    }
    if base and all(value in (None, []) for value in reading.values()):
        return base
    problem = _native.load({**reading, "base": base, "annotations": annotations}, allowance)
    warn_of_news(problem, base)
    return problem


def warn_of_news(problem: _native.Problem, base: _native.Problem | None) -> None:
    """Warns of what `problem` has to remark beyond `base`."""
    old = {*base.warnings(), *base.unsupported()} if base else set()
    warn([it[2] for it in problem.warnings() if it not in old], "; `Problem.warnings` has them all")
    left_out = [f"left out as unsupported: {it[2]}" for it in problem.unsupported() if it not in old]
    warn(left_out, "; `Problem.unsupported` has them all")


def _document(source: Any) -> tuple[str, str] | str:
    if isinstance(source, Text):
        return checked_text(source.name, "name"), checked_text(source.text, source.name)
    if isinstance(source, str | os.PathLike):
        path = os.fsdecode(source)
        if ("\n" in path or "(" in path or not path) and not os.path.lexists(path):
            raise InputError(f"there is no file {path[:60]!r}; for the text of a problem, use `basiq.Text`")
        return path
    if hasattr(source, "triples") and hasattr(source, "namespaces"):
        return "graph", turtle(source)
    if hasattr(source, "read"):
        name = str(getattr(source, "name", "text"))
        return _document(Text(source.read(), name))
    if isinstance(source, Problem):
        raise TypeError("only the first source can be a `Problem`")
    raise TypeError(f"a source is a path, a `basiq.Text`, an open file or an rdflib graph, not {type(source).__name__}")


def checked_text(text: object, name: str) -> str:
    if not isinstance(text, str):
        raise TypeError(f"`{name}` has to be a string, not {type(text).__name__}")
    try:
        if not text.isascii():
            text.encode()
    except UnicodeEncodeError as error:
        place = Place(name, text.count("\n", 0, error.start) + 1, error.start - text.rfind("\n", 0, error.start))
        cause = "this is half of a surrogate pair, and no character"
        raise InputError(f"{place}: {cause}", cause=cause, place=place) from None
    return text


def turtle(graph: rdflib.Graph) -> str:
    """The graph with its prefixes, and a triple on each line: rdflib's own Turtle is slow, and recurses."""
    import rdflib

    prefixes = "".join(f"@prefix {prefix}: {rdflib.URIRef(iri).n3()} .\n" for prefix, iri in graph.namespaces())
    if isinstance(graph, rdflib.ConjunctiveGraph):
        union = rdflib.Graph()
        for subject, predicate, value, _ in graph.quads():
            union.add((subject, predicate, value))
        graph = union
    # The order of a graph's triples differs from one process to the next.
    return prefixes + "\n".join(sorted(graph.serialize(format="nt").split("\n"))) + "\n"
