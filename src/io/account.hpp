/// The line of a report that says how its files were read.
#pragma once

#include <memory>
#include <vector>

#include "paretoeig/read_options.hpp"

namespace paretoeig {

/// With the file's name put before each warning and each note. A warning is a note too.
[[nodiscard]] ReadOptions reporting_at(const std::string& file, ReadOptions options);

/// Gathers the notes that `reporting_at` makes. Copies share them.
class Account {
 public:
  /// The same options, whose notes also come here.
  [[nodiscard]] ReadOptions listening_to(ReadOptions options) const;
  /// One that shares no further notes.
  [[nodiscard]] Account copy() const {
    Account account;
    *account.notes_ = *notes_;
    return account;
  }
  /// "K.sti (CalculiX's matrix; one triangle, ...), B.csv (a table)". Empty if no file was read.
  [[nodiscard]] std::string line() const;

 private:
  using Notes = std::vector<std::pair<std::string, std::vector<std::string>>>;

  std::shared_ptr<Notes> notes_ = std::make_shared<Notes>();
};

}  // namespace paretoeig
