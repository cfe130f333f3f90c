"""An object is read as what it is, or refused."""

import itertools
import unittest
import warnings
from fractions import Fraction

import networkx as nx
import numpy as np

import clrp


def written_by_networkx(graph):
    """As nx.nx_pydot.write_dot has it, which needs a package that the tests do without."""

    def attributes(data):
        return "[" + ", ".join(f'{key}="{value}"' for key, value in data.items()) + "]"

    lines = [f"{kind} {attributes(graph.graph[kind])}" for kind in ("node", "edge") if kind in graph.graph]
    lines += [f'"{node}" {attributes(data)}' for node, data in graph.nodes(data=True)]
    if graph.is_multigraph():
        edges = [(a, b, {**data, "key": key}) for a, b, key, data in graph.edges(keys=True, data=True)]
    else:
        edges = graph.edges(data=True)
    lines += [f'"{a}" -> "{b}" {attributes(data)}' for a, b, data in edges]
    return ("" if graph.is_multigraph() else "strict ") + "digraph {\n" + ";\n".join(lines) + "\n}\n"


def one_link(at_tail, at_head, **on_link):
    graph = nx.DiGraph()
    graph.add_nodes_from([("s", at_tail), ("t", at_head)])
    graph.add_edge("s", "t", **on_link)
    return graph


def of_sage(module, name, items=(), **methods):
    """A stand-in, which like most of Sage's objects can be iterated."""
    members = {key: staticmethod(method) for key, method in methods.items()}
    return type(name, (), {"__module__": "sage." + module, "__iter__": lambda _: iter(items), **members})()


class NetworkX(unittest.TestCase):
    def expect(self, graph, capacity, sources):
        direct, written = clrp.ratio(graph), clrp.ratio(written_by_networkx(graph))
        self.assertEqual((direct.lower, direct.upper, written.lower, written.upper), (capacity,) * 4)
        self.assertEqual(direct.json["variables"], written.json["variables"])
        self.assertEqual(direct.json["variables"][:len(sources)], sources)

    def test_each_spelling(self):
        for has, wants in ("sources", "want"), ("Source", "demand"), ("source", "demands"):
            self.expect(one_link({has: "x y z"}, {wants: "x,y"}, Capacity=3), Fraction(3, 2), ["x", "y", "z"])

    def test_lists_of_names(self):
        for given, names in [
            (["video 2", "video 1"], ["video 2", "video 1"]),
            ([("a", 1), ("a", 2)], ["a_1", "a_2"]),
            (("y", "x"), ["y", "x"]),
            (np.array([4, 7]), ["4", "7"]),
            (np.array(["a b", "c,d"]), ["a b", "c,d"]),
        ]:
            self.expect(one_link({"source": given}, {"wants": given}), Fraction(1, 2), names)
        self.expect(one_link({"source": "x", "wants": None}, {"source": set(), "wants": []}), 1, ["x"])
        with self.assertRaisesRegex(clrp.InputError, "video 1"):
            clrp.ratio(one_link({"source": "video 1"}, {}))

    def test_numbers_keys_and_defaults(self):
        for capacity in np.int64(2), np.float32(2), np.array(2), 2.0, Fraction(2):
            self.expect(one_link({}, {}, capacity=capacity), 2, ["x"])
        for capacity in True, 2.5, [2], float("inf"):
            self.assertRaisesRegex(clrp.InputError, "capacity", clrp.ratio, one_link({}, {}, capacity=capacity))
        graph = nx.MultiDiGraph(edge={"capacity": 3})
        graph.add_edges_from([("s", "t", "a", {}), ("s", "t", "b", {"capacity": 2}), ("s", "t", 0, {})])
        self.expect(graph, 8, ["x"])

    def test_only_an_attribute_that_looks_meant_for_us_gives_a_warning(self):
        for graph in one_link({}, {}, weight=3), nx.Graph([(0, 1, {"weight": 3})]):
            with self.assertWarnsRegex(UserWarning, "weight"):
                self.assertEqual(clrp.ratio(graph).upper, 1)
        with warnings.catch_warnings():
            warnings.simplefilter("error")
            self.assertEqual(clrp.ratio(one_link({"pos": np.eye(2), 3: "\0"}, {"label": '"\\'}, color="red")).upper, 1)

    def test_a_tuple_names_a_node(self):
        self.assertEqual(clrp.ratio(nx.grid_2d_graph(1, 2)).json["variables"], ["secret", "0_0", "0_1"])


class Lookalikes(unittest.TestCase):
    def test_bools_matrices_and_sets_are_refused(self):
        for problem, cause in [
            ([True, True, True], "True"),
            (np.ones(3, bool), "True"),
            ([[True, False], [False, True]], "True"),
            (np.eye(2, dtype=bool), "True"),
            ([[1, 0, 1], [0, 1, 1]], "matrix"),
            ([[1, 0], [0, 1]], "matrix"),
            ([[1, 0, 2], [0, 1, 2]], "matrix"),
            (["101", "011"], "matrix"),
            (np.array([[0, 1]]), "matrix"),
            (np.array([[1, 2], [3, 1]]), "matrix"),
            (np.array(1), "a problem is"),
            ({1, 2, 3}, "set"),
            (bytearray([1, 1, 2]), "a problem is"),
        ]:
            with self.subTest(problem), self.assertRaisesRegex(clrp.InputError, cause):
                clrp.solve(problem)

    def test_ranks_and_bases_are_still_read(self):
        line = list(itertools.combinations(range(4), 2))
        for bases in np.array(line), set(map(frozenset, line)), [f"{a}{b}" for a, b in line]:
            self.assertEqual(clrp.solve(bases).answer, "no")
        self.assertEqual(clrp.solve(np.array([1, 1, 2])).answer, "yes")
        with self.assertWarnsRegex(UserWarning, "read as bases"):
            self.assertEqual(clrp.solve([[0], [1]]).dims, [1, 1])

    def test_the_advice_for_a_matrix_works(self):
        self.assertEqual(clrp.solve("matrix: GF(2)\nrow: 1 0 1\nrow: 0 1 1").dims, [1, 1, 1])

    def test_objects_of_sage(self):
        def graph(is_directed, edges):
            vertices = sorted({end for edge in edges for end in edge[:2]})
            return of_sage("graphs.generic_graph", "GenericGraph", vertices, is_directed=lambda: is_directed,
                           vertices=lambda sort: vertices, edges=lambda sort: edges, get_vertex=lambda _: None)

        self.assertEqual(clrp.ratio(graph(False, [(i, i + 1, None) for i in range(3)])).upper, Fraction(3, 2))
        self.assertEqual(clrp.ratio(graph(True, [(1, 2, {"capacity": 2}), (1, 2, None)])).upper, 3)
        matroid = of_sage("matroids.matroid", "Matroid", bases=lambda: [{1}, {3}], groundset=lambda: {3, 2, 1})
        self.assertEqual(clrp.solve(matroid).dims, [1, 0, 1])
        row = of_sage("modules.free_module_element", "FreeModuleElement", [1, 2])
        for problem in (of_sage("matrix.matrix0", "Matrix", [row]), [row],
                        of_sage("combinat.partition", "Partition", [1, 1, 1])):
            self.assertRaisesRegex(clrp.InputError, "Sage", clrp.solve, problem)
