// The named instances of a concept, kept up to date at a cost that follows the changes.
//
// For most individuals one atom in the committed model decides, and the change log says where that came or went. Each
// of the others is a standing question of its own.
#pragma once

#include <memory>
#include <optional>

#include "session/incremental/tracker.hpp"
#include "session/reasoner.hpp"

namespace carin {

class MaterialisedView {
 public:
  MaterialisedView(Terms& terms, Reasoner& reasoner, Tracker& tracker, Term description);
  ~MaterialisedView() { tracker_.remove(*this); }
  MaterialisedView(const MaterialisedView&) = delete;
  MaterialisedView& operator=(const MaterialisedView&) = delete;

  /// The statements must be consistent. If it throws or is undecided, the extension is of no further use.
  ViewDelta update();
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
  void ask(Term individual, ViewDelta& delta);
  bool is_placeholder(Term individual);
  void ask_for_all(ViewDelta& delta);
  void place(Term individual, bool is_member, ViewDelta& delta);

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
