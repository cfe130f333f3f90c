import copy
import itertools
import pickle
import signal
import threading
import tracemalloc
import unittest

import numpy as np

import clrp
from clrp.rank import Batch, Oracle, Span, WideSpan, inverse, kernel, matrix_ranks, solve, word_ranks


def plain_rank(rows, prime):
    rows = [[int(entry) for entry in row] for row in rows]
    rank = 0
    while rows:
        pivot = rows.pop()
        column = next((j for j, entry in enumerate(pivot) if entry), None)
        if column is not None:
            rank += 1
            rows = [[(a * pivot[column] - b * row[column]) % prime for a, b in zip(row, pivot)] for row in rows]
    return rank


class Ranks(unittest.TestCase):
    def setUp(self):
        self.random = np.random.default_rng(7)

    def test_any_layout_gives_the_plain_ranks(self):
        for prime in 2, 3, 7:
            stack = self.random.integers(0, prime, (70, 4, 4))
            expected = [plain_rank(matrix, prime) for matrix in stack]
            for given in stack, stack.astype(np.uint8), stack.astype(np.uint8).transpose(0, 2, 1), stack.tolist():
                self.assertEqual(matrix_ranks(prime, given).tolist(), expected)
        self.assertEqual(word_ranks([[1, 2, 3], [2**63, 1, 2]]).tolist(), [2, 3])

    def test_bytes_are_not_copied(self):
        stack = np.zeros((4096, 16, 16), np.uint8)
        tracemalloc.start()
        self.addCleanup(tracemalloc.stop)
        matrix_ranks(2, stack)
        self.assertLess(tracemalloc.get_traced_memory()[1], stack.nbytes / 8)

    def test_an_oracle_of_128_points(self):
        points = self.random.integers(0, 3, (128, 5))
        oracle = Oracle(3, points)
        subsets = [self.random.choice(128, 5, replace=False).tolist() for _ in range(50)]
        self.assertEqual(oracle.ranks(subsets).tolist(), [plain_rank(points[subset], 3) for subset in subsets])
        self.assertEqual(oracle.rank(2**128 - 1), plain_rank(points, 3))
        self.assertEqual(Oracle(2, [[[1, 0], [0, 1]], []]).rank_vector().tolist(), [0, 2, 0, 2])

    def test_a_batch_and_a_span(self):
        batch = Batch(2, 1, 3, 8)
        batch.load_words(np.arange(8, dtype=np.uint64).reshape(8, 1))
        span = Span(2, 3)
        self.assertEqual((span.push([1, 0, 0]), span.push_words([1, 2]), span.dim), (1, 1, 2))
        self.assertEqual(span.gains(batch).tolist(), [0, 0, 0, 0, 1, 1, 1, 1])
        span.pop()
        batch.set_row(0, 0, [0, 1, 0])
        self.assertEqual(span.gains(batch).tolist(), [1, 0, 1, 1, 1, 1, 1, 1])
        self.assertEqual(batch.ranks().tolist(), [1] * 8)

    def test_large_fields_and_long_rows(self):
        prime = 2**31 - 1
        points = self.random.integers(0, prime, (1024, 3))
        points[1000] = (points[5] + points[700]) % prime
        oracle = Oracle(prime, points)
        self.assertEqual(oracle.ranks([[5, 700, 1000], [], 1 << 1023, [0, 1, 2, 3]]).tolist(), [2, 0, 1, 3])
        self.assertEqual(matrix_ranks(prime, points[[5, 700, 1000]]), 2)
        self.assertEqual(matrix_ranks(2, np.eye(300, 1024, dtype=np.uint8)), 300)
        # The example in the standard for AES.
        self.assertEqual([matrix_ranks(256, [[1, 0x57], [0x83, 0xc1]], polynomial=p) for p in (0x11b, 0)], [1, 2])
        span = WideSpan(prime, 3)
        self.assertEqual([span.push(points[i]) for i in (5, 700, 1000)], [1, 1, 0])

    def test_systems(self):
        a = self.random.integers(0, 65521, (5, 7))
        x = solve(65521, a, [1, 2, 3, 4, 5])
        self.assertEqual((a @ x % 65521).tolist(), [1, 2, 3, 4, 5])
        self.assertEqual((a @ kernel(65521, a).T % 65521).tolist(), [[0, 0]] * 5)
        self.assertEqual((a[:, :5] @ inverse(65521, a[:, :5]) % 65521).tolist(), np.eye(5).tolist())
        self.assertIsNone(inverse(7, [[1, 2], [3, 6]]))
        self.assertIsNone(solve(7, [[1, 2], [3, 6]], [[1], [0]]))

    def test_dependent_sets(self):
        matrix = self.random.integers(0, 3, (4, 11))
        matrix[:, 2] = 0
        expected = [s for s in itertools.combinations(range(11), 3) if plain_rank(matrix.T[list(s)], 3) < 3]
        oracle, visited = Oracle.from_columns(3, matrix), []
        self.assertEqual(sum(oracle.count_dependent(3, as_rows=True, part=i, parts=4) for i in range(4)), len(expected))
        oracle.visit_dependent(3, visited.append, as_rows=True)
        self.assertEqual(sorted(visited), expected)
        self.assertIn(oracle.first_dependent(3, as_rows=True), expected)
        self.assertIsNone(oracle.first_dependent(1))
        with self.assertRaises(ZeroDivisionError):
            oracle.visit_dependent(3, lambda members: 1 // 0)

    def test_an_oracle_can_be_pickled_and_a_span_cannot_be_copied(self):
        oracle = pickle.loads(pickle.dumps(Oracle(256, [[1, 0x80], [2, 0x1b]], polynomial=0x11b)))
        self.assertEqual((len(oracle), oracle.rank([0, 1])), (2, 1))
        with self.assertRaisesRegex(TypeError, "Span"):
            copy.copy(Span(2, 2))

    def test_a_long_search_can_be_stopped(self):
        oracle, stop = Oracle(65521, self.random.integers(0, 65521, (60, 20))), threading.Event()
        threading.Timer(0.05, stop.set).start()
        with self.assertRaises(clrp.Incomplete):
            oracle.count_dependent(20, stop=stop)
        self.addCleanup(signal.signal, signal.SIGALRM, signal.signal(signal.SIGALRM, signal.default_int_handler))
        with self.assertRaises(KeyboardInterrupt):
            signal.setitimer(signal.ITIMER_REAL, 0.05)
            oracle.count_dependent(20)

    def test_bad_input_raises(self):
        for call, cause in [
            (lambda: matrix_ranks(2, [[256]]), "256"),
            (lambda: matrix_ranks(2, [[-1]]), "-1"),
            (lambda: matrix_ranks(2, [[0.5]]), "integers"),
            (lambda: matrix_ranks(2, [[2]]), "not an element"),
            (lambda: matrix_ranks(2**32 + 2, [[1]]), "out of range"),
            (lambda: matrix_ranks(2, [1]), "shape"),
            (lambda: Oracle(2, [[[1]], [[1, 0]]]), "subspace 1"),
            (lambda: Oracle(2, [[[1]]]).rank([1]), "not among"),
            (lambda: Oracle(2, [[1], [1]]).rank([True, False]), "truth values"),
            (lambda: Oracle(2, [[1], [1]]).ranks(np.ones((1, 2), bool)), "truth values"),
            (lambda: Oracle(2, [[[1]]] * 27).rank_vector(), "26"),
            (lambda: Batch(2, 2, 2, 1).load(np.zeros((2, 2, 2), np.uint8)), "do not fit"),
            (lambda: Batch(2, 2, 2, 4).ranks(np.zeros(3, np.uint8)), "out"),
            (lambda: Span(2, 2).pop(), "no subspace"),
        ]:
            with self.assertRaisesRegex(clrp.InputError, cause):
                call()
