"""Makes the weights of the model behind `consensus` and `quality`. scripts/fit_risk.sh runs it.

It fits one network to all the recordings, which is shipped, and one without each fold of people, by which the
accuracy is measured. Each is calibrated on what the networks of other folds say of people they have not seen.
"""

import argparse
import multiprocessing
import textwrap
from collections.abc import Callable
from pathlib import Path

import numpy as np

import examples
import network
from bridge import Array, Bridge, Places
from calibration import CORRECTION, REGRESSIONS, fit_correction, fit_regressions
from truth import truth_of

ROOT = Path(__file__).resolve().parents[2]
FOLD_COUNT = 4
WEIGHT_UNIT = 1 / 1024

# Clips from each recording: more for the sets with few people, or with much to learn from.
CLIPS = {"af": 80, "sinus": 50, "irregular": 80, "alarms": 50, "treadmill": 140, "exercise": 25, "daily": 250,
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
    weights = network.train(rows, steps).numbers()
    write_model(model_file(without), np.concatenate([np.zeros(CORRECTION.stop), weights]))


def fit_networks(made: list[tuple[int | None, examples.Rows]], steps: int) -> None:
    """Each in a process of its own, as many at a time as there are cores."""
    context = multiprocessing.get_context("fork")
    waiting: list[int | None] = [*range(FOLD_COUNT), None]
    while waiting:
        now, waiting = waiting[:context.cpu_count()], waiting[context.cpu_count():]
        processes = [context.Process(target=fit_network, args=(made, without, steps)) for without in now]
        for process in processes:
            process.start()
        for process, without in zip(processes, now):
            process.join()
            if process.exitcode != 0:
                raise RuntimeError(f"fitting {model_file(without)} failed")
            print("Fitted", model_file(without).relative_to(ROOT), flush=True)


def refit(bridge: Bridge, part: slice, sets: list[str], fit: Callable[[list[Places]], Array]) -> None:
    """Fits one part of each model to what the models of its own folds find in people they have not seen."""
    places = [(fold, bridge.places(name, fold, model_file(fold))) for name in sets for fold in range(FOLD_COUNT)]
    for without in [*range(FOLD_COUNT), None]:
        numbers = read_model(model_file(without))
        numbers[part] = fit([own for fold, own in places if fold != without])
        write_model(model_file(without), numbers)


def calibrate(bridge: Bridge) -> None:
    refit(bridge, CORRECTION, CALIBRATION_SETS, lambda _: np.zeros(CORRECTION.stop - CORRECTION.start))
    refit(bridge, CORRECTION, CALIBRATION_SETS,
          lambda places: fit_correction(np.vstack([p.contexts for p in places])))
    refit(bridge, REGRESSIONS, CALIBRATION_SETS,
          lambda places: fit_regressions(np.vstack([p.evidence for p in places])))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("library", type=Path, help="the built target fit_bridge")
    parser.add_argument("shared", type=Path, help="the folder that holds data/")
    parser.add_argument("--steps", type=int, default=12000, help="of training, for each network")
    parser.add_argument("--only-calibrate", action="store_true", help="keep the networks as they are")
    options = parser.parse_args()
    bridge = Bridge(options.library.resolve(), options.shared)
    if not options.only_calibrate:
        made = make_examples(bridge, options.shared)
        fit_networks(made, options.steps)
    calibrate(bridge)


if __name__ == "__main__":
    main()
