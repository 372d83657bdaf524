"""The age-structured model against the North Atlantic mako. The tolerances are not to be widened."""

import math
from typing import Any

import numpy as np
import pandas as pd

from stockpaper.assessment import Assessment
from stockpaper.models.integrated.dynamics import History
from stockpaper.models.integrated.model import IntegratedModel
from stockpaper.models.integrated.posterior import posterior
from validation.report import Check, absolute, beside, relative
from validation.runs import OUT, REFERENCE, ROOT, example, planned

# Courtney et al. (2017), and the run with survival-based recruitment whose output holds the lengths.
MAKO_FLEETS = ("EU_ESP_LL", "JPN_LL", "CTP_LL", "USA_LL", "VEN_LL")
MAKO_WEIGHTS = dict(zip(MAKO_FLEETS, (0.048, 0.057, 0.040, 0.100, 0.254), strict=True))
MAKO_POINTS = {"unfished_spawning_output": 1366e3, "spawning_output_msy": 573e3, "fmsy": 0.066, "msy": 1075}
MAKO_STATUS = {"base": (5.589, 1.217, 3.50), "survival": (5.423, 0.963, 4.26)}
# Both survival-based runs were made before Stock Synthesis corrected its equilibrium.
LEGACY = {"model.recruitment.reference_points": "legacy-ss3"}


def _mako() -> dict[str, Any]:
    return example("na-mako") | {"sensitivities": [], "other_models": [], "projections": {"years": 1}}


def mako_dynamics() -> list[Check]:
    """From the published parameters and recruits, with nothing fitted."""
    published = pd.read_csv(ROOT / "validation" / "na-mako-trajectory.csv", index_col="year")
    parameters = _mako()
    parameters["model"]["priors"] |= {
        "R0": 1e3 * math.exp(MAKO_STATUS["base"][0]),
        "index_sd": {"dist": "half-normal", "sd": 1},
    }
    parameters["model"]["recruitment"] = {"deviations": [1985, 2015]}
    model = planned("na-mako-dynamics", parameters).plan.base.model
    assert isinstance(model, IntegratedModel)
    theta, late = np.zeros((1, len(model.layout.names))), slice(-len(published), None)
    for _ in range(10):
        history = History(model, theta)
        missing = np.log(1e3 * published["recruits_thousands"] / history.recruits[0, late])
        theta[0, model.layout.recruitment] += missing / history.recruitment_sd
    series = {
        "biomass_t": history.total[0],
        "ssf_thousands": history.spawning[0] / 1e3,
        "f_sum": history.f[0].sum(axis=1),
    }
    checks = []
    for name, ours in series.items():
        errors = (ours[late] / published[name] - 1).abs()
        year = errors.idxmax()
        checks.append(
            relative(f"{name}, worst year ({year})", ours[year - 1950], published[name][year], 0.02)
        )
    points = posterior(model, theta[None]).isel(chain=0, draw=0)
    return checks + [
        relative(name, float(points[name]), target, 0.03) for name, target in MAKO_POINTS.items()
    ]


def mako_with_lengths() -> dict[str, Any]:
    """The published model: every selectivity parameter that its authors estimated, from our default
    priors."""
    table = pd.read_csv(REFERENCE / "na-mako-ss3" / "lendbase.csv")
    floor = table.groupby(["Fleet", "Yr"])["Obs"].transform("min")  # the added constant
    lengths = pd.DataFrame(
        {
            "year": table["Yr"],
            "fleet": [MAKO_FLEETS[number - 1] for number in table["Fleet"]],
            "sex": np.where(table["Sexes"] == 0, "unsexed", np.where(table["Sex"] == 1, "female", "male")),
            "sample_size": table["Nsamp_in"],
            "length": table["Bin"],
            "proportion": (table["Obs"] - np.minimum(floor, 1e-4)).round(9),
        }
    )
    OUT.mkdir(parents=True, exist_ok=True)
    lengths.to_csv(OUT / "na-mako-lengths.csv", index=False)
    parameters = _mako()
    parameters["data"] |= {
        "lengths": "na-mako-lengths.csv",
        "length_bins": sorted(set(table["Bin"].tolist())),
    }
    model = parameters["model"]
    for fleet in MAKO_FLEETS:
        offsets = {sex: {} for sex in ("female", "male") if sex in model["selectivity"][fleet]}
        model["selectivity"][fleet] = {"pattern": "double-normal", **offsets}
    model["lengths"] = {"min_sample_size": 30, "weights": MAKO_WEIGHTS}
    return parameters


def converged(run: dict[str, Any]) -> Check:
    detail = f"{run['optimum']['size']} parameters, {run['cpu_seconds']:.1f} CPU s"
    return Check(
        f"{run['name']} converged", "yes" if run["converged"] else "no", "yes", detail, run["converged"]
    )


def _mako_status(assessment: Assessment, name: str) -> list[Check]:
    run, (log_r0, size, fishing) = assessment.record(name), MAKO_STATUS[name]
    mode, medians = run["optimum"]["status"], {key: x["median"] for key, x in run["summary"].items()}
    checks = [
        converged(run),
        absolute(f"{name} ln R0", math.log(run["optimum"]["parameters"]["R0"] / 1e3), log_r0, 0.05),
    ]
    for basis, status in (("at the mode", mode), ("median", medians)):
        checks.append(relative(f"{name} SSF/SSFmsy, {basis}", status["b_over_bmsy"], size, 0.05))
        checks.append(relative(f"{name} F/Fmsy, {basis}", status["f_over_fmsy"], fishing, 0.1))
    return checks


def mako_estimation() -> list[Check] | str:
    if not (REFERENCE / "na-mako-ss3").is_dir():
        return f"The length compositions are not in {REFERENCE}."
    parameters = mako_with_lengths()
    at_age = pd.read_csv(parameters["data"]["at_age"])
    at_age.assign(m_male=at_age["m_female"]).to_csv(OUT / "na-mako-at-age.csv", index=False)
    survival = {
        "data.at_age": "na-mako-at-age.csv",  # in that run, males die at the females' rate
        "model.priors": {"steepness": None, "z_frac": 0.171, "beta": 3, "recruitment_sd": 0.283},
        "model.recruitment": {"curve": "survival", "bias_ramp": {"years": [1981.59, 1990.48, 2012, 2019.72]}},
    }
    parameters["sensitivities"] = [{"runs": {"survival": survival | LEGACY, "exact": survival}}]
    parameters["other_models"] = [{"name": "reweighted", "set": {"model.lengths.weights": None}}]
    parameters["diagnostics"] = {"jitters": 2}
    assessment = planned("na-mako", parameters)
    assessment.fit()
    weights = {
        fleet["fleet"]: fleet["weight"] for fleet in assessment.record("reweighted")["details"]["lengths"]
    }
    exact = assessment.record("exact")["optimum"]["status"]
    return [
        *_mako_status(assessment, "base"),
        *_mako_status(assessment, "survival"),
        beside("survival SSF/SSFmsy, exact equilibrium", exact["b_over_bmsy"], MAKO_STATUS["survival"][1]),
        beside("survival F/Fmsy, exact equilibrium", exact["f_over_fmsy"], MAKO_STATUS["survival"][2]),
        *(
            relative(f"Francis weight of {fleet}", weights[fleet], target, 0.35)
            for fleet, target in MAKO_WEIGHTS.items()
        ),
    ]
