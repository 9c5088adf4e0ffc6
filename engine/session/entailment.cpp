// Each kind of statement is entailed when its negation has no model.
#include <utility>

#include "rules/program/program.hpp"
#include "session/impl.hpp"
#include "syntax/closure.hpp"
#include "terminology/taxonomy/subsumers.hpp"

namespace carin {
namespace {

/// A concept about which nothing is known, and that can so single out any individual.
Term any_set(Terms& terms) { return terms.make(Kind::Fresh, {terms.text("any set")}); }

}  // namespace

bool Reasoner::Impl::is_empty(Stages& stages, Term description) {
  return !stages.models.satisfiable(stages.models.clausifier().implying(description));
}

bool Reasoner::Impl::is_subrole(Stages& stages, Term sub, Term super) {
  const bool is_chain = terms.kind(sub) == Kind::Chain;
  if (is_data_role(terms, sub) != is_data_role(terms, super)) return false;
  if (super == kTopRole || super == kTopDataRole || sub == super) return true;
  if (sub == kTopDataRole) return false;
  Term path = any_set(terms);
  const auto steps = is_chain ? terms.arguments(sub) : std::span(&std::as_const(sub), 1);
  for (auto step = steps.rbegin(); step != steps.rend(); ++step) path = terms.make(Kind::Some, {*step, path});
  const Recogniser recogniser(stages.models, terms.make(Kind::Some, {super, any_set(terms)}));
  return recogniser.subsumes(stages.models.clausifier().implying(path));
}

bool Reasoner::Impl::holds(Stages& stages, Term goal) {
  const Answers found = stages.answers.answers(stages.program.call(goal, {}));
  if (found.undecided) throw Undecided(*found.undecided);
  return found.count > 0;
}

bool Reasoner::Impl::entails(Stages& stages, Term statement) {
  Clausifier& clausifier = stages.models.clausifier();
  const auto arguments = terms.arguments(statement);
  const ChangeLog& change_log = tracker.change_log();
  if (arguments.empty()) return true;
  if (change_buffer.is_told(statement)) return change_log.read({Aspect::Told, statement}), true;
  if (!is_fact(terms.kind(statement)) && terms.kind(statement) != Kind::Rule) change_log.read({Aspect::Clauses});
  const Term first = arguments.front();
  const Term last = arguments.back();
  const auto make = [&](Kind kind, auto... parts) { return terms.make(kind, {parts...}); };
  const auto anything = [&] { return is_data_role(terms, first) ? kAnyValue : kThing; };
  const auto empty = [&](auto... conjuncts) { return is_empty(stages, make(Kind::And, conjuncts...)); };
  const auto impossible = [&](Assertion assertion) { return !stages.models.satisfiable(std::span(&assertion, 1)); };
  const auto pairwise = [&](const auto& test) {
    for (std::size_t j = 0; j < arguments.size(); ++j) {
      for (std::size_t i = 0; i < j; ++i) {
        if (!test(arguments[i], arguments[j])) return false;
      }
    }
    return true;
  };

  switch (terms.kind(statement)) {
    case Kind::SubClass:
      if (terms.kind(last) == Kind::Concept)
        return Recogniser(stages.models, last).subsumes(clausifier.implying(first));
      return empty(first, make(Kind::Not, last));
    case Kind::Equivalent:
      return entails(stages, make(Kind::SubClass, first, last)) && entails(stages, make(Kind::SubClass, last, first));
    case Kind::Disjoint: return pairwise(empty);
    case Kind::DefineDatatype: {
      const Term role = terms.entity(Kind::DataRole, "_:any role");
      return entails(stages, make(Kind::Equivalent, make(Kind::Some, role, first), make(Kind::Some, role, last)));
    }
    case Kind::SubRole: return is_subrole(stages, first, last);
    case Kind::InverseRoles:
      return is_subrole(stages, first, terms.inverse(last)) && is_subrole(stages, terms.inverse(last), first);
    case Kind::Transitive: return is_subrole(stages, make(Kind::Chain, first, first), first);
    case Kind::Symmetric: return is_subrole(stages, first, terms.inverse(first));
    case Kind::DisjointRoles:
      return pairwise([&](Term a, Term b) { return empty(make(Kind::Some, make(Kind::RoleAnd, a, b), anything())); });
    case Kind::Asymmetric: return entails(stages, make(Kind::DisjointRoles, first, terms.inverse(first)));
    case Kind::Domain:
      return empty(first == kTopDataRole ? kThing : make(Kind::Some, first, anything()), make(Kind::Not, last));
    case Kind::Range: return empty(make(Kind::Not, make(Kind::Only, first, last)));
    case Kind::Functional: return empty(make(Kind::AtLeast, terms.number(2), first, anything()));
    case Kind::InverseFunctional: return entails(stages, make(Kind::Functional, terms.inverse(first)));
    case Kind::Reflexive: return empty(any_set(terms), make(Kind::Only, first, make(Kind::Not, any_set(terms))));
    case Kind::Irreflexive: return empty(make(Kind::Self, first));
    case Kind::Placeholder:
    case Kind::Instance:
      // Reading a name off the model leaves a smaller read set than a test.
      if (change_log.read_set != nullptr && (terms.kind(last) == Kind::Concept || terms.kind(last) == Kind::Custom))
        return holds(stages, make(Kind::Instance, first, last));
      if (terms.kind(last) == Kind::Concept && !clausifier.is_unfolded(last))
        return impossible({Assertion::Kind::NotMember, clausifier.name(first), clausifier.implying(last)});
      return impossible({Assertion::Kind::Member, clausifier.name(first), clausifier.implying(make(Kind::Not, last))});
    case Kind::Related:
    case Kind::Same:
    case Kind::Fact: return holds(stages, statement);
    case Kind::NotRelated:
      return impossible({Assertion::Kind::Edge, clausifier.name(first), clausifier.clauses().role(arguments[1]),
                         clausifier.name(last)});
    case Kind::Different:
      return pairwise([&](Term a, Term b) {
        return impossible({Assertion::Kind::Same, clausifier.name(a), 0, clausifier.name(b)});
      });
    case Kind::Closed: return entails(stages, spelled_out(terms, statement));
    case Kind::ClosedNow: {
      change_log.read({Aspect::Closing, first, index(last)});
      if (change_buffer.is_closed(first, last)) return true;
      const Term filler = terms.variable(0);
      Answers known = stages.answers.answers(
          stages.program.define(make(Kind::Related, first, last, filler), std::span(&filler, 1)));
      if (known.undecided) throw Undecided(*known.undecided);
      return entails(stages, make_closed(terms, first, last, std::move(known.tuples)));
    }
    case Kind::Key: return entails(stages, key_rule(terms, statement));
    case Kind::Rule: {
      for (const Aspect aspect : {Aspect::Host, Aspect::Statements}) change_log.read_negatively({aspect});
      std::vector<Term> told = change_buffer.statements();
      std::erase_if(told, [&](Term fact) { return change_buffer.is_inferred(fact); });
      return contains_rule(told, kNoTerm, statement);
    }
    default: return true;
  }
}

bool Reasoner::satisfiable(Term description) {
  const bool result =
      impl_->ask(std::span(&description, 1), [&](Stages& stages) { return !impl_->is_empty(stages, description); });
  if (result) impl_->raise_doubt(description);
  return result;
}

bool Reasoner::subsumes(Term general, Term specific) {
  const Term statement = impl_->terms.make(Kind::SubClass, {specific, general});
  return entails(std::span(&statement, 1));
}

bool Reasoner::entails(std::span<const Term> statements) {
  if (impl_->procedures.is_watching()) return impl_->procedures.entails(statements);
  std::vector<Term> claims(statements.begin(), statements.end());
  std::erase_if(claims, [&](Term statement) { return is_remark(impl_->terms.kind(statement)); });
  const bool result = impl_->ask(claims, [&](Stages& stages) {
    return std::ranges::all_of(claims, [&](Term statement) { return impl_->entails(stages, statement); });
  });
  for (const Term subject : result ? std::vector<Term>() : claims) impl_->raise_doubt(subject);
  return result;
}

}  // namespace carin
