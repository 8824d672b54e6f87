#!/usr/bin/env bash
# Builds the firmware for Cortex-M3, and for Cortex-M0 (which has no atomics), and runs each under QEMU.
# It also holds the programs in size/ to their budgets. It needs qemu-system-arm, binutils, python3, and what tests/cross-cargo.sh needs.
set -euo pipefail
cd "$(dirname "$0")"

if [[ ${1-} == --clippy ]]; then
  ../cross-cargo.sh thumbv7m-none-eabi clippy --release --workspace -- -D warnings
  exit
fi

echo "== sizes"
../cross-cargo.sh thumbv7m-none-eabi build --package succinct-ett-size --profile size
python3 size/check.py target/thumbv7m-none-eabi/size

for target in thumbv7m-none-eabi thumbv6m-none-eabi; do
  echo "== $target"
  ../cross-cargo.sh "$target" build --release
  # The firmware's byte sink is standard error, a byte a line, among QEMU's own messages.
  log=$PWD/target/$target/stderr.log
  for program in small ids plane shape; do
    timeout 300 qemu-system-arm -cpu cortex-m3 -machine lm3s6965evb -nographic -nic none \
      -semihosting-config enable=on,target=native -kernel "target/$target/release/$program" \
      </dev/null 2>"$log" || { tail "$log" >&2; exit 1; }
  done
  (cd ../.. && ETT_FIRMWARE_LOG=$log cargo test --workspace --test suite -- --ignored firmware_snapshot)
done
