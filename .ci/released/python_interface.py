"""Holds the installed Python package against each release. With --record it records its own."""

import dataclasses
import inspect
import json
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import skewcodes

HERE = Path(__file__).parent
# Users get these from functions. Their constructors take internal values.
NOT_CONSTRUCTED = {"Code", "Element", "Polynomial", "RingCode"}
# Python calls these by position, or writes them itself.
PROTOCOLS = {
    f"__{name}__"
    for name in """add radd sub rsub mul rmul matmul neg pow xor divmod floordiv truediv mod bool int
    index eq lt le gt ge hash len iter next getitem contains enter exit fspath reduce repr str""".split()
} | {"_repr_html_", "_repr_latex_"}

Facts = dict[str, Any]


def parameters(function: Any) -> list[list[str]]:
    """The name and the kind of each parameter, and its default if it has one."""
    return [
        [p.name, p.kind.name.lower(), *([] if p.default is p.empty else [repr(p.default)])]
        for p in inspect.signature(function).parameters.values()
    ]


def member(owner: type, name: str) -> Facts:
    value = inspect.getattr_static(owner, name)
    if name in PROTOCOLS:
        return {"kind": "protocol"}
    if isinstance(value, classmethod | staticmethod):
        return {"kind": "class method", "parameters": parameters(getattr(owner, name))}
    if inspect.isfunction(value):
        return {"kind": "method", "parameters": parameters(value)[1:]}
    # A field may become a property, and the reverse.
    is_settable = isinstance(value, property) and value.fset is not None
    return {"kind": "attribute"} | ({"settable": True} if is_settable else {})


def describe_class(name: str, owner: type) -> Iterator[tuple[str, Facts]]:
    own = [base for base in owner.__mro__ if base.__module__.startswith("skewcodes")]
    facts: Facts = {"kind": "class"}
    if hasattr(owner, "_fields"):
        # One more field would break the code that unpacks the tuple.
        facts["tuple"] = list(owner._fields)
    if name not in NOT_CONSTRUCTED and not issubclass(owner, BaseException):
        facts["parameters"] = parameters(owner)
    yield name, facts
    for base in owner.__mro__[1:-1]:
        if not base.__name__.startswith("_"):
            yield f"{name}({base.__name__})", {"kind": "base"}
    if dataclasses.is_dataclass(owner):
        for field in dataclasses.fields(owner):
            if not field.name.startswith("_"):
                yield f"{name}.{field.name}", {"kind": "attribute"}
    for key in sorted({key for base in own for key in vars(base)}):
        is_protocol = key in PROTOCOLS and getattr(owner, key) is not None
        if is_protocol or key == "__call__" or not key.startswith("_"):
            yield f"{name}.{key}", member(owner, key)


def describe() -> Iterator[tuple[str, Facts]]:
    for name in [*skewcodes.__all__, "__version__"]:
        value = getattr(skewcodes, name)
        if inspect.isclass(value):
            yield from describe_class(name, value)
        elif callable(value):
            yield name, {"kind": "function", "parameters": parameters(value)}
        else:
            yield name, {"kind": type(value).__name__}


def accepts(old: list[list[str]], new: list[list[str]]) -> bool:
    """Whether each call that fitted the old parameters means the same with the new ones."""
    found = {name: (i, kind, default) for i, (name, kind, *default) in enumerate(new)}
    for i, (name, kind, *default) in enumerate(old):
        place, new_kind, new_default = found.pop(name, (i, "missing", []))
        is_widened = kind.endswith("_only") and new_kind == "positional_or_keyword"
        is_moved = "positional" in kind and place != i
        if is_moved or not (new_kind == kind or is_widened) or default not in ([], new_default):
            return False
    return all(default or kind.startswith("var_") for _, kind, default in found.values())


def faults(old: dict[str, Facts], new: dict[str, Facts]) -> Iterator[str]:
    for name, facts in old.items():
        if name not in new:
            yield f"{name} is gone"
            continue
        for key, was in facts.items():
            now = new[name].get(key)
            if not (accepts(was, now or []) if key == "parameters" else was == now):
                yield f"{name}, {key}: expected {was}, found {now}"


def main() -> None:
    new = dict(describe())
    if sys.argv[1:] == ["--record"]:
        lines = [f"{json.dumps(name)}: {json.dumps(facts)}" for name, facts in new.items()]
        own = HERE / f"python-{skewcodes.__version__.rsplit('.', 1)[0]}.json"
        own.write_text("{\n" + ",\n".join(lines) + "\n}\n", encoding="utf-8")
    for recording in sorted(HERE.glob("python-*.json")):
        old = json.loads(recording.read_text(encoding="utf-8"))
        if found := list(faults(old, new)):
            sys.exit("\n".join([f"against {recording.name}:", *found]))
        print(f"Python keeps the {len(old)} names of {recording.name}")


if __name__ == "__main__":
    main()
