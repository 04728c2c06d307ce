"""Claims as solvers leave them, about [1 2; -3 8], whose eigenpairs are (2, [2 1]), (7, [1 3]) and (8, [0 1])."""

import gzip
import json

import numpy as np
import pytest
import scipy.io

A = np.array([[1, 2], [-3, 8]])
V, D, I = "valid", "duplicate", "invalid"  # noqa: E741
OCTAVE = "# name: lambda\n# type: scalar\n7\n\n\n# name: x\n# type: matrix\n# rows: 2\n# columns: 1\n 0.25\n 0.75\n\n"


@pytest.fixture
def verdicts(run, tmp_path):
    np.save(tmp_path / "A.npy", A)

    def judge(*words, expected):
        result = run("validate", "A.npy", "--form=A-lB", "--json", *words, status=int(I in expected))
        assert [claim["verdict"] for claim in json.loads(result.stdout)["claims"]] == expected

    return judge


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("lambda = 99.5", [I]),
        ("λ: 2\nEigenvalue 2: 7.0\nlambda_3=8, in 12 iterations", [V, V, V]),
        ("lambda = 7,0000001", [V]),
        ("lambda = 2, 7, 5 after 30 iterations", [V, V, I]),
        ("lambda = 2, 0.3 s\nx = 2 1 converged", [V]),
        ("run 1 of 2: lambda = 2\nstart 2 of 3, lam = 5\nend of run, lambda = 7", [V, I, V]),
        ("lambda = (2, 7)", [V, V]),
        ("iter 12: residual = 1e-9, lambda = 2, x = [2, 1]\nobjective value: 3\nlambda = 7; x = (3, 1)", [V, I]),
        ("x = [0.25 0.75]\nlambda = np.float64(7.0)\n", [V]),
        ("lambda =\n\n     7\n\nx =\n\n    0.2500\n    0.7500\n\nlambda =\n\n     2\n\nx =\n\n    1\n    1\n", [V, I]),
        ("eigenvalues = [2. 7. 8.]", [V, V, V]),
        ("eigenvalues:\n2\n7\n", [V, V]),
        ("e =\n\n   1.0e-03 *\n\n    2000\n    7000\n    8000\n", [V, V, V]),
        ("[2.+0.j 7.+1.j]", [V, I]),
        ("array([[7., 1., 3.],\n       [2., 1., 2.]])", [V, I]),
        (" (2.0e+00+0.0e+00j)\n (7.0e+00+1e-17j)\n (8.0e+00-1e-3j)\n", [V, V, I]),
        ("2.0000 + 0.0000i\n7.0000 - 0.5000i\n", [V, I]),
        ("7+0i,1+0i,3+0i\n2+0i,2+1i,1+0i\n", [V, I]),
        ("8,3e-305,1\n8,4.9e-324,1\n8,1e-400,1\n", [V, D, D]),
        ("number of eigenvalues: 3\nfunction evals: 57\nlambda_min = 2, 12 iterations\nlambda = (7,0)", [V, V]),
        ("lambda =\n\n   1.0e-03 *\n\n    2000\n    7500\n", [V, I]),
        ("evals,value,lambda,x1,x2\n5,9,2,2,1\n", [V]),
        (OCTAVE, [V]),
        ("# name: e\n# type: complex matrix\n# rows: 3\n# columns: 1\n (2,0)\n (7,1)\n (NaN,0)\n", [V, I, I]),
        ('{"lambda": 7, "x": [1, 3]}', [V]),
    ],
)
def test_printed_claims(text, expected, verdicts, tmp_path):
    (tmp_path / "claims.txt").write_text(text)
    verdicts("claims.txt", expected=expected)


@pytest.mark.parametrize(
    "text",
    [
        "",
        "no convergence\n",
        "lambda,x1,x2\n",
        '{"eigenpairs": []}',
        "[]",
        "lambda = 2 * 3.5",
        "lambda = oops",
        "lambda = 1 with eigenvector [0 1 0 0]",
        "lambda = 1\n[0 1 0 0]",
        "Eigenvalues:\n1: 1.0\n2: 7.5",
        "lambda: 1; 2",
        "lambda: 1 and 2",
        "lambda:\n[1] 7.5 9.5",
        "run,lambda,x\n1,2,[0 1 0 0]",
        "lambda,lambda_imag\n1,2",
        '{"eigenvalues": [1], "X": [[0, 1, 0, 0]]}',
        "lambda = 2\n7\n",
        "lambda = 7\nx = [1 ... 3]",
        "lambda = 7\nx = [1 3]\nlambda = 2",
    ],
)
def test_a_file_without_a_clear_claim_is_an_error(text, run, tmp_path):
    (tmp_path / "claims.txt").write_text(text)
    result = run("validate", "--example", 1, "claims.txt", status=2)
    assert "claims.txt: " in result.stderr


