"""The coordinates in which NUTS moves. stan/integrated/initial_state.stan turns them back.

The data tell how many recruits a fished stock started with. R0 is that number over a share that falls
steeply as the initial F nears Fcrash, so it lies on a thin, curved ridge, on which NUTS diverges. The first
coordinate is therefore the initial recruits. The posterior is the same.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from stockpaper.models.base import Array
from stockpaper.models.integrated.dynamics import History

if TYPE_CHECKING:
    from stockpaper.models.integrated.model import IntegratedModel

BEND_WIDTH = 0.3  # of the turn at each bound of R0, on its standardised scale


def by_initial_recruits(model: IntegratedModel) -> bool:
    return bool(
        model.tuning.get("sampling")
        and model.data_years
        and model.starts_on_curve
        and model.layout.names[0] == "R0"
        and model.layout.is_log[0]
    )


def coordinates(model: IntegratedModel, theta: Array) -> Array:
    """Both are (draw, parameter)."""
    if not by_initial_recruits(model):
        return theta
    layout, moved = model.layout, theta.copy()
    room = np.array([theta[:, 0] - layout.lower[0], layout.upper[0] - theta[:, 0]])
    lower_bend, upper_bend = BEND_WIDTH * np.log(-np.expm1(-room / BEND_WIDTH))
    moved[:, 0] += lower_bend - upper_bend + np.log(History(model, theta).initial_recruits) / layout.spread[0]
    return moved
