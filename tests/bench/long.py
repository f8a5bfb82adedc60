"""Time long recordings against their peers, in turns, and print the ratios as Markdown."""

import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TypeAlias

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from scipy import signal as dsp

RATE_HZ = 125
ROUNDS, LONG_ROUNDS = 5, 3
WIDTH, HEIGHT = 1920, 1080
SHARED = Path(__file__).resolve().parents[3] / "shared/data"
Samples: TypeAlias = NDArray[np.float64]
Figures = dict[str, float]


def write_edf(path: Path, hour: Samples, seconds: int, others: int = 0) -> None:
    """The hour over and over, as PLETH, with so many more channels."""
    count = 1 + others
    fields = [("0", 8), ("X", 80), ("X", 80), ("01.01.2000.00.00", 16), (str(256 * (count + 1)), 8), ("", 44),
              (str(seconds), 8), ("1", 8), (str(count), 4), ("PLETH", 16)]
    fields += [(f"EEG {n}", 16) for n in range(others)]
    for field in [("", 80), ("mV", 8), ("-4", 8), ("4", 8), ("-32000", 8), ("32000", 8), ("", 80),
                  (str(RATE_HZ), 8), ("", 32)]:
        fields += [field] * count
    records = np.tile(np.clip(hour * 8000, -32000, 32000).astype("<i2").reshape(-1, RATE_HZ), count)
    with path.open("wb") as file:
        file.write("".join(text.ljust(width) for text, width in fields).encode())
        for done in range(0, seconds, len(records)):
            records[:seconds - done].tofile(file)


def write_csv(path: Path, hour: Samples) -> None:
    with path.open("w") as file:
        file.write("time,ppg\n")
        for start in range(0, 24 * len(hour), len(hour)):
            file.writelines(f"{(start + i) / RATE_HZ:.3f},{value:.4f}\n" for i, value in enumerate(hour.tolist()))


