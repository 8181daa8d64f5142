"""Runs whole processes and measures them. Peak memory needs Linux or macOS."""

import compileall
import os
import subprocess
import sys
import time
from collections.abc import Mapping, Sequence
from pathlib import Path
from statistics import quantiles
from typing import NamedTuple

import gostfmt

GOSTFMT = [sys.executable, "-c", "from gostfmt.cli import main; main()"]

# A child's peak memory counts what its parent had when it started, so a small process stands between.
_LAUNCHER = """
import os, sys, time
start = time.perf_counter()
_, status, usage = os.wait4(os.posix_spawn(sys.argv[2], sys.argv[2:], os.environ), 0)
with open(sys.argv[1], "w") as report:
    print(time.perf_counter() - start, usage.ru_maxrss, file=report)
sys.exit(os.waitstatus_to_exitcode(status))
"""


class Measure(NamedTuple):
    seconds: float
    megabytes: float
    """The peak of the largest process."""


def prepare() -> None:
    """An installed package has its bytecode; a checkout may not."""
    compileall.compile_dir(Path(gostfmt.__file__).parent, quiet=1)


def measure(command: Sequence[str | Path], output: Path) -> Measure:
    """Standard output goes to `output`. Exit status 1, for skipped records, is no failure."""
    report = output.with_suffix(".measure")
    launcher = [sys.executable, "-S", "-c", _LAUNCHER, report] if hasattr(os, "wait4") else []
    with output.open("wb") as file:
        start = time.perf_counter()
        done = subprocess.run([*launcher, *command], stdout=file, stderr=subprocess.PIPE)
        seconds = time.perf_counter() - start
    if done.returncode not in (0, 1) or b"Traceback" in done.stderr:
        sys.exit(done.stderr.decode(errors="replace")[-2000:])
    if not launcher:
        return Measure(seconds, float("nan"))
    seconds, peak = map(float, report.read_text().split())
    return Measure(seconds, peak / (2**20 if sys.platform == "darwin" else 2**10))


def in_turns(commands: Mapping[str, Sequence[str | Path]], rounds: int, folder: Path) -> dict[str, list[Measure]]:
    """Every run of each command. They take turns, so that a slow spell of the machine falls on all."""
    runs: dict[str, list[Measure]] = {name: [] for name in commands}
    for _ in range(rounds):
        for name, command in commands.items():
            runs[name].append(measure(command, folder / f"{name}.out"))
    return runs


def middle(runs: Sequence[Measure]) -> Measure:
    return sorted(runs)[len(runs) // 2]


def side_by_side(commands: Mapping[str, Sequence[str | Path]], rounds: int, folder: Path) -> dict[str, Measure]:
    """The median run of each command."""
    return {name: middle(runs) for name, runs in in_turns(commands, rounds, folder).items()}


def ratio(slower: Sequence[Measure], faster: Sequence[Measure], factor: float = 1) -> str:
    """The median of the rounds' own ratios, and the range of their middle half."""
    ratios = [factor * one.seconds / other.seconds for one, other in zip(slower, faster, strict=True)]
    low, median, high = quantiles(ratios, method="inclusive") if len(ratios) > 1 else ratios * 3
    return f"{median:.2f} ({low:.2f}-{high:.2f})"
