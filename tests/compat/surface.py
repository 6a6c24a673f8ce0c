"""Today's program has all that the lists in released/ name, and may have more.

`CLIQUED=PROGRAM surface.py record SOURCE_TREE` adds what a release has to the lists.
"""

import csv
import http.client
import io
import json
import re
import socket
import sys
import unittest
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

from harness import (GRAPH, GROUPS, PATIENCE, RELEASED, Case, Word, output_of, paged_api,
                     scratch_folder, settings, started, wait_until)

Lists = dict[str, set[str]]

FREE_LABELS = {"code", "sizes", "category", "source", "attribute", "version"}
CONTROLS = ["/v1/pause", "/v1/resume", "/v1/stop"]
VIEWS = ["/", "/metrics", "/v1/estimate", "/v1/events", "/v1/history", "/v1/status"]


def released(name: str) -> set[str]:
    lines = (RELEASED / f"{name}.txt").read_text().splitlines()
    return {line.split("#")[0].strip() for line in lines} - {""}


def command_line() -> Lists:
    """What --help offers. It is made from the table that the parser reads."""
    section = output_of("--help").split("Commands:\n")[1].split("\n\n")[0]
    commands = set(re.findall(r"^  (\S+)", section, re.MULTILINE))
    flags = {"cliqued --version"} if output_of("--version").startswith("cliqued ") else set()
    for command in commands:
        options = output_of(command, "--help").split("Options:\n")[1].split("\n\n")[0]
        for option in re.split(r"\n(?=  -)", options):
            parts = re.match(r"  (?:(-\w), )?(--[\w-]+)( \S+)?", option)
            assert parts, option
            short, name, value = parts.groups()
            takes = " VALUE" if value else ""
            flags |= {f"{command} {flag}{takes}" for flag in (short, name) if flag}
            if name == "--format":
                choices = re.findall(r"\w+", option.split(":")[1].split("(")[0])
                flags |= {f"{command} --format {choice}" for choice in choices if choice != "or"}
    return {"commands": commands, "flags": flags}


def assignments(tree: Path) -> Iterator[str]:
    """KEY=VALUE for each choice of each setting in the reference, and for the ends of ranges."""
    samples = {"a whole number from": "1", "a number": "0.5", "a path": "file", "text": "text",
               "an array": '["a", 1]', "[first": "[1, 2]", "a duration": "30s"}
    reference = (tree / "docs/settings.md").read_text()
    for key, takes in re.findall(r"^\| `(\w+\.[\w.*]+)` \| (.*?) \|", reference, re.MULTILINE):
        if takes.startswith(("a whole number from", "a number from")):
            values = re.findall(r"\d+", takes)
        elif sample := [value for start, value in samples.items() if takes.startswith(start)]:
            values = sample
        else:
            choices = takes.replace("a path", "./plugin.so").replace("a number from ", "")
            values = re.split(", | or ", choices)
        yield from (f"{key.replace('*', 'own')}={value}" for value in values)


def fields(value: Any, path: str) -> Iterator[str]:
    """The path and type of each value. Keys that come from the data are written as *."""
    if isinstance(value, dict):
        for key, item in value.items():
            free = path.endswith((".composition", ".attributes", ".points[].warnings"))
            yield from fields(item, f"{path}.{'*' if free else key}")
    elif isinstance(value, list):
        yield f"{path} array"
        for item in value:
            yield from fields(item, f"{path}[]")
    else:
        kinds = {bool: " boolean", str: " string", int: " number", float: " number"}
        yield path
        yield path + kinds.get(type(value), "")


def typed(lines: set[str]) -> set[str]:
    """The paths among those from fields() that were seen with a type."""
    return {line.rsplit(" ", 1)[0] for line in lines}


