"""Checks that every dependency may be used under a permissive licence."""

import json
import re
import subprocess
import sys

PERMISSIVE = {
    "Apache-2.0",
    "Apache-2.0 WITH LLVM-exception",
    "BSD-2-Clause",
    "BSD-3-Clause",
    "ISC",
    "MIT",
    "Unicode-3.0",
    "Unlicense",
    "Zlib",
}


def is_permissive(expression: str) -> bool:
    """Evaluates an SPDX expression from the innermost brackets out."""
    while inner := re.search(r"\(([^()]*)\)", expression):
        expression = expression.replace(inner[0], "MIT" if is_permissive(inner[1]) else "other")
    return any(
        all(name.strip() in PERMISSIVE for name in choice.split(" AND "))
        for choice in re.split(" OR |/", expression)
    )


def main() -> None:
    command = ["cargo", "metadata", "-q", "--locked", "--format-version=1"]
    packages = json.loads(subprocess.check_output(command))["packages"]
    faults = [
        f"{package['name']} has the licence {package['license']}"
        for package in packages
        if not is_permissive(package["license"] or "none")
    ]
    if faults:
        sys.exit("\n".join(faults))
    print(f"{len(packages)} crates, all under permissive licences")


if __name__ == "__main__":
    main()
