"""The program's JSON documents, as data frames."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any

import pandas as pd

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_MOST_CATEGORY_COLUMNS = 64
_CELL = ["estimate", "low", "high"]
# The columns that a table has even when it is empty.
_TABLES = {
    "by_size": ["size", *_CELL],
    "by_composition": ["size", "composition", *_CELL],
    "population_by_category": ["category", *_CELL],
    "homogeneity_by_size": ["size"],
    "largest_clique_by_node": ["size", *_CELL],
    "people": ["size", "category", *_CELL],
    "warnings": ["code", "message"],
}


class Record(dict[str, Any]):
    """A dict whose keys can be read as attributes too."""

    def __getattr__(self, name: str) -> Any:
        if name not in self:
            raise AttributeError(f"there is no field {name!r}")
        return self[name]

    def __dir__(self) -> Iterable[str]:
        return [*super().__dir__(), *self]


def _records(value: Any) -> Any:
    if isinstance(value, dict):
        return Record({name: _records(item) for name, item in value.items()})
    return [_records(item) for item in value] if isinstance(value, list) else value


def _row(record: Mapping[str, Any]) -> Record:
    """Spreads a nested interval x over the columns x, x_low and so on, and leaves out lists."""
    row = Record()
    for name, value in record.items():
        if name == "count":
            row.update(dict.fromkeys(["count", *_CELL], int(value)))
        elif name in ("composition", "warnings") or not isinstance(value, (dict, list)):
            row.setdefault(name, value)
        elif isinstance(value, dict):
            row.update({name if key == "estimate" else f"{name}_{key}": item
                        for key, item in _row(value).items()})
    return row


def _frame(records: Iterable[Mapping[str, Any]], columns: Iterable[str] = ()) -> pd.DataFrame:
    rows = [_row(record) for record in records]
    names = dict.fromkeys(name for row in rows for name in row) or columns
    return pd.DataFrame({name: _column([row.get(name) for row in rows]) for name in names})


def _column(values: list[Any]) -> pd.Series:
    if all(value is None for value in values):
        return pd.Series(values, dtype=float)
    # Python's integers keep every digit of a count, and of a sum of counts.
    large = any(isinstance(value, int) and value >= 2**53 for value in values)
    return pd.Series(values, dtype=object if large else None)


def _within(parents: Iterable[Mapping[str, Any]], field: str, *keys: str) -> list[dict[str, Any]]:
    """The records of a nested list, each with its parent's keys."""
    return [{**{key: parent[key] for key in keys}, **child}
            for parent in parents for child in parent.get(field) or []]


def _group_frames(document: Mapping[str, Any]) -> dict[str, pd.DataFrame]:
    groups = document.get("by_size_group") or []
    bins = _within(_within(groups, "histogram", "sizes"), "bins", "sizes", "category")
    return {"by_size_group": _frame(groups, ["sizes", *_CELL]),
            "members": _frame(_within(groups, "members", "sizes"), ["sizes", "category", *_CELL]),
            "histogram": _frame(bins, ["sizes", "category", "from", "to", *_CELL])}


class Result(Record):
    """An estimate, an exact count, a simulation or a comparison, with the fields of its JSON.

    In a comparison, each figure x is spread over ``x_a``, ``x_b`` and ``x_difference``, and the
    counts over ``a``, ``b``, ``difference`` and ``ratio``.

    Attributes:
        total: A `Record` with ``estimate``, ``low`` and ``high``. An exact count is an ``int``
            with every digit, here and in the data frames.
        by_size: A data frame with a row for each size.
        by_composition: One for each mix of categories. With up to 64 categories, ``n_NAME`` is
            the number of members in each.
        by_size_group: One for each group of sizes. A statistic such as ``homogeneous`` has its
            interval in ``homogeneous_low`` and ``homogeneous_high``.
        members, histogram: Each group's mix of members, and the bins of the composition figure.
        by_attribute: A `Record` for each attribute, with its own data frames.
        points, statistics: Of a simulation: the scores at each sample size.
        document: The JSON as the program gave it.
    """

    def __init__(self, document: Mapping[str, Any]) -> None:
        super().__init__({name: _records(value) for name, value in document.items()
                          if name not in _TABLES}, document=document)
        for name, columns in _TABLES.items():
            self[name] = _frame(document.get(name) or [], columns)
        self.update(_group_frames(document))
        self["by_attribute"] = [
            Record(own, population_by_category=_frame(own.get("population_by_category") or []),
                   **_group_frames(own)) for own in document.get("by_attribute") or []]
        self._add_category_columns()
        if "points" in document:
            self["total"] = Record(dict.fromkeys(_CELL, document["total"]))
            self["points"] = _frame(document["points"])
            for name in ("by_size", "statistics"):
                self[name] = _frame(_within(document["points"], name, "budget", "budget_size",
                                            "population_known"))
        else:
            self["total"] = _row(document["total"])

    def _add_category_columns(self) -> None:
        mixes = list(self.by_composition["composition"])
        categories = sorted(set().union(*mixes))
        if len(categories) <= _MOST_CATEGORY_COLUMNS:
            for category in categories:
                self.by_composition[f"n_{category}"] = [mix.get(category, 0) for mix in mixes]

    def plot(self, figure: str | None = None, category: str | None = None) -> Figure:
        """Draws a matplotlib figure.

        Args:
            figure: "composition", the default with up to three categories; "homogeneity", the
                default with more; or "sizes", the default otherwise and a simulation's only one.
            category: Whose share "composition" shows; by default the commonest.
        """
        from ._plots import draw
        return draw(self, figure, category)

    def __repr__(self) -> str:
        total = self.total
        text = f"{self.cliques} cliques: "
        if "difference" in total:
            text += "a comparison"
        elif total.estimate is None:
            text += "not yet known"
        elif total.low is None or total.high is None or total.low == total.high:
            text += f"{round(total.estimate):,}"
        else:
            text += (f"{total.estimate:,.0f} ({100 * self.confidence:g}% interval "
                     f"{total.low:,.0f} to {total.high:,.0f})")
        tables = [name for name, value in self.items()
                  if isinstance(value, pd.DataFrame) and not value.empty]
        return f"<cliqued.Result: {text}; data frames: {', '.join(tables)}>"

    __str__ = __repr__

    def _repr_pretty_(self, printer: Any, _cycle: bool) -> None:
        printer.text(repr(self))