class Outputs:
    """Gathers the fields, columns, routes and metrics that the program shows."""

    def __init__(self) -> None:
        self.lists: Lists = {"json": set(), "csv": set(), "routes": set(), "metrics": set()}

    def add_json(self, name: str, text: str) -> None:
        self.lists["json"].update(fields(json.loads(text), f"{name} "))

    def add_command(self, name: str, *words: Word) -> None:
        self.add_json(name, output_of(*words, "--format", "json"))
        self.add_csv(name, *words)

    def add_csv(self, name: str, *words: Word) -> None:
        columns = next(csv.reader(io.StringIO(output_of(*words, "--format", "csv"))))
        self.lists["csv"].update(f"{name} {column}" for column in columns)

    def add_files(self, folder: Path) -> None:
        table = settings(f"source.attributes={GROUPS}")
        self.add_command("exact", "exact", GRAPH, *table)
        self.add_json("exact", output_of("exact", GRAPH, "--shard", "0/2", "--format", "json"))
        self.add_command("simulate", "simulate", GRAPH, *table, "-r", "2", "--sweep", "40",
                         "--also-unknown", "--saturation", *settings("stop.draws=80"))
        store = folder / "file"
        self.add_command("estimate", "run", "--store", store, *table, *settings(
            "source.plugin=file", f"source.path={GRAPH}", "stop.draws=40",
            "estimate.estimator=harvest", "stop.relative_error=0.001"))
        self.add_command("check", "check", "--store", store)
        egonets = output_of("export", "--store", store)
        self.add_json("export", egonets.splitlines()[0])
        (folder / "egonets.jsonl").write_text(egonets)
        into = ("import", folder / "egonets.jsonl", "--store")
        self.add_json("import", output_of(*into, folder / "copy", "--format", "json"))
        self.add_csv("import", *into, folder / "other copy")
        rows = [f"{i},Ann,f\n{i + 20},Bob,m\n" for i in range(20)]
        (folder / "names.csv").write_text(f"id,name,sex\n{''.join(rows)}40,Ann,\n")
        self.add_command("impute", "impute", folder / "names.csv", "--attribute", "sex")

    def ask(self, path: Path, method: str, route: str) -> str:
        connection = http.client.HTTPConnection("localhost")
        with socket.socket(socket.AF_UNIX) as connection.sock:
            connection.sock.settimeout(PATIENCE)
            connection.sock.connect(str(path))
            connection.request(method, route)
            with connection.getresponse() as reply:
                kind = reply.headers.get_content_type()
                self.lists["routes"].add(f"{method} {route} {reply.status} {kind}")
                return "" if kind == "text/event-stream" else reply.read().decode()

    def add_metrics(self, text: str) -> None:
        for name, labels in re.findall(r"^(\w+)(?:\{(.*)\})? ", text, re.MULTILINE):
            self.lists["metrics"].add(name)
            for label, value in re.findall(r'(\w+)="(.*?)"', labels):
                shown = "*" if label in FREE_LABELS else value
                self.lists["metrics"].add(f"{name} {label}={shown}")

    def add_daemon(self, folder: Path) -> None:
        """A crawl that waits for its allowance has the most to show."""
        store = folder / "daemon"
        path = store / "cliqued.sock"
        crawl = settings("sampling.start=0", "sampling.unit=tie", "sampling.population=600",
                         "source.connections=1", "source.requests_per_second=10000",
                         "stop.relative_error=0.001", "stop.draws=100000", "stop.lists=100000",
                         "stop.requests=100000", "stop.duration=1d", "server.linger=true")

        def waits() -> bool:
            try:
                status = json.loads(self.ask(path, "GET", "/v1/status"))
            except (FileNotFoundError, ConnectionRefusedError):
                return False
            return bool(status["wait"] and status["forecast"]["requests"])

        with paged_api([], 600) as source, started("run", "--store", store, *source, *crawl) as run:
            wait_until(run, waits)
            replies = {route: self.ask(path, "GET", route) for route in VIEWS}
            self.add_json("estimate", replies["/v1/estimate"])
            self.add_json("history", replies["/v1/history"])
            self.add_json("status", replies["/v1/status"])
            self.add_json("refusal", self.ask(path, "GET", "/no-such-route"))
            self.add_metrics(replies["/metrics"])
            self.add_csv("status", "status", "--store", store)
            for route in CONTROLS:
                self.add_json("status", self.ask(path, "POST", route))
            self.add_metrics(self.ask(path, "GET", "/metrics"))

    def add_graph_server(self) -> None:
        table = settings(f"source.attributes={GROUPS}")
        with started("serve-graph", GRAPH, "--page-size", "1", *table) as server:
            assert server.stdout
            url = server.stdout.readline().strip()
            for name, route in (("page", "/users/0/friends"), ("stats", "/stats")):
                connection = http.client.HTTPConnection(url.split("/")[2], timeout=PATIENCE)
                connection.request("GET", route)
                self.add_json(f"serve-graph-{name}", connection.getresponse().read().decode())
                connection.close()


def outputs(folder: Path) -> Lists:
    found = Outputs()
    found.add_files(folder)
    found.add_daemon(folder)
    found.add_graph_server()
    return found.lists


def record(tree: Path) -> None:
    with scratch_folder() as folder:
        lists = command_line() | outputs(folder)
    lists["settings"] = set(assignments(tree))
    lists["json"] -= typed(lists["json"])
    for name, lines in lists.items():
        path = RELEASED / f"{name}.txt"
        added = sorted(lines - released(name) if path.exists() else lines)
        with path.open("a") as file:
            file.writelines(f"{line}\n" for line in added)


class Surface(Case):
    maxDiff = None

    def assert_kept(self, name: str, found: Iterable[str]) -> None:
        self.assertEqual(sorted(released(name) - set(found)), [], f"gone from {name}.txt")

    def test_commands_and_flags(self) -> None:
        for name, found in command_line().items():
            self.assert_kept(name, found)

    def test_settings(self) -> None:
        # Every command refuses an unknown key and a value that does not fit.
        for assignment in sorted(released("settings")):
            with self.subTest(assignment):
                output_of("generate", "--accounts", "2", *settings(assignment))
        for wrong in ("sampling.no_such_key=1", "sampling.design=no_such_choice"):
            self.assertRaises(AssertionError, output_of, "generate", *settings(wrong))

    def test_outputs(self) -> None:
        found = outputs(self.folder)
        # A figure that is null today has not changed its type.
        null = found["json"] - typed(found["json"])
        found["json"] |= {line for line in released("json") if line.rsplit(" ", 1)[0] in null}
        for name, lines in found.items():
            with self.subTest(name):
                self.assert_kept(name, lines)


if __name__ == "__main__":
    if sys.argv[1:2] == ["record"]:
        record(Path(sys.argv[2]))
    else:
        unittest.main()
