name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  everything:
    runs-on: ubuntu-latest
    timeout-minutes: 90
    # .ci/run installs Debian's chromium and firefox-esr, which Ubuntu does not have.
    container:
      image: python:3.11-bookworm
      options: --init --shm-size=2g
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0 # .ci/run takes notebooks from earlier releases
      - name: Let the container's user read the repository
        run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - run: bash .ci/run

  without-a-browser:
    strategy:
      fail-fast: false
      matrix:
        os: [windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - run: python -m pip install -e ".[test]"
      - run: python -m pytest -n logical -m "not browser"

  # The other jobs have a stand-in for Pyodide's scipy, and no matplotlib in the browser.
  real-pyodide:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    container:
      image: python:3.11-bookworm
      options: --init --shm-size=2g
    steps:
      - uses: actions/checkout@v4
      - run: apt-get update -qq && apt-get install -y -qq chromium
      - run: python -m pip install ".[test]"
      - run: swimwidgets export "$RUNNER_TEMP/site" notebooks/00-tour.ipynb --live
      - run: python tests/check_live_site.py "$RUNNER_TEMP/site"
