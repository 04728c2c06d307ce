#pragma once

#include <functional>
#include <string_view>

#include "formats/binary/archive.hpp"

namespace paretoeig {

/// The start of an element. Names lack the prefixes of their namespaces.
struct XmlTag {
  std::string_view name;
  const char* const* attributes;  ///< Names and values in turn, and then null.

  /// Empty if there is none of this name.
  [[nodiscard]] std::string_view operator[](std::string_view attribute) const;
};

struct XmlVisitor {
  std::function<void(const XmlTag&)> start;
  /// With the text since the last tag.
  std::function<void(std::string_view name, std::string_view text)> end = [](std::string_view, std::string_view) {};
};

/// Streams a member of the archive through Expat. Throws InputError unless it is well-formed, and without a DTD.
void read_xml(const Archive& archive, const Archive::Member& member, const XmlVisitor& visitor);

}  // namespace paretoeig
