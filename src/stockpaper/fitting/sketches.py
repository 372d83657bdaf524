"""What a fit hands to its peels and sensitivities, so that they need hardly any warm-up.

Curvature is quick to compute, but understates the spread in a few directions, and these set the pace of
the chains. Only a whole posterior's draws show them, and they change little in a variant of that run.
"""

from dataclasses import replace

import numpy as np

from stockpaper.fitting.geometry import OwnGeometry
from stockpaper.fitting.job import Sketch
from stockpaper.fitting.warmup import evenly, from_curvature, noise_edge
from stockpaper.models.base import Array, Record
from stockpaper.models.coordinates import Frame

_ROWS = 8  # more points do not improve the curvature, and seldom are more directions understated


def sketch_of(space: OwnGeometry, z: Array, step_size: float) -> Sketch:
    """`z` is the draws, (chain, draw, coordinate), as `space` whitens them."""
    flat = z.reshape(-1, z.shape[-1])
    points = space.mean + evenly(z, _ROWS) @ space.factor.T
    root = np.linalg.cholesky(from_curvature(space, points))
    variances, axes = np.linalg.eigh(np.atleast_2d(np.cov(np.linalg.solve(root, flat.T))))
    excess = np.where(variances > noise_edge(*flat.shape), variances - 1, 0)
    spread = (space.factor @ root @ (axes * np.sqrt(excess))[:, -_ROWS:]).T
    return Sketch(space.mean + space.factor @ flat.mean(axis=0), points, spread, step_size)


def bequest(key: str, sketch: Sketch, frame: Frame) -> Record:
    """The legacy of the fit with this key, in coordinates that do not depend on the run."""
    mean, points = (frame.offset + x @ frame.axes.T for x in (sketch.mean, sketch.points))
    shared = replace(sketch, mean=mean, points=points, spread=sketch.spread @ frame.axes.T)
    return {"key": key, "labels": frame.labels, "sketch": shared}


def inherited(legacy: Record, frame: Frame) -> Sketch | None:
    """None if the run has a coordinate of which its parent says nothing."""
    places = {label: place for place, label in enumerate(legacy["labels"])}
    if not places.keys() >= set(frame.labels):
        return None
    shared: Sketch = legacy["sketch"]
    kept, inverse = [places[label] for label in frame.labels], np.linalg.inv(frame.axes).T
    mean, points = ((x[..., kept] - frame.offset) @ inverse for x in (shared.mean, shared.points))
    return replace(shared, mean=mean, points=points, spread=shared.spread[:, kept] @ inverse)
