#!/usr/bin/env bash
# Usage: fuzz/run.sh SECONDS [TARGET...]
# Runs each target, or all of them, for that long, and ends with a table.
#   FUZZ_JOBS       how many cores work on each target at once (1)
#   FUZZ_SEED       fixes the fuzzer's seed
#   FUZZ_SANITIZER  such as address, which needs the nightly compiler (none)
set -euo pipefail
cd "$(dirname "$0")/.."

seconds=${1-} jobs=${FUZZ_JOBS:-1} seed=${FUZZ_SEED:-0} sanitizer=${FUZZ_SANITIZER:-none}
if ! [[ $seconds =~ ^[1-9][0-9]*$ && $jobs =~ ^[1-9][0-9]*$ && $seed =~ ^(0|[1-9][0-9]*)$ ]]; then
  echo "usage: [FUZZ_JOBS=N] [FUZZ_SEED=N] [FUZZ_SANITIZER=address] fuzz/run.sh SECONDS [TARGET...]" >&2
  exit 2
fi
shift
cargo fuzz --version >/dev/null 2>&1 || cargo install cargo-fuzz --locked --debug
mapfile -t known < <(cargo fuzz list)
if (($#)); then targets=("$@"); else targets=("${known[@]}"); fi
for target in "${targets[@]}"; do
  [[ " ${known[*]} " == *" $target "* ]] || { echo "no target is named $target; there are: ${known[*]}" >&2; exit 2; }
done

# Built with the whole workspace, so that it shares what the tests built.
cargo build --quiet --workspace --examples
"${CARGO_TARGET_DIR:-target}/debug/examples/seed_corpus" fuzz/corpus
# Without a sanitizer this builds on stable Rust. Tracing comparisons would take two thirds of the time, nearly all of it in the model.
toolchain=() built=fuzz/target/$sanitizer host=$(rustc --print host-tuple)
[[ $sanitizer == none ]] || toolchain=(+nightly)
cargo "${toolchain[@]}" fuzz build --sanitizer "$sanitizer" --target "$host" --target-dir "$built" \
  --debug-assertions --release --codegen-units 8 --no-trace-compares

logs=$(mktemp -d)
trap 'jobs -p | xargs -r kill; rm -rf "$logs"' EXIT
sum() { awk '{ total += $NF } END { printf "%.0f", total }'; }
table=$(printf '%-10s %10s %12s %14s  %s' target inputs operations "a core-second" result) status=0
for target in "${targets[@]}"; do
  echo "== $target"
  mkdir -p "fuzz/artifacts/$target" "fuzz/corpus/$target"
  start=$SECONDS result=ok workers=()
  for ((job = 0; job < jobs; job++)); do
    ETT_OPERATIONS=$logs/$target.operations ETT_MOST_OPERATIONS=$((seconds * 10000)) \
      "$built/$host/release/$target" "fuzz/corpus/$target" \
      -artifact_prefix="fuzz/artifacts/$target/" -max_total_time="$seconds" -seed=$((seed ? seed + job : 0)) \
      -max_len=400 -len_control=0 -reload=0 -timeout=300 -verbosity=0 -print_funcs=0 -print_final_stats=1 >"$logs/$target.$job.log" 2>&1 &
    workers+=($!)
  done
  for job in "${!workers[@]}"; do
    wait "${workers[job]}" || { result=FAILED status=1 && tail -n 60 "$logs/$target.$job.log"; }
  done
  inputs=$(sed -n /number_of_executed_units/p "$logs/$target".*.log | sum) operations=- rate=-
  # Only a target with a model makes this file.
  if [[ -e $logs/$target.operations ]]; then
    # A case counts once, however many inputs and jobs run it.
    operations=$(sort -u "$logs/$target.operations" | sum)
    rate=$(($(sum <"$logs/$target.operations") / jobs / (SECONDS > start ? SECONDS - start : 1)))
    echo "operations: $operations"
  fi
  table+=$(printf '\n%-10s %10s %12s %14s  %s' "$target" "$inputs" "$operations" "$rate" "$result")
done
printf '\n%s\n' "$table"
exit $status
