#!/bin/sh
# Makes the source archive and a wheel of that, and tests the wheel in a new environment outside the
# checkout. Then it installs from a git URL, which pip builds as it does the repository's root.
set -eu
. tests/support/tools.sh
require_tools "the Python tests" "$PYTHON" git

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
unset PYTHONPATH MAKEFLAGS
# This tests the routes and the binding, which need no optimised library.
export CARGO_PROFILE_RELEASE_OPT_LEVEL=0 CARGO_PROFILE_RELEASE_LTO=off CARGO_PROFILE_RELEASE_CODEGEN_UNITS=16
export CARGO_INCREMENTAL=0 CARGO_TARGET_DIR="$work/target"
export PIP_DISABLE_PIP_VERSION_CHECK=1

snapshot "$work/repository"
cd "$work"
"$PYTHON" -m venv environment
PATH=$work/environment/bin:$PATH

echo "a wheel from the source archive"
quietly pip install maturin
(cd repository && quietly maturin sdist --out ../dist)
quietly pip wheel --no-deps --no-build-isolation --wheel-dir dist dist/graphiso-*.tar.gz
wheel=$(ls dist/graphiso-*-cp310-abi3-*.whl) || fail "the wheel is not for the stable ABI"
quietly pip install --no-compile "${wheel}[test]"

echo "pytest"
cp -R repository/python/tests repository/docs/python.md .
pytest --quiet -W error tests

echo "pip install from a git URL"
quietly pip uninstall --yes graphiso
quietly pip install "git+file://$work/repository"
quietly pytest tests/test_package.py
