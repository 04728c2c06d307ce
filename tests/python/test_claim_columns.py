import numpy as np
import pandas as pd
import pytest
import scipy.linalg

import paretoeig

A = [[1, 2], [-3, 8]]
COLUMNS = {"x2": [1, 1], "lambda": [2, 7], "x1": [2, 1], "iterations": [5, 9]}


@pytest.mark.parametrize(
    "claims",
    [
        COLUMNS,
        pd.DataFrame(COLUMNS, index=[7, 3]),
        pd.DataFrame(COLUMNS).to_records(),
        pd.DataFrame([[2, 2, 1], [7, 1, 1]]),
        pd.DataFrame({"value": [2, 7], "x": [np.array([2, 1]), [1, 1]]}),
        {"eigenvalues": np.array([2, 7]), "eigenvectors": np.array([[2, 1], [1, 1]])},
        [{"value": 2, "x": [2, 1]}, {"lambda": 7 + 0j, "x": [1, 1]}],
        (np.array([2, 7]), np.array([[4, 1], [2, 1]])),
        [2 + 1e-12j, 7 + 1j],
    ],
)
def test_columns_are_read_by_their_headings(claims):
    report = paretoeig.validate(A, claims, form="A-lB")
    assert [(claim.value, claim.verdict, claim.proved) for claim in report.claims] == [
        (2, "valid", True),
        (7, "invalid", True),
    ]


@pytest.mark.parametrize("eig", [np.linalg.eig, scipy.linalg.eig])
def test_the_pair_that_eig_returns(eig):
    report = paretoeig.validate(A, eig(np.array(A)), form="A-lB", between=(5, 9))
    assert ([claim.verdict for claim in report.claims], report.missed) == (["valid", "valid"], [8])
    assert all(c.enclosure[0] <= c.refined <= c.enclosure[1] and c.digits >= 14 for c in report.claims)


def test_columns_without_clear_headings_are_refused():
    for columns in ({"a": [2], "b": [2], "c": [1]}, {"lambda": [2], "first": [2], "second": [1]}):
        with pytest.raises(ValueError, match="name"):
            paretoeig.validate(A, columns, form="A-lB")
