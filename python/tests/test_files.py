"""Reading, writing, copying and pickling."""

import copy
import errno
import gzip
import io
import multiprocessing
import os
import pickle
from pathlib import Path

import pytest
import succinct_ett as ett

NEWICK = "((a:1,b[note]:2)c:4,d:8)r;"
TABLE = "id,up,label,km,load,live\n1,0,plant,,0,y\n2,1,mill,3,5,y\n3,2,town,4,7,n\n"
quiet = pytest.mark.filterwarnings("ignore::succinct_ett.NoteWarning")


@pytest.fixture
def tree():
    return ett.NamedForest.from_newick(NEWICK)


@pytest.mark.filterwarnings("ignore:the output leaves out the names of the trees")
@pytest.mark.parametrize("name", ["tree.nwk", "tree.NEX", "tree.ett", "trëe.tre"])
def test_writing_and_reading(tree, name):
    tree.write(Path(name))
    assert ett.NamedForest.read(Path(name)).to_newick().endswith(NEWICK)
    with open(name, "rb") as file:
        assert ett.NamedForest.read(file).to_newick().endswith(NEWICK)


def test_gzip_and_encodings():
    Path("tree.gz").write_bytes(gzip.compress("(кот,пёс);".encode("cp1251")))
    assert "кот" in ett.NamedForest.read("tree.gz", encoding="windows-1251")
    with pytest.raises(ett.ArgumentError):
        ett.NamedForest.read(io.StringIO("(a,b);"), encoding="windows-1251")


@quiet
def test_keywords_for_tables():
    options = {"format": "parents", "header": True, "columns": ("id", 2), "null": 0, "name_column": "label"}
    forest = ett.NamedForest.read(io.StringIO(TABLE), length_column="km", value_column="load", tree=None, **options)
    assert (forest.to_newick(), forest.tree_sum("mill")) == ("((town:4)mill:3)plant;", 12)
    for live, trees in [("y", 2), (["y", "n"], 1)]:
        assert ett.NamedForest.read(io.StringIO(TABLE), where={"live": live}, **options).tree_count == trees


@quiet
def test_other_keywords():
    ring = "source,target,n\na,b,1\nb,a,1\nb,c,3\nc,a,1\n"
    choices = [{}, {"parallel": True}, {"both_ways": True}, {"count_column": "n"}]
    assert [ett.NamedGraph.read(io.StringIO(ring), **options).edge_count for options in choices] == [3, 4, 3, 6]
    assert ett.NamedForest.read(io.StringIO(ring), spanning=True).edge_count == 2
    assert ett.NamedForest.read(io.StringIO("(a,b); (c,d);"), tree=2).to_newick() == "(c,d);"
    Path("nodes.dmp").write_text("1\t|\t1\t|\tno rank\t|\n2\t|\t1\t|\tdomain\t|\n")
    Path("names.dmp").write_text("1\t|\troot\t|\t\t|\tscientific name\t|\n2\t|\tBacteria\t|\t\t|\tscientific name\t|\n")
    assert ett.NamedForest.read("nodes.dmp", taxon_names=Path("names.dmp")).depth("Bacteria") == 1


@pytest.mark.parametrize(
    "options",
    [
        {"format": "xml"},
        {"columns": "ab"},
        {"columns": {1, 2}},
        {"header": "no"},
        {"tree": -1},
        {"where": "a=1"},
        {"where": {"a": []}},
        {"parallel": True},
    ],
)
def test_bad_keywords(options):
    with pytest.raises(ett.ArgumentError):
        ett.NamedForest.read(io.StringIO(TABLE), **options)


def test_an_unknown_keyword():
    with pytest.raises(TypeError, match="colums"):
        ett.NamedForest.read(io.StringIO(TABLE), colums=None)


def test_errors_name_the_file_and_advise_in_python():
    Path("ring.csv").write_text("source,target\na,b\nb,c\nc,a\n")
    with pytest.raises(ett.CycleError, match="ring.csv: line 4.*NamedGraph.read.*spanning=True"):
        ett.NamedForest.read("ring.csv")
    with pytest.raises(ett.FormatError, match="column 6"):
        ett.NamedForest.from_newick("(a,b));")


