#!/usr/bin/env bash
# Holds fields and exports against GAP, compiles the LaTeX output, and completes a command in bash.
source .ci/common.sh
need gap:gap-core pdflatex:texlive-latex-base python3:python3
gap -q -A <<<'Print(LoadPackage("guava"));' | grep -q true || apt_install gap-guava
python3 .ci/checks/files.py
python3 .ci/checks/scripts.py gap
