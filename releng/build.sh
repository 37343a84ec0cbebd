#!/bin/sh
# Builds the product from clean, with the given Maven flags, and marks it as current for ./epifront.
set -eu
cd "$(dirname "$0")/.."

# Java reads paths in the locale's encoding, and "C" has no accents.
if [ "$(uname)" = Linux ] && [ "$(locale charmap 2>/dev/null)" != UTF-8 ]; then
  export LC_ALL=C.UTF-8
fi

began=$(mktemp)
trap 'rm -f "$began"' EXIT
./mvnw -B --no-transfer-progress clean verify "$@"
touch -r "$began" releng/org.epifront.product/target/built
