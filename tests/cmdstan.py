"""For the tests that need CmdStan."""

import numpy as np
import pytest

from stockpaper.errors import StockpaperError
from stockpaper.fitting import geometry
from stockpaper.fitting.engines import CmdStan


def has_cmdstan():
    try:
        return bool(CmdStan().version())
    except StockpaperError:
        return False


needs_cmdstan = pytest.mark.skipif(
    not has_cmdstan(), reason="CmdStan is not installed; set CMDSTAN to its folder"
)


def assert_same_gradients(folder, source, cases):
    """Each case is the data, and the values of the parameters. The program is compiled once."""
    from cmdstanpy import CmdStanModel

    (folder / "model.stan").write_text(source, encoding="utf-8")
    compiled = CmdStanModel(stan_file=folder / "model.stan")
    for name, (data, values) in cases.items():
        program = geometry.program(source, data)
        theirs = compiled.log_prob(values, data, sig_figs=17).to_numpy()[0, 1:]
        ours = program.log_prob_grad(program.unconstrain(values))[1]
        np.testing.assert_allclose(theirs, ours, rtol=1e-6, atol=1e-6, err_msg=name)
