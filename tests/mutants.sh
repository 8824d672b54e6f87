#!/usr/bin/env bash
# Usage: tests/mutants.sh [CARGO-MUTANTS OPTION...], such as: --shard 0/187
# Mutates the code that has changed since the latest release, or since the commit in $SINCE. Needs cargo-mutants and cargo-nextest.
set -euo pipefail
cd "$(dirname "$0")/.."

changes=$(mktemp)
trap 'rm -f "$changes"' EXIT
git diff "${SINCE:-dc24e92}" -- {core,snapshot,named,cli}/src >"$changes"

# A mutant can make an iterator endless, and its collection with it.
ulimit -v $((8 << 20))
export PROPTEST_MAX_SHRINK_ITERS=0 RUST_BACKTRACE=0
cargo mutants --in-diff "$changes" --sharding round-robin --test-workspace true --test-tool nextest --baseline skip --timeout 600 "$@" \
  -- --max-fail 1:immediate
