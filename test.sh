#!/bin/sh
# Runs the static checks and every test: headless, in the workbench, and of the installed product.
# With --heavy, the exports are also run in R, Octave and LaTeX. Other arguments go to Maven.
set -eu
cd "$(dirname "$0")"

purpose=test
if [ "${1:-}" = --heavy ]; then
  purpose=heavy
  shift
  set -- -Depifront.heavy=true "$@"
fi
releng/packages.sh $purpose

set -- releng/build.sh -Pquality -Depifront.product=true "$@"
if command -v xvfb-run >/dev/null; then
  exec xvfb-run -a -s "-screen 0 1500x950x24" "$@"
fi
exec "$@"
