"""Fitting an archive's runs again, and saying whether its numbers hold."""

import hashlib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

import numpy as np
import yaml

from stockpaper.analysis.advice import advise
from stockpaper.analysis.run_record import Fits
from stockpaper.analysis.status import status_draws
from stockpaper.archive import changes, checks
from stockpaper.archive.checks import Check
from stockpaper.archive.inputs import stan_programs
from stockpaper.archive.packages import installed_versions
from stockpaper.assessment import Assessment
from stockpaper.config.document import read_document
from stockpaper.config.overrides import Override, apply
from stockpaper.config.paths import absolute
from stockpaper.data.archive import Archive, describe_missing
from stockpaper.data.archive_format import is_safe
from stockpaper.errors import InputError, StockpaperError
from stockpaper.files import temporary_folder, write_text
from stockpaper.fitting.bridging import without_scratch
from stockpaper.fitting.engines import ENGINES
from stockpaper.fitting.executor import Progress
from stockpaper.fitting.horizon import Scenario
from stockpaper.fitting.job import stan_source
from stockpaper.models.base import Array, Record


@dataclass(frozen=True)
class Verification:
    archived: Record
    headline: list[Check]
    runs: list[Check]
    misread: list[str]
    """How the data, as they are read now, differ from what was read then."""
    settings: list[changes.Change]
    """Of the base run, in words. They follow from the same file, so they show a default that has moved."""
    software: list[changes.Change]
    notes: list[str]

    @property
    def holds(self) -> bool:
        return not self.misread and all(check.verdict != "changed" for check in self.headline + self.runs)


@contextmanager
def unpacked(
    archive: Archive, supplied: dict[str, Path], *, stan: bool, engine: str | None = None
) -> Iterator[Assessment]:
    """The archived assessment in a scratch folder, with an empty cache."""
    with temporary_folder() as scratch:
        params = archive.unpack(scratch, supplied, stan=stan)
        try:
            if engine is not None:
                values = apply(read_document(params).values, (Override(("sampler", "engine"), engine, ()),))
                write_text(params, yaml.safe_dump(values, sort_keys=False))
            assessment = Assessment(params, scratch / "refit", quick=archive.results["draft"])
        except InputError as error:
            raise InputError(
                *without_scratch(list(error.problems), {str(scratch): str(archive.path)})
            ) from None
        for path in assessment.plan.files:
            if not absolute(path).is_relative_to(scratch):
                raise InputError(
                    f"{archive.path}: its runs read {path}, which it does not hold. Get another copy."
                )
        yield assessment


def supplied_data(archive: Archive, places: list[Path]) -> dict[str, Path]:
    for place in places:
        if not place.exists():
            raise InputError(f"--data: {place} was not found. Check the path.")
    supplied = archive.find_restricted(places)
    if missing := [file for file in archive.contents.restricted if file.path not in supplied]:
        raise InputError(
            *(f"{archive.path}: {describe_missing(file, places)}" for file in missing),
            "Name each such file, or a folder that holds them, with --data.",
        )
    return supplied


def stan_notes(archive: Archive, refit: Assessment) -> list[str]:
    return [
        f"the refit uses the installed {name}, which is not the archived one. If you trust the archive, "
        "--archived-stan uses its own."
        for name, digest in stan_programs(archive.results).items()
        if is_safe(name)
        and refit.resources.find(f"stan/{name}").is_file()
        and hashlib.sha256(stan_source(name, refit.resources).encode()).hexdigest() != digest
    ]


def verify(archive: Archive, refit: Assessment, workers: int | None, progress: Progress) -> Verification:
    old = archive.results
    try:
        ENGINES[refit.parameters.sampler.engine].version()
    except StockpaperError:
        raise StockpaperError(
            "CmdStan was not found. Set CMDSTAN to its folder, or verify with --engine stanli."
        ) from None
    refit.fit(workers, progress)
    new, draws = _on_archived_terms(old, refit), partial(summary_draws, refit)
    if not _same_lengths(old, new):
        old, new = (with_input_ess(results, refit) for results in (old, new))
    software = changes.software(old, new, archive.contents.packages, installed_versions())
    return Verification(
        old,
        checks.judge_headline(old, new, draws),
        checks.judge_runs(old, new, draws),
        changes.data(old["data"], new["data"]) if old.get("data") and new.get("data") else [],
        changes.base_run(old, new, with_files=False),
        software,
        _notes(old, refit.results),
    )


