"""Plug-ins in Python, against the built-in techniques that do the same."""

import sys

import pytest
from conftest import FAMILY, MINOR, PROBLEMS, RING, python, run

import basiq
from basiq.plugin import Criterion, Finding, Heuristic, Literal, Selection

ONE = {"schedule": False, "finite-models": False}
SMALL = {"problems": 150, "axioms": 8, "work_limit": 20_000}
SHIQ = sorted((PROBLEMS / "suites/shiq").glob("shiq-*.p"))[:6]


def search(source, settings, plugins=()):
    """The counters that tell one search from another."""
    answer = basiq.prove(source, engine="superposition", settings=ONE | settings, plugins=plugins, given_limit=40)
    return answer.status, *(answer.statistics.counters.get(name) for name in ("given", "generated", "deleted"))


class ForwardSubsumption(Criterion):
    def forward(self, closure, state):
        subsumer = state.find_subsumer(closure.literals)
        return Finding.redundant([subsumer]) if subsumer else None


class BackwardSubsumption(Criterion):
    def backward(self, closure, state):
        for victim in state.find_subsumed(closure.literals):
            yield victim, Finding.redundant([closure])


class Negatives(Selection):
    def select(self, literals, maximal):
        return [place for place, literal in enumerate(literals) if not literal.is_positive]


class Queue(Heuristic):
    def __init__(self, rank):
        self.by = rank

    def rank(self, queue, closure):
        return self.by(closure)


@pytest.mark.parametrize(
    ("plugin", "built_in", "other"),
    [
        (ForwardSubsumption, {}, {"forward-subsumption": False}),
        (BackwardSubsumption, {}, {"backward-subsumption": False}),
        (Negatives, {"selection": "all"}, {"selection": "none"}),
    ],
)
def test_the_search_is_that_of_the_built_in_technique(plugin, built_in, other):
    files = [RING, *SHIQ]
    expected = [search(file, built_in) for file in files]
    assert [search(file, {}, [plugin]) for file in files] == expected
    assert [search(file, other) for file in files] != expected


def test_only_the_order_of_ranks_counts():
    ranks = [lambda it: it.size, lambda it: it.size / 7 - 2, lambda it: -1 / (it.size + 1), lambda it: 0]
    first, *same, oldest = (search(RING, {}, [Queue(rank)]) for rank in ranks)
    assert same == [first, first]
    assert oldest != first


class Rewriting(Criterion):
    def forward(self, closure, state):
        for literal in closure.literals:
            for term in (term for side in literal.sides for term in side.subterms()[1:]):
                for step in state.find_rewrites(term):
                    if step.is_oriented:
                        state.count("rewriting.steps")
                        return Finding.replaced(state.replace(closure.literals, term, step.result), [step.equation])


def test_a_proof_cites_the_plug_in_and_checks():
    problem = PROBLEMS / "first-order/boolean-group.p"
    answer = basiq.prove(problem, proof=True, plugins=[Rewriting], settings=ONE | {"forward-rewriting": False})
    assert "rewriting" in {step.rule for step in answer.proofs[0].steps}
    assert answer.statistics.counters["rewriting.steps"] >= answer.statistics.counters["simplified.rewriting"] > 0
    assert basiq.check(problem, answer) == "Theorem"


def look(hook, source="cnf(a, axiom, ~p(f(X, a), Y) | g(X) = Y). cnf(b, axiom, p(f(b, Z), Z))."):
    """Runs `hook` on each new closure."""

    class Look(Criterion):
        def forward(self, closure, state):
            return hook(closure, state)

    return basiq.prove(basiq.Text(source), plugins=[Look], settings=ONE | {"selection": "all"})


