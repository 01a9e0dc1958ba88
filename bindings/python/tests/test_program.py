"""The `basiq` that pip installs, against the one that cargo builds."""

import json
import os
import signal
import subprocess
import sys

import pytest
from conftest import COMMAND, ENDLESS, FAMILY, MINOR, RING, VEHICLES, run


@pytest.mark.parametrize(
    ("arguments", "code"),
    [
        (["--version"], 0),
        (["--help"], 0),
        ([], 2),
        (["prove", "--nonsense"], 2),
        ([MINOR, "--proof"], 0),
        (["-"], 0),
        ([RING, "--given-limit", "3"], 1),
        (["nowhere.p"], 2),
        ([os.fsdecode(b"\xff.p")], 2),
        (["classify", VEHICLES], 0),
        (["reason", VEHICLES], 3),
    ],
)
def test_output_and_exit_code_are_the_same(program, arguments, code):
    commands = [[program], [COMMAND], [sys.executable, "-m", "basiq"]]
    results = [run(*command, *arguments, input=FAMILY.read_text()) for command in commands]
    first, *others = [(it.returncode, it.stdout, it.stderr) for it in results]
    assert others == [first, first]
    assert first[0] == code


@pytest.mark.parametrize(("name", "status"), [("SIGINT", "User"), ("SIGTERM", "User"), ("SIGXCPU", "Timeout")])
def test_a_signal_ends_the_search_with_its_status(program, name, status, tmp_path):
    os.mkfifo(tmp_path / "endless.p")
    for command in (program, COMMAND):
        with subprocess.Popen(
            [command, tmp_path / "endless.p"], stdout=subprocess.PIPE, stderr=subprocess.STDOUT
        ) as it:
            # The pipe is opened only once signals are caught.
            (tmp_path / "endless.p").write_text(ENDLESS)
            it.send_signal(getattr(signal, name))
            output = it.communicate(timeout=60)[0].decode()
        assert (it.returncode, output.splitlines()[0]) == (1, f"% SZS status {status} for endless")
        assert "Traceback" not in output


def test_ctrl_c_kills_a_command_that_does_not_catch_it(program, tmp_path):
    os.mkfifo(tmp_path / "results.jsonl")
    for command in (program, COMMAND):
        arguments = [command, "compare", tmp_path / "results.jsonl"]
        as_in_a_shell = {"preexec_fn": lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)}
        with subprocess.Popen(arguments, **as_in_a_shell) as it, open(tmp_path / "results.jsonl", "w"):
            it.send_signal(signal.SIGINT)
            assert it.wait(timeout=60) == -signal.SIGINT


def test_a_closed_pipe_ends_the_output_quietly():
    reader, writer = os.pipe()
    os.close(reader)
    result = subprocess.run([COMMAND, "classify", VEHICLES], stdout=writer, stderr=subprocess.PIPE)
    os.close(writer)
    assert (result.returncode, result.stderr) == (0, b"")


def test_the_scripts_of_a_campaign_start_it_again(tmp_path):
    assert run(COMMAND, "bench", MINOR, "--out", tmp_path, "--shards", "1").returncode == 0
    assert json.loads(run("sh", tmp_path / "jobs.txt", cwd="/").stdout)["status"] == "Theorem"
