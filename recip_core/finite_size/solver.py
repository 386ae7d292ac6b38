"""Newton's method for the parameters of a model."""

from __future__ import annotations

import numpy as np

from recip_core.finite_size.model import Evaluation, Model, Paced, inner
from recip_core.network import FloatArray

TOLERANCE = 1e-5
"""A fit has converged when every degree and block count is met to within this share of itself."""
MOST_NEWTON_STEPS = 100
_MOST_GRADIENT_STEPS = 60
_MOST_HALVINGS = 20
# The parameters are redundant (u can be doubled if v is halved), which leaves the Hessian singular.
_RIDGE = 1e-8
# Where chances are near 0 or 1 the cost is nearly flat, and a full Newton step would overshoot wildly.
_LONGEST_MOVE = 4.0


def fit_parameters(model: Model) -> Paced[Evaluation | None]:
    """The model's latest evaluation once it meets its constraints, or None if it cannot be brought to."""
    slots = yield from model.set_aside_forced_cells()
    current: Evaluation | None = yield from model.evaluate(_first_guess(model, slots))
    for _ in range(MOST_NEWTON_STEPS):
        if current is None or (np.abs(current.excess) <= TOLERANCE * model.needed).all():
            return current
        direction = yield from solve_covariance(model, current, -current.excess, accuracy=0.05)
        current = yield from _descend(model, current, direction)
    return None


def solve_covariance(
    model: Model, latest: Evaluation, wanted: FloatArray, accuracy: float
) -> Paced[FloatArray]:
    """The vector that the constraints' covariance matrix turns into `wanted`, by conjugate gradients."""
    ridge = _RIDGE * (latest.variances + 1)
    scale = 1 / (latest.variances + ridge)
    solution, residual = np.zeros_like(wanted), wanted.copy()
    direction = scale * residual
    error = first_error = inner(residual, direction)
    for _ in range(_MOST_GRADIENT_STEPS):
        if error <= accuracy**2 * first_error:
            break
        product = yield from model.covariance_times(latest, direction)
        product += ridge * direction
        length = error / inner(direction, product)
        solution += length * direction
        residual -= length * product
        scaled = scale * residual
        previous_error, error = error, inner(residual, scaled)
        direction = scaled + error / previous_error * direction
    return solution


def _first_guess(model: Model, slots: FloatArray) -> FloatArray:
    """The paper's formula for a link's chance, which is right where chances are small."""
    constraints, sizes = model.constraints, model.constraints.types.sizes
    guess = np.zeros(constraints.count)
    live = model.needed > 0
    guess[live] = np.log(model.needed[live] / (slots - model.needed)[live])
    families = zip(
        constraints.split(guess),
        constraints.split(model.needed),
        (constraints.source_groups, constraints.target_groups),
        strict=False,
    )
    for parameters, needed, groups in families:
        active = needed > 0
        nodes = np.bincount(groups, sizes * active)[groups]
        share = needed[active] / np.bincount(groups, needed)[groups][active]
        parameters[active] = np.log(share * (nodes / sizes)[active])
    return guess


def _descend(model: Model, current: Evaluation, direction: FloatArray) -> Paced[Evaluation | None]:
    move = direction * min(1, _LONGEST_MOVE / np.abs(direction).max())
    for _ in range(_MOST_HALVINGS):
        trial = yield from model.evaluate(current.parameters + move)
        # Near the end the gain is lost in the cost's rounding, but a slope that still falls proves one.
        if trial.cost < current.cost or inner(trial.excess, move) <= 0:
            return trial
        move /= 2
    return None
