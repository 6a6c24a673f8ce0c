"""Usage: forecast.py CLIQUED FOLDER. See scripts/benchmark-forecast."""

import base64
import collections
import concurrent.futures
import dataclasses
import datetime
import http.server
import json
import pathlib
import re
import subprocess
import sys
import threading
import time
import urllib.parse
from collections.abc import Callable

Lists = dict[int, list[int]]
Reply = tuple[object, dict[str, str]]

LATENCY_SECONDS = 0.05
LAST_SECONDS = 30  # In which no ratio means much.


@dataclasses.dataclass
class Window:
    limit: int
    seconds: int
    reset: int  # Of the first window, in seconds from now.
    used: int = 0

    def __post_init__(self) -> None:
        self.reset += int(time.time())

    def take(self) -> None:
        while time.time() >= self.reset:
            self.reset, self.used = self.reset + self.seconds, 0
        self.used += 1

    def left(self) -> int:
        return self.limit - self.used


def page(ids: list[int], first: int, size: int) -> tuple[list[int], int | None]:
    return ids[first:first + size], first + size if first + size < len(ids) else None


def bluesky(lists: Lists, url: str, query: dict[str, str]) -> Reply:
    account = int(query["actor"].removeprefix("did:plc:"))
    if url.endswith("getRelationships"):  # Every follow here is mutual.
        mutual = [{"did": did, "followedBy": "at://"} for did in query["others"].split()]
        return {"actor": query["actor"], "relationships": mutual}, {}
    ids, rest = page(lists[account], int(query.get("cursor", 0)), 100)
    follows = [{"did": f"did:plc:{n}"} for n in ids]
    body: dict[str, object] = {"subject": {"did": query["actor"]}, "follows": follows}
    if rest:
        body["cursor"] = str(rest)
    return body, {}


def graphql(lists: Lists, query: str) -> Reply:
    users = {}
    fields = r'(\w+):node\(id:"(.*?)".*?first:100(?:,after:"(\d+)")?'
    for alias, node, after in re.findall(fields, query):
        account = int(base64.b64decode(node).removeprefix(b"04:User"))
        ids, rest = page(lists[account], int(after or 0), 100)
        users[alias] = {"databaseId": account, "following": {
            "totalCount": len(lists[account]),
            "pageInfo": {"hasNextPage": bool(rest), "endCursor": str(rest)},
            "nodes": [{"databaseId": n} for n in ids]}}
    return {"data": users}, {}


def github(lists: Lists, url: str, query: dict[str, str]) -> Reply:
    if "query" in query:
        return graphql(lists, query["query"])
    if url.endswith("/users/start"):
        return {"id": 0, "login": "start"}, {}
    number = int(query.get("page", 1))
    ids, rest = page(lists[int(url.split("/")[-2])], 100 * (number - 1), 100)
    link = {"Link": f'<{url}?page={number + 1}>; rel="next"'} if rest else {}
    return [{"id": n, "login": f"u{n}"} for n in ids], link


def mastodon(lists: Lists, url: str, query: dict[str, str]) -> Reply:
    def profile(n: int) -> object:
        return {"id": str(n), "acct": f"u{n}", "following_count": len(lists[n])}

    if not url.endswith("/following"):
        return profile(0 if url.endswith("/lookup") else int(url.split("/")[-1])), {}
    ids, rest = page(lists[int(url.split("/")[-2])], int(query.get("max_id", 0)), 80)
    link = {"Link": f'<{url}?max_id={rest}>; rel="next"'} if rest else {}
    return [profile(n) for n in ids], link


@dataclasses.dataclass
class Service:
    answer: Callable[[Lists, str, dict[str, str]], Reply]
    network: list[str]
    settings: list[str]
    general: Window
    later_pages: Window | None = None
    points: Window | None = None

    def charge(self, query: dict[str, str]) -> tuple[int, dict[str, str]]:
        """The status of a request, and the headers that describe the nearest limit."""
        windows = [self.points if self.points and "query" in query else self.general]
        if self.later_pages and "max_id" in query:
            windows.append(self.later_pages)
        for window in windows:
            window.take()
        nearest = min(windows, key=Window.left)
        reset = datetime.datetime.fromtimestamp(nearest.reset, datetime.timezone.utc)
        prefix = "RateLimit-" if self.answer is bluesky else "X-RateLimit-"
        return 200 if nearest.left() >= 0 else 429, {
            prefix + "Limit": str(nearest.limit),
            prefix + "Remaining": str(max(0, nearest.left())),
            prefix + "Reset": reset.strftime(
                "%FT%T.000000Z" if self.answer is mastodon else f"{nearest.reset}"),
        }


