#!/usr/bin/env bash
# Loads exported codes in GAP, compiles the LaTeX output, and verifies files as researchers saved them.
set -euo pipefail

missing=()
command -v gap >/dev/null || missing+=(gap-core)
command -v pdflatex >/dev/null || missing+=(texlive-latex-base)
command -v python3 >/dev/null || missing+=(python3)
if ((${#missing[@]})); then
    as_root=()
    ((EUID == 0)) || as_root=(sudo)
    "${as_root[@]}" apt-get update -qq
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-install-recommends "${missing[@]}"
fi

python3 .ci/checks/files.py
