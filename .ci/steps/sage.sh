#!/usr/bin/env bash
# Runs the Python package inside Sage, as passagemath, and beside `galois`.
source .ci/python-env.sh
install_package

pip install -q --no-compile --only-binary :all: -r .ci/requirements-sage.txt
# The tests would be skipped without these.
python -c 'import galois, sage.all__sagemath_modules, sage.all__sagemath_pari'
pytest -q python/tests/test_sage.py
