"""Usage: bluesky.py CLIQUED PACKAGES POSTGRES_BIN FOLDER. See scripts/check-bluesky."""

import contextlib
import dataclasses
import os
import pathlib
import secrets
import subprocess
import sys
from collections.abc import Iterator
from typing import Any

import common

# Fixed, since the servers have a network of their own.
POSTGRES_PORT, PDS_PORT, APPVIEW_PORT, CONTROL_PORT = 5432, 2583, 2584, 2590
PDS = f"http://localhost:{PDS_PORT}"
APPVIEW = f"http://localhost:{APPVIEW_PORT}"
BYPASS_KEY = "seed"

OPTED_OUT = {4, 17, 40}
DEACTIVATED = {7}
TAKEN_DOWN = {30}
DELETED = {52}
BLOCKS = [(1, 2), (13, common.START)]
CRAWLER = common.ACCOUNTS
BLOCK_THE_CRAWLER = {19, 44}
BLOCKED_BY_THE_CRAWLER = {28}


@dataclasses.dataclass
class Account:
    did: str
    authorization: str


def handle(number: int) -> str:
    return f"user{number}.test"


def post(method: str, body: object, authorization: str = "") -> Any:
    headers = {"x-ratelimit-bypass": BYPASS_KEY}
    if authorization:
        headers["Authorization"] = authorization
    return common.call("POST", f"{PDS}/xrpc/com.atproto.{method}", headers, body)


def catch_up() -> str:
    """Waits for the AppView, and returns the PDS administrator's credentials."""
    return str(common.call("GET", f"http://127.0.0.1:{CONTROL_PORT}/", {}))


def create_account(number: int) -> Account:
    body = {
        "handle": handle(number),
        "email": f"user{number}@test.com",
        "password": secrets.token_hex(),
    }
    session = post("server.createAccount", body)
    return Account(session["did"], f"Bearer {session['accessJwt']}")


def creation(collection: str, **fields: object) -> dict[str, object]:
    kind = f"app.bsky.{collection}"
    value = {"$type": kind, "createdAt": "2024-01-01T00:00:00.000Z"} | fields
    write: dict[str, object] = {
        "$type": "com.atproto.repo.applyWrites#create",
        "collection": kind,
        "value": value,
    }
    if collection == "actor.profile":
        write["rkey"] = "self"
    return write


def seed(follows: common.Follows) -> str:
    """Returns an app password of the crawler's account."""
    accounts = [create_account(number) for number in range(CRAWLER + 1)]
    blocks = BLOCKS + [(one, CRAWLER) for one in BLOCK_THE_CRAWLER]
    blocks += [(CRAWLER, other) for other in BLOCKED_BY_THE_CRAWLER]
    for number, account in enumerate(accounts):
        labels = [{"val": "!no-unauthenticated"}] if number in OPTED_OUT else []
        self_labels = {"$type": "com.atproto.label.defs#selfLabels", "values": labels}
        writes = [creation("actor.profile", labels=self_labels)]
        if number < common.MAINLAND:
            writes.append(creation("feed.post", text="Olá", langs=["pt-BR"]))
        for other in sorted(follows.get(number, ())):
            writes.append(creation("graph.follow", subject=accounts[other].did))
        for other in (other for one, other in blocks if one == number):
            writes.append(creation("graph.block", subject=accounts[other].did))
        post("repo.applyWrites", {"repo": account.did, "writes": writes}, account.authorization)
    admin = catch_up()
    for number in DEACTIVATED:
        post("server.deactivateAccount", {}, accounts[number].authorization)
    for number in TAKEN_DOWN:
        subject = {"$type": "com.atproto.admin.defs#repoRef", "did": accounts[number].did}
        post("admin.updateSubjectStatus",
             {"subject": subject, "takedown": {"applied": True}}, admin)
    for number in DELETED:
        post("admin.deleteAccount", {"did": accounts[number].did}, admin)
    catch_up()
    made = post("server.createAppPassword", {"name": "crawl"}, accounts[CRAWLER].authorization)
    return str(made["password"])


@contextlib.contextmanager
def servers(packages: str, postgres: pathlib.Path, folder: pathlib.Path) -> Iterator[None]:
    data = folder / "postgres"
    common.make_server_folder(data)
    subprocess.run(
        [postgres / "initdb", "--auth=trust", "--username=pg", "--no-sync", data],
        user=common.SERVER_USER,
        cwd=data,
        stdout=subprocess.DEVNULL,
        check=True,
    )
    database = [postgres / "postgres", "-D", data, "-k", data, "-p", POSTGRES_PORT, "-F"]
    script = pathlib.Path(__file__).with_name("bluesky_servers.mjs")
    node = ["node", script, packages, PDS_PORT, APPVIEW_PORT, CONTROL_PORT, BYPASS_KEY]
    environment = {
        "PATH": os.environ["PATH"],
        "TMPDIR": str(folder),
        "NODE_ENV": "development",
        "DB_POSTGRES_URL": f"postgresql://pg@127.0.0.1:{POSTGRES_PORT}/postgres",
        "REDIS_HOST": "127.0.0.1:6379",  # Must be set, though nothing need listen there.
    }
    with (
        common.serving(
            database, POSTGRES_PORT, folder / "postgres.log", user=common.SERVER_USER, cwd=data
        ),
        common.serving(node, CONTROL_PORT, folder / "node.log", env=environment),
    ):
        yield


def main(program: str, packages: str, postgres: pathlib.Path, folder: pathlib.Path) -> int:
    follows = common.make_follows()
    gone = DEACTIVATED | TAKEN_DOWN | DELETED
    crawls = common.Crawls(program, folder)
    with servers(packages, postgres, folder):
        (folder / "password").write_text(seed(follows))
        bluesky: dict[str, object] = {
            "source.plugin": "bluesky",
            "source.contact": "check@example.org",
        }
        anonymous = {"source.url": APPVIEW}
        signed_in = {
            "source.url": PDS,
            "source.token_file": str(folder / "password"),
            "source.bluesky.identifier": handle(CRAWLER),
        }
        public = common.without(follows, gone | OPTED_OUT, BLOCKS)
        ours = common.without(follows, gone | BLOCK_THE_CRAWLER | BLOCKED_BY_THE_CRAWLER, BLOCKS)
        for unit in ("ego", "tie"):
            walk = bluesky | {"sampling.unit": unit, "sampling.start": [handle(common.START)]}
            crawls.check(f"anonymous, by {unit}", {**walk, **anonymous}, public)
            crawls.check(f"signed in, by {unit}", {**walk, **signed_in}, ours)
        # There is no relay, so the frame is the PDS's own list.
        relay = {"source.bluesky.relay": PDS, "source.allow_private_addresses": True}
        crawls.check("anonymous, from the frame", bluesky | anonymous | relay, public, (3, 40))
        crawls.check("signed in, from the frame", bluesky | signed_in, ours, (3, 40))
        for attribute, some in (("language", {"pt"}), ("followers", {"0-9", "10-99", "100-999"})):
            settings = bluesky | anonymous | relay | {"source.attribute": attribute}
            result = crawls.check(f"by {attribute}", settings, public)
            found = {cell["category"] for cell in result["population_by_category"]} - {"unknown"}
            crawls.expect(found == some, f"its categories are {sorted(found)}")
    return min(crawls.wrong, 1)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1], sys.argv[2], pathlib.Path(sys.argv[3]), pathlib.Path(sys.argv[4])))
