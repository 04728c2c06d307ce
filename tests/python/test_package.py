import multiprocessing
import os
import pickle
import signal
import subprocess
import sys
from fractions import Fraction

import numpy as np
import pytest
import scipy.sparse

import paretoeig

A = np.array([[1.0, 2.0], [-3.0, 8.0]])  # with the form A-lB its eigenvalues are 2, 7 and 8; transposed, they differ


@pytest.mark.parametrize(
    "matrix",
    [
        A,
        np.asfortranarray(A),
        A[::-1, ::-1].copy()[::-1, ::-1],
        A.astype(">f4"),
        A.astype(np.int64),
        A.astype(np.longdouble),
        A.tolist(),
        [[1, Fraction(4, 2)], ["-3", 8.0]],
        scipy.sparse.csc_matrix(A),
        scipy.sparse.coo_matrix(([1, 2, -3, 5, 3], ([0, 0, 1, 1, 1], [0, 1, 0, 1, 1]))),
    ],
)
def test_every_kind_of_array_gives_the_same_spectrum(matrix):
    spectrum = paretoeig.solve(matrix, form="A-lB")
    assert (spectrum.status, spectrum.values.tolist()) == ("certified", [2, 7, 8])
    assert spectrum.eigenvalues[2].eigenvectors[0].support == (1,)


def test_fractions_and_large_integers_are_exact_and_floats_are_doubles():
    def square(c0, c1):
        return paretoeig.solve(terms={0: [[c0]], 1: [[c1]], 2: "I"}).values.tolist()

    assert square(Fraction(1, 100), "-0.2") == [0.1]
    assert len(square(0.01, -0.2)) == 2
    assert square(2**60 + 1, -(2**31)) == []


def test_results_print_as_tables_and_pickle():
    problem = paretoeig.generate("planted", 3, 3, seed=2)
    spectrum = paretoeig.solve(problem)
    example = paretoeig.Problem.example(1)
    results = [
        problem,
        spectrum,
        paretoeig.admm(example),
        paretoeig.validate(problem, spectrum),
        paretoeig.info(problem),
    ]
    results += [paretoeig.copositive(A), paretoeig.cross_check(example, paretoeig.solve(example), starts=3)]
    assert all(pickle.loads(pickle.dumps(result)) == result for result in results)
    assert "Certified" in str(spectrum)
    assert problem.planted[0] in spectrum.values
    assert paretoeig.solve(**problem.arrays()).values == pytest.approx(spectrum.values)


def test_errors_are_value_errors_with_the_programs_messages():
    for arguments, message in [
        ({"A": A, "B": A}, "the form is missing"),
        ({"A": np.ones((2, 3)), "form": "lB-A"}, "A: its shape is 2x3"),
        ({"A": [[1, 2], [3]], "form": "lB-A"}, "A: its lists are ragged"),
        ({"A": A * np.nan, "form": "lB-A"}, "not a finite number"),
        ({"A": A * 1j, "form": "lB-A"}, "not a real number"),
        ({"A": A, "form": "lB-A", "threads": -1}, "number of threads"),
    ]:
        with pytest.raises(ValueError, match=message):
            paretoeig.solve(**arguments)


def test_the_helper_lists_wrong_and_missed_eigenvalues():
    assert paretoeig.assert_spectrum(A, [2, (7, [1, 3]), np.array([8, 0, 1])], form="A-lB").share_found == 1
    paretoeig.assert_spectrum(A, [2], form="A-lB", require_all=False)
    with pytest.raises(AssertionError, match=r"(?s)invalid: λ = 1\.0.*missed: λ = 7.*missed: λ = 8"):
        paretoeig.assert_spectrum(A, [1, 2], form="A-lB")


def test_copositivity_is_its_own_truth_value():
    assert paretoeig.copositive(paretoeig.generate("horn").arrays()["A"]).verdict == "weakly"
    assert not paretoeig.copositive([[1, -3], [0, 1]])


