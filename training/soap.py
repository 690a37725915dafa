"""SOAP (Vyas et al., 2024): Adam, in the eigenvectors of the gradient's covariance along each axis of a weight."""
import torch
from torch import Tensor

MOMENTUM, AVERAGING, DECAY = 0.95, 0.99, 0.02
# Steps between new eigenvectors.
REFRESH = 30


def turned(x: Tensor, bases: list[Tensor]) -> Tensor:
    shape = x.shape
    for basis in bases:
        x = x.reshape(len(basis), -1).T @ basis
    return x.view(shape)


class Soap:
    """For one weight of (outputs, y, x, inputs)."""

    def __init__(self, weight: Tensor) -> None:
        self.shape = (weight.shape[0], weight.shape[1] * weight.shape[2], weight.shape[3])
        self.covariances = [torch.zeros(length, length) for length in self.shape]
        self.bases = [torch.eye(length) for length in self.shape]
        self.mean, self.square = torch.zeros(self.shape), torch.zeros(self.shape)
        self.steps = 0

    def back(self, x: Tensor) -> Tensor:
        return turned(x, [basis.T for basis in self.bases])

    def refresh(self) -> None:
        """One step of subspace iteration, with the directions kept in order of size."""
        mean = self.back(self.mean)
        for axis, covariance in enumerate(self.covariances):
            covariance = covariance / covariance.trace().clamp(min=1e-30) + 1e-7 * torch.eye(len(covariance))
            basis = torch.linalg.eigh(covariance)[1] if self.steps == 0 else self.bases[axis]
            moved = covariance @ basis
            order = (basis * moved).sum(0).argsort(descending=True)
            self.square = self.square.index_select(axis, order)
            self.bases[axis] = torch.linalg.qr(moved[:, order])[0]
        self.mean = turned(mean, self.bases)

    def step(self, weight: Tensor, gradient: Tensor, rate: float) -> None:
        gradient = gradient.reshape(self.shape)
        if self.steps % 3 == 0:
            for axis, covariance in enumerate(self.covariances):
                rows = gradient.transpose(0, axis).flatten(1)
                covariance.addmm_(rows, rows.T, beta=0.98)
        if self.steps % (REFRESH if self.steps > 200 else 6) == 0:
            self.refresh()
        self.steps += 1
        gradient = turned(gradient, self.bases)
        self.mean.lerp_(gradient, 1 - MOMENTUM)
        self.square.mul_(AVERAGING).addcmul_(gradient, gradient, value=1 - AVERAGING)
        size = rate * (1 - AVERAGING**self.steps) ** 0.5 / (1 - MOMENTUM**self.steps)
        direction = self.back(self.mean / self.square.sqrt().add_(1e-12))
        weight.mul_(1 - rate * DECAY).sub_(direction.view(weight.shape), alpha=size)
