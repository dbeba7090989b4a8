#!/bin/sh
# usage: embed.sh FILE.ml...
# Prints each module, with its .mli if it has one, as a row for frontend/library.c.
set -eu

source_of() {
  printf 'LIBRARY_SOURCE("%s",\n' "${1##*/}"
  sed -e 's/[\\"?]/\\&/g' -e 's/.*/  "&\\n"/' "$1"
  echo ')'
}

for file; do
  base=${file##*/}
  rest=${base#?}
  initial=$(printf '%s' "${base%"$rest"}" | LC_ALL=C tr '[:lower:]' '[:upper:]')
  printf '{.name = "%s%s", .implementation =\n' "$initial" "${rest%.ml}"
  source_of "$file"
  if [ -f "${file}i" ]; then
    echo ', .interface ='
    source_of "${file}i"
  fi
  echo '},'
done
