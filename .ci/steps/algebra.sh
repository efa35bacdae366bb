#!/usr/bin/env bash
# Checks the counts of divisors, and published codes over other rings.
if [ ! -d "$DATA" ]; then
    echo "skipped: there is no folder of expected values at $DATA"
    exit 0
fi
command -v python3 >/dev/null || { apt-get update && apt-get install -y python3; }
python3 .ci/checks/algebra.py "$SKEWCODES" "$DATA"
