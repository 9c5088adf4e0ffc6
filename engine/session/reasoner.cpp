// Changes, consistency and queries.
#include "session/impl.hpp"
#include "syntax/traversal.hpp"

namespace carin {

std::vector<Violation> Reasoner::check(std::span<const Term> statements, std::span<const Term> forgotten) {
  return impl_->restrictions.check(statements, forgotten);
}

void Reasoner::Impl::note_change() {
  procedures.note_change();
  std::erase_if(followed, [](const auto& entry) { return entry.first.expired(); });
}

bool Reasoner::Impl::is_told(Term statement) const {
  if (terms.kind(statement) == Kind::Placeholder) return bindings.has(statement);
  return change_buffer.is_told(statement) && !change_buffer.is_inferred(statement);
}

void Reasoner::Impl::follow_bindings() {
  for (const auto [before, after] : bindings.take_changes()) {
    if (after != kNoTerm) change_buffer.tell(after);
    if (before != kNoTerm) change_buffer.forget(before);
  }
}

void Reasoner::tell(std::span<const Term> statements) {
  impl_->note_change();
  for (std::size_t n = 0; n < statements.size(); ++n) {
    if (n % kPrefetchBatch == 0 && statements.size() > impl_->options.many_statements) {
      impl_->host.poll_now();
      impl_->terms.prefetch(statements.subspan(n, std::min(kPrefetchBatch, statements.size() - n)));
    }
    const Term statement = statements[n];
    const Kind kind = impl_->terms.kind(statement);
    if (kind == Kind::Annotation || impl_->is_told(statement)) continue;
    if (kind != Kind::Placeholder) impl_->change_buffer.tell(statement);
    impl_->bindings.note(statement, true);
    impl_->restrictions.tell(statement);
  }
  impl_->follow_bindings();
}

void Reasoner::check_forgetting(std::span<const Term> statements) { impl_->restrictions.check_without(statements); }

void Reasoner::forget(std::span<const Term> statements) {
  impl_->note_change();
  for (const Term statement : statements) {
    if (!impl_->is_told(statement)) continue;
    if (impl_->terms.kind(statement) != Kind::Placeholder) impl_->change_buffer.forget(statement);
    impl_->bindings.note(statement, false);
    impl_->procedures.note_forgotten(statement);
    impl_->restrictions.forget(statement);
  }
  impl_->follow_bindings();
}

void Reasoner::refresh() { impl_->refresh(); }

bool Reasoner::is_simple(Term role) { return impl_->restrictions.is_simple(role); }

bool Reasoner::consistent() {
  return impl_->ask({}, [](Stages& stages) {
    if (!stages.consistent) stages.consistent = stages.models.consistent();
    return *stages.consistent;
  });
}

bool Reasoner::surely_consistent() {
  if (!consistent()) return false;
  impl_->raise_doubt(kNoTerm);
  return true;
}

void Reasoner::inspect(Term subject, const std::function<void(Stages&)>& question) {
  impl_->ask(std::span(&subject, subject == kNoTerm ? 0 : 1), [&](Stages& stages) { return question(stages), true; });
}

Answers Reasoner::query(Term goal, std::span<const Term> variables, std::size_t enough) {
  if (impl_->procedures.is_watching()) return impl_->procedures.query(goal, variables);
  return impl_->ask(std::span(&goal, 1), [&](Stages& stages) {
    const Terms& terms = impl_->terms;
    const Term call = stages.program.call(goal, variables);
    Answers found = stages.answers.answers(call, variables.empty() || impl_->procedures.is_in_use() ? 0 : enough);
    const std::size_t width = terms.arguments(call).size() - 1;
    if (width != variables.size()) {
      std::vector<Term> projected;
      projected.reserve(found.count * variables.size());
      for (std::size_t row = 0; row < found.count; ++row) {
        append(projected, std::span(found.tuples).subspan(row * width, variables.size()));
      }
      found.tuples = std::move(projected);
    }
    return found;
  });
}

}  // namespace carin
