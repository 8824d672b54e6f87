"""Collapses the branches whose support is under 70, and renames the tips from a table.

python collapse.py data/cats.nwk data/cats.csv
"""

import csv
import sys

import succinct_ett as ett

source, table = sys.argv[1:]
tree = ett.NamedForest.read(source)

for _, child in tree.edges():
    support = tree.name(child)
    # The parent is asked for now, since an earlier contraction may have changed it.
    parent = tree.parent(child)
    if parent is not None and support is not None and not tree.is_leaf(child) and float(support) < 70:
        tree.contract(parent, child)

with open(table, newline="", encoding="utf-8") as rows:
    for row in csv.DictReader(rows):
        tree.rename(row["code"], row["species"])

print(tree.to_newick())
