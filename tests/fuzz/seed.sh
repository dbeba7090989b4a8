#!/bin/sh
# seed.sh CERTES FOLDER: fills FOLDER/TARGET with first inputs for each fuzz target.
set -eu
certes=$1
folder=$2
mkdir -p "$folder/parser" "$folder/assembler" "$folder/decoder" "$folder/verifier"

# A large input is slow to run, and a change to it seldom leaves it well typed.
keep() {
  if [ "$(wc -c <"$1")" -le "$2" ]; then cp "$1" "$3"; fi
}

find tests/programs tests/samples tests/fuzz bench/programs -name '*.ml' -o -name '*.sasm' |
  while read -r source; do
    name=$(printf '%s' "$source" | tr / -)
    case $source in
    *.ml) keep "$source" 4000 "$folder/parser/$name" ;;
    *) cp "$source" "$folder/assembler/$name" ;;
    esac
    # Some are meant to be refused.
    "$certes" compile "$source" -o "$folder/seed.secd" 2>/dev/null || continue
    "$certes" compile "$folder/seed.secd" -o "$folder/seed.sasm"
    keep "$folder/seed.sasm" 12000 "$folder/assembler/$name.sasm"
    keep "$folder/seed.secd" 6000 "$folder/decoder/$name.secd"
    keep "$folder/seed.secd" 6000 "$folder/verifier/$name.secd"
  done
rm -f "$folder/seed.secd" "$folder/seed.sasm"
