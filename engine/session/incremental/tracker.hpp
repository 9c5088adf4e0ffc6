// Tells which standing questions a change may have given another answer. It matches the change log with
// the read sets of the questions (tableau/change_log.hpp), and costs nothing while there are none.
#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "tableau/change_log.hpp"
#include "terminology/clauses/options.hpp"

namespace carin {

class MaterialisedView;
class Reasoner;
struct Stages;

/// Vouches for an answer, until the tracker puts its `tag` in `doubted`.
struct Certificate {
  Term tag;
  Set<Term>& doubted;
  std::vector<Topic> topics;   // sorted
  bool is_monotone = true;     // as in ReadSet
  bool is_undermined = false;  // something that proved the answer was lost, so it may now follow only from itself
};

class Tracker {
 public:
  Tracker(Reasoner& reasoner, const Options& options)
      : reasoner_(reasoner), options_(options), is_on_(options.tracking && options.model_reuse) {}

  ChangeLog& change_log() { return change_log_; }
  /// Doubts what the changes so far may affect. The statements must be consistent.
  void catch_up();
  void catch_up(Stages& stages);
  /// Runs a question, and adds its read set to the certificate. No statement may have changed since `catch_up`.
  void observe(const std::shared_ptr<Certificate>& certificate, const std::function<void()>& question);
  /// Whether a test's read set bounds its effects, as of `catch_up`.
  [[nodiscard]] bool are_tests_local() const { return are_tests_local_; }

  /// About what the standing questions add to the size of the stages, which is no waste.
  [[nodiscard]] std::size_t room() const { return 8 * subscriptions_; }

  /// The change log is kept while there are extensions.
  void add(MaterialisedView& extension) { views_.push_back(&extension); }
  void remove(MaterialisedView& extension);

 private:
  void dispatch();
  void doubt(Topic topic, bool is_loss);
  void subscribe(const std::shared_ptr<Certificate>& certificate, const ReadSet& read_set);

  Reasoner& reasoner_;
  Options options_;
  bool is_on_;
  ChangeLog change_log_;
  std::vector<MaterialisedView*> views_;
  Map<Topic, std::vector<std::weak_ptr<Certificate>>> subscribers_;
  std::size_t subscriptions_ = 0;       // some have expired
  std::size_t live_subscriptions_ = 0;  // when those were last dropped
  std::size_t clause_changes_ = 0;
  bool are_tests_local_ = false;
};

}  // namespace carin
