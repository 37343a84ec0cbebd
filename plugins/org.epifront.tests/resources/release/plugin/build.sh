#!/bin/sh
# Builds this plug-in with nothing but a JDK and an installed Epifront.
# Usage: build.sh EPIFRONT_FOLDER OUTPUT.jar
set -eu
[ $# = 2 ] || { echo "Usage: $0 EPIFRONT_FOLDER OUTPUT.jar" >&2; exit 2; }
here=$(dirname "$0")
classes=$(mktemp -d)
trap 'rm -rf "$classes"' EXIT

# Java reads paths in the locale's encoding, and "C" has no accents.
if [ "$(uname)" = Linux ] && [ "$(locale charmap 2>/dev/null)" != UTF-8 ]; then
  export LC_ALL=C.UTF-8
fi
tools=${JAVA_HOME:+$JAVA_HOME/bin/}
"${tools}javac" --release 17 -encoding UTF-8 -proc:none -cp "$1/lib/epifront.jar" -d "$classes" \
  "$here"/src/org/example/herd/*.java
mkdir -p "$(dirname "$2")"
"${tools}jar" --create --file "$2" --manifest "$here/META-INF/MANIFEST.MF" \
  -C "$classes" . -C "$here" plugin.xml
