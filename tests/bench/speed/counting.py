"""The speed of `exact`, and its agreement with the truth files."""

import json
import statistics
from typing import Any

from bench import Bench, Command, Row, Rows, require, run, say, settings

TIMED_GRAPHS = ("ucsd", "duke", "sign-epinions")
ONE_THREAD = settings("cliques.threads=1")
TWO_THREADS = settings("cliques.threads=2")
ALL_CLIQUES = settings("cliques.kind=all")
SHARDS = 8


def counts_of(cells: Any, key: str) -> dict[str, int]:
    if isinstance(cells, dict):
        return {size: int(count) for size, count in cells.items()}
    return {json.dumps(cell[key], sort_keys=True): int(cell["count"]) for cell in cells}


def check(bench: Bench, graph: str, output: str) -> None:
    """Compares all that both the result and the truth file have."""
    result, truth = json.loads(output), bench.truth(graph)
    kind = result["cliques"]
    if kind == "maximal":
        require(int(result["total"]["count"]) == truth["maximal_total"], f"total of {graph}")
        require(result["by_size"][-1]["size"] == truth["largest_clique"], f"largest of {graph}")
    else:  # Some truth files lack all cliques, but these three sizes follow from the rest.
        sizes = counts_of(result["by_size"], "size")
        largest = str(truth["largest_clique"])
        require(len(sizes) == truth["largest_clique"], f"largest of {graph}")
        known = truth["nodes"], truth["edges"], truth["maximal_by_size"][largest]
        require((sizes["1"], sizes["2"], sizes[largest]) == known, f"all cliques of {graph}")
    for field, true_field, key in (
        ("by_size", f"{kind}_by_size", "size"),
        ("by_composition", f"{kind}_by_composition", "composition"),
        ("largest_clique_by_node", "largest_clique_by_node", "size"),
    ):
        if result.get(field) and true_field in truth:
            same = counts_of(result[field], key) == counts_of(truth[true_field], key)
            require(same, f"{true_field} of {graph}")


def truth_files(bench: Bench) -> Rows:
    graphs = sorted(path.name.split(".")[0] for path in bench.graphs.glob("*.truth.json"))
    for graph in graphs:
        say(f"checking {graph}")
        check(bench, graph, run(bench.exact(graph, *bench.attributes(graph))).output)
        if "all_by_size" in bench.truth(graph):
            check(bench, graph, run(bench.exact(graph, *ALL_CLIQUES)).output)
    yield Row("`exact` against the truth files", f"equal on {len(graphs)} graphs", "all", True)


def time_graph(bench: Bench, graph: str) -> dict[str, float]:
    options: dict[str, Command] = {"one": ONE_THREAD, "two": TWO_THREADS}
    options["all"] = ONE_THREAD + ALL_CLIQUES
    if bench.attributes(graph):
        options["composition"] = ONE_THREAD + bench.attributes(graph)
    commands = {key: bench.exact(graph, "--no-per-node", *options[key]) for key in options}
    for command in commands.values():
        check(bench, graph, run(command).output)
    say(f"timing igraph on {graph}")
    counts, igraph_seconds = bench.igraph(bench.edges(graph))
    require(counts == bench.truth(graph)["maximal_by_size"], f"igraph on {graph}")
    return bench.medians(commands) | {"igraph": igraph_seconds}


def ego_facebook(bench: Bench) -> Rows:
    say("timing ego-facebook")
    one, two = (
        run(bench.exact("ego-facebook", "--no-per-node", *threads))
        for threads in (ONE_THREAD, TWO_THREADS)
    )
    for outcome in (one, two):
        check(bench, "ego-facebook", outcome.output)
    yield Row(
        "`ego-facebook`, two threads",
        f"{two.seconds:.1f} s, {two.megabytes:.0f} MB; {one.seconds / two.seconds:.2f} times one",
        "under 20 s and 100 MB",
        two.seconds < 20 and two.megabytes < 100,
    )


def counting(bench: Bench) -> Rows:
    times = {graph: time_graph(bench, graph) for graph in TIMED_GRAPHS}

    def ratio(above: str, below: str) -> float:
        return statistics.geometric_mean(
            each[above] / each[below] for each in times.values() if above in each
        )

    speed, scaling = ratio("igraph", "one"), ratio("one", "two")
    every, composed = ratio("all", "igraph"), ratio("composition", "one")
    yield Row("Maximal by size, one thread", f"{speed:.1f} times igraph", "12 or more", speed >= 12)
    yield Row("Two threads", f"{scaling:.2f} times one", "1.8 or more", scaling >= 1.8)
    yield Row("All by size, one thread", f"{every:.3f} of igraph's", "0.2 or less", every <= 0.2)
    yield Row("By composition", f"{composed:.2f} of by size", "1.5 or less", composed <= 1.5)
    yield from ego_facebook(bench)
    for graph, each in times.items():
        yield Row(f"Seconds on `{graph}`", ", ".join(f"{key} {each[key]:.3f}" for key in each))
    start_up = bench.medians({"version": [bench.build / "cliqued", "--version"]})["version"]
    yield Row("Seconds to start and end", f"{start_up:.3f}")


def shards(bench: Bench) -> Rows:
    options = ONE_THREAD + bench.attributes("duke")
    commands = {
        f"shard{index}.json": bench.exact("duke", "--shard", f"{index}/{SHARDS}", *options)
        for index in range(SHARDS)
    }
    for name, command in commands.items():
        (bench.scratch / name).write_text(run(command).output)
    parts = [bench.scratch / name for name in commands]
    check(bench, "duke", run(bench.cliqued("merge", *parts, "--format", "json")).output)
    seconds = bench.medians(commands).values()
    slowest = max(seconds) / statistics.mean(seconds)
    work = f"Slowest of {SHARDS} shards of `duke`"
    yield Row(work, f"{slowest:.2f} times their mean", "under 1.5", slowest < 1.5)
