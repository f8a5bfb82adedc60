#!/usr/bin/env python3
"""Fails where a folder includes a header of a folder that comes after it. See docs/architecture.md."""

import re
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent

# Folders that share a line do not know each other.
ORDER = """
core/text
core/base
core/signal
core/labels
core/edits
core/recording
core/wavelet
core/stats
core/detect
core/detect/published
core/detect/ours
core/detect/risk
core/archetype
core/queue
core/review
core/study core/demo
core
io/base
io/text
io/zip
io/hdf5
io/sound
io/arrays io/edf io/wfdb
io/labels
io/recordings
io/vendors
io/store
io/reference
io/open
widgets/base
widgets/document
widgets/tools
widgets/charts
widgets/timeline
widgets/panels widgets/gallery
widgets/dialogs
widgets/actions
widgets
app/base
app/report
app/study
app/commands app/window app/python
app
"""
RANKS = {folder: rank for rank, line in enumerate(ORDER.split("\n")) for folder in line.split()}


def may_include(folder: str, other: str) -> bool:
    if folder.startswith("widgets") and other.startswith("io"):
        return False
    return other == folder or (other in RANKS and RANKS[other] < RANKS[folder])


def faults_in(file: Path) -> list[str]:
    name = file.relative_to(ROOT)
    folder = name.parent.as_posix()
    if folder not in RANKS:
        return [f"{name}: {folder} has no place in the order in {Path(__file__).name}"]
    included = re.findall(r'^#include "((?:core|io|widgets|app)/[^"]+)"', file.read_text(encoding="utf-8"), re.M)
    return [
        f"{name}: includes {header}, whose folder does not come before {folder}"
        for header in included
        if not may_include(folder, Path(header).parent.as_posix())
    ]


def main() -> int:
    files = [file for top in ("core", "io", "widgets", "app") for file in sorted((ROOT / top).rglob("*"))]
    faults = [fault for file in files if file.suffix in (".h", ".cpp") for fault in faults_in(file)]
    for fault in faults:
        print(fault, file=sys.stderr)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
