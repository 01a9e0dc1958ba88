"""Questions that are put once. Each takes a `Source`, and the keyword arguments of `Options`."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Unpack

from . import _native
from ._answers import Answers
from ._errors import InputError, LimitReached, Status, from_native, warn
from ._evidence import Answer, answer_of
from ._explanation import Defect, Explanation, explanation_of
from ._hierarchy import Hierarchy
from ._options import Allowance, Options, reasoner, several, whole
from ._problem import Problem, Source, checked_text, read
from ._workspace import WorkspaceOfOneCall


def _prepare(
    source: Source, options: Options, question: str | None = None, *, is_alone: bool = False
) -> tuple[_native.Reasoner, _native.Problem, Allowance]:
    """If the question `is_alone`, it takes the place of the conjectures of the source."""
    engines, allowance = reasoner(options), Allowance(options)
    problem = read(source, options, allowance, question=None if is_alone else question, annotations=False)
    if is_alone:
        if problem.has_conjecture():
            problem = _native.Workspace(engines, problem, False, allowance).problem()
        problem = read(Problem(problem), {}, allowance, question=checked_text(question, "statement"))
    warn(engines.idle_options(problem))
    return engines, problem, allowance


def prove(
    source: Source, question: str | None = None, *, proof: bool = False, model: bool = False, **options: Unpack[Options]
) -> Answer:
    """Decides whether the conjectures follow, or, if there are none, whether the axioms have a model.

    `question` is one more conjecture, in `dl`, Manchester or functional syntax. `proof` and `model` ask for evidence.
    Bad input raises `InputError`. Any other failure is a status of the answer, such as `Timeout` or `GaveUp`.
    """
    try:
        engines, problem, allowance = _prepare(source, options, question)
        return answer_of(engines.prove(problem, proof, model, allowance))
    except LimitReached as limit:
        return answer_of(_native.Reasoner.stopped(limit.status))


def entails(source: Source, statement: str, **options: Unpack[Options]) -> bool:
    """Whether a statement follows from the axioms. Raises `NoAnswer` if that stays open. Conjectures are ignored."""
    engines, problem, allowance = _prepare(source, options, statement, is_alone=True)
    answer = answer_of(engines.prove(problem, False, False, allowance))
    if not answer.status.is_decided:
        raise from_native(answer.status, answer.remark or answer.meaning)
    return answer.status.is_refuted


def classify(source: Source, **options: Unpack[Options]) -> Hierarchy:
    """Finds all subsumptions between named classes."""
    return WorkspaceOfOneCall(source, options).classify()


def realize(source: Source, **options: Unpack[Options]) -> Hierarchy:
    """Finds all subsumptions between named classes, and the classes of each named individual."""
    return WorkspaceOfOneCall(source, options).realize()


def query(source: Source, sparql: str, **options: Unpack[Options]) -> Answers:
    """The certain answers to a SPARQL `SELECT`, `ASK` or `CONSTRUCT`, which may use the ontology's prefixes."""
    return WorkspaceOfOneCall(source, options, annotations=True).query(sparql)


def explain(source: Source, statement: str | None = None, *, most: int = 1, **options: Unpack[Options]) -> Explanation:
    """Up to `most` minimal sets of axioms from which a statement follows.

    Without one it explains the conjectures of the source, or else why its axioms contradict each other.
    """
    engines, problem, allowance = _prepare(source, options, statement, is_alone=statement is not None)
    return explanation_of(engines.explain(problem, whole("most", most), allowance))


def diagnose(source: Source, classes: Iterable[str] | None = None, **options: Unpack[Options]) -> list[Defect]:
    """Explains the unsatisfiable classes, or those among `classes`. Root causes come first."""
    engines, problem, allowance = _prepare(source, options)
    if classes is None:
        hierarchy = _native.Workspace(engines, problem, False, allowance).hierarchy(False, allowance)
        if not hierarchy["is_consistent"]:
            raise InputError("the axioms contradict each other, so no class can have an element; `explain` shows why")
        if not hierarchy["is_complete"]:
            warn(["more classes may be unsatisfiable: a part of the axioms is not supported"])
        classes = hierarchy["unsatisfiable"]
    found = engines.diagnose(problem, [checked_text(name, "classes") for name in several(classes)], allowance)
    return [Defect(name, causes, explanation_of(explanation)) for name, causes, explanation in found]


def check(source: Source, evidence: Answer | str, question: str | None = None, **options: Unpack[Options]) -> Status:
    """Verifies a proof or a model with no code of the engines, and gives the status that it shows.

    `evidence` is an `Answer`, or the text that `basiq prove` has printed, and `question` is as it was for `prove`.
    Raises `NotVerified` if the evidence does not hold.
    """
    certificate = evidence.certificate if isinstance(evidence, Answer) else checked_text(evidence, "evidence")
    if isinstance(evidence, Answer) and not certificate:
        raise InputError("this answer has no evidence; ask `prove` for it with proof=True or model=True")
    engines, problem, allowance = _prepare(source, options, question)
    return Status(engines.check(problem, certificate, allowance))
