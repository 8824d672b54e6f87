"""Prunes a phylogeny to some tips, and writes the pruned tree and its distance matrix.

python distances.py data/cats.nwk small.nwk distances.csv PLE PTI FCA
"""

import sys

import succinct_ett as ett

source, tree_path, matrix_path, *tips = sys.argv[1:]

tree = ett.NamedForest.read(source).prune(keep=tips)
tree.write(tree_path)
tree.write_length_matrix(matrix_path, tips)
