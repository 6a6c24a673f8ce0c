"""Graphs in, data frames and figures out."""

import io
import math
from collections import Counter
from pathlib import Path
from typing import Any

import igraph
import networkx
import pandas as pd
import pytest

import cliqued

KARATE = networkx.karate_club_graph()


def compositions(result: cliqued.Result) -> dict[Any, int]:
    rows = result.by_composition
    return {frozenset(mix.items()): n for mix, n in zip(rows["composition"], rows["estimate"])}


def counted_by_networkx(graph: Any, attribute: str) -> dict[Any, int]:
    mixes = (Counter(graph.nodes[node].get(attribute, "unknown") for node in clique)
             for clique in networkx.find_cliques(graph))
    return Counter(frozenset(mix.items()) for mix in mixes)


def test_every_kind_of_graph_gives_the_counts_of_networkx(tmp_path: Path) -> None:
    networkx.write_graphml(KARATE, tmp_path / "karate.graphml")
    people = pd.DataFrame(KARATE.nodes(data="club"), columns=["id", "club"])
    ties = pd.DataFrame(list(KARATE.edges))
    for result in (cliqued.exact(KARATE, "club"),
                   cliqued.exact(igraph.Graph.from_networkx(KARATE), "club"),
                   cliqued.exact(tmp_path / "karate.graphml", "club"),
                   cliqued.exact(KARATE, settings={"source": {"attribute": "club"}}),
                   cliqued.exact(ties, "club", attributes=people),
                   cliqued.exact(ties.astype(float), "club", attributes=people.set_index("id"))):
        assert compositions(result) == counted_by_networkx(KARATE, "club")
        assert result.total.estimate == result.by_size["estimate"].sum() == 36
        mixes = result.by_composition
        assert (mixes["n_Officer"] + mixes["n_Mr. Hi"]).equals(mixes["size"])


def test_ids_and_categories_stay_text() -> None:
    graph = networkx.cycle_graph(["007", "7", 'a "b", <c>', "NA", "#x", "é&", str(2**64 + 1)])
    networkx.set_node_attributes(graph, {"007": "<b>&", "7": "NA", "#x": "日本"}, "a&b")
    people = pd.DataFrame(graph.nodes(data="a&b"), columns=["id", "a&b"])
    with pytest.warns(cliqued.CliquedWarning, match="NA"):
        result = cliqued.exact(networkx.to_pandas_edgelist(graph), "a&b", attributes=people)
    assert compositions(result) == counted_by_networkx(graph, "a&b")
    graph.add_node("alone")
    assert compositions(cliqued.exact(graph, "a&b")) == counted_by_networkx(graph, "a&b")


def test_counts_above_2_to_the_53_stay_whole() -> None:
    result = cliqued.exact(networkx.complete_graph(70), settings={"cliques.kind": "all"})
    assert result.total.estimate == 2**70 - 1
    assert list(result.by_size["estimate"]) == [math.comb(70, k) for k in range(1, 71)]
    assert f"{2**70 - 1:,}" in repr(result)


def test_only_mutual_links_are_ties() -> None:
    graph = networkx.DiGraph([(1, 2), (2, 1), (2, 3), (3, 1)])
    assert list(cliqued.exact(graph).by_size["size"]) == [1, 2]
    assert list(cliqued.exact(graph, settings={"source.directed": False}).by_size["size"]) == [3]


@pytest.mark.parametrize("graph, options, cause", [
    ("absent.txt", {}, "absent.txt"),
    (KARATE, {"attribute": "sex"}, "no attribute 'sex'.*club"),
    (KARATE, {"settings": {"cliques.knd": "all"}}, "cliques.kind"),
    (networkx.Graph([(1, "1")]), {}, "two nodes"),
    (networkx.DiGraph([(1, 2)]), {}, "source.directed"),
    (pd.DataFrame({"from": [1, 2], "to": [2, "\x1b"]}), {}, "^ties.csv, line 3"),
])
def test_bad_input_raises_its_cause(graph: Any, options: dict[str, Any], cause: str) -> None:
    with pytest.raises(cliqued.InputError, match=cause):
        cliqued.exact(graph, **options)


def test_a_missing_program_says_how_to_get_it(monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setenv("CLIQUED", "/no/such/cliqued")
    with pytest.raises(cliqued.ProgramNotFoundError, match="/no/such/cliqued.*scripts/package"):
        cliqued.exact(KARATE)


def test_a_simulation_has_a_row_for_each_sample_size(network: Path) -> None:
    result = cliqued.simulate(network, 4, sweep=[200, 400])
    assert list(result.points["budget_size"]) == [200, 400]
    truth = cliqued.exact(network)
    assert result.total.estimate == truth.total.estimate
    assert list(result.by_size.query("budget_size == 400")["truth"]) == list(truth.by_size["count"])
    assert list(result.plot().axes[0].lines[0].get_ydata()) == list(truth.by_size["count"])


def test_size_groups_and_their_figures() -> None:
    graph = KARATE.copy()
    networkx.set_node_attributes(graph, {n: n % 3 for n in graph}, "year")
    result = cliqued.exact(graph, "year", {"estimate.size_groups": [2, "3-"],
                                           "estimate.recode": {r"$\late$": ["1-2"]}})
    pure = [len({n % 3 > 0 for n in c}) == 1 for c in networkx.find_cliques(graph) if len(c) > 2]
    assert list(result.by_size_group["sizes"]) == ["2", "3-"]
    assert result.by_size_group["homogeneous_low"][1] == pytest.approx(sum(pure) / len(pure))

    figure = result.plot(category=r"$\late$")
    bins = result.histogram.query("sizes == '3-' and category != '0'")
    assert [bar.get_height() for bar in figure.axes[1].patches] == list(bins["estimate"])
    figure.savefig(io.BytesIO())  # Fails if the category is taken for a formula.
    by_size = result.homogeneity_by_size.query("size > 1")
    observed = result.plot("homogeneity").axes[0].lines[0]
    assert list(observed.get_ydata()) == list(by_size["homogeneous"])
    with pytest.raises(cliqued.InputError, match="with an attribute"):
        cliqued.exact(graph).plot("composition")


def test_approximate_is_near_the_exact_count() -> None:
    graph = networkx.gnp_random_graph(110, 0.8, seed=1)
    result = cliqued.approximate(graph, seed=3, settings={"stop.relative_error": 0.05})
    assert result.total.low < result.total.high
    assert result.total.estimate == pytest.approx(cliqued.exact(graph).total.estimate, rel=0.1)


def test_unnamed_columns_are_two_ends_and_a_weight() -> None:
    result = cliqued.exact(pd.DataFrame([(1, 2, 7.5), (2, 3, None), (1, 3, 9)]))
    assert (result.nodes, result.ties) == (3, 3)


def test_several_attributes_and_the_network() -> None:
    graph = KARATE.copy()
    networkx.set_node_attributes(graph, {node: node % 2 for node in graph}, "parity")
    result = cliqued.exact(graph, ["club", "parity"])
    assert result.network.transitivity.estimate == pytest.approx(networkx.transitivity(graph))
    assert result.people.query("size == 5 and category.isna()").estimate.item() == 6 / 34
    alone = cliqued.exact(graph, "parity").by_size_group
    assert list(result.by_attribute[1].by_size_group.matching_index) == list(alone.matching_index)
    assert cliqued.exact(graph, "club", {"estimate.within": "parity"}).within == "parity"
