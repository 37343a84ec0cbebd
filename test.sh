#!/bin/sh
# Runs the static checks and every test: headless, in the workbench, and of the installed product.
# With --light, the exports are not run in R, Octave and LaTeX, which need large packages.
# Other arguments go to Maven.
set -eu
cd "$(dirname "$0")"

purpose=heavy heavy=true
case ${1:-} in
  --light) purpose=test heavy=false && shift ;;
  --heavy) shift ;;
esac
releng/packages.sh $purpose

set -- releng/build.sh -Pquality -Depifront.product=true -Depifront.heavy=$heavy "$@"
if command -v xvfb-run >/dev/null; then
  exec xvfb-run -a -s "-screen 0 1500x950x24" "$@"
fi
exec "$@"
