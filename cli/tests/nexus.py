"""Checks what NCL, the reference parser of NEXUS, makes of ett's exports. `.ci/peers` runs it."""

import csv
import io
import os
import subprocess
import tempfile
import unittest
from collections.abc import Sequence
from pathlib import Path

import dendropy

ETT: str = os.environ["ETT"]
SAMPLE: Path = Path(__file__).parents[2] / "samples" / "owls.nwk"

# For each tree, in preorder: each vertex's name, length and number of children.
Outline = list[list[tuple[str, float | None, int]]]


def export(text: str, output_format: str) -> subprocess.CompletedProcess[str]:
    arguments = [ETT, "export", "-", "--format", output_format]
    return subprocess.run(arguments, input=text, capture_output=True, encoding="utf-8", check=True)


def normalize(nexus: str) -> subprocess.CompletedProcess[str]:
    """NCL reads the file, and writes it again with names in its trees."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "export.nex")
        path.write_text(nexus, encoding="utf-8")
        return subprocess.run(["NEXUSnormalizer", "-a", path], capture_output=True, encoding="utf-8", check=False)


def outline(text: str, schema: str) -> Outline:
    trees = dendropy.TreeList.get(data=text, schema=schema)
    return [
        [((node.taxon or node).label or "", node.edge.length, len(node.child_nodes())) for node in tree]
        for tree in trees
    ]


def star_table(leaves: Sequence[str]) -> str:
    rows = io.StringIO()
    csv.writer(rows, quoting=csv.QUOTE_ALL).writerows(("root", leaf) for leaf in leaves)
    return "parent,child\n" + rows.getvalue()


class Ncl(unittest.TestCase):
    def assert_read_as_meant(self, text: str) -> None:
        nexus, meant = export(text, "nexus").stdout, outline(export(text, "newick").stdout, "newick")
        normalized = normalize(nexus)
        self.assertEqual(normalized.returncode, 0, normalized.stderr)
        self.assertNotIn("Warning", normalized.stderr)
        self.assertEqual(outline(nexus, "nexus"), meant)
        self.assertEqual(outline(normalized.stdout, "nexus"), meant)

    def test_names_with_any_punctuation(self) -> None:
        characters = [chr(code) for code in range(32, 127) if not chr(code).isalnum()]
        for pattern in ("a{}b", "{}a", "a{}"):
            with self.subTest(pattern=pattern):
                self.assert_read_as_meant(star_table([pattern.format(c) for c in characters if c not in " _"]))
        self.assert_read_as_meant("((A/duck/1:1e-7,A-1:-1,a+b,a*)95/100,a|b,a_b,'c_d','e f',é);")

    def test_names_that_are_numbers(self) -> None:
        for text in ("((3:1,1:2):1,2:5);", "((4:1,x:2)90:1,1:3,70:4); (2,(70,x));", "(0,01,1.5,-1);"):
            with self.subTest(text=text):
                self.assert_read_as_meant(text)

    def test_a_table_of_numbers(self) -> None:
        self.assert_read_as_meant("parent,child\n1,2\n1,3\n1,4\n4,5\n5,60\n5,7\n")
        # NCL writes a taxon on an inner vertex as its number, so here only its verdict can be compared.
        self.assertEqual(normalize(export("parent,child\n1,2\n1,50\n50,3\n50,4\n", "nexus").stdout).returncode, 0)

    def test_comments_and_marks(self) -> None:
        self.assert_read_as_meant(SAMPLE.read_text())
        self.assertEqual(normalize(export("((a:1{0},b:2 #1):3{2},c{x}:4){4};", "nexus").stdout).returncode, 0)

    def test_what_it_refuses_gets_a_note(self) -> None:
        for text in ("(a,A);", "(a,a);", "(a_b,'a b');", "((a,b)a,c);", "((a,b)2,c);", "(-,a);", "(a,b,);", "a;"):
            exported = export(text, "nexus")
            with self.subTest(text=text):
                self.assertNotEqual(normalize(exported.stdout).returncode, 0)
                self.assertIn("refuse", exported.stderr)

    def test_one_taxon_in_two_spellings(self) -> None:
        self.assertEqual(normalize(export("(a_b,c,é); ('A b',C,É);", "nexus").stdout).returncode, 0)


if __name__ == "__main__":
    unittest.main()
