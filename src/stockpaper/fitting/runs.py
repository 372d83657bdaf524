"""A run: the base parameters with overrides."""

from dataclasses import dataclass, field
from typing import Literal

from stockpaper.config.parameters import Parameters
from stockpaper.models.base import Model, Probe, TunedModel

Role = Literal["base", "member", "sensitivity", "alternative", "peel", "probe", "replicate", "bridge"]
FIRST_CHECK_DRAWS = 250  # of each chain that may stop early; with fewer, R-hat seldom passes


@dataclass(frozen=True)
class Periods:
    """The years over which a run's status and recent fishing are averaged."""

    stock: range
    fishing: range
    recent: range


@dataclass(frozen=True, eq=False)
class Run:
    name: str
    role: Role
    parameters: Parameters
    model: Model
    source: str
    """The Stan program. Empty for a run that was fitted elsewhere."""
    periods: Periods
    group: str | None = None
    """Of a sensitivity, or of an alternative model."""
    weight: float = 0.0
    """Of an ensemble member; the weights sum to 1."""
    levels: dict[str, str] = field(default_factory=dict)
    """Of an ensemble member, by axis."""
    parent: str | None = None
    """The run that a peel or a probe is taken from."""
    peel: int = 0
    probe: Probe | None = None

    @property
    def stops_early(self) -> bool:
        """Only a production model's draws are quick enough to derive and check as they come."""
        sampler = self.parameters.sampler
        chosen = sampler.chosen_stop()
        is_chosen = chosen == "all" or (chosen == "variants" and self.role in ("peel", "sensitivity"))
        return is_chosen and self.parameters.model.kind == "production" and sampler.draws > FIRST_CHECK_DRAWS

    @property
    def inherits_from(self) -> str | None:
        """The run whose fit tunes this one's, and so comes first."""
        if isinstance(self.model, TunedModel):
            return self.parent
        return {"peel": self.parent, "sensitivity": "base"}.get(self.role) if self.stops_early else None

    @property
    def monitored_years(self) -> list[int]:
        """A peel is used in its own last year, and in the next for the hindcast."""
        last = self.model.dataset.years[-1]
        if self.peel:
            return [last - self.peel, last - self.peel + 1]
        return sorted({self.periods.stock[-1], self.periods.fishing[-1], last})
