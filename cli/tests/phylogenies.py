"""Checks ett's lengths, ancestors, pruning and rooting against DendroPy's. `.ci/peers` runs it."""

import math
import os
import random
import subprocess
import tempfile
import unittest
from collections.abc import Iterator
from pathlib import Path

import dendropy

ETT: str = os.environ["ETT"]
SAMPLE: Path = Path(__file__).parents[2] / "samples" / "owls.nwk"

# The length above each clade, by its leaves.
Clades = dict[frozenset[str], float]


def ett(*arguments: str, stdin: str = "") -> str:
    return subprocess.run([ETT, *arguments], input=stdin, capture_output=True, encoding="utf-8", check=True).stdout


def parse(text: str) -> dendropy.Tree:
    schema = "nexus" if text.startswith("#NEXUS") else "newick"
    return dendropy.Tree.get(data=text, schema=schema, preserve_underscores=True, rooting="force-rooted")


def random_newick(generator: random.Random, leaves: int) -> str:
    subtrees = [f"sp_{leaf}" for leaf in range(leaves)]
    while len(subtrees) > 1:
        count = min(generator.choice([2, 2, 3]), len(subtrees))
        children = [subtrees.pop(generator.randrange(len(subtrees))) for _ in range(count)]
        subtrees.append("(" + ",".join(f"{child}:{generator.expovariate(5):.7f}" for child in children) + ")")
    return subtrees[0] + ";"


def names(node: dendropy.Node) -> list[str]:
    return [leaf.taxon.label for leaf in node.leaf_iter()]


def clades(tree: dendropy.Tree) -> Clades:
    return {frozenset(names(node)): node.edge.length or 0.0 for node in tree.preorder_node_iter()}


def height(node: dendropy.Node, ancestor: dendropy.Node) -> float:
    total = 0.0
    while node is not ancestor:
        total, node = total + node.edge.length, node.parent_node
    return total


class Phylogenies(unittest.TestCase):
    def setUp(self) -> None:
        self.generator = random.Random(1)

    def trees(self) -> Iterator[tuple[str, dendropy.Tree]]:
        """For each input, the path of ett's snapshot and DendroPy's tree."""
        texts = [SAMPLE.read_text(), *(random_newick(self.generator, leaves) for leaves in (4, 9, 30, 60, 700))]
        if data := os.environ.get("ETT_TEST_DATA"):
            texts.append(Path(data, "phylogenies", "pythons_beast.tre").read_text())
        for text in texts:
            with tempfile.TemporaryDirectory() as folder:
                packed = str(Path(folder, "packed.ett"))
                ett("pack", "-", "-o", packed, stdin=text)
                yield packed, parse(text)

    def assert_same(self, ours: Clades, theirs: Clades) -> None:
        self.assertEqual(ours.keys(), theirs.keys())
        for clade, length in theirs.items():
            self.assertTrue(math.isclose(ours[clade], length, rel_tol=1e-9, abs_tol=1e-12), sorted(clade))

    def test_exports_have_the_same_lengths_and_annotations(self) -> None:
        for packed, tree in self.trees():
            for output_format in ("newick", "nexus"):
                exported = parse(ett("export", packed, "--format", output_format))
                self.assertEqual(clades(exported), clades(tree))
                for ours, theirs in zip(exported.preorder_node_iter(), tree.preorder_node_iter(), strict=True):
                    self.assertEqual(ours.annotations.values_as_dict(), theirs.annotations.values_as_dict())

    def test_lengths_between_tips(self) -> None:
        for packed, tree in self.trees():
            pairs = [self.generator.sample(tree.leaf_nodes(), 2) for _ in range(40)]
            script = "".join(f"length {a.taxon.label} {b.taxon.label}\n" for a, b in pairs)
            for (a, b), answer in zip(pairs, ett("run", packed, stdin=script).split(), strict=True):
                fork = tree.mrca(taxa=[a.taxon, b.taxon])
                self.assertAlmostEqual(float(answer), height(a, fork) + height(b, fork), places=9)

    def test_common_ancestors(self) -> None:
        for packed, tree in self.trees():
            ids = {node: f"@{index}" for index, node in enumerate(tree.preorder_node_iter())}
            for _ in range(8):
                among = self.generator.choice(tree.internal_nodes())
                chosen = self.generator.sample(names(among), min(3, len(names(among))))
                ancestor = tree.mrca(taxon_labels=chosen)
                script = f"mrca {' '.join(chosen)}\npath {ids[ancestor]} {ids[ancestor]}\n"
                found, expected = ett("run", packed, stdin=script).split()
                self.assertEqual(found, expected)
                self.assertEqual(names(parse(ett("clade", packed, *chosen)).seed_node), names(ancestor))

    def test_pruning(self) -> None:
        for packed, tree in self.trees():
            leaves = names(tree.seed_node)
            for count in (2, 3, len(leaves) // 2, len(leaves) - 1):
                kept = self.generator.sample(leaves, count)
                pruned = tree.clone()
                pruned.retain_taxa_with_labels(kept)
                for option, listed in (("--keep", kept), ("--remove", set(leaves) - set(kept))):
                    ours = parse(ett("prune", packed, option, "-", stdin="\n".join(listed)))
                    self.assert_same(clades(ours), clades(pruned))

    def test_midpoint_rooting(self) -> None:
        for packed, tree in self.trees():
            # Stretching a tip moves the midpoint off the root of a tree whose tips are all equally far from it.
            tip = self.generator.choice(tree.leaf_nodes())
            tip.edge.length += tip.distance_from_root() / 3
            parent = f"@{list(tree.preorder_node_iter()).index(tip.parent_node)}"
            ett("run", packed, "-o", packed, stdin=f"set-length {tip.taxon.label} {parent} {tip.edge.length!r}")
            tree.reroot_at_midpoint()
            self.assert_same(clades(parse(ett("reroot", packed, "--midpoint"))), clades(tree))


if __name__ == "__main__":
    unittest.main()
