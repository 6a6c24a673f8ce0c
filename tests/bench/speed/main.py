"""Prints the table of docs/performance.md. Run it through scripts/benchmark."""

import argparse
import os
import re
import sys
import tempfile
from pathlib import Path

from approximating import approximating, coverage, large_graph
from bench import Bench
from counting import counting, shards, truth_files
from crawling import crawling
from dense import dense_crawls, sampled_accuracy

PARTS = {
    "truth": truth_files,
    "counting": counting,
    "shards": shards,
    "crawl": crawling,
    "dense": dense_crawls,
    "sampling": sampled_accuracy,
    "approximate": approximating,
    "coverage": coverage,
    "large": large_graph,
}
SLOW_PARTS = {"sampling", "coverage", "large"}
PEERS = ("sr-kcce", "gap")


def describe_machine(bench: Bench) -> str:
    model = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    return (
        f"{model[1] if model else os.uname().machine}, {len(os.sched_getaffinity(0))} cores. "
        f"A row that names no kernel used `{bench.kernels()[0]}`."
    )


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/benchmark")
    parser.add_argument("--build", type=Path, required=True)
    parser.add_argument("--graphs", type=Path, required=True)
    parser.add_argument("--runs", type=int, default=5)
    for peer in PEERS:
        parser.add_argument(f"--{peer}", dest=peer, type=Path, metavar="PROGRAM")
    parser.add_argument("parts", nargs="*", metavar="PART")
    arguments = parser.parse_args()
    if not set(arguments.parts) <= set(PARTS) or arguments.runs < 1:
        parser.error(f"the parts are {', '.join(PARTS)}, and --runs is 1 or more")
    if not any(arguments.graphs.glob("*.truth.json")):
        print(f"skipped: no graphs in {arguments.graphs}; name them with --graphs", file=sys.stderr)
        return
    with tempfile.TemporaryDirectory(prefix="cliqued-") as scratch:
        peers = {peer: path for peer in PEERS if (path := vars(arguments)[peer])}
        bench = Bench(arguments.build, arguments.graphs, Path(scratch), arguments.runs, peers)
        parts = arguments.parts or [part for part in PARTS if part not in SLOW_PARTS]
        rows = [row for part in parts for row in PARTS[part](bench)]
    print(describe_machine(bench), end="\n\n")
    print("| Work | Measured |\n|---|---|")
    for row in rows:
        print(f"| {row.work} | {row.measured} |")


if __name__ == "__main__":
    main()
