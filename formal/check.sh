#!/usr/bin/env bash
# Run by `make check` once the proofs are built. Fails unless they prove what they should, on no more than they may.
set -euo pipefail
cd "$(dirname "$0")"
export LC_ALL=C

# Of Statement.v, Cost.v and Parallel.v without their comments and blanks. A change to one changes what CERTIFIED means.
statement_sha256=a98ea1ddf85a0f2a2e7561937ac78b348750011777e5fb7879f478dd037fde9b
cost_sha256=05e57e1fec3bd6bc08fa0a332ebb71450b71161960e870fea2cb22c6d0510e61
parallel_sha256=7e0b0ba1032f92f8d4ba15eac96ad24bbd0983a3f2286ae8948416bd57b8d339
allowed_axioms='(Classical_Prop\.)?classic|(FunctionalExtensionality\.)?functional_extensionality_dep'

fail() {
  printf 'check failed: %s\n' "$@" >&2
  exit 1
}

without_comments() { perl -0777 -pe 's/\(\*(?:(?R)|(?!\(\*|\*\)).)*+\*\)/ /gs' "$@"; }

echo "== the statement"
sum=$(without_comments theories/Statement.v | tr -s ' \n' ' ' | sha256sum)
[[ ${sum%% *} == "$statement_sha256" ]] || fail "the definitions of Statement.v have changed"
sum=$(without_comments theories/Cost.v | tr -s ' \n' ' ' | sha256sum)
[[ ${sum%% *} == "$cost_sha256" ]] || fail "the definitions of Cost.v have changed"
sum=$(without_comments theories/Parallel.v | tr -s ' \n' ' ' | sha256sum)
[[ ${sum%% *} == "$parallel_sha256" ]] || fail "the definitions of Parallel.v have changed"

echo "== the sources"
mapfile -t sources < <(find theories -name '*.v' ! -name Assumptions.v ! -name Extraction.v | sort)
for source in "${sources[@]}" theories/{Assumptions,Extraction}.v; do
  code=$(without_comments "$source")
  if grep -nwE 'Admitted|admit|Axioms?|Parameters?|Conjectures?|Extract|Extraction +Implicit|Declare +ML' <<<"$code"; then
    fail "$source admits, assumes, or changes what is extracted"
  fi
  if grep -oE '\bExtr[A-Z]\w+' <<<"$code" | grep -vxE 'ExtrOcamlBasic|ExtrOcamlString'; then
    fail "$source loads another extraction than the standard one of booleans, lists, options and strings"
  fi
done

echo "== the assumptions of the main theorems"
assumptions=$(coqc -q -noglob -R theories Trsbound theories/Assumptions.v)
echo "$assumptions"
[[ -n $assumptions ]] || fail "Assumptions.v printed nothing"
if grep -vE "^( |Axioms:$|Closed under the global context$|($allowed_axioms)( |$))" <<<"$assumptions"; then
  fail "the main theorems rest on more than excluded middle and functional extensionality"
fi

echo "== coqchk"
report=$(coqchk -silent -o -R theories Trsbound "${sources[@]/%/o}" 2>&1) || fail "coqchk: $report"
# Its list of axioms has all that the standard library's files declare, used or not.
if grep 'Trsbound\.' <<<"$report"; then fail "coqchk finds an assumption in our files"; fi
for unsafe in 'type-in-type' 'unsafe (co)fixpoints' 'positivity is assumed'; do
  grep -qF "$unsafe: <none>" <<<"$report" || fail "coqchk does not rule out '$unsafe': $report"
done
echo "== passed"
