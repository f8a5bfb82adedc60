"""Generated pulses, noise and damage. They teach the network what the recordings hold too little of."""

import numpy as np
from numpy.random import Generator
from scipy import signal

from bridge import Array


def log_uniform(random: Generator, low: float, high: float) -> float:
    return float(np.exp(random.uniform(np.log(low), np.log(high))))


def band_passed(values: Array, rate_hz: float, low_hz: float, high_hz: float, order: int = 2) -> Array:
    sections = signal.butter(order, [low_hz, min(high_hz, 0.45 * rate_hz)], "band", fs=rate_hz, output="sos")
    return signal.sosfiltfilt(sections, values, padlen=min(len(values) - 1, int(3 * rate_hz)))


def coloured(random: Generator, count: int, rate_hz: float, low_hz: float, high_hz: float, tilt: float) -> Array:
    """Noise of unit deviation in a band, whose amplitude falls with the power `tilt` of the frequency."""
    size = 1 << int(np.ceil(np.log2(count + 1)))
    hz = np.fft.rfftfreq(size, 1 / rate_hz) + 1e-3
    gain = hz ** -tilt / np.sqrt((1 + (low_hz / hz) ** 4) * (1 + (hz / high_hz) ** 6))
    values = np.fft.irfft(gain * (random.normal(size=len(hz)) + 1j * random.normal(size=len(hz))))
    return values[:count] / values.std()


def heartbeats(random: Generator, duration_s: float) -> tuple[Array, Array, float]:
    """The times and strengths of beats in a steady, fibrillating or ectopic rhythm; and their usual interval."""
    period = 60 / (log_uniform(random, 27, 255) if random.random() < 0.5 else random.uniform(42, 115))
    kind = random.choice(["steady", "fibrillating", "ectopic"], p=[0.55, 0.2, 0.25]) if period > 0.4 else "steady"
    spread = random.uniform(0.1, 0.25) if kind == "fibrillating" else log_uniform(random, 0.003, 0.03)
    early_share = random.choice([0.05, 0.2, 0.6, 1]) if kind == "ectopic" else 0
    sway, breath_hz, drift = log_uniform(random, 0.005, 0.12), random.uniform(0.1, 0.45), random.uniform(0, 0.2)
    swell, filling = random.uniform(0, 0.25), random.uniform(0, 1.2)
    early_by, early_strength = random.uniform(0.22, 0.4), random.uniform(0.15, 0.8)
    if period < 0.9 and random.random() < 0.4:  # such a heartbeat makes hardly any pulse
        early_strength = random.uniform(0, 0.1)
    # Those come in episodes, between which the true rhythm shows.
    episode_s = random.uniform(8, 30) if early_strength < 0.1 or random.random() < 0.3 else np.inf
    episode_phase = random.random()
    times: list[float] = []
    strengths: list[float] = []
    time, last, was_early = -3 - random.random() * period, period, False
    while time < duration_s + 1:
        breath = np.sin(2 * np.pi * breath_hz * time)
        in_episode = episode_s == np.inf or (time / episode_s + episode_phase) % 1 < 0.65
        was_early = in_episode and not was_early and random.random() < early_share
        times.append(time - early_by * period * was_early)
        strength = early_strength if was_early else min(1.3, last / period) ** filling
        strengths.append(strength * (1 + swell * breath))
        last = period * np.clip(1 + sway * breath + drift * np.sin(time / 9) + spread * random.normal(), 0.55, 1.9)
        last = max(last, 0.23)
        time += last
    return np.array(times), np.array(strengths), period


