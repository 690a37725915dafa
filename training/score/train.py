"""Fits the score to labelled candidates, prints how it does on shots that it has not seen, and writes its weights."""
import argparse
import json
from pathlib import Path
from typing import NamedTuple

import torch
import torch.nn.functional as F
from torch import Tensor, nn

ROOT = Path(__file__).resolve().parents[2]
WEIGHTS = ROOT / "src/imaging/blind/score/score.bin"
REFERENCE = ROOT / "test/imaging/blind/score/reference.json"
MEMBERS, HIDDEN, GAIN_UNIT = 8, 32, 3
STEPS, RATE, DECAY, JITTER, FOLDS = 300, 0.01, 0.8, 0.18, 4
# Choosing among a shot's candidates needs their differences, which count this much more than their level.
RANKING = 3


class Candidates(NamedTuple):
    features: Tensor
    gains: Tensor
    shots: Tensor


def read_candidates(folders: list[Path]) -> Candidates:
    shots = [json.loads(path.read_text()) for folder in folders for path in sorted(folder.glob("labels/*.json"))]
    return Candidates(torch.tensor([row for shot in shots for row in shot["features"]]),
                      torch.tensor([float(gain) for shot in shots for gain in shot["gains"]]),
                      torch.tensor([index for index, shot in enumerate(shots) for _ in shot["gains"]]))


class Score(nn.Module):
    """Each member is a linear model and one hidden layer. It gives asinh(gain / GAIN_UNIT) and the logit of a gain."""

    def __init__(self, features: Tensor) -> None:
        super().__init__()
        count = features.shape[1]
        self.least = features.quantile(0.002, 0).half().float()
        self.most = torch.maximum(features.quantile(0.998, 0), self.least + 0.1).half().float()
        self.first = nn.Parameter(torch.randn(MEMBERS, HIDDEN, count) * 0.5 / count**0.5)
        self.second = nn.Parameter(torch.zeros(MEMBERS, 2, count + HIDDEN))
        self.first_bias, self.second_bias = (nn.Parameter(torch.zeros(MEMBERS, 1, n)) for n in (HIDDEN, 2))

    def forward(self, features: Tensor, jitter: float = 0) -> Tensor:
        """(member, candidate, output)"""
        inputs = (4 * ((features - self.least) / (self.most - self.least)).clamp(0, 1) - 2).expand(MEMBERS, -1, -1)
        inputs = inputs + jitter * torch.randn(inputs.shape) if jitter else inputs
        hidden = (inputs @ self.first.mT + self.first_bias).tanh()
        return torch.cat([inputs, hidden], 2) @ self.second.mT + self.second_bias

    def predict(self, features: Tensor) -> Tensor:
        """Rows of the gain and the confidence."""
        gain, logit = self(features).mean(0).detach().T
        return torch.stack([GAIN_UNIT * gain.sinh(), logit.sigmoid()], 1)


def fit(data: Candidates) -> Score:
    score, target = Score(data.features), (data.gains / GAIN_UNIT).asinh().clamp(min=-0.8)
    sizes = data.shots.bincount()[data.shots]
    # Each member weighs the shots its own way, and a shot counts the same however many candidates it has.
    weights = torch.empty(MEMBERS, int(data.shots.max()) + 1).exponential_().sqrt()[:, data.shots] / sizes
    adam = torch.optim.AdamW([{"params": [score.first, score.second], "weight_decay": DECAY},
                              {"params": [score.first_bias, score.second_bias], "weight_decay": 0}])
    for step in range(STEPS):
        for group in adam.param_groups:
            group["lr"] = RATE * min(1, 2 - 2 * step / STEPS)
        outputs = score(data.features, JITTER)
        errors = outputs[..., 0] - target
        level = torch.zeros(MEMBERS, int(data.shots.max()) + 1).index_add(1, data.shots, errors)[:, data.shots] / sizes
        losses = level**2 + RANKING * (errors - level) ** 2 + 0.5 * F.binary_cross_entropy_with_logits(
            outputs[..., 1], (data.gains > 0).float().expand(MEMBERS, -1), reduction="none")
        adam.zero_grad()
        ((losses * weights).sum() / weights.sum()).backward()
        adam.step()
    return score


def cross_validate(data: Candidates) -> None:
    predicted = torch.zeros(len(data.gains), 2)
    for fold in range(FOLDS):
        is_out = data.shots % FOLDS == fold
        predicted[is_out] = fit(Candidates(*(part[~is_out] for part in data))).predict(data.features[is_out])
    groups = [(data.shots == shot).nonzero()[:, 0] for shot in data.shots.unique()]
    chosen = torch.stack([group[predicted[group, 0].argmax()] for group in groups])
    best = torch.stack([data.gains[group].max().clamp(min=0) for group in groups])
    print(f"{len(data.gains)} candidates of {len(groups)} shots. The best of each would gain {best.mean():.2f} dB.")
    for name, among in (("All", torch.arange(len(data.gains))), ("Chosen", chosen)):
        for least, most in zip((0, 0.3, 0.5, 0.6, 0.7, 0.8, 0.85, 0.95), (0.3, 0.5, 0.6, 0.7, 0.8, 0.85, 0.95, 1.01)):
            gains = data.gains[among][(predicted[among, 1] >= least) & (predicted[among, 1] < most)]
            print(f"{name}, confidence from {least}: {len(gains)}, of which {(gains > 0).float().mean():.0%} gain and "
                  f"{int((gains < -0.3).sum())} lose over 0.3 dB; {gains.sum() / len(groups):+.2f} dB a shot")


def export(score: Score, features: Tensor) -> None:
    for part in score.parameters():
        part.data = part.data.half().float()
    layers = (score.first, score.first_bias, score.second, score.second_bias)
    parts = [score.least, score.most, *(layer[member].flatten() for member in range(MEMBERS) for layer in layers)]
    torch.cat(parts).detach().numpy().astype("<f2").tofile(WEIGHTS)
    examples = (100 * features[::len(features) // 4]).round().double() / 100
    REFERENCE.write_text(json.dumps([
        {"features": row, "gain": round(gain, 4), "confidence": round(confidence, 4)}
        for row, (gain, confidence) in zip(examples.tolist(), score.predict(examples.float()).tolist())]))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", type=Path, nargs="+", help="simulated sets that bench/label.ts has labelled")
    parser.add_argument("--validate", action="store_true")
    arguments = parser.parse_args()
    torch.set_num_threads(1)
    candidates = read_candidates(arguments.folders)
    if arguments.validate:
        torch.manual_seed(0)
        cross_validate(candidates)
    torch.manual_seed(0)
    export(fit(candidates), candidates.features)
