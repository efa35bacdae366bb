# Builds and tries every package. For a tag such as v0.2.0, it attaches them to a draft release.
name: Release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

env:
  RUSTUP_TOOLCHAIN: "1.95"

jobs:
  binaries:
    name: ${{ matrix.system }}
    strategy:
      fail-fast: false
      matrix:
        # Linux is built against glibc 2.28, as clusters run old systems.
        include:
          - { system: linux-x86_64, runner: ubuntu-24.04, image: quay.io/pypa/manylinux_2_28_x86_64 }
          - { system: linux-arm64, runner: ubuntu-24.04-arm, image: quay.io/pypa/manylinux_2_28_aarch64 }
          - { system: macos-x86_64, runner: macos-15-intel }
          - { system: macos-arm64, runner: macos-15 }
          - { system: windows-x86_64, runner: windows-2025 }
          - { system: windows-arm64, runner: windows-11-arm }
    runs-on: ${{ matrix.runner }}
    container: ${{ matrix.image }}
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v5
      - if: ${{ !matrix.image }}
        uses: actions/setup-python@v6
        with:
          python-version: "3.12"
      - name: Get Python and rustup in the container
        if: ${{ matrix.image }}
        run: |
          curl --proto '=https' --tlsv1.2 -sSf https://sh.rustup.rs | sh -s -- -y --default-toolchain none
          printf '%s\n' "$HOME/.cargo/bin" /opt/python/cp312-cp312/bin >>"$GITHUB_PATH"
      - name: Get Rust and maturin
        run: |
          rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal --no-self-update
          python -m pip install -c .ci/requirements.txt maturin
      - name: Write the notices for this compiler
        run: python .ci/checks/licences.py --write
      - name: Build
        run: |
          cargo build --locked --release
          program=target/release/skewcodes
          [ "$RUNNER_OS" != Windows ] || program=$program.exe
          python .ci/checks/installed.py "$program"
          python .ci/archive.py "$program" dist
          python -m maturin build --release --out dist
      - name: Try the wheel
        run: |
          python .ci/checks/packages.py dist/*
          python -m venv target/try
          bin=target/try/bin suffix=
          [ "$RUNNER_OS" != Windows ] || bin=target/try/Scripts suffix=.exe
          "$bin/python" -m pip install --no-index dist/*.whl
          python .ci/checks/installed.py "$bin/skewcodes$suffix" "$bin/python$suffix"
      - uses: actions/upload-artifact@v7
        with:
          name: ${{ matrix.system }}
          path: dist
          if-no-files-found: error

  sources:
    runs-on: ubuntu-24.04
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-python@v6
        with:
          python-version: "3.12"
      - run: |
          rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal --no-self-update
          python -m pip install -c .ci/requirements.txt maturin
          python .ci/checks/licences.py
          cargo package --locked
          maturin sdist --out dist
          cp target/package/*.crate dist
          python .ci/checks/packages.py dist/*
      - uses: actions/upload-artifact@v7
        with:
          name: sources
          path: dist
          if-no-files-found: error

  draft:
    if: github.ref_type == 'tag'
    needs: [binaries, sources]
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v5
      - uses: actions/download-artifact@v7
        with:
          path: dist
          merge-multiple: true
      - name: Check that the tag is the version
        run: test -e "dist/skewcodes-${GITHUB_REF_NAME#v}.crate"
      - name: Attach the packages to a draft
        run: |
          (cd dist && sha256sum skewcodes-* >SHA256SUMS)
          awk '/^## / { section++; next } section == 1' CHANGELOG.md >notes.md
          gh release create "$GITHUB_REF_NAME" dist/* --draft --verify-tag --notes-file notes.md
        env:
          GH_TOKEN: ${{ github.token }}
