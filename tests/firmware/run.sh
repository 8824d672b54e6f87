#!/usr/bin/env bash
# Builds the firmware for Cortex-M3, and for Cortex-M0 (which has no atomics), and runs each under QEMU.
# It needs qemu-system-arm, and either rustup's targets or Debian's rustc-web, cargo-web, rust-web-src, lld and,
# for --clippy, rust-web-clippy.
set -euo pipefail
cd "$(dirname "$0")"

cross_cargo() {
  local target=$1 command=$2
  shift 2
  if rustup target list --installed 2>/dev/null | grep -x "$target" >/dev/null; then
    cargo "$command" --release --locked --target "$target" "$@"
  else
    # Debian's library sources build only with Debian's tools. Cargo would look for clippy in its home first.
    local bin
    bin=$(dirname "$(dpkg -L rustc-web | grep 'bin/rustc$')")
    local cargo=("$bin/cargo")
    [[ $command != clippy ]] || cargo=("$bin/cargo-clippy")
    PATH="$bin:$PATH" RUSTC_BOOTSTRAP=1 RUSTFLAGS='-C linker=ld.lld' \
      "${cargo[@]}" "$command" --release --locked --target "$target" -Zbuild-std=core "$@"
  fi
}

if [[ ${1-} == --clippy ]]; then
  cross_cargo thumbv7m-none-eabi clippy -- -D warnings
  exit
fi

for target in thumbv7m-none-eabi thumbv6m-none-eabi; do
  echo "== $target"
  cross_cargo "$target" build
  # The firmware's byte sink is standard error, a byte a line, among QEMU's own messages.
  log=$PWD/target/$target/stderr.log
  timeout 300 qemu-system-arm -cpu cortex-m3 -machine lm3s6965evb -nographic -nic none \
    -semihosting-config enable=on,target=native -kernel "target/$target/release/succinct-ett-firmware" \
    </dev/null 2>"$log" || { tail "$log" >&2; exit 1; }
  (cd ../.. && ETT_FIRMWARE_LOG=$log cargo test --workspace --test suite -- --ignored firmware_snapshot)
done
