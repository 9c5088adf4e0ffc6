#include "session/incremental/tracker.hpp"

#include "session/impl.hpp"
#include "session/incremental/materialised_view.hpp"
#include "util/scope_guard.hpp"

namespace carin {
namespace {

/// Nominals, same-as and rules all link individuals that are no neighbours. The top role comes with a nominal.
bool has_only_local_rules(Stages& stages) {
  const ClauseSet& clauses = stages.models.clauses();
  return !clauses.has_nominals() && clauses.path_pairs().empty() && stages.program.dl_safe().empty();
}

}  // namespace

void Tracker::remove(MaterialisedView& extension) {
  std::erase(views_, &extension);
  if (!views_.empty()) return;
  change_log_.abandon();
  subscribers_ = decltype(subscribers_)();
  subscriptions_ = live_subscriptions_ = 0;
}

void Tracker::catch_up() {
  reasoner_.inspect(kNoTerm, [&](Stages& stages) { catch_up(stages); });
}

void Tracker::catch_up(Stages& stages) {
  const bool is_whole = is_on_ && stages.models.commit() && !stages.dl_safe.has_doubts();
  if (!is_whole) change_log_.abandon();
  stages.compiler.catch_up();
  are_tests_local_ = is_whole && has_only_local_rules(stages);
  const std::size_t changes = stages.models.clauses().changes().size();
  if (std::exchange(clause_changes_, changes) != changes) change_log_.note({Aspect::Clauses});
  if (change_log_.is_kept()) return dispatch();
  doubt({Aspect::Rewriting}, true);
  for (MaterialisedView* extension : views_) extension->doubt_all();
  if (is_whole && !views_.empty()) change_log_.start();
}

void Tracker::dispatch() try {
  for (const auto& [topic, is_loss] : change_log_.take()) {
    doubt(topic, is_loss);
    if (topic.aspect == Aspect::Statements && !are_tests_local_) doubt({Aspect::Clauses}, is_loss);
    if (topic.subject == kNoTerm || (topic.aspect != Aspect::Member && topic.aspect != Aspect::Naming)) continue;
    for (MaterialisedView* extension : views_) extension->doubt(topic);
  }
} catch (...) {
  change_log_.abandon();  // the rest of its entries are lost
  throw;
}

void Tracker::doubt(Topic topic, bool is_loss) {
  const auto found = subscribers_.find(topic);
  if (found == subscribers_.end()) return;
  subscriptions_ -= std::erase_if(found->second, [&](const std::weak_ptr<Certificate>& subscriber) {
    const std::shared_ptr<Certificate> certificate = subscriber.lock();
    if (certificate == nullptr) return true;
    certificate->doubted.insert(certificate->tag);
    certificate->is_undermined = certificate->is_undermined || is_loss;
    return false;
  });
}

void Tracker::observe(const std::shared_ptr<Certificate>& certificate, const std::function<void()>& question) {
  ReadSet read_set(options_);
  read_set.add({Aspect::Rewriting});
  {
    const ScopeGuard observing(change_log_.read_set, change_log_.is_kept() ? &read_set : nullptr);
    question();
    if (read_set.has_repairs) reasoner_.inspect(kNoTerm, [](Stages& stages) { stages.models.commit(); });
  }
  // What the question itself did to the model is in its read set, and no reason to doubt it.
  dispatch();
  certificate->doubted.erase(certificate->tag);
  subscribe(certificate, read_set);
}

void Tracker::subscribe(const std::shared_ptr<Certificate>& certificate, const ReadSet& read_set) {
  std::vector<Topic>& topics = certificate->topics;
  const auto known = std::ssize(topics);
  for (const Topic topic : read_set.topics()) {
    if (std::binary_search(topics.begin(), topics.begin() + known, topic)) continue;
    topics.push_back(topic);
    subscribers_[topic].push_back(certificate);
    ++subscriptions_;
  }
  std::sort(topics.begin(), topics.end());
  certificate->is_monotone = certificate->is_monotone && read_set.is_monotone;

  if (subscriptions_ < 2 * live_subscriptions_ + options_.few_expired) return;
  for (auto& [topic, list] : subscribers_)
    subscriptions_ -= std::erase_if(list, [](const auto& subscriber) { return subscriber.expired(); });
  erase_if(subscribers_, [](const auto& entry) { return entry.second.empty(); });
  live_subscriptions_ = subscriptions_;
}

}  // namespace carin
