"""Times `ett pack` and `ett prune --trust` on random binary trees, beside the first release's `pack`.

Usage: python3 tests/benches/phylogeny.py ETT FIRST_ETT [TIPS...]
"""

import os
import random
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

KEPT: int = 1_000


def write_tree(path: Path, tips: int, generator: random.Random) -> None:
    # Numbers are subtrees of that size, and strings are text that waits for them.
    pending: list[int | str] = [tips]
    # Multiplying by a prime shuffles the names without a list, which would count towards the commands' memory.
    names = (number * 1_000_000_007 % tips for number in range(tips))
    with path.open("w") as out:
        while pending:
            item = pending.pop()
            if isinstance(item, str):
                out.write(item)
            elif item == 1:
                out.write(f"Genus_species_{next(names)}:{generator.random():.8f}")
            else:
                first = generator.randint(1, item - 1)
                out.write("(")
                pending += [f"):{generator.random():.7f}", item - first, ",", first]
        out.write(";\n")


def measure(*command: str | Path) -> tuple[float, int]:
    """The seconds that a command takes, and its peak resident bytes."""
    start = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        sys.exit(f"failed: {command}")
    return time.perf_counter() - start, usage.ru_maxrss * 1024


def compare(ett: str, first_ett: str, tips: int, folder: Path) -> None:
    tree, kept, packed, old = (folder / name for name in ("tree.nwk", "kept.txt", "new.ett", "old.ett"))
    generator = random.Random(1)
    write_tree(tree, tips, generator)
    kept.write_text("".join(f"Genus_species_{number}\n" for number in generator.sample(range(tips), KEPT)))
    os.sync()
    rounds: list[list[float]] = []
    for _ in range(9 if tips <= 5_000_000 else 3):
        for snapshot in (packed, old):
            snapshot.unlink(missing_ok=True)
        before, _ = measure(first_ett, "pack", tree, "-o", old)
        packing, peak = measure(ett, "pack", tree, "-o", packed)
        pruning, _ = measure(ett, "prune", "--trust", packed, "--keep", kept)
        size = tree.stat().st_size
        rounds.append([size / 1e6, before, packing, packing / before, peak / size, pruning * 1e3, before / pruning])
    print(f"| {tips:,} | " + " | ".join(f"{statistics.median(figures):.2f}" for figures in zip(*rounds, strict=True)) + " |")


def main() -> None:
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    print("| Tips | File, MB | First release, s | `pack`, s | Ratio | Peak ÷ file | `prune`, ms | Times as fast |")
    for tips in sys.argv[3:] or ["2000000", "20000000"]:
        with tempfile.TemporaryDirectory() as folder:
            compare(sys.argv[1], sys.argv[2], int(tips), Path(folder))


if __name__ == "__main__":
    main()
