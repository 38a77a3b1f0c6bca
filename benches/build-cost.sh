#!/usr/bin/env bash
# Compares what dcbor-derive, serde_derive and minicbor-derive cost to build. Prints Markdown.
set -euo pipefail

usage() {
    cat <<'END'
Usage: benches/build-cost.sh [--runs N] [--types N] [--only ours] [--runtime DIR] [--check]

For each library, generates a program with one derived type and a program with many, and reports the
time of a clean build, the time to rebuild the program alone, the size of the stripped release binary,
and the versions of syn compiled. Downloads are not timed. Set CARGO_BUILD_JOBS to fix the parallelism.

  --runs N        Take the median of N builds [default: 3]
  --types N       The number of types in the large program [default: 200]
  --only ours     Leave out the other libraries
  --runtime DIR   Measure the dcbor-runtime in DIR, such as another commit's [default: this checkout's]
  --check         Build and run each program once, unoptimised, and time nothing
END
}

runs=3 types=200 check=false
runtime=$(cd "$(dirname "$0")/../dcbor-runtime" && pwd)
libraries=(dcbor-derive serde+ciborium serde+cbor4ii minicbor-derive)
while (($#)); do
    case $1 in
        --runs | --types)
            [[ ${2-} =~ ^[1-9][0-9]*$ ]] || { echo "error: $1 needs a positive integer" >&2; exit 2; }
            if [[ $1 == --runs ]]; then runs=$2; else types=$2; fi
            shift ;;
        --only)
            [[ ${2-} == ours ]] || { echo "error: --only takes \`ours\`" >&2; exit 2; }
            libraries=(dcbor-derive)
            shift ;;
        --runtime)
            [[ -n ${2-} && -f $2/Cargo.toml ]] || { echo "error: $1 needs a crate's folder" >&2; exit 2; }
            runtime=$(cd "$2" && pwd)
            shift ;;
        --check) check=true ;;
        -h | --help) usage; exit ;;
        *) usage >&2; exit 2 ;;
    esac
    shift
done

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
export CARGO_TARGET_DIR=$work/target
# A compiler cache would turn a clean build into a copy.
export RUSTC_WRAPPER=

# Sets what differs between the libraries: dependencies, attributes, and the two calls.
describe() {
    local serde='serde = { version = "1", features = ["derive"] }'
    attributes='#[derive(Default, serde::Serialize, serde::Deserialize)]' numbered=false
    case $1 in
        dcbor-derive)
            dependencies="dcbor-runtime = { path = '$runtime' }"
            attributes='#[derive(Default, dcbor_runtime::Dcbor)]'
            encode='dcbor_runtime::to_vec(&value).unwrap()' decode='dcbor_runtime::from_slice(input)' ;;
        serde+ciborium)
            dependencies=$serde$'\nciborium = "0.2"'
            encode='{ let mut out = Vec::new(); ciborium::into_writer(&value, &mut out).unwrap(); out }'
            decode='ciborium::from_reader(input)' ;;
        serde+cbor4ii)
            dependencies=$serde$'\ncbor4ii = { version = "1.2", features = ["serde1"] }'
            encode='cbor4ii::serde::to_vec(Vec::new(), &value).unwrap()'
            decode='cbor4ii::serde::from_slice(input)' ;;
        minicbor-derive)
            dependencies='minicbor = { version = "2.3", features = ["derive", "std"] }'
            attributes='#[derive(Default, minicbor::Encode, minicbor::Decode)] #[cbor(map)]' numbered=true
            encode='minicbor::to_vec(&value).unwrap()' decode='minicbor::decode(input)' ;;
    esac
}

# Prints struct number $1. Keys and field types vary, so that the optimiser cannot merge two structs' code.
record() {
    local kinds=(u64 String bool 'Option<u32>' 'Vec<String>' i32 f64) names=(id name state owner items score)
    local field index
    echo "$attributes"
    echo "struct Record$1 {"
    for field in "${!names[@]}"; do
        index=
        if $numbered; then index="#[n($(($1 + field)))] "; fi
        echo "    $index${names[field]}_$1: ${kinds[($1 + field) % ${#kinds[@]}]},"
    done
    echo "}"
    cat <<END
#[inline(never)]
fn round_trip_$1() -> usize {
    let value = black_box(Record$1::default());
    let bytes: Vec<u8> = $encode;
    let input = black_box(&bytes[..]);
    let _: Record$1 = black_box($decode.unwrap());
    bytes.len()
}
END
}

# Writes a package for library $1 with $2 types, and enters it.
generate() {
    local number
    describe "$1"
    mkdir -p "$work/$1-$2/src"
    cd "$work/$1-$2"
    printf '[workspace]\n[package]\nname = "program"\nedition = "2024"\n[dependencies]\n%s\n' \
        "$dependencies" >Cargo.toml
    {
        echo 'use std::hint::black_box;'
        for ((number = 0; number < $2; number++)); do record $number; done
        echo 'fn main() {'
        echo '    let mut total = 0;'
        for ((number = 0; number < $2; number++)); do echo "    total += round_trip_$number();"; done
        echo '    println!("{total} bytes");'
        echo '}'
    } >src/main.rs
    cargo fetch --quiet
}

# Prints the median seconds that `cargo build` takes after the command $1. Further arguments go to cargo.
seconds() {
    local prepare=$1 run TIMEFORMAT=%1R
    shift
    for ((run = 0; run < runs; run++)); do
        $prepare
        { time cargo build --quiet --offline "$@" 2>&3; } 3>&2 2>&1 || exit
    done | LC_ALL=C sort -n | sed -n "$((runs / 2 + 1))p"
}

clean() { rm -rf "$CARGO_TARGET_DIR"; }
clean_program() { cargo clean --quiet --offline --package program; }
clean_release_program() { cargo clean --quiet --offline --package program --release; }
crates() { cargo tree --offline --edges normal,build --prefix none | cut -d ' ' -f 1,2 | sort -u; }
syn_versions() { crates | sed -n 's/^syn v//p' | paste -s -d ' ' -; }

measure() {
    local debug debug_again release release_again size
    debug=$(seconds clean)
    debug_again=$(seconds clean_program)
    release=$(seconds clean --release)
    release_again=$(seconds clean_release_program --release)
    "$CARGO_TARGET_DIR/release/program" >/dev/null
    strip -o "$work/stripped" "$CARGO_TARGET_DIR/release/program"
    size=$(($(wc -c <"$work/stripped") / 1024))
    echo "| $1 | $2 | $debug s | $release s | $debug_again s | $release_again s | $size KiB" \
        "| $(($(crates | wc -l) - 1)) | $(syn_versions) |"
}

if ! $check; then
    echo "$(rustc --version); the median of $runs builds."
    echo
    echo '| library | types | clean debug | clean release | program alone, debug | program alone, release' \
        '| stripped binary | crates | versions of syn |'
    echo '|---|--:|--:|--:|--:|--:|--:|--:|---|'
fi
for count in 1 "$types"; do
    for library in "${libraries[@]}"; do
        generate "$library" "$count"
        if $check; then
            output=$(cargo run --quiet --offline)
            echo "$library, $count derived: wrote and read $output; syn $(syn_versions)"
        else
            measure "$library" "$count"
        fi
    done
done
