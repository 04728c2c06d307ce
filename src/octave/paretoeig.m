function result = paretoeig(varargin)
%PARETOEIG Every Pareto eigenvalue of a tensor polynomial, with proof.
%   S = PARETOEIG(A, B, C) solves 0 <= x _|_ (lambda^m A + lambda B + C) x^(m-1) >= 0.
%   S = PARETOEIG(A, 'form', 'lB-A') or PARETOEIG(A, B, 'form', 'A-lB') solves a pencil.
%   S = PARETOEIG('terms', {T0, T1, ...}) solves any polynomial in lambda; [] is a term left out.
%   S = PARETOEIG('problem.json') and PARETOEIG('example', 2) solve a file and one of the paper's examples.
%   S = PARETOEIG('graph', G) takes a file, or a matrix with one edge a row; 'directed' is true or false.
%   'undirected' overrides a file, and 'weight' names a column or is 'none'. 'hypergraph' is like 'graph'.
%   S = PARETOEIG('polynomial', 'x^4 - a*x^2*y^2 + y^4') takes a homogeneous polynomial; 'variables' orders its names.
%   'parameters' is a file, or a struct with the values of each other symbol; S then has a cell for each row.
%   With 'symmetric', true, one triangle of a matrix stands for both.
%
%   Narrower questions: 'between', [LOW HIGH]; 'smallest', K; 'largest', K; 'values-only', true.
%   For K = 1, S.bracket is proved to hold the eigenvalue, and 'gap' or 'abs-gap' says how wide it may be.
%   With 'batch', true, the file has one problem or graph a line, and S is a cell array of their results.
%
%   A tensor is an n-by-...-by-n array, or 'I', '-I' or '0'; with a form, B may be 'Z'.
%   Further name-value pairs: 'cone' (one generator a row), 'free' (indices, a mask, names or 'all'),
%   'threads', 'seed', 'time-limit',
%   'method' ('auto', 'search' or 'enumerate'), 'checkpoint', 'plot' (an SVG file), and 'force' and 'no-prune' (true or false).
%
%   S.status is 'certified', 'numerical' or 'incomplete'. S.values is a column of the eigenvalues,
%   and S.eigenvalues(k).eigenvectors(j).x an eigenvector. S.intervals has one range a row.
%
%   See also PARETOEIG_VALIDATE, PARETOEIG_COPOSITIVE.

result = run_paretoeig('solve', varargin, []);
if iscell(result)
  result = cellfun(@with_values, result, 'UniformOutput', false);
else
  result = with_values(result);
end
end

function result = with_values(result)
result.values = zeros(0, 1);
if isfield(result, 'eigenvalues') && ~isempty(result.eigenvalues)
  result.values = [result.eigenvalues.value]';
end
end
