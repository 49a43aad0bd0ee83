#!/usr/bin/env bash
# Prints what each technique wins: the polynomial upper bounds of a run that are lost or get worse without it.
#
#   scripts/techniques.sh all.jsonl FOLDER [BATCH FLAGS]
#
# all.jsonl is the result file of a run with all techniques that has kept its certificates. For each technique, only
# the problems whose proof uses it run again, with --without. Those that had their bound within a quarter of SHORT
# seconds (1 by default) get that long, and the others the time of the first run. The new results go to FOLDER, and
# the same command resumes. TECHNIQUES selects some of the names, and TRSBOUND names the binary. Needs jq.
set -euo pipefail
export LC_ALL=C

if [[ $# -lt 2 || ! -f $1 ]]; then
  echo "usage: $0 RESULTS.jsonl FOLDER [BATCH FLAGS]" >&2
  exit 4
fi
results=$1 folder=$2 short=${SHORT:-1} trsbound=${TRSBOUND:-trsbound}
shift 2
mkdir -p "$folder"
origin=$(cd "$(dirname "$results")" && pwd)

# What a certificate contains if its proof uses the technique.
declare -A marks=(
  [pairs]='<(dt|wdp)Transformation>'
  [graph]=':(predecessorEstimation|removeWeakSuffix|dropCalls)>'
  [sizes]=':sizeRanking>'
  [polynomials]='<type><polynomial>'
  [matrices]='<matrixInterpretation>'
  [match-bounds]='<(bounds|relativeBounds)>'
  [layers]=':layeredShifting>'
  [decomposition]=':graphDecomposition>'
  [narrowing]=':narrowing>'
  [weight-gap]=':weightGap>'
  [formulas]=':costFormulas>'
  [reachability]=':unreachableRules>'
  [to-innermost]=':toInnermost>'
  [to-runtime]=':toRuntime>'
  [product]=':splitProduct>'
)

bounded() { jq -s 'INDEX([.category, .problem])[] | select(.upper != null)' "$results"; }
long=$(bounded | jq -s 'map(.timeout_seconds) | max')

# Writes the problems whose proof uses the technique to a list for each limit.
choose() {
  local technique=$1 certificate path limit
  rm -f "$folder/$technique".*.txt
  while IFS=$'\t' read -r limit path certificate; do
    [[ -f $certificate ]] || certificate=$origin/$certificate
    [[ -f $certificate ]] || { echo "$0: the certificate of $path is missing" >&2 && exit 4; }
    [[ $path == /* ]] || path=$origin/$path
    if grep -qE "${marks[$technique]}" "$certificate"; then
      echo "$path" >>"$folder/$technique.$limit.txt"
    fi
  done < <(bounded | jq -r --argjson short "$short" \
    '[if 4 * .upper_seconds <= $short then "short" else "long" end, .path, .certificate // ""] | join("\t")')
}

rerun() {
  local name=$1 seconds=$2 technique=$3
  shift 3
  [[ -f $folder/$name.txt ]] || return 0
  "$trsbound" batch --timeout "${seconds}s" --without "$technique" --certs '' -o "$folder/$name.jsonl" "$@" "$folder/$name.txt" >&2
  cat "$folder/$name.jsonl"
}

echo "Limits: $short s for bounds that were found within a quarter of that, and $long s for the others."
echo
echo '| without | proofs that use it | bounds lost | bounds worse |'
echo '|---|---|---|---|'
for technique in ${TECHNIQUES:-$(printf '%s\n' "${!marks[@]}" | sort)}; do
  [[ -v marks[$technique] ]] || { echo "$0: $technique is none of ${!marks[*]}" >&2 && exit 4; }
  choose "$technique"
  { rerun "$technique.short" "$short" "$technique" "$@" && rerun "$technique.long" "$long" "$technique" "$@"; } |
    jq -rs --arg technique "$technique" --slurpfile before <(bounded) '
      ($before | INDEX([.category, .problem])) as $with
      | [INDEX([.category, .problem])[] | {now: .upper, was: $with[[.category, .problem] | tostring].upper}]
      | "| `\($technique)` | \(length) | \(map(select(.now == null)) | length) | \(map(select(.now > .was)) | length) |"'
done
