// The rules that may have conclusions which the models lack, and so make a "no" undecided.
#pragma once

#include <map>
#include <optional>
#include <string>

#include "rules/dl_safe/influence.hpp"

namespace carin {

class Doubts {
 public:
  Doubts(const Terms& terms, Influence& influence) : terms_(terms), influence_(influence) {}

  void add(Term rule, const std::string& reason) { reasons_.emplace(rule, reason); }
  void clear() { reasons_.clear(); }
  [[nodiscard]] const std::map<Term, std::string>& by_rule() const { return reasons_; }

  /// Why an answer about the subject may be missing. kNoTerm asks why a contradiction may be.
  [[nodiscard]] std::optional<std::string> about(Term subject) const {
    for (const auto& [rule, reason] : reasons_) {
      const Term head = terms_.argument(rule, 0);
      if (subject == kNoTerm ? influence_.may_clash(head) : influence_.bears_on(head, subject)) return reason;
    }
    return std::nullopt;
  }

 private:
  const Terms& terms_;
  Influence& influence_;
  std::map<Term, std::string> reasons_;
};

}  // namespace carin
