"""Writes tests/cases/files with the formats' own writers. Needs NumPy, SciPy, pyttb, h5py and Octave.

Every file whose name starts with `matrix` holds M, and every one that starts with `tensor` holds T. Neither is
symmetric, so a wrong layout shows.
"""

import gzip
import os
import subprocess
from pathlib import Path

import h5py
import numpy as np
import pyttb
import scipy.io
import scipy.sparse

M = np.array([[1, 2, 0], [0, 5, -6], [7, 0, 9]], float)
T = np.fromfunction(lambda i, j, k: (100 * i + 10 * j + k + 111) / 4, (2, 2, 2))

OCTAVE = """
M = [1 2 0; 0 5 -6; 7 0 9]; T = zeros(2, 2, 2);
for i = 1:2, for j = 1:2, for k = 1:2, T(i, j, k) = (100 * i + 10 * j + k) / 4; end, end, end
S = sparse(M); N = int32(M); D = diag([1 2 3]); A = M; B = 2 * eye(3); s.A = 1; s.c = {2, 3};
save_header_format_string('# Created by Octave');
save matrix_octave.mat M; save matrix_octave_sparse.txt S; save matrix_octave_int.txt N; save tensor_octave.txt T;
save diagonal_octave.txt D; save problem_octave.txt s A B; save -v6 tensor_octave_v6.mat T;
save -v7 matrix_octave_v7.mat S; save -v4 matrix_octave_v4.mat M; save -ascii matrix_octave_ascii.txt M;
f = fopen('tensor_octave_display.txt', 'w'); fputs(f, evalc('T')); fclose(f);
"""


def write_version_73(path, array):
    """MATLAB's HDF5 layout and header, which Octave does not write."""
    with h5py.File(path, "w", userblock_size=512) as file:
        text = h5py.h5t.C_S1.copy()
        text.set_size(len("double"))
        dataset = file.create_dataset("T", data=array.T)
        attribute = h5py.h5a.create(dataset.id, b"MATLAB_class", text, h5py.h5s.create(h5py.h5s.SCALAR))
        attribute.write(np.array(b"double"), mtype=text)
    with open(path, "r+b") as file:
        file.write(b"MATLAB 7.3 MAT-file".ljust(116) + bytes(8) + b"\x00\x02IM")


def main():
    os.chdir(Path(__file__).parents[1] / "cases" / "files")
    np.save("tensor.npy", T)
    np.save("tensor_fortran_big_endian.npy", np.asfortranarray(T).astype(">f4"))
    np.save("matrix_int16.npy", M.astype(np.int16))
    np.save("matrix_half.npy", M.astype(np.float16))
    np.save("bad_objects.npy", M.astype(object))
    np.savez_compressed("tensor.npz", T)
    np.savez("problem.npz", A=M, B=2 * np.eye(3))
    np.savetxt("matrix_savetxt.txt", M, header="a comment")
    Path("tensor_printed.txt").write_text(f"{T}\n")
    Path("tensor_repr.txt").write_text(f"{T!r}\n")
    for kind in ("csr", "csc", "coo", "dia"):
        scipy.sparse.save_npz(f"matrix_{kind}.npz", scipy.sparse.coo_array(M).asformat(kind))
    scipy.io.savemat("tensor_v5.mat", {"T": T})
    scipy.io.savemat("matrix_sparse_v7.mat", {"M": scipy.sparse.csc_array(M)}, do_compression=True)
    scipy.io.savemat("problem.mat", {"A": M, "B": 2 * np.eye(3)}, do_compression=True)
    write_version_73("tensor_v73.mat", T)
    scipy.io.mmwrite("matrix_array.mtx", M)
    scipy.io.mmwrite("matrix_coordinate.mtx", scipy.sparse.coo_array(M))
    Path("matrix.mtx.gz").write_bytes(gzip.compress(Path("matrix_array.mtx").read_bytes(), mtime=0))
    scipy.io.mmwrite("skew.mtx", M - M.T)
    scipy.io.mmwrite("symmetric.mtx", scipy.sparse.coo_array(M + M.T))
    pyttb.export_data(pyttb.tensor(T), "tensor_dense.tns")
    pyttb.export_data(pyttb.tensor(T).to_sptensor(), "tensor_sparse.tns")
    pyttb.export_data(M, "ambiguous_matrix.tns")
    subprocess.run(["octave", "--no-gui", "--quiet", "--eval", OCTAVE], check=True)


if __name__ == "__main__":
    main()