def hard_hours(program: str) -> Samples:
    """The intensive-care recordings of ../shared, end to end, each scaled alike; empty where they are absent."""
    parts = [np.empty(0)]
    for header in sorted(h for name in ("af", "irregular", "alarms") for h in (SHARED / name).glob("*.hea")):
        def printed(*command: str) -> str:
            return subprocess.run([program, *command, header], check=True, capture_output=True, text=True).stdout
        step = round(json.loads(printed("info", "--json"))["rate_hz"] / RATE_HZ)
        values = np.array(printed("samples").split(), float)[::step]
        scaled = np.nan_to_num((values - np.nanmedian(values)) / (3 * np.nanstd(values)))
        parts.append(scaled[:len(scaled) // RATE_HZ * RATE_HZ])
    return np.concatenate(parts)


def elgendi(values: Samples) -> list[int]:
    """Elgendi's detector, as one would write it with NumPy and SciPy."""
    band = dsp.butter(2, [0.5, 8], "bandpass", fs=RATE_HZ, output="sos")
    energy = np.clip(dsp.sosfiltfilt(band, values), 0, None) ** 2
    short, long = (np.convolve(energy, np.ones(n) / n, "same") for n in (14, 83))
    edges = np.flatnonzero(np.diff(short > long + 0.02 * energy.mean(), prepend=False, append=False))
    return [begin + int(np.argmax(energy[begin:end])) for begin, end in edges.reshape(-1, 2) if end - begin >= 14]


def timed(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def peak_mb(process: int) -> float:
    status = Path(f"/proc/{process}/status").read_text()
    return int(status.split("VmHWM:")[1].split()[0]) / 1000


def ours(bench: str, command: str, path: Path) -> Figures:
    output = subprocess.run(["/usr/bin/time", "-f", "kb %M", bench, command, path], check=True, text=True,
                            stdout=subprocess.PIPE, stderr=subprocess.STDOUT).stdout
    for leftover in path.parent.glob("*.plethora"):
        leftover.unlink()
    return {words[0]: float(words[1]) for line in output.splitlines() if len(words := line.split()) == 2}


@contextmanager
def display(folder: Path) -> Iterator[NDArray[np.uint32]]:
    """A virtual screen, as an array of its pixels."""
    with subprocess.Popen(["Xvfb", "-displayfd", "1", "-screen", "0", f"{WIDTH}x{HEIGHT}x24", "-fbdir", folder],
                          stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as server:
        assert server.stdout
        os.environ["DISPLAY"] = ":" + server.stdout.readline().strip()
        try:
            yield np.memmap(folder / "Xvfb_screen0", np.uint32, "r")[-WIDTH * HEIGHT:].reshape(HEIGHT, WIDTH)
        finally:
            server.terminate()


def launch(screen: NDArray[np.uint32], command: list[str], watch_s: float) -> Figures:
    """When a patch of the plot first shows most of the lines, and of the coloured marks, that it ends up with."""
    frames = []
    start = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as program:
        while (now := time.perf_counter() - start) < watch_s:
            frames.append((now, screen[200:400, 200:500] & 0xFFFFFF))
            time.sleep(0.01)
        memory = peak_mb(program.pid)
        program.kill()
    last = frames[-1][1]
    background = last == np.median(last)
    red, blue = (last >> 16).astype(int), (last & 0xFF).astype(int)

    def first(mask: NDArray[np.bool_]) -> float:
        shown = (t for t, frame in frames if (frame == last)[background].mean() > 0.8
                 and (frame != np.median(last))[mask].mean() > 0.6 and (frame == last)[mask].mean() > 0.3)
        return next(shown) if mask.any() else float("nan")

    return {"trace": first(~background & (red < 140)), "marks": first(blue - red > 150), "mb": memory}


def medians(rounds: list[Figures]) -> Figures:
    return {name: statistics.median(figures[name] for figures in rounds) for name in rounds[0]}


def row(what: str, own: float, against: str, other: float, unit: str, most: float) -> None:
    print(f"| {what} | {own:.3g} {unit} | {against}: {other:.3g} {unit} | {own / other:.2f} | {most:.3g} | "
          f"{'yes' if own / other <= most else '**no**'} |", flush=True)


def compare_launches(program: str, day: Path) -> None:
    with display(day.parent) as screen:
        pairs = [(launch(screen, [program, str(day)], 7), launch(screen, ["sigviewer", str(day)], 5))
                 for _ in range(ROUNDS)]
    own, peer = medians([pair[0] for pair in pairs]), medians([pair[1] for pair in pairs])
    row("Launch to the first trace", own["trace"], "SigViewer", peer["trace"], "s", 1)
    row("Marks in the first view", own["marks"], "SigViewer's trace", peer["trace"], "s", 2)
    row("Peak memory, everything computed", own["mb"], "SigViewer", peer["mb"], "MB", 1)


def compare_analysis(bench: str, day: Path, table: Path, hour: Samples) -> None:
    values = np.tile(hour, 24)
    f = medians([ours(bench, "algorithms", day) | ours(bench, "read", table)
                 | {"numpy": timed(lambda: elgendi(values)), "pandas": timed(lambda: pd.read_csv(table))}
                 for _ in range(ROUNDS)])
    row("Every algorithm, and the queue", f["everything"], "Elgendi in NumPy", f["numpy"], "s", 1)
    row("The default layer, and its queue", f["default"], "the same", f["numpy"], "s", 0.6)
    row("`elgendi` alone", f["elgendi"], "the same", f["numpy"], "s", 0.1)
    row(f"Reading a {table.stat().st_size / 1e6:.0f} MB CSV", f["read"], "pandas", f["pandas"], "s", 0.25)


def compare_windows(bench: str, files: dict[str, Path]) -> None:
    def in_turns(command: str, names: list[str]) -> list[Figures]:
        rounds = [[ours(bench, command, files[name]) for name in names] for _ in range(LONG_ROUNDS)]
        return [medians(list(figures)) for figures in zip(*rounds)]

    brief, day, ten = in_turns("window", ["brief", "day", "ten"])
    row("A frame, 99th percentile", day["frame_p99_ms"], "a frame", 16, "ms", 1)
    row("The same during analysis", day["busy_p99_ms"], "a frame", 16, "ms", 10 / 16)
    row("A frame of the whole day", day["frame_whole_ms"], "of 10 s", day["frame_10s_ms"], "ms", 1.5)
    row("An edit, with agreement and queue", day["edit_ms"], "a frame", 16, "ms", 1)
    row("The same", day["edit_ms"], "on 8 minutes", brief["edit_ms"], "ms", 2)
    row("Confirming a page of the gallery", day["page_ms"], "the limit", 50, "ms", 1)
    row("Closing during analysis", day["close_ms"], "the limit", 200, "ms", 1)
    row("Ten days: a frame, 99th percentile", ten["frame_p99_ms"], "a frame", 16, "ms", 1)
    row("Ten days: an edit", ten["edit_ms"], "on 8 minutes", brief["edit_ms"], "ms", 2)
    day, wide, ten = in_turns("open", ["day", "wide", "ten"])
    row("Ten days: opening and analysis", ten["open_s"], "a day", day["open_s"], "s", 12)
    row("Ten days: peak memory", ten["kb"] / 1e6, "the limit", 1.5, "GB", 1)
    row("40 channels: opening and analysis", wide["open_s"], "one", day["open_s"], "s", 1.25)
    row("40 channels: peak memory", wide["kb"] / 1e3, "one", day["kb"] / 1e3, "MB", 1.25)


def compare_hard_days(bench: str, program: str, folder: Path) -> None:
    hours = hard_hours(program)
    if len(hours) == 0:
        print(f"The hard day is left out, since {SHARED} is absent.", file=sys.stderr)
        return
    day, ten = folder / "hard.edf", folder / "hard_ten.edf"
    write_edf(day, hours, 86400)
    write_edf(ten, hours, 864000)
    values = np.resize(hours, 86400 * RATE_HZ)

    def command(name: str, output: str) -> float:
        return timed(lambda: subprocess.run([program, name, day, "-o", folder / output], check=True,
                                            stderr=subprocess.DEVNULL))

    f = medians([ours(bench, "algorithms", day) | {"numpy": timed(lambda: elgendi(values)),
                 "export": command("export", "hard.h5"), "analyze": command("analyze", f"results{n}")}
                 for n in range(LONG_ROUNDS)])
    row("A hard day: every algorithm, and the queue", f["everything"], "Elgendi in NumPy", f["numpy"], "s", 1)
    row("A hard day: `export`", f["export"], "`analyze`", f["analyze"], "s", 1.25)
    f = ours(bench, "gallery", ten)
    row("Ten hard days: a page of doubts, drawn", f["drawn_ms"], "the limit", 50, "ms", 1)
    row("The same, confirmed", f["confirmed_ms"], "the limit", 50, "ms", 1)
    row("The longest pause while the figures follow", f["pause_ms"], "the limit", 50, "ms", 1)


def main(bench: str, program: str) -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        os.environ.update(HOME=name, XDG_CONFIG_HOME=name, XDG_DATA_HOME=name)
        subprocess.run([bench, "hour", folder / "hour"], check=True)
        hour = np.fromfile(folder / "hour")
        files = {}
        for kind, seconds in {"brief": 480, "day": 86400, "ten": 864000, "wide": 86400}.items():
            files[kind] = folder / f"{kind}.edf"
            write_edf(files[kind], hour, seconds, 39 if kind == "wide" else 0)
        write_csv(folder / "day.csv", hour)
        os.sync()
        print("| What | Plethora | Against | Ratio | Target | Met |\n|---|---|---|---|---|---|")
        compare_launches(program, files["day"])
        compare_analysis(bench, files["day"], folder / "day.csv", hour)
        compare_windows(bench, files)
        compare_hard_days(bench, program, folder)


if __name__ == "__main__":
    main(*sys.argv[1:])