def test_progress_is_reported_and_ctrl_c_stops_a_long_run():
    fractions = []

    def interrupt(fraction, _seconds_left):
        fractions.append(fraction)
        if fraction > 0:
            os.kill(os.getpid(), signal.SIGINT)

    with pytest.raises(KeyboardInterrupt):
        paretoeig.solve(paretoeig.generate("normal", 3, 16), progress=interrupt)
    assert 0 < fractions[-1] < 1


def count_eigenvalues(number):
    return len(paretoeig.solve(paretoeig.Problem.example(number)).values)


def test_it_works_in_a_forked_child():
    assert count_eigenvalues(2) == 15
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply_async(count_eigenvalues, [3]).get(timeout=120) == 14


def run_script(text):
    prelude = "import atexit, threading, time, paretoeig\n"
    return subprocess.run(
        [sys.executable, "-c", prelude + text], capture_output=True, text=True, timeout=120, check=False
    )


@pytest.mark.parametrize(
    "call",
    [
        "paretoeig.solve(paretoeig.generate('normal', 3, 16), progress=lambda *_: None)",
        "paretoeig.admm(paretoeig.Problem.example(2), starts=10**6)",
        "paretoeig.generate('normal', 3, 20)",
        "paretoeig.solve(paretoeig.Problem.example(1))",
    ],
)
def test_a_daemon_that_is_still_at_work_neither_crashes_nor_holds_up_the_exit(call):
    loop = f"def work():\n  while True: {call}\n"
    result = run_script(loop + "threading.Thread(target=work, daemon=True).start(); time.sleep(0.3)")
    assert (result.returncode, result.stderr) == (0, "")


def test_a_thread_that_outlives_the_main_one_and_an_exit_handler_can_still_solve():
    result = run_script(
        "count = lambda k: print(len(paretoeig.solve(paretoeig.Problem.example(k)).values))\n"
        "threading.Thread(target=lambda: (threading.main_thread().join(), count(1))).start()\n"
        "atexit.register(count, 2)"
    )
    assert (result.returncode, result.stdout, result.stderr) == (0, "22\n15\n", "")


def test_a_problem_with_entries_at_the_ends_of_the_range_of_doubles_pickles():
    problem = paretoeig.Problem([[1e-305, 5e-324], [1.7e308, 1]], form="A-lB")
    assert pickle.loads(pickle.dumps(problem)) == problem


def test_the_method_can_be_chosen_and_a_stopped_search_names_its_open_parts():
    problem = paretoeig.generate("normal", 2, 12)
    searched, enumerated = (paretoeig.solve(problem, method=method) for method in ("search", "enumerate"))
    assert searched == enumerated
    assert ("nodes" in searched.work, "nodes" in enumerated.work) == (True, False)
    with pytest.raises(ValueError, match="auto, search and enumerate"):
        paretoeig.solve(problem, method="guess")
    stopped = paretoeig.solve(np.random.default_rng(0).normal(size=(100, 100)), form="A-lB", time_limit=3)
    assert stopped.status == "incomplete"
    assert stopped.unresolved
    assert all(not set(support) & set(more) for support, more, _ in stopped.open_parts)


@pytest.mark.parametrize("free", [[0], range(1), np.array([True, False]), {0}])
def test_free_variables_count_from_0_and_survive_pickling(free):
    matrix = [[1, 2], [4, 3]]
    problem = pickle.loads(pickle.dumps(paretoeig.Problem(matrix, form="A-lB", free=free)))
    assert problem.free == (0,)
    assert (
        list(paretoeig.solve(problem).values)
        == list(paretoeig.solve(matrix, form="A-lB", free=free).values)
        == [-1, 1, 5]
    )
    assert paretoeig.validate(matrix, [(-1, [-1, 1])], form="A-lB", free=free).claims[0].verdict == "valid"
    assert not paretoeig.copositive(matrix, free=free)


@pytest.mark.parametrize("free", [[2], [-1], [0.5], [True], [[0]]])
def test_bad_free_variables_are_refused(free):
    with pytest.raises(ValueError, match="indices from 0 to 1"):
        paretoeig.Problem(A, form="A-lB", free=free)
