"""The keyword arguments that questions share."""

from __future__ import annotations

import math
import operator
import os
import time
from collections.abc import Callable, Iterable, Mapping
from typing import Any, Literal, TypeAlias, TypedDict

from . import _native
from .plugin import Plugin, _registrations

StrPath: TypeAlias = str | os.PathLike[str]

_LARGEST = 2**64 - 1
_MOST_THREADS = 1024


class Limits(TypedDict, total=False):
    """The most that one call may use. `None` is no limit."""

    time_limit: float | None
    """Seconds of wall time, reading included."""
    memory_limit: int | None
    """Megabytes that the call may add to the resident memory of the process. It is measured on Linux only."""
    work_limit: int | None
    """Counted work, which ends a run at the same point on any machine. 100,000,000 is about a second."""
    given_limit: int | None
    """Given closures of superposition."""
    progress: Callable[[int, int | None], object] | None
    """Is called about twenty times a second with how much is done, and how much there is if that is known."""


class Reading(Limits, total=False):
    """How to read the input."""

    catalogs: Iterable[StrPath]
    """XML catalogs to look for imports in first."""
    ignore_missing_imports: bool
    """Makes an import that cannot be found a warning."""
    ignore_unsupported: bool
    """Answers as if what is not supported were not in the input."""


class Options(Reading, total=False):
    """How to reason."""

    engine: Literal["auto", "superposition", "contexts", "tableau", "el", "saturation"]
    """One that is named never hands over to another."""
    strategy: StrPath
    """`"default"`, `"paper"` or a TOML file."""
    settings: Mapping[str, str | int | bool]
    """Values for the settings that `basiq options` lists."""
    plugins: Iterable[Plugin]
    """Criteria, which are switched on, and a selection and a heuristic, which are chosen."""
    seed: int
    """Shuffles the input and all ties; 0 shuffles nothing."""
    threads: int | None
    """The default is one for proving and under a counted limit, and else all cores."""


def check_names(given: Mapping[str, object], allowed: Any) -> None:
    """`allowed` is one of the classes above."""
    known = sorted(allowed.__optional_keys__)
    for name in given:
        if name not in known:
            raise TypeError(f"there is no option `{name}` here; there are {', '.join(known)}")


def whole(name: str, value: Any, least: int = 1, most: int = _LARGEST) -> int:
    try:
        number = int(value) if isinstance(value, float) and value.is_integer() else operator.index(value)
    except TypeError:
        raise TypeError(f"`{name}` is a whole number, not {value!r}") from None
    if not least <= number <= most:
        raise ValueError(f"`{name}` is from {least} to {most}, not {value!r}")
    return number


def several(value: Any) -> list[Any]:
    """A list or another collection as a list, and anything else as a list of one."""
    is_one = isinstance(value, str | bytes) or hasattr(value, "triples") or hasattr(value, "read")
    return list(value) if isinstance(value, Iterable) and not is_one else [value]


def word(value: object) -> str:
    """The value of a setting, as the command line takes it."""
    return ("on" if value else "off") if isinstance(value, bool) else str(value)


class Allowance:
    """The limits of one call, which reading and reasoning use up together."""

    def __init__(self, limits: Limits) -> None:
        def count(name: str) -> int | None:
            return None if limits.get(name) is None else whole(name, limits.get(name))

        seconds, megabytes = limits.get("time_limit"), count("memory_limit")
        if seconds is not None and not (hasattr(seconds, "__float__") and seconds > 0):
            raise ValueError(f"`time_limit` is a positive number of seconds, not {seconds!r}")
        self._deadline = math.inf if seconds is None else time.monotonic() + float(seconds)
        self.bytes = None if megabytes is None else min(_resident_bytes() + (megabytes << 20), _LARGEST)
        self.work, self.given = count("work_limit"), count("given_limit")
        self.progress = limits.get("progress")
        if not (self.progress is None or callable(self.progress)):
            raise TypeError(f"`progress` is a function of two arguments, not {self.progress!r}")

    @property
    def seconds(self) -> float | None:
        return None if self._deadline == math.inf else self._deadline - time.monotonic()


def _resident_bytes() -> int:
    try:
        with open("/proc/self/statm", "rb") as figures:
            return int(figures.read().split()[1]) * os.sysconf("SC_PAGE_SIZE")
    except OSError:
        return 0


def reasoner(options: Options) -> _native.Reasoner:
    check_names(options, Options)
    plugins = _registrations(several(options.get("plugins", ())))
    settings = {name: word(value) for name, value in options.get("settings", {}).items()}
    for plugin in plugins:
        setting, value = plugin.choice
        rivals = [other.name for other in plugins if other.choice[0] == setting]
        if len(rivals) > 1 and setting not in settings:
            raise ValueError(f"`{rivals[0]}` and `{rivals[1]}` cannot both run; choose one by the setting `{setting}`")
        settings.setdefault(setting, value)
    threads = options.get("threads")
    # Counted work repeats only on one thread.
    if threads is None and (options.get("work_limit") or options.get("given_limit")):
        threads = 1
    return _native.Reasoner(
        options.get("engine", "auto"),
        os.fspath(options.get("strategy", "default")),
        list(settings.items()),
        whole("seed", options.get("seed", 0), least=0),
        None if threads is None else whole("threads", threads, most=_MOST_THREADS),
        plugins,
    )
