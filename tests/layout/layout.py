"""Holds the source to the order of its folders, which the arguments give from the bottom up."""

import re
import sys
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PUBLIC = ROOT / "include" / "cliqued"
ORDER = sys.argv[1:]


def sources(folder: Path) -> list[Path]:
    return [path for path in folder.rglob("*") if path.suffix in (".h", ".cc")]


def folders(parent: Path) -> set[str]:
    return {path.name for path in parent.iterdir() if sources(path)}


def includes(path: Path) -> list[str]:
    return re.findall(r'^#include "(.+)"', path.read_text(), re.MULTILINE)


class Layout(unittest.TestCase):
    def test_every_folder_has_a_place(self) -> None:
        self.assertEqual(folders(ROOT / "src"), set(ORDER))
        self.assertLessEqual(folders(PUBLIC), set(ORDER))

    def test_a_folder_uses_only_those_below_it(self) -> None:
        upward = [f"{path.relative_to(ROOT)} includes {name}"
                  for place, folder in enumerate(ORDER)
                  for path in sources(ROOT / "src" / folder) + sources(PUBLIC / folder)
                  for name in includes(path)
                  if name.removeprefix("cliqued/").split("/")[0] in ORDER[place + 1:]]
        self.assertEqual(upward, [])

    def test_public_headers_need_no_private_one(self) -> None:
        private = [f"{path.relative_to(ROOT)} includes {name}" for path in sources(PUBLIC)
                   for name in includes(path) if not name.startswith("cliqued/")]
        self.assertEqual(private, [])


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1])