def serve(service: Service, lists: Lists) -> str:
    lock = threading.Lock()

    class Handler(http.server.BaseHTTPRequestHandler):
        protocol_version, disable_nagle_algorithm, wbufsize = "HTTP/1.1", True, -1

        def log_message(self, *_: object) -> None:
            pass

        def do_GET(self) -> None:
            query = urllib.parse.parse_qs(self.path.partition("?")[2])
            self.answer({name: " ".join(values) for name, values in query.items()})

        def do_POST(self) -> None:
            self.answer(json.loads(self.rfile.read(int(self.headers["Content-Length"]))))

        def answer(self, query: dict[str, str]) -> None:
            path = self.path.partition("?")[0]
            with lock:
                status, limits = service.charge(query)
            time.sleep(LATENCY_SECONDS)
            body, links = service.answer(lists, url + path, query) if status == 200 else ({}, {})
            data = json.dumps(body).encode()
            self.send_response(status)
            for name, value in {**limits, **links, "Content-Length": str(len(data))}.items():
                self.send_header(name, value)
            self.end_headers()
            self.wfile.write(data)

    server = http.server.ThreadingHTTPServer(("127.0.0.1", 0), Handler)
    url = f"http://127.0.0.1:{server.server_port}"
    threading.Thread(target=server.serve_forever, daemon=True).start()
    return url


def measure(program: str, folder: pathlib.Path, service: Service) -> None:
    """Prints the lowest and highest ratio of the forecast to the time that was really left."""
    name = service.answer.__name__
    lists: Lists = collections.defaultdict(list)
    for line in subprocess.check_output([program, "generate", "-q", *service.network]).splitlines():
        if not line.startswith(b"#"):
            one, other = map(int, line.split())
            lists[one].append(other)
            lists[other].append(one)
    store = ["--store", str(folder / name)]
    command = [program, "run", "--quiet", "--format", "json", *store]
    for setting in (f"source.plugin={name}", f"source.url={serve(service, lists)}",
                    "source.contact=check@example.org", "sampling.unit=tie", *service.settings):
        command += ["--set", setting]
    forecasts = {}
    began = time.monotonic()
    with (folder / f"{name}.json").open("w") as result:
        crawl = subprocess.Popen(command, stdout=result)
    while crawl.poll() is None:
        time.sleep(5)
        status = subprocess.run([program, "status", "--format=json", *store], capture_output=True)
        if status.returncode == 0:
            forecasts[time.monotonic() - began] = json.loads(status.stdout)["forecast"]["seconds"]
    if crawl.returncode != 0:
        sys.exit(f"the crawl of {name} failed")
    end = max(forecasts)
    ratios = [(seconds or 0) / (end - moment) for moment, seconds in forecasts.items()
              if end / 10 <= moment <= end - LAST_SECONDS]
    within = sum(0.5 <= ratio <= 2 for ratio in ratios) / len(ratios)
    print(f"| {name} | {service.settings[0]} | {end / 60:.0f} min "
          f"| {min(ratios):.2f} to {max(ratios):.2f} | {within:.0%} |", flush=True)


def main(program: str, folder: pathlib.Path) -> None:
    (folder / "token").write_text("token")
    sparse, target = ["-n", "20000"], "stop.relative_error=0.1"
    services = [
        Service(bluesky, sparse,
                [target, "sampling.start=did:plc:0", "source.requests_per_second=10"],
                Window(3000, 300, reset=100)),
        Service(github, sparse,
                [target, "sampling.start=start", f"source.token_file={folder / 'token'}"],
                Window(5000, 3600, reset=600), points=Window(5000, 3600, reset=600, used=4800)),
        Service(mastodon, ["-n", "4000", "--mean-degree", "200"],
                ["stop.lists=300", "sampling.start=start", "source.requests_per_second=1"],
                Window(300, 300, reset=100), later_pages=Window(300, 900, reset=400)),
    ]
    print("| Mock | Stop | Took | Forecast over the time left | Within a factor of two |")
    print("|---|---|---|---|---|", flush=True)
    with concurrent.futures.ThreadPoolExecutor(len(services)) as pool:
        list(pool.map(lambda service: measure(program, folder, service), services))


if __name__ == "__main__":
    main(sys.argv[1], pathlib.Path(sys.argv[2]))
