"""Checks what DendroPy, Biopython and Graphviz make of ett's exports. `.ci/peers` runs it."""

import csv
import io
import os
import subprocess
import tempfile
import unittest
from collections.abc import Sequence
from pathlib import Path
from xml.etree import ElementTree

import dendropy
from Bio import Phylo

ETT: str = os.environ["ETT"]
SVG: str = "{http://www.w3.org/2000/svg}"

# For each tree, in preorder: each vertex's name and number of children.
Outline = list[list[tuple[str, int]]]

NEWICK_INPUTS: list[str] = [
    "('a_b','a b',c)r;\n",
    "((Homo_sapiens,'Homo_sapiens')'in_ner',sp_1|x,'sp_2|x',#H_1,é_ü)the_root;\n",
    "(a_b:1,'c_d':2[note])e_f;\n(('x;y','(p)'),'[q]','s:t,u');\n",
    "('it''s','back\\slash','say \"so\"','k=v','{w}');\n",
]
NAMES: list[str] = ["a_b", "a b", "_", "x,y", "(p)", "[q]", "s:t;", 'say "so"', "k=v", "a\\b", "é ü", "#1", "a&amp;b"]
# Biopython splits a label at a doubled quote, and takes a backslash before a quote for an escape.
NAMES_BEYOND_BIOPYTHON: list[str] = ["it's", "x\\',y", "x\\')", "3\\'", "dir\\", "a\\'b"]


def ett(*arguments: str, stdin: str = "") -> subprocess.CompletedProcess[str]:
    return subprocess.run([ETT, *arguments], input=stdin, capture_output=True, encoding="utf-8", check=True)


def export(text: str, output_format: str, script: str = "") -> subprocess.CompletedProcess[str]:
    """Packs `text`, edits the snapshot and exports it."""
    with tempfile.TemporaryDirectory() as folder:
        packed = str(Path(folder, "packed.ett"))
        ett("pack", "-", "-o", packed, stdin=text)
        ett("run", packed, "-o", packed, stdin=script)
        return ett("export", packed, "--format", output_format)


def star_table(leaves: Sequence[str]) -> str:
    rows = io.StringIO()
    csv.writer(rows, quoting=csv.QUOTE_ALL).writerows(("r", leaf) for leaf in leaves)
    return "parent,child\n" + rows.getvalue()


def star(leaves: Sequence[str]) -> Outline:
    return [[("r", len(leaves)), *((leaf, 0) for leaf in leaves)]]


def by_dendropy(newick: str) -> Outline:
    trees = dendropy.TreeList.get(data=newick, schema="newick")
    return [
        [((node.taxon or node).label or "", len(node.child_nodes())) for node in tree.preorder_node_iter()]
        for tree in trees
    ]


def by_biopython(newick: str) -> Outline:
    trees = Phylo.parse(io.StringIO(newick), "newick")
    return [[(clade.name or "", len(clade.clades)) for clade in tree.find_clades()] for tree in trees]


def by_graphviz(dot: str) -> tuple[list[str], int]:
    """The text drawn in each vertex, by id, and the number of edges drawn."""
    drawn = subprocess.run(["dot", "-Tsvg"], input=dot.encode(), capture_output=True, check=True)
    groups = list(ElementTree.fromstring(drawn.stdout).iter(f"{SVG}g"))
    labels = {
        int(group.findtext(f"{SVG}title", "")): "".join(line.text or "" for line in group.iter(f"{SVG}text"))
        for group in groups
        if group.get("class") == "node"
    }
    return [labels[vertex] for vertex in sorted(labels)], sum(group.get("class") == "edge" for group in groups)


class Newick(unittest.TestCase):
    def test_an_export_means_what_its_input_meant(self) -> None:
        for text in NEWICK_INPUTS:
            for exported in (ett("export", "-", "--format", "newick", stdin=text), export(text, "newick")):
                with self.subTest(text=text):
                    self.assertEqual(by_dendropy(exported.stdout), by_dendropy(text))
                    self.assertEqual(by_biopython(exported.stdout), by_biopython(text))

    def test_edits_keep_the_meaning_of_underscores(self) -> None:
        script = "cut gone_soon r\nremove-vertex gone_soon\nadd-vertex e_f\nlink e_f r\n"
        exported = export("(gone_soon,a_b,'c_d')r;", "newick", script).stdout
        self.assertEqual(by_dendropy(exported), star(["a b", "c_d", "e_f"]))

    def test_names_from_a_table_are_literal(self) -> None:
        exported = export(star_table(NAMES), "newick")
        self.assertEqual(by_dendropy(exported.stdout), star(NAMES))
        self.assertEqual(by_biopython(exported.stdout), star(NAMES))
        self.assertEqual(exported.stderr, "")

    def test_quotes_and_backslashes_are_standard(self) -> None:
        exported = export(star_table(NAMES_BEYOND_BIOPYTHON), "newick")
        self.assertEqual(by_dendropy(exported.stdout), star(NAMES_BEYOND_BIOPYTHON))
        self.assertEqual(export(exported.stdout, "newick").stdout, exported.stdout)

    def test_a_name_that_changes_the_tree_for_biopython_gets_a_note(self) -> None:
        for name in NAMES_BEYOND_BIOPYTHON:
            exported = export(star_table([name, "b c"]), "newick")
            with self.subTest(name=name):
                if "Biopython" not in exported.stderr:
                    self.assertEqual([children for _, children in by_biopython(exported.stdout)[0]], [2, 0, 0])

    def test_ett_reads_what_they_write(self) -> None:
        names = ["a b", "3'", "it's", "x,y", "5'"]
        standard = export(star_table(names), "newick").stdout
        tree = Phylo.BaseTree.Clade(name="r", clades=[Phylo.BaseTree.Clade(name=name) for name in names])
        # Biopython gives every edge a length.
        self.assertEqual(export(Phylo.BaseTree.Tree(tree).format("newick"), "newick").stdout.replace(":0", ""), standard)

        standard = export(star_table(NAMES_BEYOND_BIOPYTHON), "newick").stdout
        written = dendropy.Tree.get(data=standard, schema="newick").as_string(schema="newick")
        self.assertEqual(export(written, "newick").stdout, standard)


class Dot(unittest.TestCase):
    def assert_drawn(self, names: Sequence[str], drawn: Sequence[str]) -> None:
        self.assertEqual(by_graphviz(export(star_table(names), "dot").stdout), (["r", *drawn], len(names)))

    def test_names_are_drawn_as_they_are(self) -> None:
        names = [*NAMES, *NAMES_BEYOND_BIOPYTHON, "\\N", "\\n", "<b>x</b>", "a\tb", "a\x7f\x85b"]
        self.assert_drawn(names, names)

    def test_long_names_are_drawn_whole(self) -> None:
        names = ["W" * 20_000, "M" * 65_536, "&" * 65_536, '\\"' * 32_768, "語" * 21_845, "x" + "\\" * 1_024]
        self.assert_drawn(names, names)

    def test_control_characters_are_drawn_as_symbols(self) -> None:
        codes = [code for code in range(1, 32) if chr(code) not in "\t\n\r"]
        self.assert_drawn(
            [*(f"a{chr(code)}b" for code in codes), "a\uffffb"],
            [*(f"a{chr(0x2400 + code)}b" for code in codes), "a\ufffdb"],
        )

    def test_clusters_and_nameless_vertices_are_drawn(self) -> None:
        exported = ett("export", "-", "--format", "dot", "--clusters", stdin="(()(())) ()")
        self.assertEqual(by_graphviz(exported.stdout), ([""] * 5, 3))


if __name__ == "__main__":
    unittest.main()
