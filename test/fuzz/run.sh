#!/usr/bin/env bash
# run.sh TARGET [SECONDS]: builds a fuzz target in build-fuzz/ and runs it, seeded with the tests.
set -euo pipefail

target=${1:?name lexer, parser, checker, core or basis}
root=$(realpath "$(dirname "${BASH_SOURCE[0]}")/../..")
build=$root/build-fuzz
work=$build/$target

[[ -f $build/build.ninja ]] || cmake -S "$root" -B "$build" -G Ninja -DPOLYAML_FUZZ=ON \
  -DCMAKE_C_COMPILER=clang-19 -DCMAKE_CXX_COMPILER=clang++-19 \
  -DCMAKE_CXX_FLAGS_RELEASE="-O1 -gline-tables-only -fsanitize=fuzzer-no-link,address"
ninja -C "$build" -j "$(nproc)" "fuzz_$target"

case $target in
  core) seeds='.*\.fa' ;;
  basis) seeds='.*\.mlb' ;;
  *) seeds='.*\.\(sml\|paml\)' ;;
esac
mkdir -p "$work/corpus"
find "$root/test" "$root/docs" -regex "$seeds" -exec cp --backup=numbered -t "$work/corpus" {} +

# The compiler's passes recurse on a large stack, and the names that it interns are never freed.
cd "$work"
ulimit -s 1000000
exec "$build/test/fuzz/fuzz_$target" corpus -max_total_time="${2:-600}" -max_len=2000 -timeout=20 \
  -detect_leaks=0 -rss_limit_mb=4096 -print_final_stats=1
