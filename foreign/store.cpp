#include "store.hpp"

#include <pthread.h>

#include <mutex>

namespace carin::pl {
namespace {

struct Handle {
  std::mutex mutex;
  std::shared_ptr<Store> store;  // null once closed
};

Handle* handle_in(atom_t blob) { return static_cast<Handle*>(PL_blob_data(blob, nullptr, nullptr)); }

PL_blob_t* handle_type() {
  static PL_blob_t type{
      .magic = PL_BLOB_MAGIC,
      .flags = PL_BLOB_NOCOPY | PL_BLOB_UNIQUE,
      .name = "knowledge_base",
      .release = [](atom_t blob) -> int {
        delete handle_in(blob);
        return TRUE;
      },
      .write = [](IOSTREAM* out, atom_t blob, int /*flags*/) -> int {
        return Sfprintf(out, "<knowledge_base>(%p)", static_cast<void*>(handle_in(blob))) >= 0 ? TRUE : FALSE;
      },
      // A knowledge base does not outlive its process: a saved state keeps a mere atom.
      .save = [](atom_t /*blob*/, IOSTREAM* /*out*/) -> int { return TRUE; },
      .load = [](IOSTREAM* /*in*/) { return PL_new_atom("<knowledge_base>(saved)"); }};
  return &type;
}

bool is_default(term_t handle) {
  static const atom_t kDefault = PL_new_atom("default");
  atom_t name = 0;
  return PL_get_atom(handle, &name) != 0 && name == kDefault;
}

Handle& handle_of(term_t handle) {
  void* data = nullptr;
  PL_blob_t* type = nullptr;
  if (PL_get_blob(handle, &data, nullptr, &type) == 0 || type != handle_type()) type_error("knowledge_base", handle);
  return *static_cast<Handle*>(data);
}

/// The lowest address of this thread's stack, or zero if it is not known.
std::uintptr_t stack_end() {
#ifdef __APPLE__
  return reinterpret_cast<std::uintptr_t>(pthread_get_stackaddr_np(pthread_self())) -
         pthread_get_stacksize_np(pthread_self());
#else
  pthread_attr_t attributes;
  void* lowest = nullptr;
  std::size_t size = 0;
  if (pthread_getattr_np(pthread_self(), &attributes) != 0) return 0;
  pthread_attr_getstack(&attributes, &lowest, &size);
  pthread_attr_destroy(&attributes);
  return reinterpret_cast<std::uintptr_t>(lowest);
#endif
}

}  // namespace

Store::~Store() {
  for (const atom_t name : atoms_) {
    if (name != 0) PL_unregister_atom(name);
  }
}

atom_t Store::make_atom(Term name) {
  if (index(name) >= atoms_.size()) atoms_.resize(terms().size());
  const std::string_view text = name == kThing ? "thing" : name == kNothing ? "nothing" : terms().name(name);
  return atoms_[index(name)] = new_atom(text);
}

bool unify_new_handle(term_t handle, Options options) {
  auto fresh = std::make_unique<Handle>();
  fresh->store = std::make_shared<Store>(options);
  const term_t blob = variable();
  PL_put_blob(blob, fresh.release(), sizeof(Handle), handle_type());
  return unify(handle, blob);
}

std::shared_ptr<Store> store_of(term_t handle) {
  if (is_default(handle)) {
    // Never destroyed, so that halting is quick, and safe while other threads use it.
    static const auto& shared = *new std::shared_ptr<Store>(std::make_shared<Store>(Options()));
    return shared;
  }
  Handle& held = handle_of(handle);
  const std::lock_guard lock(held.mutex);
  if (!held.store) existence_error("knowledge_base", handle);
  return held.store;
}

void close_handle(term_t handle) {
  if (is_default(handle)) raise(compound("permission_error", {atom("close"), atom("knowledge_base"), handle}));
  const std::shared_ptr<Store> last = store_of(handle);  // freed after the lock is
  Handle& held = handle_of(handle);
  const std::lock_guard lock(held.mutex);
  held.store.reset();
}

std::uint32_t affordable_depth() {
  constexpr std::uintptr_t kReserve = std::uintptr_t{256} * 1024;
  constexpr std::uintptr_t kBytesPerLevel = 1024;
  static thread_local const std::uintptr_t kEnd = stack_end();
  const std::uintptr_t left = reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0)) - kEnd;
  if (left < kReserve) return 0;
  return static_cast<std::uint32_t>(std::min<std::uintptr_t>((left - kReserve) / kBytesPerLevel, kMaxDepth));
}

void require_depth(std::uint32_t depth) {
  if (affordable_depth() < std::min(depth, kMaxDepth)) raise(compound("resource_error", {atom("dl_c_stack")}));
}

}  // namespace carin::pl
