#pragma once

#include <minizip/zip.h>
#include <sys/mman.h>

#include <map>
#include <string>

#include "formats/arrays/array.hpp"
#include "formats/binary/readers.hpp"
#include "formats/polynomial/readers.hpp"
#include "formats/readers.hpp"
#include "host/descriptor.hpp"
#include "io/claims.hpp"
#include "paretoeig/error.hpp"

namespace paretoeig::test {

/// Whether it ends without an InputError. Any other failure is a fault.
template <class Action>
bool is_accepted(Action action) {
  try {
    static_cast<void>(action());
    return true;
  } catch (const InputError&) {
    return false;
  }
}

inline void use_array(const Array& array) {
  if (array.shape_is_guess) is_accepted([&] { return array.in_square().to_tensor(); });
  is_accepted([&] { return array.to_tensor(3).is_symmetric(); });
}

inline void use_variables(const Variables& variables, bool with_cells = true) {
  for (const Variable& variable : variables) {
    is_accepted([&] { return use_array(variable.load()), 0; });
    if (with_cells && variable.cells) is_accepted([&] { return use_variables(variable.cells(), false), 0; });
  }
}

/// Lines of the form NAME:BYTES become the members of an archive, so that its checksums hold whatever they are.
template <class Read>
void use_as_members(std::string_view bytes, Read read) {
  constexpr std::string_view separator = "\n--\n";
  const Descriptor memory(memfd_create("members", 0));
  const std::string file = "/proc/self/fd/" + std::to_string(memory.get());
  zipFile archive = zipOpen64(file.c_str(), APPEND_STATUS_CREATE);
  for (int count = 0; count < 8 && !bytes.empty(); ++count) {
    const std::string_view member = bytes.substr(0, bytes.find(separator));
    bytes.remove_prefix(std::min(member.size() + separator.size(), bytes.size()));
    const std::string_view content = member.substr(member.find(':') + 1);
    const std::string name(member.substr(0, std::min<std::size_t>(member.find(':'), 40)));
    zipOpenNewFileInZip(archive, name.c_str(), nullptr, nullptr, 0, nullptr, 0, nullptr, 0, 0);
    zipWriteInFileInZip(archive, content.data(), content.size());
    zipCloseFileInZip(archive);
  }
  zipClose(archive, nullptr);
  use_variables(read(std::make_shared<const Archive>(file)));
}

/// Half of all inputs get none, and the others one each.
inline ReadOptions options_from(std::string_view bytes) {
  const std::array<ReadOptions, 8> choices{{{.header = true},
                                            {.header = false},
                                            {.coordinates = true},
                                            {.coordinates = false},
                                            {.directed = true},
                                            {.weight = "3"},
                                            {.weight = "none"},
                                            {.comments = false}}};
  return bytes.size() % 16 < choices.size() ? choices.at(bytes.size() % 16) : ReadOptions();
}

/// Each parser that this project wrote, by itself: none depends on being recognised first.
inline const std::map<std::string_view, void (*)(std::string_view)>& parsers() {
  using Bytes = std::string_view;
  static const auto shared = [](Bytes bytes) { return std::make_shared<const std::string>(bytes); };
  static const std::map<std::string_view, void (*)(Bytes)> all{
      {"abaqus", [](Bytes text) { use_variables(parse_abaqus(text, {}).variables); }},
      {"calculix", [](Bytes text) { use_variables(parse_calculix(text, {}).variables); }},
      {"claims", [](Bytes bytes) { static_cast<void>(parse_claims(bytes, 2, {})); }},
      {"cone", [](Bytes text) { use_variables(parse_numbers(text, TableUse::cone, {.dimension = 2}).variables); }},
      {"coordinates",
       [](Bytes text) {
         use_variables(parse_numbers(text, TableUse::named_tns, {.index_base = text.size() % 2}).variables);
       }},
      {"detect",
       [](Bytes bytes) { use_variables(read_contents("absent.txt", std::string(bytes), false, {}).variables); }},
      {"encoding", [](Bytes bytes) { static_cast<void>(decode_text(std::string(bytes))); }},
      {"graph", [](Bytes bytes) { static_cast<void>(parse_graph(bytes, options_from(bytes))); }},
      {"harwell-boeing", [](Bytes text) { use_array(parse_harwell_boeing(text, {})); }},
      {"hypergraph", [](Bytes bytes) { static_cast<void>(parse_hypergraph(bytes, options_from(bytes))); }},
      {"json-lists", [](Bytes text) { static_cast<void>(take_packed_lists(text)); }},
      {"latex", [](Bytes text) { use_variables(parse_latex(text)); }},
      {"mat-4", [](Bytes bytes) { use_variables(parse_mat_4(shared(bytes))); }},
      {"mat-5", [](Bytes bytes) { use_variables(parse_mat_5(shared(bytes))); }},
      {"matrix-market",
       [](Bytes text) { use_variables(parse_matrix_market(text, {.index_base = text.size() % 2}).variables); }},
      {"npy", [](Bytes bytes) { use_array(parse_npy(bytes)); }},
      {"npz", [](Bytes bytes) { use_as_members(bytes, read_npz); }},
      {"number",
       [](Bytes text) {
         const Number number = Number::parse(text);
         if (Number::parse_in_full(number.to_rational().to_string()) != number) throw std::logic_error("it changed");
       }},
      {"octave", [](Bytes text) { use_variables(parse_octave_text(std::string(text))); }},
      {"parameters",
       [](Bytes text) {
         static_cast<void>(parse_parameters(text, {"a", "b", "x[1]"}, options_from(text)));
       }},
      {"petsc", [](Bytes bytes) { use_variables(parse_petsc(shared(bytes), {})); }},
      {"polynomial",
       [](Bytes text) {
         const Problem problem = parse_polynomial(text, {.parameters = {{"a", text.size() % 3}}});
         if (problem.terms().at(0).nonzero_count() < 1000 &&
             parse_problem(to_json(problem)).fingerprint() != problem.fingerprint())
           throw std::logic_error("it changed");
       }},
      {"problem", [](Bytes text) { static_cast<void>(parse_problem(text)); }},
      {"r-print", [](Bytes text) { use_array(parse_r_print(text, {})); }},
      {"r-values", [](Bytes text) { use_variables(parse_r_values(text, {})); }},
      {"script", [](Bytes text) { use_variables(parse_script(text, {})); }},
      {"spectrum", [](Bytes text) { static_cast<void>(parse_spectrum(text)); }},
      {"table", [](Bytes text) { use_variables(parse_numbers(text, TableUse::tensor, {}).variables); }},
      {"title",
       [](Bytes text) {
         check_title({1, text}, {});
       }},
      {"toolbox", [](Bytes text) { use_array(parse_toolbox_text(text, {})); }},
      {"workbook",
       [](Bytes bytes) {
         const auto read_table = [](Bytes csv) {
           return parse_numbers(csv, TableUse::named_csv, {}).variables.at(0).load();
         };
         use_as_members(bytes, [&](const auto& archive) { return read_workbook(*archive, read_table); });
       }},
  };
  return all;
}

/// Gives the bytes to every parser.
inline void feed_parsers(std::string_view bytes) {
  for (const auto& parser : parsers()) is_accepted([&] { return parser.second(bytes), 0; });
}

}  // namespace paretoeig::test
