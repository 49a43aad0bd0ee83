#!/usr/bin/env bash
# Prints, for each file of OCaml's standard library, how many functions get rules and how many get a formula.
#
#   scripts/ocaml-library.sh [TIME [FILE...]]
#
# TIME is for each function, and 1s by default. TRSBOUND names the binary. Needs jq, and ocamlc unless files are given.
set -euo pipefail

timeout=${1:-1s}
files=("${@:2}")
if [[ ${#files[@]} -eq 0 ]]; then
  files=("$(ocamlc -where)"/*.ml)
fi

row='| %s | %s | %s | %s | %s |\n'
# shellcheck disable=SC2059
print() { printf "$row" "$@"; }
print file functions 'with rules' 'with a formula' seconds
print --- --- --- --- ---
total=(0 0 0)
for file in "${files[@]}"; do
  start=$SECONDS
  table=$("${TRSBOUND:-trsbound}" cost --timeout "$timeout" --format json "$file")
  # A function without rules is one that convert lists with its obstacle.
  stopped=$("${TRSBOUND:-trsbound}" convert "$file" | grep -c '^; .* has no rules: ' || true)
  read -r all formulas < <(jq -r '.functions // [] | "\(length) \(map(select(.formula)) | length)"' <<<"$table")
  print "$(basename "$file")" "$all" $((all - stopped)) "$formulas" $((SECONDS - start))
  total=($((total[0] + all)) $((total[1] + all - stopped)) $((total[2] + formulas)))
done
print "${#files[@]} files" "${total[@]}" "$SECONDS"
