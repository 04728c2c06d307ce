/// Certificates, which the separate program paretoeig-check verifies. docs/certificates.md has their format.
#pragma once

#include <cstdint>
#include <filesystem>
#include <stdexcept>

#include "paretoeig/copositive.hpp"

namespace paretoeig {

/// Proving an answer again has shown it to be wrong. For an answer of this library, that is a fault to be reported.
class WrongAnswer : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

struct CertificateSummary {
  std::uint64_t lines = 0;
  std::uint64_t assumed = 0;  ///< The parts that no rule covers, or that a stop left unproved.
  bool stopped = false;
};

/// Proves the answer of `solve` again, by the checker's rules. A file whose name ends in .gz is gzipped. Of the
/// options, the time limit and the progress are used. After a WrongAnswer, the file is as it was before.
CertificateSummary write_certificate(const std::filesystem::path& file, const Problem& problem, const Spectrum& answer,
                                     const SolveOptions& options = {});

/// The same for a verdict. `form` is as for `copositive_form`.
CertificateSummary write_certificate(const std::filesystem::path& file, const Problem& form, const Copositivity& answer,
                                     const SolveOptions& options = {});

}  // namespace paretoeig
