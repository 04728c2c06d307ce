#include "cli/commands.hpp"
#include "host/environment.hpp"

int main(int argc, char** argv) {
  const paretoeig::Environment environment;
  using namespace paretoeig::cli;
  paretoeig::Ranks ranks;
  return run_guarded([&] {
    if (!ranks.is_first()) {
      serve_rank_zero(argc, argv, ranks);
      return done;
    }
    const auto parsed = parse_arguments(argc, argv);
    if (const auto* status = std::get_if<ExitStatus>(&parsed)) return *status;
    return run_command(std::get<Arguments>(parsed), ranks);
  });
}
