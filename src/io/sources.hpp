/// From files in any format to the parts of a problem.
#pragma once

#include <map>
#include <set>

#include "formats/graph/graph.hpp"
#include "formats/readers.hpp"
#include "io/account.hpp"
#include "io/choice.hpp"
#include "io/polynomial_source.hpp"

namespace paretoeig {

/// From the bytes of a file in any format of graphs or of arrays.
[[nodiscard]] Graph graph_in(const SourceName& name, std::string bytes, const ReadOptions& options);
/// From text, or from a sheet of a workbook.
[[nodiscard]] Graph hypergraph_in(const SourceName& name, std::string bytes, const ReadOptions& options);
/// One of those two.
using GraphReader = decltype(&graph_in);

/// For the other files, where there is a graph. What settles its heading, its kind and its first vertex is not for
/// them.
[[nodiscard]] ReadOptions beside_graph(ReadOptions options);

/// The files of one problem. Each is read once, however many parts come from it.
class Sources {
 public:
  explicit Sources(const ReadOptions& options, bool has_graph = false)
      : given_(account_.listening_to(options)), options_(has_graph ? beside_graph(given_) : given_) {}

  /// `source` is I, -I, 0, Z, or FILE[:VARIABLE]. Of a problem file in JSON, the variables are A, B and C.
  [[nodiscard]] TensorPart part(const std::string& source);
  /// A problem file in JSON; a file with the variables A and perhaps B and C; one array, which is then A; or a cell
  /// array of terms. `form` is the one that was asked for.
  [[nodiscard]] Spelling spelling(const std::string& source, const std::optional<std::string>& form);
  /// A tensor and any cone of its file. Of a problem file, in any format, it takes A.
  [[nodiscard]] Spelling tensor_on_cone(const std::string& source);
  /// Its adjacency matrix or tensor as A, and the names of its vertices.
  [[nodiscard]] Spelling graph(GraphReader read, const std::string& source);
  /// Its symmetric tensor as A, and the names of its variables.
  [[nodiscard]] Spelling polynomial(const PolynomialText& text, const PolynomialOptions& options) const {
    return text.spelled(options, given_);
  }
  [[nodiscard]] std::vector<ParameterRow> parameters(const std::string& source, const PolynomialText& text) const {
    return read_parameters(source, text.text, given_);
  }
  /// Where the graphs come as lines of a batch, instead.
  void expect_graph6() { heeded_by_graph_ = heeded_by_graph6(); }
  /// One such line, which is called `name`.
  [[nodiscard]] Spelling graph6(const std::string& name, std::string_view line);
  /// With the files that have been read so far, and an account of its own. `options` are those that this was made with.
  [[nodiscard]] Sources for_line(const ReadOptions& options) const;
  /// From now on, `name` stands for this line of a batch.
  void hold(const std::string& name, std::string line);
  /// `dimension` is the problem's, if it is known.
  [[nodiscard]] std::vector<Generator> cone(const std::string& source, std::optional<int> dimension);

  /// At the end: each file with its format and the choices in reading it.
  [[nodiscard]] std::string how_read() const { return account_.line(); }
  /// The note of the problem file that was read, if any.
  [[nodiscard]] const std::string& note() const { return note_; }
  /// At the end: warns of options that bore on no file, and of the parts of files that were passed over. `heeded` are
  /// the options that another reader has a use for, and `form` is the one that was asked for.
  void warn_of_unused(std::set<std::string_view> heeded = {}, const std::optional<std::string>& form = {}) const;

 private:
  struct File {
    Contents contents;
    ReadOptions reporting;              ///< The options, with warnings and notes under its name.
    std::optional<Spelling> problem{};  ///< Of JSON, once it is asked for.
    std::set<std::string> passed_over{};
    std::set<std::string> taken{};
    bool is_cone = false;  ///< Whether it was read as one.

    const Spelling& spelled(std::optional<int> order);
    void take(const Variable& variable);
  };

  File& open(const std::string& name, const ReadOptions& options, bool for_cone = false);
  TensorPart part_of_json(File& file, const std::string& name) const;
  [[nodiscard]] Array settled(const Array& array, File& file) const;
  [[nodiscard]] TensorPart part_of(const Variable& variable, File& file) const;
  [[nodiscard]] Spelling terms_of(const Variable& cells, File& file, bool has_form) const;

  Account account_;
  std::string note_;
  ReadOptions given_;
  ReadOptions options_;  // for all but a graph
  std::map<std::string, File> files_;
  std::set<std::string_view> heeded_by_graph_;
};

[[nodiscard]] Spelling spelling_of(Graph graph);

/// For `copositive`: the tensor as the one term of a problem. Of a problem file, in any format, it takes A, the cone or
/// the free variables, and the names.
[[nodiscard]] Problem read_form(Sources& sources, const std::string& source, const ReadOptions& options);

}  // namespace paretoeig
