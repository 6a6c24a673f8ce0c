"""Graphs that igraph, NetworkX, pandas and R write give the result of the plain edge list."""

import json
import os
import shutil
import subprocess
import tempfile
import unittest
import warnings
from importlib import import_module
from pathlib import Path
from typing import Any

PROGRAM = os.environ.get("CLIQUED", Path(__file__).resolve().parents[2] / "build/cliqued")
# They come without types.
igraph: Any = import_module("igraph")
nx: Any = import_module("networkx")
numpy: Any = import_module("numpy")
pandas: Any = import_module("pandas")

R_WRITERS = """
setwd(commandArgs(TRUE)[1])
ties <- read.csv("../ties.csv", colClasses = c("character", "character", "numeric"))
graph <- igraph::graph_from_data_frame(ties, directed = FALSE)
for (format in c("edgelist", "pajek", "graphml", "gml")) igraph::write_graph(graph, format, format)
write.csv(ties, "ties.csv")
write.csv2(ties, "ties.csv2", row.names = FALSE)
write.table(setNames(ties[1:2], c("V1", "V2")), "ties.table")
cells <- igraph::as_adjacency_matrix(graph, attr = "weight", sparse = FALSE)
write.csv(cells, "matrix.csv")
write.csv(unname(cells), "unnamed.csv")
write.csv(data.frame(cells), "frame.csv")
write.csv(cells > 0, "logical.csv", row.names = FALSE)
write.table(cells, "bare.table", row.names = FALSE, col.names = FALSE)
write(cells, "written", ncolumns = ncol(cells))
diag(cells) <- NA
write.table(cells, "matrix.table")
write.table(cells, "matrix.tsv", sep = "\\t", quote = FALSE, col.names = NA)
write.csv2(cells, "matrix.csv2", na = "")
"""


def has_r_igraph() -> bool:
    load = ["Rscript", "-e", "library(igraph)"]
    if not shutil.which("Rscript"):
        return False
    return subprocess.run(load, capture_output=True).returncode == 0


def sample(names: str) -> Any:
    """A weighted graph with cliques of several sizes, in which every node has a tie."""
    graph = nx.powerlaw_cluster_graph(40, 4, 0.7, seed=3)
    for one, other in graph.edges:
        graph[one][other]["weight"] = 0.5 + (one + other) % 4
    return graph if names == "{}" else nx.relabel_nodes(graph, names.format)


def write_with_networkx(graph: Any, folder: Path, plain_names: bool) -> None:
    for name in ("gexf", "graphml", "gml", "pajek"):
        getattr(nx, f"write_{name}")(graph, str(folder / name))
    for name in ("edgelist", "weighted_edgelist", "adjlist", "multiline_adjlist"):
        for number, delimiter in enumerate(",\t " if plain_names else ",\t"):
            getattr(nx, f"write_{name}")(graph, folder / f"{name}{number}", delimiter=delimiter)
    nx.write_edgelist(graph, folder / "pairs", delimiter=";", data=False)


def write_with_igraph(graph: Any, folder: Path, plain_names: bool) -> None:
    ties = [(str(one), str(other), value) for one, other, value in graph.edges(data="weight")]
    other = igraph.Graph.TupleList(ties, weights=True)
    formats = ["edgelist", "adjacency", "pajek", "graphml", "graphmlz", "gml"]
    for name in formats + (["ncol", "lgl"] if plain_names else []):
        other.write(str(folder / name), format=name)
    other.write_dimacs(str(folder / "dimacs"), source=0, target=1, capacity="weight")
    other.get_edge_dataframe().to_csv(folder / "frame.csv")


def write_with_pandas(graph: Any, folder: Path, _: bool) -> None:
    ties = nx.to_pandas_edgelist(graph)
    ties.to_csv(folder / "ties.csv")
    ties.to_csv(folder / "ties.tsv", sep="\t", index=False, header=False)
    cells = nx.to_pandas_adjacency(graph)
    cells.to_csv(folder / "matrix.csv")
    cells.to_csv(folder / "columns.csv", index=False)
    cells.to_csv(folder / "rows.csv", header=False)
    (cells > 0).to_csv(folder / "logical.csv", index_label="id")
    cells.where(cells > 0).to_csv(folder / "blanks.csv", sep=";", decimal=",")
    numpy.savetxt(folder / "numpy", cells.to_numpy())
    named = pandas.DataFrame([list(graph[node]) for node in graph], index=list(graph))
    named.rename(columns=lambda n: f"friend{n + 1}").to_csv(folder / "named.csv", index_label="id")


def write_with_r(graph: Any, folder: Path, _: bool) -> None:
    nx.to_pandas_edgelist(graph).to_csv(folder.parent / "ties.csv", index=False)
    script = folder.parent / "write.R"
    script.write_text(R_WRITERS)
    subprocess.run(["Rscript", script, folder], check=True, env={**os.environ, "LC_ALL": "C.UTF-8"})


class OtherTools(unittest.TestCase):
    def counts(self, path: Path) -> Any:
        command = [PROGRAM, "exact", path, "--threads", "1", "--format", "json"]
        done = subprocess.run(command, capture_output=True, text=True)
        self.assertEqual(done.returncode, 0, done.stderr)
        result = json.loads(done.stdout)
        return [result[field] for field in ("nodes", "ties", "total", "by_size")]

    def check(self, write: Any) -> None:
        warnings.simplefilter("ignore")
        for names in ("{}", "user_{}", "Zoë O'Neil {}"):
            with tempfile.TemporaryDirectory() as scratch:
                plain, folder = Path(scratch, "plain"), Path(scratch, "written")
                nx.write_edgelist(sample("{}"), plain, data=False)
                expected = self.counts(plain)
                cliques = list(nx.find_cliques(sample(names)))
                self.assertEqual(int(expected[2]["count"]), len(cliques))
                folder.mkdir()
                write(sample(names), folder, " " not in names)
                for path in sorted(folder.iterdir()):
                    with self.subTest(names=names, file=path.name):
                        self.assertEqual(self.counts(path), expected)

    def test_networkx(self) -> None:
        self.check(write_with_networkx)

    def test_igraph(self) -> None:
        self.check(write_with_igraph)

    def test_pandas(self) -> None:
        self.check(write_with_pandas)

    @unittest.skipUnless(has_r_igraph(), "R or its igraph is not installed")
    def test_r(self) -> None:
        self.check(write_with_r)


if __name__ == "__main__":
    unittest.main()
