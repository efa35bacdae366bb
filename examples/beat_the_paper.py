"""Reproduces the codes of Suprijanto and Tang, and then finds a better one.

Run it with `python examples/beat_the_paper.py`.
"""

from pathlib import Path

import skewcodes

# The paper's ring: Z4+vZ4 with v^2 = v, in which x*v = theta(v)*x + Delta(v).
S = skewcodes.SkewRing()
x, v = S.x, S("v")
print("x*v =", x * v)

# The last code of Table 1 comes from a right divisor of x^16 - 1.
g = S("(1+3v)+3x+x^2+(3+2v)x^4+2x^5+2vx^6+2x^7+(1+3v)x^8+3x^9+3x^10+x^12")
h, remainder = divmod(x**16 - 1, g)
print(f"x^16-1 = h*g + {remainder} with h = {h}")
C = S.code(16, g)
print("residue:", C.residue().parameters())
print("torsion:", C.torsion().parameters())
print("Gray:   ", C.gray_image().parameters())

# Every other code of the paper, rebuilt from its recipe and measured.
report = skewcodes.verify(Path(__file__).with_name("paper-claims.csv"))
print("the paper's claims:", report.counts())

# Table 2 has a code of length 18 and type 4^3. The bounds leave room above it.
published = next(
    skewcodes.code(verdict.recipe)
    for verdict in report
    if verdict.recipe and verdict.labels == ["Table 2, g12"]
)
n, k1, k2 = published.n, published.k1, published.k2
print("published:", published.parameters(), "with upper bound", skewcodes.upper_bound(n, k1, k2))

found = skewcodes.search(n, k1, k2, family="qt", trials=100_000, threads=1).best[0]

# The recipe alone rebuilds the find. Counting all its words checks the distance a second way.
better = skewcodes.code(found.code.recipe)
print("found:    ", better.parameters(), "from", better.recipe)
print("Lee weights:", better.weight_distribution())
print("gain:", better.minimum_distance() - published.minimum_distance())
