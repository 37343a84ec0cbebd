#!/bin/sh
# Runs one benchmark against the built product. Without a name, it lists them.
# Usage: ./benchmark.sh NAME [ARGUMENT...]
set -eu
cd "$(dirname "$0")"
tests=plugins/org.epifront.tests/test
source=$tests/org/epifront/benchmark/${1:-}Benchmark.java
if [ ! -f "$source" ]; then
  echo "Usage: ./benchmark.sh NAME [ARGUMENT...], where NAME is one of:" >&2
  basename -s Benchmark.java $tests/org/epifront/benchmark/*Benchmark.java >&2
  exit 2
fi
name=$1
shift

releng/packages.sh benchmark
./epifront --version >&2
product=$(printf '%s' releng/org.epifront.product/target/products/epifront/linux/gtk/*/epifront)
classes=$(mktemp -d)
trap 'rm -rf "$classes"' EXIT
tools=${JAVA_HOME:+$JAVA_HOME/bin/}
"${tools}javac" -encoding UTF-8 -proc:none -nowarn -cp "$product/lib/epifront.jar" \
  -sourcepath $tests -d "$classes" "$source"
"${tools}java" --add-modules=jdk.incubator.vector -XX:+UseSerialGC -XX:MaxRAMPercentage=60 -Xss8m \
  -Djava.awt.headless=true -Dfile.encoding=UTF-8 "-Depifront.root=$PWD" \
  -cp "$classes:plugins/org.epifront.tests/resources:$product/lib/epifront.jar" \
  "org.epifront.benchmark.${name}Benchmark" "$@"
