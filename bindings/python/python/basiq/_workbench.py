"""Audits and campaigns. The `basiq` command runs them in a process of its own, to which the plug-ins are carried."""

from __future__ import annotations

import functools
import html
import io
import os
import re
import sys
import weakref
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Literal, NamedTuple

from ._drawing import Drawing
from ._errors import Error, InputError, Status, warn
from ._options import StrPath, several, word
from ._statistics import needs
from .plugin import Plugin, _registrations

if TYPE_CHECKING:
    import pandas

Settings = Mapping[str, str | int | bool]

_SCRIPT = """\
import sys
sys.path[:] = {path!r}
import basiq._program
{loading}
basiq._program.main(plugins)
"""
# As many as `basiq audit` asks of a criterion.
_FEWEST_PROBLEMS = 60
_TEXT_COLUMNS = ("problem", "configuration", "status", "expected", "decided_by")


class _Output(NamedTuple):
    code: int
    text: str
    errors: str


def _run(arguments: Sequence[str], plugins: Sequence[Plugin] = ()) -> _Output:
    """Raises unless the exit code is 0 or 1."""
    import subprocess
    import tempfile

    loading = "plugins = []"
    if plugins:
        import cloudpickle

        loading = f"import pickle\nplugins = pickle.loads({cloudpickle.dumps(list(plugins))!r})"
    with tempfile.TemporaryDirectory(prefix="basiq-") as folder:
        script = Path(folder, "prover.py")
        path = [os.path.abspath(entry) for entry in sys.path]
        script.write_text(_SCRIPT.format(path=path, loading=loading), encoding="utf-8")
        command, pipe = [sys.executable, str(script), *arguments], subprocess.PIPE
        with subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=pipe, stderr=pipe) as process:
            try:
                text, errors = (stream.decode(errors="replace") for stream in process.communicate())
            except BaseException:
                # The program then ends its own provers, and keeps the results that it has.
                process.terminate()
                try:
                    process.communicate(timeout=5)
                finally:
                    process.kill()
                raise
    if process.returncode == 2:
        raise InputError(errors.strip().removeprefix("error: ").partition("\n\nUsage:")[0])
    if process.returncode not in (0, 1) or (process.returncode and not text):
        raise Error(f"basiq {arguments[0]} has failed with the code {process.returncode}:\n{errors}", Status.GaveUp)
    warn([line.removeprefix("warning: ") for line in errors.splitlines() if line.startswith("warning: ")])
    return _Output(process.returncode, text, errors)


def _flags(values: Mapping[str, object]) -> list[str]:
    return [f"--{name.replace('_', '-')}={word(value)}" for name, value in values.items() if value is not None]


def _path(path: StrPath) -> str:
    """A word that no command takes for a flag."""
    text = os.fspath(path)
    return os.path.join(os.curdir, text) if text.startswith("-") else text


@dataclass(frozen=True)
class Audit:
    """The result of `audit`. It is true if it found no fault, and tested enough for that to mean something."""

    faults: dict[str, str]
    """By name, small problems on which the prover goes wrong. The header of each names the deletion at fault."""
    is_conclusive: bool
    """Whether a fault was found, or else enough problems were compared and each named criterion acted on enough."""
    summary: str
    """The table that `basiq audit` prints."""

    def __bool__(self) -> bool:
        return self.is_conclusive and not self.faults

    def __str__(self) -> str:
        return "".join(f"FAULT\n{text}\n" for text in self.faults.values()) + self.summary

    def _repr_html_(self) -> str:
        return f"<pre>{html.escape(str(self))}</pre>"


