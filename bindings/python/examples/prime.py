"""From an idea to a plotted comparison: a redundancy criterion is written, tried, audited and measured.

    python prime.py OUT [PROBLEM ...]

The folder OUT gets the results, the plots and `report.html`. Without problems it uses a few about groups and rings.
"""

import argparse
import sys
from pathlib import Path

import basiq
from basiq.plugin import Closure, Criterion, Finding, Inference, State, Term


class Prime(Criterion):
    """Veto superpositions whose redex has a reducible argument.

    This is prime superposition (Kapur, Musser and Narendran 1988): no term needs rewriting at its top while one of its
    arguments can still be rewritten.
    """

    def veto(self, inference: Inference, state: State) -> Finding | None:
        redex = inference.redex
        if redex is None:
            return None
        state.count("prime.tests")
        unit = self.rewriter_below(redex, state)
        return None if unit is None else Finding.redundant([unit])

    def rewriter_below(self, term: Term, state: State) -> Closure | None:
        """A unit equation that rewrites a proper subterm of `term`, in every instance."""
        for subterm in term.subterms()[1:]:
            for step in state.find_rewrites(subterm):
                # An equation with marks holds only in some instances.
                if step.is_oriented and not step.equation.literals[0].has_marks:
                    return step.equation
        return None


GROUP = ["m(m(X, Y), Z) = m(X, m(Y, Z))", "m(e, X) = X", "m(i(X), X) = e"]
RING = [
    *["p(p(X, Y), Z) = p(X, p(Y, Z))", "p(X, Y) = p(Y, X)", "p(z, X) = X", "p(n(X), X) = z", GROUP[0]],
    *["m(X, p(Y, Z)) = p(m(X, Y), m(X, Z))", "m(p(X, Y), Z) = p(m(X, Z), m(Y, Z))"],
]
THEOREMS = {
    "inverse-of-product": (GROUP, "i(m(a, b)) = m(i(b), i(a))"),
    "double-inverse": (GROUP, "i(i(a)) = a"),
    "involutions-commute": ([*GROUP, "m(X, X) = e"], "m(a, b) = m(b, a)"),
    "squares-commute": ([*GROUP, "m(m(X, Y), m(X, Y)) = m(m(X, X), m(Y, Y))"], "m(a, b) = m(b, a)"),
    "cubes": ([*GROUP, "m(X, m(X, X)) = e"], "m(a, m(b, m(a, i(b)))) = m(b, m(a, m(i(b), a)))"),
    "times-zero": (RING, "m(a, z) = z"),
    "minus-times-minus": (RING, "m(n(a), n(b)) = m(a, b)"),
    "boolean-ring": ([*RING, "m(X, X) = X"], "m(a, b) = m(b, a)"),
}
# One search, so that a difference is the criterion's and not the schedule's.
ONE_SEARCH = {"schedule": False, "finite-models": False}


def tptp(axioms: list[str], goal: str) -> str:
    lines = [f"cnf(axiom_{number}, axiom, {axiom})." for number, axiom in enumerate(axioms)]
    return "\n".join([*lines, f"fof(goal, conjecture, {goal}).\n"])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("out", type=Path)
    parser.add_argument("problems", type=Path, nargs="*")
    parser.add_argument("--audited", type=int, default=600, help="how many random problems to audit on")
    parser.add_argument("--work-limit", type=int, default=2_000_000, help="for each run of the comparison")
    arguments = parser.parse_args()
    out, problems = arguments.out, arguments.problems

    print("1. Does it act, and do its proofs check?")
    problem = basiq.parse(tptp(*THEOREMS["cubes"]))
    answer = basiq.prove(problem, proof=True, plugins=[Prime], settings=ONE_SEARCH)
    print(f"{basiq.check(problem, answer)}, with {answer.statistics.counters['vetoed.prime']} inferences vetoed\n")

    print("2. Does it lose proofs?")
    audit = basiq.audit(Prime, families=["cnf", "ac"], problems=arguments.audited, work_limit=100_000)
    print(audit)
    if audit.faults:
        sys.exit(1)

    print("3. What does it save?")
    if not problems:
        problems = [out / "problems"]
        problems[0].mkdir(parents=True, exist_ok=True)
        for name, theorem in THEOREMS.items():
            (problems[0] / f"{name}.p").write_text(tptp(*theorem))
    campaign = basiq.bench(
        problems,
        {"with prime": ONE_SEARCH},
        ablate=[Prime],
        repeat=2,
        work_limit=arguments.work_limit,
        measures=["generated", "work"],
        out=out / "campaign",
    )
    print(campaign.table().pivot_table(index="problem", columns="configuration", values="generated"))
    campaign.save(html=out / "report.html", svg=out / "plots")
    print(f"\nWhether that is more than noise is in {out / 'report.html'}.")


if __name__ == "__main__":
    main()
