"""Prints the table of docs/performance.md. Run it through scripts/benchmark."""

import argparse
import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

from bench import Bench
from counting import counting, shards, truth_files
from crawling import crawling

PARTS = {"truth": truth_files, "counting": counting, "shards": shards, "crawl": crawling}
VERDICTS = {True: "yes", False: "**no**", None: ""}


def describe_machine(build: Path) -> str:
    model = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    command: list[str | Path] = [build / "cliqued", "exact", "-", "--verbose"]
    log = subprocess.run(command, input="1 2\n", capture_output=True, text=True, check=True).stderr
    kernel = re.findall(r"the (\w+) kernel", log)[0]
    cores = len(os.sched_getaffinity(0))
    return f"{model[1] if model else os.uname().machine}, {cores} cores, the `{kernel}` kernel."


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/benchmark")
    parser.add_argument("--build", type=Path, required=True)
    parser.add_argument("--graphs", type=Path, required=True)
    parser.add_argument("--runs", type=int, default=5)
    parser.add_argument("parts", nargs="*", metavar="PART")
    arguments = parser.parse_args()
    if not set(arguments.parts) <= set(PARTS) or arguments.runs < 1:
        parser.error(f"the parts are {', '.join(PARTS)}, and --runs is 1 or more")
    if not any(arguments.graphs.glob("*.truth.json")):
        print(f"skipped: no graphs in {arguments.graphs}; name them with --graphs", file=sys.stderr)
        return
    with tempfile.TemporaryDirectory(prefix="cliqued-") as scratch:
        bench = Bench(arguments.build, arguments.graphs, Path(scratch), arguments.runs)
        rows = [row for part in arguments.parts or PARTS for row in PARTS[part](bench)]
    print(describe_machine(arguments.build), end="\n\n")
    print("| Work | Measured | Target | Met |\n|---|---|---|---|")
    for row in rows:
        print(f"| {row.work} | {row.measured} | {row.target} | {VERDICTS[row.met]} |")


if __name__ == "__main__":
    main()
