#!/bin/sh
# Usage: fuzz.sh DURATION
# Runs each fuzz test in turn, as `go test -fuzz` takes only one at a time.
# Shrinking is capped, or a short run would spend its time on that alone.
set -eu
go=${GO:-go}

tests=$(grep -r --include '*_test.go' -o '^func Fuzz[A-Za-z0-9_]*' ./*)
echo "$tests" | while IFS= read -r found; do
	package=$(dirname "${found%%:*}")
	name=${found##* }
	echo "== $package $name"
	"$go" test "$package" -run '^$' -fuzz "^$name\$" -fuzztime "$1" -fuzzminimizetime 10x </dev/null
done
