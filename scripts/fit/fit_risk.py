"""Makes the weights of the model behind `consensus` and `quality`. scripts/fit_risk.sh builds what it needs and runs it.

It fits one network to all the recordings, which is shipped, and one without each fold of people, by which the
accuracy is measured. Each is calibrated on what the networks of other folds say of people they have not seen.
"""

import argparse
import textwrap
from pathlib import Path

import numpy as np
from scipy import optimize, special

import examples
import network
from bridge import EVIDENCE_COUNT, Array, Bridge
from truth import truth_of

ROOT = Path(__file__).resolve().parents[2]
FOLD_COUNT = 4
WEIGHT_UNIT = 1 / 1024

# Clips from each recording: more for the sets with few people, or with much to learn from.
CLIPS = {"af": 110, "sinus": 50, "irregular": 80, "alarms": 50, "treadmill": 200, "exercise": 25, "daily": 250,
         "phone": 20}
GENERATED_CLIPS = 3500
# In `exercise` a mark mostly matches the ECG by chance, and in `daily` the strap's clock drifts.
CALIBRATION_SETS = ["af", "sinus", "irregular", "alarms", "treadmill", "phone"]

CREDIT = """\
Made by scripts/fit/fit_risk.py; do not edit. Fitted to generated signals and to: MIMIC PERform AF (Charlton et al.
2022, from the MIMIC-III Waveform Database; ODbL 1.0); the PhysioNet/CinC Challenge 2015 (Clifford et al.; ODC-By
1.0); TROIKA (Zhang, Pi and Liu 2015), with the Segade annotators' masks (Guo, Ding, Hu and Rudin 2021); Wrist PPG
During Exercise (Jarchi and Casson 2017; ODC-By 1.0); GalaxyPPG (Park, Zheng and Lee 2025; CC BY 4.0); and the
Welltory PPG dataset (Neshitov et al. 2021; CC0 1.0)."""


def model_file(without: int | None) -> Path:
    if without is None:
        return ROOT / "core/detect/risk/weights.inc"
    return ROOT / f"tests/evaluation/folds/without_{without}.inc"


def write_model(path: Path, numbers: Array) -> None:
    whole = np.round(numbers / WEIGHT_UNIT).astype(int)
    if abs(whole).max() > np.iinfo(np.int16).max:
        raise ValueError("a weight is too large to store")
    lines = ["".join(f"{number}," for number in whole[i:i + 24]) for i in range(0, len(whole), 24)]
    path.write_text(textwrap.indent(CREDIT, "// ") + "\n" + "\n".join(lines) + "\n")


def read_model(path: Path) -> Array:
    lines = [line for line in path.read_text().splitlines() if not line.startswith("//")]
    return np.array("".join(lines).split(",")[:-1], float) * WEIGHT_UNIT


def make_examples(bridge: Bridge, shared: Path) -> list[tuple[int | None, examples.Rows]]:
    """Each with the fold of its person, if it has one."""
    random = np.random.default_rng(0)
    made: list[tuple[int | None, examples.Rows]] = []
    for set_name, count in CLIPS.items():
        for recording in bridge.recordings(set_name):
            truth = truth_of(recording, bridge, shared)
            made += [(recording.fold, examples.clip_of(random, bridge, recording, truth)) for _ in range(count)]
    return made + [(None, examples.generated(random, bridge)) for _ in range(GENERATED_CLIPS)]


def fit_network(made: list[tuple[int | None, examples.Rows]], without: int | None, steps: int) -> None:
    rows = np.vstack([rows for fold, rows in made if without is None or fold != without])
    write_model(model_file(without), np.concatenate([np.zeros(2 * EVIDENCE_COUNT),
                                                     network.train(rows, steps).numbers()]))


def logistic_regression(evidence: Array, outcomes: Array) -> Array:
    """With a standard normal prior on each weight."""
    def cost(weights: Array) -> tuple[float, Array]:
        log_odds = evidence @ weights
        return (np.sum(np.logaddexp(0, log_odds) - outcomes * log_odds) + weights @ weights / 2,
                evidence.T @ (special.expit(log_odds) - outcomes) + weights)

    return optimize.minimize(cost, np.zeros(evidence.shape[1]), jac=True, method="BFGS").x


def calibrate(bridge: Bridge) -> None:
    places = [np.vstack([rows for name in CALIBRATION_SETS for rows in bridge.places(name, fold, model_file(fold))])
              for fold in range(FOLD_COUNT)]
    for without in [*range(FOLD_COUNT), None]:
        rows = np.vstack([own for fold, own in enumerate(places) if fold != without])
        numbers = read_model(model_file(without))
        kinds = rows[rows[:, 0] == 1], rows[rows[:, 0] == 0]
        numbers[:2 * EVIDENCE_COUNT] = np.concatenate([logistic_regression(k[:, 2:], k[:, 1]) for k in kinds])
        write_model(model_file(without), numbers)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("library", type=Path, help="the built target fit_bridge")
    parser.add_argument("shared", type=Path, help="the folder that holds data/")
    parser.add_argument("--steps", type=int, default=6000, help="of training, for each network")
    parser.add_argument("--only-calibrate", action="store_true", help="keep the networks as they are")
    options = parser.parse_args()
    bridge = Bridge(options.library.resolve(), options.shared)
    if not options.only_calibrate:
        made = make_examples(bridge, options.shared)
        for without in [*range(FOLD_COUNT), None]:
            fit_network(made, without, options.steps)
            print("Fitted", model_file(without).relative_to(ROOT), flush=True)
    calibrate(bridge)


if __name__ == "__main__":
    main()
