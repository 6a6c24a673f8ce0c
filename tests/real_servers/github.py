"""Usage: github.py CLIQUED PACKAGES FOLDER. See scripts/check-github."""

import contextlib
import json
import pathlib
import random
import sys
from collections.abc import Iterator

import common

COPIES = 1000


@contextlib.contextmanager
def serving(packages: str, folder: pathlib.Path, copies: int) -> Iterator[str]:
    """Half of the ids are users, a tenth organizations, and the rest belong to nobody."""
    users = copies * common.ACCOUNTS
    ids = random.Random(1).sample(range(1, 2 * users + 1), users + users // 5)
    follows = {
        ids[first + one]: [ids[first + other] for other in sorted(listed)]
        for one, listed in common.make_follows().items()
        for first in range(0, users, common.ACCOUNTS)
    }
    network = folder / "network.json"
    network.write_text(json.dumps({"follows": follows, "organizations": ids[users:]}))
    port = common.free_port()
    script = pathlib.Path(__file__).with_name("github_server.mjs")
    with common.serving(["node", script, packages, port, network], port, folder / "log"):
        yield f"http://127.0.0.1:{port}"


def main(program: str, packages: str, folder: pathlib.Path) -> int:
    follows = common.make_follows()
    crawls = common.Crawls(program, folder)
    (folder / "token").write_text("made-up")
    github: dict[str, object] = {
        "source.plugin": "github",
        "source.contact": "check@example.org",
        "source.token_file": str(folder / "token"),
        "source.connections": 1,
    }
    with serving(packages, folder, 1) as url:
        settings = github | {"source.url": url, "source.attribute": "location"}
        crawls.check("one copy", settings, follows, (2,))
        invalid = common.call("GET", f"{url}/counts", {})["invalid"]
    with serving(packages, folder, COPIES) as url:
        settings = github | {"source.url": url, "stop.relative_error": 0.1}
        whole = crawls.run("undisturbed", settings)
        counts = common.call("GET", f"{url}/counts", {})
        killed = crawls.run("killed", settings, (5, 30, 60))
    total = whole["total"]
    truth = COPIES * sum(common.true_counts(follows, everywhere=True).values())
    crawls.expect(
        total["low"] <= truth <= total["high"] and whole["stop_reason"] == "precision",
        f"{COPIES} copies: {total['low']:.0f} to {total['high']:.0f} cliques for a true {truth}, "
        f"in {counts['graphql']} queries and {counts['rest']} REST requests",
    )
    crawls.expect(killed["by_size"] == whole["by_size"], "three kills change no count")
    crawls.expect(invalid + counts["invalid"] == 0, "every query is valid by GitHub's schema")
    return min(crawls.wrong, 1)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1], sys.argv[2], pathlib.Path(sys.argv[3])))
