"""The inputs, and what is needed to reproduce the paper."""

import numpy as np
import pandas as pd

from stockpaper.models.base import Record
from stockpaper.paper import wording
from stockpaper.paper.items import Table
from stockpaper.paper.markdown import Markdown
from stockpaper.rounding import decimals


def _as_given(values: pd.Series, significant: int = 5) -> list[str]:
    """With the decimals that the values have, up to `significant` figures of the largest."""
    most = max(0, significant - 1 - int(np.floor(np.log10(values.abs().max() or 1))))
    places = next(
        (
            n
            for n in range(most)
            if np.allclose(values.dropna(), values.dropna().round(n), rtol=1e-12, atol=0)
        ),
        most,
    )
    return ["" if np.isnan(value) else decimals(value, places) for value in values]


def _by_year(name: str, years: list[int], columns: dict[str, list[float]], caption: str) -> Table:
    frame = pd.DataFrame(columns, dtype=float)
    printed = [_as_given(frame[column]) for column in frame]
    rows = [[str(year), *cells] for year, *cells in zip(years, *printed, strict=True)]
    widest = max(len(cell) for cells in (*printed, *(column.split() for column in columns)) for cell in cells)
    frame.insert(0, "year", years, allow_duplicates=True)
    return Table(
        name, frame, caption, ["Year", *columns], rows, max_columns=max(3, min(11, 110 // (widest + 2)))
    )


def catch(results: Record) -> Table:
    data, stock = results["data"], results["stock"]
    total = {"Total": data["total_catch"]} if len(data["catch"]) > 1 else {}
    caption = f"Catch of {stock['name']} ({stock['unit']}) by fleet, {wording.span(data['year'])}."
    caption += " Fleets that report in another unit are converted by the base run." * bool(
        data["other_units"]
    )
    return _by_year("catch", data["year"], data["catch"] | total, caption)


def catch_as_reported(results: Record) -> Table | None:
    data = results["data"]
    columns = {f"{fleet} ({own['unit']})": own["catch"] for fleet, own in data["other_units"].items()}
    caption = "Catch of the fleets that report in another unit, as it is fitted."
    return _by_year("catch-as-reported", data["year"], columns, caption) if columns else None


def effort(results: Record) -> Table | None:
    data = results["data"]
    return data["effort"] and _by_year(
        "effort", data["year"], data["effort"], "Fishing effort by fleet, as supplied."
    )


def index_summary(results: Record) -> Table | None:
    base_rows = {index["index"]: index for index in results["runs"][0]["diagnostics"]["fit"]["indices"]}
    in_members = {
        index["index"]
        for member in wording.runs_of(results, "member")
        for index in member["diagnostics"]["fit"]["indices"]
        if index["fitted"]
    }
    records, rows = [], []
    for index in results["data"]["indices"]:
        name, errors = index["index"], [sd for sd in index["log_sd"] if sd is not None]
        uses = ["base run"] * (name in base_rows and base_rows[name]["fitted"]) + ["ensemble"] * (
            name in in_members
        )
        use = wording.listed(uses) or ("other runs" if index["used"] else "no run")
        mean_sd = float(np.mean(errors)) if errors else None
        records.append([name, use, index["year"][0], index["year"][-1], len(index["year"]), mean_sd])
        rows.append(
            [name, use, wording.span(index["year"]), str(len(index["year"])), wording.optional(mean_sd)]
        )
    if not rows:
        return None
    frame = pd.DataFrame(
        records, columns=["index", "fitted_in", "first_year", "last_year", "n", "mean_log_sd"]
    )
    caption = (
        "The abundance indices, where each is fitted, and the mean of its input errors on the log scale."
    )
    return Table(
        "index-summary", frame, caption, ["Index", "Fitted in", "Years", "Values", "Mean log SD"], rows, 2
    )


def indices(results: Record) -> Table | None:
    series = results["data"]["indices"]
    if not series:
        return None
    frame = pd.concat(
        pd.DataFrame({key: index[key] for key in ("index", "year", "value", "log_sd")}) for index in series
    )
    cells = {
        (index["index"], year): value + ("" if sd is None else f" ({decimals(sd)})")
        for index in series
        for year, value, sd in zip(
            index["year"], _as_given(pd.Series(index["value"]), 4), index["log_sd"], strict=True
        )
    }
    names = [index["index"] for index in series]
    rows = [
        [str(year), *(cells.get((name, year), "") for name in names)] for year in sorted(set(frame["year"]))
    ]
    errors = ", with the input SD of their logarithm in brackets" if frame["log_sd"].notna().any() else ""
    return Table(
        "indices", frame, f"Values of the abundance indices{errors}.", ["Year", *names], rows, max_columns=7
    )


def inputs(results: Record) -> Table:
    hashes = results["provenance"]["inputs"]
    rows: list[list[str]] = [[name, Markdown(f"`{digest[:32]}`")] for name, digest in hashes.items()]
    caption = (
        "The input files and the first half of their SHA-256 sums. The Stan program’s sum covers its "
        "includes."
    )
    return Table(
        "inputs",
        pd.DataFrame(hashes.items(), columns=["file", "sha256"]),
        caption,
        ["File", "SHA-256"],
        rows,
        2,
    )


def versions(results: Record) -> Table:
    frame = pd.DataFrame(results["provenance"]["versions"].items(), columns=["software", "version"])
    cells = [str(cell) for pair in frame.to_numpy() for cell in pair] + [""] * 4
    rows = [cells[start : start + 6] for start in range(0, frame.size, 6)]
    return Table(
        "versions", frame, "The software that produced the results.", ["Software", "Version"] * 3, rows, 6
    )
