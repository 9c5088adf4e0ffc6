// A knowledge base with what Prolog adds to it, and its handle.
#pragma once

#include <chrono>
#include <memory>
#include <vector>

#include "knowledge_base/knowledge_base.hpp"
#include "prolog.hpp"

namespace carin::pl {

class Store;

class PrologHost final : public Host {
 public:
  explicit PrologHost(Store& store) : store_(store) {}

  std::vector<Term> solve(Terms& terms, Term goal) override;
  bool is_pure(const Terms& terms, Term goal) override;
  std::shared_ptr<Constructor> constructor(Terms& terms, Term custom) override;
  std::uint64_t constructor_revision() override;
  void progress(std::string_view task, std::size_t done, std::size_t total) override;

  unsigned threads() override;
  /// Wipes the progress line.
  void finish() {
    if (working_) stop_showing();
  }
  /// Whether a signal handler is running in the middle of the engine's work.
  [[nodiscard]] bool is_interrupted() const { return interrupted_; }

 private:
  void check() override;
  void stop_showing();

  Store& store_;
  bool interrupted_ = false;
  bool working_ = false;
  bool showing_ = false;
  std::chrono::steady_clock::time_point next_report_;
};

class Store {
 public:
  explicit Store(Options options) : host_(*this), base_(host_, options) {}
  ~Store();
  Store(const Store&) = delete;
  Store& operator=(const Store&) = delete;

  KnowledgeBase& base() { return base_; }
  Terms& terms() { return base_.terms(); }
  PrologHost& host() { return host_; }

  /// The atom of a Text, or of an entity's name.
  atom_t atom_of(Term name) {
    if (index(name) < atoms_.size() && atoms_[index(name)] != 0) return atoms_[index(name)];
    return make_atom(name);
  }

 private:
  atom_t make_atom(Term name);

  PrologHost host_;
  KnowledgeBase base_;
  std::vector<atom_t> atoms_;  // by term
};

// A handle is the atom `default` or a blob. Whoever uses a store shares it, so closing one in use is safe.
bool unify_new_handle(term_t handle, Options options);
std::shared_ptr<Store> store_of(term_t handle);
void close_handle(term_t handle);

/// How deep a term the rest of this thread's C stack can take.
std::uint32_t affordable_depth();
/// A resource error unless it can take this depth.
void require_depth(std::uint32_t depth);

}  // namespace carin::pl
