"""Times two builds of the command side by side, on one thread. Usage: OLD NEW [WORD]

Each figure is the least CPU time of some alternating runs. WORD keeps the lines that hold it.
"""

import math
import random
import resource
import subprocess
import sys

ROUNDS = 5


def matrix(ring: str, size: int, n: int, k: int) -> str:
    """A seeded random systematic code."""
    rng = random.Random(n)
    is_extension = ring in ("F4", "F9")
    symbols = ["0"] + [f"w^{i}" if is_extension else str(i) for i in range(1, size)]
    rows = ([str(int(i == j)) for j in range(k)] + rng.choices(symbols, k=n - k) for i in range(k))
    return f"matrix({', '.join('[' + ','.join(row) + ']' for row in rows)}, ring={ring})"


CALLS = {
    "distance Z4": ["distance", matrix("Z4", 4, 88, 44)],
    "distance F2": ["distance", matrix("F2", 2, 140, 70)],
    "distance F3": ["distance", matrix("F3", 3, 88, 44)],
    "distance F4": ["distance", matrix("F4", 4, 68, 34)],
    "distance F9": ["distance", matrix("F9", 9, 46, 23)],
    "distance Z8": ["distance", matrix("Z8", 8, 44, 22)],
    "distance symmetric": ["distance", "extend(qr(191, ring=F2))"],
    "weights Z4": ["weights", matrix("Z4", 4, 40, 17)],
    "weights F5": ["weights", matrix("F5", 5, 30, 13)],
    "build": ["export", "gray(skew(1024, 1+x+vx^7+x^100))"],
    "divisors": ["divisors", "-n", "24", "--count"],
    "divisors F4": ["divisors", "-n", "24", "--degree", "12", "--ring", "F4[u]/(u^2)", "--theta", "frobenius", "--sample", "2000"],
    "classify": ["classify", "-n", "10", "--best"],
    "search Z4": ["search", "-n", "40", "--k1", "8", "--k2", "0", "--family", "qt", "--trials", "3e5"],
    "search skew": ["search", "-n", "30", "--k1", "5", "--k2", "0", "--family", "skew", "--trials", "2e5"],
    "search local": ["search", "-n", "30", "--k1", "6", "--k2", "2", "--family", "local", "--trials", "10"],
    "search F4": ["search", "--over", "F4", "-n", "36", "-k", "12", "--family", "qt", "--trials", "1e5"],
    "automorphisms": ["automorphisms", "extend(qr(31))"],
    "radius": ["radius", "repetition(26, ring=F2)"],
    "optimum": ["optimum", "14", "5", "0", "--distance", "10"],
    "table": ["table", "--check", "-n", "20"],
    "verify": ["verify", "examples/paper-claims.csv"],
}  # fmt: skip


def seconds(program: str, arguments: list[str]) -> float:
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    subprocess.run([program, *arguments, "--threads=1"], capture_output=True, check=True)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def main() -> None:
    programs, word, ratios = sys.argv[1:3], "".join(sys.argv[3:]), []
    for name, arguments in ((name, call) for name, call in CALLS.items() if word in name):
        rounds = [[seconds(program, arguments) for program in programs] for _ in range(ROUNDS)]
        old, new = map(min, zip(*rounds, strict=True))
        ratios.append(new / old)
        print(f"{name:20} {old:7.3f} s {new:7.3f} s  {new / old:.2f}", flush=True)
    print(f"geometric mean {math.prod(ratios) ** (1 / len(ratios)):.3f}")


if __name__ == "__main__":
    main()
