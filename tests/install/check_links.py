"""Usage: check_links.py FOLDER. Fails if a Markdown page under it links to nothing."""

import re
import sys
from pathlib import Path


def prose(page: Path) -> str:
    return re.sub(r"^```.*?^```", "", page.read_text(encoding="utf-8"), flags=re.M | re.S)


def anchors(page: Path) -> set[str]:
    headings = re.findall(r"^#+ (.*)", prose(page), flags=re.M)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def works(page: Path, link: str) -> bool:
    path, _, anchor = link.partition("#")
    target = page.parent / path if path else page
    return target.exists() and (not anchor or anchor in anchors(target))


broken = [f"{page}: {link}" for page in Path(sys.argv[1]).rglob("*.md")
          for link in re.findall(r"\]\(([^):]+)\)", prose(page)) if not works(page, link)]
sys.exit("\n".join(["broken links:", *broken]) if broken else 0)
