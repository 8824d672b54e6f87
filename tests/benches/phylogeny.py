"""Times the Python package and `ett` on a random binary tree, beside the strongest peer from PyPI for each job.

Usage: python3 tests/benches/phylogeny.py ETT [TIPS]
It needs the package, TreeSwift, SuchTree, tskit and scikit-bio. Each peer's answers are compared with ours.
"""

import os
import random
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import skbio
import succinct_ett as ett
import tskit
from SuchTree import SuchTree

PAIRS: int = 1_000_000
SINGLE_CALLS: int = 100_000
MATRIX_TIPS: int = 2_000
KEPT_TIPS: int = 1_000
ROUNDS: int = 9

# Linux counts a parent's memory in the peak of its child, so each command is started by a small process.
PEAK_OF: str = """
import os, subprocess, sys, time
start = time.perf_counter()
_, status, usage = os.wait4(subprocess.Popen(sys.argv[1:], stdout=subprocess.DEVNULL).pid, 0)
print(time.perf_counter() - start, usage.ru_maxrss / 1e3)
sys.exit(status != 0)
"""


@dataclass
class Sample:
    """A tree in a file, and as we read it."""

    path: Path
    tree: ett.NamedForest
    names: list[str]

    def some_names(self, count: int) -> list[str]:
        return random.Random(count).sample(self.names, count)


def write_tree(path: Path, names: list[str], generator: random.Random) -> None:
    # Numbers are subtrees of that size, and strings are text that waits for them.
    pending: list[int | str] = [len(names)]
    unused = generator.sample(names, len(names))
    with path.open("w") as out:
        while pending:
            item = pending.pop()
            if isinstance(item, str):
                out.write(item)
            elif item == 1:
                out.write(f"{unused.pop()}:{generator.random():.8f}")
            else:
                first = generator.randint(1, item - 1)
                out.write("(")
                pending += [f"):{generator.random():.7f}" if pending else ")", item - first, ",", first]
        out.write(";\n")


def process(*command: str | Path) -> tuple[float, float]:
    """The milliseconds that a command takes, and its peak resident megabytes."""
    seconds, peak = subprocess.run([sys.executable, "-S", "-c", PEAK_OF, *command], check=True, stdout=subprocess.PIPE).stdout.split()
    return float(seconds) * 1e3, float(peak)


def milliseconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return (time.perf_counter() - start) * 1e3


def report(job: str, peer: str, ours: Sequence[float], theirs: Sequence[float]) -> None:
    ratio = statistics.median(a / b for a, b in zip(ours, theirs, strict=True))
    print(f"| {job} | {statistics.median(ours):,.1f} | {peer} | {statistics.median(theirs):,.1f} | {ratio:.3f} |", flush=True)


def race(job: str, peer: str, ours: Callable[[], object], theirs: Callable[[], object], scale: float = 1) -> None:
    rounds = [(milliseconds(ours) * scale, milliseconds(theirs) * scale) for _ in range(ROUNDS)]
    report(job, peer, *zip(*rounds, strict=True))


def loading(sample: Sample, command: str) -> None:
    packed, kept = sample.path.with_suffix(".ett"), sample.path.with_suffix(".txt")
    contenders: list[list[str | Path]] = [
        [sys.executable, "-c", "import sys, succinct_ett; succinct_ett.NamedForest.read(sys.argv[1])", sample.path],
        [command, "pack", sample.path, "-o", packed],
        # Leaving at once spares the peer the time to free its nodes.
        [sys.executable, "-c", "import os, sys, treeswift; tree = treeswift.read_tree_newick(sys.argv[1]); os._exit(0)", sample.path],
    ]
    rounds = [[process(*contender) for contender in contenders] for _ in range(ROUNDS)]
    for index, job in enumerate(["Load Newick", "`ett pack`"]):
        for figure, unit in enumerate(["ms", "peak MB"]):
            report(f"{job}, {unit}", "TreeSwift", [row[index][figure] for row in rounds], [row[-1][figure] for row in rounds])
    kept.write_text("\n".join(sample.some_names(KEPT_TIPS)))
    pruning = statistics.median(process(command, "prune", "--trust", packed, "--keep", kept)[0] for _ in range(ROUNDS))
    print(f"| `ett prune --trust` to {KEPT_TIPS:,} tips, ms | {pruning:,.1f} | | | |")


