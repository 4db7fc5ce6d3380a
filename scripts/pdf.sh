#!/bin/sh
# Usage: pdf.sh DIR
# Compiles each report.tex below DIR, in its own folder, where its figures are.
set -eu

fail() {
	echo "pdf.sh: $1" >&2
	exit 1
}

command -v pdflatex >/dev/null || fail "pdflatex was not found; on Debian, install texlive-latex-recommended"
reports=$(find "$1" -name report.tex 2>/dev/null | sort)
[ -n "$reports" ] || fail "there is no report.tex below $1; run 'make paper' first"

echo "$reports" | while IFS= read -r report; do
	dir=$(dirname "$report")
	# The second pass settles references and the column widths of long tables.
	for _ in 1 2; do
		(cd "$dir" && pdflatex -interaction=nonstopmode -halt-on-error -no-shell-escape report.tex </dev/null >/dev/null) || {
			grep -A 4 '^!' "$dir/report.log" >&2 || true
			fail "$report does not compile; see $dir/report.log"
		}
	done
	echo "$dir/report.pdf"
done
