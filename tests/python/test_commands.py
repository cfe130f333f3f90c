import itertools
import os
import pathlib
import pickle
import signal
import tempfile
import threading
import unittest
import xml.dom.minidom
from fractions import Fraction

import networkx as nx

import clrp

BUTTERFLY = "sources: a b\nedges: m\na b -> m\na m -> b\nb m -> a"
ENDLESS = dict(size=30, rank=12, singletons=[0, 1])


def has_children():
    try:
        os.waitpid(-1, os.WNOHANG)
    except ChildProcessError:
        return False
    return True


class Problems(unittest.TestCase):
    def test_a_name_a_path_and_text(self):
        result = clrp.solve("fano-net", dims=2)
        self.assertEqual((result.answer, len(result.code), result.code), ("yes", 7, result.json["code"]))
        self.assertEqual(pickle.loads(pickle.dumps(result)), result)
        with tempfile.TemporaryDirectory() as folder:
            path = pathlib.Path(folder, "a b.clrp")
            path.write_text(BUTTERFLY)
            for problem in BUTTERFLY, path, str(path):
                self.assertEqual(clrp.solve(problem, dims=[1, 1, 1]).code[2], [[1, 1]])
        self.assertEqual(clrp.solve("ranks: 1 1 2").answer, "yes")
        self.assertEqual(clrp.solve([1, 1, 2]).answer, "yes")

    def test_a_matroid_as_its_bases(self):
        line = list(itertools.combinations(range(4), 2))
        self.assertEqual([clrp.solve(line, field=q).answer for q in (2, 3)], ["no", "yes"])
        self.assertEqual(clrp.solve(clrp.Matroid(["ab"], elements="bca")).dims, [1, 0, 1])
        self.assertIn(0, clrp.fields(line).characteristics)
        self.assertEqual(clrp.fields("non-fano").characteristics, clrp.CharacteristicSet(True, (2,)))

    def test_networkx_graphs(self):
        self.assertEqual(clrp.ratio(nx.path_graph(4)).upper, Fraction(3, 2))
        self.assertEqual(clrp.ratio(nx.grid_2d_graph(2, 2)).upper, 1)
        network = nx.MultiDiGraph([('s "1"', "t"), ('s "1"', "t")])
        network.add_edge('s "1"', "t", capacity=3)
        self.assertEqual(clrp.ratio(network).lower, 5)
        pair = nx.DiGraph([("s", "t")])
        pair.nodes["s"]["source"] = pair.nodes["t"]["wants"] = ["x", "y"]
        self.assertEqual(clrp.ratio(pair).upper, Fraction(1, 2))

    def test_bad_input_names_its_place_and_cause(self):
        for call, cause in [
            (lambda: clrp.solve("sources: a\nedges: m\na -> z", dims=1), ":3: .*z"),
            (lambda: clrp.solve("missing.clrp"), "missing.clrp: no such file"),
            (lambda: clrp.solve("--help"), "no such file"),
            (lambda: clrp.solve("fano-net", dims=1, field=6), "--field"),
            (lambda: clrp.solve("fano-net", dimz=1), "dimz"),
            (lambda: clrp.solve([[1, 2], [3, 4]]), "matroid"),
            (lambda: clrp.solve([["a b"]]), "'a b'"),
            (lambda: clrp.solve(3.5), "a problem is"),
            (lambda: clrp.solve("1 1 2\n1 1 1\n", format="ranks"), "solve_batch"),
            (lambda: clrp.enumerate(size=500), "--size"),
        ]:
            with self.assertRaisesRegex(clrp.InputError, cause):
                call()


