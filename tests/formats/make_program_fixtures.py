"""Writes tests/cases/programs with the programs whose files they are.

It needs CalculiX, petsc4py, LibreOffice, openpyxl, XlsxWriter, R, Octave, NetworkX, pandas, SciPy and h5py. A file
whose name starts with `matrix` holds M. One that starts with `paw` holds a triangle with a pendant edge, and
`weighted` has the weights 2, 3, 1/2 and 5 on those edges.
"""

import datetime
import os
import shutil
import subprocess
import tempfile
from pathlib import Path

import h5py
import networkx as nx
import numpy as np
import openpyxl
import pandas as pd
import scipy.io
import xlsxwriter
from petsc4py import PETSc

M = np.array([[1, 2, 0], [0, 5, -6], [7, 0, 9]], float)
EDGES = [(0, 1, 2.0), (0, 2, 3.0), (1, 2, 0.5), (2, 3, 5.0)]
NAMES = ["Ann", 'Bob "B" Lee', "Room #1", "Zoë, Jr"]

# One uneven brick, fixed on one face.
BRICK = """*NODE,NSET=ALL
1,0,0,0
2,1,0,0
3,1.1,0.7,0
4,0,0.8,0
5,0,0.1,2
6,0.9,0,2.1
7,1,0.7,2.2
8,0.1,0.8,1.9
*ELEMENT,TYPE=C3D8,ELSET=BRICK
1,1,2,3,4,5,6,7,8
*BOUNDARY
1,1,3
2,1,3
3,1,3
4,1,3
*MATERIAL,NAME=SOFT
*ELASTIC
100,0.3
*DENSITY
1
*SOLID SECTION,ELSET=BRICK,MATERIAL=SOFT
*STEP
{}
*END STEP
"""

R = """
M <- matrix(c(1, 0, 7, 2, 5, 0, 0, -6, 9), 3); save(M, file = "r.rda"); saveRDS(M, "r.rds")
dput(array(1:27, c(3, 3, 3)), "r_range.txt")
edges <- data.frame(V1 = c(1, 1, 2, 3), V2 = c(2, 3, 3, 4))
write.csv(edges, "paw_r.csv"); write.table(edges, "paw_r.txt"); write.table(edges, "paw_r_bare.txt", quote = FALSE)
K <- matrix(c(2, -1, 0.5, -1, 3, -1, 0.5, -1, 4), 3); K[upper.tri(K)] <- NA; write.csv(K, "lower_r.csv", na = "")
options(width = 20, digits = 15)
writeLines(capture.output(print(c(2, 7, 8, 2.5, 1 / 3, NaN))), "r_vector.txt")
options(width = 80)
writeLines(capture.output(eigen(matrix(c(1, -3, 2, 8), 2))), "r_eigen.txt")
"""

OCTAVE = """
save_header_format_string('# Created by Octave');
A = [1 2 0; 0 5 -6; 7 0 9]; opts.active = find([1 0 1]); opts.B = 5 * eye(3); opts.text = sprintf('a\\n# name: B');
save lazy_index.txt A opts;
A = sparse(logical([1 0; 1 1])); A(1, 2) = true; save -v7 sparse_logical.mat A;
A = [0 1 1 0; 1 0 1 0; 1 1 0 1; 0 0 1 0]; save paw_octave.txt A;
f = fopen('paw_display.txt', 'w'); fputs(f, evalc('A')); fclose(f);
e = [2; 7; 3 + 4i]; f = fopen('complex_display.txt', 'w'); fputs(f, evalc('e')); fclose(f);
"""


def write_calculix():
    with tempfile.TemporaryDirectory() as folder:
        for job, step in (("brick", "*FREQUENCY,SOLVER=MATRIXSTORAGE"), ("modes", "*FREQUENCY\n2")):
            Path(folder, f"{job}.inp").write_text(BRICK.format(step))
            subprocess.run(["ccx", job], cwd=folder, check=False, stdout=subprocess.DEVNULL)
        for name in ("brick.sti", "brick.mas"):
            shutil.copy(Path(folder, name), name)
        rows = [line.split() for line in Path(folder, "modes.dat").read_text().splitlines()]
        Path("brick.values").write_text("".join(f"{row[1]}\n" for row in rows if len(row) == 5 and row[0].isdigit()))


