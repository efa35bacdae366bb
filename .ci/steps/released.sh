#!/usr/bin/env bash
# The command and the Python package still do what each release did. `cargo test` holds the
# library and the file formats to that, in tests/released.
source .ci/python-env.sh
install_package

status=0
python .ci/released/python_interface.py || status=1
python .ci/released/replay_calls.py "$SKEWCODES" || status=1
exit $status
