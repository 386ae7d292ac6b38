"""The p-value that users see: its arithmetic, its calibration and its power."""

import numpy as np
import pytest
from scipy.stats import binom

from recip_core.network import Network
from recip_core.rewiring import Ensemble, Plan, Status, rewire
from tests.rewiring.oracles import sampled_links
from tests.support import network_of, random_network

NETWORKS = 200


def ensemble_with(values, measured, status=Status.SETTLED, asked=None, **fields):
    plan = Plan("1n", samples=asked or len(values) or 100)
    return Ensemble(plan, measured, status, "", np.array(values, dtype=float), **fields)


SPREAD = np.arange(1, 100) / 200


@pytest.mark.parametrize(
    ("class_key", "method"),
    [("none", "shuffle"), ("1n", "swap"), ("1n2n", "swap"), ("2n_oo", "retarget"), ("2n_oi", "split")],
)
def test_a_test_at_five_percent_rejects_about_that_share_of_null_networks(class_key, method):
    start = random_network(7, 90, 900)
    _, drawn = sampled_links(start, class_key, method, samples=NETWORKS, seed=NETWORKS)
    results = [
        rewire(network_of(links, 90), class_key, method=method, seed=n) for n, links in enumerate(drawn)
    ]
    p_values = np.array([result.p_value for result in results])
    assert all(result.converged for result in results)
    assert (p_values <= 0.05).sum() <= binom.ppf(0.95, NETWORKS, 0.05)
    assert sum("significantly" in result.sentence for result in results) == (p_values <= 0.05).sum()
    # A test that never rejected would pass the above.
    assert (p_values <= 0.5).mean() > 0.25


def test_returned_links_and_avoided_returns_are_both_found():
    base = random_network(8, 60, 700)
    some = slice(None, None, 4)
    returned = Network.from_links(
        60, np.r_[base.sources, base.targets[some]], np.r_[base.targets, base.sources[some]]
    )
    one_way = ~base.is_reciprocated
    assert "significantly higher" in rewire(returned, "1n").sentence
    assert (
        "significantly lower"
        in rewire(Network.from_links(60, base.sources[one_way], base.targets[one_way]), "1n").sentence
    )


def test_statistics_by_hand():
    ensemble = ensemble_with([0.1, 0.2, 0.2, 0.3, 0.3, 0.3, 0.5, 0.5, 0.3], 0.5)
    assert ensemble.mean == pytest.approx(0.3)
    assert ensemble.sd == pytest.approx(np.sqrt(0.14 / 8))
    assert ensemble.z_score == pytest.approx(0.2 / np.sqrt(0.14 / 8))
    assert (ensemble.p_above, ensemble.p_below, ensemble.p_value) == (0.3, 1.0, 0.6)
    assert ensemble.tail == "two-sided"
    assert ensemble.interval == pytest.approx((0.12, 0.5))
    assert ensemble.running_mean[:3] == pytest.approx([0.1, 0.15, 0.5 / 3])


def test_equal_values_have_no_spread_whatever_the_rounding():
    ensemble = ensemble_with([0.1] * 77, 0.1)
    assert (ensemble.mean, ensemble.sd, ensemble.z_score, ensemble.p_value) == (0.1, 0, None, 1)


@pytest.mark.parametrize(
    ("ensemble", "said", "unsaid"),
    [
        (ensemble_with(SPREAD, 0.9), "significantly higher", "not significant"),
        (ensemble_with(SPREAD, 0.9), "two-sided p = 0.020, the smallest", "provisional"),
        (ensemble_with(SPREAD, 0.0), "significantly lower", "higher"),
        (ensemble_with(SPREAD, 0.25), "not significant", "significantly"),
        (ensemble_with(SPREAD[:38], 0.9), "too few to test", "significant"),
        (ensemble_with(SPREAD[:39], 0.9), "significantly higher", "too few"),
        (ensemble_with(SPREAD[:1], 0.9), "in 1 random network (", "±"),
        (ensemble_with(SPREAD, 0.9, Status.UNSETTLED), "provisional", "significant"),
        (ensemble_with(SPREAD, 0.9, asked=500), "Only 99 of the 500", "provisional"),
        (ensemble_with([0.2] * 50, 0.2), "never varied", "significant"),
        (ensemble_with([0.0] * 50, 0.2), "no z-score", "z ="),
        (ensemble_with([0.2] * 50, 0.2, Status.CONSTRAINED, original_links_kept=1), "a copy", "keep"),
        (ensemble_with(SPREAD, 0.25, original_links_kept=0.89), "keep 89%", "significantly"),
        (ensemble_with(SPREAD, 0.25, original_links_kept=0.9997), "keep over 99.9%", "100"),
        (ensemble_with(SPREAD, 0.25, irregular_share=0.23), "self-loops and repeats (23%", "significantly"),
        (ensemble_with(SPREAD / 1000, 0.0009), "0.00090, against 0.00025 ± 0.00014", "0.000 "),
        (ensemble_with(np.arange(1, 199) / 400, 195 / 400), "p = 0.0503", "significantly"),
        (ensemble_with([], 0.5, Status.UNSETTLED), "no random network has been made", "significant"),
        (ensemble_with([], None, Status.NO_LINKS), "no links", "significant"),
    ],
)
def test_the_sentence_fits_the_case(ensemble, said, unsaid):
    assert said in ensemble.sentence
    assert unsaid not in ensemble.sentence
