"""Every diagnostic as a check, a value, a verdict and what to try next."""

from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import asdict

from stockpaper.analysis import integrated_checks
from stockpaper.analysis.checks import FAIL, NOT_AVAILABLE, PASS, TOO_SHORT, Check, judged, judged_share
from stockpaper.analysis.prior_influence import SENSITIVE
from stockpaper.config.parameters import Parameters
from stockpaper.models.base import Record
from stockpaper.rounding import decimals

MAX_AT_LOWER_BOUND = 0.025  # more, and the bound sets the end of the 95% interval
_DRIFT_TESTS = {"Geweke": "geweke_p", "Heidelberger-Welch": "heidelberger_welch_p"}
_SMALLER_STEPS = "Raise the target acceptance rate or the retries; look for a prior that is too vague."
_LONGER = "Run longer chains; look at the traces for a second mode."
_MORE_ERROR = "Estimate an added index error, or raise the input errors."


def _per_index(
    name: str,
    criterion: str,
    next_step: str,
    records: list[Record],
    key: str,
    missing: str,
    limit: Callable[[Record], float],
    is_upper: bool,
) -> Check:
    known = [record for record in records if record[key] is not None]
    value = "; ".join(
        f"{record['index']} " + (decimals(record[key], 2, (limit(record), 0)) if record in known else missing)
        for record in records
    )
    passed = all(
        record[key] < limit(record) if is_upper else record[key] >= limit(record) for record in known
    )
    return judged(name, criterion, next_step, value, passed if known else missing)


def sampler_checks(run: Record, parameters: Parameters) -> Iterator[Check]:
    rule, chains = parameters.sampler.convergence, run["diagnostics"]["chains"]
    rhat = run["rhat"]
    yield judged(
        "R-hat",
        f"below {rule.max_rhat:g}",
        _LONGER,
        decimals(rhat, 3, (rule.max_rhat,)),
        rhat < rule.max_rhat,
    )
    for kind, least in (("bulk", rule.min_ess_bulk), ("tail", rule.min_ess_tail)):
        ess = run[f"ess_{kind}"]
        yield judged(f"{kind.title()} ESS", f"at least {least:g}", _LONGER, f"{int(ess):,}", ess >= least)
    allowed = f"at most {rule.max_divergences}" if rule.max_divergences else "none"
    divergences = run["divergences"]
    yield judged(
        "Divergences", allowed, _SMALLER_STEPS, f"{divergences:,}", divergences <= rule.max_divergences
    )
    share = 100 * chains["tree_depth_share"]
    yield judged(
        "Tree depth",
        "under 1% at the limit",
        "Raise the tree depth.",
        f"{decimals(share, 1, (1,))}%",
        share < 1,
    )
    energy = chains["e_bfmi"]
    advice = "Tighten the priors on the error SDs."
    yield judged("E-BFMI", "at least 0.3", advice, decimals(energy, 2, (0.3,)), energy >= 0.3)
    for name, key in _DRIFT_TESTS.items():
        yield judged(name, "p at least 0.05", _LONGER, decimals(chains[key], 2, (0.05,)), chains[key] >= 0.05)


def _bound_check(run: Record) -> Check:
    advice = (
        "The stock can hardly yield its catch. Check the catch’s unit and the priors on stock size and "
        "productivity."
    )
    is_production = run["structure"]["kind"] == "production"
    name = "Draws at the lowest depletion" if is_production else "Draws that cannot yield the catch"
    return _rare_draws(name, advice, run["p_at_lower_bound"])


def _rare_draws(name: str, advice: str, share: float) -> Check:
    return judged_share(name, advice, share, MAX_AT_LOWER_BOUND, places=1)


def _fit_checks(diagnostics: Record, has_draws_of_fit: bool) -> Iterator[Check]:
    fitted = [record for record in diagnostics["fit"]["indices"] if record["fitted"]]
    if fitted:
        rmse = diagnostics["fit"]["rmse"]
        advice = "Fit conflicting indices in separate runs."
        yield judged("Joint RMSE", "at most 0.3", advice, decimals(rmse, 2, (0.3,)), rmse <= 0.3)
        yield _per_index(
            "SDNR", "below its limit", _MORE_ERROR, fitted, "sdnr", TOO_SHORT, lambda r: r["sdnr_limit"], True
        )
        advice = "Look for a change in catchability; split the index or leave it out."
        yield _per_index(
            "Runs test", "p at least 0.05", advice, fitted, "runs_p", TOO_SHORT, lambda _: 0.05, False
        )
    if fitted and has_draws_of_fit:
        yield _per_index(
            "Posterior predictive",
            "p at least 0.025",
            _MORE_ERROR,
            fitted,
            "predictive_p",
            TOO_SHORT,
            lambda _: 0.025,
            False,
        )
    if (process := diagnostics["process"]) is not None:
        unusual, years = len(process["unusual_years"]), len(process["year"])
        advice = "Check the catch in those years; try autocorrelated or larger process error."
        criterion = "at most 5% of years clear of zero"
        yield judged(
            "Process deviations", criterion, advice, f"{unusual} of {years}", unusual <= 0.05 * years
        )


