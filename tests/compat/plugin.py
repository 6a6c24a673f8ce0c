"""The plugin at $CLIQUED_OLD_PLUGIN, built against a released plugin.h, still crawls."""

import csv
import os
import unittest
from typing import Any

from harness import (GRAPH, GROUPS, Case, Handler, figures, json_of, read_groups, read_lists,
                     serving, settings)

PLUGIN = f"source.plugin={os.environ['CLIQUED_OLD_PLUGIN']}"
CAP = 12


class OldPlugin(Case):
    def crawl(self, refusals: dict[str, int], pages: list[str]) -> Any:
        lists, groups = read_lists(), read_groups()
        hiccups = {5: 500, 9: 503}

        class Api(Handler):
            def do_POST(self) -> None:
                token = self.rfile.read(int(self.headers["Content-Length"]))
                self.reply(200 if token == b"open-sesame" else 401, "a-session")

            def batch_line(self, account: str) -> str:
                if account in refusals or len(lists[account]) > 5:
                    return "\n"
                return f"{groups.get(account, '')}:{' '.join(lists[account])}\n"

            def do_GET(self) -> None:
                if self.path.startswith("/batch/"):
                    accounts = self.path.removeprefix("/batch/").split(",")[:-1]
                    return self.reply(200, "".join(map(self.batch_line, accounts)))
                if (self.headers["X-Session"], self.headers["X-Flavour"]) != ("a-session", "mint"):
                    return self.reply(401)
                _, account, offset = self.path.split("/")
                if status := hiccups.pop(len(pages), None) or refusals.get(account):
                    return self.reply(status)
                pages.append(self.path)
                listed, end = lists[account], int(offset) + 5
                headers = {"X-Length": str(len(listed)), "X-Group": groups.get(account, ""),
                           "X-Name": "Ann"}
                if end < len(listed):
                    headers["Link"] = f'</{account}/{end}>; rel="next"'
                    headers["X-Next"] = f"/{account}/{end}"
                self.reply(200, " ".join(listed[int(offset):end]), headers)

        os.environ["XDG_CACHE_HOME"] = str(self.folder)  # Where a session is kept.
        (self.folder / "token").write_text("open-sesame\n")
        with serving(Api) as url:
            return json_of("run", *self.plan("plugin"), *settings(
                PLUGIN, f"source.url={url}", "source.options.flavour=mint",
                f"source.token_file={self.folder}/token", "source.attribute=group",
                f"source.names_file={self.folder}/names.csv", f"sampling.start=@{self.start()}"))

    def start(self) -> str:
        return next(id for id, listed in read_lists().items() if len(listed) == CAP)

    def plan(self, store: str) -> list[str]:
        return settings(f"store.path={self.folder / store}", f"source.max_neighbors={CAP}",
                        "sampling.population=500", "estimate.estimator=cds", "stop.draws=24")

    def test_gives_the_estimate_of_the_graph_file(self) -> None:
        pages: list[str] = []
        estimate = self.crawl({}, pages)
        self.assert_figures(estimate, figures(json_of("run", *self.plan("file"), *settings(
            "source.plugin=file", f"source.path={GRAPH}", f"source.attributes={GROUPS}",
            f"sampling.start={self.start()}"))))
        names = csv.reader((self.folder / "names.csv").read_text().splitlines())
        self.assertIn([self.start(), "Ann"], [row[:2] for row in names])
        too_long = {id for id, listed in read_lists().items() if len(listed) > CAP}
        offsets = {page.split("/")[2] for page in pages if page.split("/")[1] in too_long}
        self.assertEqual(offsets, {"0"})

    def test_leaves_out_hidden_and_gone_accounts(self) -> None:
        hidden, gone = read_lists()[self.start()][:2]
        excluded = self.crawl({hidden: 403, gone: 404}, [])["excluded"]
        self.assertEqual([excluded[why] for why in ("hidden", "gone", "failed")], [1, 1, 0])

    def test_can_refuse_its_settings(self) -> None:
        with self.assertRaisesRegex(AssertionError, "the old plugin needs a server"):
            json_of("run", *self.plan("none"), *settings(PLUGIN, "sampling.start=@0"))


if __name__ == "__main__":
    unittest.main()
