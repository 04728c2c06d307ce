"""Writes tests/cases/files with the formats' own writers. Needs NumPy, SciPy, pyttb, h5py and Octave.

Every file whose name starts with `matrix` holds M, and every one that starts with `tensor` holds T. Neither is
symmetric, so a wrong layout shows.
"""

import gzip
import io
import os
import struct
import subprocess
import zipfile
import zlib
from contextlib import contextmanager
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

OCTAVE_CONTAINERS = """
save_header_format_string('# Created by Octave');
A = [1 2 0; 0 5 -6; 7 0 9]; B = 5; Af = @(x) B * x; B = 2 * eye(3); save between_octave.txt A Af B;
coeffs = {sparse(A), [], full(eye(3))}; save cells_octave.txt coeffs;
save -v6 cells_v6.mat coeffs; save -v7 cells_v7.mat coeffs;
B = @(x) x; save bad_b_octave.txt A B;
"""


@contextmanager
def version_73(path):
    with h5py.File(path, "w", userblock_size=512) as file:
        yield file
    with open(path, "r+b") as file:
        file.write(b"MATLAB 7.3 MAT-file".ljust(116) + bytes(8) + b"\x00\x02IM")


def write_version_73(path, array):
    """MATLAB's HDF5 layout and header, which Octave does not write."""
    with version_73(path) as file:
        text = h5py.h5t.C_S1.copy()
        text.set_size(len("double"))
        dataset = file.create_dataset("T", data=array.T)
        attribute = h5py.h5a.create(dataset.id, b"MATLAB_class", text, h5py.h5s.create(h5py.h5s.SCALAR))
        attribute.write(np.array(b"double"), mtype=text)


def marked(item, kind="double", text=np.bytes_, **attributes):
    """With the class as a padded string, as hdf5storage writes it; or with `str`, as one of variable length."""
    item.attrs.update(attributes, MATLAB_class=text(kind))
    return item


def write_versions_73():
    with version_73("matrix_padded_v73.mat") as file:
        marked(file.create_dataset("M", data=M.T, compression="gzip"))
    with version_73("matrix_int_v73.mat") as file:
        marked(file.create_dataset("M", data=M.T.astype(">i2")), "int16", str)
    with version_73("matrix_sparse_v73.mat") as file:
        sparse = scipy.sparse.csc_array(M)
        group = marked(file.create_group("M"), MATLAB_sparse=np.uint64(3))
        group.update(data=sparse.data, ir=sparse.indices.astype("u8"), jc=sparse.indptr.astype("u8"))
    with version_73("unmarked_v73.mat") as file:
        file["M"] = M
    with version_73("between_v73.mat") as file:
        marked(file.create_dataset("A", data=M.T))
        marked(file.create_group("Af"), "function_handle", MATLAB_object_decode=1)
        marked(file.create_dataset("B", data=2 * np.eye(3)))
    with version_73("bad_b_v73.mat") as file:  # a classdef object is a few integers that point into a store
        marked(file.create_dataset("A", data=M.T))
        marked(file.create_dataset("B", data=np.ones((3, 3), "u4")), "Operator", MATLAB_object_decode=3)
    with version_73("bad_b_link_v73.mat") as file:
        marked(file.create_dataset("A", data=M.T))
        file["B"] = h5py.SoftLink("/nowhere")
    with version_73("cells_v73.mat") as file:
        store = file.create_group("#refs#")
        cells = [
            marked(store.create_dataset("b", data=M.T)),
            marked(store.create_dataset("a", data=np.zeros(2, "u8")), "canonical empty", MATLAB_empty=1),
            marked(store.create_dataset("c", data=np.eye(3))),
        ]
        marked(file.create_dataset("coeffs", data=[[cell.ref] for cell in cells], dtype=h5py.ref_dtype), "cell")


def element(tag, data):
    return struct.pack("<II", tag, len(data)) + data + bytes(-len(data) % 8)


def classdef_object(name):
    """Compressed, as version 7 has it: flags with the opaque class, the name, the type system and the class."""
    parts = element(6, struct.pack("<II", 17, 0)) + b"".join(element(1, text) for text in (name, b"MCOS", b"Operator"))
    packed = zlib.compress(element(14, parts + element(14, b"")))
    return struct.pack("<II", 15, len(packed)) + packed


def saved(save, *arguments, **options):
    stream = io.BytesIO()
    save(stream, *arguments, **options)
    return stream.getvalue()


def write_containers():
    """A and B with something unreadable between them, or for B; and cell arrays."""
    a, b = (saved(scipy.io.savemat, part, do_compression=True) for part in ({"A": M}, {"B": 2 * np.eye(3)}))
    Path("between_v7.mat").write_bytes(a + classdef_object(b"Af") + b[128:])
    Path("bad_b_classdef.mat").write_bytes(a + classdef_object(b"B"))
    Path("bad_b_twice.mat").write_bytes(a + b[128:] + b[128:])
    scipy.io.savemat("between_v4.mat", {"A": M, "Af": "text", "B": 2 * np.eye(3)}, format="4")
    scipy.io.savemat("bad_b_v4.mat", {"A": M, "B": "text"}, format="4")
    scipy.io.savemat("matrix_sparse_v4.mat", {"M": scipy.sparse.csc_array(M)}, format="4")
    name_and_numbers = b"M\0" + M.astype(">i2").tobytes("F")
    Path("matrix_big_endian_v4.mat").write_bytes(struct.pack(">5i", 1030, 3, 3, 0, 2) + name_and_numbers)
    np.savez("between.npz", A=M, Af=np.array([None]), B=2 * np.eye(3))
    with zipfile.ZipFile("bad_b_pickle.npz", "w") as archive:
        archive.writestr("A.npy", saved(np.save, M))
        archive.writestr("B.pkl", b"N.")
    scipy.io.hb_write("matrix.rua", scipy.sparse.csc_matrix(M))
    write_versions_73()
    subprocess.run(["octave", "--no-gui", "--quiet", "--eval", OCTAVE_CONTAINERS], check=True)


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
    write_containers()


if __name__ == "__main__":
    main()
