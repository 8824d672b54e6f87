"""What a type checker makes of the package. mypy checks this file, and nothing runs it."""

import numpy as np
import succinct_ett as ett
from numpy.typing import NDArray
from typing_extensions import assert_type

tree = ett.NamedForest.read("tree.csv", columns=("parent", 2), where={"live": [1, "y"]})
assert_type(tree.path_length("a", np.int64(3)), float)
assert_type(tree.path_length("a", ["b", 3]), NDArray[np.float64])
assert_type(tree.depth(tree.vertices()), NDArray[np.int64])
assert_type(tree.mrca("a", "b", "c"), int)
assert_type(tree.mrca(["a", "b"]), int)
assert_type(tree.mrca(tree.leaves(), "a"), NDArray[np.int64])
assert_type(tree.name(tree.leaves()), list[str | None])
assert_type(ett.Graph.open_store("grid.ett").contents, ett.Graph)
assert_type(ett.LabeledForest.from_edges(tree.edges(), lengths=np.ones(3)).copy(), ett.LabeledForest)

# Strict checking reports an ignore that is not needed, so these must be errors.
ett.Graph().degree("a")  # type: ignore[arg-type]
ett.NamedForest.read("tree.csv", parallel=True)  # type: ignore[call-arg]
