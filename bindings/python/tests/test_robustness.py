"""Bad input, limits and signals. What could end the interpreter runs in another one."""

import os
import pickle
import sys
import threading

import pytest
from conftest import ENDLESS, FAMILY, MINOR, PETS, hard, python

import basiq

linux = pytest.mark.skipif(sys.platform != "linux", reason="memory is measured on Linux only")


def test_a_mistake_has_its_file_line_and_cause(tmp_path):
    (tmp_path / "bad.p").write_text("dl(a, axiom, A => B).\ndl(b, axiom, A => ).\n")
    with pytest.raises(basiq.InputError) as caught:
        basiq.prove(tmp_path / "bad.p")
    for error in (caught.value, pickle.loads(pickle.dumps(caught.value))):
        assert (error.file, error.line, error.column, error.status) == (str(tmp_path / "bad.p"), 2, 19, "SyntaxError")
        assert error.cause.startswith("expected")
        assert "dl(b, axiom, A => )." in str(error)
    with pytest.raises(basiq.InputError) as caught:
        basiq.query(PETS, "SELECT ?x {\n ?x a }")
    assert (caught.value.file, caught.value.line) == ("query", 2)


@pytest.mark.parametrize(
    ("source", "options", "error", "words"),
    [
        ("nowhere.p", {}, basiq.InputError, "cannot read nowhere.p"),
        ("a\0b", {}, basiq.InputError, "cannot read"),
        ("dl(a, axiom, A => B).", {}, basiq.InputError, "basiq.Text"),
        (basiq.Text("dl(a, axiom,\n'\ud800' => B)."), {}, basiq.InputError, "text:2:2"),
        (basiq.Text(b"bytes"), {}, TypeError, "string"),
        (7, {}, TypeError, "not int"),
        (MINOR, {"timeout": 1}, TypeError, "time_limit"),
        (MINOR, {"time_limit": float("nan")}, ValueError, "positive"),
        (MINOR, {"time_limit": -1}, ValueError, "positive"),
        (MINOR, {"work_limit": 2**64}, ValueError, "work_limit"),
        (MINOR, {"threads": 10**6}, ValueError, "1024"),
        (MINOR, {"seed": "x"}, TypeError, "seed"),
        (MINOR, {"engine": "hermit"}, ValueError, "tableau"),
        (MINOR, {"strategy": "nowhere.toml"}, basiq.InputError, "nowhere.toml"),
        (MINOR, {"settings": {"condensaton": False}}, basiq.InputError, "did you mean `condensation`"),
        (MINOR, {"settings": {"ordering": 3}}, basiq.InputError, "kbo"),
        (MINOR, {"plugins": [int]}, TypeError, "Criterion"),
    ],
)
def test_bad_arguments_say_what_is_wrong(source, options, error, words):
    with pytest.raises(error, match=words):
        basiq.prove(source, **options)


def test_huge_limits_are_no_limits():
    for seconds in (1e18, 1e300, float("inf")):
        limits = {"time_limit": seconds, "memory_limit": 2**63, "work_limit": 2**64 - 1, "given_limit": 2**64 - 1}
        assert basiq.prove(MINOR, engine="superposition", **limits).status == "Theorem"


def test_an_option_without_effect_gets_a_warning():
    with pytest.warns(basiq.InputWarning, match="`tautology` has no effect"):
        basiq.prove(FAMILY, engine="tableau", settings={"tautology": False})


@pytest.mark.parametrize(
    ("limit", "status"),
    [({"time_limit": 0.2}, "Timeout"), ({"work_limit": 1e5}, "ResourceOut"), ({"given_limit": 9}, "ResourceOut")],
)
def test_a_limit_is_a_status(limit, status):
    answer = basiq.prove(basiq.Text(ENDLESS), **limit)
    assert answer.status == status
    assert not answer.status.is_decided


@linux
def test_the_memory_limit_counts_what_the_call_adds():
    code = """if True:
        import basiq, conftest
        ballast = b"x" * (200 << 20)
        print(basiq.prove(conftest.MINOR, memory_limit=150).status)
        print(basiq.prove(basiq.Text(conftest.ENDLESS), memory_limit=8).status)
    """
    assert python(code) == ["Theorem", "MemoryOut"]


