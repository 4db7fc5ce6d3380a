#!/bin/sh
# Usage: highs.sh DIR
# Unpacks the pinned highsbox wheel, which holds the HiGHS library, into DIR.
# The library is optional, so this always succeeds, and says what it left undone.
set -u
dir=$1
wheel=highsbox==1.15.1
python=${PYTHON:-python3}

without() {
	echo "HiGHS is not installed ($1), so its cells will be skipped. Run 'make highs' again later, or set FOLIOBENCH_HIGHS to the library." >&2
	exit 0
}

[ -z "${FOLIOBENCH_HIGHS:-}" ] || exit 0
[ "${FOLIOBENCH_OFFLINE:-}" != 1 ] || without "FOLIOBENCH_OFFLINE is set"
"$python" -m pip --version >/dev/null 2>&1 || without "$python with pip was not found"

# Install beside DIR and rename, so that an interrupted install is never used.
rm -rf "$dir.partial"
mkdir -p "$dir.partial" || without "$dir cannot be written"
"$python" -m pip install --quiet --disable-pip-version-check --no-deps --only-binary :all: \
	--retries 1 --timeout 10 --target "$dir.partial" "$wheel" >"$dir.log" 2>&1 ||
	without "pip could not install $wheel; see $dir.log"
rm -rf "$dir" "$dir.log"
mv "$dir.partial" "$dir"
echo "Installed $wheel into $dir." >&2
