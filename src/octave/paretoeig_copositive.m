function result = paretoeig_copositive(tensor, varargin)
%PARETOEIG_COPOSITIVE Whether T x^m >= 0 for all x >= 0, with proof.
%   R = PARETOEIG_COPOSITIVE(T) takes an n-by-...-by-n array, or the name of a file.
%   R = PARETOEIG_COPOSITIVE(T, 'verdict-only', true) stops as soon as the verdict is proved.
%   R = PARETOEIG_COPOSITIVE('polynomial', TEXT) takes 'variables' and 'parameters' as PARETOEIG does.
%   Further name-value pairs: 'cone', 'free', 'threads', 'time-limit', and with a file 'batch'.
%
%   R.verdict is 'strictly', 'weakly', 'not' or 'unknown', and R.witness an x that shows it.
%
%   See also PARETOEIG.

result = run_paretoeig('copositive', [{tensor}, varargin], []);
end
