#!/usr/bin/env bash
# Usage: tests/mutants.sh [CARGO-MUTANTS OPTION...], such as: --shard 0/25 --sharding round-robin
# Needs cargo-mutants and cargo-nextest. Each property test runs only the first tenth of its cases.
set -euo pipefail
cd "$(dirname "$0")/.."

# A mutant can make an iterator endless, and its collection with it.
ulimit -v $((8 << 20))
export ETT_EFFORT=${ETT_EFFORT:-0.1} PROPTEST_MAX_SHRINK_ITERS=0 RUST_BACKTRACE=0
exec cargo mutants --package succinct-ett --test-package succinct-ett,succinct-ett-snapshot,succinct-ett-tests \
  --profile mutants --test-tool nextest --baseline skip --timeout 200 "$@" \
  -- --filterset 'not (test(formats::) | test(saving::) | binary(loom))' --max-fail 1:immediate --lib --test suite --test format
