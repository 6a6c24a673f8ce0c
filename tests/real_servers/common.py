"""What the checks against real servers share: a network, its true counts, and a crawl."""

import collections
import contextlib
import dataclasses
import itertools
import json
import os
import pathlib
import random
import shutil
import socket
import subprocess
import sys
import time
import urllib.request
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

Follows = dict[int, set[int]]

MAINLAND = 130
ISLANDS = (5, 4, 3, 2, 1, 1)
ACCOUNTS = MAINLAND + sum(ISLANDS)
START = 0
STARTUP_SECONDS = 600
# Gitea and PostgreSQL refuse to run as root.
SERVER_USER = "nobody" if os.geteuid() == 0 else None


def make_follows() -> Follows:
    """Dense groups with one-way follows among them, a start whose list has several pages, and
    islands that follow the start, but that no walk from it reaches."""
    chance = random.Random(1)
    follows: Follows = {account: set() for account in range(ACCOUNTS)}
    for first in range(1, 61, 12):
        for one, other in itertools.permutations(range(first, first + 12), 2):
            if chance.random() < 0.85:
                follows[one].add(other)
    follows[START] = set(range(1, 126))
    for account in range(1, ACCOUNTS):
        if account % 9 != 0:
            follows[account].add(START)
    # Lists that end just where a page does.
    follows[61] |= set(range(1, 50))
    follows[64] |= set(range(1, 101)) - {64}
    for size, end in zip(ISLANDS, itertools.accumulate(ISLANDS)):
        island = set(range(MAINLAND + end - size, MAINLAND + end))
        for account in island:
            follows[account] |= island - {account}
    return follows


def without(follows: Follows, accounts: set[int], blocks: Sequence[tuple[int, int]]) -> Follows:
    """The follows that are left among the other accounts, where neither blocks the other."""
    blocked = {frozenset(pair) for pair in blocks}
    return {
        one: {other for other in listed - accounts if {one, other} not in blocked}
        for one, listed in follows.items()
        if one not in accounts
    }


def true_counts(follows: Follows, everywhere: bool) -> dict[int, int]:
    """The maximal cliques of mutual follows, in the start's component or everywhere, by Bron and
    Kerbosch."""
    ties = {one: {other for other in follows[one] if one in follows[other]} for one in follows}
    component = {one for one in ties if ties[one]} if everywhere else {START}
    while (wider := component.union(*(ties[one] for one in component))) != component:
        component = wider

    def sizes(size: int, candidates: set[int], tried: set[int]) -> Iterator[int]:
        if not candidates and not tried:
            yield size
        for account in sorted(candidates):
            yield from sizes(size + 1, candidates & ties[account], tried & ties[account])
            candidates, tried = candidates - {account}, tried | {account}

    return dict(collections.Counter(sizes(0, component, set())))


def free_port() -> int:
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return int(probe.getsockname()[1])


def call(method: str, url: str, headers: Mapping[str, str], body: object = None) -> Any:
    data = None if body is None else json.dumps(body).encode()
    content = {} if body is None else {"Content-Type": "application/json"}
    request = urllib.request.Request(url, data, {**content, **headers}, method=method)
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    with direct.open(request, timeout=120) as reply:
        return json.loads(reply.read() or "null")


def make_server_folder(folder: pathlib.Path) -> None:
    folder.mkdir()
    if SERVER_USER:
        folder.parent.chmod(0o711)
        shutil.chown(folder, SERVER_USER)


@contextlib.contextmanager
def serving(
    command: Sequence[object], port: int, log: pathlib.Path, **options: Any
) -> Iterator[None]:
    """Runs a server, which is ready once it listens on `port`."""
    with log.open("w") as output:
        server = subprocess.Popen(
            [str(word) for word in command], stdout=output, stderr=output, **options
        )
    try:
        deadline = time.monotonic() + STARTUP_SECONDS
        while not listens(port):
            if server.poll() is not None or time.monotonic() > deadline:
                sys.exit(f"{command[0]} did not start:\n{log.read_text()}")
            time.sleep(0.1)
        yield
    finally:
        server.terminate()
        server.wait()


def listens(port: int) -> bool:
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


@dataclasses.dataclass
class Crawls:
    """Runs crawls, and counts those that go wrong."""

    program: str
    folder: pathlib.Path
    wrong: int = 0

    def run(self, name: str, settings: Mapping[str, object], kills: Sequence[int] = ()) -> Any:
        """The crawl is killed once its requests have passed each number in `kills`."""
        store = str(self.folder / name)
        settings = {
            "store.path": store,
            "source.requests_per_second": 0,
            "source.connections": 4,
            "stop.duration": "10m",
            **settings,
        }
        command = [self.program, "run", "--quiet", "--format", "json"]
        for key, value in settings.items():
            command += ["--set", f"{key}={json.dumps(value)}"]
        environment = {**os.environ, "CACHE_DIRECTORY": str(self.folder)}  # For a sign-in.
        for requests in kills:
            slowly = [*command, "--set", "source.requests_per_second=20"]
            with subprocess.Popen(slowly, env=environment, stdout=subprocess.DEVNULL) as crawl:
                while self.requests_of(store) < requests:
                    if crawl.poll() is not None:
                        sys.exit(f"{name}: the crawl ended before its request {requests}")
                    time.sleep(0.05)
                crawl.kill()
        return json.loads(subprocess.check_output(command, env=environment))

    def requests_of(self, store: str) -> int:
        status = subprocess.run(
            [self.program, "status", "--store", store, "--format", "json"], capture_output=True
        )
        return int(json.loads(status.stdout)["requests"]) if status.returncode == 0 else 0

    def check(
        self, name: str, settings: Mapping[str, object], follows: Follows, kills: Sequence[int] = ()
    ) -> Any:
        """A crawl without a start account must find the cliques of every component."""
        result = self.run(name, settings, kills)
        found = {cell["size"]: cell["estimate"] for cell in result["by_size"] if cell["estimate"]}
        truth = true_counts(follows, everywhere="sampling.start" not in settings)
        warnings = [warning["message"] for warning in result["warnings"]]
        right = found == truth and result["stop_reason"] == "exhausted" and not warnings
        print(
            f"{'ok' if right else 'WRONG'}: {name}: {sum(found.values())} cliques for a true "
            f"{sum(truth.values())}, in {result['requests']} requests; left out "
            f"{result['excluded']}",
            flush=True,
        )
        if not right:
            self.wrong += 1
            print(f"  by size {found}, for a true {truth}")
            print(f"  stopped for {result['stop_reason']}, with the warnings {warnings}")
        return result

    def expect(self, holds: bool, claim: str) -> None:
        print(f"{'ok' if holds else 'WRONG'}: {claim}", flush=True)
        self.wrong += 0 if holds else 1
