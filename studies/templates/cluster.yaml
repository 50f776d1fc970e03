# yaml-language-server: $schema=../../dist/schemas/study.schema.json
# An IDA of a grid of frames, as a Slurm job array. On a login node, in a folder that the nodes can reach:
#   sidesway submit cluster.yaml --dry-run    prints the scripts
#   sidesway submit cluster.yaml              submits what is not yet stored
#   sidesway status results/cluster --watch
# `sidesway run cluster.yaml` gives the same tables on one machine.
title: Collapse of steel moment frames by height and design strength
model: models/frame.yaml
parameters: # every combination is one frame; widen the grid once this one has worked
  storeys: [2, 3]
  R: [4, 8]
# These 44 motions are synthetic. For real work name a file, folder, zip or manifest of recorded ones.
records: ../../ground-motions/synthetic/records.csv
analysis: { type: ida, intensity: sa, period: 1 s }
collapse: { drift: 0.1 }
cluster: # flags of the same names override these
  tasks: 4 # the array's tasks share the jobs
  cpus: 1 # for each task, which runs as many threads
  memory: 1 GB # allow 300 MB, and 100 MB for each core
  time: 1 h # at this limit a task requeues itself and goes on
  # partition: standard
  # account: my-project
  # sbatch: [--qos=long, --mail-type=FAIL]
  # setup: [module load nodejs]
