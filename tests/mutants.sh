#!/usr/bin/env bash
# Usage: tests/mutants.sh [CARGO-MUTANTS OPTION...], such as: --shard 0/25 --sharding round-robin
# Needs cargo-mutants and cargo-nextest. To save time it leaves out the slowest tests, and runs only the first tenth of
# each property test's cases, so the whole suite catches at least what this does.
set -euo pipefail
cd "$(dirname "$0")/.."

# A mutant can make an iterator endless, and its collection with it.
ulimit -v $((8 << 20))
export ETT_EFFORT=${ETT_EFFORT:-0.1} PROPTEST_MAX_SHRINK_ITERS=0 RUST_BACKTRACE=0
slow='the_emptiest|every_shape|three_armed|rising_bound|checked_at_both_ends|at_the_default_bound|formats::|saving::'
exec cargo mutants --package succinct-ett --test-package succinct-ett,succinct-ett-snapshot,succinct-ett-tests \
  --profile mutants --test-tool nextest --baseline skip --timeout 60 "$@" \
  -- --filterset "not test(/$slow/)" --max-fail 1:immediate --lib --test suite --test format --test allocation
