// Notices the individuals that enter and leave concepts.
#pragma once

#include <cstdint>
#include <deque>
#include <map>
#include <optional>
#include <vector>

#include "store/family.hpp"

namespace carin {

class KnowledgeBase;

struct Alert {
  std::uint64_t watch;
  Term individual;
  bool enters;
};

/// A commit only leaves a note here, so it neither waits for the watches nor fails with them.
class Watches {
 public:
  /// Starts from the instances in `base`, which has what was committed last.
  void add(std::uint64_t watch, Term description, KnowledgeBase& base);
  void remove(std::uint64_t watch);
  void note(const Contents& committed);

  [[nodiscard]] bool empty() const { return watches_.empty(); }
  [[nodiscard]] bool has_news() const { return !alerts_.empty() || !notes_.empty(); }
  /// In the order of the commits, and within one for each watch, leaving before entering. It turns `base` back to
  /// each commit. If a question throws, the watch catches up at the next commit.
  std::optional<Alert> next(KnowledgeBase& base);

  void list_terms(Roots& roots) const;

 private:
  struct Watch {
    Term description;
    Set<Term> members;
    ViewCursor cursor;
  };
  struct Note {
    std::uint64_t watch;
    Contents committed;
  };

  void look(std::uint64_t number, KnowledgeBase& base);

  std::map<std::uint64_t, Watch> watches_;
  std::deque<Note> notes_;
  std::deque<Alert> alerts_;
};

}  // namespace carin
