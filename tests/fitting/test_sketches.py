from dataclasses import replace

import numpy as np
import pytest
from arviz_stats.base import array_stats
from cmdstan import needs_cmdstan
from mishaps import stored, write_tuned_study
from stocks import lognormal, plan

from stockpaper.assessment import Assessment
from stockpaper.fitting import geometry, sketches, warmup
from stockpaper.fitting.cache import Cache
from stockpaper.fitting.executor import CrashedRuns, Silent, fit_runs
from stockpaper.fitting.job import InheritingSampling, Sketch
from stockpaper.fitting.procedure import first_job, fit_run, load_result
from stockpaper.models.coordinates import Frame

# Whitens itself as the production model does. The first coordinate is Student-t, and the rest are normal.
HEAVY_TAIL = """
data { int n; vector[n] approximate_mean; matrix[n, n] global_factor; }
parameters { vector[n] z; }
model {
  vector[n] u = approximate_mean + global_factor * z;
  target += student_t_lpdf(u[1] | 4, 0, 1) + std_normal_lpdf(u[2:n]);
}
"""


@pytest.fixture(scope="module")
def parent(tmp_path_factory):
    folder = tmp_path_factory.mktemp("parent")
    return fit_run(plan(folder, sampler={}).base, Cache(folder))


def variant(folder, changes, **sections):
    sections = {"sampler": {}, "sensitivities": [{"name": "variant", "set": changes}]} | sections
    return plan(folder, **sections).runs[1]


def test_a_sketch_holds_the_spread_that_curvature_misses(tmp_path):
    rng, size = np.random.default_rng(1), 12
    data = {"n": size, "n_global": size, "n_dense": size}
    job = replace(first_job(plan(tmp_path).base), source=HEAVY_TAIL, data=data)
    root = np.tril(rng.normal(size=(size, size))) + 4 * np.eye(size)
    space = geometry.OwnGeometry(None, job, rng.normal(size=size), np.eye(size) + root @ root.T / 16)
    u = rng.normal(size=(4, 5000, size))
    u[..., 0] = rng.standard_t(4, size=(4, 5000))
    sketch = sketches.sketch_of(space, space.whitened(u.reshape(-1, size)).reshape(u.shape), 0.2)
    assert sketch.mean == pytest.approx(u.mean(axis=(0, 1)))
    curvature = np.mean(5 * (4 - sketch.points[:, 0] ** 2) / (4 + sketch.points[:, 0] ** 2) ** 2)
    expected = np.diag([u[..., 0].var() - 1 / curvature] + [0] * (size - 1))
    assert expected[0, 0] > 0.3
    assert sketch.spread.T @ sketch.spread == pytest.approx(expected, abs=0.06)


@pytest.mark.parametrize("seed", range(5))
def test_a_sketch_means_the_same_in_the_coordinates_of_its_heir(seed):
    rng, labels = np.random.default_rng(seed), list("abcdef")
    kept = rng.permutation(6)[:4]
    giver = Frame(labels, rng.normal(size=6), rng.normal(size=(6, 6)))
    heir = Frame([labels[place] for place in kept], rng.normal(size=4), rng.normal(size=(4, 4)))
    points = rng.normal(size=(3, 6))
    legacy = sketches.bequest("key", Sketch(points[0], points, points - points[0], 0.2), giver)
    sketch = sketches.inherited(legacy, heir)
    for given, taken in zip(points, sketch.points, strict=True):
        assert heir.offset + heir.axes @ taken == pytest.approx((giver.offset + giver.axes @ given)[kept])
    assert sketch.mean + sketch.spread == pytest.approx(sketch.points)
    assert sketches.inherited(legacy, replace(heir, labels=["z", *heir.labels[1:]])) is None


@pytest.mark.parametrize(
    "changes",
    [{"model.removals.method": method} for method in ("exact", "lognormal", "under-reported", "estimated-f")]
    + [{"model.first_year_deviation": False}, {"model.indices": ["B"]}, {"model.priors.process_sd": 0.05}],
)
def test_a_frame_names_each_coordinate_once(tmp_path, changes):
    model = variant(tmp_path, changes).model
    assert len(set(model.frame().labels)) == len(model.frame().axes) == model.stan_data()["n_coordinates"]


@pytest.mark.parametrize(
    ("changes", "inherits"),
    [
        ({"model.priors.r": lognormal(0.25, 0.4)}, True),
        ({"model.indices": ["B"]}, True),
        ({"model.priors.process_sd": 0.05}, True),
        ({"model.priors.r": {"dist": "uniform", "lower": 0.1, "upper": 0.6}}, False),
        ({"model.removals.method": "lognormal"}, False),
        ({"model.priors.process_sd": 0}, False),
    ],
)
def test_a_run_inherits_only_coordinates_that_its_parent_has(tmp_path, parent, changes, inherits):
    assert isinstance(first_job(variant(tmp_path, changes), parent.legacy), InheritingSampling) == inherits


