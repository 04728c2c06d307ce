#pragma once

#include <stdexcept>

namespace paretoeig {

/// Bad input or usage. The message names the cause and, for a file, the file and the place.
class InputError : public std::invalid_argument {
 public:
  using std::invalid_argument::invalid_argument;
};

}  // namespace paretoeig
