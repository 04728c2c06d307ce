/// What PETSc's binary viewer writes: matrices and vectors one after the other, big-endian. A matrix is its class, its
/// rows, columns and entries, the length of each row, the columns and the values. A dense one has -1 for the number of
/// entries, and then only its values, by rows. The sizes of integers and numbers depend on how PETSc was built, and are
/// not stored; those are taken with which the objects fill the file exactly.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <bit>

#include "formats/binary/readers.hpp"

namespace paretoeig {
namespace {

constexpr int petsc_matrix_class = 1211216;
constexpr int petsc_vector_class = 1211214;

struct PetscObject {
  Shape shape;
  std::string_view lengths{};  // empty unless it is sparse
  std::string_view columns{};
  std::string_view values{};
};

BinaryNumbers petsc_numbers(std::string_view bytes, char kind, std::size_t size) {
  return {bytes, {kind, size, std::endian::native != std::endian::big}};
}

bool starts_petsc_object(std::string_view bytes, std::size_t integer_size) {
  if (bytes.size() < integer_size) return false;
  const std::optional<int> first = petsc_numbers(bytes, 'i', integer_size)[0].to_index();
  return std::ranges::count(std::array{petsc_matrix_class, petsc_vector_class}, first) > 0;
}

/// Nothing unless they fill the file.
std::optional<std::vector<PetscObject>> petsc_objects(std::string_view rest, std::size_t integer_size,
                                                      std::size_t number_size) {
  bool fits = true;
  const auto take = [&](std::size_t count, std::size_t size) {
    fits = fits && count <= rest.size() / size;
    return fits ? std::exchange(rest, rest.substr(count * size)).substr(0, count * size) : std::string_view();
  };
  const auto take_integer = [&] {
    const std::string_view bytes = take(1, integer_size);
    return fits ? petsc_numbers(bytes, 'i', integer_size)[0] : Number();
  };
  const auto count_in = [&](const Number& number) -> std::size_t {
    fits = fits && number.to_index().has_value();
    return number.to_index().value_or(0);
  };
  std::vector<PetscObject> objects;
  while (fits && starts_petsc_object(rest, integer_size)) {
    const bool is_matrix = take_integer().to_index() == petsc_matrix_class;
    PetscObject& object = objects.emplace_back(PetscObject{{count_in(take_integer())}});
    if (is_matrix) object.shape.push_back(count_in(take_integer()));
    std::size_t count = object.shape[0] * (is_matrix ? object.shape[1] : 1);
    if (const Number entries = is_matrix ? take_integer() : Number();
        is_matrix && entries != Number::of_integer(1, true)) {
      count = count_in(entries);
      object.lengths = take(object.shape[0], integer_size);
      object.columns = take(count, integer_size);
    }
    object.values = take(count, number_size);
  }
  return fits && rest.empty() ? std::optional(std::move(objects)) : std::nullopt;
}

Array petsc_array(const PetscObject& object, std::size_t integer_size, std::size_t number_size) {
  const BinaryNumbers values = petsc_numbers(object.values, 'f', number_size);
  if (object.lengths.empty()) return Array::dense(object.shape, values.all(), Layout::rows);
  const BinaryNumbers lengths = petsc_numbers(object.lengths, 'i', integer_size);
  const BinaryNumbers columns = petsc_numbers(object.columns, 'i', integer_size);
  std::size_t total = 0;
  for (std::size_t row = 0; row < lengths.size(); ++row) total += lengths.index(row);
  if (total != values.size()) reject("declares {} entries, but its rows have {}", values.size(), total);
  std::vector<Placed> entries;
  entries.reserve(checked_size({total}));
  for (int row = 0; std::cmp_less(row, lengths.size()); ++row) {
    for (int left = lengths.index(row); left > 0; --left)
      entries.push_back({position_in(object.shape, row, columns.index(entries.size())), values[entries.size()]});
  }
  return Array::listed(object.shape, std::move(entries));
}

}  // namespace

bool is_petsc(std::string_view bytes) { return starts_petsc_object(bytes, 4) || starts_petsc_object(bytes, 8); }

Variables parse_petsc(const std::shared_ptr<const std::string>& bytes, const ReadOptions& options) {
  const std::size_t integer_size = starts_petsc_object(*bytes, 4) ? 4 : 8;
  std::size_t number_size = 8;
  std::optional<std::vector<PetscObject>> objects = petsc_objects(*bytes, integer_size, number_size);
  if (!objects && petsc_objects(*bytes, integer_size, 16))
    throw InputError(
        "its numbers are complex or of quadruple precision; save the matrix with a PETSc for real doubles");
  if (!objects) objects = petsc_objects(*bytes, integer_size, number_size = 4);
  if (!objects) throw InputError("this file of PETSc is cut short, or holds more than matrices and vectors");
  if (number_size == 4) options.note("single precision");
  const auto matrices =
      std::ranges::count_if(*objects, [](const PetscObject& object) { return object.shape.size() == 2; });
  Variables variables;
  std::array<int, 2> counts{};  // of vectors and of matrices
  for (const PetscObject& object : *objects) {
    const bool is_matrix = object.shape.size() == 2;
    std::string name = fmt::format("{}{}", is_matrix ? "Mat" : "Vec", ++counts.at(is_matrix ? 1 : 0));
    if (is_matrix && matrices == 1) name = "A";
    variables.push_back(
        {objects->size() == 1 ? "" : name,
         [bytes, object, integer_size, number_size] { return petsc_array(object, integer_size, number_size); },
         is_matrix});
  }
  return variables;
}

}  // namespace paretoeig