def _same_lengths(old: Record, new: Record) -> bool:
    before, after = (results.get("standardised_lengths") or [] for results in (old, new))
    return len(before) == len(after) and all(map(checks.same_chains, before, after))


def with_input_ess(results: Record, refit: Assessment) -> Record:
    """Marks the runs whose lengths were standardised. Half the ESS, since their weights are noisy too."""
    records = refit.results["standardised_lengths"]
    sizes = {record["key"]: min(record["ess_bulk"], record["ess_tail"]) / 2 for record in records}
    marks = {
        run.name: {"input_ess": min(sizes[samples.key] for samples in own)}
        for run in refit.plan.runs
        if (own := run.model.dataset.length_samples)
    }
    return results | {"runs": [run | marks.get(run["name"], {}) for run in results["runs"]]}


def summary_draws(refit: Assessment, name: str) -> dict[str, Array]:
    """Draws count only if they give the run's own median, since a family may summarise in its own way."""
    if name not in (run.name for run in refit.plan.runs):
        return {}
    result, summary = refit.result(name), refit.record(name)["summary"]
    samples = result.samples()
    try:
        candidates = [samples, status_draws(samples, refit.run(name).periods)]
    except (KeyError, ValueError):  # it has no years
        candidates = [samples]
    found = {}
    for quantity, values in (item for candidate in candidates for item in candidate.items()):
        median = summary.get(quantity, {}).get("median")
        if values.dims == ("sample",) and (median is None or np.isclose(np.median(values), median, 1e-9, 0)):
            found[str(quantity)] = values.values.reshape(result.posterior.sizes["chain"], -1)
    return found


def _on_archived_terms(old: Record, refit: Assessment) -> Record:
    """The refit's advice from the members that the archive pooled, and at the catch that it advised.

    A member near the limit of the convergence rule passes on one machine and not on another, which would
    move the pool for no fault of the archive's.
    """
    new, plan = refit.results, refit.plan
    pooled = set(checks.basis_names(old))
    members = [run for run in plan.of_role("member") if run.name in pooled]
    goals = old.get("goal"), new.get("goal")
    tried = goals[0]["catch"] if goals[0] and goals[1] and goals[0]["catch"] != goals[1]["catch"] else None
    if tried is not None or (members and pooled != set(checks.basis_names(new))):
        extra = [Scenario("", "catch", tried)] if tried is not None else []
        plan = replace(
            plan,
            runs=[plan.base, *(members or plan.of_role("member"))],
            horizon=replace(plan.horizon, scenarios=[*plan.horizon.scenarios, *extra]),
        )
        fits = Fits(refit.outcomes, refit.cache, draft=True)  # a draft pools every run
        new = new | advise(plan, fits, {run["name"]: run for run in new["runs"]})
    if goals[0] and (goal := new.get("goal")):
        rows = [row for row in new["projections"] if not row["scenario"] and row["year"] == goal["year"]]
        achieved = (
            rows[0][f"p_{goal['outcome'].replace('-', '_')}"] if rows else refit.results["goal"]["p_achieved"]
        )
        new = new | {"goal": goal | {"catch": goals[0]["catch"], "p_achieved": achieved}}
    return new


def _notes(old: Record, new: Record) -> list[str]:
    notes = []
    before, after = ({run["name"] for run in x["runs"] if not run["converged"]} for x in (old, new))
    if old["draft"]:
        notes.append("the archive is a draft from short chains, so only a large change can be seen.")
    elif before | after:
        places = {"the archive": before - after, "the refit": after - before, "either fit": before & after}
        notes += [
            f"{changes.some(sorted(names))} did not converge in {place}, so the test is weak there."
            for place, names in places.items()
            if names
        ]
    if set(checks.basis_names(old)) != set(checks.basis_names(new)):
        notes.append(
            "other members of the ensemble converged this time. The refit is pooled over the archive's."
        )
    return notes
