function eigenvalues = decode_eigenvalues(text)
% The list of eigenvalues of solve's JSON, as decode_exactly would give it. Each key is read for all of them at once.

values = strfind(text, '"value": ');
if isempty(values)
  eigenvalues = [];
  return
end
ends = find(text == ']');
fields = {};
for key = {'support', 'x', 'w', 'weights'}
  starts = strfind(text, ['"', key{1}, '": [']) + numel(key{1}) + 5;
  if ~isempty(starts)
    fields = [fields, key, {lists_at(text, starts, ends)}];
  end
end
marks = strfind(text, '"isolated": ');
vectors = struct(fields{:}, 'isolated', num2cell(text(marks + 12) == 't')');

starts = strfind(text, '"enclosure": ') + 14;
enclosures = cell(numel(values), 1);
is_proved = text(starts - 1) == '[';
enclosures(is_proved) = lists_at(text, starts(is_proved), ends);
counts = diff([count_before(values, marks), numel(marks)]);
eigenvalues = struct('value', lists_at(text, values + 9, find(text == ',')), 'enclosure', enclosures, ...
                     'eigenvectors', mat2cell(vectors, counts, 1));
end

function counts = count_before(places, marks)
% For each of the ascending places, how many marks come before it.
[~, order] = sort([places, marks]);
counts = find(order <= numel(places)) - (1:numel(places));
end

function lists = lists_at(text, starts, ends)
% For each start, a column of the numbers from there to the next of the ends.
stops = ends(count_before(starts, ends) + 1);
lengths = stops - starts + 1;
steps = ones(1, sum(lengths));
steps(cumsum(lengths) - lengths + 1) = starts - [0, stops(1:end - 1)];
chosen = text(cumsum(steps));
chosen(cumsum(lengths)) = ',';
commas = cumsum(chosen == ',');
chosen(chosen == ',' | chosen == '"') = ' ';
lists = mat2cell(reshape(sscanf(strrep(chosen, 'null', 'NaN'), '%f'), [], 1), diff([0, commas(cumsum(lengths))]), 1);
end
