"""The speed of `exact`, and its agreement with the truth files."""

import json
import statistics
from typing import Any

from bench import Bench, Command, Row, Rows, require, run, say, settings

TIMED_GRAPHS = ("ucsd", "duke", "sign-epinions")
ONE_THREAD = settings("cliques.threads=1")
TWO_THREADS = settings("cliques.threads=2")
ALL_CLIQUES = settings("cliques.kind=all")
NO_PER_NODE: Command = ["--no-per-node"]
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
    yield Row("`exact` against the truth files", f"equal on {len(graphs)} graphs")


def time_graph(bench: Bench, graph: str, kernels: list[str]) -> dict[str, float]:
    """Seconds, by "igraph" and by "KERNEL WORK"."""
    commands: dict[str, Command] = {}
    for kernel in kernels:
        exact = bench.exact(graph, *settings(f"cliques.kernel={kernel}"))
        commands[f"{kernel} one"] = exact + ONE_THREAD + NO_PER_NODE
        commands[f"{kernel} two"] = exact + TWO_THREADS + NO_PER_NODE
        commands[f"{kernel} all"] = exact + ONE_THREAD + NO_PER_NODE + ALL_CLIQUES
    fastest = bench.exact(graph, *ONE_THREAD)
    commands[f"{kernels[0]} per node"] = fastest
    if bench.attributes(graph):
        commands[f"{kernels[0]} composition"] = fastest + NO_PER_NODE + bench.attributes(graph)
    for command in commands.values():
        check(bench, graph, run(command).output)
    say(f"timing {graph}")
    counts, igraph_seconds = bench.igraph(bench.edges(graph))
    require(counts == bench.truth(graph)["maximal_by_size"], f"igraph on {graph}")
    return bench.medians(commands) | {"igraph": igraph_seconds}


def ego_facebook(bench: Bench) -> Row:
    say("timing ego-facebook")
    outcome = run(bench.exact("ego-facebook", *TWO_THREADS))
    check(bench, "ego-facebook", outcome.output)
    return Row("`exact` on `ego-facebook`, two threads", outcome.cost())


def counting(bench: Bench) -> Rows:
    kernels = bench.kernels()
    times = [time_graph(bench, graph, kernels) for graph in TIMED_GRAPHS]

    def ratio(above: str, below: str) -> float:
        return statistics.geometric_mean(
            each[above] / each[below] for each in times if above in each
        )

    def seconds(key: str) -> str:
        return ", ".join(f"{each[key]:.3g}" for each in times) + " s"

    yield Row("igraph, maximal cliques", seconds("igraph"))
    for kernel in kernels:
        one, two, every = (f"{kernel} {work}" for work in ("one", "two", "all"))
        yield Row(
            f"`{kernel}`, maximal cliques",
            f"{seconds(one)}: {ratio('igraph', one):.0f} times igraph",
        )
        yield Row(f"`{kernel}`, two threads", f"{seconds(two)}: {ratio(one, two):.2f} times one")
        yield Row(
            f"`{kernel}`, all cliques",
            f"{seconds(every)}: 1/{ratio('igraph', every):.0f} of igraph's time above",
        )
    for work, key in (("With largest cliques", "per node"), ("By composition", "composition")):
        longer = ratio(f"{kernels[0]} {key}", f"{kernels[0]} one")
        yield Row(work, f"{longer:.2f} times as long")
    start_up = bench.medians({"version": [bench.build / "cliqued", "--version"]})["version"]
    yield Row("Starting and ending the program", f"{start_up:.3f} s")
    yield ego_facebook(bench)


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
    yield Row(work, f"{slowest:.2f} times their mean")
