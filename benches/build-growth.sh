#!/usr/bin/env bash
# Shows how a release build grows with the width of a type, with and without the attributes that merge keys.
set -euo pipefail

usage() {
    cat <<'END'
Usage: benches/build-growth.sh [--runtime DIR] [--check]

Builds programs that write and read one type of many Option<String> fields. The type is a plain struct, flattens
such a struct, has it as the variant of an enum with a discriminator, or has one key that is a named constant. Or it
is an array: a plain one, one of groups of ten fields, or one whose fields all have `omit` and a tag.
Prints a Markdown table of the CPU seconds that each program's release build takes.

  --runtime DIR   Measure the dcbor-runtime in DIR, such as another commit's [default: this checkout's]
  --check         Time nothing. Count the lines of LLVM IR that reach the optimiser, which are the same on every
                  machine, and fail if they grow faster than the type
END
}

check=false
root=$(cd "$(dirname "$0")/.." && pwd)
runtime=$root/dcbor-runtime
while (($#)); do
    case $1 in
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
cd "$work"
mkdir src
printf '[workspace]\n[package]\nname = "program"\nedition = "2024"\n[dependencies]\n%s\n' \
    "dcbor-runtime.path = '$runtime'" >Cargo.toml
cp "$root/Cargo.lock" .
export CARGO_TARGET_DIR=$work/target RUSTC_WRAPPER=
echo 'fn main() {}' >src/main.rs
cargo build --quiet --release

# Writes the program for the shape $1 with $2 fields.
generate() {
    local derive='#[derive(dcbor_runtime::Dcbor)]' fields
    fields=$(printf 'f%03d: Option<String>, ' $(seq "$2"))
    {
        case $1 in
            plain) echo "$derive struct X { id: u8, $fields }" ;;
            constant) echo "const ID: &str = \"id\"; $derive struct X { #[dcbor(key = ID)] id: u8, $fields }" ;;
            flatten) echo "$derive struct Wide { $fields } $derive struct X { id: u8, #[dcbor(flatten)] w: Wide }" ;;
            array) echo "$derive #[dcbor(array)] struct X { id: u8, $fields }" ;;
            groups)
                echo "$derive #[dcbor(array)] struct Ten { $(printf 'f%d: Option<String>, ' $(seq 10)) }"
                echo "$derive struct X(u8, $(printf '#[dcbor(flatten)] Ten, %.0s' $(seq $(($2 / 10)))));" ;;
            omit)
                echo "$derive #[dcbor(array)] struct X { id: u8,"
                for tag in $(seq 301 $((300 + $2))); do echo "#[dcbor(omit, tag = $tag)] f$tag: Option<String>,"; done
                echo "}" ;;
            discriminator)
                echo "$derive struct Wide { $fields }"
                echo "$derive #[dcbor(discriminator = \"id\")] enum X { A(Wide), B }" ;;
        esac
        echo 'fn main() {'
        echo '    let value: X = dcbor_runtime::from_slice(std::hint::black_box(b"")).unwrap();'
        echo '    std::hint::black_box(dcbor_runtime::to_vec(&value).unwrap());'
        echo '}'
    } >src/main.rs
}

seconds() {
    local TIMEFORMAT='%U %S'
    generate "$@"
    { time cargo build --quiet --release 2>&3; } 3>&2 2>&1 | awk '{ printf "%.1f s", $1 + $2 }'
}

# Prints the program's lines of IR, and those of its longest function. Forced inlining has been done, since that is
# what multiplies code, and the pass before it lets the inliner see which arguments are constants.
lines() {
    generate "$@"
    cargo rustc --quiet --release -- --emit "llvm-ir=$work/program.ll" -C codegen-units=1 \
        -C no-prepopulate-passes -C 'passes=function(sroa) always-inline'
    awk '/^define/ { start = NR } /^}/ { all += NR - start; if (NR - start > most) most = NR - start }
        END { print all, most }' program.ll
}

# Fails unless $2 is at most $3 percent of $4.
require() {
    echo "$1: $2 lines, which is $((100 * $2 / $4))% of $4 (at most $3%)"
    ((100 * $2 <= $3 * $4))
}

shapes=(flatten discriminator constant)
if $check; then
    for width in 20 60; do
        read -r plain longest < <(lines plain $width)
        for shape in "${shapes[@]}"; do
            read -r all _ < <(lines "$shape" $width)
            require "$shape beside a plain struct, $width fields" "$all" 150 "$plain"
        done
    done
    read -r all most < <(lines plain 120)
    require "120 fields beside 60" "$all" 210 "$plain"
    # The optimiser's time grows faster than a function's length.
    require "the longest function, 120 fields beside 60" "$most" 125 "$longest"
    read -r plain longest < <(lines array 60)
    read -r _ most < <(lines array 120)
    require "the longest function of an array, 120 fields beside 60" "$most" 125 "$longest"
    read -r all _ < <(lines groups 60)
    require "groups beside a plain array, 60 fields" "$all" 150 "$plain"
else
    echo '| fields | plain | `flatten` | `discriminator` | a constant key | array | groups | `omit` |'
    echo '|--:|--:|--:|--:|--:|--:|--:|--:|'
    for width in 20 30 60 120; do
        printf '| %d |' $width
        for shape in plain "${shapes[@]}" array groups omit; do printf ' %s |' "$(seconds "$shape" $width)"; done
        echo
    done
fi
