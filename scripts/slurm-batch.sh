#!/usr/bin/env bash
# Runs `trsbound batch` as a Slurm job array, one shard for each task.
#
#   sbatch --array=1-16 --cpus-per-task=4 --mem-per-cpu=2200M --time=2:00:00 \
#     scripts/slurm-batch.sh FOLDER [batch flags] PROBLEMS...
#   cat FOLDER/shard-*.jsonl > results.jsonl
#
# FOLDER and the problems must be on a file system that the nodes share. TRSBOUND names the program if it is
# not on the PATH. Submitting the same line again resumes. To resume only some tasks, give the size of the
# whole array: SHARDS=16 sbatch --array=3,7 ...
#
#SBATCH --job-name=trsbound
#SBATCH --ntasks=1
#SBATCH --output=trsbound-%A-%a.log
set -euo pipefail

refuse() {
  echo "slurm-batch.sh: $1" >&2
  exit 4
}

[[ -n ${SLURM_ARRAY_TASK_ID:-} ]] || refuse "submit this with: sbatch --array=1-N"
(($# >= 2)) || refuse "give a folder for the results, then the flags and problems of trsbound batch"
if [[ -z ${SHARDS:-} ]]; then
  ((${SLURM_ARRAY_TASK_MIN:-0} == 1 && SLURM_ARRAY_TASK_MAX == SLURM_ARRAY_TASK_COUNT)) ||
    refuse "use --array=1-N, or set SHARDS=N to run only some of N shards"
  SHARDS=$SLURM_ARRAY_TASK_COUNT
fi
folder=$1
shift

# The batch divides this many cores among its runs, also where Slurm does not confine the task to them.
export GOMAXPROCS=${SLURM_CPUS_PER_TASK:-1}
exec "${TRSBOUND:-trsbound}" batch --shard "$SLURM_ARRAY_TASK_ID/$SHARDS" \
  --results "$folder/shard-$SLURM_ARRAY_TASK_ID-of-$SHARDS.jsonl" --certs "$folder/certs" "$@"
