function value = decode_exactly(json)
% As jsondecode, which in Octave may be off in the last digit. So each number is passed through it as a marked string.

first = strfind(json, '"eigenvalues": [');
if ~isempty(first)
  last = strfind(json, '"intervals": [');
  value = decode_exactly([json(1:first - 1), '"eigenvalues":[], ', json(last:end)]);
  value.eigenvalues = decode_eigenvalues(json(first:last));
  return
end
[tokens, gaps] = regexp(json, '"[^"\\]*(\\.[^"\\]*)*"|-?\d[\d.eE+-]*', 'match', 'split');
bare = ~strncmp(tokens, '"', 1);
tokens(bare) = strcat('"#', tokens(bare), '"');
pieces = [gaps; tokens, {''}];
value = restore(jsondecode([pieces{:}]));
end

function value = restore(value)
if ischar(value) && (strncmp(value, '#', 1) || any(strcmp(value, {'inf', '-inf'})))
  value = str2double(strrep(value, '#', ''));
elseif isstruct(value)
  for k = 1:numel(value)
    value(k) = structfun(@restore, value(k), 'UniformOutput', false);
  end
elseif iscell(value)
  value = cellfun(@restore, value, 'UniformOutput', false);
  if all(cellfun(@(item) isnumeric(item) && ~isempty(item), value))
    value = [value{:}]';  % a list of numbers is a column, and a list of lists has one a row
  end
end
end
