"""Sets the CPU time of a call from Python and from R against that of the same command, as the median of some runs.

Usage: python benchmarks/client_cost.py [RUNS], with both packages installed. The tables are simulated.
"""

import os
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Callable

import numpy
import pandas

import maxfactor
from maxfactor import _java


def seconds(work: Callable[[], object]) -> float:
    """Return the CPU time of this process and its children."""
    before = sum(os.times()[:4])
    work()
    return sum(os.times()[:4]) - before


def in_r(call: str, file: str) -> float:
    script = f"library(maxfactor); table <- read.csv('{file}'); cat(sum(system.time({call})[-3]))"
    return float(subprocess.run(["Rscript", "-e", script], check=True, capture_output=True).stdout)


def measure(name: str, table: pandas.DataFrame, runs: int) -> None:
    file = "table.csv"
    table.to_csv(file, index=False)
    if "exposure" in table:
        words, r_call = ["loss", "model.json", file], "loss('model.json', table)"
    else:
        words, r_call = ["fit", file], "maxfactor(table)"
    function = getattr(maxfactor, words[0])
    times = [
        (seconds(lambda: subprocess.run([*_java.command(), *words, "--json"], check=True, capture_output=True)),
         seconds(lambda: function(*words[1:-1], table, quiet=True)),
         in_r(r_call, file)) for _ in range(runs)]
    command, python, r = map(statistics.median, zip(*times))
    print(f"{name}: the command {command:.2f} s, Python {python / command:.2f} times that, R {r / command:.2f}")


def main() -> None:
    runs = int(sys.argv[1]) if len(sys.argv) > 1 else 5
    random = numpy.random.default_rng(1)
    rows = 1_000_000
    large = pandas.DataFrame({
        "category": random.choice(["BB", "B", "CCC"], rows), "exposure": random.lognormal(10, 1, rows).round(2),
        "lgd": random.choice([0.25, 0.45, 0.6], rows)})
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        maxfactor.fit(maxfactor.example("cohorts"), model="gumbel-max").save("model.json")
        measure("fit, 75 rows", maxfactor.example("cohorts"), runs)
        measure("loss, 400 rows", maxfactor.example("portfolio"), runs)
        measure("loss, 1,000,000 rows", large, runs)


if __name__ == "__main__":
    main()
