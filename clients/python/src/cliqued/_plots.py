"""A result's figures, in greys that print."""

from __future__ import annotations

import re
from typing import Any

import pandas as pd
from matplotlib import pyplot
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator, PercentFormatter

from ._program import InputError
from ._result import Result

_PANELS_IN_A_ROW = 3
_FEW_CATEGORIES = 3  # With more, no one category's share tells the story.


def _intervals(axes: Any, x: Any, rows: pd.DataFrame, name: str = "estimate", **style: Any) -> None:
    prefix = "" if name == "estimate" else f"{name}_"
    axes.vlines(x, rows[prefix + "low"].astype(float), rows[prefix + "high"].astype(float),
                color=style.get("color", "black"), linewidth=1)
    axes.plot(x, rows[name].astype(float), **{"color": "black", "markersize": 3.5, **style})


def _by_size(label: str) -> tuple[Figure, Any]:
    figure, axes = pyplot.subplots(figsize=(5, 3.2), layout="constrained")
    axes.set(xlabel="Clique size", ylabel=label)
    axes.xaxis.set_major_locator(MaxNLocator(integer=True))
    return figure, axes


def _sizes(result: Result) -> Figure:
    rows = result.by_size
    if "points" in result:
        figure, axes = _by_size("Cliques")
        rows = rows.drop_duplicates("size", keep="last").rename(columns={
            "estimate_median": "estimate", "estimate_q1": "low", "estimate_q3": "high"})
        axes.plot(rows["size"], rows["truth"], "_", color="0.5", markersize=12, label="Truth")
        _intervals(axes, rows["size"], rows, marker="o", linestyle="", label="Median and quartiles")
        axes.legend(frameon=False)
    else:
        counted = result.total.estimate is not None
        figure, axes = _by_size("Cliques" if counted else "Share of cliques")
        _intervals(axes, rows["size"], rows, "estimate" if counted else "share", marker="o")
    axes.set_yscale("log")
    return figure


def _homogeneity(result: Result) -> Figure:
    rows = result.homogeneity_by_size
    rows = rows[rows["size"] > 1]
    figure, axes = _by_size("Homogeneous cliques")
    _intervals(axes, rows["size"], rows, "homogeneous", marker="o", label="Observed")
    _intervals(axes, rows["size"], rows, "homogeneous_by_chance", color="0.5", linestyle="--",
               label="By chance")
    axes.yaxis.set_major_formatter(PercentFormatter(1))
    axes.legend(frameon=False)
    return figure


def _composition(result: Result, category: str | None) -> Figure:
    categories = list(result.histogram["category"].unique())
    category = categories[0] if category is None else str(category)
    if category not in categories:
        raise InputError(f"there is no histogram for {category!r}, only for {categories}")
    bins = result.histogram[result.histogram["category"] == category].dropna(subset=["estimate"])
    groups = list(bins.groupby("sizes", sort=False))
    columns = min(len(groups), _PANELS_IN_A_ROW)
    rows = -(-len(groups) // columns)
    figure, grid = pyplot.subplots(rows, columns, figsize=(1 + 2.1 * columns, 1 + 1.8 * rows),
                                   sharey=True, squeeze=False, layout="constrained")
    for axes, (sizes, panel) in zip(grid.flat, groups):
        pure = panel["from"] == panel["to"]
        # Every bin gets the same width, so that a bar's area is true to its share.
        step = 1 / max(len(panel) - 1, 1)
        x = [step * slot for slot in range(len(panel))]
        axes.bar(x, panel["estimate"], 0.88 * step,
                 color=["0.45" if is_pure else "0.8" for is_pure in pure])
        _intervals(axes, x, panel, linestyle="")
        chance, = axes.plot(x, panel["by_chance"], "o", color="black", markerfacecolor="white",
                            markersize=3.5)
        axes.axvline(0.5, color="0.4", linestyle=":", linewidth=1)
        axes.set_xticks([0, 0.5, 1], ["None", "Half", "All"])
        axes.set_title(re.sub("-$", "+", f"Size {sizes}"), fontsize="medium")
        axes.yaxis.set_major_formatter(PercentFormatter(1, decimals=0))
    for axes in grid.flat[len(groups):]:
        axes.remove()
    figure.legend([chance], ["By chance"], loc="lower right", frameon=False, fontsize="small")
    figure.supxlabel(f"Members whose {result.attribute or 'category'} is {category}",
                     fontsize="medium", parse_math=False)
    figure.supylabel("Share of cliques", fontsize="medium")
    return figure


def draw(result: Result, figure: str | None, category: str | None) -> Figure:
    if "difference" in result.total:
        raise InputError("to draw a comparison, use command('compare', ..., format='svg')")
    composed = result.histogram["estimate"].notna().any()
    known = (result.population_by_category["category"] != "unknown").sum()
    many = known > _FEW_CATEGORIES and category is None
    figure = figure or ("sizes" if not composed else "homogeneity" if many else "composition")
    if figure not in ("sizes", "composition", "homogeneity"):
        raise InputError(f"figure must be 'sizes', 'composition' or 'homogeneity', not {figure!r}")
    if figure == "sizes":
        return _sizes(result)
    if not composed:
        raise InputError(f"the figure {figure!r} needs an estimate or a count with an attribute")
    return _homogeneity(result) if figure == "homogeneity" else _composition(result, category)
