#include "random/first_order.hpp"

#include "syntax/sorts.hpp"
#include "syntax/traversal.hpp"
#include "syntax/vocabulary.hpp"

namespace carin::test {
namespace {

using Text = std::string;

template <class... Parts>
Text list(const Text& head, const Parts&... parts) {
  Text all = "(" + head;
  ((all += " " + Text(parts)), ...);
  return all + ")";
}

class Translator {
 public:
  explicit Translator(const Trial& trial) : trial_(trial), terms_(trial.terms) {}

  Text name(Term term) {
    if (terms_.kind(term) == Kind::Variable) return "v" + std::to_string(terms_.value(term));
    return is_value(terms_.kind(term)) ? Text(terms_.name(term)) : "|n " + Text(terms_.name(term)) + "|";
  }

  Text statement(Term term) {
    const auto parts = terms_.arguments(term);
    if (parts.empty()) return "true";
    const Term first = parts.front();
    const Term last = parts.back();
    const Text x = fresh();
    const Text y = fresh();
    const Text z = fresh();
    const auto for_one = [&](const Text& body) { return list("forall", list(list(x, "U")), body); };
    const auto for_two = [&](const Text& body) {
      return list("forall", list(list(x, "U"), list(y, sort(first))), body);
    };
    const auto for_three = [&](const Text& body) { return for_two(list("forall", list(list(z, sort(first))), body)); };
    const auto never = [&](const Text& a, const Text& b) { return list("not", list("and", a, b)); };
    switch (terms_.kind(term)) {
      case Kind::SubClass: return for_one(list("=>", in(x, first), in(x, last)));
      case Kind::Equivalent: return for_one(list("=", in(x, first), in(x, last)));
      case Kind::Disjoint: return for_one(never(in(x, first), in(x, last)));
      case Kind::SubRole:
        if (terms_.kind(first) != Kind::Chain) return for_two(list("=>", edge(x, first, y), edge(x, last, y)));
        return for_three(
            list("=>", edge(x, terms_.argument(first, 0), y), edge(y, terms_.argument(first, 1), z), edge(x, last, z)));
      case Kind::InverseRoles: return for_two(list("=", edge(x, first, y), edge(y, last, x)));
      case Kind::DisjointRoles: return for_two(never(edge(x, first, y), edge(x, last, y)));
      case Kind::Domain: return for_two(list("=>", edge(x, first, y), in(x, last)));
      case Kind::Range: return for_two(list("=>", edge(x, first, y), in(y, last)));
      case Kind::Key: {
        const Text shared =
            list("and", edge(x, last, z), edge(y, last, z), is_data_role(terms_, last) ? "true" : named(z));
        return for_two(list("=>", named(x), named(y), in(x, first), in(y, first),
                            list("exists", list(list(z, sort(last))), shared), list("=", x, y)));
      }
      case Kind::Transitive: return for_three(list("=>", edge(x, first, y), edge(y, first, z), edge(x, first, z)));
      case Kind::Functional: return for_three(list("=>", edge(x, first, y), edge(x, first, z), list("=", y, z)));
      case Kind::InverseFunctional: return for_three(list("=>", edge(y, first, x), edge(z, first, x), list("=", y, z)));
      case Kind::Symmetric: return for_two(list("=>", edge(x, first, y), edge(y, first, x)));
      case Kind::Asymmetric: return for_two(never(edge(x, first, y), edge(y, first, x)));
      case Kind::Reflexive: return for_one(edge(x, first, x));
      case Kind::Irreflexive: return for_one(list("not", edge(x, first, x)));
      case Kind::Instance: return in(name(first), last);
      case Kind::Related: return edge(name(first), parts[1], name(last));
      case Kind::NotRelated: return list("not", edge(name(first), parts[1], name(last)));
      case Kind::Same: return list("=", name(first), name(last));
      case Kind::Different: return list("distinct", name(first), name(last));
      case Kind::Fact:
        return parts.size() == 1 ? name(first) : each(name(first), parts.subspan(1), [&](Term t) { return name(t); });
      case Kind::Conjunction: return each("and true", parts, [&](Term goal) { return statement(goal); });
      case Kind::Disjunction: return each("or false", parts, [&](Term goal) { return statement(goal); });
      case Kind::Rule: {
        const std::vector<Term> variables = variables_of(terms_, term);
        const bool any = terms_.kind(first) == Kind::Fact;
        const Text guard =
            each("and true", variables, [&](Term variable) { return any ? "true" : named(name(variable)); });
        return list("forall", each("", variables, [&](Term variable) { return list(name(variable), "U"); }),
                    list("=>", guard, statement(last), statement(first)));
      }
      default: return "true";
    }
  }

