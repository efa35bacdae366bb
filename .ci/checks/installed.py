"""Runs the main job with an installed command, from an empty folder. Usage: PROGRAM [PYTHON]

With PYTHON, the interpreter that it was installed for, the package is tried too.
"""

import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path

# The last code of Table 1 of the paper.
G = "(1+3v)+3x+x^2+(3+2v)x^4+2x^5+2vx^6+2x^7+(1+3v)x^8+3x^9+3x^10+x^12"
EXPECTED = ["residue [16, 4^4 2^0, 12]", "torsion [16, 4^4 2^0, 8]", "gray [32, 4^8 2^0, 8]"]
IN_PYTHON = """
import importlib.metadata, importlib.resources, sys
import skewcodes

for name in ("py.typed", "_native.pyi"):
    assert (importlib.resources.files(skewcodes) / name).is_file(), name
assert "NOTICES.txt" in [path.name for path in importlib.metadata.files("skewcodes")]
code = skewcodes.SkewRing().code(16, sys.argv[1])
print("residue", code.residue().parameters())
print("torsion", code.torsion().parameters())
print("gray", code.gray_image().parameters())
"""


def main_job(folder: str, *command: str) -> None:
    output = subprocess.check_output([*command, G], cwd=folder, text=True)
    lines = [" ".join(line.split()) for line in output.splitlines()]
    if [line for line in lines if line.startswith(("residue ", "torsion ", "gray "))] != EXPECTED:
        sys.exit(f"{command[0]} printed:\n{output}")


def certificate(folder: str, program: str) -> None:
    """The checker must lie beside the command."""
    write = [program, "distance", "extend(qr(23))", "--certificate", "golay.cert"]
    subprocess.check_output(write, cwd=folder)
    checker = Path(program).with_stem("skewcodes-check")
    if b"[24, 4^12 2^0, 12]" not in subprocess.check_output([checker, "golay.cert"], cwd=folder):
        sys.exit("the checker proves another claim")


def slurm_scripts(folder: str, program: str) -> None:
    """The scripts must find the program by themselves."""
    proof = [program, "distance", "extend(qr(23))", "--json", "--slurm", "run", "--shards", "1"]
    subprocess.check_output(proof, cwd=folder)
    environment = {"PATH": os.defpath, "SLURM_ARRAY_TASK_ID": "0"}
    for script in ("run/distance.sh", "run/merge.sh"):
        subprocess.check_output(["sh", script], cwd=folder, env=environment)
    if json.loads(Path(folder, "run", "distance.json").read_text())["d"] != 12:
        sys.exit("the Slurm scripts give a wrong distance")


def main() -> None:
    program, *pythons = map(os.path.abspath, sys.argv[1:])
    with tempfile.TemporaryDirectory() as folder:
        main_job(folder, program, "code", "-n", "16")
        certificate(folder, program)
        for python in pythons:
            main_job(folder, python, "-m", "skewcodes", "code", "-n", "16")
            main_job(folder, python, "-c", IN_PYTHON)
        if os.name == "posix":
            slurm_scripts(folder, program)


if __name__ == "__main__":
    main()
