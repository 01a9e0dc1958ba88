"""A knowledge base that stays open."""

from __future__ import annotations

import threading
from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING, Any, NoReturn, TypeVar, Unpack, cast

from . import _native
from ._answers import Answers, answers_of
from ._errors import InputError, warn
from ._explanation import Axiom, Explanation, axiom_of, explanation_of
from ._hierarchy import Hierarchy, Property, hierarchy_of
from ._native import AxiomId
from ._options import Allowance, Limits, Options, check_names, reasoner, several, whole
from ._problem import Problem, Source, checked_text, read, turtle, warn_of_news
from ._statistics import Statistics, statistics_of

if TYPE_CHECKING:
    import rdflib

_Result = TypeVar("_Result")


class Workspace:
    """A knowledge base that stays open: the engines keep what they have compiled and learnt between questions.

    Axioms and class expressions are text in `dl`, Manchester or functional syntax, in which an entity goes by its IRI,
    a prefixed name or its label. Names in results are full IRIs, or `dl` names; lists of them are sorted, and leave out
    top and bottom. Conjectures in the source are ignored.

    The limits among the options hold for each call, which can also have its own. A call that is stopped raises, and
    leaves the workspace fit for the next. Threads may share a workspace, and take turns.

    >>> pets = Workspace()
    >>> added = pets.add("Cat => Mammal")
    >>> pets.entails("? [has] : Cat => ? [has] : Mammal")
    True
    >>> pets.remove(added)
    1
    """

    def __init__(self, source: Source = (), **options: Unpack[Options]) -> None:
        self._open(source, options, Allowance(options), annotations=True)

    def _open(self, source: Source, options: Options, allowance: Allowance, *, annotations: bool) -> None:
        engines, sources = reasoner(options), several(source)
        problem = read(sources, options, allowance, annotations=annotations)
        warn(engines.idle_options(problem))
        is_ours = not any(isinstance(one, Problem) and one._native is problem for one in sources)
        self._native = _native.Workspace(engines, problem, is_ours, allowance)
        self._limits = {name: value for name, value in options.items() if name in Limits.__optional_keys__}
        self._lock = threading.RLock()

    def _allowance(self, limits: Limits) -> Allowance:
        check_names(limits, Limits)
        return Allowance(cast(Limits, {**self._limits, **limits}))

    def _ask(self, limits: Limits, question: Callable[..., _Result], *arguments: Any) -> _Result:
        with self._lock:
            return question(self._native, *arguments, self._allowance(limits))

    @property
    def problem(self) -> Problem:
        """The axioms as they stand, for their names and labels, to write them, or to `prove` from them."""
        with self._lock:
            return Problem(self._native.problem())

    @property
    def statistics(self) -> Statistics:
        """What the engines have done for all questions so far."""
        with self._lock:
            return statistics_of(self._native.statistics(Allowance({})))

    def axioms(self, **limits: Unpack[Limits]) -> dict[AxiomId, Axiom]:
        """The logical axioms, in the order in which they came."""
        return {number: axiom_of(quote) for number, quote in self._ask(limits, _native.Workspace.axioms)}

    def find(self, axioms: str, **limits: Unpack[Limits]) -> list[AxiomId]:
        """The axioms that say the same as one of these, part for part. Their syntax and annotations may differ."""
        return self._ask(limits, _native.Workspace.find, checked_text(axioms, "axioms"))

    def add(self, axioms: str | rdflib.Graph, **limits: Unpack[Limits]) -> list[AxiomId]:
        """Adds one `dl` statement, any number of OWL axioms, the text of a whole document, or a graph.

        After an error nothing has changed. Each edit copies the axioms, so many are best made in one call.
        """
        text = turtle(axioms) if not isinstance(axioms, str) and hasattr(axioms, "triples") else axioms
        with self._lock:
            before = self._native.problem()
            added = self._ask(limits, _native.Workspace.add, checked_text(text, "axioms"))
            warn_of_news(self._native.problem(), before)
        return added

    def remove(self, axioms: str | AxiomId | Iterable[AxiomId], **limits: Unpack[Limits]) -> int:
        """Removes axioms, and tells how many of them were there. A text that `find`s none raises `InputError`."""
        with self._lock:
            numbers = self.find(axioms, **limits) if isinstance(axioms, str) else several(axioms)
            if isinstance(axioms, str) and not numbers:
                raise InputError(f"there is no such axiom to remove: {axioms}")
            return self._ask(limits, _native.Workspace.remove, numbers)

    def is_consistent(self, **limits: Unpack[Limits]) -> bool:
        """Whether the axioms have a model."""
        return self._ask(limits, _native.Workspace.is_consistent)

    def is_satisfiable(self, expression: str, **limits: Unpack[Limits]) -> bool:
        """Whether a class expression can have an element."""
        return self._ask(limits, _native.Workspace.is_satisfiable, checked_text(expression, "expression"))

    def entails(self, axioms: str, **limits: Unpack[Limits]) -> bool:
        """Whether all of these axioms follow."""
        return self._ask(limits, _native.Workspace.entails, checked_text(axioms, "axioms"))

    def explain(self, axioms: str = "$false", *, most: int = 1, **limits: Unpack[Limits]) -> Explanation:
        """Up to `most` minimal sets of axioms from which these axioms follow, or else a contradiction."""
        arguments = checked_text(axioms, "axioms"), whole("most", most)
        return explanation_of(self._ask(limits, _native.Workspace.explain, *arguments))

    def classify(self, **limits: Unpack[Limits]) -> Hierarchy:
        """All subsumptions between named classes. After an edit, only the classes that it can affect are done again."""
        return self._hierarchy(limits, realize=False)

    def realize(self, **limits: Unpack[Limits]) -> Hierarchy:
        """The same, and the classes of each named individual."""
        return self._hierarchy(limits, realize=True)

    def classify_properties(self, **limits: Unpack[Limits]) -> list[Property]:
        """All inclusions between named object properties, and between data properties. It raises on a contradiction."""
        return [Property(*row) for row in self._ask(limits, _native.Workspace.properties)]

    def _hierarchy(self, limits: Limits, *, realize: bool) -> Hierarchy:
        with self._lock:
            return hierarchy_of(self._ask(limits, _native.Workspace.hierarchy, realize), self.statistics)

    def subclasses(self, expression: str, *, direct: bool = False, **limits: Unpack[Limits]) -> list[str]:
        """The satisfiable classes strictly below a class expression. It raises on a contradiction, as the next do."""
        return self._ask(limits, _native.Workspace.subclasses, checked_text(expression, "expression"), direct)

    def superclasses(self, expression: str, *, direct: bool = False, **limits: Unpack[Limits]) -> list[str]:
        """The classes strictly above a class expression."""
        return self._ask(limits, _native.Workspace.superclasses, checked_text(expression, "expression"), direct)

    def equivalents(self, expression: str, **limits: Unpack[Limits]) -> list[str]:
        """The classes with the same elements as a class expression. A named class is among its own."""
        return self._ask(limits, _native.Workspace.equivalents, checked_text(expression, "expression"))

    def instances(self, expression: str, *, direct: bool = False, **limits: Unpack[Limits]) -> list[str]:
        """The named individuals in a class expression. The direct ones are in no class strictly below it."""
        return self._ask(limits, _native.Workspace.instances, checked_text(expression, "expression"), direct)

    def classes_of(self, individual: str, *, direct: bool = False, **limits: Unpack[Limits]) -> list[str]:
        """The classes of the individual with this full name. The direct ones are the lowest."""
        return self._ask(limits, _native.Workspace.classes_of, checked_text(individual, "individual"), direct)

    def query(self, sparql: str, **limits: Unpack[Limits]) -> Answers:
        """The certain answers to a SPARQL `SELECT`, `ASK` or `CONSTRUCT`, which may use the ontology's prefixes."""
        return answers_of(self._ask(limits, _native.Workspace.query, checked_text(sparql, "query")))

    def explain_answer(self, sparql: str, row: int, *, most: int = 1, **limits: Unpack[Limits]) -> Explanation:
        """Up to `most` minimal sets of axioms from which one answer to a query follows: the one in this row, from 0."""
        arguments = checked_text(sparql, "query"), whole("row", row, least=0, most=2**32), whole("most", most)
        return explanation_of(self._ask(limits, _native.Workspace.explain_answer, *arguments))

    def __reduce__(self) -> NoReturn:
        raise TypeError("a workspace cannot be pickled; open one in the other process")


class WorkspaceOfOneCall(Workspace):
    """For a function of the package, whose limits hold for all its questions together."""

    def __init__(self, source: Source, options: Options, *, annotations: bool = False) -> None:
        self._shared = Allowance(options)
        self._open(source, options, self._shared, annotations=annotations)

    def _allowance(self, limits: Limits) -> Allowance:
        return self._shared