def audit(
    *subjects: Plugin | str,
    problems: int | None = None,
    families: Iterable[str] = (),
    files: StrPath | Iterable[StrPath] = (),
    settings: Settings | None = None,
    strategy: StrPath | None = None,
    axioms: int | None = None,
    seed: int | None = None,
    work_limit: int | None = 1_000_000,
    time_limit: float | None = None,
    jobs: int | None = None,
) -> Audit:
    """Looks for a problem on which a plug-in, or a built-in criterion given by its name, loses a proof.

    It is `basiq audit`, whose options these are; `files` is `--from`. A selection or a heuristic is chosen for all
    runs. If no criterion is named, all are audited, and none has to act. A Python plug-in is
    slow, so by default each run is limited by its work and not by the clock.
    """
    import tempfile

    plugins = [subject for subject in subjects if not isinstance(subject, str)]
    registrations = _registrations(plugins)
    criteria = [subject for subject in subjects if isinstance(subject, str)]
    criteria += [it.name for it in registrations if it.kind == "criterion"]
    choices = [it.choice for it in registrations if it.kind != "criterion"]
    if len(dict(choices)) < len(choices):
        raise ValueError("an audit runs one selection and one heuristic at a time")
    options: dict[str, object] = {"problems": problems, "axioms": axioms, "seed": seed, "jobs": jobs}
    options |= {"work_limit": work_limit, "time_limit": time_limit, "family": ",".join(several(families)) or None}
    arguments = _flags({**options, "strategy": strategy, **dict(choices), **(settings or {})})
    arguments += [f"--from={os.fspath(file)}" for file in several(files)]
    with tempfile.TemporaryDirectory(prefix="basiq-") as folder:
        strict = ["--strict"] if criteria else []
        output = _run(["audit", f"--out={folder}", *strict, *arguments, "--", *criteria], plugins)
        faults = {file.stem: file.read_text(encoding="utf-8") for file in sorted(Path(folder).iterdir())}
    summary = output.text[output.text.rfind("AUDIT\n") :]
    compared = re.search(r"both\s+decided\s+(\d+)", summary)
    is_enough = compared is not None and int(compared[1]) >= _FEWEST_PROBLEMS
    return Audit(faults, bool(faults) or (output.code == 0 and is_enough), summary)


class Campaign:
    """The results in campaigns, their `.jsonl` files, or files of `--stats-json`, as `basiq compare` reads them.

    `measures` are the costs to compare: `seconds`, `cpu-seconds`, `megabytes` or any counter. In a notebook it shows
    its summary and its plots.
    """

    def __init__(self, *paths: StrPath, measures: Iterable[str] = ()) -> None:
        self.paths = [Path(os.path.abspath(path)) for path in paths]
        self._measures = _flags({"measure": ",".join(several(measures)) or None})
        output = self._compare()
        self.summary = output.text
        """The tables that `basiq compare` prints."""
        self.has_contradiction = output.code == 1
        """Whether two runs disagree about a problem, so that one of them is wrong."""
        if self.has_contradiction:
            warn(["two runs contradict each other; `Campaign.summary` names them"])
        if "FAILURES" in self.summary.splitlines():
            warn(["some runs have crashed or refused their input; `Campaign.summary` says why"])

    def _compare(self, *flags: str) -> _Output:
        return _run(["compare", *map(str, self.paths), *self._measures, *flags])

    def table(self) -> pandas.DataFrame:
        """A row for each run, with its problem, configuration, seed, status and times, and each counter and clock."""
        read_csv = needs("pandas").read_csv
        rows = io.StringIO(self._compare("--csv=-").text)
        types = dict.fromkeys(_TEXT_COLUMNS, str)
        table: pandas.DataFrame = read_csv(rows, dtype=types, keep_default_na=False, na_values=[""])
        # The file guards spreadsheets against names that look like formulas.
        for column in ("problem", "configuration"):
            table[column] = table[column].str.replace(r"^'(?=[\t\r\n]|\s*[-=+@])", "", regex=True)
        return table

    @functools.cached_property
    def plots(self) -> dict[str, Drawing]:
        """By name: the cactus and scatter plots, each criterion's cost against what it saved, and growth curves."""
        import tempfile

        with tempfile.TemporaryDirectory(prefix="basiq-") as folder:
            self._compare(f"--svg={folder}")
            return {file.stem: Drawing(file.read_text(encoding="utf-8")) for file in sorted(Path(folder).iterdir())}

    def save(self, *, html: StrPath | None = None, svg: StrPath | None = None, latex: StrPath | None = None) -> None:
        """Writes one page with all tables and plots, a folder of the plots, or a folder of the tables."""
        self._compare(*_flags({"html": html, "svg": svg, "latex": latex}))

    def __str__(self) -> str:
        return self.summary

    def __repr__(self) -> str:
        return f"basiq.Campaign({', '.join(repr(str(path)) for path in self.paths)})"

    def _repr_html_(self) -> str:
        summary = f"<details><summary>Tables</summary><pre>{html.escape(self.summary)}</pre></details>"
        alarm = "<p><b>Two runs contradict each other.</b></p>" if self.has_contradiction else ""
        plots = "".join(plot.html for plot in self.plots.values())
        return f'{alarm}{summary}<div style="display: flex; flex-wrap: wrap; align-items: start">{plots}</div>'