class Results(unittest.TestCase):
    def test_a_no_has_its_reason_and_a_proof_that_verifies(self):
        result = clrp.solve("vamos", engine="bounds")
        self.assertEqual((result.answer, result.holds_for), ("no", "linear"))
        self.assertTrue(clrp.verify("vamos", result).valid)
        result.proof["steps"].pop()
        self.assertFalse(clrp.verify("vamos", result).valid)
        self.assertRaises(TypeError, bool, result)

    def test_claims(self):
        claim = "I(X;Z) <= I(X;Y)"
        proved = clrp.prove(claim, given=["X/Y/Z"])
        self.assertEqual((proved.answer, clrp.prove(claim).answer), ("proved", "refuted"))
        self.assertTrue(clrp.verify(claim, proved, given="X/Y/Z"))
        self.assertIn(r"\begin{document}", clrp.output("prove", claim, given="X/Y/Z", emit="latex"))

    def test_a_curve_has_fractions_and_a_plot(self):
        curve = clrp.tradeoff("caching-2-2")
        self.assertEqual(curve.outer, [(0, 2), (Fraction(1, 2), 1), (1, Fraction(1, 2)), (2, 0)])
        self.assertEqual((curve.tight, list(curve.codes)), (True, curve.outer))
        self.assertEqual(xml.dom.minidom.parseString(curve._repr_svg_()).documentElement.tagName, "svg")

    def test_rows_of_numbers_are_a_code(self):
        self.assertEqual(clrp.inspect([[1, 0, 1], [0, 1, 1]], field=2).distance, 2)
        self.assertEqual(clrp.inspect([[10, 11], [11, 10]], field=256).length, 2)
        self.assertEqual(clrp.inspect([[12], [11]], field=13).dimension, 1)
        self.assertEqual(clrp.compare([[1, 1, 0]], [[0, 2, 1]], field=3).answer, "yes")

    def test_commands_are_timed(self):
        run = clrp.bench(["solve fano --expect yes", "solve fano --field 3 --expect yes"], repeats=2)
        self.assertEqual([row["status"] for row in run.rows], ["answered", "wrong"])
        self.assertEqual(run.scores[0]["answered"], 1)

    def test_the_other_commands(self):
        self.assertIn([1, 1, 1], clrp.region(BUTTERFLY, max_dim=1).rays)
        self.assertIn("fano-net", clrp.catalog())
        self.assertIn("sources:", clrp.catalog("fano-net"))
        result = clrp.solve(BUTTERFLY.replace("m", "m&"), dims=1)
        self.assertIn("<th>m&amp;</th>", result._repr_html_())
        self.assertIn("<svg", clrp.draw(BUTTERFLY.replace("m", "m&"), result)._repr_svg_())

    def test_a_batch_goes_on_after_a_bad_line(self):
        first, bad, last = clrp.solve_batch(["1 1 2", "1 1 3", "1 1 1"], "ranks")
        self.assertEqual((first.answer, bad.line, last.answer), ("yes", 2, "yes"))

    def test_classes_come_from_an_iterator(self):
        classes = clrp.enumerate(size=8, rank=4, dims=1, distance=4)
        hamming = next(classes)
        self.assertEqual(hamming.weight_enumerator, [1, 0, 0, 0, 14, 0, 0, 0, 1])
        self.assertEqual((hamming.automorphisms, list(classes), classes.count), (1344, [], 1))
        # The binary matroids on 4 elements, less the one of rank 0.
        self.assertEqual(clrp.count(size=4, rank=(1, 4), singletons=range(2)).count, 15)


class Stopping(unittest.TestCase):
    def test_work_that_is_cut_short_is_never_a_count(self):
        self.assertIsNone(clrp.count(time_limit=0.1, **ENDLESS).count)
        self.assertEqual(clrp.solve("fano-net", dims=1, time_limit=0).answer, "unknown")
        stopped = clrp.ratio("vamos-net-itap", time_limit=0)
        self.assertLess(stopped.lower, stopped.upper)
        with self.assertRaises(clrp.Incomplete):
            list(clrp.enumerate(time_limit=0.1, **ENDLESS))

    def test_a_stopped_run_with_a_checkpoint_gives_its_bounds(self):
        with tempfile.TemporaryDirectory() as folder:
            saved = os.path.join(folder, "ratio.ck")
            stopped = clrp.ratio("vamos-net-itap", time_limit=0, checkpoint=saved)
            self.assertLess(stopped.lower, stopped.upper)
            self.assertTrue(clrp.ratio("vamos-net-itap", checkpoint=saved).is_exact)
            curve = clrp.tradeoff("caching-3-3", time_limit=0, checkpoint=os.path.join(folder, "curve.ck"))
            self.assertEqual(len(curve.json["inner"]), 2)

    def test_dropping_an_iterator_ends_the_search(self):
        self.assertEqual(len(list(itertools.islice(clrp.enumerate(size=16, rank=7, singletons=[0, 1]), 2))), 2)
        self.assertFalse(has_children())

    def test_another_thread_runs_and_its_interrupt_stops_the_call(self):
        before = signal.signal(signal.SIGINT, signal.default_int_handler)
        self.addCleanup(signal.signal, signal.SIGINT, before)
        threading.Timer(0.3, os.kill, [os.getpid(), signal.SIGINT]).start()
        with self.assertRaises(KeyboardInterrupt):
            clrp.count(time_limit=300, **ENDLESS)
        self.assertFalse(has_children())
