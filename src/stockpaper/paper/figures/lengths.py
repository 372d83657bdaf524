"""Fits to the length compositions."""

import math

import numpy as np
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from stockpaper.analysis.lengths import pearson_residuals
from stockpaper.models.base import Record
from stockpaper.paper import wording
from stockpaper.paper.figures import captions, look, palette
from stockpaper.paper.figures.integrated import details
from stockpaper.paper.items import Figure, slugs
from stockpaper.rounding import figures

_PER_PAGE = 40
_KEY = [
    (Patch(color=palette.GREY, alpha=0.5, linewidth=0), "Observed"),
    (Line2D([], [], color=palette.MAIN), "Expected"),
]
_MIRRORED = " Where the sexes are told apart, females are above the axis and males below."


def _draw(ax: Axes, fleet: Record, sample: Record) -> None:
    """Proportions are for a bin of the usual width, so that a wider bin makes no spike."""
    edges = np.array([*fleet["edges"], 2 * fleet["edges"][-1] - fleet["edges"][-2]])
    for sex, observed in sample["observed"].items():
        scale = (-1 if sex == "male" else 1) * np.median(np.diff(edges)) / np.diff(edges)
        ax.stairs(scale * observed, edges, fill=True, color=palette.GREY, alpha=0.5, linewidth=0)
        ax.plot(fleet["length"], scale * sample["expected"][sex], color=palette.MAIN, linewidth=0.9)
    ax.axhline(0, color=palette.INK, linewidth=0.4)
    ax.yaxis.set_major_formatter(lambda value, _: figures(abs(round(value, 9))))


def _has_males(fleets: list[Record]) -> bool:
    return any("male" in sample["observed"] for fleet in fleets for sample in fleet["samples"])


def _by_sexing(fleet: Record) -> dict[str, list[Record]]:
    """A fleet's sexed and unsexed samples cannot be pooled."""
    groups: dict[str, list[Record]] = {}
    for sample in fleet["samples"]:
        groups.setdefault("unsexed" if "unsexed" in sample["observed"] else "sexed", []).append(sample)
    return {fleet["fleet"] + f", {name}" * (len(groups) > 1): samples for name, samples in groups.items()}


def pooled(results: Record) -> Figure | None:
    if not (fleets := details(results, "lengths")):
        return None
    parts = [(name, fleet, samples) for fleet in fleets for name, samples in _by_sexing(fleet).items()]
    drawing, axes = look.panels(len(parts), 3 if 4 < len(parts) < 22 else None, 1.7)
    for ax, (name, fleet, samples) in zip(axes, parts, strict=True):
        sexes, none = {sex for sample in samples for sex in sample["observed"]}, [0.0] * len(fleet["edges"])
        weights = [sample["effective_size"] for sample in samples]
        mean = {
            key: {
                sex: np.average([x[key].get(sex, none) for x in samples], axis=0, weights=weights)
                for sex in sorted(sexes)
            }
            for key in ("observed", "expected")
        }
        _draw(ax, fleet, mean)
        look.title(ax, name)
        ax.set_xlabel("Length (cm)")
    drawing.supylabel("Proportion", fontsize=8)
    look.legend(drawing, _KEY)
    caption = (
        f"Observed (bars) and expected (lines) length compositions of {captions.in_base(results)}, pooled "
        "over years by weighted sample size."
    )
    alt = f"Observed bars and fitted lines by length for {wording.listed(name for name, *_ in parts)}."
    return Figure("lengths-pooled", drawing, caption + _MIRRORED * _has_males(fleets), alt)


