"""Whether a fit can be trusted to represent its posterior."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from stockpaper.config.parameters import ConvergenceRule
from stockpaper.models.base import Array, Optimum, Result
from stockpaper.models.snapshot.base import SnapshotModel
from stockpaper.rounding import decimals, figures

LEAST_CURVATURE = 1e-8


@dataclass(frozen=True)
class Convergence:
    """The worst values over the monitored quantities. Only chains have an R-hat and an ESS."""

    rhat: float
    ess_bulk: float
    ess_tail: float
    divergences: int
    mixed: bool
    """R-hat and ESS pass, whatever the divergences."""
    failures: tuple[str, ...]
    """The broken parts of the rule, in words."""

    @property
    def converged(self) -> bool:
        return not self.failures


def monitored(result: Result, years: list[int]) -> dict[str, Array]:
    """(chain, draw) arrays of the leading parameters, and of status in `years`. Constants are left out."""
    posterior = result.posterior
    names = [str(name) for name in posterior["parameter"].values]
    quantities = dict(zip(names, posterior["estimate"].transpose("parameter", ...).values, strict=True))
    if isinstance(result.model, SnapshotModel):
        derived = {name: posterior[name].values for name in result.model.monitored}
        return quantities | {name: draws for name, draws in derived.items() if np.ptp(draws) > 1e-12}
    quantities["msy"] = posterior["msy"].values
    for name in ("depletion", "b_over_bmsy", "f_over_fmsy"):
        quantities |= {f"{name}[{year}]": posterior[name].sel(year=year).values for year in years}
    # A sampler that never moved makes a constant of everything, and must still fail.
    return {
        name: draws for name, draws in quantities.items() if name in names or np.ptp(draws) != 0
    } or quantities


def _mixing(draws: Array) -> tuple[float, float, float]:
    """R-hat, bulk ESS and tail ESS of one quantity, from (chain, draw)."""
    return _remembered_mixing(np.asarray(draws, dtype=float).tobytes(), len(draws))


@lru_cache(maxsize=64)  # chains that stop early are judged once to stop them, and again when stored
def _remembered_mixing(content: bytes, chains: int) -> tuple[float, float, float]:
    from arviz_stats.base import array_stats

    draws = np.frombuffer(content).reshape(chains, -1)
    with np.errstate(all="ignore"):
        return (
            float(np.nan_to_num(array_stats.rhat(draws), nan=np.inf, posinf=np.inf)),
            float(np.nan_to_num(array_stats.ess(draws, method="bulk"))),
            float(np.nan_to_num(array_stats.ess(draws, method="tail", prob=(0.05, 0.95)))),
        )


def judge(draws: Array, divergences: int, rule: ConvergenceRule) -> Convergence:
    """`draws` is (quantity, chain, draw)."""
    rhats, bulks, tails = zip(*map(_mixing, draws), strict=True)
    rhat, bulk, tail = max(rhats), min(bulks), min(tails)
    failures = []
    if not rhat < rule.max_rhat:
        failures.append(
            f"R-hat {decimals(rhat, 3, (rule.max_rhat,))}"
            if np.isfinite(rhat)
            else "chains that did not move"
        )
    for kind, ess, least in (("bulk", bulk, rule.min_ess_bulk), ("tail", tail, rule.min_ess_tail)):
        if ess < least:
            failures.append(f"{kind} ESS {int(ess)}")
    mixed = not failures
    if divergences > rule.max_divergences:
        failures.append(f"{divergences} divergent transition{'s' * (divergences > 1)}")
    return Convergence(rhat, bulk, tail, divergences, mixed, tuple(failures))


def without_chains(*failures: str) -> Convergence:
    return Convergence(np.nan, np.nan, np.nan, 0, True, failures)


def judge_mode(optimum: Optimum, rule: ConvergenceRule) -> Convergence:
    gradient = float(np.abs(optimum.gradient).max())
    return without_chains(
        *[f"a gradient of {figures(gradient, 2)}"] * (not gradient < rule.max_gradient),
        *["a Hessian that is not positive definite"] * (not optimum.least_curvature > LEAST_CURVATURE),
    )


def assess(result: Result, years: list[int], rule: ConvergenceRule) -> Convergence:
    draws = np.array(list(monitored(result, years).values()))
    return judge(draws, int(result.sample_stats["diverging"].sum()), rule)
