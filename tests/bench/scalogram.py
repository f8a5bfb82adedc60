"""Time our scalogram and archetype against PyWavelets' FFT cwt, in turns."""

import math
import statistics
import subprocess
import sys
import tempfile
import time

import numpy as np
import pywt

RATE_HZ = 125
ROUNDS = 5
OURS_PER_ROUND = 5


def main(program: str) -> None:
    with tempfile.NamedTemporaryFile() as file, subprocess.Popen(
        [program, file.name], stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True, bufsize=1
    ) as ours:
        assert ours.stdin and ours.stdout
        count, low_hz, high_hz, omega, step = map(float, ours.stdout.readline().split())
        signal = np.fromfile(file.name)
        centre = omega / (2 * math.pi)
        scales = centre * RATE_HZ / np.geomspace(low_hz, high_hz, int(count))
        our_times, their_times = [], []
        for _ in range(ROUNDS):
            for _ in range(OURS_PER_ROUND):
                ours.stdin.write("\n")
                seconds, our_ridge = ours.stdout.readline().split()
                our_times.append(float(seconds))
            start = time.perf_counter()
            transform, _ = pywt.cwt(signal, scales, f"cmor2.0-{centre}", method="fft")
            their_times.append(time.perf_counter() - start)
            their_ridge = np.argmax(abs(transform[:, len(signal) // 2]) / np.sqrt(scales))
            del transform
            if abs(their_ridge - int(our_ridge)) > 1:
                sys.exit(f"The transforms disagree: ridge at scale {our_ridge} against {their_ridge}.")
    our_time, their_time = statistics.median(our_times), statistics.median(their_times)
    print(f"An hour at {RATE_HZ} Hz, {count:.0f} scales, one thread each; medians:")
    print(f"Plethora, scalogram and archetype, one column in {step:.0f}: {1000 * our_time:.1f} ms")
    print(f"PyWavelets, transform alone, every column: {1000 * their_time:.0f} ms")
    print(f"Ratio: {their_time / our_time:.0f}")


if __name__ == "__main__":
    main(sys.argv[1])
