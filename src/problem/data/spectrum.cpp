#include "paretoeig/spectrum.hpp"

namespace paretoeig {

std::string_view to_string(Status status) {
  if (status == Status::certified) return "certified";
  return status == Status::numerical ? "numerical" : "incomplete";
}

}  // namespace paretoeig
