/// What programs print and what people type into them.
#include "formats/samples.hpp"

namespace paretoeig::test {
namespace {

Tensor small_matrix() { return Tensor::dense(2, 2, {1, 2, -3, 8}); }
Tensor counting_tensor() { return Tensor::dense(3, 2, {1, 2, 3, 4, 5, 6, 7, 8}); }

TEST_CASE("what Python and its libraries print is read") {
  check_all_read(
      small_matrix(),
      {
          "A = [[1, 2], [-3, 8]]\n",
          "[[np.float64(1.0), np.float64(2.0)], [np.int64(-3), np.float32(8.0)]]",
          "array([[ 1.,  2.],\n       [-3.,  8.]],\n      dtype=float32)\n",
          "import numpy as np\n\nM = np.array([\n  [1, 2],  # first\n  [-3, 8],\n], dtype=np.int64)\nprint(M)\n",
          ">>> A\nmatrix([[ 1,  2],\n        [-3,  8]])\n>>>\n",
          ">>> A = f()\n>>> print(A)\n[[ 1  2]\n [-3  8]]\n",
          "In [4]: A\nOut[4]:\narray([[ 1,  2],\n       [-3,  8]], shape=(2, 2), dtype='int8')",
          "tensor([[ 1.,  2.],\n        [-3.,  8.]], device='cuda:0', grad_fn=<AddBackward0>)",
          "tf.Tensor(\n[[ 1.  2.]\n [-3.  8.]], shape=(2, 2), dtype=float32)",
          "<tf.Tensor: shape=(2, 2), dtype=float32, numpy=\narray([[ 1.,  2.],\n       [-3.,  8.]], dtype=float32)>",
          "Array([[ 1.,  2.],\n       [-3.,  8.]], dtype=float32, weak_type=True)",
          "[[Fraction(1, 1), Fraction(4, 2)], [Fraction('-3'), Decimal('8.0')]]",
          "[array([1., 2.]), array([-3.,  8.])]",
          "((1, 2), (-3, 8))",
          "np.matrix('1 2; -3 8')",
          "A: array([[1, 2], [-3, 8]])",
          "   0  1\n0  1  2\n1 -3  8\n",
          R"~(<COOrdinate sparse array of dtype 'int64'
 with 4 stored elements and shape (2, 2)>
  Coords Values
  (0, 0) 1
  (0, 1) 2
  (1, 0) -3
  (1, 1) 8
)~",
          R"([["1", "4/2"], ["-3", "8"]])",
          "Matrix([\n[ 1, 2],\n[-3, 8]])\n",
          "sp.Matrix(2, 2, [1, 2, -3, Rational(16, 2)])",
          "⎡1   2⎤\n⎢     ⎥\n⎣-3  8⎦\n",
          "[ 1  2]\n[-3  8]\n",
          "   a  \\\nx  1\ny -3\n\n   b\nx  2\ny  8\n",
      });
  check_all_read(Tensor::identity(2, 2), {"array([[ True, False],\n       [False,  True]])"});
  check_all_read(counting_tensor(), {"T = torch.tensor([[[1, 2], [3, 4]], [[5, 6], [7, 8]]])"});
}

TEST_CASE("what R prints is read") {
  check_all_read(small_matrix(),
                 {
                     "     [,1] [,2]\n[1,]    1    2\n[2,]   -3    8\n",
                     "> A\n     [,1]\n[1,]    1\n[2,]   -3\n     [,2]\n[1,]    2\n[2,]    8\n> \n",
                     "      a b\n[1,]  1 2\n[2,] -3 8\n",
                     "  [,1] [,2]\nx    1    2\ny   -3    8\n",
                     "   a b\nx  1 2\ny -3 8\n",
                     "  alpha\nx     1\ny    -3\n  beta\nx    2\ny    8\n",
                     "A <- matrix(c(1, -3, 2, 8), nrow = 2)",
                     "matrix(c(1, 2, -3, 8), 2, 2, byrow = TRUE)",
                     R"(structure(c(1, -3, 2, 8), dim = c(2L, 2L), dimnames = list(NULL, c("a", "b"))))",
                     "A <- rbind(c(1, 2), c(-3, 8))",
                     "cbind(c(1, -3), c(2, 8))",
                 });
  check_all_read(known_matrix(),
                 {"3 x 3 sparse Matrix of class \"dgCMatrix\"\n\n[1,] 1 2  .\n[2,] . 5 -6\n[3,] 7 .  9\n"});
  check_all_read(counting_tensor(), {
                                        R"~(, , 1

     [,1] [,2]
[1,]    1    3
[2,]    5    7

, , 2

     [,1] [,2]
[1,]    2    4
[2,]    6    8
)~",
                                        ", , z\n\n  a b\nx 1 3\ny 5 7\n\n, , w\n\n  a b\nx 2 4\ny 6 8\n",
                                        "array(c(1, 5, 3, 7, 2, 6, 4, 8), dim = c(2, 2, 2))",
                                    });
}

