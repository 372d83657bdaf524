"""The production model's sampler: against JAGS, over many seeds, and on peels and sensitivities."""

import math
import re
import shutil
from statistics import mean, median

import numpy as np

from benchmarks import jags, stocks
from benchmarks.measure import at_least, at_most, shown
from stockpaper.errors import StockpaperError
from stockpaper.fitting.engines import ENGINES
from stockpaper.fitting.runs import Run
from stockpaper.models.production.model import ProductionModel
from validation.report import Check
from validation.runs import example

SEEDS, MANY_SEEDS = range(1, 4), range(1, 21)


def _timings(run: Run, seeds: range) -> list[stocks.Timing]:
    """After an untimed fit, which imports the libraries and translates or compiles the program."""
    stocks.fit(stocks.with_seed(run, 0))
    return [stocks.fit(stocks.with_seed(run, seed)) for seed in seeds]


def _summary(name: str, timings: list[stocks.Timing]) -> tuple[float, float, Check]:
    seconds, rate = median(x.cpu_seconds for x in timings), median(x.ess / x.cpu_seconds for x in timings)
    detail = f"ESS {median(x.ess for x in timings):.0f} in {seconds:.2f} CPU s"
    return seconds, rate, shown(f"{name}, ESS per CPU s", rate, detail)


def _has_cmdstan() -> bool:
    try:
        return bool(ENGINES["cmdstan"].version())
    except StockpaperError:
        return False


def against_jags() -> list[Check] | str:
    if shutil.which("jags") is None:
        return "JAGS is not on PATH."
    checks = []
    for stock in stocks.at_hand():
        content = stocks.parameters(stock)
        run = stocks.runs(content)[0]
        assert isinstance(run.model, ProductionModel)
        ours, theirs = _timings(run, SEEDS), [jags.fit(run.model, seed) for seed in SEEDS]
        seconds, rate, row = _summary(f"{stock}, stanli", ours)
        their_seconds, their_rate, their_row = _summary(f"{stock}, JAGS", theirs)
        checks += [row, their_row]
        brief = _timings(stocks.runs(content | {"sampler": {"stop_early": "all"}})[0], SEEDS)
        checks.append(_summary(f"{stock}, stopping early", brief)[2])
        if _has_cmdstan():
            compiled = stocks.runs(content | {"sampler": {"engine": "cmdstan"}})[0]
            checks.append(_summary(f"{stock}, CmdStan", _timings(compiled, SEEDS))[2])
        medians = [np.mean([x.medians for x in timings], axis=0) for timings in (ours, theirs)]
        checks += [
            shown(f"{stock}, widest gap in medians, %", 100 * np.abs(medians[0] / medians[1] - 1).max()),
            at_least(f"{stock}, times JAGS's ESS per s", rate / their_rate, 150),
            at_least(f"{stock}, JAGS's time over ours", their_seconds / seconds, 15),
        ]
    return checks


def first_attempts() -> list[Check]:
    checks = []
    for stock in stocks.at_hand():
        timings = _timings(stocks.runs(stocks.parameters(stock))[0], MANY_SEEDS)
        share = np.mean([x.attempts == 1 and x.converged for x in timings])
        checks.append(at_least(f"{stock}, converged with no retry, %", 100 * share, 95))
    return checks


def _variants(stock: str) -> tuple[Run, dict[str, list[Run]]]:
    """The base run, its five peels, and sensitivities that change one prior."""
    if stock == "blue shark":
        base, *others = stocks.runs(example("np-blue-shark"))
        others = [run for run in others if run.peel or re.fullmatch(r"(Low|High) \w+", run.name)]
    else:
        content = stocks.parameters(stock)
        model = stocks.runs(content)[0].model
        assert isinstance(model, ProductionModel)
        changes = {
            f"{p.name} × {factor}": {
                f"model.priors.{p.name}": {
                    "dist": "lognormal",
                    "log_mean": p.prior.a + math.log(factor),
                    "log_sd": p.prior.b,
                }
            }
            for p in model.core[:2]
            for factor in (0.7, 1.4)
        }
        base, *others = stocks.runs(content | {"sensitivities": [{"runs": changes}]})
    return base, {role: [run for run in others if run.role == role] for role in ("peel", "sensitivity")}


def variants() -> list[Check]:
    checks = []
    for stock in stocks.at_hand():
        base, groups = _variants(stock)
        stocks.fit(base)
        for role, runs in groups.items():
            ratios, retried, failed = [], 0, 0
            for seed in range(1, 11):  # a variant's length varies widely with its seed
                cold = stocks.fit(stocks.with_seed(base, seed))  # again each time, since speed drifts
                own = [stocks.fit(stocks.with_seed(run, seed), cold.legacy) for run in runs]
                ratios += [x.cpu_seconds / cold.cpu_seconds for x in own]
                retried += sum(x.attempts > 1 for x in own)
                failed += sum(not x.converged for x in own)
            detail = f"{retried} of {len(ratios)} retried, {failed} unconverged"
            checks += [
                at_most(f"{stock}, a {role} over a cold fit", median(ratios), 0.5),
                shown(f"{stock}, their mean", mean(ratios), detail),
            ]
    return checks