def test_terms_can_be_taken_apart_and_built():
    seen = []

    def hook(closure, state):
        if closure.rule == "input" and len(closure.literals) == 2 and not seen:
            atom, equation = sorted(closure.literals, key=lambda it: it.is_equation)
            (whole,) = atom.sides
            f, y = whole.arguments
            x, a = f.arguments
            assert (atom.predicate, f.symbol, x.symbol, whole.sort, f.sort) == ("p", "f", None, "$o", "$i")
            assert (whole.size, whole.depth, whole.variables()) == (5, 2, [x, y])
            assert whole.subterms() == [whole, f, x, a, y]
            assert a in f
            assert y not in f
            ground = f.with_arguments([a, a])
            assert f.match(ground) == {x: a}
            assert ground.match(f) is None
            assert f.substitute(f.unify(f.with_arguments([a, y]))) == ground
            assert (state.compare(ground, a), state.compare(a, a), state.compare(x, y)) == (1, 0, None)
            assert state.subsumes([atom], [atom.substitute({x: a}), equation])
            assert Literal.atom(whole, positive=False) == atom
            seen.append(str(Literal.equation(ground, a, positive=False)))

    assert look(hook).status == "Satisfiable"
    assert seen == ["f(a, a) != a"]


@pytest.mark.parametrize(
    ("hook", "error", "words"),
    [
        (lambda it, _: 1 / 0, ZeroDivisionError, "division"),
        (lambda it, _: sys.exit(3), SystemExit, "3"),
        (lambda it, _: True, TypeError, "`Finding` or `None`"),
        (lambda it, _: it.literals[0].sides[0].with_arguments([it.literals[0].sides[0]] * 9), ValueError, "arity"),
        (lambda it, _: Literal.atom(it.literals[0].sides[0].arguments[0]), ValueError, "no atom"),
        (lambda it, _: Literal.equation(*next(x for x in it.literals if x.predicate).sides * 2), ValueError, "atoms"),
        (lambda it, _: Finding.redundant([7]), TypeError, "Closure"),
    ],
)
def test_the_exception_of_a_hook_reaches_the_caller(hook, error, words):
    with pytest.raises(error, match=words):
        look(hook)


def test_endless_recursion_is_an_exception():
    def hook(closure, state):
        return hook(closure, state)

    with pytest.raises(RecursionError):
        look(hook)


def test_views_do_not_outlast_their_time():
    closures, literals = [], []
    look(lambda closure, _: literals.extend(closure.literals))
    with pytest.raises(RuntimeError, match="only while a hook runs"):
        _ = literals[0].size
    with pytest.raises(RuntimeError, match="another search"):
        look(lambda closure, _: Finding.replaced(literals))
    with pytest.raises(RuntimeError, match="earlier call"):
        look(lambda closure, _: closures.append(closure) or (closures[0].literals and None))


@pytest.mark.parametrize(
    ("base", "members", "error", "words"),
    [
        (Selection, {"select": lambda *_: [99]}, ValueError, "negative literals"),
        (Heuristic, {"rank": lambda *_: float("nan")}, TypeError, "number"),
        (Heuristic, {"rank": lambda *_: 0, "turns": [0]}, ValueError, "positive"),
        (Heuristic, {"rank": lambda *_: 0, "__init__": lambda self, needed: None}, TypeError, "needed"),
        (Criterion, {"foward": lambda *_: None}, TypeError, "would do nothing"),
        (Criterion, {"forward": lambda *_: None, "name": "--x y"}, ValueError, "flag"),
        (Criterion, {"forward": lambda *_: None, "name": "loop"}, ValueError, "is a setting"),
    ],
)
def test_a_broken_contract_is_named(base, members, error, words):
    with pytest.raises(error, match=words):
        basiq.prove(FAMILY, plugins=[type("Mine", (base,), members)])


def test_each_search_has_its_own_object_and_a_survey():
    surveys = []

    class Memory(Criterion):
        def __init__(self):
            self.closures = []

        def start(self, survey):
            surveys.append(survey)

        def kept(self, closure):
            self.closures.append(closure)
            assert self.closures[0].literals

    original = Memory()
    assert basiq.prove(MINOR, plugins=[original]).engine == "superposition"
    assert basiq.prove(RING, plugins=[original], threads=2).status == "Theorem"
    assert original.closures == []
    assert (surveys[0].is_description_logic, surveys[-1].is_description_logic) == (True, False)
    assert surveys[-1].goal_symbols <= set(surveys[-1].occurrences)


