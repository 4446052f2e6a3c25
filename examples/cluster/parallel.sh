#!/bin/sh
# Shards as jobs of GNU parallel:  parallel.sh SHARDS COMMAND FILE
# For machines that share this folder, set PARALLEL='--sshloginfile HOSTS --workdir .'
set -eu
shards=$1 command=$2 file=$3

# A shard that fails only leaves more for the merge.
seq "$shards" | parallel --quote --jobs "$shards" \
    eigenroot "$command" "$file" --checkpoint "$file.images" --shard "{}/$shards" --threads 1 || true
eigenroot "$command" "$file" --checkpoint "$file.images" -o "$file.result"
