#pragma once

#include "certificate/cone_weights.hpp"
#include "certificate/proof_lines.hpp"
#include "paretoeig/io.hpp"

namespace paretoeig {

/// The problem, the claim with these members, and the rule for any cone.
inline void write_heading(ProofLines& out, const Problem& problem, const RowsInUnknowns& rows,
                          const std::string& claim) {
  std::string text;
  for (const char c : to_json(problem)) {
    if (c != ' ' || !text.ends_with('\n')) text += c;
  }
  std::erase(text, '\n');
  out.write(fmt::format("{{\"format\": \"paretoeig-certificate/1\", \"problem\": {}}}\n{{{}}}\n", text, claim));
  out.write(cone_line(rows, problem));
}

}  // namespace paretoeig