def test_notes_are_warnings_at_the_call():
    Path("odd.nwk").write_text("(a:1,b:fast);")
    with pytest.warns(ett.NoteWarning, match="odd.nwk: line 1") as caught:
        ett.NamedForest.read("odd.nwk")
    assert caught[0].filename == __file__


@pytest.mark.parametrize("use", [ett.NamedForest.read, ett.NamedGraph.read, ett.Graph.load, ett.Graph.open_store, ett.Graph().save])
def test_a_missing_file(use):
    with pytest.raises(FileNotFoundError) as caught:
        use("nowhere/file")
    assert isinstance(caught.value, ett.FileError)
    assert (caught.value.errno, caught.value.filename) == (errno.ENOENT, "nowhere/file")


@pytest.mark.parametrize(
    ("name", "options"), [("x.what", {}), ("x.nwk.gz", {"format": "newick"}), ("x", {"format": "xml"}), ("x.ett", {"lengths": False})]
)
def test_nothing_is_written_in_a_guessed_format(tree, name, options):
    with pytest.raises(ett.ArgumentError):
        tree.write(name, **options)
    assert os.listdir() == []


def test_a_failed_write_leaves_the_old_file():
    Path("old.nwk").write_text("old")
    with pytest.raises(ett.FormatError):
        ett.NamedGraph.from_edges([("a", "b")]).write("old.nwk")
    assert os.listdir() == ["old.nwk"] and Path("old.nwk").read_text() == "old"


def test_a_mapped_snapshot_is_edited_and_saved_over_itself(tree):
    tree.save("tree.ett")
    mapped, older = ett.NamedForest.read("tree.ett"), ett.NamedForest.read("tree.ett", trust=True)
    mapped.cut("c", "r")
    mapped.save("tree.ett")
    assert ett.NamedForest.read("tree.ett").tree_count == 2 and older.to_newick() == NEWICK


@pytest.mark.parametrize("read", [ett.NamedForest.read, ett.LabeledForest.load])
def test_damaged_snapshots(tree, read):
    tree.save("tree.ett")
    sound = Path("tree.ett").read_bytes()
    for damaged in [sound[:20], sound[:-1], sound[:200] + bytes([sound[200] ^ 1]) + sound[201:]]:
        Path("damaged.ett").write_bytes(damaged)
        with pytest.raises(ett.FormatError, match="damaged.ett"):
            read("damaged.ett")


def test_loading_without_names_is_noted(tree):
    tree.save("tree.ett")
    with pytest.warns(ett.NoteWarning, match="left out the names"):
        assert ett.LabeledForest.load("tree.ett").path_length(2, 4) == 13
    with pytest.raises(ett.FormatError):
        ett.Graph.load("tree.ett")
    tree.set_value("a", 1)
    tree.save("tree.ett")
    with pytest.raises(ett.FormatError, match="only NamedForest"):
        ett.LabeledForest.load("tree.ett")


@pytest.mark.parametrize("cls", [ett.NamedForest, ett.NamedGraph, ett.LabeledForest, ett.Graph])
@pytest.mark.parametrize("duplicate", [copy.copy, copy.deepcopy, lambda original: pickle.loads(pickle.dumps(original))])
def test_copies_are_equal_and_apart(cls, duplicate):
    assert len(duplicate(cls())) == 0
    original = cls.from_edges([(0, 1), (1, 3)])
    original.remove_vertex(2)
    twin = duplicate(original)
    assert (type(twin), list(twin), repr(twin), twin.has_edge(1, 3)) == (cls, [0, 1, 3], repr(original), True)
    assert twin.add_vertex() == 2 and 2 not in original and twin.memory() > 0


def test_errors_are_pickled_whole(tree):
    for refused in [lambda: tree.find("x"), lambda: tree.cut_all([("a", "b")]), lambda: tree.read("missing"), lambda: tree.save(".")]:
        with pytest.raises(ett.Error) as caught:
            refused()
        error, again = caught.value, pickle.loads(pickle.dumps(caught.value))
        assert (type(again), str(again), again.index) == (type(error), str(error), error.index)


def test_multiprocessing(tree):
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        assert pool.starmap(tree.path_length, [("a", "b"), ("a", "d")]) == [3, 13]
        assert pool.apply(tree.clade, ["c"]).to_newick() == "(a:1,b[note]:2)c:4;"
        with pytest.raises(ett.UnknownVertexError):
            pool.apply(tree.depth, ["nobody"])
