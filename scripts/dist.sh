#!/bin/sh
# Usage: dist.sh VERSION LDFLAGS
# Builds an archive for each platform, without cgo, and their checksums, into dist.
set -eu
version=$1 ldflags=$2

command -v zip >/dev/null || {
	echo "dist.sh: zip was not found; install it for the Windows archives" >&2
	exit 1
}
rm -rf dist
for os in linux darwin windows; do
	for arch in amd64 arm64; do
		name=foliobench-$version-$os-$arch
		mkdir -p "dist/$name"
		CGO_ENABLED=0 GOOS=$os GOARCH=$arch "${GO:-go}" build -trimpath -ldflags "-s -w $ldflags" -o "dist/$name/" .
		cp -R README.md LICENSE CITATION.cff docs examples "dist/$name/"
		if [ $os = windows ]; then
			(cd dist && zip -qr "$name.zip" "$name")
		else
			tar -C dist -czf "dist/$name.tar.gz" "$name"
		fi
		rm -r "dist/$name"
		ls "dist/$name".*
	done
done
cd dist
if command -v sha256sum >/dev/null; then sha256sum foliobench-*; else shasum -a 256 foliobench-*; fi >SHA256SUMS