def path_lengths(sample: Sample) -> None:
    peer = SuchTree(str(sample.path))
    picks = np.random.default_rng(1).integers(len(sample.names), size=(PAIRS, 2))
    their_pairs = np.array([peer.leaves[name] for name in sample.names])[picks]
    u, v = np.array([sample.tree.find(name) for name in sample.names])[picks].T
    # The peer keeps lengths in single precision.
    np.testing.assert_allclose(sample.tree.path_length(u, v), peer.distances_bulk(their_pairs), rtol=1e-4, atol=1e-4)
    job = f"`path_length` of {PAIRS:,} pairs, ms"
    race(job, "SuchTree", lambda: sample.tree.path_length(u, v), lambda: peer.distances_bulk(their_pairs))


def as_tree_sequence(sample: Sample, tips: list[int]) -> tskit.TreeSequence:
    """The same shape on the same ids. Those are in preorder, so a parent is older if time falls with the id."""
    count = len(sample.tree)
    parents, children = np.asarray(sample.tree.edges(), dtype=np.int32).T
    flags = np.zeros(count, dtype=np.uint32)
    flags[tips] = tskit.NODE_IS_SAMPLE
    tables = tskit.TableCollection(sequence_length=1)
    tables.nodes.set_columns(flags=flags, time=np.arange(count, 0, -1, dtype=np.float64))
    tables.edges.set_columns(left=np.zeros(count - 1), right=np.ones(count - 1), parent=parents, child=children)
    tables.sort()
    return tables.tree_sequence()


def ancestors_and_pruning(sample: Sample) -> None:
    tips = [sample.tree.find(name) for name in sample.names]
    sequence = as_tree_sequence(sample, tips)
    generator = random.Random(2)
    pairs = [(generator.choice(tips), generator.choice(tips)) for _ in range(SINGLE_CALLS)]

    def ask_all(mrca: Callable[[int, int], int]) -> list[int]:
        return [mrca(u, v) for u, v in pairs]

    # A tree builds a table once it has been asked often. Each round gets one that was never asked, so that this is timed too.
    unasked, peer = [sample.tree.copy() for _ in range(ROUNDS)], sequence.first()
    turns = iter(unasked)
    assert ask_all(sample.tree.mrca) == ask_all(peer.mrca)
    race("One `mrca`, ns", "tskit", lambda: ask_all(next(turns).mrca), lambda: ask_all(peer.mrca), 1e6 / SINGLE_CALLS)

    names = sample.some_names(KEPT_TIPS)
    kept = [sample.tree.find(name) for name in names]
    assert len(sample.tree.prune(keep=names)) == sequence.simplify(kept).num_nodes
    race(f"Prune to {KEPT_TIPS:,} tips, ms", "tskit", lambda: sample.tree.prune(keep=names), lambda: sequence.simplify(kept))


def matrix(sample: Sample) -> None:
    peer = skbio.TreeNode.read(str(sample.path), convert_underscores=False)
    names = sample.some_names(MATRIX_TIPS)
    np.testing.assert_allclose(sample.tree.length_matrix(names), peer.cophenet(names).filter(names).data, rtol=1e-9)
    race(f"Matrix of {MATRIX_TIPS:,} tips, ms", "scikit-bio", lambda: sample.tree.length_matrix(names), lambda: peer.cophenet(names))


def main() -> None:
    if len(sys.argv) not in (2, 3):
        sys.exit(__doc__)
    names = [f"Genus_species_{number}" for number in range(int(sys.argv[2]) if len(sys.argv) == 3 else 500_000)]
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "tree.nwk")
        write_tree(path, names, random.Random(1))
        os.sync()
        print(f"{len(names):,} tips in {path.stat().st_size / 1e6:.0f} MB\n\n| Job | Ours | Peer | Theirs | Ratio |")
        sample = Sample(path, ett.NamedForest.read(path), names)
        loading(sample, sys.argv[1])
        path_lengths(sample)
        ancestors_and_pruning(sample)
        matrix(sample)


if __name__ == "__main__":
    main()
