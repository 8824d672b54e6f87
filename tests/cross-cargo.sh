#!/usr/bin/env bash
# Usage: tests/cross-cargo.sh TARGET COMMAND [ARGUMENT...]
# Runs cargo for another target. It needs either rustup's target or Debian's rustc-web, cargo-web, rust-web-src, lld
# and, for clippy, rust-web-clippy.
set -euo pipefail
target=$1 command=$2
shift 2

if rustup target list --installed 2>/dev/null | grep -x "$target" >/dev/null; then
  exec cargo "$command" --locked --target "$target" "$@"
fi

# Debian's library sources build only with Debian's tools. Cargo would look for clippy in its home first.
bin=$(dirname "$(dpkg -L rustc-web | grep 'bin/rustc$')")
cargo=$bin/cargo
[[ $command != clippy ]] || cargo=$bin/cargo-clippy
libraries=core
[[ $target != *-windows-* ]] || libraries=std
PATH="$bin:$PATH" RUSTC_BOOTSTRAP=1 RUSTFLAGS='-C linker=ld.lld' \
  exec "$cargo" "$command" --locked --target "$target" -Zbuild-std="$libraries" "$@"
