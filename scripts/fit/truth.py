"""What the network should say of a real recording: where its upstrokes are, and where there is movement."""

import csv
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from scipy import ndimage

from bridge import FIRST_SAMPLE_S, SAMPLE_S, SLOPE, Array, Bridge, Recording

TOLERANCE_S = 0.15
# The lags that are tried: a chest strap has a clock of its own, and a monitor delays the pulse by up to 1.5 s.
STRAP_LAGS_S = np.arange(-5, 5, SAMPLE_S)
MONITOR_LAGS_S = np.arange(-0.2, 2, SAMPLE_S)
# The lag may drift by this many steps, judged over this many beats.
DRIFT_STEPS = 15
DRIFT_BEATS = 100
# A beat moves to the steepest point of an upstroke that is this near.
SNAP_S = 0.09
# Upstrokes that correlate so with the recording's own are free of movement; most under the second are not.
CLEAN_LIKENESS = 0.9
SPOILT_LIKENESS = 0.6


@dataclass
class Truth:
    """On the pulse's clock, in seconds. `motion` and `dead` are 1, 0 or NaN (unknown) every SAMPLE_S from 0."""

    upstrokes: Array
    unknown: Array
    motion: Array
    dead: Array

    @property
    def clock(self) -> Array:
        return np.arange(len(self.motion)) * SAMPLE_S

    def part(self, start_s: float, duration_s: float, slower: float) -> "Truth":
        """Of a part of the recording that is played `slower` times as slowly."""
        source = start_s / SAMPLE_S + np.arange(int(duration_s * slower / SAMPLE_S)) / slower
        index = np.minimum(source.astype(int), len(self.motion) - 1)
        return Truth((self.upstrokes - start_s) * slower, (self.unknown - start_s) * slower, self.motion[index],
                     self.dead[index])


def is_inside(spans: Array, times: Array) -> NDArray[np.bool_]:
    return np.any((times >= spans[:, :1]) & (times < spans[:, 1:]), axis=0)


def nearest(points: Array, times: Array) -> Array:
    """The nearest of the ascending points to each time; far away if there is none."""
    padded = np.concatenate([[-1e9], points, [1e9]])
    after = np.searchsorted(padded, times)
    return np.where(times - padded[after - 1] < padded[after] - times, padded[after - 1], padded[after])


def find_upstrokes(recording: Recording, clock: Array, slope: Array) -> tuple[Array, float]:
    """The heartbeats, moved by the lag that puts them on the steepest slopes; and that lag."""
    lags = STRAP_LAGS_S if recording.set in ("daily", "phone") else MONITOR_LAGS_S
    fits = np.interp(recording.heartbeats + lags[:, None], clock, np.clip(slope, -0.5, 2.5))
    best = int(np.argmax(fits.sum(axis=1)))
    near = slice(max(0, best - DRIFT_STEPS), best + DRIFT_STEPS + 1)
    local = ndimage.uniform_filter1d(fits[near], DRIFT_BEATS, axis=1) - 0.3 * abs(lags[near, None] - lags[best])
    beats = recording.heartbeats + lags[near][local.argmax(axis=0)]
    steepest = nearest(clock[1:-1][(slope[1:-1] > slope[:-2]) & (slope[1:-1] >= slope[2:])], beats)
    return np.sort(np.where(abs(steepest - beats) < SNAP_S, steepest, beats)), lags[best]


def judge_beats(upstrokes: Array, clock: Array, slope: Array) -> tuple[Array, Array]:
    """Which beats are surely free of movement, and which surely not. An early beat may have any shape."""
    shapes = np.interp(upstrokes[:, None] + np.arange(-0.16, 0.3, SAMPLE_S), clock, slope)
    shapes -= shapes.mean(axis=1, keepdims=True)
    shapes /= np.linalg.norm(shapes, axis=1, keepdims=True) + 1e-9
    usual = np.median(shapes, axis=0)
    likeness = shapes @ usual / np.linalg.norm(usual)
    intervals = np.diff(upstrokes, prepend=-9)
    is_early = intervals < 0.85 * ndimage.median_filter(intervals, 15)
    is_early |= np.roll(is_early, -1) & (likeness > SPOILT_LIKENESS)
    is_clean = (likeness > CLEAN_LIKENESS) | (is_early & (ndimage.median_filter(likeness, 9) > CLEAN_LIKENESS))
    is_spoilt = ndimage.uniform_filter1d(1.0 * ((likeness < SPOILT_LIKENESS) & ~is_early), 7) > 0.55
    return 1.0 * ndimage.minimum_filter1d(is_clean, 3), 1.0 * is_spoilt


def drawn_masks(shared: Path, name: str, times: Array) -> Array:
    """The artifacts that the Segade annotators drew on a TROIKA recording."""
    with open(shared / "data/troika/artifacts.csv", newline="") as file:
        rows = [row for row in csv.DictReader(file) if row["file"] == name + ".mat"]
    spans = np.array([[float(row["start_s"]), float(row["end_s"])] for row in rows])
    return np.where(times < float(rows[0]["labelled_until_s"]), is_inside(spans, times), np.nan)


def truth_of(recording: Recording, bridge: Bridge, shared: Path) -> Truth:
    slope = ndimage.gaussian_filter1d(bridge.features(recording.signals)[:, SLOPE].ravel(), 1)
    clock = FIRST_SAMPLE_S + np.arange(len(slope)) * SAMPLE_S
    upstrokes, lag = find_upstrokes(recording, clock, slope)
    margin = np.array([-TOLERANCE_S, TOLERANCE_S])
    unknown = np.vstack([recording.unreadable + lag + margin, recording.flat + margin,
                         [[-1e6, upstrokes[0] - TOLERANCE_S], [upstrokes[-1] + TOLERANCE_S, 1e6]]])
    times = np.arange(0, recording.signals.duration_s, SAMPLE_S)
    if recording.set == "treadmill":
        motion = drawn_masks(shared, recording.name, times)
    else:
        is_clean, is_spoilt = (np.interp(times, upstrokes, beats) > 0.99
                               for beats in judge_beats(upstrokes, clock, slope))
        # In these sets an odd pulse is as likely the heart's doing.
        is_spoilt &= recording.set not in ("af", "irregular")
        motion = np.where(is_clean, 0, np.where(is_spoilt, 1, np.nan))
        motion[is_inside(unknown, times)] = np.nan
    return Truth(upstrokes, unknown, motion, np.where(is_inside(unknown, times), np.nan, 0))
