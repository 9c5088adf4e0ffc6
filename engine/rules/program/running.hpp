#pragma once

#include "rules/program/host.hpp"

namespace carin {

/// Marks the rule, or the predicate of a plain goal, that this thread is running. A plain goal that asks for reasons,
/// or asks a fork, starts another reasoner, which has the same rules and would run the goal again without end.
class Running {
 public:
  /// Throws Unanswerable if it is running already.
  Running(const Terms& terms, Term part) : terms_(terms), part_(part), outer_(innermost) {
    for (const Running* other = outer_; other != nullptr; other = other->outer_) {
      if (&other->terms_ == &terms && other->part_ == part)
        throw Unanswerable("a plain goal of a rule asks a copy of the knowledge base about that rule's conclusions");
    }
    innermost = this;
  }
  ~Running() { innermost = outer_; }
  Running(const Running&) = delete;
  Running& operator=(const Running&) = delete;

 private:
  static inline thread_local const Running* innermost = nullptr;
  const Terms& terms_;
  Term part_;
  const Running* outer_;
};

}  // namespace carin
