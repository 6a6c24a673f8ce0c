"""Runs the program, and turns its log into warnings, errors and a progress bar."""

from __future__ import annotations

import inspect
import os
import re
import selectors
import shutil
import subprocess
import sys
import warnings
from collections.abc import Generator, Iterator, Sequence
from typing import Any

# Starts the name of a temporary folder of inputs, which messages leave out.
INPUT_PREFIX = "cliqued-input-"
_BAD_INPUT = 2
_LOG_LINE = re.compile(
    r"(?:\d{4}-\d\d-\d\dT[\d:]+Z )?(?:(cliqued|warning|error|progress)(?: (\d+)%)?: )?(.*)", re.S)


class CliquedError(RuntimeError):
    """The program failed. The message is its own."""


class InputError(CliquedError, ValueError):
    """An argument, a setting or an input was refused."""


class ProgramNotFoundError(CliquedError, FileNotFoundError):
    """The cliqued program is not installed."""


class CliquedWarning(UserWarning):
    """A warning of the program. ``code`` names one about an estimate, and is otherwise None."""

    def __init__(self, message: str, code: str | None = None) -> None:
        super().__init__(message)
        self.code = code


def warn(message: str, code: str | None = None) -> None:
    """Warns at the line that called into this package."""
    level, frame = 1, inspect.currentframe()
    while frame and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    warnings.warn(CliquedWarning(message, code), stacklevel=level)


def find_program() -> str:
    wanted = os.environ.get("CLIQUED")
    path = shutil.which(os.path.expanduser(wanted or "cliqued"))
    if path is None:
        cause = f"$CLIQUED is {wanted}, which is no program" if wanted else "it is not on the path"
        raise ProgramNotFoundError(
            f"cannot find the cliqued program: {cause}. In cliqued's source tree, run "
            "scripts/package and then sudo apt install ./build/cliqued_*.deb, or set the "
            "environment variable CLIQUED to the path of build/cliqued.")
    return path


class _Log:
    """Takes the lines of the program's standard error."""

    def __init__(self) -> None:
        self.failure: str | None = None
        self._last = ""
        self._bar: Any = None

    def take(self, line: str) -> None:
        match = _LOG_LINE.fullmatch(re.sub(rf"\S*/{INPUT_PREFIX}\w+/", "", line))
        assert match
        kind, percent, text = match.groups()
        if kind == "progress":
            self._show(percent, text)
        elif kind == "cliqued":
            self.failure = text
        elif kind:
            warn(text)
        else:
            self._last = text
            self.close()
            print(text, file=sys.stderr)

    def error(self, status: int) -> CliquedError:
        ending = f"was ended by signal {-status}" if status < 0 else f"exited with status {status}"
        message = self.failure or f"cliqued {ending}. {self._last}".strip()
        return InputError(message) if status == _BAD_INPUT else CliquedError(message)

    def close(self) -> None:
        if self._bar is not None:
            self._bar.close()
            self._bar = None

    def _show(self, percent: str | None, text: str) -> None:
        if self._bar is None:
            from tqdm.auto import tqdm
            self._bar = tqdm(total=100, leave=False, delay=0.5, miniters=0)
        self._bar.bar_format = "{percentage:3.0f}%|{bar:16}| {desc}" if percent else "{desc}"
        self._bar.set_description_str(text, refresh=False)
        self._bar.update(int(percent or 0) - self._bar.n)


def _lines(*streams: Any) -> Iterator[tuple[Any, str]]:
    """Yields blocks of whole lines as they come, earlier streams first, until all have ended."""
    with selectors.DefaultSelector() as selector:
        for stream in streams:
            selector.register(stream, selectors.EVENT_READ, bytearray())
        while selector.get_map():
            for key, _ in sorted(selector.select(), key=lambda e: streams.index(e[0].fileobj)):
                chunk = os.read(key.fd, 1 << 16)
                key.data.extend(chunk)
                if not chunk:
                    selector.unregister(key.fileobj)
                elif b"\n" not in chunk:
                    continue
                end = key.data.rfind(b"\n") + 1 if chunk else len(key.data)
                if end:
                    yield key.fileobj, key.data[:end].decode(errors="backslashreplace")
                    del key.data[:end]


def output_of(arguments: Sequence[str]) -> Generator[str, None, None]:
    """Yields the program's output in whole lines, and raises if it fails.

    However this is left, by an interrupt too, the program has saved its work and ended.
    """
    log = _Log()
    process = subprocess.Popen(
        [find_program(), *arguments], env={**os.environ, "CLIQUED_PROGRESS": "1"},
        stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.PIPE)
    try:
        for stream, text in _lines(process.stderr, process.stdout):
            if stream is process.stdout:
                yield text
            else:
                for line in text.rstrip("\n").split("\n"):
                    log.take(line)
        process.wait()
    finally:
        log.close()
        process.terminate()
        try:
            process.communicate()
        finally:
            process.kill()  # After a second interrupt. A store survives that too.
            process.wait()
    if process.returncode != 0:
        raise log.error(process.returncode)
