"""Stores that a release wrote still open, pass `check`, report and resume. Its anonymous stores
still report.

`CLIQUED=PROGRAM stores.py record FOLDER` has a release write a store of each kind into FOLDER, with
what it reports before and after resuming. Add FOLDER to FIXTURES, and never change it.
"""

import hashlib
import json
import shutil
import sys
import unittest
from pathlib import Path
from typing import Any

from harness import (GRAPH, GROUPS, ROOT, Case, Word, figures, json_of, output_of, paged_api,
                     read_groups, read_lists, scratch_folder, settings)

FIXTURES = [ROOT / "tests/data/release-0.1.0", ROOT / "tests/data/release-7baa4f5"]
# The store of egos is older than the others, and has a folder of its own.
EGOS = ROOT / "tests/data/format-1"
ELSEWHERE = {FIXTURES[0] / "egos": EGOS / "store"}

FILE = ["source.plugin=file", f"source.path={GRAPH}", f"source.attributes={GROUPS}"]
CRAWLS = {
    "egos": FILE + ["estimate.estimator=harvest", "stop.draws=24"],
    "ties": FILE + ["sampling.unit=tie", "estimate.estimator=harvest", "stop.draws=80"],
    "metropolis": FILE + ["sampling.design=mhrw", "estimate.estimator=cds", "stop.draws=16"],
    "uniform": FILE + ["sampling.design=uis", "sampling.replacement=false",
                       "estimate.estimator=cc", "stop.draws=20"],
    "weighted": FILE + ["sampling.design=wis", "estimate.estimator=cds", "cliques.kind=all",
                        "stop.draws=20"],
    "question": FILE + ["sampling.unit=tie", 'estimate.size_groups=["2", "3-"]', "stop.sizes=2-3",
                        "stop.margin=0.001", 'estimate.recode.sunrise=["east"]', "stop.draws=80"],
    "paged": ["sampling.start=0", "sampling.unit=tie", "sampling.population=600",
              "source.attribute=group", "source.connections=1", "estimate.estimator=cds"],
}
ANONYMOUS = ["egos", "question", "weighted", "survey"]
RESUMED_DRAWS = 200
PAGED_REQUESTS = 150


def survey(folder: Path, egos: range) -> list[Word]:
    """Writes the egonets of `egos` in egor's three files, and gives the words that import them."""
    lists, groups = read_lists(), read_groups()
    tables = {"egos": ["egoID,group,weight"], "alters": ["egoID,alterID,group"],
              "ties": ["egoID,Source,Target"]}
    for ego in egos:
        alters = lists[str(ego)]
        tables["egos"].append(f"{ego},{groups.get(str(ego), '')},{1 + ego % 3}")
        tables["alters"] += [f"{ego},{alter},{groups.get(alter, '')}" for alter in alters]
        tables["ties"] += [f"{ego},{a},{b}" for a in alters for b in alters
                           if a < b and b in lists[a]]
    words: list[Word] = ["import", "--attribute", "group", "--design-weight", "weight"]
    for name, rows in tables.items():
        (folder / f"{name}.csv").write_text("\n".join(rows) + "\n")
        words += [f"--{name}", folder / f"{name}.csv"]
    return words + [*settings("sampling.population=600")]


def begin(kind: str, store: Path, pages: list[str]) -> None:
    if kind == "survey":
        output_of(*survey(store.parent, range(0, 600, 30)), "--store", store)
    elif kind == "paged":
        with paged_api(pages) as source:
            output_of("run", "--store", store, *source,
                      *settings(*CRAWLS[kind], f"stop.requests={PAGED_REQUESTS}"))
    else:
        output_of("run", "--store", store, *settings(*CRAWLS[kind]))


def resume(kind: str, store: Path, pages: list[str]) -> Any:
    if kind == "survey":
        output_of(*survey(store.parent, range(7, 600, 60)), "--store", store)
        return json_of("report", "--store", store)
    words: list[Word] = ["run", "--store", store,
                         *settings(*CRAWLS[kind], f"stop.draws={RESUMED_DRAWS}")]
    if kind != "paged":
        return json_of(*words)
    with paged_api(pages) as source:
        return json_of(*words, *source, "--source-moved")


def egonets(text: str) -> str:
    """A digest of exported egonets, without any field that was added since."""
    fields = ("ego", "alters", "ties", "weight", "attributes")
    lines = [[json.loads(line).get(name) for name in fields] for line in text.splitlines()]
    return hashlib.sha256(json.dumps(lines, sort_keys=True).encode()).hexdigest()


