"""Runs clang-tidy on the files of a build, skipping those that passed with the same inputs."""

import argparse
import functools
import hashlib
import json
import os
import re
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

CLANG_TIDY = "clang-tidy-16"
ROOT = Path(__file__).resolve().parent.parent
PASSED = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "cliqued-tidy"

Entry = dict[str, str]  # Of compile_commands.json.


@functools.cache
def digest(path: Path) -> bytes:
    return hashlib.sha256(path.read_bytes()).digest()


@functools.cache
def tool_version() -> bytes:
    return subprocess.check_output([CLANG_TIDY, "--version"])


def fingerprint(entry: Entry) -> str:
    """Covers the tool, its checks, the flags and each file read, wherever the checkout is."""
    words = shlex.split(entry["command"])
    output = words.index("-o")
    del words[output:output + 2]
    rule = subprocess.check_output([*words, "-M"], cwd=entry["directory"], text=True)
    inputs = [Path(entry["directory"], name) for name in shlex.split(rule.replace("\\\n", " "))[1:]]
    inputs += [c for folder in Path(entry["file"]).parents for c in folder.glob(".clang-tidy")]
    flags = " ".join(words).replace(str(ROOT), "").encode()
    return hashlib.sha256(b"".join([tool_version(), flags, *map(digest, inputs)])).hexdigest()


def passes(build: Path, entry: Entry) -> bool:
    marker = PASSED / fingerprint(entry)
    if marker.exists():
        return True
    command = [CLANG_TIDY, "-p", str(build), "--quiet", "--extra-arg=-Qunused-arguments",
               entry["file"]]
    # Far fewer page faults.
    huge_pages = {**os.environ, "GLIBC_TUNABLES": "glibc.malloc.hugetlb=1"}
    result = subprocess.run(command, capture_output=True, text=True, check=False, env=huge_pages)
    if result.returncode != 0:
        print(result.stdout or result.stderr, flush=True)
        return False
    marker.touch()
    return True


def sources_of(unit: Path) -> list[Path]:
    """The files that a unity build joined into `unit`, or the unit itself."""
    if unit.parent.name != "Unity":
        return [unit]
    return [Path(name).resolve() for name in re.findall(r'#include "(.+)"', unit.read_text())]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=Path, required=True)
    parser.add_argument("--jobs", type=int, required=True)
    parser.add_argument("files", nargs="*", type=Path)
    arguments = parser.parse_args()

    database: list[Entry] = json.loads((arguments.build / "compile_commands.json").read_text())
    entries = {path: entry for entry in database
               for path in sources_of(Path(entry["file"]).resolve())}
    paths = [path.resolve() for path in arguments.files] or list(entries)
    for path in paths:
        if path not in entries:
            parser.error(f"{path} is not compiled in {arguments.build}")
    units = {entries[path]["file"]: entries[path] for path in paths}

    PASSED.mkdir(parents=True, exist_ok=True)
    with ThreadPoolExecutor(arguments.jobs) as pool:
        results = list(pool.map(lambda entry: passes(arguments.build, entry), units.values()))
    print(f"clang-tidy: findings in {results.count(False)} of {len(results)} units")
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
