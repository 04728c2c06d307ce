function result = run_paretoeig(command, inputs, claims)
% Runs the program on arrays saved in a MAT file, which keeps every bit, and returns its JSON as a struct.

folder = tempname();
mkdir(folder);
cleanup = onCleanup(@() remove_folder(folder));
[words, arrays] = to_words(as_chars(inputs), fullfile(folder, 'parts.mat'));
if strcmp(command, 'copositive')
  words = regexprep(words, '^--A=', '');
end
is_batch = ismember('--batch', words) || (~strcmp(command, 'validate') && any(strncmp(words, '--parameters=', 13)));
if ~isempty(fieldnames(arrays))
  save('-v6', fullfile(folder, 'parts.mat'), '-struct', 'arrays');
end
if ischar(claims)
  words{end + 1} = claims;
elseif strcmp(command, 'validate')
  words{end + 1} = fullfile(folder, 'claims.txt');
  write_claims(words{end}, claims);
end

% MATLAB's system runs the user's own shell, which may be tcsh. So that only starts sh, on a script.
words = cellfun(@quoted, [{find_program(), command, '--json'}, words], 'UniformOutput', false);
if ~exist('OCTAVE_VERSION', 'builtin')  % MATLAB's own libraries would shadow the system's
  words = [{['LD_LIBRARY_PATH=', quoted(without_folder(getenv('LD_LIBRARY_PATH'), matlabroot))]}, words];
end
id = fopen(fullfile(folder, 'command.sh'), 'w');
fprintf(id, '%s >%s 2>%s\n', strjoin(words, ' '), quoted(fullfile(folder, 'output.json')), quoted(fullfile(folder, 'messages.txt')));
close_whole(id, fullfile(folder, 'command.sh'));
[status, ~] = system(['/bin/sh ', quoted(fullfile(folder, 'command.sh'))]);
output = strrep(fileread(fullfile(folder, 'output.json')), [folder, filesep], '');  % from the line on how it was read
messages = strtrim(fileread(fullfile(folder, 'messages.txt')));
if status == 127
  error('paretoeig:program', 'the program paretoeig was not found; put it on the PATH, or set PARETOEIG');
elseif ~ismember(status, [0 1 3]) && ~(is_batch && status == 2 && ~isempty(output))
  error('paretoeig:input', '%s', strrep(messages, [fullfile(folder, 'parts.mat'), ':'], ''));
elseif ~isempty(messages)
  warning('paretoeig:warning', '%s', messages);
