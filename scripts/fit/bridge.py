"""Calls the program's own code, in tests/fit/bridge.cpp, for the recordings, their features and their scores."""

import ctypes
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

# As in core/detect/risk/features.h and model.h.
FEATURE_COUNT = 23
SLOPE = slice(2, 6)
PRESENT = 12
EVIDENCE_COUNT = 15
CONTEXT_COUNT = 22
SAMPLE_S = 0.02
FRAME_S = 4 * SAMPLE_S
FIRST_SAMPLE_S = -8 * FRAME_S

Sink = ctypes.CFUNCTYPE(None, ctypes.c_char_p, ctypes.POINTER(ctypes.c_double), ctypes.c_size_t)


@dataclass
class Signals:
    """Channels in rows, at one rate."""

    pulses: Array
    motion: Array
    rate_hz: float

    @property
    def duration_s(self) -> float:
        return self.pulses.shape[1] / self.rate_hz


@dataclass
class Recording:
    """Times are in seconds, and spans are rows of start and end."""

    set: str
    name: str
    fold: int
    signals: Signals
    heartbeats: Array
    unreadable: Array
    flat: Array


@dataclass
class Places:
    """A row for each place that a model finds in the recordings of one set and fold."""

    evidence: Array  # marked or not, real or not, and its evidence
    contexts: Array  # only for the doubtful ones: whether a mark there is right, and its context


class Bridge:
    def __init__(self, library: Path, shared: Path) -> None:
        self._library = ctypes.CDLL(str(library))
        self._shared = bytes(shared)

    def _call(self, function: str, *arguments: object) -> dict[str, list[Array]]:
        arrays: dict[str, list[Array]] = {}

        def take(name: bytes, values: "ctypes._Pointer[ctypes.c_double]", count: int) -> None:
            array = np.ctypeslib.as_array(values, (count,)).copy() if count else np.zeros(0)
            arrays.setdefault(name.decode(), []).append(array)

        call = getattr(self._library, function)
        call.restype = ctypes.c_bool
        if not call(*arguments, Sink(take)):
            raise RuntimeError(f"{function} failed")
        return arrays

    def recordings(self, set_name: str) -> list[Recording]:
        arrays = self._call("fitRecordings", self._shared, set_name.encode())
        recordings = []
        for name in sorted({key.split("/")[0] for key in arrays}):
            pulses = np.array(arrays[f"{name}/pulses"])
            motion = np.array(arrays.get(f"{name}/motion", [])).reshape(-1, pulses.shape[1])
            rate, fold, beats, unreadable, flat = (
                arrays[f"{name}/{what}"][0] for what in ("rate", "fold", "heartbeats", "unreadable", "flat"))
            recordings.append(Recording(set_name, name, int(fold[0]), Signals(pulses, motion, rate[0]), beats,
                                        unreadable.reshape(-1, 2), flat.reshape(-1, 2)))
        return recordings

    def features(self, signals: Signals) -> Array:
        """One row for each frame, from FIRST_SAMPLE_S on."""
        samples = np.ascontiguousarray(np.vstack([signals.pulses, signals.motion]), np.float64)
        counts = map(ctypes.c_int64, (samples.shape[1], len(signals.pulses), len(signals.motion)))
        arrays = self._call("fitFeatures", ctypes.c_void_p(samples.ctypes.data), *counts,
                            ctypes.c_double(signals.rate_hz))
        return arrays["features"][0].reshape(-1, FEATURE_COUNT)

    def places(self, set_name: str, fold: int, model: Path) -> Places:
        arrays = self._call("fitPlaces", self._shared, set_name.encode(), fold, bytes(model))
        evidence, contexts = (np.concatenate([[], *arrays.get(name, [])]) for name in ("evidence", "contexts"))
        return Places(evidence.reshape(-1, 2 + EVIDENCE_COUNT), contexts.reshape(-1, 1 + CONTEXT_COUNT))
