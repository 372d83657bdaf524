"""Whole commands, each in a fresh process."""

import json
import shutil
import tempfile
from pathlib import Path
from statistics import median

from benchmarks.measure import Cost, at_least, at_most, python, shown
from validation.report import Check
from validation.runs import ROOT


def _render(params: Path, out: Path) -> Cost:
    return python(
        "-m", "stockpaper", "render", params, "--out", out, "--workers", "2", "--typesetter", "pandoc"
    )


def check() -> list[Check]:
    commands = ("-m", "stockpaper", "check", "params/np-blue-shark.yml"), ("-c", "import pandas")
    rounds = [[python(*command).cpu_seconds for command in commands] for _ in range(6)]
    ours, pandas = map(median, zip(*rounds[1:], strict=True))  # the first may write bytecode
    return [at_most("check over importing pandas", ours / pandas, 2.5, f"{ours:.2f} and {pandas:.2f} CPU s")]


def prose_edit() -> list[Check]:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(shutil.copytree(ROOT / "params", Path(name) / "params"))
        params, out, added = folder / "np-blue-shark.yml", Path(name) / "out", "One sentence more."
        cold = _render(params, out).cpu_seconds
        times = []
        for _ in range(5):
            with (folder / "np-blue-shark/text/discussion.md").open("a", encoding="utf-8") as text:
                text.write(f"\n{added}\n")
            times.append(_render(params, out).cpu_seconds)
        again = median(times)
        if added not in (out / "paper.html").read_text(encoding="utf-8"):
            raise RuntimeError("The edit did not reach the paper.")
    return [at_most("a second render over the first", again / cold, 0.1, f"{again:.1f} and {cold:.1f} CPU s")]


def mako_paper() -> list[Check]:
    """Needs two idle cores."""
    with tempfile.TemporaryDirectory() as name:
        cost = _render(ROOT / "params/np-mako.yml", Path(name))
        runs = json.loads((Path(name) / "results.json").read_text(encoding="utf-8"))["runs"]
    times = f"{cost.cpu_seconds:.0f} CPU s in {cost.wall_seconds:.0f} s"
    return [
        at_least("CPU time over wall time", cost.cpu_seconds / cost.wall_seconds, 1.8, times),
        at_most("peak memory of all processes, GB", cost.peak_gb, 2),
        shown("fitting, CPU s", sum(run["cpu_seconds"] for run in runs), f"{len(runs)} runs"),
        shown("runs that were retried", sum(run["attempts"] > 1 for run in runs)),
        shown("runs that did not converge", sum(not run["converged"] for run in runs)),
    ]
