#!/bin/sh
# Fuzzes one parser with libFuzzer on stable Rust: fuzz/run.sh TARGET [SECONDS]
# A target is a file in examples/, with starting inputs in seeds/TARGET/ and, if it helps, words in
# TARGET.dict. An input that panics, takes 5 s or needs 1 GB is saved in target/findings/.
set -eu
cd "$(dirname "$0")"
name=${1:?name a target from fuzz/examples}
seconds=${2:-300}
host=$(rustc -vV | sed -n 's/^host: //p')

# Naming the host keeps the coverage flags away from build scripts, which have no fuzzer to link to.
RUSTFLAGS="--cfg fuzzing -Cpasses=sancov-module -Cllvm-args=-sanitizer-coverage-level=4 \
-Cllvm-args=-sanitizer-coverage-inline-8bit-counters -Cllvm-args=-sanitizer-coverage-pc-table \
-Cllvm-args=-sanitizer-coverage-trace-compares" \
    cargo build --example "$name" --target "$host" --target-dir target

mkdir -p "target/corpus/$name" target/findings
set -- -max_total_time="$seconds" -max_len=4096 -timeout=5 -rss_limit_mb=1024 -print_final_stats=1 \
    -artifact_prefix="target/findings/$name-"
if [ -f "$name.dict" ]; then set -- "$@" -dict="$name.dict"; fi
exec "target/$host/debug/examples/$name" "$@" "target/corpus/$name" "seeds/$name"
