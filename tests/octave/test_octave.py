import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest

SOURCE = Path(__file__).parents[2] / "src" / "octave"
CHECKS = {
    "example": "s = paretoeig('example', 2); assert(s.status, 'certified'); assert(size(s.values), [15 1]);",
    "layout": """
        T = zeros(2, 2, 2); T(1, 1, 1) = 1; T(2, 2, 2) = 3; T(2, 1, 1) = -8;
        s = paretoeig(T, 'form', 'A-lB'); assert(s.values, [1; 3]);
        assert(s.eigenvalues(1).eigenvectors(1).x, [1; 2] / 3);
        assert(paretoeig('terms', {sparse([-4 0; 0 -4]), [], 'I'}).values, [-2; 2]);
        assert(paretoeig([1 2; 4 3], 'form', 'A-lB', 'cone', [1 0; -1 0; 0 1], 'force', true).values, [-1; 1; 5]);
        assert(paretoeig(1, 0, 1).values, zeros(0, 1));
        assert(paretoeig(ones(2), '0', -[1 4; 1 4]).intervals, [-2 -1; 1 2]);""",
    "free": """
        assert(paretoeig([1 2; 4 3], 'form', 'A-lB', 'free', 1).values, [-1; 1; 5]);
        assert(paretoeig([1 2; 4 3], 'form', 'A-lB', 'free', [true true]).values, [-1; 5]);
        assert(paretoeig([1 2; 4 3], 'form', 'A-lB', 'free', []).values, [1; 3; 5]);""",
    "questions": """
        assert(paretoeig([1 2; -3 8], 'form', 'A-lB', 'between', [-Inf 7], 'largest', 1).values, 7);
        assert(paretoeig(0.1, 'form', 'A-lB', 'between', [0.1 0.1], 'values_only', 1).values, 0.1);
        assert(paretoeig('graph', [1 2; 2 3], 'smallest', 2).values, [0; 1]);
        assert(paretoeig('graph', [1 2; 1 3], 'directed', true).values, 0);
        r = paretoeig_copositive([1 -1; -1 1], 'verdict-only', true); assert(r.verdict, 'weakly');
        file = tempname(); id = fopen(file, 'w'); fprintf(id, 'Bw\\n!\\nA_\\n'); fclose(id);
        s = paretoeig('graph', file, 'batch', true); unlink(file);
        assert(s{1}.values, [0; 1; 2]); assert(s{2}.status, 'error'); assert(s{3}.line, 3);""",
    "polynomials": """
        assert(paretoeig('polynomial', 'x^2 + 4*x*y - 2*y^2').values, [-2; 1; 2]);
        r = paretoeig_copositive('polynomial', 'h^3*s + s^4', 'variables', {'s', 'h'}, 'free', {'h'});
        assert(r.verdict, 'not'); assert(r.names, {'s'; 'h'});
        scan = struct('a', [-0.5 -1 -2], 'b', 2);
        r = paretoeig_copositive('polynomial', 'h^4/8 + a*h^2*s^2 + b*s^4', 'parameters', scan, 'free', 'all');
        assert(cellfun(@(one) one.verdict, r, 'UniformOutput', false), {'strictly'; 'weakly'; 'not'});""",
    "options": """
        assert(paretoeig('graph', [0 1], 'index-base', 0, 'B', diag([1 4])).values, [0; 0.5]);
        assert(paretoeig(diag(1:5), 'form', 'A-lB', 'prune', false).work.excluded, 0);
        assert(paretoeig(diag(1:5), 'form', 'A-lB', 'prune', true).work.excluded > 0);
        assert(~paretoeig_validate(1, 1, 'form', 'A-lB', 'enumerate', false).completeness_checked);
        assert(paretoeig('graph', [3 1; 1 2], 'header', true).values, [0; 1]);
        lastwarn(''); paretoeig(1, 'form', 'A-lB', 'force', false); assert(lastwarn(), '');
        paretoeig(1, 'form', 'A-lB', 'nonsense', false); assert(strfind(lastwarn(), 'no effect') > 0);""",
    "digits": """
        rand('seed', 1); d = sort(rand(5, 1) .* 10 .^ [-200; -7; 0; 9; 150]);
        assert(paretoeig(diag(d), 'form', 'lB-A').values, d);""",
    "validation": """
        v = paretoeig_validate([8 0 1; 8 0 2; 1 1 0; NaN 1 1], [1 2; -3 8], 'form', 'A-lB', 'tol', 1e-9);
        assert({v.claims.verdict}, {'valid', 'duplicate', 'invalid', 'invalid'}); assert(v.missed, [2; 7]);
        assert(paretoeig_validate([2; 7], [1 2; -3 8], 'form', 'A-lB').missed, 8);""",
    "errors": "fail('paretoeig(ones(2, 3), 1, 1)', 'its shape is 2x3'); fail('paretoeig(1, 1)', 'form is missing');",
}


