"""The scorecard of a run of one period."""

from collections.abc import Iterator
from dataclasses import asdict

import numpy as np

from stockpaper.analysis.checks import TOO_SHORT, Check, judged, judged_share
from stockpaper.analysis.prior_influence import SENSITIVE
from stockpaper.analysis.scorecard import sampler_checks
from stockpaper.config.parameters import Parameters
from stockpaper.models.base import Record
from stockpaper.rounding import decimals

LEAST_WITH_LENGTHS = 0.8
MOST_SHARE_ERROR = 0.01
_TREND_YEARS = 10
_MOST_EXTRAPOLATED = 0.2


def _p_values(name: str, advice: str, p_values: dict[str, float | None], level: float = 0.025) -> Check:
    known = [p for p in p_values.values() if p is not None]
    value = "; ".join(
        f"{label} {TOO_SHORT if p is None else decimals(p, 2, (level, 0))}" for label, p in p_values.items()
    )
    return judged(name, f"p at least {level}", advice, value, min(known) >= level if known else TOO_SHORT)


def trend_p(history: Record, last_year: int) -> float | None:
    """Of the slope of mean length over the ten years up to `last_year`. An equilibrium has none."""
    from scipy import stats

    years, means = np.array(history["year"]), np.array(history["mean_length"])
    recent = (years <= last_year) & (years > last_year - _TREND_YEARS)
    if recent.sum() < 5:
        return None
    return float(stats.linregress(years[recent], means[recent]).pvalue) if np.ptp(means[recent]) else 1.0


def _length_checks(run: Record) -> Iterator[Check]:
    details, last_year = run["details"], run["structure"]["length_years"][1]
    yield _p_values(
        "Fit to the lengths",
        "Review growth, and look for a strong year class or a fleet that misses large animals.",
        {fleet["fleet"]: fleet["predictive_p"] for fleet in details["lengths"]},
    )
    yield _p_values(
        "Trend in mean length",
        "The stock is not at equilibrium, so the estimate of F lags. Fit a model with a trajectory.",
        {fleet["fleet"]: trend_p(fleet["history"], last_year) for fleet in details["lengths"]},
        0.05,
    )
    if (share := details["share_with_lengths"]) is not None:
        advice = "Add the lengths of the other fleets, which may take other sizes."
        yield judged_share("Deaths by fleets with lengths", advice, share, LEAST_WITH_LENGTHS, is_upper=False)
    if len(details["lengths"]) > 1:
        advice = "The fleets take very different sizes at a high F. Fit one catch-scaled composition."
        yield judged_share(
            "Error in the fleets’ shares of F", advice, details["share_error"], MOST_SHARE_ERROR
        )


def _capture_checks(spatial: Record) -> Iterator[Check]:
    gears = spatial["gears"]
    advice = "Add covariates or basis functions, or split a gear."
    yield _p_values("Fit to the captures", advice, {gear["gear"]: gear["predictive_p"] for gear in gears})
    yield _p_values(
        "Records with no capture", advice, {gear["gear"]: gear["rootogram"]["zeros_p"] for gear in gears}
    )
    for name, key, advice in (
        ("Deaths in unobserved cells", "share_in_unobserved_cells", "Pool more years, or use larger cells."),
        ("Deaths by unobserved flags", "share_of_unobserved_flags", "Pool more years, or group the flags."),
    ):
        yield judged_share(name, advice, spatial[key], _MOST_EXTRAPOLATED)


def score_snapshot(run: Record, parameters: Parameters) -> list[Record]:
    checks = [*sampler_checks(run, parameters), *_length_checks(run)]
    if "spatial" in run["details"]:
        checks += _capture_checks(run["details"]["spatial"])
    if "p_no_yield_peak" in run:
        advice = "The fleets spare the spawners, so Fmsy means little. Use SPR."
        checks.append(judged_share("Draws whose yield has no peak", advice, run["p_no_yield_peak"], 0.025))
    worst = max(run["diagnostics"]["power_scaling"][name]["prior"] for name in ("f", "spr"))
    advice = "Justify the priors on M and selectivity, and carry alternatives as sensitivities."
    value = decimals(worst, 2, (SENSITIVE,))
    checks.append(
        judged("Prior sensitivity of F and SPR", f"below {SENSITIVE}", advice, value, worst < SENSITIVE)
    )
    return [asdict(check) for check in checks]
