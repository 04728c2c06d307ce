#include <csignal>
#include <iostream>

#include "cli/commands.hpp"
#include "cli/rank_check.hpp"
#include "host/environment.hpp"

int main(int argc, char** argv) {
  const paretoeig::Environment environment;
  using namespace paretoeig::cli;
  static_cast<void>(std::signal(SIGXFSZ, SIG_IGN));  // a limit on file size is then an error like a full disk
  paretoeig::Ranks ranks;
  try {
    if (!ranks.is_first()) {
      serve_rank_zero(argc, argv, ranks);
      return done;
    }
    const auto parsed = parse_arguments(argc, argv);
    if (const auto* status = std::get_if<ExitStatus>(&parsed)) return *status;
    return run_command(std::get<Arguments>(parsed), ranks);
  } catch (const std::bad_alloc&) {
    std::cerr << "paretoeig: out of memory\n";
  } catch (const std::exception& error) {
    std::cerr << "paretoeig: " << error.what() << '\n';
  }
  return bad_input;
}
