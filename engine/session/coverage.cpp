// Whether a rule lies in a fragment for which the answers are complete.
#include "session/impl.hpp"
#include "syntax/traversal.hpp"

namespace carin {

bool Reasoner::is_complete_for(Term rule) {
  const Term head = impl_->terms.argument(rule, 0);
  const Term body = impl_->terms.argument(rule, 1);
  return impl_->ask(std::span(&body, 1), [&](Stages& stages) {
    const Scope scope = impl_->terms.kind(head) == Kind::Fact ? Scope::Anyone : Scope::Named;
    const Term call = stages.program.define(body, variables_of(impl_->terms, head), scope);
    const Coverage coverage = stages.compiler.prepare(impl_->terms.argument(call, 0), Range::Names).coverage;
    if (coverage != Coverage::Forests) return coverage == Coverage::Complete;
    return !Models::Lease(stages.models)->has_introduced_nominals();
  });
}

}  // namespace carin
