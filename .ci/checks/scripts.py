"""Runs the scripts of tests/library/reading/scripts in the programs that they are written for.

scripts.py [--write] PROGRAM... compares, or rewrites, the answer that stands below each script. It
is the matrix of the variable that the script assigns last. A field's generator is written as the
least power of Conway's w that is a root of its modulus.

gap needs GUAVA, and octave its package communications. sage, numpy and galois run in this Python,
which needs passagemath (modules, pari, flint, ntl, repl), or NumPy, SymPy and galois.
"""

import contextlib
import importlib
import io
import re
import subprocess
import sys
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

FOLDER = Path(__file__).parents[2] / "tests/library/reading/scripts"

GAP = """
Answer := function(G) local R, entry;
  if IsCode(G) then R := LeftActingDomain(G); G := GeneratorMat(G);
  elif IsFFE(G[1][1]) then R := DefaultField(Flat(G));
  else R := Integers mod Characteristic(G[1][1]); fi;
  entry := function(a)
    if not IsField(R) or IsZero(a) or IsPrime(Size(R)) then return String(Int(a)); fi;
    return Concatenation("w^", String(LogFFE(a, Z(Size(R)))));
  end;
  if IsField(R) then Print("@F"); else Print("@Z"); fi;
  Print(Size(R), ": ", JoinStringsWithSeparator(
    List(G, row -> JoinStringsWithSeparator(List(row, entry), " ")), "; "));
end;;
SetPrintFormattingStatus("*stdout*", false);; LoadPackage("guava");;
"""

# Conway's polynomials of F_(2^m), by their values at 2.
OCTAVE = """
pkg load communications
function answer(G)
  if ~isgalois(G), printf("@integers: %s", mat2str(double(G))); return; end
  conway = [3 7 11 19 37 91 131 285](G.m);
  w = gf(min(2, 2^G.m - 1), G.m, conway);
  value = @(f, a) sum(de2bi(f, G.m + 1) .* (a * ones(1, G.m + 1)) .^ (0:G.m));
  root = w;
  while G.m > 1 && value(G.prim_poly, root) ~= 0, root = root * w; end
  printf("@F%d:", 2^G.m);
  for row = G.x'
    for a = row'
      if a < 2, printf(" %d", a); else printf(" w^%d", log(value(a, root)).x); end
    end
    printf(";");
  end
end
"""


def output(command: list[str], text: str) -> str:
    done = subprocess.run(command, input=text, capture_output=True, text=True, check=False)
    assert "@" in done.stdout, (text[-400:], done.stdout, done.stderr)
    return re.sub(r"[][]|;$", "", done.stdout.split("@")[-1].strip())


def gap(script: str, name: str) -> str:
    return output(["gap", "-q", "-A"], f"{GAP}{script}\nAnswer({name});")


def octave(script: str, name: str) -> str:
    return output(["octave-cli", "--eval", f"{OCTAVE}{script}\nanswer({name})\n"], "")


def rows(ring: str, matrix: Iterable[Iterable[Any]], entry: Callable[[Any], object]) -> str:
    return f"{ring}: " + "; ".join(" ".join(str(entry(a)) for a in row) for row in matrix)


def value(script: str, name: str, names: dict[str, Any]) -> Any:
    with contextlib.redirect_stdout(io.StringIO()):
        exec(script, names)  # noqa: S102
    return names[name]


def sage(script: str, name: str) -> str:
    names: dict[str, Any] = {}
    for part in ["modules", "pari", "flint"]:
        names |= vars(importlib.import_module(f"sage.all__sagemath_{part}"))
    # Sage's own x is symbolic, and serves as a modulus just as this one does.
    names["x"] = names["polygen"](names["ZZ"])
    preparse = importlib.import_module("sage.repl.preparse").preparse
    importlib.import_module("sage.repl.user_globals").set_globals(names)
    found = value("\n".join(map(preparse, script.splitlines())), name, names)
    matrix = found.generator_matrix() if hasattr(found, "generator_matrix") else found
    ring = matrix.base_ring()
    if ring.order() == ring.characteristic():
        return rows(f"{'F' if ring.is_field() else 'Z'}{ring.order()}", matrix, int)
    w = names["GF"](ring.order(), "w").gen()
    root = next(w**i for i in range(1, ring.order()) if ring.modulus()(w**i) == 0)
    power = lambda a: f"w^{w.parent()(a.polynomial()(root)).log(w)}" if a else 0  # noqa: E731
    return rows(f"F{ring.order()}", matrix, power)


def python(script: str, name: str) -> str:
    found = value(script, name, {})
    matrix, field = importlib.import_module("numpy").atleast_2d(found), type(found)
    if not hasattr(field, "irreducible_poly"):
        return rows("integers", matrix, int)
    if field.degree == 1:
        return rows(f"F{field.order}", matrix, int)
    galois = importlib.import_module("galois")
    conway = galois.GF(field.order)

    def at(f: Any, a: Any) -> Any:
        return galois.Poly(galois.Poly.Int(int(f), field.prime_subfield).coeffs.tolist(), conway)(a)

    powers = (conway.primitive_element**i for i in range(1, field.order))
    root = next(a for a in powers if at(field.irreducible_poly, a) == 0)
    return rows(f"F{field.order}", matrix, lambda a: f"w^{at(a, root).log()}" if a else 0)


PROGRAMS = {"gap": gap, "octave": octave, "sage": sage, "numpy": python, "galois": python}

for program in [argument for argument in sys.argv[1:] if argument != "--write"]:
    path, cases = FOLDER / f"{program}.txt", []
    for case in path.read_text().strip().split("\n\n"):
        script, _, old = case.partition("\n=> ")
        name = re.findall(r"^ *([A-Z]) :?=", script, re.MULTILINE)[-1]
        mark = "refused " if old.startswith("refused ") else ""
        cases.append(f"{script}\n=> {mark}{PROGRAMS[program](script, name)}")
        assert "--write" in sys.argv or cases[-1] == case, (case, cases[-1])
    if "--write" in sys.argv:
        path.write_text("\n\n".join(cases) + "\n")
    print(f"{program} gives the answers of {len(cases)} scripts")
