#include "explain/reduction.hpp"

#include "explain/locality.hpp"
#include "rules/program/program.hpp"
#include "syntax/closure.hpp"

namespace carin {
namespace {

constexpr std::string_view kUnnamed = "unnamed";

class Reducer {
 public:
  Reducer(Terms& terms, Monitor& monitor) : terms_(terms), monitor_(monitor) {}

  std::vector<Reduction> operator()(Term claim) && {
    if (claim == kNoTerm) return {{}};
    if (terms_.kind(claim) != Kind::Rule && !variables_of(terms_, claim).empty()) return {{{}, claim}};
    add(claim);
    return std::move(found_);
  }

 private:
  template <class... Parts>
  Term make(Kind kind, Parts... parts) {
    return terms_.make(kind, {parts...});
  }
  Term anything(Term role) { return is_data_role(terms_, role) ? kAnyValue : kThing; }

  void member(Term individual, Term description, std::vector<Term> premises = {}) {
    monitor_.poll();
    found_.push_back({std::move(premises), make(Kind::Instance, individual, description)});
  }
  void subclass(Term specific, Term general) { member(x_, general, {make(Kind::Instance, x_, specific)}); }

  void subrole(Term sub, Term super) {
    if (is_data_role(terms_, super)) {
      const Term value = make(Kind::Fresh, terms_.text("value"));
      return found_.push_back({{make(Kind::Related, x_, sub, value)}, make(Kind::Related, x_, super, value)});
    }
    const Term chain = terms_.kind(sub) == Kind::Chain ? sub : make(Kind::Chain, sub);
    std::vector<Term> path;
    for (const Term step : terms_.arguments(chain)) {
      path.push_back(make(Kind::Related, unnamed(terms_, size32(path) + 1), step, unnamed(terms_, size32(path) + 2)));
    }
    member(x_, make(Kind::Value, super, unnamed(terms_, size32(path) + 1)), path);
  }

  /// The body becomes facts. Blank nodes stand for its variables, since rules may range over names only.
  void rule(Term head, Term body) {
    const std::vector<Term> shared = variables_of(terms_, head);
    for (const Rule& alternative : Program(terms_).rules_of(shared, body)) {
      Substitution frozen;
      for (const Term goal : alternative.body) {
        const Kind kind = terms_.kind(goal);
        if (!is_fact(kind) || (kind == Kind::Instance && is_data_range(terms_, terms_.argument(goal, 1)))) {
          throw Undecided("no model can be shown for a rule with a plain goal, a data range or a negation");
        }
        if (kind != Kind::Related || !is_data_role(terms_, terms_.argument(goal, 1))) continue;
        const Term value = terms_.argument(goal, 2);
        if (terms_.kind(value) == Kind::Variable) frozen[value] = make(Kind::Fresh, terms_.text("value"), value);
      }
      for (const Term variable : variables_of(terms_, make(Kind::Rule, head, body))) {
        frozen.emplace(variable, terms_.entity(Kind::Individual, "_:any" + std::to_string(terms_.value(variable) + 1)));
      }
      const std::size_t first = found_.size();
      add(substitute(terms_, head, frozen));
      for (Reduction& reduction : std::span(found_).subspan(first)) {
        for (const Term goal : alternative.body) reduction.premises.push_back(substitute(terms_, goal, frozen));
      }
    }
  }

  void add_pair(Kind kind, Term a, Term b) {
    switch (kind) {
      case Kind::Disjoint: return subclass(a, make(Kind::Not, b));
      case Kind::DisjointRoles: return subclass(make(Kind::Some, make(Kind::RoleAnd, a, b), anything(a)), kNothing);
      default: return member(a, make(Kind::Not, make(Kind::OneOf, b)));
    }
  }

