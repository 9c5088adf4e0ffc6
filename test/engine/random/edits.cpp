// A reasoner that has followed changes, or been interrupted, answers as a fresh one does.
#include <doctest/doctest.h>

#include "image.hpp"
#include "random/survey.hpp"
#include "session/terminology.hpp"
#include "syntax/traversal.hpp"

namespace carin::test {
namespace {

/// A rule whose body ends in a negation.
Term cautious_rule(Trial& trial) {
  Terms& terms = trial.terms;
  const Term rule = trial.generator.dl_safe_rule();
  const Term subject = terms.argument(terms.argument(rule, 0), 0);
  const Term unless =
      terms.make(Kind::Unless, {terms.make(Kind::Instance, {subject, trial.generator.any(trial.generator.concepts)})});
  return terms.make(Kind::Rule,
                    {terms.argument(rule, 0), terms.make(Kind::Conjunction, {terms.argument(rule, 1), unless})});
}

/// The definition of a datatype, or a use of one.
Term about_datatype(Trial& trial) {
  Generator& generator = trial.generator;
  Terms& terms = trial.terms;
  const Term inner = terms.entity(Kind::Datatype, "urn:inner");
  const Term outer = terms.entity(Kind::Datatype, "urn:outer");
  if (generator.chance(0.3)) return terms.make(Kind::DefineDatatype, {inner, generator.range()});
  if (generator.chance(0.2))
    return terms.make(Kind::DefineDatatype, {outer, terms.make(Kind::And, {inner, generator.range()})});
  const Term use = terms.make(Kind::Some, {generator.any(generator.data_roles), generator.any({inner, outer})});
  return terms.make(Kind::Equivalent, {generator.any(generator.concepts), use});
}

Term addition(Trial& trial, double axioms) {
  Generator& generator = trial.generator;
  Terms& terms = trial.terms;
  if (generator.data && generator.chance(0.4)) return about_datatype(trial);
  if (generator.chance(0.04))
    return terms.make(Kind::Closed, {generator.any(generator.individuals), generator.any(generator.roles),
                                     generator.any(generator.individuals)});
  if (trial.questions.empty() && generator.chance(0.07)) return cautious_rule(trial);
  if (trial.questions.empty() && generator.chance(0.4))
    return generator.chance(0.5) ? generator.dl_safe_rule() : generator.any(generator.program());
  if (generator.chance(0.05))
    return terms.make(Kind::Placeholder, {generator.any(generator.individuals), generator.any(generator.concepts)});
  if (!generator.chance(axioms)) return generator.fact();
  return generator.chance(0.5) ? generator.axiom() : generator.role_axiom();
}

/// `axioms` is about the share of the changes that are to the terminology.
void edit(Trial& trial, Reasoner& reasoner, double axioms) {
  Generator& generator = trial.generator;
  if (generator.chance(0.5)) {
    const Term statement = addition(trial, axioms);
    if (contains(trial.statements, statement) || Trial::legal(reasoner, {statement}).empty()) return;
    reasoner.tell(std::vector{statement});
    trial.statements.push_back(statement);
    return;
  }
  for (int attempt = 0; attempt < 8; ++attempt) {
    const Term statement = generator.any(trial.statements);
    const Kind kind = trial.terms.kind(statement);
    if (kind == Kind::Declare && trial.terms.kind(trial.terms.argument(statement, 0)) != Kind::Individual) continue;
    if (!generator.chance(is_terminological(kind) ? axioms : 1 - axioms)) continue;
    try {
      reasoner.check_forgetting(std::vector{statement});
    } catch (const Illegal&) {
      continue;
    }
    reasoner.forget(std::vector{statement});
    std::erase(trial.statements, statement);
    return;
  }
}

TEST_CASE("a sequence of edits gives the answers of a fresh load") {
  std::size_t compared = 0;
  for (const unsigned seed : seeds(400)) {
    CAPTURE(seed);
    Trial trial(seed, seed % 3 == 0);
    if (seed % 5 < 2) trial.options = {};
    Reasoner reasoner(trial.terms, trial.budget, trial.options);
    while (seed % 3 == 0 && trial.generator.chance(0.6)) {
      append(trial.statements, Trial::legal(reasoner, {trial.generator.dl_safe_rule()}));
      sort_unique(trial.statements);
    }
    trial.statements = Trial::legal(reasoner, trial.statements);
    reasoner.tell(trial.statements);
    for (int step = 0; step < 10; ++step) {
      CAPTURE(step);
      const Survey found = survey(trial, reasoner);
      compared += compare(trial, found, survey(trial, Options{}));
      if (found.empty()) break;
      do {
        edit(trial, reasoner, seed % 2 == 0 ? 0.7 : 0.15);
      } while (trial.generator.chance(0.3));
    }
  }
  MESSAGE(compared << " answers compared");
  CHECK(compared >= 50 * seeds(400).size());
}

std::shared_ptr<const Terminology> mapped(Trial& trial, const Terminology& terminology) {
  auto copy = std::make_shared<Terminology>(trial.terms, trial.budget);
  copy->derived.emplace(trial.terms, trial.budget, trial.options);
  Image(terminology).reader().read(*copy);
  return copy;
}

TEST_CASE("reasoners that share a terminology, mapped or not, are edited independently") {
  struct Member {
    std::unique_ptr<Reasoner> reasoner;
    std::vector<Term> statements;
  };
  std::size_t compared = 0;
  std::size_t started = 0;
  for (const unsigned seed : seeds(200)) {
    CAPTURE(seed);
    Trial trial(seed, seed % 3 == 0);
    if (seed % 5 < 2) trial.options = {};
    std::vector<Member> members;
    Reasoner& first =
        *members.emplace_back(Member{std::make_unique<Reasoner>(trial.terms, trial.budget, trial.options)}).reasoner;
    while (seed % 3 == 0 && trial.generator.chance(0.6)) trial.statements.push_back(trial.generator.dl_safe_rule());
    sort_unique(trial.statements);
    first.tell(members[0].statements = Trial::legal(first, trial.statements));
    for (int step = 0; step < 12; ++step) {
      CAPTURE(step);
      Member& member = members[trial.generator.below(members.size())];
      trial.statements = member.statements;
      while (step > 0 && trial.generator.chance(0.5)) edit(trial, *member.reasoner, seed % 2 == 0 ? 0.7 : 0.15);
      member.statements = trial.statements;
      // Some share with changes still to apply.
      if (step == 0 || trial.generator.chance(0.8)) {
        const Survey found = survey(trial, *member.reasoner);
        compared += compare(trial, found, survey(trial, Options{}));
        if (found.empty()) break;
      }
      auto terminology = step == 0 || trial.generator.chance(0.4) ? member.reasoner->share() : nullptr;
      if (terminology == nullptr) continue;
      if (step == 0 && terminology->derived && seed % 4 < 2) terminology = mapped(trial, *terminology);
      members.push_back(
          {std::make_unique<Reasoner>(*terminology, trial.terms, trial.budget, trial.options), trial.statements});
      if (members.size() > 3) members.erase(members.begin());
      ++started;
    }
  }
  MESSAGE(compared << " answers compared, " << started << " reasoners started");
  CHECK(compared >= 50 * seeds(200).size());
  CHECK(started >= seeds(200).size());
}

/// A statement whose meaning depends on who exists: a bound on the domain, or a rule about everybody.
Term about_everybody(Trial& trial) {
  Generator& generator = trial.generator;
  Terms& terms = trial.terms;
  const Term name = generator.any(generator.concepts);
  const Term first = generator.any(generator.individuals);
  if (generator.chance(0.35)) {
    const Term few = terms.make(Kind::OneOf, {first, generator.any(generator.individuals)});
    return terms.make(Kind::SubClass, {generator.chance(0.5) ? kThing : terms.make(Kind::Not, {name}), few});
  }
  const Term x = terms.variable(0);
  const Term head = generator.chance(0.5) ? terms.make(Kind::Instance, {x, name})
                                          : terms.make(Kind::Related, {first, generator.roles.back(), x});
  return terms.make(Kind::Rule, {head, terms.make(Kind::Instance, {x, kThing})});
}

/// Takes away every statement that has the individual. Whether there were any.
bool leave(Trial& trial, Reasoner& reasoner, Term individual) {
  std::vector<Term> gone;
  std::erase_if(trial.statements, [&](Term statement) {
    const bool has_it = has_part(trial.terms, statement, [&](Term part) { return part == individual; });
    if (has_it) gone.push_back(statement);
    return has_it;
  });
  reasoner.forget(gone);
  return !gone.empty();
}

/// Unlike a survey this names nobody, and so does not bring back those who have left.
Survey census(Trial& trial, Reasoner& reasoner) {
  Terms& terms = trial.terms;
  const Generator& names = trial.generator;
  std::vector<Term> types{kThing, terms.make(Kind::AtLeast, {terms.number(2), names.roles[0], kThing}),
                          terms.make(Kind::Some, {names.roles.back(), names.concepts[0]})};
  append(types, names.concepts);
  Survey result;
  trial.budget.allow(trial.allowance);
  try {
    result[kNoTerm] = !reasoner.consistent();
    for (const Term type : result[kNoTerm] ? std::vector<Term>() : types) {
      const std::vector<Term> found = reasoner.instances(type);
      for (const Term name : names.individuals)
        result[terms.make(Kind::Instance, {name, type})] = contains(found, name);
    }
  } catch (const Interrupted&) {
  } catch (const Undecided&) {
  } catch (const Illegal&) {  // the role cannot be counted
  }
  trial.budget.allow(SIZE_MAX);
  return result;
}

TEST_CASE("individuals that leave take all their consequences along") {
  std::size_t compared = 0;
  std::size_t departures = 0;
  for (const unsigned seed : seeds(300)) {
    CAPTURE(seed);
    Trial trial(seed, seed % 3 == 0);
    Generator& generator = trial.generator;
    Reasoner reasoner(trial.terms, trial.budget);
    reasoner.tell(trial.statements);
    for (int step = 0; step < 20; ++step) {
      CAPTURE(step);
      Reasoner fresh(trial.terms, trial.budget);
      fresh.tell(trial.statements);
      compared += compare(trial, census(trial, reasoner), census(trial, fresh));
      if (generator.chance(0.1)) compared += compare(trial, survey(trial, reasoner), survey(trial, fresh));
      do {
        const Term individual = generator.any(generator.individuals);
        if (generator.chance(0.35)) {
          departures += leave(trial, reasoner, individual) ? 1 : 0;
          continue;
        }
        const Term statement = generator.chance(0.3)   ? about_everybody(trial)
                               : generator.chance(0.5) ? trial.terms.make(Kind::Declare, {individual})
                                                       : addition(trial, 0.1);
        if (contains(trial.statements, statement) || Trial::legal(reasoner, {statement}).empty()) continue;
        reasoner.tell(std::vector{statement});
        trial.statements.push_back(statement);
      } while (generator.chance(0.3));
    }
  }
  MESSAGE(compared << " answers compared, " << departures << " departures");
  CHECK(compared >= 100 * seeds(300).size());
  CHECK(departures >= seeds(300).size());
}

TEST_CASE("an interruption at any point leaves the reasoner whole") {
  std::size_t interruptions = 0;
  for (const unsigned seed : seeds(200)) {
    CAPTURE(seed);
    Trial trial(seed, seed % 2 == 0);
    if (seed % 5 < 2) trial.options = {};
    Reasoner reasoner(trial.terms, trial.budget, trial.options);
    reasoner.tell(trial.statements);
    for (int round = 0; round < 12; ++round) {
      for (unsigned polls = trial.generator.below(256); polls > 0; --polls) trial.budget.poll();
      trial.budget.allow(0);
      try {
        if (reasoner.consistent()) {
          reasoner.instances(trial.generator.any(trial.generator.concepts));
          reasoner.classify();
        }
      } catch (const Interrupted&) {
        ++interruptions;
      } catch (const Undecided&) {
      }
      trial.budget.allow(SIZE_MAX);
      if (round % 3 == 0) edit(trial, reasoner, 0.6);
    }
    compare(trial, survey(trial, reasoner), survey(trial, Options{}));
  }
  CHECK(interruptions >= seeds(200).size());
}

}  // namespace
}  // namespace carin::test
