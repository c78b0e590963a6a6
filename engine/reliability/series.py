"""First-order reliability of a series system: the probability of a union of half-spaces."""

import numpy as np
from scipy import special

from engine.reliability.draws import generator, latin_normals
from engine.values import Floats

_SAMPLES = 20_000


def series_beta(betas: Floats, normals: Floats) -> float:
    """Half-space i is normals[i] · u ≥ betas[i], with unit normals. The result is good to about 0.002.

    A point drawn inside a half-space that is chosen by its probability, and that lies in S of them, counts 1/S of
    their summed probability (Owen, Maximov and Chertkov). Bounds are too wide for many modes that are much alike.
    """
    log_shares = special.log_ndtr(-betas)
    # Only the angles between the normals matter, so they are turned into as few dimensions as there are modes.
    planes = np.linalg.qr(normals.T).R.T
    draws = latin_normals(_SAMPLES, planes.shape[1] + 2, generator(0))
    chosen = np.searchsorted(np.cumsum(special.softmax(log_shares))[:-1], special.ndtr(draws[:, 0]))
    depth = -special.ndtri_exp(log_shares[chosen] + special.log_ndtr(draws[:, 1]))
    u, plane = draws[:, 2:], planes[chosen]
    u = u + (depth - (u * plane).sum(axis=1))[:, None] * plane
    covering = np.maximum((u @ planes.T >= betas).sum(axis=1), 1)
    log_pf = float(special.logsumexp(log_shares) + np.log(np.mean(1 / covering)))
    # Where Pf is near 1 the noise could carry it past 1, or below that of the nearest mode.
    nearest = float(betas.min())
    return nearest if log_pf >= 0 else min(-float(special.ndtri_exp(log_pf)), nearest)
