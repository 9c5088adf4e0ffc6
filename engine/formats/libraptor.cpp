#include "formats/libraptor.hpp"

#include <dlfcn.h>

#include <stdexcept>
#include <string>

namespace carin {
namespace {

#ifdef __APPLE__
constexpr const char* kRaptorFile = "libraptor2.0.dylib";
#else
constexpr const char* kRaptorFile = "libraptor2.so.0";
#endif

void* from_raptor(void* found) {
  if (found != nullptr) return found;
  throw std::runtime_error(std::string("cannot load raptor2, which Debian and Ubuntu call libraptor2-0: ") + dlerror());
}

void* open_raptor() {
#ifdef CARIN_RAPTOR_FOLDER  // where the build found it, which the system may not search
  if (void* library = dlopen((std::string(CARIN_RAPTOR_FOLDER "/") + kRaptorFile).c_str(), RTLD_LAZY)) return library;
#endif
  return from_raptor(dlopen(kRaptorFile, RTLD_LAZY));
}

}  // namespace

void* raptor_function(const char* name) {
  static void* const library = open_raptor();
  return from_raptor(dlsym(library, name));
}

const LibRaptor& libraptor() {
  static const LibRaptor functions;
  return functions;
}

}  // namespace carin