  void add(Term claim) {
    const auto parts = terms_.arguments(claim);
    const Kind kind = terms_.kind(claim);
    if (is_statement(kind) && parts.empty()) return;
    const Term first = parts.empty() ? kNoTerm : parts.front();
    switch (kind) {
      case Kind::Declare:
      case Kind::Annotation: return;
      case Kind::DefineDatatype: throw Undecided("a datatype is the same in every model");
      case Kind::SubClass: return subclass(first, parts[1]);
      case Kind::Equivalent: subclass(first, parts[1]); return subclass(parts[1], first);
      case Kind::SubRole: return subrole(first, parts[1]);
      case Kind::InverseRoles:
        subrole(first, terms_.inverse(parts[1]));
        return subrole(parts[1], terms_.inverse(first));
      case Kind::Transitive: return subrole(make(Kind::Chain, first, first), first);
      case Kind::Symmetric: return subrole(first, terms_.inverse(first));
      case Kind::Domain:
        return subclass(first == kTopDataRole ? kThing : make(Kind::Some, first, anything(first)), parts[1]);
      case Kind::Range: return subclass(kThing, make(Kind::Only, first, parts[1]));
      case Kind::Functional: return subclass(kThing, make(Kind::AtMost, terms_.number(1), first, anything(first)));
      case Kind::InverseFunctional: return add(make(Kind::Functional, terms_.inverse(first)));
      case Kind::Asymmetric: return add_pair(Kind::DisjointRoles, first, terms_.inverse(first));
      case Kind::Reflexive: return subclass(kThing, make(Kind::Value, first, x_));
      case Kind::Irreflexive: return subclass(make(Kind::Self, first), kNothing);
      case Kind::Placeholder: return member(first, parts[1]);
      case Kind::Related:
        // No concept can speak of a value that stands for any.
        if (terms_.kind(parts[2]) == Kind::Fresh) return found_.push_back({{}, claim});
        return member(first, make(Kind::Value, parts[1], parts[2]));
      case Kind::NotRelated: return member(first, make(Kind::Not, make(Kind::Value, parts[1], parts[2])));
      case Kind::Closed: return add(spelled_out(terms_, claim));
      case Kind::ClosedNow: throw Undecided("whether a role is closed depends on all models");
      case Kind::Key: return add(key_rule(terms_, claim));
      case Kind::Rule: return rule(first, parts[1]);
      case Kind::Same:
        for (const Term other : parts.subspan(1)) member(first, make(Kind::OneOf, other));
        return;
      case Kind::Disjoint:
      case Kind::DisjointRoles:
      case Kind::Different:
        for (std::size_t second = 1; second < parts.size(); ++second) {
          for (const Term other : parts.first(second)) add_pair(kind, other, parts[second]);
        }
        return;
      default: found_.push_back({{}, claim});
    }
  }

  Terms& terms_;
  Monitor& monitor_;
  Term x_ = unnamed(terms_, 1);
  std::vector<Reduction> found_;
};

}  // namespace

Term unnamed(Terms& terms, std::uint32_t number) {
  return terms.make(Kind::Fresh, {terms.text(kUnnamed), terms.number(number)});
}

bool is_unnamed(const Terms& terms, Term term) {
  return terms.kind(term) == Kind::Fresh && terms.kind(terms.argument(term, 0)) == Kind::Text &&
         terms.name(term) == kUnnamed;
}

bool is_wrapper(const Terms& terms, Term term) {
  if (terms.kind(term) != Kind::Fresh) return false;
  const Kind inner = terms.kind(terms.argument(term, 0));
  return inner == Kind::SameAs || inner == Kind::Custom;
}

std::vector<Reduction> reduce(Terms& terms, Term claim, Monitor& monitor) { return Reducer(terms, monitor)(claim); }

std::vector<Term> individuals_of(const Terms& terms, const Reduction& reduction) {
  std::vector<Term> individuals;
  Set<Term> seen;
  const auto note = [&](Term part) {
    const Kind kind = terms.kind(part);
    if ((kind == Kind::Individual || is_unnamed(terms, part)) && seen.insert(part).second) {
      individuals.push_back(part);
    }
    return is_transparent(kind);
  };
  for (const Term premise : reduction.premises) walk(terms, premise, note);
  walk(terms, reduction.conclusion, note);
  return individuals;
}

}  // namespace carin
