#include "store/family.hpp"

#include "store/access.hpp"
#include "store/late_names.hpp"

namespace carin {

/// Relatives differ little, so only what the previous one lacks is read.
void Roots::add(const Contents& contents) {
  append(terms_, contents.axiom_store.difference_from(previous_.axiom_store).added);
  contents.retired.compare(previous_.retired, [&](std::uint32_t entity, bool /*there*/, bool here) {
    if (here) terms_.push_back(Term{entity});
  });
  for (const auto& file : contents.headers->files) {
    if (contents.headers == previous_.headers || contains(previous_.headers->files, file)) continue;
    for_each_term(*file, [&](Term term) { terms_.push_back(term); });
  }
  previous_ = contents;
}

Family::Family(Host& host, Options options, std::shared_ptr<Terms> terms)
    : terms_(std::move(terms)),
      host_(host),
      empty_{AxiomStore(*terms_), {}, std::make_shared<Headers>(Headers{options})},
      sessions_(*terms_, host, options) {}

Family::Visit::Visit(Family& family) : family_(family) {
  std::unique_lock lock(family.mutex_);
  family.changed_.wait(lock, [&] { return !family.is_closed_; });
  user_.emplace(family.terms());
}

/// A load, a classification or the first round of procedures makes many terms at once, and keeps them.
Family::Visit::~Visit() {
  Family& family = family_;
  family.empty_.axiom_store.return_indexes();
  const std::lock_guard lock(family.mutex_);
  if (const std::size_t count = family.terms().count(); count > family.terms_seen_) {
    const Options& options = family.empty_.headers->options;
    family.growth_ += std::min<std::size_t>(count - std::exchange(family.terms_seen_, count), options.counted_growth);
    if (family.growth_ > std::max<std::size_t>(options.least_growth, count / 2)) family.is_collection_due_ = true;
  }
  user_.reset();
  if (family.is_closed_) family.changed_.notify_all();
}

/// Keeps new visits out, and waits a moment for the others to end. One of them may be waiting for a new one.
class Family::Solitude {
 public:
  explicit Solitude(Family& family) : family_(family) {
    constexpr std::chrono::milliseconds kPatience{50};
    std::unique_lock lock(family.mutex_);
    has_closed_ = !std::exchange(family.is_closed_, true);
    const std::size_t own = Access::current(family) == nullptr ? 0 : 1;
    is_granted_ =
        has_closed_ && family.changed_.wait_for(lock, kPatience, [&] { return family.terms().users() == own; });
    if (is_granted_) holders = family.holders_;
  }
  ~Solitude() {
    if (!has_closed_) return;
    const std::lock_guard lock(family_.mutex_);
    family_.is_closed_ = false;
    family_.is_collection_due_ = false;
    family_.growth_ = is_granted_ ? 0 : family_.growth_ / 2;
    family_.terms_seen_ = family_.terms().count();
    family_.changed_.notify_all();
  }
  Solitude(const Solitude&) = delete;
  Solitude& operator=(const Solitude&) = delete;

  explicit operator bool() const { return is_granted_; }

  std::vector<std::weak_ptr<const Holder>> holders;

 private:
  Family& family_;
  bool has_closed_;
  bool is_granted_;
};

void Family::note_calls(Term rule) {
  const std::lock_guard lock(mutex_);
  collect_host_predicates(*terms_, rule, host_predicates_);
}

bool Family::has_called(std::span<const Term> entities) const {
  const std::lock_guard lock(mutex_);
  const auto was_called = [&](Term entity) { return host_predicates_.contains(terms_->argument(entity, 0)); };
  return !host_predicates_.empty() && std::ranges::any_of(entities, was_called);
}

void Family::add_holder(std::weak_ptr<const Holder> holder) {
  const std::lock_guard lock(mutex_);
  if (holders_.size() == holders_.capacity()) {
    std::erase_if(holders_, [](const auto& old) { return old.expired(); });
    holders_.reserve(2 * holders_.size() + 16);
  }
  holders_.push_back(std::move(holder));
}

bool Family::collect(std::size_t least) {
  const Solitude solitude(*this);
  if (!solitude || (file_ != nullptr && file_->is_overwritten())) return false;
  Roots roots(empty_);
  for (const auto& weak : solitude.holders) {
    if (const auto holder = weak.lock(); holder != nullptr && !holder->list_terms(roots)) return false;
  }
  std::vector<bool> live = terms_->reach(roots.terms());
  const auto dead = [&] { return terms_->count() - static_cast<std::size_t>(std::ranges::count(live, true)); };
  if (dead() < least) return false;
  sessions_.close_sessions();
  // A terminology does not list its terms, so it keeps all that are older than itself, unless those are the trouble.
  const std::size_t enough = dead() / 2;
  const auto dead_from = [&](std::uint32_t first) {
    std::size_t count = 0;
    for (std::uint32_t n = first; n < live.size(); ++n) count += live[n] || terms_->is_freed(Term{n}) ? 0 : 1;
    return count;
  };
  while (dead_from(sessions_.terms_in_use()) < enough) sessions_.drop_terminologies(sessions_.terms_in_use() - 1);
  std::vector<Term> kept = roots.terms();
  for (std::uint32_t n = sessions_.terms_in_use(); n-- > 0;) {
    if (!live[n] && !terms_->is_freed(Term{n})) kept.push_back(Term{n});
  }
  if (kept.size() > roots.terms().size()) live = terms_->reach(std::move(kept));
  empty_.axiom_store.drop_indexes();
  erase_if(host_predicates_, [&](Term name) { return !live[index(name)]; });
  terms_->keep_only(live);
  on_freeing(live);
  return true;
}

bool Family::map_terms(const std::shared_ptr<const SealedFile>& file, ImageReader& image, const Holder& only,
                       const std::function<AxiomStore(const Terms&)>& translate) {
  const Solitude solitude(*this);
  const auto is_other = [&](const auto& weak) {
    const auto holder = weak.lock();
    return holder != nullptr && holder.get() != &only && !holder->is_empty();
  };
  if (!solitude || std::ranges::any_of(solitude.holders, is_other)) return false;
  sessions_.close_sessions();
  sessions_.drop_terminologies(0);
  const std::unique_ptr<Terms> old = terms_->map(image);
  try {
    Set<Term> called;
    for (const Term name : host_predicates_) called.insert(terms_->text(old->name(name)));
    empty_.axiom_store = translate(*old);
    host_predicates_ = std::move(called);
  } catch (...) {
    terms_->unmap(*old);
    throw;
  }
  file_ = file;
  on_freeing({});
  return true;
}

void Family::require_file() const {
  if (file_ == nullptr || !file_->is_overwritten()) return;
  throw SyntaxError(
      "the snapshot was overwritten while this knowledge base had it open; to replace one, rename the new file to it",
      {file_->name()});
}

}  // namespace carin
