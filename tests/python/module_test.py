"""The module against the program, and the program's variability against NumPy."""

import ast
import csv
import json
import os
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

import numpy as np

import plethora

FIXTURES = Path(__file__).resolve().parents[1] / "fixtures"


def program(*arguments):
    return subprocess.run([os.environ["PLETHORA_PROGRAM"], *map(str, arguments)], check=True, capture_output=True,
                          text=True).stdout


def table(*arguments):
    return list(csv.DictReader(program(*arguments).splitlines()))


class Module(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        scratch = tempfile.TemporaryDirectory()
        cls.addClassCleanup(scratch.cleanup)
        cls.folder = Path(scratch.name)
        os.environ["XDG_DATA_HOME"] = scratch.name
        cls.set = cls.folder / "demo.h5"
        program("export", "--demo", "--layer", "labels", "-o", cls.set)
        cls.demo = plethora.read(cls.set)

    def test_every_algorithm_gives_what_the_program_gives(self):
        for name in set(plethora.algorithms()) - {"ecg"}:
            layer = plethora.detect(self.demo.samples, self.demo.rate_hz, name)
            np.testing.assert_array_equal(layer.points, self.demo.layers[name].points, name)
            np.testing.assert_allclose(layer.bpm, self.demo.layers[name].bpm, rtol=1e-6, err_msg=name)
        self.assertGreater(len(plethora.detect(self.demo.samples, 250).peaks), 600)
        self.assertIn("threshold=0.3", plethora.detect(self.demo.samples, 250, "extrema", threshold=0.3).provenance)

    def test_compare_gives_the_figures_of_the_command(self):
        expected = json.loads(program("compare", self.set, "--reference", "labels", "--test", "fractal", "--json"))
        self.assertEqual(plethora.compare(self.demo.layers["labels"], self.demo.layers["fractal"], 250), expected)
        figures = plethora.compare([100, 200, 300], np.array([101, 300, 400]), 100)
        self.assertEqual((figures["tp"], figures["fp"], figures["fn"], figures["lag_ms"]), (2, 1, 1, None))

    def test_a_review_is_read_with_its_recording_or_alone(self):
        review = shutil.copy(FIXTURES / "v3.csv.plethora", self.folder)
        with self.assertWarnsRegex(UserWarning, "no samples"):
            self.assertEqual(plethora.read(review).layers["first"].peaks.tolist(), [20, 70, 120])
        shutil.copy(FIXTURES / "v1.csv", self.folder / "v3.csv")
        recording = plethora.read(review)
        self.assertEqual((recording.rate_hz, len(recording.samples)), (50, 150))
        self.assertEqual(recording.layers["first"].artifacts, [(130, 140, "own label")])

    def test_the_scalogram_finds_a_sine(self):
        times, frequencies, modulus = plethora.scalogram(np.sin(2 * np.pi * 1.5 * np.arange(3000) / 100), 100)
        self.assertEqual(modulus.shape, (len(frequencies), len(times)))
        self.assertAlmostEqual(frequencies[modulus[:, len(times) // 2].argmax()], 1.5, delta=0.03)

    def test_bad_input_is_refused(self):
        with self.assertRaisesRegex(plethora.FileError, "pass rate_hz"):
            plethora.read(shutil.copy(FIXTURES / "v1.csv", self.folder / "bare.csv"))
        for call in (lambda: plethora.detect(np.zeros((2, 500)), 100), lambda: plethora.detect([1, 2], 0),
                     lambda: plethora.detect([1, 2], 100, "nothing"),
                     lambda: plethora.detect([1, 2], 100, nothing=1),
                     lambda: plethora.compare([0.5, 1.5], [1], 100)):
            self.assertRaises(ValueError, call)

    def test_the_stubs_list_every_name(self):
        stubs = ast.parse(Path(plethora.__file__).with_name("__init__.pyi").read_text())
        listed = {node.name: node for node in stubs.body if hasattr(node, "name")}
        self.assertEqual(set(listed), {name for name in dir(plethora) if name[0] != "_"})
        for name in ("Layer", "Recording"):
            self.assertEqual({node.name for node in listed[name].body},
                             {member for member in dir(getattr(plethora, name)) if member[0] != "_"})

    def test_variability_agrees_with_numpy(self):
        labels = self.demo.layers["labels"]
        bad = np.isnan(self.demo.samples)
        for start, end, _ in labels.artifacts:
            bad[start:end] = True
        rows = table("variability", self.set, "--layer", "elgendi")
        self.assertEqual(len(rows), 2)
        for prefix, peaks in (("", self.demo.layers["elgendi"].peaks), ("reference_", labels.peaks)):
            kept = np.array([not bad[a:b + 1].any() and b - a <= 1000 for a, b in zip(peaks, peaks[1:])])
            for window, row in enumerate(rows):
                intervals = np.where(kept & (peaks[1:] // 75000 == window), np.diff(peaks) * 4.0, np.nan)
                steps = np.diff(intervals)[~np.isnan(np.diff(intervals))]
                np.testing.assert_allclose(
                    [float(row[prefix + name]) for name in ("mean_interval_ms", "sdnn_ms", "rmssd_ms", "pnn50")],
                    [np.nanmean(intervals), np.nanstd(intervals, ddof=1), np.sqrt(np.mean(steps**2)),
                     np.mean(abs(steps) > 50)], rtol=1e-9)


if __name__ == "__main__":
    unittest.main()
