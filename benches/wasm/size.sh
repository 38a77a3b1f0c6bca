#!/bin/sh
# Builds the modules in examples/ for WebAssembly and prints the size of each.
#
# It needs either `rustup target add wasm32-unknown-unknown` or Debian's packages rustc-web,
# cargo-web, rust-web-src and lld.
set -eu
cd "$(dirname "$0")"
target=wasm32-unknown-unknown

if [ $# -gt 0 ]; then
    echo "usage: $0" >&2
    exit 2
fi

# The jobs must work before their sizes mean anything.
cargo test --quiet --locked --lib >&2

../../.ci/cargo-for $target std,panic_abort build --quiet --locked --release --examples --target-dir target

printf '%-10s %8s\n' module bytes
for module in minicbor cdep dcbor; do
    printf '%-10s %8d\n' $module "$(wc -c <target/$target/release/examples/$module.wasm)"
done
