// Predicates that begin and end transactions. These belong to a Prolog thread or engine.
#include <atomic>
#include <mutex>

#include "predicates.hpp"

namespace carin::pl {
namespace {

using Stack = std::vector<std::unique_ptr<Transaction>>;

struct Stacks {
  std::mutex mutex;
  std::map<int, Stack> by_thread;
  std::atomic<std::size_t> open = 0;  // spares the lock while nobody has any
};

/// Never destroyed, since threads may run while the process halts.
Stacks& stacks() {
  static Stacks& all = *new Stacks;
  return all;
}

void abandon(void* thread) {
  Stack abandoned;  // freed after the lock is
  const std::lock_guard lock(stacks().mutex);
  const auto entry = stacks().by_thread.find(*static_cast<const int*>(thread));
  abandoned.swap(entry->second);
  stacks().open -= abandoned.size();
  stacks().by_thread.erase(entry);
}

Stack& own_stack() {
  const std::lock_guard lock(stacks().mutex);
  const auto [entry, is_new] = stacks().by_thread.try_emplace(PL_thread_self());
  if (is_new) check(PL_thread_at_exit(abandon, const_cast<int*>(&entry->first), FALSE));
  return entry->second;
}

/// kb_begin
foreign_t begin(term_t /*arguments*/, int /*arity*/, control_t /*control*/) {
  return guarded([] {
    own_stack().push_back(std::make_unique<Transaction>(current_transaction()));
    return ++stacks().open, true;
  });
}

/// kb_commit: gives the changes of the innermost transaction to what is around it.
foreign_t commit(term_t /*arguments*/, int /*arity*/, control_t /*control*/) {
  return guarded([] {
    Transaction* const transaction = current_transaction();
    if (transaction == nullptr) return false;
    // A host goal that runs during the checks must find the knowledge base that called it.
    std::unique_ptr<Transaction> owned = std::move(own_stack().back());
    own_stack().pop_back();
    const auto put_back = [&](void* /*none*/) { own_stack().push_back(std::move(owned)); };
    const std::unique_ptr<void, decltype(put_back)> guard(transaction, put_back);
    transaction->commit([&](Branch& branch, const Transaction::Step& step) {
      Access access(branch, transaction->outer(), handle_signals);
      within(access, [&](Store& /*store*/) {
        try {
          return step(access), true;
        } catch (const Undecided& error) {
          refuse_undecided(error);
        }
      });
    });
    return true;
  });
}

/// kb_end: drops the innermost transaction, with whatever it has not committed.
foreign_t end(term_t /*arguments*/, int /*arity*/, control_t /*control*/) {
  return guarded([] {
    if (current_transaction() == nullptr) return false;
    own_stack().pop_back();
    return --stacks().open, true;
  });
}

/// kb_enlist(+KB): fixes what the transaction sees of it, as any use does.
bool enlist(Store& /*store*/, term_t /*arguments*/) { return true; }

}  // namespace

Transaction* current_transaction() {
  if (stacks().open == 0) return nullptr;
  const std::lock_guard lock(stacks().mutex);
  const auto entry = stacks().by_thread.find(PL_thread_self());
  return entry == stacks().by_thread.end() || entry->second.empty() ? nullptr : entry->second.back().get();
}

void define_transactions() {
  define("kb_begin", 0, begin);
  define("kb_commit", 0, commit);
  define("kb_end", 0, end);
  define<enlist>("kb_enlist", 1);
}

}  // namespace carin::pl
