#!/usr/bin/env bash
# Times cpfcheck against CeTA, one process for each file, on the certificates of a folder that CeTA certifies.
#
#   CETA=path/to/ceta scripts/checker-speed.sh FOLDER
#
# With VERIFIED=1, cpfcheck gets --verified. It also gets the problem of CATEGORY/NAME.xml, if CATEGORY/NAME.ari has it.
# The two take turns on each file, so that they meet the same load. CPFCHECK names a binary to use instead of
# a fresh build. Needs GNU time (Debian's package time), for the peak memory.
set -euo pipefail
shopt -s globstar
export LC_ALL=C

if [[ $# != 1 || ! -d $1 || -z ${CETA:-} ]]; then
  echo "usage: CETA=path/to/ceta $0 FOLDER" >&2
  exit 4
fi
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
if [[ -z ${CPFCHECK:-} ]]; then
  CPFCHECK=$work/cpfcheck
  go build -C "$(dirname "$0")/.." -o "$CPFCHECK" ./cmd/cpfcheck
fi

# Appends wall, user and system seconds, then peak KiB. GNU time rounds to 10 ms and adds its own start, so
# the shell takes the times, and memory has a run of its own.
measure() {
  local name=$1 seconds TIMEFORMAT='%3R %3U %3S'
  shift
  { time "$@" >"$work/verdict" 2>/dev/null; } 2>"$work/seconds" || return 1
  [[ $(head -n 1 "$work/verdict") == CERTIFIED ]] || return 1
  read -r seconds <"$work/seconds"
  env time -f "$seconds %M" -a -o "$work/$name.times" "$@" >/dev/null 2>&1 || exit
}

for file in "$1"/**/*.xml; do
  measure CeTA "$CETA" "$file" || continue
  flags=()
  if [[ -n ${VERIFIED:-} ]]; then
    flags=(--verified)
    [[ ! -e ${file%.xml}.ari ]] || flags+=(--problem "${file%.xml}.ari" --category "$(basename "$(dirname "$file")")")
  fi
  measure cpfcheck "$CPFCHECK" "${flags[@]}" "$file" || { echo "cpfcheck does not certify $file" >&2 && exit 1; }
done
[[ -s $work/CeTA.times ]] || { echo "$CETA certifies no file in $1" >&2 && exit 1; }

cd "$work"
sort -n -o CeTA.times CeTA.times
sort -n -o cpfcheck.times cpfcheck.times
awk '
  { p = FILENAME; n[p] = FNR; each[p, FNR] = $1; wall[p] += $1; cpu[p] += $2 + $3; if ($4 > peak[p]) peak[p] = $4 }
  function row(name, p) {
    printf "%-9s %5d %7.2f %7.2f %10.0f %9.0f %9.1f\n", name, n[p], wall[p], cpu[p],
      1000 * each[p, int((n[p] + 1) / 2)], 1000 * each[p, n[p]], peak[p] / 1024
  }
  END {
    print "          files  wall s   CPU s  median ms  worst ms  peak MiB"
    a = "CeTA.times"; b = "cpfcheck.times"; row("CeTA", a); row("cpfcheck", b)
    printf "cpfcheck is %.1f times as fast in wall time, and %.1f times in CPU time\n", wall[a] / wall[b], cpu[a] / cpu[b]
  }' CeTA.times cpfcheck.times
