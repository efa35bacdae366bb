"""Spells the types of rustdoc's JSON as a user of the library writes them."""

from dataclasses import dataclass, field
from typing import Any, NoReturn

Json = Any
PRELUDE = {
    *"AsRef Box Clone Copy Default Eq ExactSizeIterator Fn FnMut FnOnce From Into".split(),
    *"IntoIterator Iterator Option Ord PartialEq PartialOrd Send String Sync Unpin Vec".split(),
}
# Rustdoc names the crate that defines an item, and users name the one that exports it.
FACADES = {"core": "std", "alloc": "std", "serde_core": "serde", "rand_core": "rand"}


def refuse(what: str, item: Json) -> NoReturn:
    raise SystemExit(f"cannot express {what}: {item}")


def variant(value: Json) -> tuple[str, Json]:
    """The tag and the content of a Rust enum in JSON."""
    return (value, None) if isinstance(value, str) else next(iter(value.items()))


def angled(parts: list[str]) -> str:
    return f"<{', '.join(parts)}>" if parts else ""


@dataclass(frozen=True)
class Speller:
    crate: Json
    public: dict[int, list[str]]
    """The public paths of each item."""
    owner: str = "Self"
    elided: str = "'_"
    """What to write for a lifetime that the source leaves out."""
    arguments: dict[str, str] = field(default_factory=dict)
    """What stands for each parameter of a generic owner."""

    def name(self, target: int) -> str:
        if target in self.public:
            return self.public[target][0]
        summary = self.crate["paths"][str(target)]
        if summary["crate_id"] == 0:
            refuse("a type without a public path", summary)
        crate, *modules, name = summary["path"]
        crate = FACADES.get(crate, crate)
        if crate != "std":
            return f"{crate}::{name}"
        depth = 2 if "atomic" in modules else 1
        return name if name in PRELUDE else "::".join([crate, *modules[:depth], name])

    def lifetime(self, name: str | None) -> str:
        return self.elided if name in (None, "'_") else self.arguments.get(str(name), str(name))

    def path(self, path: Json, *more: str) -> str:
        name = self.name(path["id"])
        match path["args"]:
            case None:
                return name + angled([*more])
            case {"parenthesized": call}:
                # A closure's lifetimes are its own.
                inner = Speller(self.crate, self.public, self.owner)
                inputs = ", ".join(map(inner.type, call["inputs"]))
                return f"{name}({inputs}){inner.returns(call['output'])}"
            case {"angle_bracketed": {"args": arguments, "constraints": constraints}}:
                parts = [*map(self.argument, arguments), *map(self.constraint, constraints), *more]
                return name + angled(parts)
        refuse("a path", path)

    def argument(self, argument: Json) -> str:
        match argument:
            case {"type": inner}:
                return self.type(inner)
            case {"lifetime": name}:
                return self.lifetime(name)
        refuse("an argument", argument)

    def constraint(self, constraint: Json) -> str:
        match constraint:
            case {"name": name, "args": None, "binding": {"equality": {"type": inner}}}:
                return f"{name} = {self.type(inner)}"
        refuse("a constraint", constraint)

    def bound(self, bound: Json) -> str:
        match bound:
            case {"trait_bound": {"trait": trait, "generic_params": [], "modifier": "none"}}:
                return self.path(trait)
            case {"outlives": name}:
                return self.lifetime(name)
            case {"use": []}:
                return "use<>"
        refuse("a bound", bound)

    def parameters(self, generics: Json) -> list[str]:
        """The parameters that the source names, with their bounds."""
        if generics["where_predicates"]:
            refuse("a where clause", generics)
        parts = []
        for parameter in generics["params"]:
            match parameter["kind"]:
                case {"lifetime": {"outlives": []}}:
                    parts.append(parameter["name"])
                case {"type": {"is_synthetic": True}}:
                    pass  # It is written where it stands, as `impl Trait`.
                case {"type": {"bounds": bounds}}:
                    spelled = " + ".join(map(self.bound, bounds))
                    parts.append(parameter["name"] + (f": {spelled}" if spelled else ""))
                case _:
                    refuse("a parameter", parameter)
        return parts

    def returns(self, output: Json) -> str:
        return "" if output is None else f" -> {self.type(output)}"

    def type(self, of: Json) -> str:
        match of:
            case {"primitive": name} | {"generic": name}:
                return self.owner if name == "Self" else self.arguments.get(name, str(name))
            case {"resolved_path": path}:
                return self.path(path)
            case {"tuple": parts}:
                return f"({', '.join(map(self.type, parts))}{',' * (len(parts) == 1)})"
            case {"slice": inner}:
                return f"[{self.type(inner)}]"
            case {"array": {"type": inner, "len": length}} if length.isdigit():
                return f"[{self.type(inner)}; {length}]"
            case {"borrowed_ref": {"lifetime": name, "is_mutable": is_mutable, "type": inner}}:
                lifetime = f"{self.lifetime(name)} ".removeprefix("'_ ")
                return f"&{lifetime}{'mut ' * is_mutable}{self.type(inner)}"
            case {"impl_trait": bounds}:
                return "impl " + " + ".join(map(self.bound, bounds))
            case {"dyn_trait": {"traits": traits, "lifetime": None}}:
                return "dyn " + " + ".join(self.path(each["trait"]) for each in traits)
        refuse("a type", of)
