#!/bin/sh
# Shows that the lower bounds in pyproject.toml are true. It builds and installs the package in a new environment, with
# exactly those versions, and runs tests/test_dependencies.py there. It checks the files that git knows, as they are now.
#
# Arguments go to pytest in place of that file: `sh scripts/check-lowest.sh -m "not slow"` runs the quick tests.
set -eu

checkout=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
unset PYTHONPATH
export NUMBA_CACHE_DIR="$work/kernels"
PYTHON=${PYTHON:-python3}

oldest=$(sed -n 's/^requires-python = ">=\(.*\)"/\1/p' "$checkout/pyproject.toml")
if [ "$("$PYTHON" -c 'import sys; print(*sys.version_info[:2], sep=".")')" != "$oldest" ]; then
    echo "The lowest versions have wheels for Python $oldest. Name one: PYTHON=python$oldest sh $0" >&2
    exit 1
fi
PYTHON=$PYTHON sh "$checkout/scripts/system-packages.sh" run

mkdir "$work/source"
cd "$checkout"
git ls-files -z | tar --null --files-from - --ignore-failed-read -cf - | tar -xf - -C "$work/source"
cd "$work/source"
"$PYTHON" -m venv "$work/env"
python="$work/env/bin/python"

"$python" scripts/lowest.py build > "$work/build.txt"
"$python" scripts/lowest.py > "$work/run.txt"
# Only wheels: a bound that needs a compiler is not one that a user can install.
install="$python -m pip install --quiet --no-compile --only-binary :all:"
$install --requirement "$work/build.txt" --requirement "$work/run.txt" wheel pytest
[ $# = 0 ] || $install --requirement "$work/run.txt" hypothesis jsonschema pint playwright
"$python" -m pip install --quiet --no-build-isolation --no-deps .
"$python" -m pip check
for package in fea geometry; do  # the wheel must leave no file out
    diff --recursive --brief --exclude __pycache__ "$package" "$work/env/lib/python$oldest/site-packages/$package"
done

if [ $# = 0 ]; then
    rm -r fea geometry  # so that what was installed is what runs
    set -- tests/test_dependencies.py
fi
"$python" -m pytest --quiet --basetemp "$work/tests" -W ignore::DeprecationWarning "$@"
echo "The lowest versions work."
