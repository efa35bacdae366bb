"""Says where a JSON value breaks the promise of a recorded one. Added fields break none."""

import json
from collections.abc import Iterator
from typing import Any

# How a field may differ, wherever it stands. calls-0.1.txt explains the rules, and adds to these.
RULES = {
    "witness": "free",
    "notes": "free",
    "best_known": "grows",
    "optimal": "grows",
    "upper_bound": "shrinks",
    "mark": "settles",
}


def differences(
    old: Any, new: Any, rules: dict[str, str], place: str, rule: str = "same"
) -> Iterator[str]:
    if old in (None, "") and rule == "grows":
        holds = True  # A longer table knows more.
    elif type(old) is not type(new):
        holds = False
    elif isinstance(old, dict):
        for key, value in old.items():
            if key in new:
                inner = "free" if rule == "free" else rules.get(key, "same")
                yield from differences(value, new[key], rules, f"{place}.{key}", inner)
            else:
                yield f"{place}.{key} is gone"
        return
    elif isinstance(old, list) and rule == "keeps":
        holds = all(any(not any(differences(a, b, rules, place)) for b in new) for a in old)
    elif isinstance(old, list):
        holds = bool(new or not old) if rule == "free" else len(old) == len(new)
        for i, (a, b) in enumerate(zip(old, new, strict=False)):
            yield from differences(a, b, rules, f"{place}[{i}]", rule)
    elif rule in ("grows", "shrinks") and old not in (None, ""):
        # A cell of a CSV file is a string.
        holds = int(new) >= int(old) if rule == "grows" else int(new) <= int(old)
    elif rule == "settles":
        holds = new in (old, f"optimal, {old}")
    else:
        holds = rule == "free" or old == new
    if not holds:
        yield f"{place}: released {json.dumps(old):.200}, now {json.dumps(new):.200}"
