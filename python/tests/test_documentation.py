"""The docstrings, and the programs in examples/."""

import doctest
import inspect
import io
import os
import pathlib
import shutil
import subprocess
import sys

import networkx
import pytest
import succinct_ett as ett

EXAMPLES = pathlib.Path(__file__).resolve().parent.parent / "examples"
DATA = EXAMPLES / "data"


def public_items():
    yield "succinct_ett", ett
    for name in ett.__all__:
        cls = getattr(ett, name)
        yield name, cls
        yield from ((f"{name}.{member}", getattr(cls, member)) for member in vars(cls) if not member.startswith("_"))


DOCSTRINGS = {name: inspect.getdoc(item) for name, item in public_items() if item is not None}


def test_everything_public_has_a_docstring():
    assert len(DOCSTRINGS) > 150
    assert [name for name, text in DOCSTRINGS.items() if not text] == []


def test_classes_belong_to_the_package_itself():
    assert {getattr(ett, name).__module__ for name in ett.__all__} == {"succinct_ett"}


@pytest.mark.filterwarnings("ignore:columns separated by:succinct_ett.NoteWarning")
@pytest.mark.parametrize("name", [name for name, text in DOCSTRINGS.items() if ">>>" in (text or "")])
def test_docstring(name):
    names = {"ett": ett, "io": io, "networkx": networkx, "pathlib": pathlib}
    outcome = doctest.DocTestRunner().run(doctest.DocTestParser().get_doctest(DOCSTRINGS[name], names, name, None, 0))
    assert outcome.attempted > 0 and outcome.failed == 0


def run(example, *arguments):
    done = subprocess.run([sys.executable, EXAMPLES / example, *arguments], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stdout


def test_distances():
    run("distances.py", DATA / "cats.nwk", "small.nwk", "distances.csv", "PLE", "PTI", "FCA")
    assert pathlib.Path("small.nwk").read_text().endswith("((PLE:3,PTI:3)100:8,FCA:11);\n")
    header, *rows = pathlib.Path("distances.csv").read_text().splitlines()
    assert header.endswith(",PLE,PTI,FCA")
    assert rows == ["PLE,0,6,22", "PTI,6,0,22", "FCA,22,22,0"]


def test_collapse():
    assert run("collapse.py", DATA / "cats.nwk", DATA / "cats.csv").endswith(
        "(('Panthera leo':3,'Panthera pardus':3,('Panthera tigris':2.5,'Panthera uncia':2.5)91:0.5)100:8,"
        "('Puma concolor':5,'Acinonyx jubatus':5)98:6,'Felis catus':11);\n"
    )


def test_outages():
    lines = run("outages.py", DATA / "lines.csv", "plant").splitlines()
    assert lines == ["L1: nobody", "L2: nobody", "L3: nobody", "L4: farm dairy", "L5: dairy", "L6: nobody", "L7: nobody"]


def test_reading_and_single_queries_import_neither_numpy_nor_networkx():
    program = (
        "import sys, succinct_ett as ett; tree = ett.NamedForest.read(sys.argv[1]); tree.mrca('PLE', 3); tree.name(tree.leaves());"
        "tree.prune(keep=['PLE', 'FCA']); print({'numpy', 'networkx'} & set(sys.modules))"
    )
    assert subprocess.run([sys.executable, "-c", program, DATA / "cats.nwk"], capture_output=True, text=True).stdout == "set()\n"


def test_the_first_examples_of_the_readme_and_the_manual(monkeypatch, capsys, tmp_path):
    checkout = pathlib.Path(os.environ.get("ETT_CHECKOUT", EXAMPLES.parent.parent))
    if not (checkout / "docs").is_dir():
        pytest.skip("the source archive has no manual; set ETT_CHECKOUT")
    monkeypatch.chdir(tmp_path)
    shutil.copytree(checkout / "samples", "samples")
    for page in ["README.md", "docs/python.md"]:
        exec((checkout / page).read_text(encoding="utf-8").split("```python\n")[1].split("```")[0], {})
    assert capsys.readouterr().out == "90.0\n"
    assert len(ett.NamedForest.read("small.nwk").leaves()) == 5