TEST_CASE("what Julia prints is read") {
  check_all_read(small_matrix(),
                 {
                     "2×2 Matrix{Int64}:\n  1  2\n -3  8\n",
                     "julia> A = [1 2; -3 8]\n2×2 Matrix{Int64}:\n  1  2\n -3  8\n\njulia>\n",
                     "julia> A = f()\n2×2 adjoint(::Matrix{Float64}) with eltype Float64:\n  1.0  2.0\n -3.0  8.0\n",
                     "2×2 Matrix{Rational{Int64}}:\n  1//1  4//2\n -3//1  8\n",
                     "Float32[1.0f0 2.0; -3.0 8.0]",
                     "Rational{Int64}[1//1 2; -3 8]",
                     "sparse([1, 2, 1, 2], [1, 1, 2, 2], [1.0, -3.0, 2.0, 8.0], 2, 2)",
                     R"~(2×2 SparseMatrixCSC{Int64,Int64} with 4 stored entries:
  [1, 1]  =  1
  [2, 1]  =  -3
  [1, 2]  =  2
  [2, 2]  =  8
)~",
                 });
  check_all_read(known_matrix(),
                 {"3×3 SparseMatrixCSC{Int64, Int64} with 6 stored entries:\n 1  2   ⋅\n ⋅  5  -6\n 7  ⋅   9\n"});
  check_all_read(counting_tensor(),
                 {
                     "2×2×2 Array{Int64, 3}:\n[:, :, 1] =\n 1  3\n 5  7\n\n[:, :, 2] =\n 2  4\n 6  8\n",
                     R"~(julia> T = [1 3; 5 7;;; 2 4; 6 8]
2×2×2 Array{Int64, 3}:
[:, :, 1] =
 1  3
 5  7

[:, :, 2] =
 2  4
 6  8
)~",
                     "[1 3; 5 7;;; 2 4; 6 8]",
                 });
}

TEST_CASE("what MATLAB and Octave take and display is read") {
  check_all_read(small_matrix(), {
                                     "clear; clc\nA = sparse([1 2; -3 8]);\n",
                                     "A = [[1 2]; [-3 8]];",
                                     "2×2 double\n1 2\n-3 8\n",
                                     "A = 2×2 int32 matrix\n\n   1   2\n  -3   8\n",
                                     "A =\n\n  2×2 int8 matrix\n\n   1   2\n  -3   8\n",
                                     "A = 2×2\n10^3 ×\n\n    0.0010    0.0020\n   -0.0030    0.0080\n",
                                     "10⁻² ×\n 100 200\n -300 800\n",
                                     "   1.0e+03 *\n\n    0.0010    0.0020\n   -0.0030    0.0080\n",
                                     "A = 1e-1 *\n10 20\n-30 80\n",
                                     R"~(A =

Compressed Column Sparse (rows = 2, cols = 2, nnz = 4 [100%])

  (1, 1) -> 1
  (2, 1) -> -3
  (1, 2) -> 2
  (2, 2) -> 8
)~",
                                 });
  check_all_read(counting_tensor(), {
                                        "T = cat(3, [1 3; 5 7], [2 4; 6 8]);",
                                        "T = reshape([1 5 3 7 2 6 4 8], 2, 2, 2);",
                                        "T = zeros(2, 2, 2);\nT(:,:,2) = [2 4; 6 8];\nT(:,:,1) = [1 3; 5 7];",
                                        "T = 2×2×2\nT(:,:,1) =\n 1 3\n 5 7\nT(:,:,2) =\n 2 4\n 6 8\n",
                                    });
}