def test_the_parent_is_part_of_the_key_and_its_last_digits_are_not(tmp_path, parent):
    run, legacy = variant(tmp_path, {"model.form": "fox"}), parent.legacy
    nudged = legacy | {"sketch": replace(legacy["sketch"], mean=legacy["sketch"].mean + 1e-14)}
    keys = [first_job(run, x).key for x in (legacy, nudged, legacy | {"key": "another"}, None)]
    assert keys[0] == keys[1] and len(set(keys)) == 3


def test_a_parent_that_did_not_converge_leaves_nothing(tmp_path):
    sampler = {"retries": 0, "draws": 300, "convergence": {"min_ess_bulk": 1e6}}
    assert fit_run(plan(tmp_path, sampler=sampler).base, Cache(tmp_path)).legacy is None


@pytest.mark.parametrize("engine", ["stanli", pytest.param("cmdstan", marks=needs_cmdstan)])
def test_heirs_have_the_posterior_of_runs_fitted_alone(tmp_path, monkeypatch, engine):
    sections = {
        "sensitivities": [{"name": "fast", "set": {"model.priors.r": lognormal(0.45, 0.2)}}],
        "diagnostics": {"peels": 2},
    }
    runs, cache = plan(tmp_path, sampler={"engine": engine}, **sections).runs, Cache(tmp_path)
    tunings = []
    monkeypatch.setattr(
        "stockpaper.fitting.engines.tune_from_sketch",
        lambda *given: tunings.append(warmup.tune_from_sketch(*given)) or tunings[-1],
    )
    outcomes = fit_runs(runs[::-1], cache, 1, Silent())
    assert len(tunings) == 3 and None not in tunings
    assert not any(x.sampled for x in fit_runs(runs, cache, 1, Silent()).values())
    for heir, alone in zip(
        runs[1:], plan(tmp_path, sampler={"draws": 4000}, **sections).runs[1:], strict=True
    ):
        assert outcomes[heir.name].convergence.converged
        results = [load_result(heir, outcomes[heir.name].key, cache)]
        results.append(load_result(alone, fit_run(alone, cache).key, cache))
        assert all(x.dims == ("chain", "draw") for y in results for x in y.sample_stats.values())
        for name in ("r", "K", "process_sd", "b_over_bmsy"):
            logs = [np.log(x.posterior.isel(year=-1)[name].values) for x in results]
            for method, statistic in (("mean", np.mean), ("sd", np.std)):
                error = np.hypot(*(array_stats.mcse(x, method=method) for x in logs))
                assert abs(statistic(logs[0]) - statistic(logs[1])) < 4 * error


@pytest.mark.parametrize(
    "changes",
    [
        {"data.catch_multiplier": 1000},
        {"model.priors.r": lognormal(0.01, 0.05)},
        {"model.priors.initial_depletion": lognormal(0.1, 0.02)},
    ],
)
def test_a_run_unlike_its_parent_is_fitted_as_if_alone(tmp_path, parent, changes):
    run, cache = variant(tmp_path, changes, sampler={"retries": 0}), Cache(tmp_path)
    heir, alone = (fit_run(run, cache, 1, legacy).key for legacy in (parent.legacy, None))
    assert heir != alone
    assert cache.load(heir).posterior.identical(cache.load(alone).posterior)


def test_a_start_where_the_density_fails_is_no_crash(tmp_path, parent):
    job = first_job(variant(tmp_path, {"model.form": "fox"}), parent.legacy)
    sketch = replace(job.sketch, points=job.sketch.points + 1e4)
    assert warmup.tune_from_sketch(replace(job, sketch=sketch), 1) is None


def test_an_heir_waits_only_for_a_parent_that_is_being_fitted(tmp_path):
    base, peel = plan(tmp_path, sampler={}, diagnostics={"peels": 1}).runs
    assert fit_runs([peel], Cache(tmp_path), 1, Silent())[peel.name].sampled
    with pytest.raises(CrashedRuns) as crash:
        fit_runs([replace(base, source="not Stan"), peel], Cache(tmp_path), 1, Silent())
    assert (list(crash.value.causes), crash.value.outcomes) == (["base"], {})


def test_a_tuned_peel_is_never_fitted_without_its_parent(tmp_path):
    assessment = Assessment(write_tuned_study(tmp_path), tmp_path / "out")
    peel = assessment.plan.runs[1]
    with pytest.raises(KeyError, match=peel.name):
        fit_runs([peel], assessment.cache, 1, Silent())
    assert not stored(tmp_path / "out")
