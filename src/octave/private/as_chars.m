function value = as_chars(value)
% With 'text' for MATLAB's "text", also within cells.

if isa(value, 'string')
  value = char(value);
elseif iscell(value)
  value = cellfun(@as_chars, value, 'UniformOutput', false);
end
end
