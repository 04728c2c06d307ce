#include "formats/binary/readers.hpp"

#include <algorithm>
#include <array>

namespace paretoeig {
namespace {

using namespace std::string_view_literals;

struct Foreign {
  std::string_view mark;
  std::string_view what;
  std::string_view advice;
};

constexpr std::string_view from_r = "in R, save the matrix with write.csv, or with Matrix::writeMM";
constexpr std::string_view from_spreadsheet = "in a spreadsheet, save it as .xlsx or CSV";
constexpr std::string_view from_nastran = "convert it, as with pyNastran and then scipy.io.mmwrite";
constexpr std::string_view from_networkx =
    "convert it to a list of edges for --graph, as NetworkX does with write_edgelist";
constexpr std::string_view from_python = "load it in Python, and save the array with numpy.save";
constexpr std::string_view unpack = "unpack it first";

/// By the bytes that they start with.
constexpr std::array foreign_binaries{
    Foreign{"RDX2\n", "R's data file (.rda)", from_r},
    Foreign{"RDX3\n", "R's data file (.rda)", from_r},
    Foreign{"RDA2\n", "R's data file (.rda)", from_r},
    Foreign{"RDA3\n", "R's data file (.rda)", from_r},
    Foreign{"X\n\0\0\0"sv, "R's data file (.rds)", from_r},
    Foreign{"\xD0\xCF\x11\xE0", "an old Excel workbook (.xls), or one with a password", from_spreadsheet},
    Foreign{"\x18\0\0\0"sv, "Nastran's binary OP4", from_nastran},
    Foreign{"\0\0\0\x18"sv, "Nastran's binary OP4", from_nastran},
    Foreign{"\x04\0\0\0\x03\0\0\0\x04\0\0\0"sv, "Nastran's OP2", from_nastran},
    Foreign{"\x89HDF", "a plain HDF5 file", "save it with save('-v7', ...), or with numpy.save"},
    Foreign{"Octave-1-", "an Octave binary file", "save it with save('-v7', ...) instead"},
    Foreign{"HDF5-based Julia", "Julia's JLD2", "in Julia, save the array with MAT.jl or writedlm"},
    Foreign{"\x80\x02", "a Python pickle", from_python},
    Foreign{"\x80\x03", "a Python pickle", from_python},
    Foreign{"\x80\x04", "a Python pickle", from_python},
    Foreign{"\x80\x05", "a Python pickle", from_python},
    Foreign{"PAR1\x15", "a Parquet table", "save it as CSV"},
    Foreign{"ARROW1\0"sv, "an Arrow or Feather table", "save it as CSV"},
    Foreign{"%PDF-", "a PDF document", "save its numbers as CSV"},
    Foreign{"BZh91AY", "compressed with bzip2", "unpack it first; if it is R's .rda, save the matrix with write.csv"},
    Foreign{"\xFD"
            "7zXZ",
            "compressed with xz", "unpack it first; if it is R's .rda, save the matrix with write.csv"},
    Foreign{"\x28\xB5\x2F\xFD", "compressed with zstd", unpack},
    Foreign{"7z\xBC\xAF", "a 7z archive", unpack},
};

/// By the start of one of their first lines, in lower case and with single blanks.
constexpr std::array foreign_lines{
    Foreign{"graph [", "a graph in GML", from_networkx},
    Foreign{"node [", "a graph in GML", from_networkx},
    Foreign{"<graphml", "a graph in GraphML", from_networkx},
    Foreign{"<gexf", "a graph in GEXF", from_networkx},
    Foreign{"*vertices ", "a graph in Pajek's format", from_networkx},
    Foreign{"leda.graph", "a graph in LEDA's format", from_networkx},
    Foreign{"v-representation", "a polyhedron in the format of cdd and lrs",
            "for --cone, keep the rows of its rays without their first column, which is 0"},
    Foreign{"h-representation", "a polyhedron by its inequalities, in the format of cdd and lrs",
            "convert it to rays with cdd or lrs, and for --cone keep their rows without the first column"},
    Foreign{"dmig ", "Nastran's DMIG (.pch)", from_nastran},
    Foreign{"dmig*", "Nastran's DMIG (.pch)", from_nastran},
    Foreign{"dmig,", "Nastran's DMIG (.pch)", from_nastran},
    Foreign{"*user element", "an element matrix of Abaqus", "write it with *MATRIX OUTPUT, FORMAT=MATRIX INPUT"},
    Foreign{"mat object:", "PETSc's printout of a matrix", "save it with a binary viewer"},
};

/// By the name of a member.
constexpr std::array foreign_archives{
    Foreign{"content.xml", "an OpenDocument file (.ods)", from_spreadsheet},
    Foreign{"xl/workbook.bin", "a binary Excel workbook (.xlsb)", from_spreadsheet},
    Foreign{"Index/Document.iwa", "a Numbers document", from_spreadsheet},
    Foreign{"/data.pkl", "PyTorch's file", from_python},
};

[[noreturn]] void refuse_as(std::string_view what, std::string_view advice) {
  reject("is {}, which is not read; {}", what, advice);
}

/// Four counts of eight columns each, a name, and a Fortran format such as 1P,3E23.16.
bool is_op4_header(std::string_view line) {
  return line.size() > 40 && line.substr(0, 32).find_first_not_of(" -0123456789") == std::string_view::npos &&
         is_digit(line[7]) && is_digit(line[31]) && line.find("1P,", 32) != std::string_view::npos;
}

bool is_dot(const std::vector<std::string_view>& words) {
  const std::size_t first = words[0] == "strict" && words.size() > 1 ? 1 : 0;
  return (words[first].starts_with("graph") || words[first].starts_with("digraph")) && words.back().ends_with('{');
}

}  // namespace

void refuse_foreign_bytes(std::string_view bytes) {
  for (const auto& [mark, what, advice] : foreign_binaries) {
    if (bytes.starts_with(mark)) refuse_as(what, advice);
  }
  if (bytes.size() > 512 && bytes.substr(257, 5) == "ustar" && bytes[256] == '\0') refuse_as("a tar archive", unpack);
}

void refuse_foreign_text(std::string_view text) {
  constexpr int most_lines = 40;
  text = text.substr(0, 1 << 13);
  if (is_op4_header(text.substr(0, text.find('\n')))) refuse_as("Nastran's OP4", from_nastran);
  Lines lines(text);
  for (std::optional<Line> line; (line = lines.next()) && line->number <= most_lines;) {
    const std::string lower = lowercase(line->text);
    const std::vector<std::string_view> words = words_of(lower);
    std::string plain;
    for (const std::string_view word : words) plain.append(word).append(" ");
    if (words.empty()) continue;
    if (is_dot(words)) refuse_as("a graph in Graphviz's DOT", from_networkx);
    if (plain == "graph " || plain == "node ") plain += Lines(lines).next().value_or(Line()).text.substr(0, 1);
    // "graph [[0, 1], ..." is an array under its name, and "dmig,b" an edge.
    const bool may_be_ours = (plain.find('[') != std::string::npos &&
                              plain.find_first_of("[0123456789", plain.find('[') + 1) <= plain.find('[') + 2) ||
                             (plain.starts_with("dmig") && words_of(plain, ", ").size() < 5);
    for (const auto& [mark, what, advice] : foreign_lines) {
      if (plain.starts_with(mark) && !may_be_ours) refuse_as(what, advice);
    }
    if (plain.starts_with("<?xml") && plain.find("<graphml") != std::string::npos)
      refuse_as("a graph in GraphML", from_networkx);
  }
  if (trimmed(text).starts_with("<?xml")) refuse_as("XML", "save its numbers as CSV");
}

void refuse_foreign_archive(const Archive& archive) {
  for (const auto& [mark, what, advice] : foreign_archives) {
    const auto has_mark = [own = mark](const Archive::Member& member) { return member.name.ends_with(own); };
    if (std::ranges::any_of(archive.members(), has_mark)) refuse_as(what, advice);
  }
  throw InputError("is a zip archive with no .npy array and no workbook; unpack it first");
}

}  // namespace paretoeig
