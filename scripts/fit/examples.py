"""Examples to learn from: clips of the recordings, varied and damaged, and generated signals."""

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray
from scipy import ndimage

import synthetic
from bridge import FIRST_SAMPLE_S, FRAME_S, PRESENT, SAMPLE_S, Array, Bridge, Recording, Signals
from synthetic import log_uniform
from truth import TOLERANCE_S, Truth, is_inside, nearest

# A row for each frame: its features, and then its targets in the order of the outputs, NaN where unknown.
Rows = NDArray[np.float16]

CLIP_S = 60
UPSTROKE_SIGMA_S = 0.035
# Added movement, as a share of the pulse's deviation within a second, is none under the first and plain over the
# second.
SLIGHT_MOVEMENT = 0.35
PLAIN_MOVEMENT = 0.8
# The share of clips that come with movement channels: their own, or generated ones.
OWN_CHANNELS_SHARE = 0.6
GENERATED_CHANNELS_SHARE = 0.2
# A mask overlaps a person's most when it takes in all that has a chance of about 0.4. Leaving the clean time of
# this share of the drawn masks unscored brings that chance to one half.
UNSAID_CLEAN_SHARE = 0.2


def rows_of(bridge: Bridge, signals: Signals, truth: Truth) -> Rows:
    features = bridge.features(signals)
    halves = FIRST_SAMPLE_S + SAMPLE_S / 2 + np.arange(2 * len(features)) * FRAME_S / 2
    middles = halves[::2] + SAMPLE_S
    upstrokes = truth.upstrokes[(truth.upstrokes > -0.1) & (truth.upstrokes < signals.duration_s + 0.1)]
    distance = abs(nearest(upstrokes, halves) - halves).reshape(-1, 2)
    beats = np.hstack([np.exp(-0.5 * (distance / UPSTROKE_SIGMA_S) ** 2),
                       np.clip((TOLERANCE_S - distance) / (FRAME_S / 2) + 0.5, 0, 1)])
    beats[is_inside(truth.unknown, middles) | (ndimage.maximum_filter1d(features[:, PRESENT], 5) == 0)] = np.nan
    index = np.clip((middles / SAMPLE_S).astype(int), 0, len(truth.motion) - 1)
    states = np.column_stack([truth.motion[index], truth.dead[index]])
    states[features[:, PRESENT] == 0] = np.nan
    return np.hstack([features, beats, states]).astype(np.float16)


def alone(pulse: Array, rate_hz: float) -> Signals:
    return Signals(pulse[None], np.zeros((0, len(pulse))), rate_hz)


def kill_sensor(random: Generator, pulse: Array, rate_hz: float, truth: Truth) -> None:
    start = random.uniform(0, len(pulse) / rate_hz - 8)
    end = start + random.uniform(5, 30)
    part = pulse[int(start * rate_hz):int(end * rate_hz)]
    noise = synthetic.no_pulse(random, end - start + 1, rate_hz)[:len(part)]
    part[:] = noise / (noise.std() + 1e-9) * log_uniform(random, 0.002, 0.3) + random.normal()
    truth.upstrokes = truth.upstrokes[(truth.upstrokes < start) | (truth.upstrokes > end)]
    is_dead = (truth.clock > start) & (truth.clock < end)
    truth.dead[is_dead], truth.motion[is_dead] = 1, np.nan


