#!/usr/bin/env bash
# Runs the examples of the README and the docs, follows their links, and checks the command reference.
set -euo pipefail
source .ci/python-env.sh
install_package

status=0
python .ci/checks/commands.py --check "$SKEWCODES" || status=1
python .ci/checks/docs.py "$SKEWCODES" || status=1
exit $status
