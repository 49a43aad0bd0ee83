#!/usr/bin/env bash
# Builds static release archives of both programs, and their checksums.
#
#   scripts/release.sh VERSION [FOLDER]        FOLDER is dist unless given
#
# TARGETS chooses other systems, such as TARGETS='linux/amd64 linux/riscv64'.
set -euo pipefail

if [[ $# -lt 1 || $# -gt 2 || ! $1 =~ ^v?[0-9][0-9A-Za-z.+-]*$ ]]; then
  echo "usage: $0 VERSION [FOLDER], with a version such as 1.2.0" >&2
  exit 4
fi
version=${1#v}
mkdir -p "${2:-dist}"
out=$(cd "${2:-dist}" && pwd)
targets=${TARGETS:-linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64}
if [[ $targets == *windows* ]] && ! command -v zip >/dev/null; then
  echo "$0: the Windows archive needs zip" >&2
  exit 4
fi

cd "$(dirname "$0")/.."
# Archives are moved into place at the end, so that a failure leaves no half of one.
stage=$(mktemp -d "$out/.stage.XXXXXX")
trap 'rm -rf "$stage"' EXIT

archives=()
for target in $targets; do
  name=trsbound-$version-${target/\//-}
  echo "building $name"
  CGO_ENABLED=0 GOOS=${target%/*} GOARCH=${target#*/} go build -trimpath -o "$stage/$name/" \
    -ldflags "-s -w -X $(go list -m)/internal/cliutil.version=$version" ./cmd/trsbound ./cmd/cpfcheck
  for file in README.md CHANGELOG.md LICENSE docs; do
    if [[ -e $file ]]; then cp -R "$file" "$stage/$name/"; fi
  done
  if [[ $target == windows/* ]]; then
    (cd "$stage" && zip -qr "$name.zip" "$name")
    archives+=("$name.zip")
  else
    tar -C "$stage" -czf "$stage/$name.tar.gz" "$name"
    archives+=("$name.tar.gz")
  fi
done

cd "$stage"
checksum=(sha256sum)
command -v sha256sum >/dev/null || checksum=(shasum -a 256)
"${checksum[@]}" "${archives[@]}" >SHA256SUMS
mv "${archives[@]}" SHA256SUMS "$out/"
echo "wrote ${#archives[@]} archives and SHA256SUMS to $out"
