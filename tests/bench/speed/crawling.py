"""The speed of `run`, on a file and over HTTP, and of the socket meanwhile."""

import http.client
import json
import math
import shutil
import socket
import statistics
import subprocess
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from typing import Any

from bench import Bench, Command, Outcome, Row, Rows, require, run, say, settings

GRAPH = "new-orleans"
DRAWS = 2000
SECONDS_BETWEEN_QUERIES = 0.005


def crawl(bench: Bench, options: Command) -> Outcome:
    """One crawl into a new store. Every source gets the same walks."""
    store = bench.scratch / "store"
    shutil.rmtree(store, ignore_errors=True)
    with bench.edges(GRAPH).open() as edges:
        start = edges.readline().split()[0]
    common = settings(
        f"store.path={store}",
        f"server.socket={bench.scratch / 'socket'}",
        f'sampling.start=["{start}"]',
        f"sampling.population={bench.truth(GRAPH)['nodes']}",
        "sampling.seed=1",
        f"stop.draws={DRAWS}",
    )
    return run(bench.cliqued("run", "--format", "json", *common, *options))


def file_source(bench: Bench) -> Command:
    return settings("source.plugin=file", f"source.path={bench.edges(GRAPH)}")


def time_baseline(bench: Bench, estimate: Any) -> float:
    """Has igraph count the egos in the store, whose shares by size must be the estimate's."""
    exported = run(bench.cliqued("export", *settings(f"store.path={bench.scratch / 'store'}")))
    egos = [json.loads(line)["ego"] for line in exported.output.splitlines()]
    require(len(egos) == DRAWS, "the number of egonets stored")
    egos_file = bench.scratch / "egos"
    egos_file.write_text("\n".join(egos))
    say("timing igraph on the same egonets")
    sums, seconds = bench.igraph(bench.edges(GRAPH), egos_file)
    cliques = {int(size): weighted / int(size) for size, weighted in sums.items()}
    shares = {cell["size"]: cell["share"] for cell in estimate["by_size"]}
    # Not exactly: cliqued raises the estimate of a rare size to the cliques that it has seen.
    for size, count in cliques.items():
        share = count / sum(cliques.values())
        require(math.isclose(shares.get(size, 0), share, abs_tol=2e-5), f"share of size {size}")
    return seconds


def on_file(bench: Bench) -> Rows:
    def options(estimator: str) -> Command:
        # A burn-in left to the crawl may drop early draws, which the baseline would still count.
        fixed = settings(f"estimate.estimator={estimator}", "sampling.burn_in=100")
        return file_source(bench) + fixed

    baseline = time_baseline(bench, json.loads(crawl(bench, options("cds")).output))
    for estimator in ("cds", "auto"):
        times = [crawl(bench, options(estimator)).seconds for _ in range(bench.runs)]
        seconds = statistics.median(times)
        yield Row(
            f"`run` on a file, {DRAWS:,} egonets, `{estimator}`",
            f"{baseline / seconds:.1f} times igraph ({seconds:.2f} s against {baseline:.2f} s)",
        )


@contextmanager
def served_graph(bench: Bench) -> Iterator[str]:
    command = bench.cliqued("serve-graph", bench.edges(GRAPH), "--port", "0")
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            assert server.stdout is not None
            yield server.stdout.readline().strip()
        finally:
            server.terminate()


def estimate_latency(bench: Bench) -> float | None:
    """Seconds from connecting to the end of the reply, or None if the daemon is not there."""
    start = time.perf_counter()
    with socket.socket(socket.AF_UNIX) as unix:
        try:
            unix.connect(str(bench.scratch / "socket"))
            unix.sendall(b"GET /v1/estimate HTTP/1.1\r\nHost: localhost\r\n\r\n")
            reply = http.client.HTTPResponse(unix)
            reply.begin()
            body = reply.read()
        except (FileNotFoundError, ConnectionError):
            return None
    seconds = time.perf_counter() - start
    require(reply.status == 200 and "total" in json.loads(body), "the reply to /v1/estimate")
    return seconds


def over_http(bench: Bench) -> Rows:
    expected = json.loads(crawl(bench, file_source(bench)).output)
    say("timing a crawl over HTTP")
    latencies: list[float] = []
    with served_graph(bench) as url, ThreadPoolExecutor() as pool:
        source = settings("source.plugin=http", f"source.url={url}", "source.requests_per_second=0")
        running = pool.submit(crawl, bench, source + settings("source.max_neighbors=0"))
        while not running.done():
            if (seconds := estimate_latency(bench)) is not None:
                latencies.append(seconds)
            time.sleep(SECONDS_BETWEEN_QUERIES)
    outcome = running.result()
    estimate = json.loads(outcome.output)
    require(estimate["by_size"] == expected["by_size"], "the estimate over HTTP is not the file's")
    rate = estimate["lists"] / outcome.seconds
    measured = f"{rate:,.0f} lists a second ({estimate['lists']:,} in {outcome.seconds:.1f} s)"
    yield Row("`run` against `serve-graph`", measured)
    slow = 1000 * statistics.quantiles(latencies, n=100, method="inclusive")[98]
    measured = f"99% of {len(latencies)} replies within {slow:.1f} ms"
    yield Row("`/v1/estimate` during that crawl", measured)


def crawling(bench: Bench) -> Rows:
    yield from on_file(bench)
    yield from over_http(bench)