def _prior_checks(diagnostics: Record) -> Iterator[Check]:
    worst = max(diagnostics["power_scaling"][name]["prior"] for name in ("b_over_bmsy", "f_over_fmsy"))
    advice = "Justify the priors, and carry alternatives as sensitivities or an ensemble axis."
    value = decimals(worst, 2, (SENSITIVE,))
    yield judged("Prior sensitivity of status", f"below {SENSITIVE}", advice, value, worst < SENSITIVE)


def _peel_checks(diagnostics: Record, parameters: Parameters) -> Iterator[Check]:
    if (retrospective := diagnostics["retrospective"]) is None:
        return
    low, high = limits = parameters.diagnostics.rho_limits
    criterion = f"{decimals(low)} to {decimals(high)}"
    advice = "Look for a recent change in catch reporting or catchability."
    for name, label in (("b_over_bmsy", "B/Bmsy"), ("f_over_fmsy", "F/Fmsy")):
        rho, count = retrospective["rho"][name], retrospective["n"]
        value = (
            NOT_AVAILABLE if rho is None else f"{decimals(rho, 2, limits)} ({count} peel{'s' * (count > 1)})"
        )
        yield judged(
            f"Mohn’s rho, {label}",
            criterion,
            advice,
            value,
            NOT_AVAILABLE if rho is None else low <= rho <= high,
        )
    shares = [retrospective["coverage"][name] for name in ("b_over_bmsy", "f_over_fmsy")]
    value = NOT_AVAILABLE if None in shares else f"{min(shares):.0%}"
    yield judged(
        "Peels within the interval",
        "all",
        advice,
        value,
        NOT_AVAILABLE if None in shares else min(shares) == 1,
    )
    if diagnostics["hindcast"] is None:
        return
    advice = "Treat short-term projections with caution; review the index."
    yield _per_index(
        "Hindcast MASE", "below 1", advice, diagnostics["hindcast"], "mase", NOT_AVAILABLE, lambda _: 1, True
    )


def _checks(run: Record, parameters: Parameters) -> Iterator[Check]:
    diagnostics, details, max_gradient = (
        run["diagnostics"],
        run["details"] or {},
        parameters.sampler.convergence.max_gradient,
    )
    is_ours = run["structure"]["estimation"] != "external"
    if diagnostics["chains"] is not None:
        yield from sampler_checks(run, parameters)
    elif is_ours:
        yield from integrated_checks.mode_checks(run, max_gradient)
    else:
        yield integrated_checks.gradient_check(run["structure"]["gradient"], max_gradient)
        has_hessian = run["structure"]["uncertainty"] != "none"
        advice = "Run Stock Synthesis again without -nohess."
        yield judged("Hessian", "inverted", advice, "yes" if has_hessian else "no", has_hessian)
        yield integrated_checks.bounds_check(details["at_bound"])
    if is_ours:
        yield _bound_check(run)
    if (flat := run.get("p_no_yield_peak")) is not None:
        advice = "The fleets spare the spawners, so Fmsy means little. Review selectivity, or use SPR."
        yield _rare_draws("Draws whose yield has no peak", advice, flat)
    if (crashed := run.get("p_crashed_start")) is not None:
        advice = "The initial F may exceed Fcrash. Review it, and the priors on productivity."
        yield _rare_draws("Draws that start with a crashed stock", advice, crashed)
    yield from _fit_checks(diagnostics, is_ours)
    yield from integrated_checks.length_checks(details.get("lengths", []))
    if diagnostics["power_scaling"] is not None:
        yield from _prior_checks(diagnostics)
    yield from integrated_checks.probe_checks(run)
    yield from _peel_checks(diagnostics, parameters)


def score_run(run: Record, parameters: Parameters) -> list[Record]:
    return [asdict(check) for check in _checks(run, parameters)]


def score_ensemble(members: list[Record]) -> list[Record]:
    """A check passes if it does in every member that it applies to.

    The drift tests fail in one sound run of twenty, so they pass unless more members fail than that explains.
    """
    from scipy import stats

    by_check: dict[str, list[Record]] = {}
    for member in members:
        for row in member["diagnostics"]["scorecard"]:
            by_check.setdefault(row["check"], []).append(row)
    scorecard = []
    for name, rows in by_check.items():
        counts = Counter(row["verdict"] for row in rows)
        tested = counts[PASS] + counts[FAIL]
        allowed = int(stats.binom.ppf(0.95, tested, 0.05)) if name in _DRIFT_TESTS and tested > 1 else 0
        order = (FAIL, PASS) if counts[FAIL] > allowed else (PASS, FAIL)
        typical = next((row for verdict in order for row in rows if row["verdict"] == verdict), rows[0])
        criterion = typical["criterion"] + f", in all but {allowed}" * (allowed > 0)
        scorecard.append(
            typical
            | {
                "criterion": criterion,
                "value": f"{counts[PASS]} of {tested}" if tested else typical["verdict"],
            }
        )
    return scorecard