class NoLongClosures(Criterion):
    """Wrong: it deletes what is needed."""

    def forward(self, closure, state):
        return Finding.redundant() if len(closure.literals) > 2 else None


def test_an_incomplete_criterion_gives_no_model():
    plugin = type("Bold", (NoLongClosures,), {"incomplete": True})
    text = "cnf(a, axiom, p(X) | q(X) | r(X)). cnf(b, axiom, ~p(a)). cnf(c, axiom, ~q(a)). cnf(d, axiom, ~r(a))."
    assert basiq.prove(basiq.Text(text), plugins=[plugin], settings=ONE | {"splitting": False}).status == "GaveUp"


def test_a_workspace_classifies_with_plug_ins():
    hierarchy = basiq.Workspace(FAMILY, plugins=[ForwardSubsumption]).classify()
    assert (hierarchy, hierarchy.engine) == (basiq.classify(FAMILY), "superposition")


def test_a_hook_that_never_returns_is_stopped():
    code = """if True:
        import basiq, conftest, threading
        ended = threading.Event()

        class Stuck(basiq.plugin.Criterion):
            def forward(self, closure, state):
                try:
                    while True:
                        pass
                finally:
                    ended.set()

        family = basiq.Workspace(conftest.FAMILY, plugins=[Stuck])
        try:
            family.classify(time_limit=2)
        except basiq.LimitReached:
            print(ended.wait(60), len(family.axioms()) > 0)
    """
    assert python(code) == ["True", "True"]


def test_the_interpreter_can_end_while_a_hook_runs():
    code = """if True:
        import basiq, conftest, threading
        started = threading.Event()

        class Busy(basiq.plugin.Criterion):
            def forward(self, closure, state):
                started.set()

        prove = lambda: basiq.prove(basiq.Text(conftest.ENDLESS), plugins=[Busy])
        threading.Thread(target=prove, daemon=True).start()
        print(started.wait(60))
    """
    assert python(code) == ["True"]


def test_an_audit_catches_a_wrong_criterion():
    audit = basiq.audit(NoLongClosures, families=["cnf"], problems=200, work_limit=100_000)
    assert not audit
    (fault,) = audit.faults.values()
    assert "no-long-closures" in fault
    assert "FAULTY" in audit.summary


def test_an_audit_passes_a_right_one_only_if_it_acts():
    class Idle(Criterion):
        def forward(self, closure, state):
            return None

    right = basiq.audit(ForwardSubsumption, families=["cnf"], **SMALL)
    assert right, right.summary
    idle = basiq.audit(Idle, families=["cnf"], problems=5)
    assert (bool(idle), idle.faults, idle.is_conclusive) == (False, {}, False)


def test_an_audit_takes_selections_and_heuristics():
    class Crash(Heuristic):
        def rank(self, queue, closure):
            return [0, 1][len(closure.literals)]

    assert basiq.audit(Negatives, Queue(lambda closure: closure.size), families=["cnf"], **SMALL)
    assert not basiq.audit(Negatives, families=["cnf"], problems=2).is_conclusive
    (fault,) = basiq.audit(Crash, families=["cnf"], **SMALL).faults.values()
    assert "IndexError" in fault
    assert ", in rank)" in fault


def test_a_script_is_a_prover_of_its_own(tmp_path):
    code = "import basiq\nclass Oldest(basiq.plugin.Heuristic):\n  def rank(*_): return 0\nbasiq.main([Oldest])"
    (tmp_path / "mine.py").write_text(code)
    flags = ["--out", "run", "--config", "mine=--heuristic oldest"]
    assert run(sys.executable, "mine.py", "bench", MINOR, *flags, cwd=tmp_path).returncode == 0
    assert basiq.Campaign(tmp_path / "run").table()[["status", "decided_by"]].values.tolist() == [
        ["Theorem", "superposition"]
    ]
