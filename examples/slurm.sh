#!/usr/bin/env bash
# Submits one model to Slurm as four jobs, each after the one before: solve in an array, assemble, verify in an array,
# and give the verdict. If a job fails, those that need it are cancelled, and the last still runs and says so.
# FOLDER must be on a file system that all nodes share. Set time and memory with SBATCH_TIMELIMIT and SBATCH_MEM_PER_NODE.
# k = 12 needs a larger heap through NODE_OPTIONS, which sbatch passes on; see docs/long-runs.md.
# Usage: slurm.sh SHARES FOLDER MODEL...    as in: slurm.sh 32 k11 --K 11
set -euo pipefail

# Inside a job, this script is run again with one of these first arguments.
case ${1-} in
  --share)
    exec "${@:3}" --shard "$SLURM_ARRAY_TASK_ID/$2"
    ;;
  --assemble)
    "${@:3}"
    exec touch "$2"
    ;;
  --verdict)
    # The mark is this submission's own, so a certificate that an earlier one left is never taken for the result.
    mark=$2 folder=$3 status=0
    if [ -e "$mark" ]; then
      verify "$folder/cert.json" --threads 1 --no-limits --work "$folder/receipts" >"$mark" 2>&1 || status=$?
    else
      status=3
      echo "not proved: solving or assembling failed" >"$mark"
    fi
    if [ "$status" != 0 ]; then
      echo "See the slurm-*.out files of the jobs $4. Submit again to resume: finished pieces are kept." >>"$mark"
    fi
    cat "$mark"
    mv "$mark" "$folder/verdict.txt"
    exit "$status"
    ;;
esac

if [[ $# -lt 3 || ! $1 =~ ^[1-9][0-9]*$ ]]; then
  echo "usage: slurm.sh SHARES FOLDER MODEL..., as in: slurm.sh 32 k11 --K 11" >&2
  exit 2
fi
shares=$1 folder=$2
[[ $folder == -* ]] && folder=./$folder
shift 2
mkdir -p "$folder"
rm -f "$folder/verdict.txt"
mark=$(mktemp -u "$folder/.assembled.XXXXXXXXXX")

# When this script is itself started by an array job, its own jobs must not inherit that array.
unset "${!SLURM_ARRAY_@}" SBATCH_ARRAY_INX

jobs=()
submit() {
  local id
  id=$(sbatch --parsable "$@")
  job=${id%%;*}
  jobs+=("$job")
}

cancel=--kill-on-invalid-dep=yes
submit --array="1-$shares" "$0" --share "$shares" certify "$@" --threads 1 --work "$folder/pieces"
submit --dependency="afterok:$job" "$cancel" "$0" --assemble "$mark" \
  certify "$@" --threads 1 --no-verify --work "$folder/pieces" --out "$folder/cert.json"
submit --dependency="afterok:$job" "$cancel" --array="1-$shares" "$0" --share "$shares" \
  verify "$folder/cert.json" --threads 1 --no-limits --work "$folder/receipts"
submit --dependency="afterany:$(IFS=: && echo "${jobs[*]}")" "$0" --verdict "$mark" "$folder" "${jobs[*]}"
echo "The verdict will be in slurm-$job.out and in $folder/verdict.txt."
