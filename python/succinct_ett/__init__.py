"""Large trees and networks that keep changing.

NamedForest and NamedGraph read files, and take a vertex by its name or its id. LabeledForest and Graph know only ids, and have
transactions and stores. Every answer gives vertices as ids. A query that has one answer for one vertex also takes sequences, and
then returns a NumPy array.

>>> import succinct_ett as ett
>>> tree = ett.NamedForest.from_newick("((cat:2,lion:1)felids:3,dog:6);")
>>> tree.name(tree.mrca("cat", "lion"))
'felids'
>>> tree.path_length("dog", ["cat", "lion"])
array([11., 10.])

In the costs that methods state, n is the number of vertices. A lookup is O(log n) and a few scans of a small block.
"""

from ._errors import (
    ArgumentError,
    CycleError,
    Error,
    FileError,
    FormatError,
    NoEdgeError,
    NotConnectedError,
    NoteWarning,
    StateError,
    UnknownVertexError,
)
from ._native import Graph, LabeledForest, NamedForest, NamedGraph, Store, Transaction
from ._native import __version__ as __version__

__all__ = [
    "ArgumentError",
    "CycleError",
    "Error",
    "FileError",
    "FormatError",
    "Graph",
    "LabeledForest",
    "NamedForest",
    "NamedGraph",
    "NoEdgeError",
    "NotConnectedError",
    "NoteWarning",
    "StateError",
    "Store",
    "Transaction",
    "UnknownVertexError",
]
