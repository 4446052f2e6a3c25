#!/bin/sh
# Shards as a Slurm job array, and a merge that waits for it:  slurm.sh SHARDS COMMAND FILE
# The nodes must share this folder. SBATCH_PARTITION, SBATCH_TIMELIMIT and the like apply.
set -eu
export SHARDS="$1" COMMAND="$2" FILE="$3"

array=$(sbatch --parsable --job-name shard --array "1-$SHARDS" --output "$FILE.shard-%a.log" <<'JOB'
#!/bin/sh
exec eigenroot "$COMMAND" "$FILE" --checkpoint "$FILE.images" --shard "$SLURM_ARRAY_TASK_ID/$SHARDS" \
    --threads "${SLURM_CPUS_PER_TASK:-1}"
JOB
)

# With afterany, the merge also runs if a shard is cancelled, and computes what is missing.
sbatch --job-name merge --dependency "afterany:${array%%;*}" --output "$FILE.merge.log" <<'JOB'
#!/bin/sh
exec eigenroot "$COMMAND" "$FILE" --checkpoint "$FILE.images" -o "$FILE.result" --threads "${SLURM_CPUS_PER_TASK:-1}"
JOB
