#!/bin/sh
# Links the programs in src/bin for a Cortex-M4F and prints the flash that each takes.
#
# usage: firmware/size.sh [--symbols]
#   --symbols  also lists each program's functions and tables, largest first
#
# It needs binutils, and either `rustup target add thumbv7em-none-eabihf` or Debian's packages
# rustc-web, cargo-web, rust-web-src and lld.
set -eu
cd "$(dirname "$0")"
target=thumbv7em-none-eabihf

case "${1-}" in
"" | --symbols) ;;
*)
    echo "usage: $0 [--symbols]" >&2
    exit 2
    ;;
esac

# Both jobs must work before their sizes mean anything.
cargo test --quiet --locked --lib >&2

build() {
    RUSTFLAGS="-Clink-arg=-Tlink.x $flags" "$@" --quiet --locked --release --target $target --target-dir target
}

flags=
if [ -d "$(rustc --print target-libdir --target $target)" ]; then
    rustc --version
    build cargo build
elif [ -x /usr/bin/cargo ] && [ -d /usr/lib/rustlib/src/rust/library ]; then
    /usr/bin/rustc --version
    flags=-Clinker=ld.lld
    build env RUSTC=/usr/bin/rustc RUSTC_BOOTSTRAP=1 /usr/bin/cargo build -Zbuild-std=core
else
    echo "no compiler for $target: run \`rustup target add $target\`," >&2
    echo "or \`apt-get install rustc-web cargo-web rust-web-src lld\`" >&2
    exit 1
fi

printf '%-10s %8s %8s %8s\n' program code tables flash
for program in empty minicbor cdep dcbor; do
    elf=target/$target/release/$program
    size -A $elf | awk -v name=$program '
        $1 == ".text" { code = $2 }
        $1 == ".vectors" || $1 == ".rodata" { tables += $2 }
        END { printf "%-10s %8d %8d %8d\n", name, code, tables, code + tables }'
    if [ "${1-}" = --symbols ]; then
        nm --demangle --print-size --size-sort --reverse-sort --radix=d $elf |
            awk '{ size = $2; $1 = $2 = $3 = ""; printf "    %6d%s\n", size, $0 }'
    fi
done
