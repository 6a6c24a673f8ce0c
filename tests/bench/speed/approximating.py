"""`approximate` beside SR-kCCE, the coverage of its intervals, and a large sparse graph."""

import json
import random
import re
import statistics
from pathlib import Path
from typing import Any

from bench import Bench, Command, Outcome, Row, Rows, require, run, say, settings
from dense import random_graph

SEEDS = 400


def ties_of(path: Path) -> list[tuple[int, int]]:
    rows = (line.split() for line in path.read_text().splitlines() if not line.startswith("#"))
    return [(int(row[0]), int(row[1])) for row in rows]


def planted(bench: Bench) -> Path:
    """`new-orleans`, and 300 more accounts of which each pair is tied with chance 0.8."""
    ties = ties_of(bench.edges("new-orleans"))
    first = max(max(tie) for tie in ties) + 1
    chance = random.Random(1)
    pairs = ((first + one, first + other) for one in range(300) for other in range(one))
    ties += [pair for pair in pairs if chance.random() < 0.8]
    path = bench.scratch / "planted.edges"
    path.write_text("".join(f"{one} {other}\n" for one, other in ties))
    return path


def of_size(size: int) -> Command:
    return settings("cliques.kind=all", f"cliques.max_order={size}")


def one_thread(bench: Bench, command: str, graph: Path, *options: str | Path) -> Command:
    return bench.cliqued(command, graph, "--threads", "1", "--format", "json", *options)


def median_run(bench: Bench, command: Command) -> Outcome:
    outcomes = sorted((run(command) for _ in range(bench.runs)), key=lambda one: one.processor)
    return outcomes[len(outcomes) // 2]


def sr_kcce(bench: Bench, graph: Path, size: int) -> tuple[float, float]:
    """The peer's estimate to 1%, and its processor seconds."""
    ties = ties_of(graph)
    lines = [(max(max(tie) for tie in ties) + 1, len(ties)), *ties]
    (bench.scratch / "edges.txt").write_text("".join(f"{one} {other}\n" for one, other in lines))
    options = ["-k", str(size), "-a", "SR-kCCE", "-e", "0.01"]
    outcome = median_run(bench, [bench.peers["sr-kcce"], "-g", bench.scratch, *options])
    return float(re.findall(r"total_estimate_cnt: ([\d.]+)", outcome.output)[-1]), outcome.processor


def approximating(bench: Bench) -> Rows:
    graphs = {"`ego-facebook`": (bench.edges("ego-facebook"), (8, 12)),
              "the planted graph": (planted(bench), (6, 8))}
    for name, (graph, sizes) in graphs.items():
        for size in sizes:
            say(f"approximating size {size} of {name}")
            # The peer promises 1% with a chance of 99%.
            target = settings(f"stop.sizes={size}", "estimate.confidence=0.99")
            command = one_thread(bench, "approximate", graph, *of_size(size), *target)
            own = median_run(bench, command)
            result = json.loads(own.output)
            require(result["stop_reason"] == "precision", f"the target on {name}")
            measured = f"{own.processor:.2f} s"
            if "sr-kcce" in bench.peers:
                estimate, seconds = sr_kcce(bench, graph, size)
                require(abs(result["by_size"][-1]["estimate"] / estimate - 1) < 0.02, name)
                measured += f": {seconds / own.processor:.1f} times SR-kCCE ({seconds:.2f} s)"
            yield Row(f"`approximate`, size {size} of {name}, to 1%", measured)
    ring = one_thread(bench, "approximate", random_graph(bench, 300),
                      *settings("stop.relative_error=0.05"))
    seconds = statistics.median(run([*ring, "--seed", str(seed)]).processor for seed in range(9))
    duke = median_run(bench, bench.exact("duke", "--threads", "1", "--no-per-node")).processor
    yield Row("`approximate`, maximal cliques of a ring of 300, to 5%",
              f"{seconds:.2f} s: {seconds / duke:.1f} times `exact` on `duke`")


def coverage(bench: Bench) -> Rows:
    ten = settings("stop.relative_error=0.1")
    cases: dict[str, tuple[Path, Command, Command]] = {
        "all cliques of `ego-facebook` up to size 8, to 1%":
            (bench.edges("ego-facebook"), of_size(8), []),
        "maximal cliques of `ego-facebook`, to 10%": (bench.edges("ego-facebook"), [], ten),
        "all cliques of a ring of 95, to 10%":
            (random_graph(bench, 95), settings("cliques.kind=all"), ten),
        "maximal cliques of a ring of 95, to 10%": (random_graph(bench, 95), [], ten),
    }
    for name, (graph, counting, target) in cases.items():
        say(f"covering {name}")
        truth = json.loads(run(one_thread(bench, "exact", graph, *counting)).output)
        counts = {cell["size"]: int(cell["count"]) for cell in truth["by_size"]}
        total = int(truth["total"]["count"])
        command = one_thread(bench, "approximate", graph, *counting, *target)
        results = [json.loads(run([*command, "--seed", str(seed)]).output) for seed in range(SEEDS)]

        def covers(cell: Any, count: int) -> bool:
            return bool(cell["low"] <= count <= cell["high"])

        totals = [result["total"] for result in results]
        require(all(cell["low"] < cell["high"] for cell in totals), f"samples of {name}")
        bias = statistics.mean(cell["estimate"] / total - 1 for cell in totals)
        sizes = [covers(cell, counts[cell["size"]]) for result in results
                 for cell in result["by_size"]
                 if cell["low"] < cell["high"] and not cell["few_draws"]]
        covered = statistics.mean(covers(cell, total) for cell in totals)
        yield Row(f"`approximate`, {name}",
                  f"bias {bias:+.2%}, coverage {covered:.1%}, of "
                  f"unmarked sizes {statistics.mean(sizes):.1%}")


def large_graph(bench: Bench) -> Rows:
    say("counting a large sparse graph")
    graph = bench.scratch / "large.el"
    run(bench.cliqued("generate", "--accounts", "3000000", "--edges", graph))
    own = median_run(bench, one_thread(bench, "exact", graph, "--no-per-node", *of_size(3)))
    measured = f"{own.processor:.1f} s, {own.megabytes:.0f} MB"
    if "gap" in bench.peers:
        peer = median_run(bench, [bench.peers["gap"], "-s", "-f", graph, "-n", "1", "-a"])
        triangles = json.loads(own.output)["by_size"][2]["count"]
        require(f"{triangles} triangles" in peer.output, "triangles of the large graph")
        measured += (f": {peer.processor / own.processor:.1f} times GAP "
                     f"({peer.processor:.1f} s, {peer.megabytes:.0f} MB)")
    yield Row("Triangles of 3 million accounts", measured)
    own = median_run(bench, one_thread(bench, "exact", graph, "--no-per-node"))
    yield Row("Their maximal cliques", f"{own.processor:.1f} s, {own.megabytes:.0f} MB")
