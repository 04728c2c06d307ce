#include <algorithm>

#include "arithmetic/number.hpp"
#include "host/environment.hpp"
#include "io/file.hpp"
#include "paretoeig/io.hpp"
#include "text/spectrum_parts.hpp"
#include "text/text.hpp"

namespace paretoeig {
namespace {

Interval read_interval(const JsonPlace& place) {
  const Interval interval{place[0].real(), place[1].real()};
  if (!(interval.low <= interval.high)) place.fail("its ends are in the wrong order");
  return interval;
}

Eigenvalue read_eigenvalue(const JsonPlace& place) {
  const JsonPlace enclosure = place.at("enclosure");
  if (place.at("eigenvectors").size() == 0) place.fail("has no eigenvector");
  return {.value = place.at("value").real(),
          .enclosure = enclosure.is(JsonValue::Kind::null) ? std::nullopt : std::optional(read_interval(enclosure)),
          .eigenvectors = read_list(place.at("eigenvectors"), read_eigenvector)};
}

std::optional<ExactValue> read_exact_value(const JsonPlace& place) {
  const JsonPlace polynomial = place.at("minimal_polynomial");
  if (polynomial.is(JsonValue::Kind::null)) return std::nullopt;
  const auto coefficient = [](const JsonPlace& item) { return Number::parse_in_full(item.string()).to_rational(); };
  ExactValue exact{read_list(polynomial, coefficient), place.at("root_index").integer()};
  const std::vector<Rational>& p = exact.minimal_polynomial;
  if (p.size() < 2 || !std::ranges::all_of(p, &Rational::is_integer) || p.back().sign() <= 0)
    polynomial.fail("is no list of integers with a positive leading one");
  if (exact.root_index < 1 || exact.root_index >= std::ssize(p)) place.at("root_index").fail("is out of range");
  return exact;
}

Unresolved read_unresolved(const JsonPlace& place) {
  return {.support = read_support(place.at("support")),
          .reason = place.at("reason").string(),
          .open = place.has("open") ? read_support(place.at("open")) : std::vector<int>(),
          .range = place.has("range") ? std::optional(read_interval(place.at("range"))) : std::nullopt};
}

Work read_work(const JsonPlace& place) {
  Work work{.roots = place.at("roots").count(),
            .seconds = place.at("seconds").real(),
            .threads = place.at("threads").integer(),
            .seed = place.at("seed").count(),
            .instruction_set = place.at("instruction_set").string(),
            .nodes = place.has("nodes") ? place.at("nodes").count() : 0};
  const auto long_count = [&](const char* key) {
    Rational count = place.at(key).rational();
    if (!count.is_integer() || count < 0) place.at(key).fail("is not a count");
    return count;
  };
  set_count(long_count("supports"), work.supports, work.more_supports);
  set_count(long_count("excluded"), work.excluded, work.more_excluded);
  for (const std::string_view name :
       place.has("methods") ? place.at("methods").keys() : std::vector<std::string_view>())
    work.methods.emplace(name, place.at("methods").at(name).rational());
  if (place.has("read")) work.read = place.at("read").string();
  if (place.has("rounding")) work.rounding = place.at("rounding").string();
  return work;
}

Spectrum spectrum_from_json(const JsonPlace& root) {
  const std::string format = root.has("format") ? root.at("format").string() : "";
  if (format != spectrum_format && format != answer_format)
    root.fail("is not the output of solve --json, whose format is '{}'", spectrum_format);
  Spectrum spectrum{.status = read_status(root.at("status")),
                    .equation = root.at("equation").string(),
                    .fingerprint = root.at("fingerprint").string(),
                    .bound = root.at("bound").rational(),
                    .eigenvalues = read_list(root.at("eigenvalues"), read_eigenvalue),
                    .intervals = read_list(root.at("intervals"), read_interval),
                    .unresolved = read_list(root.at("unresolved"), read_unresolved),
                    .work = root.has("work") ? read_work(root.at("work")) : Work(),
                    .asked = format == answer_format ? read_question(root.at("asked")) : Question(),
                    .names = root.has("names") ? read_names(root.at("names")) : std::vector<std::string>()};
  if (root.has("bracket") && !root.at("bracket").is(JsonValue::Kind::null))
    spectrum.bracket = read_interval(root.at("bracket"));
  if (!spectrum.eigenvalues.empty() && root.at("eigenvalues")[0].has("minimal_polynomial"))
    spectrum.exact_values = read_list(root.at("eigenvalues"), read_exact_value);
  if (format == answer_format && spectrum.asked.is_whole()) root.at("asked").fail("is empty");
  if (!std::is_sorted(spectrum.eigenvalues.begin(), spectrum.eigenvalues.end(),
                      [](const auto& a, const auto& b) { return a.value < b.value; })) {
    root.at("eigenvalues").fail("do not ascend");
  }
  return spectrum;
}

}  // namespace

Spectrum parse_answer(std::string_view json) {
  const Environment environment;
  const JsonValue root = parse_json(json);
  return spectrum_from_json(JsonPlace(root));
}

Spectrum parse_spectrum(std::string_view json) {
  Spectrum spectrum = parse_answer(json);
  if (spectrum.asked.is_whole()) return spectrum;
  reject("is no whole spectrum, but the answer to {}", to_json(spectrum.asked));
}

Spectrum read_answer(const std::filesystem::path& file) {
  return at_place(file.string(), [&] { return parse_answer(decode_text(read_bytes(file))); });
}

Spectrum read_spectrum(const std::filesystem::path& file) {
  return at_place(file.string(), [&] { return parse_spectrum(decode_text(read_bytes(file))); });
}

}  // namespace paretoeig
