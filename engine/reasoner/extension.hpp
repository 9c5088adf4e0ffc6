// The named instances of a concept, kept up to date at a cost that follows the changes.
//
// For most individuals one atom in the committed model decides, and the change log says where that came or went. Each
// of the others is a standing question of its own.
#pragma once

#include <memory>
#include <optional>

#include "reasoner/reasoner.hpp"
#include "reasoner/tracker.hpp"

namespace carin {

class Extension {
 public:
  Extension(Terms& terms, Reasoner& reasoner, Tracker& tracker, Term description);
  ~Extension() { tracker_.remove(*this); }
  Extension(const Extension&) = delete;
  Extension& operator=(const Extension&) = delete;

  /// The statements must be consistent. If it throws or is undecided, the extension is of no further use.
  Turnover update();
  [[nodiscard]] bool has(Term individual) const { return members_.contains(individual); }
  [[nodiscard]] Term description() const { return description_; }

  // For the tracker.
  void doubt(Topic topic) {
    if (!is_all_doubted_ && (topic.aspect == Aspect::Naming || topic.detail == atom_)) doubted_.insert(topic.subject);
  }
  void doubt_all() { is_all_doubted_ = true; }

 private:
  /// What the committed model says of the doubted individuals.
  struct Reading {
    std::vector<std::pair<Term, bool>> decided;
    std::vector<Term> open;
    bool are_singles_cheaper = false;  // than a question for all instances
  };

  std::optional<Reading> read(Stages& stages);
  void ask(Term individual, Turnover& turnover);
  bool is_placeholder(Term individual);
  void ask_for_all(Turnover& turnover);
  void place(Term individual, bool is_member, Turnover& turnover);

  Terms& terms_;
  Reasoner& reasoner_;
  Tracker& tracker_;
  Term description_;
  Set<Term> guests_;   // the description's own individuals, which count although no statement may have them
  Atom atom_ = kNone;  // every instance has it
  Set<Term> members_;
  Map<Term, std::shared_ptr<Certificate>> certificates_;
  Set<Term> doubted_;
  bool is_all_doubted_ = true;
};

}  // namespace carin
