"""The network of core/detect/risk/model.cpp, and its training."""

import numpy as np
import torch
from torch import Tensor
from torch.nn import functional

from bridge import FEATURE_COUNT, Array
from examples import Rows

WIDTHS = (24, 32, 32, 32)
SLOWEST_DILATIONS = (1, 2, 4)
# Upstroke and beat near, for each half of a frame; movement; a dead sensor. The program has two more, unused.
LOSS_WEIGHTS = (1, 1, 1, 1, 1, 0.4)
PADDED_OUTPUTS = 8

BATCH_CLIPS = 24
CLIP_FRAMES = 256
# The ends of a clip lack context, and are not scored.
EDGE_FRAMES = 8
MATRIX_RATE = 0.01
OTHER_RATE = 0.005
WEIGHT_DECAY = 0.2
MOMENTUM = 0.92


def taps(rows: Tensor, dilation: int) -> Tensor:
    """Each row between those `dilation` before and after it."""
    padded = functional.pad(rows, (0, 0, dilation, dilation))
    return torch.cat([padded[:, :-2 * dilation], rows, padded[:, 2 * dilation:]], 2)


class Network(torch.nn.Module):
    """Its layers are in the order in which they are used."""

    def __init__(self) -> None:
        super().__init__()
        shapes = [(3 * FEATURE_COUNT, WIDTHS[0])]
        for wide, next_wide in zip(WIDTHS, WIDTHS[1:]):
            shapes += [(3 * wide, wide), (2 * wide, next_wide)]
        shapes += [(3 * WIDTHS[-1], WIDTHS[-1])] * len(SLOWEST_DILATIONS)
        for wide, next_wide in zip(WIDTHS[::-1], WIDTHS[-2::-1]):
            shapes += [(wide, 2 * next_wide), (3 * next_wide, next_wide)]
        shapes += [(WIDTHS[0], len(LOSS_WEIGHTS))]
        self.layers = torch.nn.ModuleList(torch.nn.Linear(*shape) for shape in shapes)

    def forward(self, features: Tensor) -> Tensor:
        layers = iter(self.layers)

        def block(rows: Tensor, dilation: int = 1) -> Tensor:
            return rows + next(layers)(taps(rows, dilation)).relu()

        rows = next(layers)(taps(features, 1)).relu()
        levels = []
        for width in WIDTHS[:-1]:
            levels.append(block(rows))
            rows = next(layers)(levels[-1].reshape(len(features), -1, 2 * width))
        for dilation in SLOWEST_DILATIONS:
            rows = block(rows, dilation)
        for level in reversed(levels):
            rows = block(level + next(layers)(rows).reshape(level.shape))
        return next(layers)(rows)

    def numbers(self) -> Array:
        """For each layer, a row of weights for each input, and then the biases."""
        tables = [torch.vstack([layer.weight.T, layer.bias]).detach().numpy() for layer in self.layers]
        tables[-1] = np.pad(tables[-1], ((0, 0), (0, PADDED_OUTPUTS - len(LOSS_WEIGHTS))))
        return np.concatenate([table.ravel() for table in tables])


def orthogonalised(matrix: Tensor) -> Tensor:
    """Brings all singular values near 1, by the Newton-Schulz steps of Jordan's Muon optimiser."""
    if matrix.shape[0] > matrix.shape[1]:
        return orthogonalised(matrix.T).T
    matrix = matrix / (matrix.norm() + 1e-9)
    for _ in range(5):
        gram = matrix @ matrix.T
        matrix = torch.addmm(matrix, torch.addmm(gram, gram, gram, beta=-4.775, alpha=2.0315), matrix, beta=3.4445)
    return matrix


def train(rows: Rows, steps: int) -> Network:
    """Muon for the hidden matrices, and Adam for the rest. The same rows give the same network on one machine."""
    torch.set_num_threads(1)
    torch.set_flush_denormal(True)
    torch.manual_seed(0)
    random = np.random.default_rng(0)
    network = Network()
    matrices = [layer.weight for layer in network.layers[:-1]]
    velocities = [torch.zeros_like(matrix) for matrix in matrices]
    adam = torch.optim.Adam([layer.bias for layer in network.layers] + [network.layers[-1].weight])
    scored = slice(EDGE_FRAMES, -EDGE_FRAMES)
    for step in range(steps):
        pace = min(1, (step + 1) / 30, (steps - step) / (0.7 * steps))
        starts = random.integers(0, len(rows) - CLIP_FRAMES, (BATCH_CLIPS, 1))
        batch = torch.from_numpy(rows[starts + np.arange(CLIP_FRAMES)]).float()
        targets = batch[:, scored, FEATURE_COUNT:]
        loss = functional.binary_cross_entropy_with_logits(
            network(batch[:, :, :FEATURE_COUNT])[:, scored], targets.nan_to_num(),
            ~targets.isnan() * torch.tensor(LOSS_WEIGHTS))
        network.zero_grad()
        loss.backward()
        torch.nn.utils.clip_grad_norm_(network.parameters(), 1)
        adam.param_groups[0]["lr"] = OTHER_RATE * pace
        adam.step()
        with torch.no_grad():
            for matrix, velocity in zip(matrices, velocities):
                velocity.lerp_(matrix.grad, 1 - MOMENTUM)
                matrix.mul_(1 - MATRIX_RATE * pace * WEIGHT_DECAY)
                matrix.sub_(orthogonalised(matrix.grad.lerp(velocity, MOMENTUM)), alpha=MATRIX_RATE * pace)
    return network
