#!/usr/bin/env bash
# tidy.sh BUILD FILE...: runs clang-tidy on every core. Headers are checked with their sources.
#
# Nearly all the time goes on library headers, so a few neighbours are checked as one unit. If that
# fails, which a clash of private names is enough for, they are checked one by one.
set -euo pipefail

readonly batch_size=4
export build=$1
shift

check_batch() {
  local tidy=(clang-tidy-19 -p "$build" --quiet --extra-arg=-fno-caret-diagnostics)
  local file others=(--checks=-bugprone-suspicious-include) status=0
  for file in "${@:2}"; do others+=(--extra-arg=-include --extra-arg="$file"); done
  if (($# > 1)) && "${tidy[@]}" "${others[@]}" "$1" &>/dev/null; then return; fi
  for file; do "${tidy[@]}" "$file" || status=1; done
  return "$status"
}
export -f check_batch

# One line for each batch, whose files share a folder and so their flags.
print_batches() {
  local file folder='' count=0
  for file; do
    if [[ ${file%/*} != "$folder" ]] || ((count == batch_size)); then
      ((count == 0)) || echo
      folder=${file%/*} count=0
    fi
    printf ' %q' "$file"
    count=$((count + 1))
  done
  echo
}

print_batches "$@" | xargs -L 1 -P "$(nproc)" bash -c 'check_batch "$@"' check_batch
