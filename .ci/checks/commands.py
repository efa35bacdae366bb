"""Writes docs/commands.md from --help. With `--check BINARY` it checks that the page is current.

Either way, each command's help must have an example.
"""

import difflib
import os
import re
import subprocess
import sys
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PAGE = ROOT / "docs" / "commands.md"
INTRODUCTION = """# Commands

This page is the output of `--help`. `python3 .ci/checks/commands.py` writes it again.
"""


def helps(program: list[str], path: tuple[str, ...] = ()) -> Iterator[tuple[str, str]]:
    """The name and the help of a command, and of each command under it."""
    environment = {**os.environ, "COLUMNS": "100", "NO_COLOR": "1"}
    text = subprocess.check_output(
        [*program, *path, "--help"], text=True, env=environment, cwd=ROOT
    )
    yield " ".join(path), re.sub(r"(?m) +$", "", text).strip()
    listing = re.search(r"(?ms)^Commands:\n(.*?)(?:\n\n|\Z)", text)
    for name in re.findall(r"(?m)^  (\S+)", listing[1] if listing else ""):
        if name != "help":
            yield from helps(program, (*path, name))


def sections(text: str) -> list[str]:
    return re.split(r"\n\n(?=\S)", text)


def page(commands: dict[str, str]) -> str:
    """A group of options that several commands share is printed once."""
    counts = Counter(section for text in commands.values() for section in sections(text))
    shared: dict[str, str] = {}
    for section, count in counts.most_common():
        if count > 1 and (heading := re.match(r"(\w+ options):\n", section)):
            shared.setdefault(heading[1], section)
    parts = [INTRODUCTION]
    for name, text in commands.items():
        own = "\n\n".join(part for part in sections(text) if part not in shared.values())
        parts += [f"## `{name}`\n"] if name else []
        parts.append(f"```text\n{own}\n```\n")
        links = [
            f"the [{title.lower()}](#{title.lower().replace(' ', '-')})"
            for title, section in shared.items()
            if section in sections(text)
        ]
        parts += [f"It also takes {' and '.join(links)}.\n"] if links else []
    for title, section in shared.items():
        options = section.partition("\n")[2]
        parts.append(f"## {title}\n\n```text\n{options}\n```\n")
    return "\n".join(parts)


def main() -> None:
    is_check = sys.argv[1:2] == ["--check"]
    commands = dict(helps(sys.argv[1 + is_check :] or ["cargo", "run", "-q", "--"]))
    faults = [
        f"skewcodes {name} --help has no example"
        for name, text in commands.items()
        if name
        and "\nCommands:\n" not in text
        and not re.search(rf"(?s)\nExamples?:\n.*skewcodes {name}\b", text)
    ]
    text = page(commands)
    if not is_check:
        PAGE.write_text(text, encoding="utf-8")
    elif text != (old := PAGE.read_text(encoding="utf-8")):
        faults += difflib.unified_diff(old.splitlines(), text.splitlines(), lineterm="", n=1)
        faults.append("docs/commands.md is out of date: run python3 .ci/checks/commands.py")
    if faults:
        sys.exit("\n".join(faults))
    print(f"docs/commands.md has the help of {len(commands) - 1} commands")


if __name__ == "__main__":
    main()
