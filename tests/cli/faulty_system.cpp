/// Preloaded into the program, it makes the system fail as PARETOEIG_FAULT says, for files whose name holds "victim".
#include <dlfcn.h>
#include <pthread.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstdlib>
#include <string>

namespace {

bool is_fault(std::string_view name) {
  const char* fault = std::getenv("PARETOEIG_FAULT");
  return fault != nullptr && name == fault;
}

std::string name_of(int file) {
  std::array<char, 4096> name{};
  return readlink(("/proc/self/fd/" + std::to_string(file)).c_str(), name.data(), name.size() - 1) > 0 ? name.data()
                                                                                                       : "";
}

bool is_victim(int file) { return name_of(file).find("victim") != std::string::npos; }

int failing_with(int cause) {
  errno = cause;
  return -1;
}

template <class Function>
Function* real(const char* name) {
  return reinterpret_cast<Function*>(dlsym(RTLD_NEXT, name));
}

int lock_holder = -1;

}  // namespace

// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name)
extern "C" {

int flock(int file, int operation) { return real<int(int, int)>("flock")(lock_holder = file, operation); }

ssize_t read(int file, void* buffer, std::size_t size) {
  if (is_fault("read") && is_victim(file)) return failing_with(EIO);
  if (is_fault("early end") && is_victim(file)) return 0;
  if (is_fault("share") && lock_holder >= 0 && file != lock_holder && is_victim(file)) return failing_with(EACCES);
  return real<decltype(read)>("read")(file, buffer, size);
}

int fsync(int file) {
  if (is_fault(name_of(file).ends_with("victims") ? "folder sync" : "sync") && is_victim(file))
    return failing_with(EIO);
  return real<decltype(fsync)>("fsync")(file);
}

int close(int file) {
  const bool fails = is_fault("close") && is_victim(file);
  const int result = real<decltype(close)>("close")(file);
  return fails ? failing_with(EDQUOT) : result;
}

int pthread_create(pthread_t* thread, const pthread_attr_t* attributes, void* (*start)(void*),
                   void* argument) noexcept {
  return is_fault("threads") ? EAGAIN
                             : real<decltype(pthread_create)>("pthread_create")(thread, attributes, start, argument);
}
}
// NOLINTEND(readability-inconsistent-declaration-parameter-name)
