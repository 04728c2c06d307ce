function result = paretoeig_validate(claims, varargin)
%PARETOEIG_VALIDATE Judge the eigenvalues that another solver found.
%   V = PARETOEIG_VALIDATE(CLAIMS, A, B, C) takes the problem as PARETOEIG does. CLAIMS has one
%   claim a row: lambda alone, or lambda and then x. 'tol' sets the tolerance (default 1e-6).
%   CLAIMS may also be the name of a file.
%
%   V.claims(k).verdict is 'valid', 'duplicate', 'invalid' or 'unchecked', and V.claims(k).reason
%   says why. V.claims(k).proved says whether that is proved. V.missed is a column of the eigenvalues that no claim matched.
%
%   See also PARETOEIG.

claims = as_chars(claims);
if ischar(claims)
  result = run_paretoeig('validate', varargin, claims);
  return
elseif ~isnumeric(claims) || ~ismatrix(claims) || any(imag(claims(:)))
  error('paretoeig:input', 'CLAIMS must be a real matrix with one claim a row');
end
result = run_paretoeig('validate', varargin, full(double(real(claims))));
end
