# Proves a seeded sample of the table and its short codes, and one of the quantum catalogue, tries its page, and holds it against the paper.
source .ci/common.sh
"$SKEWCODES" table --check -n 1..32
"$SKEWCODES" table --check -n 33..64 --sample 5000 --seed 1
"$SKEWCODES" table --quantum --check -n 1..40 --sample 60 --seed 1
need python3:python3 chromium:chromium
python3 .ci/checks/table.py "$SKEWCODES"
