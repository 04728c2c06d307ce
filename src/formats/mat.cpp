#include <dlfcn.h>
#include <fmt/core.h>
#include <matio.h>

#include <memory>
#include <mutex>

#include "formats/readers.hpp"
#include "paretoeig/error.hpp"

namespace paretoeig {
namespace {

/// The functions in use. matio and HDF5 are not thread-safe, so a call holds `lock`.
class Matio {
 public:
  static Matio& get() {
    static Matio matio;
    return matio;
  }

 private:
  template <class Function>
  Function* find(const char* name) const {
    void* symbol = library_ != nullptr ? dlsym(library_, name) : nullptr;
    if (symbol == nullptr)
      throw InputError("reading MAT files needs the matio library, " PARETOEIG_MATIO_NAME ", which is not installed");
    return reinterpret_cast<Function*>(symbol);
  }

  Matio() {
    find<decltype(Mat_LogInitFunc)>("Mat_LogInitFunc")("paretoeig", [](int level, char* message) {
      if (level <= MATIO_LOG_LEVEL_CRITICAL && complaint.empty()) complaint = message;
    });
  }

  void* library_ = dlopen(PARETOEIG_MATIO_NAME, RTLD_LAZY | RTLD_LOCAL);

 public:
  static inline std::string complaint;
  std::mutex lock;
  decltype(Mat_Open)* open = find<decltype(Mat_Open)>("Mat_Open");
  decltype(Mat_Close)* close = find<decltype(Mat_Close)>("Mat_Close");
  decltype(Mat_VarReadNextInfo)* next = find<decltype(Mat_VarReadNextInfo)>("Mat_VarReadNextInfo");
  decltype(Mat_VarRead)* read = find<decltype(Mat_VarRead)>("Mat_VarRead");
  decltype(Mat_VarFree)* free = find<decltype(Mat_VarFree)>("Mat_VarFree");
};

class MatFile {
 public:
  using Stored = std::unique_ptr<matvar_t, decltype(Mat_VarFree)*>;

  explicit MatFile(const std::filesystem::path& file) {
    Matio::complaint.clear();
    file_.reset(matio_.open(file.c_str(), MAT_ACC_RDONLY));
    if (!file_) fail();
  }

  Stored next() { return {matio_.next(file_.get()), matio_.free}; }
  Stored read(const std::string& name) {
    Stored variable(matio_.read(file_.get(), name.c_str()), matio_.free);
    if (!variable || variable->data == nullptr || !Matio::complaint.empty()) fail();
    return variable;
  }
  [[noreturn]] static void fail() {
    const std::string& cause = Matio::complaint;
    throw InputError("the MAT file is damaged or cut short" +
                     (cause.empty() ? "" : " (" + cause.substr(0, cause.find('\n')) + ")"));
  }

 private:
  Matio& matio_ = Matio::get();
  std::lock_guard<std::mutex> guard_{matio_.lock};
  std::unique_ptr<mat_t, decltype(Mat_Close)*> file_{nullptr, matio_.close};
};

/// Whole numbers are stored as the smallest integers that hold them, and matio leaves sparse ones so.
BinaryType stored_type(matio_types type) {
  constexpr std::array<std::pair<matio_types, BinaryType>, 10> types{{{MAT_T_DOUBLE, {'f', 8}},
                                                                      {MAT_T_SINGLE, {'f', 4}},
                                                                      {MAT_T_INT8, {'i', 1}},
                                                                      {MAT_T_UINT8, {'u', 1}},
                                                                      {MAT_T_INT16, {'i', 2}},
                                                                      {MAT_T_UINT16, {'u', 2}},
                                                                      {MAT_T_INT32, {'i', 4}},
                                                                      {MAT_T_UINT32, {'u', 4}},
                                                                      {MAT_T_INT64, {'i', 8}},
                                                                      {MAT_T_UINT64, {'u', 8}}}};
  for (const auto& [tag, binary] : types) {
    if (tag == type) return binary;
  }
  MatFile::fail();
}

std::vector<Rational> numbers_at(const void* data, std::size_t count, BinaryType type) {
  if (data == nullptr) return {};
  return decode_numbers({static_cast<const char*>(data), count * type.size}, type);
}

Array load_variable(const std::filesystem::path& path, const std::string& name, const Shape& shape, bool sparse) {
  const std::size_t count = checked_size(sparse ? Shape{shape.back()} : shape);
  if (count == 0) return {shape};
  MatFile file(path);
  const MatFile::Stored variable = file.read(name);
  if (!sparse) {
    const BinaryType type = stored_type(variable->data_type);
    if (variable->nbytes != count * type.size) MatFile::fail();
    return Array::dense(shape, numbers_at(variable->data, count, type), Layout::columns);
  }
  const auto& matrix = *static_cast<const mat_sparse_t*>(variable->data);
  const BinaryType index{'u', sizeof(*matrix.jc)};
  return from_compressed(shape, numbers_at(matrix.jc, matrix.njc, index), numbers_at(matrix.ir, matrix.nir, index),
                         variable->isLogical != 0 ? std::vector<Rational>(matrix.nir, 1)
                         : matrix.ndata == 0      ? std::vector<Rational>()
                                             : numbers_at(matrix.data, matrix.ndata, stored_type(variable->data_type)),
                         Layout::columns);
}

}  // namespace

Variables read_mat(const std::filesystem::path& file) {
  MatFile mat(file);
  Variables variables;
  while (const MatFile::Stored stored = mat.next()) {
    if (stored->name != nullptr && *stored->name == '\0') continue;  // MATLAB's own store for objects
    const std::string name = stored->name != nullptr ? stored->name : "(an object)";
    const Shape shape = stored->dims != nullptr ? Shape(stored->dims, stored->dims + stored->rank) : Shape();
    const bool sparse = stored->class_type == MAT_C_SPARSE;
    if (stored->class_type < MAT_C_SPARSE || stored->class_type > MAT_C_UINT64 || shape.empty()) {
      variables.push_back(
          unusable_variable(name, fmt::format("is an object, a struct, a cell or text of shape {}, not an array of "
                                              "numbers; for a Tensor Toolbox tensor X, save double(X)",
                                              shown_shape(shape))));
    } else if (stored->isComplex != 0) {
      variables.push_back({name, unusable_variable(name, "holds complex numbers; save the real part").load});
    } else {
      variables.push_back({name, [=] { return load_variable(file, name, shape, sparse); }});
    }
  }
  if (variables.empty() && !Matio::complaint.empty()) MatFile::fail();
  return variables;
}

}  // namespace paretoeig
