// A reasoner's way from and to a shared terminology.
#include "session/impl.hpp"

namespace carin {

Reasoner::Impl::Impl(Reasoner& owner, const Terminology& terminology, Terms& store, Host& embedder, Options switches)
    : terms(store),
      host(embedder),
      options(switches),
      tracker(owner, switches),
      change_buffer(terminology.change_buffer, tracker.change_log()),
      bindings(terminology.bindings),
      restrictions(terminology.restrictions.apart()),
      procedures(store, embedder, owner, change_buffer, tracker, options) {
  procedures.note_change();
  if (!terminology.derived) return;
  const auto& [clausifier, saturation, taxonomy, upkeep] = *terminology.derived;
  stages_ = std::make_unique<Stages>(terms, change_buffer, host, options, clausifier, saturation);
  static_cast<Upkeep&>(*stages_) = upkeep;
  stages_->taxonomy = taxonomy;
  novelty_ = Novelty::Little;
  shared_contexts_ = saturation.size();
  has_lean_start_ = terminology.is_lean;

  // The rules that had concluded something about these names have yet to run here.
  ABox& abox = stages_->models.abox();
  for (Name name = 0; name < abox.name_count(); ++name) {
    if (!abox.name(name).told || abox.name(name).data || change_buffer.is_mentioned(abox.name(name).term)) continue;
    abox.set_told(name, false);
    dismiss({name});
    if (stages_->taxonomy && stages_->models.clauses().has_nominals()) stages_->taxonomy->note_change();
  }
}

Reasoner::Novelty Reasoner::Impl::novelty() const {
  if (novelty_ != Novelty::Little || stages_ == nullptr) return novelty_;
  return stages_->models.saturation().size() > shared_contexts_ + shared_contexts_ / 4 ? Novelty::Some : novelty_;
}

std::shared_ptr<const Terminology> Reasoner::Impl::share() {
  assert(depth_ == 0);
  if (stages_ != nullptr &&
      (is_damaged_ || !stages_->backlog.empty() || !stages_->models.saturation().prepare_sharing()))
    return nullptr;
  auto shared = std::make_shared<Terminology>(change_buffer, bindings, restrictions);
  shared->unmodelled = change_buffer.size();
  if (stages_ != nullptr) {
    shared->derived.emplace(stages_->models, stages_->taxonomy, *stages_);
    shared->unmodelled = stages_->models.abox().size() + shared->change_buffer.report_again(is_for_program);
    shared->is_lean =
        size() + options.room_for_questions / 2 <= stages_->size_limit && 2 * stages_->waste <= options.least_waste;
    shared_contexts_ = stages_->models.saturation().size();
  }
  novelty_ = Novelty::Little;
  has_lean_start_ = shared->is_lean;
  // Its change buffer has pages of its own by now, which the first copy would take from it.
  static_cast<void>(ChangeBuffer(shared->change_buffer, tracker.change_log()));
  return shared;
}

Reasoner::Reasoner(Terms& terms, Host& host, Options options)
    : Reasoner(Terminology(terms, host), terms, host, options) {}

Reasoner::Reasoner(const Terminology& terminology, Terms& terms, Host& host, Options options)
    : impl_(std::make_unique<Impl>(*this, terminology, terms, host, options)) {}

Reasoner::~Reasoner() = default;

Reasoner::Novelty Reasoner::novelty() const { return impl_->novelty(); }

std::shared_ptr<const Terminology> Reasoner::share() { return impl_->share(); }

bool Reasoner::is_spent() const { return impl_->is_spent(); }

}  // namespace carin
