"""python3 test/bench/opensees-ida.py: the reference frame's whole IDA against a stepped one in OpenSees, on one core.

Needs ../shared/reference and $OPENSEES. Sidesway is timed as a whole process. OpenSees is timed on its time loops alone,
with the same time steps and the fastest of four settings; it climbs by 0.1 g and bisects to the same tolerance.
"""
import csv, math, statistics, subprocess, sys, tempfile, time
from pathlib import Path

import yaml

REFERENCE = Path("../shared/reference").resolve()
sys.dont_write_bytecode = True
sys.path.insert(0, str(REFERENCE))
import peer

STEP = 0.1
folder = REFERENCE / "imk-4"
study, model = (yaml.safe_load((folder / name).read_text()) for name in ("ida.yaml", "model.yaml"))
records = peer.read_records(str(folder / study["records"]))

with tempfile.TemporaryDirectory() as out:
    start = time.perf_counter()
    subprocess.run(["node", "dist/bin/sidesway.js", "run", folder / "ida.yaml", "--out", out, "--threads", "1"], check=True)
    own_seconds = time.perf_counter() - start
    own_runs, capacities = (list(csv.DictReader(open(f"{out}/{name}.csv"))) for name in ("runs", "capacities"))
survived = {run["record"]: run for run in own_runs if run["status"] == "completed"}
peer_runs = []


def shake(name, intensity, settings):
    (dt, values), own = records[name], survived[name]
    scale = intensity * float(own["scale"]) / float(own["im"])
    parts = round(int(own["steps"]) / (len(values) - 1))
    return peer.time_history(model, [records[name]], scale, dt / parts, **settings)


def capacity(name, settings):
    def stands(intensity):
        peer_runs.append(shake(name, intensity, settings))
        return peer_runs[-1]["status"] == "completed"

    high = STEP
    while stands(high):
        high += STEP
    low = high - STEP
    while high - low > study["analysis"]["tolerance"] * high:
        middle = (low + high) / 2
        low, high = (middle, high) if stands(middle) else (low, middle)
    return high


choices = [dict(system=system, algorithm=algorithm, tolerance=1e-5)
           for system in ("ProfileSPD", "BandSPD") for algorithm in ("KrylovNewton", "ModifiedNewton")]
fastest = min(choices, key=lambda settings: shake(next(iter(records)), 0.5, settings)["seconds"])
theirs = [capacity(name, fastest) for name in records]
peer_seconds = sum(run["seconds"] for run in peer_runs)
median = lambda values: math.exp(statistics.mean(map(math.log, values)))
ours = [float(row["collapse_im"]) for row in capacities]
print(f"Sidesway: {len(own_runs) / len(records):.1f} runs a record, {own_seconds:.1f} s, median {median(ours):.3f} g")
print(f"OpenSees: {len(peer_runs) / len(records):.1f} runs a record, {peer_seconds:.0f} s, median {median(theirs):.3f} g,",
      f"{sum(run['status'] == 'nonconverged' for run in peer_runs)} nonconverged runs taken as collapse, {fastest}")
print(f"Ratio: {peer_seconds / own_seconds:.0f}")