def pulses(random: Generator, duration_s: float, rate_hz: float) -> tuple[Array, Array]:
    """A pulse of random shape and rhythm, and the times of its steepest upstrokes."""
    times, strengths, period = heartbeats(random, duration_s)
    pace = min(1.2, (period / 0.85) ** random.uniform(0.5, 0.8))
    grid = np.arange(0, 3, 0.002)

    def wave(crest_s: float, sharpness: float) -> Array:
        return (grid / (crest_s * pace) * np.exp(1 - grid / (crest_s * pace))) ** sharpness

    def bell(centre_s: float, width_s: float) -> Array:
        return np.exp(-0.5 * ((grid - centre_s) / width_s) ** 2)

    # A slow heart's dicrotic wave can stand alone, halfway to the next beat, after a narrow pulse.
    is_late = period > 0.85 and random.random() < 0.3
    if is_late and random.random() < 0.5:
        rise, fall = random.uniform(0.04, 0.08), random.uniform(0.06, 0.14)
        shape = dicrotic = np.where(grid < 0.3, bell(0.3, rise), bell(0.3, fall))
    elif random.random() < 0.65:
        crest = random.uniform(0.1, 0.22)
        shape = wave(crest, random.uniform(2, 6))
        shape += random.uniform(0, 1) ** 2 * 1.2 * wave(crest + random.uniform(0.08, 0.18), random.uniform(1.5, 14))
        dicrotic = wave(crest + random.uniform(0.22, 0.38), random.uniform(10, 45))
    else:
        width = random.uniform(0.045, 0.11) * pace
        shape = bell(3.5 * width, width) + random.uniform(0, 0.4) * random.integers(2) * wave(0.45, 3)
        delay = min(random.uniform(0.22, 0.55) * pace, 0.55 * period)
        dicrotic = bell(3.5 * width + delay, width * random.uniform(0.85, 1.7))
    upstroke = grid[np.argmax(np.gradient(shape))]
    height = max(0, random.uniform(-0.1, 0.65))
    if is_late:
        delay = random.uniform(0.4, min(0.68, 0.55 * period))
        dicrotic = bell(grid[np.argmax(shape)] + delay, random.uniform(0.05, 0.12))
        height = random.uniform(0.2, 0.58)
    shape = shape / shape.max() + height * dicrotic
    clock = np.arange(int(duration_s * rate_hz)) / rate_hz
    values = np.zeros(len(clock))
    for time, strength in zip(times, strengths):
        near = slice(*np.searchsorted(clock, [time, time + grid[-1]]))
        values[near] += strength * np.interp(clock[near] - time, grid, shape)
    values += random.uniform(0, 0.6) ** 2 * coloured(random, len(values), rate_hz, 0.05, 0.35, 0)
    return values, times + upstroke


def no_pulse(random: Generator, duration_s: float, rate_hz: float) -> Array:
    """What a sensor gives with no finger in it: noise of any colour, hum, or the flicker of its last bit."""
    count = int(duration_s * rate_hz)
    if random.random() < 0.3:
        return random.normal(size=count)
    values = coloured(random, count, rate_hz, log_uniform(random, 0.02, 0.5), log_uniform(random, 8, 100),
                      random.uniform(0, 1.1))
    if random.random() < 0.4:
        values = np.round(values * log_uniform(random, 0.3, 3))
    if random.random() < 0.5:
        hz = random.choice([rate_hz / 2, random.uniform(10, max(11, rate_hz / 2))])
        values += log_uniform(random, 1, 40) * np.cos(2 * np.pi * hz * np.arange(count) / rate_hz)
    return values


def movement(random: Generator, count: int, rate_hz: float) -> Array:
    """Sway, swings, steps, jolts or hiss, of unit deviation."""
    clock = np.arange(count) / rate_hz
    kind = random.integers(6)
    if kind == 0:
        values = sum(np.sin(2 * np.pi * (hz * clock + random.random())) / np.sqrt(hz)
                     for hz in random.uniform(0.3, 4.5, random.integers(3, 9)))
    elif kind == 1:
        swing_hz = random.uniform(0.7, 1.6) + 0.04 * coloured(random, count, rate_hz, 0.02, 0.3, 0)
        phase = 2 * np.pi * np.cumsum(swing_hz)
        values = sum(random.random() * np.sin(k * phase / rate_hz + 7 * random.random()) for k in (1, 2, 3))
        values = values + 0.3 * coloured(random, count, rate_hz, 0.3, 4, 0.5)
    elif kind == 2:
        values = coloured(random, count, rate_hz, 0.2, random.uniform(1.5, 6), 0.5) ** 3
    elif kind == 3 and random.random() < 0.5:
        values = random.normal(size=count)
    else:
        values = coloured(random, count, rate_hz, 0.3, random.uniform(1.5, 8), random.uniform(0, 1.3))
    return np.asarray(values) / (np.std(values) + 1e-9)