TEST_CASE("Mathematica, Maple and LaTeX are read") {
  check_all_read(
      small_matrix(),
      {
          "{{1, 2}, {-3, 8}}",
          "(* a remark *)\nA = {{1, 0.2*^1},\n {-3, 16/2}};",
          "Out[3]= {{1., 2.}, {-3., 8.}} // MatrixForm",
          "A := Matrix([[1, 2], [-3, 8]]):",
          "Matrix(2, 2, [[1, 2], [-3, 8]])",
          R"~(Matrix(2,2,{(1, 1) = 1, (1, 2) = 2, (2, 1) = -3, (2, 2) = 8},
datatype = anything,storage = rectangular,shape = []))~",
          "A := <<1, -3> | <2, 8>>;",
          "<<1 | 2>, <-3 | 8>>",
          "<1, 2; -3, 8>",
          "[ 1    2]\n[       ]\n[-3    8]\n",
          R"(\begin{bmatrix} 1 & 2 \\ -3 & 8 \end{bmatrix})",
          R"($$ \mathbf{A} = \begin{pmatrix} 1 & \frac{4}{2} \\[2pt] -\frac62 & 0.8 \times 10^{1} \\ \end{pmatrix}. $$)",
          R"(\left[\begin{array}{rr}1 & 2\\-3 & 8\end{array}\right])",
      });
}

TEST_CASE("several assignments make a problem") {
  const std::string expected =
      Problem::pencil(Form::a_minus_lambda_b, small_matrix(), Tensor::dense(2, 2, {2, 1, 0, 2})).fingerprint();
  for (const char* text :
       {"A = np.array([[1, 2], [-3, 8]])\nn = len(A)\nB = np.array([[2, 1], [0, 2]])\n",
        "s = 'a; [b'; A = [1 2; -3 8], B = [2 1; 0 2]", "A:\n[[1, 2], [-3, 8]]\nB:\n[[2, 1], [0, 2]]",
        "A =\n[[ 1  2]\n [-3  8]]\nB =\n[[2 1]\n [0 2]]\n",
        R"(A = \begin{bmatrix}1&2\\-3&8\end{bmatrix}, \quad B = \begin{bmatrix}2&1\\0&2\end{bmatrix})"}) {
    INFO(std::string(text));
    CHECK(pencil_from(text).fingerprint() == expected);
  }
}

TEST_CASE("output with numbers left out is refused") {
  check_all_refused({
      {"[[1 2 ... 3]\n [4 5 ... 6]\n ...\n [7 8 ... 9]]", "left out"},
      {"array([[1, ..., 2],\n ...,\n [3, ..., 4]], shape=(99, 99))", "left out"},
      {"9×9 Matrix{Int64}:\n 1  …  2\n ⋮  ⋱  \n 3  …  4\n", "left out"},
      {"9×9 Matrix{Int64}:\n 1  2\n 3  4\n", "declares the shape 9x9"},
      {"A = 9×9\n 1 2 ⋯\n 3 4\n", "left out"},
      {"1 2\n3 4\n⋮\n", "left out"},
      {"[1 2 ... 9\n3 4 ... 9\n]", "left out"},
      {"     [,1] [,2]\n[1,] 1 2\n[2,] 3 4\n [ reached getOption(\"max.print\") -- omitted 7 rows ]\n", "left out"},
      {"     [,1] [,2]\n[1,] 1 2\n[3,] 3 4\n", "expected the row [2,]"},
      {"     [,2] [,3]\n[1,] 1 2\n[2,] 3 4\n", "expected column 1"},
      {R"(\begin{bmatrix} 1 & \cdots \\ \vdots & 1 \end{bmatrix})", "left out"},
      {"T = zeros(2, 2, 3); T(:,:,1) = [1 2; 3 4]; T(:,:,2) = [1 2; 3 4];", "declares the shape 2x2x3"},
  });
}