def record(folder: Path) -> None:
    for kind in [*CRAWLS, "survey"]:
        (folder / kind).mkdir(parents=True)
        with scratch_folder() as scratch:
            store, pages = scratch / "store", list[str]()
            if folder / kind in ELSEWHERE:
                shutil.copytree(ELSEWHERE[folder / kind], store)
            else:
                begin(kind, store, pages)
                output_of("backup", "--store", store, folder / kind / "store")
            if kind in ANONYMOUS:
                output_of("backup", "--store", store, "--anonymous", folder / kind / "anonymous")
            report = json_of("report", "--store", store)
            held = {"requests": report["requests"], "stop_reason": report["stop_reason"],
                    "stored_lists": json_of("check", "--store", store)["stored_lists"],
                    "pages": " ".join(pages), "report": figures(report)}
            if report["unit"] == "ego":
                held["egonets"] = egonets(output_of("export", "--store", store))
            held["resumed"] = figures(resume(kind, store, pages))
            (folder / kind / "expected.json").write_text(json.dumps(held, indent=1) + "\n")


class Stores(Case):
    def hold(self, fixture: Path, pages: list[str]) -> Any:
        """Takes a copy of the store through its life, and returns what the release gave."""
        held = json.loads((fixture / "expected.json").read_text())
        store = self.folder / fixture.parent.name
        shutil.copytree(ELSEWHERE.get(fixture, fixture / "store"), store)

        checked = json_of("check", "--store", store)
        self.assertEqual(checked["draws"], held["report"]["draws"])
        self.assertEqual(checked["stored_lists"], held["stored_lists"])
        report = json_of("report", "--store", store)
        self.assert_figures(report, held["report"])
        self.assertEqual(report["requests"], held["requests"])
        self.assert_statistics(report)
        self.assertEqual(report["stop_reason"], held["stop_reason"])
        if "egonets" in held:
            self.assertEqual(egonets(output_of("export", "--store", store)), held["egonets"])

        resumed = resume(fixture.name, store, pages)
        if resumed["stop_reason"] == "exhausted":  # Walks now read the last few lists at once.
            self.assertEqual(resumed["total"]["estimate"],
                             int(json_of("exact", GRAPH)["total"]["count"]))
        else:
            self.assert_figures(resumed, held["resumed"])
        self.assertEqual(json_of("check", "--store", store)["draws"], resumed["draws"])
        self.assert_figures(json_of("report", "--store", store), figures(resumed))
        return held

    def assert_statistics(self, report: Any) -> None:
        """The release kept no sums for homogeneity, which must agree with its compositions."""
        pairs = [cell for cell in report["by_composition"]
                 if cell["size"] == 2 and "unknown" not in cell["composition"]]
        alike = sum(cell["share"] for cell in pairs if len(cell["composition"]) == 1)
        homogeneous = report["by_size_group"][0]["homogeneous"]
        self.assertLessEqual(homogeneous["low"], alike / sum(cell["share"] for cell in pairs))
        self.assertGreaterEqual(homogeneous["high"], alike / sum(cell["share"] for cell in pairs))
        self.assertAlmostEqual(sum(row["share"] for row in report["population_by_category"]), 1)

    def test_each_kind(self) -> None:
        for fixtures in FIXTURES:
            for fixture in sorted(set(fixtures.iterdir()) - {fixtures / "paged"}):
                with self.subTest(f"{fixtures.name}/{fixture.name}"):
                    self.hold(fixture, [])
                shutil.rmtree(self.folder / fixtures.name)

    def test_anonymous_stores(self) -> None:
        for kind in ANONYMOUS:
            with self.subTest(kind):
                held = json.loads((FIXTURES[1] / kind / "expected.json").read_text())["report"]
                store = shutil.copytree(FIXTURES[1] / kind / "anonymous", self.folder / kind)
                self.assertEqual(json_of("check", "--store", store)["draws"], held["draws"])
                self.assert_figures(json_of("report", "--store", store), held)

                deposit = self.folder / f"{kind}-deposit"
                output_of("backup", "--store", store, "--anonymous", deposit)
                report = json_of("report", "--store", deposit)
                self.assert_figures(report, {name: held[name] for name in ("draws", "total")})
                self.assertNotIn(GRAPH.name, json.dumps(report))

    def test_a_list_goes_on_at_its_next_page(self) -> None:
        for fixtures in FIXTURES:
            later: list[str] = []
            earlier = self.hold(fixtures / "paged", later)["pages"].split()
            again = {page.split("@")[0] for page in set(earlier) & set(later)}
            self.assertLessEqual(len(again), 24, "more was fetched again than turnover needs")
            begun = {page.split("@")[0] for page in earlier} - again
            self.assertTrue(begun & {page.split("@")[0] for page in later}, "no list went on")


if __name__ == "__main__":
    if sys.argv[1:2] == ["record"]:
        record(Path(sys.argv[2]).resolve())
    else:
        unittest.main()