def write_petsc():
    dense = PETSc.Mat().createDense((3, 3), array=np.asfortranarray(M))
    sparse = dense.convert("aij", PETSc.Mat())
    for name, objects, native in (
        ("matrix_petsc.mat", [sparse], False),
        ("matrix_petsc_dense.dat", [dense], True),
        ("matrix_petsc_with_vector.dat", [sparse, sparse.createVecRight()], False),
        ("two_petsc.dat", [sparse, sparse.copy().transpose()], False),
    ):
        viewer = PETSc.Viewer().createBinary(name, "w")
        if native:
            viewer.pushFormat(PETSc.Viewer.Format.NATIVE)
        for each in objects:
            each.view(viewer)
        viewer.destroy()
        Path(f"{name}.info").unlink(missing_ok=True)


def write_workbooks():
    pd.DataFrame(M, index=list("pqr"), columns=list("pqr")).to_excel("matrix_pandas.xlsx", engine="openpyxl")
    with xlsxwriter.Workbook("matrix_padded.xlsx") as book:
        book.set_properties({"created": datetime.date(2026, 1, 1)})
        sheet = book.add_worksheet("Stiffness")
        sheet.write("B2", 'The "stiffness", as measured')
        for i, row in enumerate(M):
            sheet.write_row(4 + i, 2, row, book.add_format({"num_format": '0.0 "days"'}))
        book.add_worksheet("Empty")
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in {
        "A": [[0.1, "=1+1"], [-3, 8]],
        "B": [[2], [1, 2]],
        "Dates": [[1, datetime.date(2026, 1, 2)], [3, 4]],
        "Edges": [["source", "target"], *([NAMES[i], NAMES[j]] for i, j, _ in EDGES)],
        "Claims": [["lambda", "x1", "x2"], [2, 2, 1], [8, 0, 1]],
    }.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save("uncalculated.xlsx")
    with tempfile.TemporaryDirectory() as folder:
        for kind, name in (("xlsx", "book.xlsx"), ("ods", "book.ods"), ("xls", "book.xls")):
            command = ["soffice", "--headless", "--convert-to", kind, "--outdir", folder, "uncalculated.xlsx"]
            subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
            shutil.copy(Path(folder, f"uncalculated.{kind}"), name)


def write_graphs():
    graph = nx.Graph()
    graph.add_weighted_edges_from(EDGES)
    nx.set_edge_attributes(graph, "a, b: {'weight': 9}", "label")
    nx.write_edgelist(graph, "weighted.edgelist")
    nx.set_edge_attributes(graph, "a", "label")
    nx.write_gml(graph, "graph.gml")
    nx.write_graphml(graph, "graph.graphml")
    nx.write_pajek(nx.Graph(graph.edges), "graph.net")
    nx.to_pandas_edgelist(graph).to_csv("weighted_pandas.csv")
    pairs = pd.DataFrame([edge[:2] for edge in EDGES])
    pairs.to_csv("paw_pandas.csv")
    pairs.set_axis(["u", "v"], axis=1).to_csv("paw_pandas.tsv", sep="\t")
    pairs.set_axis(["one", "other"], axis=1).replace(dict(enumerate(NAMES))).to_csv("paw_names.csv")
    adjacency = nx.to_pandas_adjacency(graph)
    adjacency.set_axis(list("abcd"), axis=0).set_axis(list("abcd"), axis=1).to_csv("weighted_adjacency.csv")
    scipy.io.savemat("weighted.mat", {"W": nx.to_scipy_sparse_array(graph), "n": 4})
    np.save("weighted_adjacency.npy", adjacency.to_numpy())
    np.save("weighted_edges.npy", np.array(EDGES))


def write_lzf():
    with h5py.File("lzf.mat", "w", userblock_size=512) as file:
        dataset = file.create_dataset("A", data=np.zeros((20, 20)), compression="lzf")
        dataset.attrs["MATLAB_class"] = np.bytes_("double")
    with open("lzf.mat", "r+b") as file:
        file.write(b"MATLAB 7.3 MAT-file".ljust(116) + bytes(8) + b"\x00\x02IM")


def main():
    folder = Path(__file__).parents[1] / "cases" / "programs"
    folder.mkdir(exist_ok=True)
    os.chdir(folder)
    for write in (write_calculix, write_petsc, write_workbooks, write_graphs, write_lzf):
        write()
    subprocess.run(["Rscript", "-e", R.replace("\n", ";").strip(";")], check=True)
    subprocess.run(["octave", "--no-gui", "--quiet", "--eval", OCTAVE], check=True)


if __name__ == "__main__":
    main()
