"""Count and estimate the cliques of a social network, by size and composition.

This package drives the cliqued program, which is ``$CLIQUED`` or else ``cliqued`` on the path,
and holds no statistics of its own.

>>> import cliqued, networkx
>>> cliqued.exact(networkx.karate_club_graph(), attribute="club").total.estimate
36

Every function takes ``settings``, a mapping such as ``{"stop.margin": 0.02}``, and the command's
options as keywords: ``seed=7`` is ``--seed 7``, ``retry_failed=True`` is ``--retry-failed``, and a
list repeats its option. A data frame may stand for any table, as in ``attributes=people``.
``quiet=True`` hides the progress bar and the log, but not the warnings.
"""

from ._commands import (approximate, cliques, command, compare, exact, merge, report, run,
                        serve_graph, simulate)
from ._daemon import Daemon, connect
from ._program import CliquedError, CliquedWarning, InputError, ProgramNotFoundError
from ._result import Record, Result

__all__ = [
    "CliquedError", "CliquedWarning", "Daemon", "InputError", "ProgramNotFoundError", "Record",
    "Result", "approximate", "cliques", "command", "compare", "connect", "exact", "merge", "report",
    "run", "serve_graph", "simulate",
]
