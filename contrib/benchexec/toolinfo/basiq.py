"""BenchExec's tool-info module for basiq. See docs/benchmarking.md."""

from __future__ import annotations

import re

from benchexec import result
from benchexec.tools.template import BaseTool2

# "true" means that the conjecture follows, or that the axioms have no model.
RESULTS = {
    "Theorem": result.RESULT_TRUE_PROP,
    "Unsatisfiable": result.RESULT_TRUE_PROP,
    "ContradictoryAxioms": result.RESULT_TRUE_PROP,
    "CounterSatisfiable": result.RESULT_FALSE_PROP,
    "Satisfiable": result.RESULT_FALSE_PROP,
    "Timeout": result.RESULT_TIMEOUT,
    "MemoryOut": "OUT OF MEMORY",
}


class Tool(BaseTool2):
    """basiq, a theorem prover for description logics with concrete domains.

    A column is filled from the line of `--stats` that has its name, such as `given`. `status` is the SZS status.
    """

    def name(self) -> str:
        return "basiq"

    def executable(self, tool_locator: BaseTool2.ToolLocator) -> str:
        return tool_locator.find_executable("basiq")

    def version(self, executable: str) -> str:
        return self._version_from_tool(executable, line_prefix="basiq")

    def cmdline(
        self, executable: str, options: list[str], task: BaseTool2.Task, rlimits: BaseTool2.ResourceLimits
    ) -> list[str]:
        # With limits of its own, basiq stops in time to print its statistics.
        limits = []
        if seconds := rlimits.walltime or rlimits.cputime:
            limits += ["--time-limit", str(seconds)]
        if rlimits.memory:
            limits += ["--memory-limit", str(max(1, rlimits.memory * 4 // 5 // 2**20))]
        return [executable, "prove", "--stats", *limits, *options, "--", task.single_input_file]

    def determine_result(self, run: BaseTool2.Run) -> str:
        status = self.get_value_from_output(run.output, "status")
        if status is None:
            return result.RESULT_ERROR
        otherwise = result.RESULT_ERROR if status.endswith("Error") else result.RESULT_UNKNOWN
        return RESULTS.get(status, f"{otherwise} ({status})")

    def get_value_from_output(self, output: BaseTool2.RunOutput, identifier: str) -> str | None:
        label = "SZS status" if identifier == "status" else re.escape(identifier)
        matches = (re.match(rf"%\s+{label}:?\s+(\S+)", line) for line in output)
        return next((match[1] for match in matches if match), None)
