"""The length-and-age model against simulated truth, and beside the age-structured model on real lengths."""

import pandas as pd

from validation.report import Check
from validation.runs import OUT, example, fit

_MAX_ERROR = 0.1
_TRUE_SELECTIVITY = {
    "Longline": {"pattern": "exponential-logistic", "peak": 150, "ascent_rate": 0.08, "descent": 0.1},
    "Purse seine": {"pattern": "logistic", "length_50": 70, "width_95": 20},
}


def length_and_age(quick: bool) -> list[Check]:
    """Stocks of random size, mortality, productivity and recruitment, under the example's catch."""
    stock, replicates = example("simulated-shark"), 10 if quick else 50
    truth = {
        "model.priors.R0": {"dist": "uniform", "lower": 1.2e6, "upper": 2.2e6},
        "model.selectivity": _TRUE_SELECTIVITY,
        "model.sexes": 1,
        "life_history.fecundity.litter_size": 3.5,
        "life_history.natural_mortality.log_sd": 0,
    }
    # The longline's lengths have the years and sample sizes of the purse seine's.
    table = pd.read_csv(stock["data"]["lengths"])
    OUT.mkdir(parents=True, exist_ok=True)
    pd.concat([table, table.assign(fleet="Longline")]).to_csv(OUT / "simulated-lengths.csv", index=False)
    model = stock["model"] | {"kind": "length-and-age", "lengths": {"weights": 1}}
    model["selectivity"] |= {"Longline": {"pattern": "exponential-logistic"}}
    parameters = {
        **{key: stock[key] for key in ("stock", "life_history")},
        "data": {key: stock["data"][key] for key in ("catch", "indices")}
        | {"lengths": "simulated-lengths.csv"},
        "model": model,
        "simulation_tests": {"truth": {"replicates": replicates, "operating_model": truth}},
        "sampler": {"draws": 125},
        "projections": {"years": 0},
        "diagnostics": {"jitters": 0},
    }
    (run,) = fit("length-and-age", parameters)["simulation_tests"][0]["runs"]
    checks = [
        Check(
            "fits that converged",
            str(run["used"]),
            str(replicates),
            "90% or more",
            run["used"] >= 0.9 * replicates,
        )
    ]
    for name in ("spawning_depletion", "b_over_bmsy", "f_over_fmsy"):
        error, coverage, p = (
            run[name]["ratio"]["median"] - 1,
            run[name]["coverage"]["90"],
            run[name]["coverage_p"],
        )
        spread = f"median size of error {run[name]['absolute_error']:.1%}"
        checks.append(
            Check(
                f"{name}, median relative error",
                f"{error:+.1%}",
                f"±{_MAX_ERROR:.0%}",
                spread,
                abs(error) < _MAX_ERROR,
            )
        )
        checks.append(
            Check(f"{name}, 90% coverage", f"{coverage:.0%}", "90%", f"binomial p {p:.2f}", p >= 0.05)
        )
    return checks
