import csv
import io
import pickle
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
from matplotlib.figure import Figure

import paretoeig

A = [[1, 2], [-3, 8]]


def test_a_spectrum_is_a_sequence_and_a_table():
    spectrum = paretoeig.solve(A, form="A-lB")
    assert (len(spectrum), [e.value for e in spectrum], spectrum[-1].value, len(spectrum[1:])) == (3, [2, 7, 8], 8, 2)
    assert paretoeig.solve([[1]], [[0]], [[1]])  # empty, but a result all the same
    for own in (spectrum, pickle.loads(pickle.dumps(spectrum))):
        assert [row["value"] for row in csv.DictReader(io.StringIO(own.to_csv()))] == ["2", "7", "8"]
    frame = spectrum.to_pandas()
    assert (list(frame["value"]), list(frame["x2"]), frame["support"][2]) == ([2, 7, 8], [1 / 3, 0.75, 1], (1,))
    assert paretoeig.validate(A, frame, form="A-lB").missed == []


def test_results_show_as_a_table_and_a_plot():
    many = paretoeig.solve(paretoeig.generate("many", 2, 8))
    page = ElementTree.fromstring(many._repr_html_())
    assert (len(page.findall(".//tr")), len(page.findall(".//{*}svg"))) == (26, 1)
    assert "<td>invalid</td>" in paretoeig.validate(A, [3], form="A-lB")._repr_html_()
    assert "Not copositive" in paretoeig.copositive([[-1]])._repr_html_()


@pytest.mark.parametrize(
    ("suffix", "start"), [(".png", b"\x89PNG"), (".PDF", b"%PDF"), (".svg", b"<svg"), ("", b"<svg")]
)
def test_a_plot_has_the_format_of_its_name(suffix, start, tmp_path):
    example = paretoeig.Problem.example(1)
    spectrum = paretoeig.solve(example)
    results = [spectrum, paretoeig.validate(example, [1, 0.683], tol=1e-3), paretoeig.admm(example)]
    for result in [
        *results,
        paretoeig.cross_check(example, spectrum, starts=2),
        pickle.loads(pickle.dumps(results[1])),
    ]:
        result.plot(tmp_path / f"picture{suffix}")
        assert (tmp_path / f"picture{suffix}").read_bytes().startswith(start)


def test_a_plot_goes_on_given_axes_in_its_own_coordinates():
    axes = Figure().subplots()
    assert paretoeig.solve(A, form="A-lB").plot(ax=axes) is axes
    assert axes.collections[0].get_offsets().tolist() == [[2, 2], [7, 2], [8, 1]]


def test_matplotlib_and_pandas_are_optional(tmp_path):
    script = "import paretoeig, sys; paretoeig.solve([[1]], form='A-lB').plot('a.svg'); print(*sys.modules)"
    modules = subprocess.run(
        [sys.executable, "-B", "-c", script], cwd=tmp_path, capture_output=True, text=True, check=True
    )
    assert not {"matplotlib", "pandas"} & set(modules.stdout.split())


def test_a_pickle_of_the_first_release_has_all_of_this(tmp_path):
    spectrum, validation = pickle.loads(
        (Path(__file__).parents[1] / "cases" / "stored" / "results-1.pickle").read_bytes()
    )
    assert ([e.value for e in spectrum], spectrum.to_csv()[:5], validation.claims[0].proved) == (
        [2, 7, 8],
        "value",
        False,
    )
    for result in (spectrum, validation):
        assert "<table>" in result._repr_html_()
        result.plot(tmp_path / "old.png")


def test_an_array_of_spectra_has_one_entry_for_each():
    three, one = paretoeig.solve([[1, 2], [-3, 8]], form="A-lB"), paretoeig.solve([[1]], form="A-lB")
    for spectra in ([three, one], [three, three]):
        held = np.array(spectra)
        assert held.shape == (2,) and held[1] is spectra[1]