 private:
  template <class Translate>
  static Text each(const Text& head, std::span<const Term> parts, const Translate& translate) {
    Text all = head;
    for (const Term part : parts) all += " " + Text(translate(part));
    return list(all);
  }

  Text fresh() { return "x" + std::to_string(++count_); }
  Text sort(Term role) { return is_data_role(terms_, role) ? "Int" : "U"; }
  Text named(const Text& x) {
    return each("or", trial_.generator.individuals, [&](Term individual) { return list("=", x, name(individual)); });
  }

  Text edge(const Text& x, Term role, const Text& y) {
    if (role == kTopRole) return "true";
    if (terms_.kind(role) == Kind::Inverse) return edge(y, terms_.argument(role, 0), x);
    if (terms_.kind(role) != Kind::RoleAnd) return list(name(role), x, y);
    return each("and", terms_.arguments(role), [&](Term part) { return edge(x, part, y); });
  }

  Text at_least(const Text& x, unsigned count, Term role, Term filler) {
    Text declarations;
    Text distinct = "distinct";
    Text body = "and true";
    for (unsigned i = 0; i < count; ++i) {
      const Text y = fresh();
      declarations += list(y, sort(role));
      distinct += " " + y;
      body += " " + edge(x, role, y) + in(y, filler);
    }
    return list("exists", list(declarations), list(body, count > 1 ? list(distinct) : "true"));
  }

  Text in(const Text& x, Term description) {
    const auto parts = terms_.arguments(description);
    const auto inner = [&](Term part) { return in(x, part); };
    switch (terms_.kind(description)) {
      case Kind::Concept: return description == kThing ? "true" : list(name(description), x);
      case Kind::And:
      case Kind::Restrict: return each("and true", parts, inner);
      case Kind::Or: return each("or false", parts, inner);
      case Kind::Not: return each("not", parts, inner);
      case Kind::OneOf: return each("or false", parts, [&](Term member) { return list("=", x, name(member)); });
      case Kind::Some: return at_least(x, 1, parts[0], parts[1]);
      case Kind::Only: {
        const Text y = fresh();
        return list("forall", list(list(y, sort(parts[0]))), list("=>", edge(x, parts[0], y), in(y, parts[1])));
      }
      case Kind::Value: return edge(x, parts[0], name(parts[1]));
      case Kind::AtLeast: return at_least(x, terms_.value(description), parts[1], parts[2]);
      case Kind::AtMost: return list("not", at_least(x, terms_.value(description) + 1, parts[1], parts[2]));
      case Kind::Self: return edge(x, parts[0], x);
      case Kind::Facet:
        return list(terms_.name(description).ends_with("minInclusive") ? ">=" : "<=", x, name(parts[1]));
      default: return "true";
    }
  }

  const Trial& trial_;
  const Terms& terms_;
  unsigned count_ = 0;
};

}  // namespace

std::string theory(const Trial& trial) {
  Translator translator(trial);
  const Generator& names = trial.generator;
  Text all = "(declare-sort U 0)\n";
  const auto declare = [&](Term name, const Text& type) {
    all += list("declare-fun", translator.name(name), type) + "\n";
  };
  for (const Term name : names.concepts) declare(name, "(U) Bool");
  for (const Term name : names.roles) declare(name, "(U U) Bool");
  for (const Term name : names.data_roles) declare(name, "(U Int) Bool");
  for (const Term name : names.predicates) {
    declare(name,
            std::vector<Text>{"() Bool", "(U) Bool", "(U U) Bool"}[trial.terms.value(trial.terms.argument(name, 1))]);
  }
  Text unique = "distinct";
  for (const Term name : names.individuals) {
    declare(name, "() U");
    if (!is_iri(trial.terms.name(name))) unique += " " + translator.name(name);
  }
  all += list("assert", list(unique));
  for (const Term statement : trial.statements) all += list("assert", translator.statement(statement)) + "\n";
  return all;
}

std::string formula(const Trial& trial, Term statement) {
  return statement == kNoTerm ? "false" : Translator(trial).statement(statement);
}

}  // namespace carin::test