def test_a_limit_holds_while_a_read_blocks(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    assert basiq.prove(tmp_path / "pipe", time_limit=0.1).status == "Timeout"
    assert basiq.prove(MINOR).status == "Theorem"


def test_other_threads_run_during_a_call():
    """The call ends only once another thread has run in the middle of it."""
    is_running, has_run = threading.Event(), threading.Event()

    def progress(done, total):
        is_running.set()
        if has_run.is_set():
            raise InterruptedError

    def other():
        is_running.wait()
        assert basiq.prove(MINOR).status == "Theorem"
        has_run.set()

    threading.Thread(target=other, daemon=True).start()
    with pytest.raises(InterruptedError):
        basiq.classify(basiq.Text(hard()), progress=progress, time_limit=120)


@pytest.mark.parametrize(
    "call", ["basiq.prove(basiq.Text(conftest.ENDLESS))", "loft.classify()", "loft.explain('Loft => $false')"]
)
def test_ctrl_c_stops_a_call(call):
    # The timer is a thread, so it sends the signal only if the call has released the GIL.
    code = f"""if True:
        import basiq, conftest, os, signal, threading
        signal.signal(signal.SIGINT, signal.default_int_handler)
        loft = basiq.Workspace(basiq.Text(conftest.hard()))
        try:
            threading.Timer(0.5, os.kill, [os.getpid(), signal.SIGINT]).start()
            {call}
        except KeyboardInterrupt:
            print("interrupted", loft.entails("Loft => Loft | P0"))
    """
    assert python(code) == ["interrupted", "True"]


def test_the_deepest_input_needs_no_stack_of_the_caller():
    code = """if True:
        import basiq, threading

        def work():
            for depth in (10_000, 40_000):
                owl = "ObjectComplementOf(" * depth + "<urn:B>" + ")" * depth
                for text in (
                    f"fof(a, axiom, {'~ ' * depth}p).",
                    f"fof(a, axiom, p({'f(' * depth}a{')' * depth})).",
                    f"dl(a, axiom, A => {'? [r] : ' * depth}B).",
                    f"Ontology(SubClassOf(<urn:A> {owl}))",
                ):
                    try:
                        problem = basiq.load(basiq.parse(text), basiq.Text("dl(b, axiom, C => D)."))
                        basiq.prove(problem, work_limit=10_000)
                        if problem.classes[0] != "C":
                            basiq.Workspace(problem).axioms()
                        del problem
                        print("read")
                    except basiq.InputError as error:
                        print(error.line)

        threading.stack_size(256 << 10)
        threading.Thread(target=work).start()
    """
    assert python(code) == ["read"] * 4 + ["1"] * 4


@linux
@pytest.mark.parametrize("megabytes", [250, 650])
def test_the_interpreter_outlasts_the_end_of_its_address_space(megabytes):
    """With the smaller limit there is no room for the stack, and with the larger none for the problem."""
    code = """if True:
        import resource, sys
        text = "%" + "x" * (400 << 20)
        used = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
        resource.setrlimit(resource.RLIMIT_AS, (used + (int(sys.argv[1]) << 20), resource.RLIM_INFINITY))
        import basiq, time
        print(basiq.prove(basiq.Text(text)).status)
        resource.setrlimit(resource.RLIMIT_AS, (resource.RLIM_INFINITY, resource.RLIM_INFINITY))
        # An allocation that has failed would end the process after five seconds.
        time.sleep(6 if sys.argv[1] == "650" else 0)
        print(basiq.prove(basiq.Text("dl(a, axiom, x : A & ~A).")).status)
    """
    assert python(code, megabytes) == ["MemoryOut", "Unsatisfiable"]


@linux
def test_calls_leave_no_threads_behind():
    code = """if True:
        import basiq, conftest, os
        basiq.prove(conftest.MINOR)
        before = set(os.listdir("/proc/self/task"))
        for _ in range(20):
            basiq.prove(conftest.MINOR, engine="tableau")
        print(len(before), set(os.listdir("/proc/self/task")) == before)
    """
    assert python(code) == ["2", "True"]
