#include "cli/commands.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <atomic>
#include <csignal>
#include <cstdio>
#include <iostream>

namespace paretoeig::cli {
namespace {

std::atomic<bool> is_running = false;

void say_what_was_thrown() {
  try {
    if (std::current_exception()) throw;
    std::cerr << "paretoeig: a library has ended the run\n";
  } catch (const std::bad_alloc&) {
    std::cerr << "paretoeig: out of memory\n";
  } catch (const std::exception& error) {
    std::cerr << "paretoeig: " << error.what() << '\n';
  }
}

[[noreturn]] void end_with_error() {
  say_what_was_thrown();
  std::_Exit(bad_input);
}

}  // namespace

ExitStatus run_guarded(const std::function<ExitStatus()>& program) {
  // A file that took the number of a closed standard stream would be written over. These refuse their stream's use.
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    if (fcntl(stream, F_GETFD) < 0) open("/dev/null", stream == STDIN_FILENO ? O_WRONLY : O_RDONLY);
  }
  static_cast<void>(std::signal(SIGXFSZ, SIG_IGN));  // a limit on file size is then an error like a full disk
#ifdef __GLIBC__
  // FLINT prints there before each error that we recover from. Our results go by the descriptor.
  if (std::FILE* nowhere = std::fopen("/dev/null", "we")) stdout = nowhere;
#endif
  // OpenMP's library exits with 1 when it runs out of memory, which would mean that a claim is invalid.
  static_cast<void>(std::atexit([] {
    if (is_running) end_with_error();
  }));
  std::set_terminate(end_with_error);
  is_running = true;
  ExitStatus status = bad_input;
  try {
    status = program();
  } catch (const std::exception&) {
    say_what_was_thrown();
  }
  is_running = false;
  return status;
}

}  // namespace paretoeig::cli