TEST_CASE("whatever may change the written numbers is refused") {
  check_all_refused({
      {"A = -np.array([[1, 2], [3, 4]])", "not evaluated"},
      {"A = 2 * np.array([[1, 2], [3, 4]])", "not evaluated"},
      {"np.array([[1, 2], [3, 4]]).T", "not evaluated"},
      {"A = np.array([[1, 2], [3, 4]]) % 2", "not evaluated"},
      {"np.linalg.inv(np.array([[1, 2], [3, 4]]))", "line 1"},
      {"A = np.array([[1.5, 2], [3, 4]], dtype=int)", "would change the number 1.5"},
      {"A = int8([1 200; 3 4])", "would change the number 200"},
      {"A = [[1, 2], [3, 4]]\nA[0][1] = 5", "line 2"},
      {"A = [[1, 2], [3, 4]]\nA *= 2", "line 2"},
      {"A = np.array([[1, 2], [3, 4]])\nA.flat = 0", "may change A"},
      {"A = np.array([[1, 2], [3, 4]])\nnp.fill_diagonal(A, 0)", "line 2"},
      {"A = [1 2; 3 4];\nA = A';", "already given"},
      {"A = B = [[1, 2], [3, 4]]", "not evaluated"},
      {"if 0\nA = [1 2; 3 4];\nend", "not evaluated"},
      {"[[1, 2 -1], [3, 4, 5], [6, 7, 8]]", "a comma is missing"},
      {"[[1, 2] [3, 4]]", "may be columns"},
      {"[[1; 2], [3; 4]]", "may be columns"},
      {"[[1//2, 2], [3, 4]]", "not a number"},
      {"Symmetric([1 2; 3 4])", "line 1"},
      {"Matrix([[1, 2], [0, 4]], shape = symmetric)", "not evaluated"},
      {"A = 2×2\n103 ×\n1 2\n3 4\n", "write it as 10^3"},
      {"T =\n1e3 *\nT(:,:,1) =\n1 2\n3 4\nT(:,:,2) =\n1 2\n3 4\n", "before the first page"},
      {"1/3 *\n[[1, 2], [3, 4]]", "line 1"},
      {"times 1000\n[[1, 2], [3, 4]]", "may be a factor"},
      {"in thousands\n     [,1] [,2]\n[1,] 1 2\n[2,] 3 4\n", "may be a factor"},
      {R"(\frac{1}{2}\begin{bmatrix}1&2\\3&4\end{bmatrix})", "not evaluated"},
      {R"(A = -\begin{bmatrix}1&2\\3&4\end{bmatrix})", "not evaluated"},
      {R"(\begin{bmatrix}1&2\\3&4\end{bmatrix}^T)", "not evaluated"},
      {R"(\begin{bmatrix}1\frac12&2\\3&4\end{bmatrix})", "not evaluated"},
  });
}

TEST_CASE("a B that is not written out is never taken for I") {
  for (const std::string b : {"2 * eye(2);", "zeros(2);", "A'", "np.eye(2)", "[2 0; 0 2] / 3;", "[2 x; 0 2]", "@(x) x"})
    check_all_refused({{"A = [1 2; 3 4];\nB = " + b + "\n", "B: line 2"}});
  check_all_refused(
      {{"A =\n 1 2\n 3 4\nB =\n", "line 4: no numbers follow"}, {"A = [1 2; 3 4];\nB = [2 0; 0", "never closed"}});
}

}  // namespace
}  // namespace paretoeig::test