@pytest.mark.parametrize("name", CHECKS)
def test_octave_with_spaces_and_quotes_in_every_path(name, program, tmp_path):
    folder = tmp_path / 'it\'s a "$folder" [1]'
    shutil.copytree(SOURCE, folder / "octave")
    (folder / "program").symlink_to(program)
    (folder / "tmp").mkdir()
    environment = {**os.environ, "PARETOEIG": str(folder / "program"), "TMPDIR": str(folder / "tmp")}
    command = ["octave-cli", "--quiet", "--no-history", "--path", str(folder / "octave"), "--eval", CHECKS[name]]
    result = subprocess.run(command, capture_output=True, text=True, env=environment, timeout=300, check=False)
    assert result.returncode == 0, result.stderr
    assert not list((folder / "tmp").iterdir())


def octave(script, program, *folders, cwd=None):
    paths = [word for folder in (*folders, SOURCE) for word in ("--path", str(folder))]
    command = ["octave-cli", "--quiet", "--no-history", *paths, "--eval", script]
    environment = {**os.environ, "PARETOEIG": program}
    result = subprocess.run(command, capture_output=True, text=True, env=environment, cwd=cwd, timeout=300, check=False)
    assert result.returncode == 0, result.stderr


def test_the_quick_decoder_agrees_with_the_general_one(run, program, tmp_path):
    shutil.copytree(SOURCE / "private", tmp_path / "inner")
    for name in ("graphs/petersen", "cones/pyramid", "classic/powers-of-two", "classic/empty-n4", "scaled/units-m2"):
        text = run("solve", SOURCE.parents[1] / "tests" / "cases" / f"{name}.json", "--json").stdout
        (tmp_path / "s.json").write_text(re.sub(r'"enclosure": \[.*?\]', '"enclosure": null', text, count=1))
        script = """text = fileread('s.json'); slow = decode_exactly(strrep(text, '"eigenvalues":', '"listed":'));
            assert(isequal(decode_exactly(text).eigenvalues, slow.listed));"""
        octave(script, program, tmp_path / "inner", cwd=tmp_path)


def test_what_matlab_does_differently(program, tmp_path):
    """Stand-ins for its strings and for a login shell that is tcsh."""
    (tmp_path / "string.m").write_text(
        "classdef string\nproperties\ntext\nend\nmethods\nfunction s = string(t)\ns.text = t;\nend\n"
        "function t = char(s)\nt = s.text;\nend\nend\nend\n"
    )
    (tmp_path / "system.m").write_text(
        "function [status, output] = system(command)\nsetenv('TYPED', command);\n"
        "[status, output] = builtin('system', 'tcsh -f -c \"$TYPED\"');\nend\n"
    )
    shutil.copy(SOURCE / "private" / "without_folder.m", tmp_path)
    (tmp_path / "it's !here").mkdir()
    script = """setenv('TMPDIR', fullfile(pwd, "it's !here"));
        assert(paretoeig([1 2; -3 8], string('I'), string('form'), string('A-lB')).values, [2; 7; 8]);
        assert(paretoeig('terms', {-4, [], string('I')}).values, [-2; 2]);
        fail('paretoeig(1, 1)', 'form is missing');
        assert(without_folder('/m/R/bin:/own/lib:/m/R:/m/Rest', '/m/R'), '/own/lib:/m/Rest');"""
    octave(script, program, cwd=tmp_path)


def test_the_options_for_triangles_and_networks(program, tmp_path):
    (tmp_path / "arcs").write_text("% asym posweighted\n1 2 5\n")
    script = """
        assert(paretoeig([2 -3; 0 2], 'form', 'A-lB', 'symmetric', true).values, -1);
        assert(paretoeig('graph', 'arcs', 'largest', 1).values, 0);
        assert(paretoeig('graph', 'arcs', 'undirected', true, 'weight', 'none', 'largest', 1).values, 1);
        assert(paretoeig('graph', [1 2 5 7], 'weight', 4, 'largest', 1).values, 7);
        star = paretoeig('hypergraph', [1 2 3; 1 4 5; 1 6 7], 'largest', 1);
        assert(star.values, 3^(1/3), 1e-15);
        assert(strncmp(star.work.read, 'parts.mat (MAT; ', 16));"""
    octave(script, program, cwd=tmp_path)
