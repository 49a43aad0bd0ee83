#!/usr/bin/env bash
# Builds release archives of the static programs, the manual and the examples, and their checksums.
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

# add FOLDER PATH copies a part of the source, without what Coq has compiled.
add() { tar -cf - --exclude='*.vo*' --exclude='.[!./]*' --exclude=build "$2" | tar -xf - -C "$1"; }

# Also copies all that the pages link to, so that the manual is whole without the source.
add_manual() {
  local page link before='' pages
  for page in README.md CHANGELOG.md LICENSE docs examples testdata/problems; do
    if [[ -e $page ]]; then add "$1" "$page"; fi
  done
  while pages=$(cd "$1" && find . -name '*.md' | sort) && [[ $pages != "$before" ]]; do
    for page in $pages; do
      for link in $(grep -oE '\]\([^):#]+[)#]' "$page" | sed 's/^..//; s/.$//'); do
        link=$(dirname "$page")/$link
        [[ -e $link ]] || continue
        link=$(cd "$(dirname "$link")" && pwd)/$(basename "$link")
        add "$1" "${link#"$PWD"/}"
      done
    done
    before=$pages
  done
}

mkdir "$stage/manual"
add_manual "$stage/manual"

archives=()
for target in $targets; do
  name=trsbound-$version-${target/\//-}
  echo "building $name"
  CGO_ENABLED=0 GOOS=${target%/*} GOARCH=${target#*/} go build -trimpath -o "$stage/$name/" \
    -ldflags "-s -w -X $(go list -m)/internal/cliutil.version=$version" ./cmd/trsbound ./cmd/cpfcheck ./cmd/cpfverify
  cp -R "$stage/manual/." "$stage/$name/"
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
