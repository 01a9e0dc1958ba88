"""The outcomes of a run, and the exceptions and warnings that carry them."""

from __future__ import annotations

import enum
import os
import sys
import warnings
from collections.abc import Sequence
from dataclasses import dataclass
from types import FrameType
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from ._native import _Diagnostic, _Place

_MOST_WARNINGS = 10


class Status(enum.StrEnum):
    """How a run ended, as the SZS ontology names it. It is a string too: `status == "Theorem"`."""

    Theorem = "Theorem"
    ContradictoryAxioms = "ContradictoryAxioms"
    CounterSatisfiable = "CounterSatisfiable"
    Unsatisfiable = "Unsatisfiable"
    Satisfiable = "Satisfiable"
    Timeout = "Timeout"
    MemoryOut = "MemoryOut"
    ResourceOut = "ResourceOut"
    GaveUp = "GaveUp"
    Inappropriate = "Inappropriate"
    User = "User"
    NotVerified = "NotVerified"
    SyntaxError = "SyntaxError"
    TypeError = "TypeError"
    InputError = "InputError"

    @property
    def is_refuted(self) -> bool:
        """Whether the axioms, with the negation of any conjecture, were shown to have no model."""
        return self in (Status.Theorem, Status.ContradictoryAxioms, Status.Unsatisfiable)

    @property
    def is_decided(self) -> bool:
        """Whether the question was answered, either way."""
        return self.is_refuted or self in (Status.CounterSatisfiable, Status.Satisfiable)

    def __repr__(self) -> str:
        return f"Status.{self}"


class Place(NamedTuple):
    """A place in a file or a text. Lines and columns count from 1."""

    file: str
    line: int
    column: int

    def __str__(self) -> str:
        return f"{self.file}:{self.line}:{self.column}"


def place_of(data: _Place) -> Place | None:
    return Place(*data) if data else None


@dataclass(frozen=True)
class Diagnostic:
    """A remark on the input. `text` is the whole of it, with the line underlined."""

    message: str
    place: Place | None
    text: str

    def __str__(self) -> str:
        return self.text


def diagnostics(data: Sequence[_Diagnostic]) -> list[Diagnostic]:
    return [Diagnostic(message, place_of(place), text) for message, place, text in data]


class Error(Exception):
    """Why there is no result. `status` tells the kind of failure, and `cause` says it in one line."""

    __module__ = "basiq"

    def __init__(
        self, message: str, status: Status = Status.InputError, cause: str | None = None, place: Place | None = None
    ) -> None:
        super().__init__(message)
        self.status = status
        self.cause = cause or message
        self.place = place


class InputError(Error, ValueError):
    """The input or the options cannot be used. `file`, `line` and `column` are `None` if no one place is at fault."""

    __module__ = "basiq"

    @property
    def file(self) -> str | None:
        """The path as it was given, or the name of a text."""
        return self.place.file if self.place else None

    @property
    def line(self) -> int | None:
        """From 1."""
        return self.place.line if self.place else None

    @property
    def column(self) -> int | None:
        """From 1, in characters."""
        return self.place.column if self.place else None


class NoAnswer(Error):
    """No engine could decide the question with certainty."""

    __module__ = "basiq"


class LimitReached(NoAnswer):
    """A limit on time, memory or work ended the question."""

    __module__ = "basiq"


class NotVerified(Error):
    """The proof or the model does not hold."""

    __module__ = "basiq"


class InputWarning(UserWarning):
    """A slip in the input, a part of it that was left out, or an option that has no effect."""

    __module__ = "basiq"


_EXCEPTIONS: dict[str, type[Error]] = {
    Status.SyntaxError: InputError,
    Status.TypeError: InputError,
    Status.InputError: InputError,
    Status.Timeout: LimitReached,
    Status.MemoryOut: LimitReached,
    Status.ResourceOut: LimitReached,
    Status.NotVerified: NotVerified,
}


def from_native(status: str, message: str, diagnostic: _Diagnostic | None = None) -> Error:
    cause, place, _ = diagnostic or (None, None, None)
    # The library speaks of the program's flag.
    message = message.replace("--ignore-unsupported", "`ignore_unsupported=True`")
    return _EXCEPTIONS.get(status, NoAnswer)(message, Status(status), cause, place_of(place))


def warn(messages: Sequence[str], more: str = "") -> None:
    """Warns at the user's line. `more` says where to find what is cut off."""
    if not messages:
        return
    level = 1
    frame: FrameType | None = sys._getframe()
    while frame and os.path.dirname(frame.f_code.co_filename) == os.path.dirname(__file__):
        level, frame = level + 1, frame.f_back
    for message in messages[:_MOST_WARNINGS]:
        warnings.warn(message, InputWarning, stacklevel=level)
    if len(messages) > _MOST_WARNINGS:
        warnings.warn(f"{len(messages) - _MOST_WARNINGS} more{more}", InputWarning, stacklevel=level)
