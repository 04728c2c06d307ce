#include "formats/binary/hdf5.hpp"

#include <dlfcn.h>
#include <fcntl.h>
#include <hdf5.h>
#include <sys/file.h>

#include <mutex>

#include "formats/binary/readers.hpp"
#include "host/descriptor.hpp"

namespace paretoeig {
namespace {

void* hdf5_symbol(const char* name) {
  static void* const library = dlopen(PARETOEIG_HDF5_NAME, RTLD_LAZY | RTLD_LOCAL);
  void* symbol = library != nullptr ? dlsym(library, name) : nullptr;
  if (symbol == nullptr)
    throw InputError("a MAT file of version 7.3 needs the library " PARETOEIG_HDF5_NAME ", which is not installed");
  return symbol;
}

std::mutex hdf5_lock;  // the library need not be thread-safe

/// A negative result is a failure.
template <class Function, class... Arguments>
auto call_hdf5(const char* name, Arguments... arguments) {
  const std::lock_guard guard(hdf5_lock);
  const auto result = reinterpret_cast<Function*>(hdf5_symbol(name))(arguments...);
  if (static_cast<std::int64_t>(result) < 0) fail_damaged_mat();
  return result;
}
#define PARETOEIG_HDF5(function, ...) call_hdf5<decltype(function)>(#function, __VA_ARGS__)

/// Valid once the library has been called.
hid_t hdf5_type(const char* name) { return *static_cast<const hid_t*>(hdf5_symbol(name)); }

}  // namespace

Hdf5Object::Hdf5Object(std::int64_t id) {
  const auto release = reinterpret_cast<decltype(H5Idec_ref)*>(hdf5_symbol("H5Idec_ref"));
  id_.reset(new std::int64_t(id), [release](const std::int64_t* owned) {
    const std::lock_guard guard(hdf5_lock);
    release(*owned);
    delete owned;
  });
}

Hdf5Object Hdf5Object::root_of(const std::filesystem::path& file) {
  constexpr unsigned read_only = 0;  // its macro would call the library
  PARETOEIG_HDF5(H5Eset_auto2, H5E_DEFAULT, nullptr, nullptr);
  try {
    return Hdf5Object(PARETOEIG_HDF5(H5Fopen, file.c_str(), read_only, H5P_DEFAULT)).member("/");
  } catch (const InputError&) {
    const Descriptor probe(open(file.c_str(), O_RDONLY | O_CLOEXEC));
    if (!probe.is_open() || flock(probe.get(), LOCK_SH | LOCK_NB) == 0) throw;
    if (errno == EWOULDBLOCK)
      throw InputError("is locked by another program that has it open; close it there, or copy it");
    reject("cannot be locked ({}); set HDF5_USE_FILE_LOCKING=FALSE", last_system_error());
  }
}

void Hdf5Object::require_filters() const {
  const Hdf5Object settings(PARETOEIG_HDF5(H5Dget_create_plist, *id_));
  for (int i = 0; i < PARETOEIG_HDF5(H5Pget_nfilters, *settings.id_); ++i) {
    std::array<char, 40> name{};
    const H5Z_filter_t filter = PARETOEIG_HDF5(H5Pget_filter2, *settings.id_, i, nullptr, nullptr, nullptr,
                                               name.size() - 1, name.data(), nullptr);
    const std::lock_guard guard(hdf5_lock);  // to it, a plugin that is missing may be a failure
    if (reinterpret_cast<decltype(H5Zfilter_avail)*>(hdf5_symbol("H5Zfilter_avail"))(filter) > 0) continue;
    reject(
        "is compressed with the filter '{}' ({}), which this HDF5 library lacks; save it with gzip or without "
        "compression",
        name.data(), filter);
  }
}

void Hdf5Object::read(std::int64_t type, void* target) const {
  try {
    PARETOEIG_HDF5(H5Dread, *id_, type, H5S_ALL, H5S_ALL, H5P_DEFAULT, target);
  } catch (const InputError&) {
    require_filters();
    throw;
  }
}

Hdf5Object::Holds Hdf5Object::holds() const {
  const H5I_type_t kind = PARETOEIG_HDF5(H5Iget_type, *id_);
  if (kind != H5I_DATASET) return kind == H5I_GROUP ? Holds::members : Holds::other;
  const Hdf5Object type(PARETOEIG_HDF5(H5Dget_type, *id_));
  const H5T_class_t type_class = PARETOEIG_HDF5(H5Tget_class, *type.id_);
  if (type_class == H5T_REFERENCE) return Holds::references;
  if (type_class == H5T_COMPOUND) return Holds::pairs;
  const bool numbers = type_class == H5T_FLOAT || type_class == H5T_INTEGER || type_class == H5T_ENUM;
  return numbers && PARETOEIG_HDF5(H5Tget_size, *type.id_) <= 8 ? Holds::numbers : Holds::other;
}

bool Hdf5Object::has_attribute(const char* name) const { return PARETOEIG_HDF5(H5Aexists, *id_, name) > 0; }

std::string Hdf5Object::text_attribute(const char* name) const {
  const Hdf5Object attribute(PARETOEIG_HDF5(H5Aopen, *id_, name, H5P_DEFAULT));
  const Hdf5Object type(PARETOEIG_HDF5(H5Aget_type, *attribute.id_));
  const Hdf5Object space(PARETOEIG_HDF5(H5Aget_space, *attribute.id_));
  if (PARETOEIG_HDF5(H5Tget_class, *type.id_) != H5T_STRING ||
      PARETOEIG_HDF5(H5Sget_simple_extent_npoints, *space.id_) != 1) {
    fail_damaged_mat();
  }
  std::string text;
  if (PARETOEIG_HDF5(H5Tis_variable_str, *type.id_) > 0) {
    char* held = nullptr;
    PARETOEIG_HDF5(H5Aread, *attribute.id_, *type.id_, static_cast<void*>(&held));
    if (held != nullptr) text = held;
    PARETOEIG_HDF5(H5free_memory, held);
  } else {
    text.resize(checked_size({PARETOEIG_HDF5(H5Tget_size, *type.id_)}));
    PARETOEIG_HDF5(H5Aread, *attribute.id_, *type.id_, text.data());
  }
  return text.substr(0, text.find_first_of(std::string_view("\0 ", 2)));
}

std::uint64_t Hdf5Object::count_attribute(const char* name) const {
  const Hdf5Object attribute(PARETOEIG_HDF5(H5Aopen, *id_, name, H5P_DEFAULT));
  const Hdf5Object space(PARETOEIG_HDF5(H5Aget_space, *attribute.id_));
  if (PARETOEIG_HDF5(H5Sget_simple_extent_npoints, *space.id_) != 1) fail_damaged_mat();
  std::uint64_t count = 0;
  PARETOEIG_HDF5(H5Aread, *attribute.id_, hdf5_type("H5T_NATIVE_UINT64_g"), &count);
  return count;
}

std::vector<std::string> Hdf5Object::names() const {
  H5G_info_t facts{};
  PARETOEIG_HDF5(H5Gget_info, *id_, &facts);
  std::vector<std::string> names;
  for (hsize_t i = 0; i < facts.nlinks; ++i) {
    const auto fetch = [&](char* buffer, std::size_t size) {
      return PARETOEIG_HDF5(H5Lget_name_by_idx, *id_, ".", H5_INDEX_NAME, H5_ITER_INC, i, buffer, size, H5P_DEFAULT);
    };
    std::string& name = names.emplace_back(fetch(nullptr, 0), '\0');
    fetch(name.data(), name.size() + 1);
  }
  return names;
}

Hdf5Object Hdf5Object::member(const std::string& name) const {
  return Hdf5Object(PARETOEIG_HDF5(H5Oopen, *id_, name.c_str(), H5P_DEFAULT));
}

Shape Hdf5Object::shape() const {
  const Hdf5Object space(PARETOEIG_HDF5(H5Dget_space, *id_));
  if (PARETOEIG_HDF5(H5Sget_simple_extent_type, *space.id_) == H5S_NULL) return {0};
  std::array<hsize_t, H5S_MAX_RANK> lengths{};
  const int rank = PARETOEIG_HDF5(H5Sget_simple_extent_dims, *space.id_, lengths.data(), nullptr);
  return {lengths.begin(), lengths.begin() + rank};
}

Hdf5Object::Data Hdf5Object::data() const {
  if (holds() != Holds::numbers) fail_damaged_mat();
  const Hdf5Object type(PARETOEIG_HDF5(H5Dget_type, *id_));
  const H5T_class_t type_class = PARETOEIG_HDF5(H5Tget_class, *type.id_);
  const bool without_sign = type_class == H5T_INTEGER && PARETOEIG_HDF5(H5Tget_sign, *type.id_) == H5T_SGN_NONE;
  const auto [kind, native] = type_class == H5T_FLOAT ? std::pair('f', "H5T_NATIVE_DOUBLE_g")
                              : without_sign          ? std::pair('u', "H5T_NATIVE_UINT64_g")
                                                      : std::pair('i', "H5T_NATIVE_INT64_g");
  Data data{std::string(8 * checked_size(shape()), '\0'), {kind, 8}};
  read(hdf5_type(native), data.bytes.data());
  return data;
}

Hdf5Object::Data Hdf5Object::pairs() const {
  const Hdf5Object pair(PARETOEIG_HDF5(H5Tcreate, H5T_COMPOUND, 16));
  const Hdf5Object stored(PARETOEIG_HDF5(H5Dget_type, *id_));
  for (const auto& [name, offset] : {std::pair("real", 0), std::pair("imag", 8)}) {
    PARETOEIG_HDF5(H5Tget_member_index, *stored.id_, name);  // one that is missing would be read as zeros
    PARETOEIG_HDF5(H5Tinsert, *pair.id_, name, offset, hdf5_type("H5T_NATIVE_DOUBLE_g"));
  }
  Data data{std::string(16 * checked_size(shape()), '\0'), {}};
  read(*pair.id_, data.bytes.data());
  return data;
}

std::vector<Hdf5Object> Hdf5Object::referred() const {
  std::vector<hobj_ref_t> references(checked_size(shape()));
  read(hdf5_type("H5T_STD_REF_OBJ_g"), references.data());
  return mapped(references, [&](const hobj_ref_t& reference) {
    return Hdf5Object(PARETOEIG_HDF5(H5Rdereference2, *id_, H5P_DEFAULT, H5R_OBJECT, &reference));
  });
}

}  // namespace paretoeig
