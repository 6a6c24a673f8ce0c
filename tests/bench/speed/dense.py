"""Crawls of graphs that are too dense to count, and the accuracy of sampled draws."""

import json
import random
from pathlib import Path

from bench import Bench, Command, Row, Rows, require, run, say, settings

REPLICATES = 400


def random_graph(bench: Bench, nodes: int) -> Path:
    """Each pair is tied with chance 0.9."""
    chance = random.Random(1)
    pairs = ((one, other) for one in range(nodes) for other in range(one))
    path = bench.scratch / f"random-{nodes}.edges"
    path.write_text("".join(f"{one} {other}\n" for one, other in pairs if chance.random() < 0.9))
    return path


def dense_crawls(bench: Bench) -> Rows:
    graphs = {
        "a ring of 300": random_graph(bench, 300),
        "`ego-facebook`": bench.edges("ego-facebook"),
    }
    for name, path in graphs.items():
        for unit, draws in (("ego", 200), ("tie", 2000)):
            say(f"crawling {name} by {unit}s")
            options = settings(
                "source.plugin=file",
                f"source.path={path}",
                f"store.path={bench.scratch / f'{path.stem}-{unit}'}",
                f"server.socket={bench.scratch / 'socket'}",
                f"sampling.unit={unit}",
                f"stop.draws={draws}",
            )
            outcome = run(bench.cliqued("run", "--format", "json", *options))
            require(json.loads(outcome.output)["sampled_draws"] > 0, f"sampled draws of {name}")
            yield Row(f"`run` on {name}, {draws:,} {unit}s", outcome.cost())


def sampled_accuracy(bench: Bench) -> Rows:
    designs = {
        "the default walk": settings("stop.draws=200"),
        "200 ties, `cds`": settings(
            "sampling.unit=tie", "estimate.estimator=cds", "sampling.burn_in=20", "stop.draws=200"
        ),
        "40 uniform egos": settings("sampling.design=uis", "stop.draws=40"),
    }
    common: Command = [random_graph(bench, 80), "--replicates", str(REPLICATES), "--format", "json"]
    for name, options in designs.items():
        say(f"simulating {name}")
        forced = options + settings("cliques.sample_above=1000")
        point = json.loads(run(bench.cliqued("simulate", *common, *forced)).output)["points"][0]
        measured = f"bias {point['bias']:+.2%}, coverage {point['coverage']:.1%}"
        yield Row(f"Every draw sampled: {name}", measured)