def bench(
    problems: StrPath | Iterable[StrPath],
    configurations: Mapping[str, Settings | str] | None = None,
    *,
    plugins: Iterable[Plugin] = (),
    ablate: Iterable[Plugin | str] = (),
    provers: Mapping[str, str] | None = None,
    out: StrPath | None = None,
    task: Literal["auto", "prove", "classify", "realize"] | None = None,
    repeat: int | None = None,
    work_limit: int | None = None,
    given_limit: int | None = None,
    time_limit: float | None = None,
    memory_limit: int | None = None,
    jobs: int | None = None,
    measures: Iterable[str] = (),
) -> Campaign:
    """Runs each problem under each configuration, every run in its own process. It is `basiq bench`.

    `problems` are files or folders. A configuration is a dictionary of settings, or the flags of the command line.
    `plugins` are there for the configurations to choose: a criterion is on unless it is switched off, and a selection
    or a heuristic runs where it is named. Each criterion in `ablate` is run both on and off. `provers` maps a name to
    the command of another prover.

    With `out` the results stay in that folder, and another call runs only what is missing, even if a plug-in has
    changed. Without it they last as long as the `Campaign`.
    """
    import shlex
    import shutil
    import tempfile

    ablated = several(ablate)
    own = [it for it in ablated if not isinstance(it, str)]
    names = [it for it in ablated if isinstance(it, str)] + [it.name for it in _registrations(own)]
    guests = several(plugins)
    guests += [it for it in own if it not in guests]
    _registrations(guests)
    arguments = [f"--ablate={','.join(names)}"] if names else []
    for name, settings in (configurations or {}).items():
        arguments.append(f"--config={name}={settings if isinstance(settings, str) else shlex.join(_words(settings))}")
    arguments += [f"--prover={name}={command}" for name, command in (provers or {}).items()]
    arguments += _flags({"task": task, "repeat": repeat, "jobs": jobs, "work_limit": work_limit})
    arguments += _flags({"given_limit": given_limit, "time_limit": time_limit, "memory_limit": memory_limit})

    folder = tempfile.mkdtemp(prefix="basiq-") if out is None else os.fspath(out)
    try:
        output = _run(["bench", *map(_path, several(problems)), f"--out={folder}", *arguments], guests)
        if "Interrupted, with" in output.errors:
            raise Error("the campaign was interrupted", Status.User)
        campaign = Campaign(folder, measures=measures)
    except BaseException:
        if out is None:
            shutil.rmtree(folder, ignore_errors=True)
        raise
    if out is None:
        weakref.finalize(campaign, shutil.rmtree, folder, ignore_errors=True)
    return campaign


def _words(settings: Settings) -> list[str]:
    return [part for flag in _flags(settings) for part in flag.split("=", 1)]
