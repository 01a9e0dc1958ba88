"""The command line, inside this process."""

from __future__ import annotations

import os
import signal
import sys

from . import _native

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable
    from typing import NoReturn

    from .plugin import Plugin

# As for a Rust program whose panic unwinds.
_PANIC = 101


def main(plugins: Iterable[Plugin] = ()) -> NoReturn:
    """Runs the `basiq` command on `sys.argv`, with these plug-ins among its settings, and ends the process.

    A script that ends in this call is a prover of its own, with `prove`, `audit`, `bench` and all the rest.
    """
    registrations = []
    if plugins:
        from .plugin import _registrations

        registrations = _registrations(plugins)
    _restore_signals()
    _flush()
    code = _PANIC
    try:
        code = _native.main(_this_program(), sys.argv[1:], registrations)
    except BaseException:
        sys.excepthook(*sys.exc_info())
    _flush()
    # Work that has ignored its limits may still be running, and ends with the process.
    os._exit(code)


def _restore_signals() -> None:
    """Undoes what the interpreter has set up, so that signals act as they do on the program."""
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    if hasattr(signal, "SIGXFSZ"):
        signal.signal(signal.SIGXFSZ, signal.SIG_DFL)


def _flush() -> None:
    for stream in filter(None, (sys.stdout, sys.stderr)):
        try:  # noqa: SIM105, as importing `contextlib` would slow each start
            stream.flush()
        except (OSError, ValueError):
            pass


def _this_program() -> list[str]:
    """The words that start this script again, from any folder."""
    words = sys.orig_argv[1 : len(sys.orig_argv) - len(sys.argv) + 1]
    if words[-1:] == sys.argv[:1]:
        words[-1] = os.path.abspath(words[-1])
    return [sys.executable, *words]
