/// Each variable is a member of the root group, with its class in an attribute and its lengths in reverse.
#include <algorithm>

#include "formats/binary/hdf5.hpp"
#include "formats/binary/readers.hpp"

namespace paretoeig {
namespace {

using Holds = Hdf5Object::Holds;

Shape matlab_shape(const Hdf5Object& dataset) {
  Shape shape = dataset.shape();
  std::reverse(shape.begin(), shape.end());
  shape.resize(std::max<std::size_t>(shape.size(), 2), 1);
  return shape;
}

/// A matrix of zeros has only the starts of its columns.
Array sparse_group(const Hdf5Object& group) {
  const std::vector<std::string> names = group.names();
  const auto part = [&](const std::string& name) {
    if (std::find(names.begin(), names.end(), name) == names.end()) return Hdf5Object::Data{};
    if (group.member(name).holds() == Holds::pairs) throw InputError(holds_complex_numbers);
    return group.member(name).data();
  };
  const Hdf5Object::Data starts = part("jc");
  return from_compressed({group.count_attribute("MATLAB_sparse"), starts.numbers().size() - 1}, starts.numbers(),
                         part("ir").numbers(), part("data").numbers(), Layout::columns);
}

/// Nothing shows whether its writer reversed the lengths, as MATLAB does.
Array unmarked_dataset(const Hdf5Object& dataset, std::optional<Layout> layout) {
  return Array::in_open_layout(
      layout == Layout::columns ? matlab_shape(dataset) : dataset.shape(), dataset.data().numbers().all(), layout,
      "array has no MATLAB_class, so it may go by columns as in MATLAB or by rows as in NumPy");
}

Variable variable_of_object(const std::string& name, const Hdf5Object& object) {
  const std::string class_name = object.has_attribute("MATLAB_class") ? object.text_attribute("MATLAB_class") : "";
  const Holds holds = object.holds();
  if (class_name == "cell" && holds == Holds::references) {
    return cell_variable(name, matlab_shape(object), [object] {
      return mapped(object.referred(), [](const Hdf5Object& cell) { return variable_of_object("", cell); });
    });
  }
  if (!is_one_of(class_name, "double single logical int8 uint8 int16 uint16 int32 uint32 int64 uint64 canonical"))
    return mat_object(name);
  if (holds == Holds::members && object.has_attribute("MATLAB_sparse"))
    return {name, [object] { return sparse_group(object); }};
  if (holds == Holds::pairs) {
    Variable variable = unusable_variable(name, holds_complex_numbers, true);
    variable.doubles = [object] {
      return Doubles::interleaved(matlab_shape(object), Layout::columns, object.pairs().numbers());
    };
    return variable;
  }
  if (holds != Holds::numbers) return mat_object(name);
  if (object.has_attribute("MATLAB_empty") && object.count_attribute("MATLAB_empty") != 0)
    return variable_of(name, Array::listed({0, 0}, {}));
  return {name,
          [object] { return Array::dense(matlab_shape(object), object.data().numbers().all(), Layout::columns); },
          true,
          {},
          [object] { return Doubles::stored(matlab_shape(object), Layout::columns, object.data().numbers(), {}); }};
}

}  // namespace

Variables read_mat_73(const std::filesystem::path& file, std::optional<Layout> layout, bool& asks_layout) {
  const Hdf5Object root = Hdf5Object::root_of(file);
  Variables variables;
  for (const std::string& name : root.names()) {
    if (name.starts_with('#')) continue;  // MATLAB's own stores for cells and objects
    try {
      const Hdf5Object object = root.member(name);
      const bool unmarked = !object.has_attribute("MATLAB_class") && object.holds() == Holds::numbers;
      asks_layout = asks_layout || unmarked;
      variables.push_back(unmarked ? Variable{name, [=] { return unmarked_dataset(object, layout); }}
                                   : variable_of_object(name, object));
    } catch (const InputError& error) {
      variables.push_back(unusable_variable(name, error.what(), true));
    }
  }
  return variables;
}

}  // namespace paretoeig
