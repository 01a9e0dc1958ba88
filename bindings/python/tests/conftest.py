import os
import random
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[3]
PROBLEMS = ROOT / "problems"
MINOR = PROBLEMS / "concrete/minor.p"
RING = PROBLEMS / "first-order/ring-of-squares.p"
FAMILY = PROBLEMS / "ontologies/family.p"
PETS = PROBLEMS / "ontologies/pets.ofn"
VEHICLES = PROBLEMS / "ontologies/vehicles.ofn"
# The command that pip has installed.
COMMAND = Path(sys.executable).with_name("basiq")

# It has only infinite models, and its saturation never ends.
ENDLESS = """
cnf(start, axiom, p(a)).
cnf(step, axiom, ~p(X) | ~p(Y) | p(f(X, Y))).
cnf(back, axiom, ~p(f(X, Y)) | ~p(f(Y, Z)) | p(g(X, f(Z, Y)))).
cnf(apart, axiom, f(X, Y) != a).
cnf(left, axiom, f(X, Y) != f(Z, W) | X = Z).
cnf(swap, axiom, g(g(X, Y), Z) = g(Y, g(g(X, Z), X))).
cnf(goal, axiom, ~p(g(b, X))).
"""


def hard():
    """A random definition of `Loft` in 3-CNF, so large that no engine will tell whether it can have an element."""
    chance = random.Random(1)
    clauses = [[chance.choice(["", "~"]) + f"P{it}" for it in chance.sample(range(700), 3)] for _ in range(3100)]
    return "".join(f"dl(a{number}, axiom, Loft => {' | '.join(it)}).\n" for number, it in enumerate(clauses))


def run(*command, **options):
    return subprocess.run([str(word) for word in command], capture_output=True, text=True, timeout=300, **options)


def python(code, *arguments):
    """For what could end or hang the interpreter."""
    result = run(sys.executable, "-c", code, *arguments, cwd=Path(__file__).parent)
    assert result.returncode == 0, result.stderr
    return result.stdout.split()


@pytest.fixture(scope="session")
def program():
    """The program that cargo has built."""
    path = Path(os.environ.get("BASIQ", ROOT / "target/debug/basiq"))
    assert path.exists(), "run `cargo build`, or set BASIQ to the program"
    return path