def bursts(random: Generator, count: int, rate_hz: float) -> Array:
    """Episodes of movement, for a pulse of unit deviation."""
    values = np.zeros(count)
    begin = int(random.exponential(15) * rate_hz)
    while begin + rate_hz < count:
        length = min(count - begin, int(log_uniform(random, 0.5, 15) * rate_hz))
        size = log_uniform(random, 0.3, 5) * signal.windows.tukey(length, min(1, 0.6 * rate_hz / length))
        values[begin:begin + length] = size * movement(random, length, rate_hz)
        begin += length + int((2 + random.exponential(22)) * rate_hz)
    return values


def jumps(random: Generator, count: int, rate_hz: float) -> Array:
    """Steps of the baseline that fade, as a monitor makes when it centres its trace."""
    steps = (random.random(count) < log_uniform(random, 0.03, 0.3) / rate_hz) * random.normal(0, 1.5, count)
    return signal.lfilter([1], [1, -np.exp(-1 / (log_uniform(random, 0.2, 3) * rate_hz))], steps)


def accelerometer(random: Generator, moved: Array, rate_hz: float) -> Array:
    """Three axes that show the movement in a pulse well, poorly or not at all."""
    share = random.choice([0, 1]) * log_uniform(random, 0.5, 10) if random.random() < 0.3 else random.uniform(2, 10)
    return np.array([share * random.normal() * np.roll(moved, int(random.uniform(-0.1, 0.1) * rate_hz))
                     + coloured(random, len(moved), rate_hz, 0.2, 10, 0.3) for _ in range(3)])


def through_recorder(random: Generator, values: Array, rate_hz: float) -> Array:
    """The same pulse, of unit deviation, with another recorder's filter, drift, gain control, noise and range."""
    count = len(values)
    if random.random() < 0.4:
        values = signal.lfilter(*signal.butter(1, random.uniform(0.1, 0.9), "high", fs=rate_hz), values - values[0])
    elif random.random() < 0.35:  # raw light, with no such filter, falls slowly and drifts far
        leak = np.exp(-1 / (random.uniform(0.3, 1.5) * rate_hz))
        slow = signal.lfilter([2 * np.pi * random.uniform(0.2, 1) / rate_hz], [1, -leak], values)
        drift = log_uniform(random, 0.3, 5) * coloured(random, count, rate_hz, 0.05, 0.3, 1)
        values = (values + slow) / 1.3 + drift
        values += log_uniform(random, 0.03, 0.4) * coloured(random, count, rate_hz, 0.3, 15, random.random())
    if random.random() < 0.3:
        values = signal.filtfilt(*signal.butter(2, random.uniform(4, 10), fs=rate_hz), values)
    if random.random() < 0.3:
        values = values * np.exp(random.uniform(0, 0.4) * coloured(random, count, rate_hz, 0.01, 0.2, 0))
    if random.random() < 0.3:
        values = values + log_uniform(random, 0.1, 3) * coloured(random, count, rate_hz, 0.03, 0.25, 0.5)
    if random.random() < 0.5:
        values = values + log_uniform(random, 0.005, 0.35) * np.sqrt(rate_hz / 100) * random.normal(size=count)
    if random.random() < 0.1:
        values = values + log_uniform(random, 0.02, 1) * np.sin(random.uniform(2, np.pi) * np.arange(count))
    if random.random() < 0.1:
        values = np.clip(values, *np.quantile(values, [random.uniform(0, 0.1), random.uniform(0.85, 1)]))
    return values
