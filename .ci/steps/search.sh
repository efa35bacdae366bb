#!/usr/bin/env bash
# The search finds the paper's codes again, and the optima of the classification.
python3 .ci/checks/search.py "$SKEWCODES" examples/paper-claims.csv "$DATA/optima.csv"
