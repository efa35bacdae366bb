#!/usr/bin/env bash
# Installs the Python package, checks its stubs, and runs its tests and the examples in docstrings.
set -euo pipefail
source .ci/python-env.sh

install_package
python -m mypy.stubtest skewcodes._native
pytest -q python/tests
pytest -q --doctest-modules --pyargs skewcodes
