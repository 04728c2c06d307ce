#include "formats/table/xml.hpp"

#include <expat.h>

#include "paretoeig/error.hpp"
#include "paretoeig/limits.hpp"
#include "text/text.hpp"

namespace paretoeig {
namespace {

std::string_view without_prefix(std::string_view name) { return name.substr(name.rfind(':') + 1); }

struct XmlReading {
  XML_Parser parser;
  const XmlVisitor& visitor;
  std::string text{};
  int depth = 0;
  std::exception_ptr failure{};

  /// An exception must not pass through the library.
  template <class Action>
  static void guarded(void* data, Action action) {
    XmlReading& reading = *static_cast<XmlReading*>(data);
    try {
      if (!reading.failure) action(reading);
    } catch (...) {
      reading.failure = std::current_exception();
      XML_StopParser(reading.parser, XML_FALSE);
    }
  }

  static void start(void* data, const char* name, const char** attributes) {
    guarded(data, [&](XmlReading& reading) {
      if (++reading.depth > limits::nesting) reject("its XML is nested deeper than the limit of {}", limits::nesting);
      reading.text.clear();
      reading.visitor.start({without_prefix(name), attributes});
    });
  }

  static void end(void* data, const char* name) {
    guarded(data, [&](XmlReading& reading) {
      --reading.depth;
      reading.visitor.end(without_prefix(name), reading.text);
      reading.text.clear();
    });
  }

  static void characters(void* data, const char* text, int size) {
    guarded(data, [&](XmlReading& reading) { reading.text.append(text, size); });
  }

  static void doctype(void* data, const char* /*name*/, const char* /*system*/, const char* /*public*/,
                      int /*subset*/) {
    guarded(data, [](XmlReading& /*reading*/) { throw InputError("its XML has a DTD, which no workbook needs"); });
  }
};

}  // namespace

std::string_view XmlTag::operator[](std::string_view attribute) const {
  for (const char* const* pair = attributes; *pair != nullptr; pair += 2) {
    if (without_prefix(*pair) == attribute) return pair[1];
  }
  return {};
}

void read_xml(const Archive& archive, const Archive::Member& member, const XmlVisitor& visitor) {
  const std::unique_ptr<XML_ParserStruct, void (*)(XML_Parser)> parser(XML_ParserCreate(nullptr), XML_ParserFree);
  if (!parser) throw std::bad_alloc();
  XmlReading reading{parser.get(), visitor};
  XML_SetUserData(parser.get(), &reading);
  XML_SetElementHandler(parser.get(), XmlReading::start, XmlReading::end);
  XML_SetCharacterDataHandler(parser.get(), XmlReading::characters);
  XML_SetStartDoctypeDeclHandler(parser.get(), XmlReading::doctype);
  const auto parse = [&](std::string_view piece, bool is_last) {
    if (XML_Parse(parser.get(), piece.data(), static_cast<int>(piece.size()), is_last ? 1 : 0) == XML_STATUS_OK) return;
    if (reading.failure) std::rethrow_exception(reading.failure);
    reject("its part {:.80} is damaged: {}", member.name, XML_ErrorString(XML_GetErrorCode(parser.get())));
  };
  archive.read(member, [&](std::string_view piece) { parse(piece, false); });
  parse("", true);
}

}  // namespace paretoeig
