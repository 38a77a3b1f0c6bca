#!/usr/bin/env bash
# Links the programs in src/bin for a Cortex-M4F, runs each on an emulated board, and prints the
# flash and the stack that it takes. It fails if a program's output is wrong, or if the dCBOR
# program is larger than minicbor's.
#
# usage: benches/firmware/size.sh [--symbols]
#   --symbols  also lists each program's functions and tables, largest first
#
# It needs binutils, qemu-system-arm, and either `rustup target add thumbv7em-none-eabihf` or
# Debian's packages rustc-web, cargo-web, rust-web-src and lld.
set -euo pipefail
cd "$(dirname "$0")"
target=thumbv7em-none-eabihf
images=target/$target/release

# RFC 8392 appendix A.1.
claims=a70175636f61703a2f2f61732e6578616d706c652e636f6d02656572696b77037818636f61703a2f2f6c6967
claims+=68742e6578616d706c652e636f6d041a5612aeb0051a5610d9f0061a5610d9f007420b71

# The SHA-256 of the message in src/hashing.rs: {1: 7, 2: the claims 256 times over, as one byte string}.
message=a2010702595000$(printf "$claims%.0s" {1..256})
digest=$(printf "$(sed 's/../\\x&/g' <<<"$message")" | sha256sum | cut -d ' ' -f 1)

fail() {
    echo "$2" >&2
    exit "$1"
}

[[ $* == "" || $* == --symbols ]] || fail 2 "usage: $0 [--symbols]"

RUSTFLAGS='-Clink-arg=-Tlink.x --cfg sha2_backend_soft="compact"' \
    ../../.ci/cargo-for $target core build --quiet --locked --release --target-dir target
head -c 16384 /dev/zero | LC_ALL=C tr '\0' '\252' >$images/paint

# Prints what a program reports, in hex: see src/entry.rs.
report() {
    timeout 60 qemu-system-arm -machine mps2-an386 -display none -monitor none -serial none \
        -chardev "file,id=console,path=$images/$1.report" -semihosting-config enable=on,chardev=console \
        -device loader,file=$images/paint,addr=0x20000000,force-raw=on -kernel "$images/$1" &&
        od -An -v -tx1 "$images/$1.report" | tr -d ' \n'
}

declare -A flash expected=([minicbor]=$claims [cdep]=$claims [dcbor]=$claims [sha256]=$digest [chunks]=$digest)
printf '%-10s %8s %8s %8s %8s\n' program code tables flash stack
for program in empty minicbor cdep dcbor sha256 chunks; do
    report=$(report $program) || fail 1 "$program did not run to its end"
    output=${report:4} stack=$((16#${report:2:2}${report:0:2}))
    [[ $program == empty || $output == "${expected[$program]}" ]] ||
        fail 1 "$program wrote '$output', not '${expected[$program]}'"

    read -r code tables < <(size -A $images/$program | awk '
        $1 == ".text" { code = $2 }
        $1 == ".vectors" || $1 == ".rodata" { tables += $2 }
        END { print code, tables }')
    flash[$program]=$((code + tables))
    printf '%-10s %8d %8d %8d %8d\n' $program "$code" "$tables" "${flash[$program]}" $stack
    if [[ $* == --symbols ]]; then
        nm --demangle --print-size --size-sort --reverse-sort --radix=d $images/$program |
            awk '{ size = $2; $1 = $2 = $3 = ""; printf "    %6d%s\n", size, $0 }'
    fi
done

((flash[dcbor] <= flash[minicbor])) || fail 1 "the dCBOR program is larger than minicbor's"