def damaged(random: Generator, signals: Signals, truth: Truth) -> Signals:
    """The signals with movement and another recorder's ways. Changes `truth` to match."""
    rate_hz, count = signals.rate_hz, signals.pulses.shape[1]
    pulse = signals.pulses[0] - signals.pulses[0].mean()
    pulse /= synthetic.band_passed(pulse, rate_hz, 0.5, 8).std() + 1e-12
    adds_channels = len(signals.motion) == 0 and random.random() < GENERATED_CHANNELS_SHARE
    moved = np.zeros(count)
    if random.random() < (0.35 if adds_channels else 0.1):
        moved = log_uniform(random, 0.15, 3 if adds_channels else 1.2) * synthetic.movement(random, count, rate_hz)
    elif random.random() < 0.35:
        moved = synthetic.bursts(random, count, rate_hz)
    elif random.random() < 0.25:
        moved = synthetic.jumps(random, count, rate_hz)
    if random.random() < 0.25:  # the recorder's range is little more than the pulse needs
        moved = np.clip(pulse + moved, *(np.quantile(pulse, [0, 1]) * random.uniform(1, 1.5))) - pulse
    pulse = synthetic.through_recorder(random, pulse + moved, rate_hz)
    power = ndimage.uniform_filter1d(synthetic.band_passed(moved, rate_hz, 0.5, 30) ** 2, int(rate_hz))
    sizes = np.interp(truth.clock * rate_hz, np.arange(count), np.sqrt(abs(power)))
    truth.motion[(sizes > SLIGHT_MOVEMENT) & (truth.motion != 1)] = np.nan
    truth.motion[sizes > PLAIN_MOVEMENT] = 1
    if random.random() < 0.05 and signals.duration_s > 20:
        kill_sensor(random, pulse, rate_hz, truth)
    motion = synthetic.accelerometer(random, moved, rate_hz) if adds_channels else signals.motion
    return Signals(np.vstack([pulse, signals.pulses[1:]]), motion, rate_hz)


def clip_of(random: Generator, bridge: Bridge, recording: Recording, truth: Truth) -> Rows:
    """A minute or a few seconds, faster or slower, at another sampling rate."""
    source = recording.signals
    duration_s = min(source.duration_s, CLIP_S) if random.random() < 0.9 else random.uniform(2, 8)
    start_s, slower = random.uniform(0, source.duration_s - duration_s), log_uniform(random, 0.82, 1.3)
    rate_hz = float(random.choice([25, 30, 64, 100, 125])) if source.rate_hz > 50 else source.rate_hz
    places = (start_s + np.arange(int(duration_s * slower * rate_hz)) / rate_hz / slower) * source.rate_hz

    def resampled(channels: Array) -> Array:
        return np.array([np.interp(places, np.arange(len(row)), row) for row in channels]).reshape(-1, len(places))

    pulses = resampled(source.pulses)
    signals = alone(pulses[0], rate_hz)
    if len(source.motion) > 0 and random.random() < OWN_CHANNELS_SHARE:
        signals = Signals(pulses[:1 if random.random() < 0.3 else None], resampled(source.motion), rate_hz)
    part = truth.part(start_s, duration_s, slower)
    if recording.set == "treadmill" and random.random() < UNSAID_CLEAN_SHARE:
        part.motion[part.motion == 0] = np.nan
    is_wrist = recording.set in ("treadmill", "exercise", "daily")
    if random.random() < (0.3 if is_wrist else 0.6) and not np.isnan(pulses[0]).any():
        signals = damaged(random, signals, part)
    return rows_of(bridge, signals, part)


def generated(random: Generator, bridge: Bridge) -> Rows:
    rate_hz = float(random.choice([25, 50, 64, 100, 125, 250]))
    duration_s = 40 if random.random() < 0.6 else random.uniform(1.8, 5)
    nowhere, never = np.zeros((0, 2)), np.zeros(int(duration_s / SAMPLE_S))
    if random.random() < 0.12:
        truth = Truth(np.zeros(0), nowhere, never + np.nan, never + 1)
        return rows_of(bridge, alone(synthetic.no_pulse(random, duration_s, rate_hz), rate_hz), truth)
    pulse, upstrokes = synthetic.pulses(random, duration_s, rate_hz)
    truth = Truth(upstrokes, nowhere, never.copy(), never.copy())
    signals = alone(pulse + log_uniform(random, 1e-4, 0.03) * random.normal(size=len(pulse)), rate_hz)
    return rows_of(bridge, signals if random.random() < 0.35 else damaged(random, signals, truth), truth)