def test_array_files(verdicts, tmp_path):
    np.save(tmp_path / "rows.npy", [[7, 1, 3], [np.nan, 1, 1]])
    verdicts("rows.npy", expected=[V, I])
    (tmp_path / "rows.npy.gz").write_bytes(gzip.compress((tmp_path / "rows.npy").read_bytes()))
    verdicts("rows.npy.gz", expected=[V, I])
    np.save(tmp_path / "values.npy", np.array([2, 7, 8 + 1j], dtype=">c8"))
    verdicts("values.npy", expected=[V, V, I])
    np.savez(tmp_path / "named.npz", eigenvalues=[2, 7, 8], X=[[2, 1, 1], [1, 3, 1]], A=A)
    verdicts("named.npz", expected=[V, V, I])
    verdicts("named.npz:eigenvalues", expected=[V, V, V])
    for version in "45":
        scipy.io.savemat(tmp_path / "pair.mat", {"lambda": 7 + 0j, "x": [1.0, 3.0]}, format=version)
        verdicts("pair.mat", expected=[V])


def test_values_and_vectors_as_eig_gives_them(verdicts, run, tmp_path):
    values, vectors = np.linalg.eig(A)
    np.savetxt(tmp_path / "w.txt", values.astype(complex))
    np.savetxt(tmp_path / "v.csv", -abs(vectors), delimiter=",")
    verdicts("--values", "w.txt", "--vectors", "v.csv", expected=[V, V])
    scipy.io.savemat(
        tmp_path / "eig.mat", {"D": np.diag(values), "V": vectors, "W": vectors[:, ::-1], "N": -2 * abs(vectors)}
    )
    verdicts("--values", "eig.mat:D", "--vectors", "eig.mat:V", expected=[V, V])
    verdicts("--values", "eig.mat:D", "--vectors", "eig.mat:W", expected=[I, I])
    verdicts("--values", "eig.mat:D", "--vectors", "eig.mat:N", expected=[I, I])
    assert "would be overwritten" in run("validate", "A.npy", "--values", "w.txt", "-o", "w.txt", status=2).stderr
    assert "need 4x2" in run("validate", "--example", 1, "--values", "w.txt", "--vectors", "v.csv", status=2).stderr


def test_a_saved_answer_needs_its_own_question(run, tmp_path):
    (tmp_path / "claims.txt").write_text("1.6562")
    run("solve", "--example", 1, "--largest", 1, "-o", "answer.json")
    command = ["validate", "--example", 1, "claims.txt", "--tol", 1e-3, "--spectrum", "answer.json", "--require-all"]
    assert "another question" in run(*command, status=2).stderr
    assert "Found 1 of 1" in run(*command, "--largest", 1).stdout


def test_a_vector_that_decays_below_its_own_error_is_refined(verdicts, tmp_path):
    n = 100
    matrix = 2 * np.eye(n) - 1.5 * np.eye(n, k=-1) - 0.5 * np.eye(n, k=1)
    steps = np.arange(1, n + 1)
    x = np.sqrt(3.0) ** steps * np.sin(steps * np.pi / (n + 1))
    x = x / x.max() + 3e-7 * np.random.default_rng(0).uniform(size=n)
    value = 2 - np.sqrt(3) * np.cos(np.pi / (n + 1))
    np.save(tmp_path / "A.npy", matrix)
    np.save(tmp_path / "claims.npy", [[value, *x], [value + 1e-5, *x]])
    verdicts("claims.npy", "--no-enumerate", expected=[V, I])


GRADED = [[2, 0, 0, 0], [-1e30, 1e30, 0, 0], [-1e30, 0, 1e30, 0], [0, 0, 0, 1]]


@pytest.mark.parametrize(
    ("problem", "right", "wrong", "x"),
    [
        ({"form": "A-lB", "A": [[1e12, -1e19], [0, 2]]}, 2, 2.005, "1 1e-7"),
        ({"form": "A-lB", "A": [[1, -1e7], [0, 2]], "B": [[1e-16, 0], [0, 1]]}, 2, 50, "1 1e-7"),
        ({"terms": {"0": GRADED, "1": "-I", "3": {"entries": [[4, 4, 1]]}}}, 2, 2.001, "1 1 1 0"),
        ({"terms": {"0": [[1e-60]], "1": "-I", "11": "-I"}}, 1e-60, -1e-60, "1"),
    ],
)
@pytest.mark.parametrize("options", [[], ["--no-enumerate"]])
def test_rows_that_hardly_feel_lambda_excuse_no_error_in_it(problem, right, wrong, x, options, run, tmp_path):
    (tmp_path / "problem.json").write_text(json.dumps(problem))
    (tmp_path / "claims.txt").write_text(f"{right} {x}\n{wrong} {x}\n")
    result = json.loads(run("validate", "problem.json", "claims.txt", "--json", *options, status=1).stdout)
    assert [claim["verdict"] for claim in result["claims"]] == [V, I]
