"""The two stages after the network: the small one that corrects it by the rhythm, and the regressions."""

import numpy as np
from scipy import optimize, special

from bridge import CONTEXT_COUNT, EVIDENCE_COUNT, Array

# As in core/detect/risk/model.cpp.
CONTEXT_UNITS = 24
REGRESSIONS = slice(0, 2 * EVIDENCE_COUNT)
CORRECTION = slice(REGRESSIONS.stop, REGRESSIONS.stop + CONTEXT_UNITS * (CONTEXT_COUNT + 2))
# The precision of the normal prior on each weight of the small network.
CORRECTION_PRIOR = 40.0


def logistic_regression(evidence: Array, outcomes: Array) -> Array:
    """With a standard normal prior on each weight."""
    def cost(weights: Array) -> tuple[float, Array]:
        log_odds = evidence @ weights
        return (np.sum(np.logaddexp(0, log_odds) - outcomes * log_odds) + weights @ weights / 2,
                evidence.T @ (special.expit(log_odds) - outcomes) + weights)

    return optimize.minimize(cost, np.zeros(evidence.shape[1]), jac=True, method="BFGS").x


def fit_regressions(rows: Array) -> Array:
    kinds = rows[rows[:, 0] == 1], rows[rows[:, 0] == 0]
    return np.concatenate([logistic_regression(kind[:, 2:], kind[:, 1]) for kind in kinds])


def fit_correction(rows: Array) -> Array:
    """One hidden layer of rectifiers, whose output is added to the network's log odds."""
    outcomes, inputs = rows[:, 0], np.column_stack([rows[:, 1:], np.ones(len(rows))])
    uncorrected = 2 * inputs[:, 0]

    def cost(weights: Array) -> tuple[float, Array]:
        units = weights.reshape(CONTEXT_UNITS, -1)
        hidden = np.maximum(0, inputs @ units[:, :-1].T)
        log_odds = uncorrected + hidden @ units[:, -1]
        errors = special.expit(log_odds) - outcomes
        gradient = np.column_stack([(np.outer(errors, units[:, -1]) * (hidden > 0)).T @ inputs, errors @ hidden])
        return (np.sum(np.logaddexp(0, log_odds) - outcomes * log_odds) + CORRECTION_PRIOR * weights @ weights / 2,
                gradient.ravel() + CORRECTION_PRIOR * weights)

    start = np.random.default_rng(0).normal(0, 0.1, CORRECTION.stop - CORRECTION.start)
    return optimize.minimize(cost, start, jac=True, method="L-BFGS-B", options={"maxiter": 150}).x
