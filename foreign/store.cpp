#include "store.hpp"

#include <pthread.h>

#include <array>
#include <mutex>

namespace carin::pl {
namespace {

constexpr auto kSettings = std::to_array<std::string_view>({"atoms", "all", "none"});  // by UniqueNames

struct Handle {
  std::mutex mutex;
  std::shared_ptr<Branch> branch;  // null once closed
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

struct Store::Loans final : Holder {
  bool list_terms(Roots& roots) const override { return roots.add(by_thread), true; }
  /// This thread is past using its own.
  [[nodiscard]] bool is_empty() const override {
    const auto own = static_cast<std::size_t>(PL_thread_self());
    for (std::size_t thread = 0; thread < by_thread.size(); ++thread) {
      if (thread != own && by_thread[thread] != kNoTerm) return false;
    }
    return true;
  }
  std::mutex mutex;
  std::vector<Term> by_thread;
};

Store::Store(Options options)
    : host_(*this, options), family_(host_, options), loans_(std::make_shared<Loans>()), atoms_(family_.terms()) {
  family_.add_holder(loans_);
  family_.on_freeing = [this](const std::vector<bool>& kept) {
    atoms_.keep_only(kept);
    if (kept.empty()) loans_->by_thread.clear();
  };
}

std::shared_ptr<Branch> Store::make(Options options) {
  const auto store = std::make_shared<Store>(options);
  return Branch::make({store, &store->family_}, store->family_.empty());
}

std::uint32_t Store::lend(Term statement) {
  const std::lock_guard lock(loans_->mutex);
  const auto thread = static_cast<std::size_t>(PL_thread_self());
  if (loans_->by_thread.size() <= thread) loans_->by_thread.resize(thread + 1);
  return index(loans_->by_thread[thread] = statement);
}

void Store::tidy() {
  if (family_.is_collection_due() && Access::current(family_) == nullptr) family_.collect(terms().count() / 4);
}

bool unify_new_handle(term_t handle, std::shared_ptr<Branch> branch) {
  auto fresh = std::make_unique<Handle>();
  fresh->branch = std::move(branch);
  const term_t blob = variable();
  PL_put_blob(blob, fresh.release(), sizeof(Handle), handle_type());
  return unify(handle, blob);
}

std::shared_ptr<Branch> branch_of(term_t handle) {
  if (is_default(handle)) {
    // Never destroyed, so that halting is quick, and safe while other threads use it.
    static const auto& shared = *new std::shared_ptr<Branch>(Store::make({}));
    return shared;
  }
  Handle& held = handle_of(handle);
  const std::lock_guard lock(held.mutex);
  if (!held.branch) existence_error("knowledge_base", handle);
  return held.branch;
}

void close_handle(term_t handle) {
  if (is_default(handle)) raise(compound("permission_error", {atom("close"), atom("knowledge_base"), handle}));
  const std::shared_ptr<Branch> last = branch_of(handle);  // freed after the lock is
  Handle& held = handle_of(handle);
  const std::lock_guard lock(held.mutex);
  held.branch.reset();
}

UniqueNames unique_names_of(term_t setting) {
  const auto* found = std::ranges::find(kSettings, text_of(setting));
  if (found == kSettings.end()) domain_error("unique_names", setting);
  return static_cast<UniqueNames>(found - kSettings.begin());
}

term_t unique_names_atom(UniqueNames names) { return atom(kSettings.at(static_cast<std::size_t>(names))); }

std::uint32_t affordable_depth() {
  constexpr std::uintptr_t kReserve = std::uintptr_t{256} * 1024;
#ifdef __SANITIZE_ADDRESS__
  constexpr std::uintptr_t kBytesPerLevel = 8192;
#else
  constexpr std::uintptr_t kBytesPerLevel = 1024;
#endif
  static thread_local const std::uintptr_t kEnd = stack_end();
  const std::uintptr_t left = reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0)) - kEnd;
  if (left < kReserve) return 0;
  return static_cast<std::uint32_t>(std::min<std::uintptr_t>((left - kReserve) / kBytesPerLevel, kMaxDepth));
}

void require_depth(std::uint32_t depth) {
  if (affordable_depth() < std::min(depth, kMaxDepth)) raise(compound("resource_error", {atom("dl_c_stack")}));
}

}  // namespace carin::pl
