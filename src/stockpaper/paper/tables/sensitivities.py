"""What each run changes, and what that does."""

import pandas as pd

from stockpaper.models.base import Record
from stockpaper.paper import wording
from stockpaper.paper.items import Table
from stockpaper.paper.tables.status import estimate_cells, estimate_columns, estimate_header, estimate_note


def by_group(results: Record) -> dict[str, list[Record]]:
    groups: dict[str, list[Record]] = {}
    for run in wording.runs_of(results, "sensitivity"):
        groups.setdefault(run["group"], []).append(run)
    return groups


def outcomes(results: Record) -> Table | None:
    groups, base = by_group(results), results["runs"][0]
    if not groups:
        return None
    rows = [[wording.run_name(base), *estimate_cells(base)]]
    for group, runs in groups.items():
        rows += [
            [group],
            *([wording.run_name(run) + wording.own_years(run, base), *estimate_cells(run)] for run in runs),
        ]
    runs = wording.runs_of(results, "base", "sensitivity")
    frame = pd.DataFrame(
        {
            "run": run["name"],
            "group": run.get("group"),
            "converged": run["converged"],
            **estimate_columns(run),
        }
        for run in runs
    )
    caption = f"Results of the sensitivity runs. {estimate_note(results)}{wording.unconverged_note(runs)}"
    return Table("sensitivities", frame, caption, ["Run", *estimate_header(results["stock"])], rows)


def _settings(run: Record) -> dict[str, str]:
    return run["assumptions"] | {parameter["label"]: parameter["prior"] for parameter in run["parameters"]}


def differences(run: Record, base: Record) -> dict[str, str]:
    """The parameters of an index come and go with it, which is no further change."""
    own, reference = _settings(run), _settings(base)
    inherited = {(p["name"].split("[")[0], p["prior"]) for p in base["parameters"]}
    same = {
        p["label"]
        for p in run["parameters"]
        if (p["name"].split("[")[0], p["prior"]) in inherited and p["label"] not in reference
    }
    changed = {
        label: text for label, text in own.items() if reference.get(label) != text and label not in same
    }
    dropped = {label: "none" for label in base["assumptions"] if label not in own}
    if "Indices fitted" in changed:  # which also changes the lists that name them
        changed, dropped = (
            {
                label: text
                for label, text in entries.items()
                if (
                    not label.startswith("Indices of")
                    and text.partition(";")[0] != reference.get(label, "").partition(";")[0]
                )
                or label == "Indices fitted"
            }
            for entries in (changed, dropped)
        )
    return changed | (dropped if run["structure"]["fits_indices"] else {})


def alternatives_and_their_firsts(results: Record) -> list[tuple[Record, Record]]:
    """Each other model, with the first run of its family."""
    firsts: dict[str, Record] = {}
    runs = wording.runs_of(results, "base", "alternative")
    return [(run, firsts.setdefault(run["structure"]["kind"], run)) for run in runs][1:]


def changes(results: Record) -> Table | None:
    base = results["runs"][0]
    entries: list[tuple[str, str, dict[str, str]]] = []
    members = wording.runs_of(results, "member")
    by_level: dict[tuple[str, str], list[Record]] = {}
    for run in members:
        for place in run["levels"].items():
            by_level.setdefault(place, []).append(run)
    for level in results["ensemble"]["levels"] if members else []:
        # What all the members at a level share, and some other member lacks, is that level's doing.
        found = [differences(run, base).items() for run in by_level[level["axis"], level["level"]]]
        shared = {label: text for label, text in found[0] if all((label, text) in other for other in found)}
        entries.append((f"Ensemble axis: {level['axis']}", level["level"], shared))
    for group, runs in by_group(results).items():
        entries += [(group, run["name"], differences(run, base)) for run in runs]
    related = [(run, first) for run, first in alternatives_and_their_firsts(results) if run is not first]
    for run, first in related:
        since = "" if first is base else f", against “{first['name']}”"
        entries.append((run["group"] + since, run["name"], differences(run, first)))
    if not entries:
        return None
    rows: list[list[str]] = []
    records = []
    for position, (group, name, changed) in enumerate(entries):
        if position == 0 or entries[position - 1][0] != group:
            rows.append([group])
        text = ". ".join(f"{label}: {text}" for label, text in changed.items()) or "As the base run"
        rows.append([name, text])
        records.append({"group": group, "name": name, "change": text})
    subject = wording.listed(
        ["each level of the ensemble"] * bool(members)
        + ["each sensitivity run"] * bool(by_group(results))
        + ["each other model"] * bool(related)
    )
    return Table(
        "changes",
        pd.DataFrame(records),
        f"How {subject} differs from the base "
        f"run{', or from the run named' * any('against' in row[0] for row in rows)}.",
        ["Name", "Change"],
        rows,
        2,
    )