def by_year(results: Record) -> list[Figure]:
    fleets = details(results, "lengths") or []
    pages = [(fleet, part) for fleet in fleets for part in look.even_parts(fleet["samples"], _PER_PAGE)]
    made = []
    for slug, (fleet, samples) in zip(slugs([fleet["fleet"] for fleet, _ in pages]), pages, strict=True):
        drawing, axes = look.panels(len(samples), 5, 0.85 if len(samples) > 5 else 1.3, sharey=True)
        for number, (ax, sample) in enumerate(zip(axes, samples, strict=True)):
            _draw(ax, fleet, sample)
            ax.set_title(f"{sample['year']} (n = {figures(sample['effective_size'], 2)})", fontsize=7, pad=2)
            ax.locator_params(nbins=3)
            ax.tick_params(labelsize=6.5, labelbottom=number >= len(samples) - 5)
        drawing.supxlabel("Length (cm)", fontsize=8)
        drawing.supylabel("Proportion", fontsize=8)
        years = wording.span([sample["year"] for sample in samples])
        caption = (
            f"Observed (bars) and expected (lines) lengths from {fleet['fleet']}, {years}, for "
            f"{captions.in_base(results)}; n is the weighted sample size."
        )
        made.append(
            Figure(
                f"lengths-by-year-{slug}",
                drawing,
                caption + _MIRRORED * _has_males([fleet]),
                f"A small panel of bars and a line by length for each year of {years}.",
            )
        )
    return made


def _circle(residual: float) -> Record:
    return {
        "marker": "o",
        "linestyle": "none",
        "markersize": math.sqrt(12 * abs(residual)),
        "color": palette.MAIN,
        "markeredgewidth": 0.3,
        "markerfacecolor": palette.MAIN if residual > 0 else "white",
        "alpha": 0.8,
    }


def pearson(results: Record) -> Figure | None:
    if not (fleets := details(results, "lengths")):
        return None
    parts = [
        (fleet, sex)
        for fleet in fleets
        for sex in dict.fromkeys(s for x in fleet["samples"] for s in x["observed"])
    ]
    drawing, axes = look.panels(len(parts), row_inches=1.6)
    for ax, (fleet, sex) in zip(axes, parts, strict=True):
        samples = [sample for sample in fleet["samples"] if sex in sample["observed"]]
        residuals = np.array([pearson_residuals(sample, sex) for sample in samples]).ravel()
        lengths, years = np.meshgrid(fleet["length"], [sample["year"] for sample in samples])
        # In steps, so that circles of one size share their outline in the file.
        steps = np.sign(residuals) * np.sqrt(np.minimum(np.abs(residuals), 6)).round(1) ** 2
        for residual in np.unique(steps[np.abs(steps) > 0]):
            ax.plot(years.ravel()[steps == residual], lengths.ravel()[steps == residual], **_circle(residual))
        look.title(ax, fleet["fleet"] + f", {sex}s" * (sex != "unsexed"))
        look.year_axis(ax, [sample["year"] for sample in samples], ticks=4)
    drawing.supylabel("Length (cm)", fontsize=8)
    key = [(Line2D([], [], **_circle(x)), figures(x)) for x in (-3, -1, 1, 3)]
    look.legend(drawing, key)
    caption = (
        f"Pearson residuals of the length compositions of {captions.in_base(results)}. A filled circle "
        "means more animals than expected, and its area grows with the residual, up to 6."
    )
    return Figure("pearson-residuals", drawing, caption, "Circles by year and length for each fleet and sex.")


def mean_lengths(results: Record) -> Figure | None:
    if not (fleets := details(results, "lengths")):
        return None
    drawing, axes = look.panels(len(fleets), row_inches=1.6)
    for ax, fleet in zip(axes, fleets, strict=True):
        years, means = [sample["year"] for sample in fleet["samples"]], fleet["mean_length"]
        entries = [
            (
                ax.errorbar(
                    years,
                    means["observed"],
                    1.96 * np.array(means["se"]),
                    fmt="o",
                    color=palette.INK,
                    markersize=2.5,
                    linewidth=0.6,
                ),
                "Observed, with 95% interval",
            ),
            (
                ax.plot(years, means["expected"], color=palette.MAIN, marker="_" * (len(years) == 1))[0],
                "Expected",
            ),
        ]
        look.title(ax, fleet["fleet"])
        look.year_axis(ax, years, ticks=4)
    drawing.supylabel("Mean length (cm)", fontsize=8)
    look.legend(drawing, entries)
    caption = (
        f"Observed (points) and expected (lines) mean length by year of {captions.in_base(results)}. The "
        "95% intervals follow from the weighted sample sizes; with sound weights, the line passes through "
        "about 19 in 20 of them."
    )
    return Figure(
        "mean-length", drawing, caption, "Points with intervals, and a fitted line, for each fleet."
    )
