"""Runs and times whole processes, and holds what the parts of the benchmark share."""

import gzip
import json
import os
import statistics
import subprocess
import sys
import time
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

Command = list[str | Path]


@dataclass
class Row:
    work: str
    measured: str


Rows = Iterator[Row]


@dataclass
class Outcome:
    output: str
    seconds: float
    megabytes: float
    processor: float  # Seconds.

    def cost(self) -> str:
        return f"{self.seconds:.1f} s, {self.megabytes:.0f} MB"


def say(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


def require(condition: bool, what: str) -> None:
    if not condition:
        sys.exit(f"benchmark: wrong answer: {what}")


def settings(*assignments: str) -> Command:
    return [word for assignment in assignments for word in ("--set", assignment)]


def run(command: Command) -> Outcome:
    """Times a process from its start to its end."""
    start = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        assert process.stdout is not None
        output = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode != 0:
        sys.exit(f"benchmark: failed: {' '.join(map(str, command))}")
    return Outcome(output, seconds, usage.ru_maxrss * 1024 / 1e6, usage.ru_utime + usage.ru_stime)


@dataclass
class Bench:
    build: Path
    graphs: Path
    scratch: Path
    runs: int
    peers: dict[str, Path]  # The programs of those that were given.

    def cliqued(self, *arguments: str | Path) -> Command:
        return [self.build / "cliqued", *arguments, "--quiet"]

    def exact(self, graph: str, *arguments: str | Path) -> Command:
        return self.cliqued("exact", self.edges(graph), "--format", "json", *arguments)

    def kernels(self) -> list[str]:
        """Those that this processor runs, fastest first."""

        def runs(kernel: str) -> bool:
            command = self.cliqued("exact", "-", *settings(f"cliques.kernel={kernel}"))
            return subprocess.run(command, input=b"1 2\n", capture_output=True).returncode == 0

        return list(filter(runs, ("avx512", "avx2", "portable")))

    def igraph(self, *files: Path) -> tuple[dict[str, float], float]:
        """The baseline's counts by size, and its seconds."""
        outcome = run([self.build / "tests/bench/igraph_baseline", *files])
        lines = map(str.split, outcome.output.splitlines())
        return {size: float(count) for size, count in lines}, outcome.seconds

    def truth(self, graph: str) -> Any:
        return json.loads((self.graphs / f"{graph}.truth.json").read_text())

    def edges(self, graph: str) -> Path:
        return self._unpacked(f"{graph}.edges")

    def attributes(self, graph: str) -> Command:
        """The options that add the graph's attribute, if it has one."""
        if not (self.graphs / f"{graph}.attrs.csv.gz").exists():
            return []
        return settings(f"source.attributes={self._unpacked(f'{graph}.attrs.csv')}")

    def medians(self, commands: dict[str, Command]) -> dict[str, float]:
        """Takes the commands in turn, so that a slow spell of the machine falls on all alike."""
        rounds = [{key: run(commands[key]).seconds for key in commands} for _ in range(self.runs)]
        return {key: statistics.median(times[key] for times in rounds) for key in commands}

    def _unpacked(self, name: str) -> Path:
        path = self.scratch / name
        if not path.exists():
            path.write_bytes(gzip.decompress((self.graphs / f"{name}.gz").read_bytes()))
        return path
