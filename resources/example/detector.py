"""A detector for Plethora: --detector 'mine=python3 detector.py {npy} {rate}'"""

import sys

import numpy as np

ppg = np.load(sys.argv[1])  # the whole channel, unfiltered, with NaN where a sample is missing
rate_hz = float(sys.argv[2])

# A peak is the highest sample within 0.3 s to each side.
reach = round(0.3 * rate_hz)
windows = np.lib.stride_tricks.sliding_window_view(ppg, 2 * reach + 1)
is_peak = (windows[:, reach] == windows.max(axis=1)) & (windows[:, reach] > windows[:, reach - 1])
peaks = np.flatnonzero(is_peak) + reach

print("peak_s")
for peak in peaks:
    print(peak / rate_hz)
