"""A crawl that runs in another process."""

from __future__ import annotations

import json
from collections.abc import Generator
from contextlib import closing

from ._arguments import PathLike, Settings, path_argument
from ._commands import command, result_of, store_words
from ._program import output_of
from ._result import Record, Result


class Daemon:
    """A running crawl, from `connect`. A call raises `CliquedError` once the daemon has ended."""

    def __init__(self, address: list[str]) -> None:
        self._address = address

    def __repr__(self) -> str:
        return f"<cliqued.Daemon at {self._address[-1]}>"

    def estimate(self, settings: Settings = None) -> Result:
        """The latest estimate. Settings may give it other size groups or a recoding."""
        return result_of(["estimate", *self._address], settings, {})

    def events(self) -> Generator[Result, None, None]:
        """Yields each new estimate until the crawl stops. Leaving the loop leaves it running.

        These estimates raise no warnings: read their ``warnings``.
        """
        with closing(output_of(["watch", *self._address, "--format=json"])) as output:
            for lines in output:
                for line in lines.rstrip("\n").split("\n"):
                    yield Result(json.loads(line))

    def status(self) -> Record:
        """The state, the counters, any wait, and the forecast."""
        return self._ask("status")

    def pause(self) -> Record:
        """Holds back further requests, and returns the status."""
        return self._ask("pause")

    def resume(self) -> Record:
        """Continues a paused crawl, and returns the status."""
        return self._ask("resume")

    def stop(self) -> Record:
        """Returns the last status once the daemon has ended, so that its store is free."""
        return self._ask("stop", "--wait")

    def _ask(self, *words: str) -> Record:
        status: Record = json.loads(command(*words, *self._address, format="json"),
                                    object_hook=Record)
        return status


def connect(store: PathLike | None = None, *, socket: PathLike | None = None) -> Daemon:
    """Finds a running daemon, or raises `CliquedError`.

    Args:
        store: Its store's folder, or its ``.toml`` file.
        socket: Its socket instead, if ``server.socket`` has moved that.
    """
    if store is not None and socket is None:
        daemon = Daemon(store_words(store))
    elif socket is not None and store is None:
        daemon = Daemon(["--socket", path_argument(socket)])
    else:
        raise TypeError("give either a store or a socket")
    daemon.status()
    return daemon
