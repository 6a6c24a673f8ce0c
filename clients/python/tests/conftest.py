"""The tests run the real program, which is $CLIQUED or else on the path."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

import matplotlib
import pytest

import cliqued

matplotlib.use("agg")


@pytest.fixture(scope="session")
def network(tmp_path_factory: pytest.TempPathFactory) -> Path:
    """A generated edge list, with people.csv beside it."""
    folder = tmp_path_factory.mktemp("network")
    cliqued.command("generate", accounts=2000, edges=folder / "ties.txt",
                    attributes=folder / "people.csv")
    return folder / "ties.txt"


@pytest.fixture
def slow_crawl(network: Path, tmp_path: Path) -> Iterator[dict[str, Any]]:
    """The settings of a crawl that would take minutes."""
    with cliqued.serve_graph(network, latency=200) as url:
        yield {"store": {"path": tmp_path / "store"}, "sampling": {"start": [0], "unit": "tie"},
               "source": {"plugin": "http", "url": url}, "stop": {"lists": 1900}}
