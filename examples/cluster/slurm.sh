#!/bin/sh
# Shards as a Slurm job array, and a merge that waits for it:  slurm.sh SHARDS COMMAND FILE [CORES]
# Each job asks for CORES cores, one by default, and runs as many threads.
# The nodes must share this folder. SBATCH_PARTITION, SBATCH_TIMELIMIT and the like apply.
set -eu
export SHARDS="$1" COMMAND="$2" FILE="$3" CORES="${4:-1}"

array=$(sbatch --parsable --job-name shard --array "1-$SHARDS" --ntasks 1 --cpus-per-task "$CORES" \
    --output "$FILE.shard-%a.log" <<'JOB'
#!/bin/sh
exec eigenroot "$COMMAND" "$FILE" --checkpoint "$FILE.images" --shard "$SLURM_ARRAY_TASK_ID/$SHARDS" --threads "$CORES"
JOB
)

# With afterany, the merge also runs if a shard is cancelled, and computes what is missing.
sbatch --job-name merge --dependency "afterany:${array%%;*}" --ntasks 1 --cpus-per-task "$CORES" \
    --output "$FILE.merge.log" <<'JOB'
#!/bin/sh
exec eigenroot "$COMMAND" "$FILE" --checkpoint "$FILE.images" -o "$FILE.result" --threads "$CORES"
JOB
