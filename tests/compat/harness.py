"""What the compatibility tests share: the program, a scratch folder and a paged API."""

import contextlib
import json
import os
import subprocess
import tempfile
import threading
import time
import unittest
from collections.abc import Callable, Iterator
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import Any
from urllib.parse import parse_qs, urlsplit

ROOT = Path(__file__).resolve().parents[2]
RELEASED = ROOT / "tests/compat/released"
GRAPH = ROOT / "tests/data/format-1/graph.txt"
GROUPS = ROOT / "tests/data/format-1/groups.csv"
PROGRAM = Path(os.environ.get("CLIQUED", ROOT / "build/cliqued")).resolve()
PATIENCE = 120  # Seconds, which only a hang reaches.

Word = str | Path


def settings(*assignments: str) -> list[str]:
    return [word for assignment in assignments for word in ("--set", assignment)]


def output_of(*words: Word) -> str:
    done = subprocess.run([PROGRAM, *words], capture_output=True, text=True, timeout=PATIENCE)
    if done.returncode != 0:
        raise AssertionError(f"cliqued {words[0]} ended with {done.returncode}: {done.stderr}")
    return done.stdout


def json_of(*words: Word) -> Any:
    return json.loads(output_of(*words, "--format", "json"))


@contextlib.contextmanager
def started(*words: Word) -> Iterator["subprocess.Popen[str]"]:
    with subprocess.Popen([PROGRAM, *words, "--quiet"], stdout=subprocess.PIPE, text=True) as child:
        try:
            yield child
        finally:
            child.kill()


def wait_until(child: "subprocess.Popen[str]", condition: Callable[[], object]) -> None:
    deadline = time.monotonic() + PATIENCE
    while not condition():
        if child.poll() is not None or time.monotonic() > deadline:
            raise AssertionError(f"{child.args!r} ended or hangs")
        time.sleep(0.02)


@contextlib.contextmanager
def scratch_folder() -> Iterator[Path]:
    """A folder whose path is short enough for sockets."""
    with tempfile.TemporaryDirectory(prefix="cliqued-", dir="/tmp") as folder:
        yield Path(folder)


def read_lists() -> dict[str, list[str]]:
    lists: dict[str, list[str]] = {}
    for line in GRAPH.read_text().splitlines():
        if not line.startswith("#"):
            first, second = line.split()
            lists.setdefault(first, []).append(second)
            lists.setdefault(second, []).append(first)
    return lists


def read_groups() -> dict[str, str]:
    rows = (line.split(",") for line in GROUPS.read_text().splitlines()[1:])
    return {row[0]: row[1] for row in rows}


class Handler(BaseHTTPRequestHandler):
    protocol_version = "HTTP/1.1"
    disable_nagle_algorithm = True

    def reply(self, status: int, body: str = "", headers: dict[str, str] | None = None) -> None:
        self.send_response(status)
        for name, value in {"Content-Length": str(len(body)), **(headers or {})}.items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(body.encode())

    def log_message(self, format: str, *args: Any) -> None:
        pass


class LoopbackServer(ThreadingHTTPServer):
    request_queue_size = 64

    def handle_error(self, request: Any, client_address: Any) -> None:
        pass  # A crawl that stops hangs up on its requests.


@contextlib.contextmanager
def serving(handler: type[Handler]) -> Iterator[str]:
    with LoopbackServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, args=(0.02,)).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}"
        finally:
            server.shutdown()


@contextlib.contextmanager
def paged_api(pages: list[str], allowance: int = 10**6) -> Iterator[list[str]]:
    """Serves GRAPH four ids at a time, and gives the settings that crawl it.

    Adds "ID@OFFSET" to `pages` for each page served. After `allowance` of them, it asks the client
    to wait for an hour.
    """
    lists, groups = read_lists(), read_groups()

    class Api(Handler):
        def do_GET(self) -> None:
            left = max(0, allowance - len(pages))
            headers = {"X-RateLimit-Limit": str(allowance), "X-RateLimit-Remaining": str(left),
                       "X-RateLimit-Reset": str(int(time.time()) + 3600)}
            if left == 0:
                return self.reply(429, "", headers)
            target = urlsplit(self.path)
            account = target.path[1:]
            first = int(parse_qs(target.query).get("cursor", ["0"])[0])
            pages.append(f"{account}@{first}")
            page = {"friends": lists[account][first:first + 4], "attribute": groups.get(account),
                    "next": str(first + 4) if first + 4 < len(lists[account]) else None}
            self.reply(200, json.dumps(page))

    with serving(Api) as url:
        yield settings("source.plugin=http", f"source.url={url}/{{id}}")


def figures(estimate: Any) -> dict[str, Any]:
    """An estimate's sample and point estimates. Intervals and warnings may be corrected."""
    held = {name: estimate[name] for name in ("design", "unit", "estimator", "draws", "lists")}
    for name in ("total", "population"):
        held[name] = estimate[name]["estimate"]
    for table in ("by_size", "largest_clique_by_node"):
        held |= {f"{table} {cell['size']}": cell["estimate"] for cell in estimate[table]}
    for cell in estimate["by_composition"]:
        if cell["size"] == 3:
            members = " ".join(f"{n} {name}" for name, n in sorted(cell["composition"].items()))
            held[f"by_composition {members}"] = cell["estimate"]
    return held


class Case(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = self.enterContext(scratch_folder())

    def assert_figures(self, estimate: Any, wanted: dict[str, Any]) -> None:
        """Sums may be taken in another order, so the last digits are free."""
        found = figures(estimate)
        for name, value in wanted.items():
            # With unequal weights, the releases' counts of accounts did not add up to their number.
            if name.startswith("largest_clique_by_node") and estimate["design"] == "wis":
                continue
            if isinstance(value, float):
                self.assertAlmostEqual(found[name], value, delta=1e-9 * value, msg=name)
            else:
                self.assertEqual(found[name], value, name)
