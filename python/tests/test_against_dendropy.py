"""Random phylogenies, and random edits of them, beside DendroPy."""

import itertools
import random

import dendropy
import numpy as np
import pytest
import succinct_ett as ett


@pytest.fixture(params=range(8))
def rng(request):
    return random.Random(request.param)


def random_newick(rng, tips):
    """Every vertex has a name. Lengths are eighths, so that sums are exact."""
    parts = [f"t{tip}" for tip in range(tips)]
    for inner in itertools.count():
        if len(parts) == 1:
            return parts[0] + ";"
        rng.shuffle(parts)
        children = [f"{parts.pop()}:{rng.randint(1, 80) / 8}" for _ in range(min(len(parts), rng.choice([2, 2, 3])))]
        parts.append(f"({','.join(children)})n{inner}")


def parsed(newick):
    return dendropy.Tree.get(data=newick, schema="newick", rooting="force-rooted")


def both(rng, tips):
    newick = random_newick(rng, tips)
    return ett.NamedForest.from_newick(newick), parsed(newick)


def label(node):
    return node.taxon.label if node.taxon else node.label


def outline(model):
    return [(label(node), node.parent_node and label(node.parent_node), node.edge.length) for node in model.preorder_node_iter()]


def clades(model):
    """The tips under each edge, with its length."""
    return {frozenset(map(label, node.leaf_iter())): node.edge.length for node in model if node.parent_node}


def test_queries(rng):
    tree, model = both(rng, 60)
    nodes = list(model.preorder_node_iter())
    names = [label(node) for node in nodes]
    assert tree.name(tree.vertices()) == names
    assert tree.depth(names).tolist() == [node.level() for node in nodes]
    assert tree.is_leaf(names).tolist() == [node.is_leaf() for node in nodes]
    assert tree.parent(names).tolist() == tree.parents().tolist() == [-1] + [nodes.index(node.parent_node) for node in nodes[1:]]
    assert tree.length(names[1:]).tolist() == tree.lengths()[1:].tolist() == [node.edge.length for node in nodes[1:]]
    for node in nodes:
        assert tree.name(tree.children(label(node))) == [label(child) for child in node.child_nodes()]
        assert tree.name(tree.leaves(label(node))) == [label(leaf) for leaf in node.leaf_iter()]
    for _ in range(20):
        tips = rng.sample(tree.name(tree.leaves()), rng.randint(2, 5))
        assert tree.name(tree.mrca(tips)) == tree.name(tree.mrca(*tips)) == label(model.mrca(taxon_labels=tips))


def test_distances(rng):
    tree, model = both(rng, 40)
    taxa, matrix = rng.sample(list(model.taxon_namespace), 25), model.phylogenetic_distance_matrix()
    names = [taxon.label for taxon in taxa]
    lengths = [[matrix.patristic_distance(a, b) for b in taxa] for a in taxa]
    edges = [[matrix.path_edge_count(a, b) for b in taxa] for a in taxa]
    us, vs = np.repeat(names, len(names)), np.tile(tree.find(names), len(names))
    assert tree.length_matrix(names).tolist() == tree.path_length(us, vs).reshape(25, 25).tolist() == lengths
    assert tree.length_matrix(names, count_edges=True).tolist() == tree.distance(us, vs).reshape(25, 25).tolist() == edges
    assert tree.name(tree.mrca(names[0], names[1:])) == [label(matrix.mrca(taxa[0], other)) for other in taxa[1:]]


def test_pruning(rng):
    tree, model = both(rng, 50)
    tips = tree.name(tree.leaves())
    kept = rng.sample(tips, rng.randint(2, 30))
    model.retain_taxa_with_labels(kept)
    assert clades(parsed(tree.prune(keep=kept).to_newick())) == clades(model)
    assert clades(parsed(tree.prune(remove=tree.find(set(tips) - set(kept))).to_newick())) == clades(model)


@pytest.mark.filterwarnings("ignore::succinct_ett.NoteWarning")
def test_rooting(rng):
    tree, model = both(rng, 30)
    tips = tree.name(tree.leaves())
    outgroup = rng.choice(tips)
    by_outgroup, by_midpoint = tree.reroot(outgroup=outgroup), tree.reroot()
    assert by_outgroup.name(by_outgroup.children(0)[0]) == outgroup
    assert by_outgroup.length_matrix(tips).tolist() == by_midpoint.length_matrix(tips).tolist() == tree.length_matrix(tips).tolist()
    assert by_midpoint.path_length(0, tips).max() * 2 == max(model.phylogenetic_distance_matrix().distances())


def test_edits(rng):
    tree, model = both(rng, 50)
    for step in range(60):
        node, other = rng.choice(model.nodes()[1:]), rng.choice(model.nodes())
        action = rng.choice(["contract", "move", "length", "add"])
        if action == "contract" and node.is_internal():
            tree.contract(label(node), label(node.parent_node))
            node.edge.collapse(adjust_collapsed_head_children_edge_lengths=True)
        elif action == "move" and node in other.ancestor_iter(inclusive=True):
            with pytest.raises(ett.CycleError):
                tree.move_subtree(label(node), label(other))
        elif action == "move":
            tree.move_subtree(label(node), label(other))
            other.add_child(node.parent_node.remove_child(node))
        elif action == "length":
            tree.set_length(label(node), label(node.parent_node), step)
            node.edge.length = step
        else:
            tree.link(tree.add_vertex(f"new{step}"), label(other), 0.5)
            other.new_child(label=f"new{step}", edge_length=0.5)
        assert outline(parsed(tree.to_newick())) == outline(model)


def test_nexus_both_ways(rng):
    tree, model = both(rng, 20)
    tree.write("ours.nex")
    model.write(path="theirs.nex", schema="nexus")
    assert outline(dendropy.Tree.get(path="ours.nex", schema="nexus")) == outline(model)
    theirs = ett.NamedForest.read("theirs.nex")
    with pytest.warns(ett.NoteWarning, match="names of the trees"):
        assert outline(parsed(theirs.to_newick())) == outline(model)
