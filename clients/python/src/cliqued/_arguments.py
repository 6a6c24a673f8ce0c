"""Spells settings, options and graphs as the program's arguments."""

from __future__ import annotations

import datetime
import json
import os
import tempfile
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any, Optional, Union

import pandas as pd

from ._files import text_of, write_graphml, write_table
from ._program import INPUT_PREFIX, InputError
from ._result import Result

PathLike = Union[str, "os.PathLike[str]"]
Settings = Optional[Mapping[str, Any]]


def is_path(value: object) -> bool:
    return isinstance(value, (str, os.PathLike))


def path_argument(path: PathLike) -> str:
    """A path that cannot be taken for an option."""
    text = os.path.expanduser(path)
    return os.path.join(".", text) if text.startswith("-") else text


def _toml(value: Any) -> str:
    if is_path(value):
        return json.dumps(os.fspath(value), ensure_ascii=False).replace("\x7f", "\\u007f")
    if isinstance(value, Mapping):
        pairs = (f"{_toml(text_of(key))} = {_toml(item)}" for key, item in value.items())
        return "{" + ", ".join(pairs) + "}"
    if isinstance(value, Iterable):
        # As text, since an id may not fit TOML's integers.
        return "[" + ", ".join(_toml(text_of(item)) for item in value) + "]"
    if isinstance(value, datetime.timedelta):
        return text_of(value.total_seconds())
    return text_of(value).lower()


def dotted(settings: Settings) -> dict[str, Any]:
    """Spells {"stop": {"draws": 9}} as {"stop.draws": 9}."""
    if settings is not None and not isinstance(settings, Mapping):
        raise TypeError("settings must be a mapping such as {'stop.draws': 1000}; "
                        "give a file as config=")
    flat = {}
    for key, value in (settings or {}).items():
        if "." not in key and isinstance(value, Mapping):
            flat.update({f"{key}.{name}": item for name, item in value.items()})
        else:
            flat[key] = value
    return flat


def _word(value: Any, name: str, folder: Path) -> str:
    if isinstance(value, pd.DataFrame):
        return write_table(value, folder / f"{name}.csv")
    if isinstance(value, Result):
        (folder / f"{name}.json").write_text(json.dumps(value.document))
        return str(folder / f"{name}.json")
    return path_argument(value) if isinstance(value, os.PathLike) else text_of(value)


def _names(value: Any) -> list[str]:
    """One name, several or none."""
    several = isinstance(value, (list, tuple))
    return [text_of(name) for name in (value if several else [value]) if name is not None]


def _graph_file(graph: Any, attributes: list[str], folder: Path) -> str:
    if is_path(graph):
        return path_argument(graph)
    if isinstance(graph, pd.DataFrame):
        if graph.shape[1] < 2:
            raise InputError("a data frame of ties needs two columns of ids")
        return write_table(graph, folder / "ties.csv")
    return write_graphml(graph, attributes, folder / "graph.graphml")


@contextmanager
def arguments_for(words: Sequence[Any], settings: Settings, options: Mapping[str, Any],
                  graphs: Sequence[Any] = ()) -> Iterator[list[str]]:
    """The arguments of one command. Files written for it last as long as the context."""
    settings, options = dotted(settings), dict(options)
    with tempfile.TemporaryDirectory(prefix=INPUT_PREFIX) as name:
        folder = Path(name)
        arguments = [_word(word, f"table{i}", folder) for i, word in enumerate(words)]
        for graph in graphs:
            if options.get("attribute") is not None:
                settings["source.attribute"] = _names(options.pop("attribute"))
            if isinstance(graph, pd.DataFrame):
                settings.setdefault("source.header", True)
            has_table = options.get("attributes") is not None or "source.attributes" in settings
            names = [name for key in ("source.attribute", "estimate.within")
                     for name in _names(settings.get(key)) if not has_table]
            arguments.append(_graph_file(graph, list(dict.fromkeys(names)), folder))
        for key, value in settings.items():
            value = _word(value, key, folder) if isinstance(value, pd.DataFrame) else value
            arguments += ["--set", f"{key}={_toml(value)}"]
        for key, values in options.items():
            flag = "--" + key.replace("_", "-")
            several = isinstance(values, (list, tuple, range))
            for i, value in enumerate(values if several else [values]):
                if value is True:
                    arguments.append(flag)
                elif value is not None and value is not False:
                    arguments.append(f"{flag}={_word(value, key + str(i or ''), folder)}")
        yield arguments
