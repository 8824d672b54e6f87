#!/usr/bin/env bash
# Usage: fuzz/run.sh SECONDS [TARGET...]
# Runs each target, or all of them, for that long. FUZZ_SEED fixes the fuzzer's seed.
set -euo pipefail
cd "$(dirname "$0")/.."

seconds=${1-}
[[ $seconds =~ ^[1-9][0-9]*$ ]] || { echo "usage: fuzz/run.sh SECONDS [TARGET...]" >&2; exit 2; }
shift
cargo fuzz --version >/dev/null 2>&1 || cargo install cargo-fuzz --locked
if (($#)); then targets=("$@"); else mapfile -t targets < <(cargo fuzz list); fi

# Built with the whole workspace, so that it shares what the tests built.
cargo build --quiet --workspace --examples
"${CARGO_TARGET_DIR:-target}/debug/examples/seed_corpus" fuzz/corpus
# Without a sanitizer this builds on stable Rust. The kernels take only checked slices, so one would add little.
# Tracing comparisons would take two thirds of the time, nearly all of it in the model.
options=(--sanitizer none --debug-assertions --release --codegen-units 8 --no-trace-compares)
for target in "${targets[@]}"; do
  echo "== $target"
  cargo fuzz run "${options[@]}" "$target" -- -max_total_time="$seconds" -seed="${FUZZ_SEED:-0}" \
    -max_len=400 -timeout=60 -verbosity=0 -print_funcs=0 -print_final_stats=1
done
