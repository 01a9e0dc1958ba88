"""Redundancy criteria, selection functions and given-clause heuristics, written as Python classes.

They act in the superposition engine. Pass a subclass, or an instance of one, as `plugins=[...]` to any question, to
`basiq.audit`, `basiq.bench` or `basiq.main`. Each search gets a new instance, or a deep copy of yours.

Terms, literals and closures are views of the running search, so they can be looked at only inside a hook.
"""

from __future__ import annotations

import copy
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias

from ._native import Closure, Finding, Inference, Literal, Rewrite, State, Term

__all__ = [
    "Closure",
    "Criterion",
    "Finding",
    "Heuristic",
    "Inference",
    "Literal",
    "Plugin",
    "Rewrite",
    "Selection",
    "State",
    "Survey",
    "Term",
]


@dataclass(frozen=True)
class Survey:
    """What is known of a problem before the search starts."""

    is_description_logic: bool
    has_equations: bool
    has_arithmetic: bool
    occurrences: dict[str, int]
    """How often each symbol occurs in the initial closures."""
    goal_symbols: frozenset[str]
    """The symbols of the negated conjecture."""


class _Technique:
    name: str = ""
    """Its name in settings, counters and proofs. The default for `class UnitFirst` is `unit-first`."""

    def start(self, survey: Survey) -> None:
        """Is called once, before the search."""


class Criterion(_Technique):
    """A redundancy criterion. Override the methods for the moments at which it acts; no other is called.

    A closure is redundant if each of its instances follows from smaller instances of other closures. An instance counts
    only if no equation rewrites its marked terms, so the others must not have marks that the closure lacks. Break this
    rule, and an unsatisfiable problem may be called satisfiable: `basiq.audit` looks for one.
    """

    incomplete: bool = False
    """Whether it may lose proofs. Once it has acted, saturating then ends in `GaveUp`."""
    nonstandard: bool = False
    """Whether it is complete for another reason than the definition above, to which an audit then does not hold it."""
    costly: bool = False
    """Whether, in the `lazy` loop, it should wait for the given closure."""
    off_by_default: bool = False
    """Whether, under `basiq.main`, it should run only with `--enable`."""

    def veto(self, inference: Inference, state: State) -> Finding | None:
        """Examines an inference, before anything examines its conclusion. `Finding.redundant` vetoes it."""
        return None

    def forward(self, closure: Closure, state: State) -> Finding | None:
        """Examines a new closure, which is in no index yet; in the DISCOUNT loops once more when it is chosen."""
        return None

    def backward(self, closure: Closure, state: State) -> Iterable[tuple[Closure, Finding]]:
        """Gives the closures that `closure` makes redundant, just before it joins the indexes."""
        return ()

    def kept(self, closure: Closure) -> None:
        """Learns that a closure has passed all criteria. It can be remembered for the rest of the search."""


class Selection(_Technique):
    """A selection function."""

    def select(self, literals: Sequence[Literal], maximal: Sequence[bool]) -> Iterable[int]:
        """The places of the negative literals to select. With none, the maximal literals are used.

        Several atoms are resolved at once; a disequation is always selected alone.
        """
        raise NotImplementedError


class Heuristic(_Technique):
    """A choice of the given closure, from queues that take turns."""

    turns: Sequence[int] = (1,)
    """For each queue, how many turns it has in a round. One in which all ranks are equal keeps the search fair."""

    def rank(self, queue: int, closure: Closure) -> float:
        """The closure's rank in the queue with this index. The lowest goes first, and among equals the oldest."""
        raise NotImplementedError


Plugin: TypeAlias = Criterion | Selection | Heuristic | type[Criterion] | type[Selection] | type[Heuristic]

_HOOKS: dict[type[_Technique], tuple[str, ...]] = {
    Criterion: ("veto", "forward", "backward", "kept"),
    Selection: ("select",),
    Heuristic: ("rank",),
}
_TRAITS = ("incomplete", "nonstandard", "costly", "off_by_default")


class _Registration:
    """A plug-in, with the attributes that the native half reads."""

    def __init__(self, plugin: Plugin) -> None:
        own = plugin if isinstance(plugin, type) else type(plugin)
        bases = [base for base in _HOOKS if issubclass(own, base)]
        if len(bases) != 1:
            raise TypeError(f"a plug-in derives from one of `Criterion`, `Selection` and `Heuristic`: {plugin!r}")
        self.plugin, base = plugin, bases[0]
        self.kind = base.__name__.lower()
        self.name = plugin.name or re.sub("(?<=[a-z0-9])(?=[A-Z])|_+", "-", own.__name__.strip("_")).lower()
        if not re.fullmatch("[a-z][a-z0-9]*(-[a-z0-9]+)*", self.name):
            raise ValueError(f"`{self.name}` cannot be a flag; give {own.__name__} a `name` such as `my-idea`")
        self.help = (own.__doc__ or "").strip().partition("\n")[0].rstrip(".") or f"The Python class {own.__name__}"
        self.hooks = [hook for hook in _HOOKS[base] if getattr(own, hook) is not getattr(base, hook)]
        if not self.hooks:
            raise TypeError(f"{own.__name__} would do nothing: it defines no `{'` or `'.join(_HOOKS[base])}`")
        self.surveys = own.start is not _Technique.start
        self.traits = [trait for trait in _TRAITS if getattr(plugin, trait, False)]

    @property
    def choice(self) -> tuple[str, str]:
        """The setting that puts it to work, and the value."""
        return (self.name, "on") if self.kind == "criterion" else (self.kind, self.name)

    def make(self, survey: tuple[bool, bool, bool, dict[str, int], list[str]] | None) -> _Technique:
        fresh = self.plugin() if isinstance(self.plugin, type) else copy.deepcopy(self.plugin)
        if survey:
            fresh.start(Survey(*survey[:4], frozenset(survey[4])))
        return fresh


def _registrations(plugins: Iterable[Plugin]) -> list[_Registration]:
    registrations = [_Registration(plugin) for plugin in plugins]
    names = [(it.kind, it.name) for it in registrations]
    for kind, name in names:
        if names.count((kind, name)) > 1:
            raise ValueError(f"two plug-ins are called `{name}`; give each its own `name`")
    return registrations


def _summary(exception: BaseException) -> str:
    """One line for the report of an audit or a campaign, where there is no traceback."""
    import traceback

    frames = [frame for frame in traceback.extract_tb(exception.__traceback__) if frame.filename != __file__]
    place = f" ({frames[-1].filename}:{frames[-1].lineno}, in {frames[-1].name})" if frames else ""
    return f"{type(exception).__name__}: {exception}{place}"


def _interrupt(thread: int) -> None:
    """Raises `KeyboardInterrupt` in a hook that does not return."""
    import ctypes

    api: Any = ctypes.pythonapi
    api.PyThreadState_SetAsyncExc(ctypes.c_ulong(thread), ctypes.py_object(KeyboardInterrupt))