end
if is_batch
  result = cellfun(@decode_exactly, regexp(output, '[^\n]+', 'match')', 'UniformOutput', false);
else
  result = decode_exactly(output);
end
end

function [words, arrays] = to_words(inputs, file)
words = {};
arrays = struct();
names = {'A', 'B', 'C'};
flags = {'values-only', 'verdict-only', 'batch', 'directed', 'undirected', 'force', 'no-prune', 'no-enumerate', 'require-all', 'cross-check', 'exact'};
while ~isempty(inputs) && ~isempty(names) && is_tensor(inputs{1})
  [source, arrays] = add_array(arrays, names{1}, inputs{1}, file);
  words{end + 1} = ['--', names{1}, '=', source];
  names(1) = [];
  inputs(1) = [];
end
if isempty(words) && mod(numel(inputs), 2) == 1 && ischar(inputs{1})
  words = inputs(1);
  inputs(1) = [];
end
if mod(numel(inputs), 2) == 1 || ~iscellstr(inputs(1:2:end))
  error('paretoeig:input', 'after the tensors, options must come as names and values');
end
for k = 1:2:numel(inputs)
  [name, value] = deal(strrep(inputs{k}, '_', '-'), inputs{k + 1});
  if strcmp(name, 'terms')
    for p = find(~cellfun(@isempty, value(:)')) - 1
      [source, arrays] = add_array(arrays, sprintf('T%d', p), value{p + 1}, file);
      words{end + 1} = sprintf('--term=%d=%s', p, source);
    end
  elseif strcmp(name, 'cone') || (ismember(name, {'A', 'B', 'C'}) && ~isequal(value, 0))
    [source, arrays] = add_array(arrays, name, value, file);
    words{end + 1} = ['--', name, '=', source];
  elseif ismember(name, {'free', 'variables'}) && iscellstr(value)
    words{end + 1} = ['--', name, '=', strjoin(value(:)', ',')];
  elseif strcmp(name, 'polynomial') && ~ischar(value)  % a symbolic expression
    words{end + 1} = ['--polynomial=', char(value)];
  elseif strcmp(name, 'parameters') && ~ischar(value)
    words{end + 1} = ['--parameters=', write_parameters(fullfile(fileparts(file), 'parameters.csv'), value)];
  elseif strcmp(name, 'free') && ~ischar(value)
    if islogical(value)
      value = find(value);
    end
    list = sprintf(',%.17g', value);
    words = [words, repmat({['--free=', list(2:end)]}, 1, double(~isempty(value)))];
  elseif strcmp(name, 'between') && ~ischar(value)
    list = sprintf(',%.800g', value);  % every digit, as a number in text means what is typed
    words{end + 1} = ['--between=', list(2:end)];
  elseif strcmp(name, 'graph') && ~ischar(value)
    words{end + 1} = ['--graph=', write_edges(fullfile(fileparts(file), 'edges.txt'), value)];
    defaults = {'--header=no', '--index-base=1', '--read-as=coordinates'};
    words = [words, defaults(~is_given({'header', 'index-base', 'read-as'}, inputs))];
  elseif strcmp(name, 'hypergraph') && ~ischar(value)
    [source, arrays] = add_array(arrays, 'edges', value, file);
    words = [words, {['--hypergraph=', source]}, repmat({'--index-base=1'}, 1, double(~is_given('index-base', inputs)))];
  elseif strcmp(name, 'weight') && isequal(value, false)
    words{end + 1} = '--weight=none';
  elseif ismember(name, {'prune', 'enumerate'}) && ~ischar(value)
    words = [words, repmat({['--no-', name]}, 1, double(~value))];
  elseif ismember(name, {'header', 'symmetric', 'comments'}) && ~ischar(value)
    answers = {'no', 'yes'};
    words{end + 1} = ['--', name, '=', answers{1 + logical(value)}];
  elseif ismember(name, flags) || (islogical(value) && any(value(:)))
    words = [words, repmat({['--', name]}, 1, double(value))];
  elseif islogical(value)
    warning('paretoeig:warning', '''%s'' is no flag, so false has no effect', name);
  elseif ischar(value)
    words{end + 1} = ['--', name, '=', value];
  else
    words{end + 1} = sprintf('--%s=%.17g', name, value);
  end
end
end

function answer = is_given(names, options)
answer = ismember(names, strrep(options(1:2:end), '_', '-'));
end

function answer = is_tensor(value)
answer = ~ischar(value) || ismember(value, {'I', '-I', '0', 'Z'});
end

function [source, arrays] = add_array(arrays, name, value, file)
source = value;
if ~ischar(value)
  if ~isinteger(value)
    value = double(value);  % also unwraps a tensor of Tensor Toolbox
  end
  arrays.(name) = value;
  source = [file, ':', name];
end
end

function file = write_edges(file, edges)
if ~isnumeric(edges) || ~ismatrix(edges) || size(edges, 2) < 2
  error('paretoeig:input', 'a graph is a file, or a matrix with one edge a row: i, j and perhaps a weight');
end
id = fopen(file, 'w');
fprintf(id, [repmat('%.800g ', 1, size(edges, 2)), '\n'], full(double(edges))');
close_whole(id, file);
end

function file = write_parameters(file, columns)
is_column = @(values) isnumeric(values) && isreal(values) && ~isempty(values);
if ~isstruct(columns) || ~isscalar(columns) || isempty(fieldnames(columns)) || ~all(structfun(is_column, columns))
  error('paretoeig:input', 'parameters are a file, or a struct with the real values of each');
end
counts = structfun(@numel, columns);
if any(counts ~= 1 & counts ~= max(counts))
  error('paretoeig:input', 'each parameter needs one value, or as many as the others');
end
rows = cellfun(@(values) full(double(values(:)')) .* ones(1, max(counts)), struct2cell(columns), 'UniformOutput', false);
id = fopen(file, 'w');
fprintf(id, '%s\n', strjoin(fieldnames(columns)', ','));
fprintf(id, [strjoin(repmat({'%.800g'}, 1, numel(rows)), ','), '\n'], vertcat(rows{:}));
close_whole(id, file);
end

function write_claims(file, claims)
id = fopen(file, 'w');
fprintf(id, '{"eigenpairs": [\n');
for k = 1:size(claims, 1)
  numbers = regexprep(arrayfun(@(c) sprintf('%.17g', c), claims(k, :), 'UniformOutput', false), '^-?(NaN|Inf)$', 'null');
  x = 'null';
  if numel(numbers) > 1
    x = ['[', strjoin(numbers(2:end), ', '), ']'];
  end
  fprintf(id, '{"value": %s, "x": %s},\n', numbers{1}, x);
end
fprintf(id, ']}\n');
close_whole(id, file);
end

function close_whole(id, file)
% A list that a full disk has cut short would be another problem.
written = ftell(id);
[~, failed] = ferror(id);
fclose(id);
id = fopen(file, 'r');
fseek(id, 0, 'eof');
failed = failed ~= 0 || ftell(id) ~= written;
fclose(id);
if failed
  error('paretoeig:file', '%s cannot be written; is the disk full?', file);
end
end

function program = find_program()
% Named by the environment, or installed beside these files, or built in their checkout, or on the PATH.
here = fileparts(mfilename('fullpath'));
places = {fullfile(here, '..', '..', '..', '..', 'bin', 'paretoeig'), fullfile(here, '..', '..', '..', 'build', 'paretoeig')};
places = [{getenv('PARETOEIG')}, places(cellfun(@isfile, places)), {'paretoeig'}];
program = places{find(~cellfun(@isempty, places), 1)};
end

function word = quoted(word)
word = ['''', strrep(strrep(word, '''', '''\'''''), '!', '''\!'''), ''''];  % tcsh expands ! even within quotes
end

function remove_folder(folder)
for name = {'parts.mat', 'claims.txt', 'edges.txt', 'parameters.csv', 'command.sh', 'output.json', 'messages.txt'}
  if isfile(fullfile(folder, name{1}))
    if exist('OCTAVE_VERSION', 'builtin')
      unlink(fullfile(folder, name{1}));  % delete would take brackets in the path for a pattern
    else
      delete(fullfile(folder, name{1}));
    end
  end
end
rmdir(folder);
end
