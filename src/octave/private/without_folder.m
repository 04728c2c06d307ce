function list = without_folder(list, folder)
% A list of paths, parted by colons, less those within the folder.

entries = strsplit(list, ':');
list = strjoin(entries(~strncmp(strcat(entries, '/'), [folder, '/'], numel(folder) + 1)), ':');
end
