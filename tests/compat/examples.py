"""The released examples, built against today's library into $CLIQUED_OLD_EXAMPLES, still work."""

import os
import subprocess
import unittest
from pathlib import Path

from harness import GRAPH, PATIENCE, PROGRAM, Case, Word, json_of, output_of, paged_api, settings


def example(name: str, *words: Word) -> str:
    program = Path(os.environ["CLIQUED_OLD_EXAMPLES"]) / f"released_{name}"
    return subprocess.check_output([program, *words], text=True, timeout=PATIENCE)


class OldExamples(Case):
    def test_count_and_simulate(self) -> None:
        truth = json_of("exact", GRAPH)["total"]["count"]
        self.assertEqual(example("count_graph", GRAPH).splitlines()[-1], f"total {truth}")
        replicates = example("simulate_crawls", GRAPH).splitlines()[1:21]
        self.assertEqual(len(replicates), 20)
        for line in replicates:
            self.assertAlmostEqual(float(line.split()[1]), int(truth), delta=int(truth) / 4)

    def test_crawl_and_read_the_store(self) -> None:
        store = self.folder / "store"
        with paged_api([]) as source:
            url = source[-1].removeprefix("source.url=")
            crawled = example("crawl_api", PROGRAM.parent / "plugins/http.so", url, "0", store)
        self.assertEqual(crawled, output_of("report", "--store", store))
        triangles = settings("cliques.kind=all", "cliques.max_order=3")
        self.assertEqual(example("read_store", store),
                         output_of("report", "--store", store, "--format", "csv", *triangles))


if __name__ == "__main__":
    unittest.main()
