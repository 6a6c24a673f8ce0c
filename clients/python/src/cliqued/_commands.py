"""A function for each command that gives a result."""

from __future__ import annotations

import io
import json
import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import closing, contextmanager
from typing import Any

import pandas as pd

from ._arguments import PathLike, Settings, arguments_for, dotted, is_path, path_argument
from ._program import CliquedError, output_of, warn
from ._result import Result


def _output(words: Sequence[Any], settings: Settings, options: Mapping[str, Any],
            graphs: Sequence[Any] = ()) -> str:
    with arguments_for(words, settings, options, graphs) as arguments:
        with closing(output_of(arguments)) as output:
            return "".join(output)


def result_of(words: Sequence[Any], settings: Settings, options: Mapping[str, Any],
              graphs: Sequence[Any] = ()) -> Result:
    text = _output(words, settings, {**options, "format": "json"}, graphs)
    if not text:
        raise CliquedError("cliqued was stopped before it had a result")
    document = json.loads(text)
    for warning in document.get("warnings", []):
        warn(warning["message"], warning["code"])
    return Result(document)


def store_words(store: PathLike) -> list[str]:
    """Names a store by its folder, or by the settings file of its crawl."""
    path = path_argument(store)
    return ["--config" if path.endswith(".toml") else "--store", path]


def exact(graph: Any, attribute: str | list[str] | None = None, settings: Settings = None,
          **options: Any) -> Result:
    """Counts every clique of a graph.

    Args:
        graph: A path, a data frame of ties, or an igraph or networkx graph. In a directed graph
            only mutual links are ties.
        attribute: The node attribute that holds each node's category, or the column of
            ``attributes``, a path or a data frame with the ids in its first column. A list
            asks for several, which ``by_attribute`` describes.
        settings: Such as ``{"cliques.kind": "all", "cliques.max_order": 5}``.
        options: Those of ``cliqued exact --help``.
    """
    return result_of(["exact"], settings, {"attribute": attribute, **options}, [graph])


def approximate(graph: Any, attribute: str | None = None, settings: Settings = None,
                **options: Any) -> Result:
    """Estimates the cliques of a graph that is too hard to count, with intervals.

    The arguments are those of `exact`, and ``seed``. It stops once the total, or each of
    ``stop.sizes``, is within ``stop.relative_error``, which is 0.01 by default.
    """
    return result_of(["approximate"], settings, {"attribute": attribute, **options}, [graph])


def simulate(graph: Any, replicates: int = 100, attribute: str | None = None,
             settings: Settings = None, **options: Any) -> Result:
    """Rehearses many crawls of a graph, and scores them against its exact counts.

    The arguments are those of `exact`. A crawl needs an end: a ``stop.*`` setting, or
    ``sweep=[500, 1000]`` for those numbers of draws. The scores are in the result's ``points``,
    ``by_size`` and ``statistics``; its ``total`` is the truth.
    """
    options = {"replicates": replicates, "attribute": attribute, **options}
    return result_of(["simulate"], settings, options, [graph])


def run(config: PathLike | Settings = None, settings: Settings = None, **options: Any) -> Result:
    """Crawls, with a progress bar, until a stop rule holds. On an existing store it resumes.

    An interrupt is raised once the crawl has saved its work and ended. `report` then gives the
    estimate so far, and the same call goes on from there.

    Args:
        config: The path of a settings file, or the settings themselves.
        settings: Overrides them.
        options: Those of ``cliqued run --help``.
    """
    if isinstance(config, Mapping):
        settings = {**dotted(config), **dotted(settings)}
    elif config is not None:
        options["config"] = path_argument(config)
    return result_of(["run"], {**dotted(settings), "server.linger": False}, options)


def report(store: PathLike, settings: Settings = None, **options: Any) -> Result:
    """Estimates from a store, without the network, even while its crawl runs.

    Args:
        store: The store's folder, or the ``.toml`` file of its crawl.
        settings: Another analysis, such as ``{"estimate.size_groups": ["3", "4-"]}``.
        options: Those of ``cliqued report --help``.
    """
    return result_of(["report", *store_words(store)], settings, options)


def merge(parts: Sequence[PathLike], settings: Settings = None, **options: Any) -> Result:
    """Pools the stores of crawls with different seeds, or the JSON files of a job's shards."""
    if is_path(parts):
        raise TypeError("parts must be a list of paths")
    return result_of(["merge", *map(path_argument, parts)], settings, options)


def compare(a: PathLike | Result, b: PathLike | Result, settings: Settings = None,
            **options: Any) -> Result:
    """Gives each figure of two networks, or of two waves of one, and its difference A - B.

    Each side is a store, a JSON file of a result, or a `Result`.
    """
    sides = [side if isinstance(side, Result) else path_argument(side) for side in (a, b)]
    return result_of(["compare", *sides], settings, options)


def cliques(store: PathLike, n: int, settings: Settings = None, **options: Any) -> pd.DataFrame:
    """About ``n`` of a crawl's cliques, with a row for each member.

    A clique's ``weight`` is how many of the network's cliques it stands for, and its ``group`` is
    its cluster, as in a survey. Ids and attributes are text.
    """
    text = _output(["export", *store_words(store)], settings, {**options, "cliques": n})
    frame = pd.read_csv(io.StringIO(text), dtype=str, keep_default_na=False, na_values="")
    # The program puts an apostrophe before what a spreadsheet would run.
    frame = frame.replace(re.compile("^'(?=[' ]*[-=+@])"), "")
    return frame.astype({"clique": int, "size": int, "weight": float, "group": int})


def command(*words: Any, settings: Settings = None, **options: Any) -> str:
    """Runs any command, and returns what it printed.

    ``command("import", egos=egos, alters=alters, ties=ties, store="survey")`` imports three data
    frames, and ``command("report", store="survey", format="html")`` returns a page.
    """
    return _output(words, settings, options)


@contextmanager
def serve_graph(graph: Any, attribute: str | None = None, settings: Settings = None,
                **options: Any) -> Iterator[str]:
    """Serves a graph on loopback for the length of a ``with`` block, and gives its ``source.url``.

    The arguments are those of `exact`, and the options those of ``cliqued serve-graph --help``.
    """
    options = {"attribute": attribute, **options}
    with arguments_for(["serve-graph"], settings, options, [graph]) as arguments:
        with closing(output_of(arguments)) as output:
            yield next(output).strip()
