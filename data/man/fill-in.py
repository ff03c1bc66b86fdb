#!/usr/bin/env python3
"""fill-in.py PROGRAM TEMPLATE: prints the man page, with the commands from the program's help."""

import os
import re
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path


def ask_help(*command: str) -> list[str]:
    english = {**os.environ, "LC_ALL": "C.UTF-8", "LANGUAGE": ""}
    return subprocess.run([*command, "--help"], env=english, check=True, stdout=subprocess.PIPE,
                          encoding="utf-8").stdout.splitlines()


def escape(text: str) -> str:
    plain = text.replace("\\", r"\e").replace("-", r"\-").replace("…", "...")
    return "\\&" + re.sub(r"[^ -~]", lambda found: f"\\[u{ord(found[0]):04X}]", plain)


def describe(program: str, command: str) -> Iterator[str]:
    _, usage, _, summary, *lines = ask_help(program, command)
    yield f".SS {escape(usage.strip())}\n{escape(summary)}"
    for line in filter(None, lines):
        row = re.fullmatch(r"  (\S.*?)  +(.*)", line)
        if row:
            yield f".TP\n.B {escape(row[1])}\n{escape(row[2])}"
        else:
            yield f".PP\n{escape(line.strip().removeprefix('Application '))}"


def main() -> None:
    program, template = sys.argv[1:]
    commands = [line.split()[0] for line in ask_help(program) if line.startswith("  ")]
    text = "\n".join(line for command in commands for line in describe(program, command))
    print(Path(template).read_text(encoding="utf-8").replace("@COMMANDS@", text), end="")


if __name__ == "__main__":
    main()
