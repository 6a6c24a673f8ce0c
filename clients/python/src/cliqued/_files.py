"""Writes data frames and graphs as files that the program reads."""

from __future__ import annotations

import numbers
from collections.abc import Iterable
from pathlib import Path
from typing import Any
from xml.sax.saxutils import escape, quoteattr

import numpy as np
import pandas as pd

from ._program import InputError, warn

_LARGEST_WHOLE_FLOAT = 2**53


def text_of(value: Any) -> str:
    """An id, a category or a number as text. 7.0 is "7", and what is missing is empty."""
    if isinstance(value, (str, int)):
        return str(value)
    if pd.isna(value) is True:
        return ""
    if isinstance(value, numbers.Real) and not isinstance(value, numbers.Integral):
        number = float(value)
        if number.is_integer():
            if abs(number) >= _LARGEST_WHOLE_FLOAT:
                warn("floats above 2^53 have lost digits: read ids as text, with dtype=str")
            return str(int(number))
    return str(value)


def _field(value: Any) -> str:
    """Numbers go without quotes, since the program reads those fastest."""
    text = text_of(value)
    return text if text.isdigit() else '"' + text.replace('"', '""') + '"'


def _fields(column: pd.Series, end: str) -> Any:
    """The column's fields, each followed by ``end``. Each distinct value is spelled once."""
    if column.dtype == object and pd.api.types.infer_dtype(column) != "string":
        column = column.map(text_of)
    codes, values = pd.factorize(column)
    # A missing value has the code -1.
    return np.array([_field(value) + end for value in [*values, ""]], dtype=object)[codes]


def write_table(frame: pd.DataFrame, path: Path) -> str:
    """Writes CSV. An index with a name, or beside a single column, is taken for ids."""
    if any(frame.index.names) or (frame.shape[1] == 1 and not isinstance(frame.index,
                                                                         pd.RangeIndex)):
        frame = frame.reset_index()
    names = (f"column{i + 1}" if not isinstance(name, str) else name
             for i, name in enumerate(frame))
    fields = np.empty(frame.shape, dtype=object)
    for i in range(frame.shape[1]):
        fields[:, i] = _fields(frame.iloc[:, i], "," if i + 1 < frame.shape[1] else "\n")
    with path.open("w", encoding="utf-8", newline="") as file:
        file.write(",".join(map(_field, names)) + "\n")
        file.write("".join(fields.ravel().tolist()))
    return str(path)


def _parts(graph: Any) -> tuple[list[Any], Iterable[tuple[int, int]], list[dict[Any, Any]]]:
    """The nodes' ids, the ties as positions among them, and each node's attributes."""
    if hasattr(graph, "get_edgelist"):
        named = "name" in graph.vs.attributes()
        ids = graph.vs["name"] if named else list(range(graph.vcount()))
        return ids, graph.get_edgelist(), [vertex.attributes() for vertex in graph.vs]
    if hasattr(graph, "nodes") and hasattr(graph, "edges"):
        place = {node: i for i, node in enumerate(graph.nodes)}
        ties = ((place[first], place[second]) for first, second in graph.edges())
        return list(place), ties, [data for _, data in graph.nodes(data=True)]
    raise TypeError("graph must be a path, a data frame of ties, or an igraph or networkx graph, "
                    f"not {type(graph).__name__}")


def write_graphml(graph: Any, wanted: list[str], path: Path) -> str:
    """Writes an igraph or networkx graph, with its direction and the nodes that have no ties."""
    nodes, ties, attributes = _parts(graph)
    ids = [quoteattr(text_of(node)) for node in nodes]
    if len(set(ids)) < len(ids):
        repeated = pd.Index(ids)[pd.Index(ids).duplicated()][0]
        raise InputError(f"two nodes of the graph have the id {repeated}")
    attributes = [{text_of(name): value for name, value in own.items()} for own in attributes]
    names = set().union(*attributes)
    for name in wanted:
        if name not in names:
            raise InputError(f"the nodes have no attribute {name!r}; they have {sorted(names)}")
    direction = "directed" if graph.is_directed() else "undirected"
    with path.open("w", encoding="utf-8") as file:
        file.write('<?xml version="1.0" encoding="UTF-8"?>\n<graphml>\n')
        for i, name in enumerate(wanted):
            file.write(f'<key id="c{i}" for="node" attr.name={quoteattr(name)}/>\n')
        file.write(f'<graph edgedefault="{direction}">\n')
        for node, own in zip(ids, attributes):
            categories = enumerate(escape(text_of(own.get(name))) for name in wanted)
            data = "".join(f'<data key="c{i}">{text}</data>' for i, text in categories if text)
            file.write(f"<node id={node}>{data}</node>\n")
        file.writelines(f"<edge source={ids[a]} target={ids[b]}/>\n" for a, b in ties)
        file.write("</graph>\n</graphml>\n")
    return str(path)
