"""Crawls of a server on loopback."""

import json
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

import pandas as pd
import pytest

import cliqued

pytestmark = pytest.mark.filterwarnings("ignore::cliqued.CliquedWarning")


def test_a_crawl_warns_and_its_store_reports_the_same(network: Path, tmp_path: Path) -> None:
    config = tmp_path / "crawl.toml"
    config.write_text(f'store.path = "one"\nsource.plugin = "file"\nsource.path = "{network}"\n'
                      "stop.draws = 9\nserver.linger = true\n")
    with pytest.warns(cliqued.CliquedWarning) as caught:
        result = cliqued.run(config, {"stop.draws": 40})
    assert (result.stop_reason, result.draws) == ("draws", 40)
    codes = [getattr(warning.message, "code") for warning in caught]
    assert [code for code in codes if code] == list(result.warnings["code"]) != []
    assert caught[0].filename == __file__
    for store in (config, tmp_path / "one"):
        assert cliqued.report(store).by_size.equals(result.by_size)
    cliqued.run(config, {"stop.draws": 40}, seed=2, store=tmp_path / "two")
    assert cliqued.merge([tmp_path / "one", tmp_path / "two"]).draws == 80
    both = cliqued.compare(tmp_path / "one", cliqued.report(tmp_path / "two"))
    assert both.total.a == pytest.approx(result.total.estimate) and "comparison" in repr(both)
    assert both.total.difference_low < both.total.a - both.total.b < both.total.difference_high
    members = cliqued.cliques(config, 50)
    assert (members.groupby("clique")["id"].transform("nunique") == members["size"]).all()
    assert len(members) > 50


def test_a_survey_is_imported_from_data_frames(tmp_path: Path) -> None:
    cliqued.command("import", store=tmp_path / "s", egos=pd.DataFrame({"egoID": [1]}),
                    alters=pd.DataFrame({"egoID": 1, "alterID": [1, 2]}),
                    ties=pd.DataFrame({"egoID": [1], "Source": 1, "Target": 2}))
    assert cliqued.report(tmp_path / "s", {"sampling.population": 30}).total.estimate == 10


def test_an_interrupt_stops_a_crawl_cleanly(slow_crawl: dict[str, Any]) -> None:
    script = ("import cliqued, json, signal, sys\n"
              "signal.signal(signal.SIGINT, signal.default_int_handler)\n"
              "cliqued.run(json.loads(sys.argv[1]))")
    with subprocess.Popen([sys.executable, "-c", script, json.dumps(slow_crawl, default=str)],
                          stderr=subprocess.PIPE, text=True) as notebook:
        assert notebook.stderr
        assert any("%|" in line for line in notebook.stderr), "no progress bar was drawn"
        notebook.send_signal(signal.SIGINT)
        assert "KeyboardInterrupt" in notebook.stderr.read()
    store = slow_crawl["store"]["path"]
    assert not (store / "cliqued.sock").exists()
    assert cliqued.report(store).stop_reason == "user"


def test_a_daemon_is_followed_and_controlled(slow_crawl: dict[str, Any]) -> None:
    store = slow_crawl["store"]["path"]
    with pytest.raises(cliqued.CliquedError):
        cliqued.connect(store)
    with ThreadPoolExecutor() as pool:
        crawl = pool.submit(cliqued.run, slow_crawl)
        while not (store / "cliqued.sock").exists() and not crawl.done():
            time.sleep(0.05)
        daemon = cliqued.connect(store)
        try:
            draws = next(event.draws for event in daemon.events() if event.draws > 0)
            assert daemon.pause().state == daemon.status().state == "paused"
            assert daemon.estimate().draws >= draws
            assert daemon.resume().state != "paused"
        finally:
            daemon.stop()
        assert crawl.result().stop_reason == "user"
