// Predicates that ask.

#include "float_readings.hpp"
#include "predicates.hpp"
#include "reader.hpp"
#include "rows.hpp"
#include "writer.hpp"

namespace carin::pl {
namespace {

using Read = Term (Reader::*)(term_t);

/// A question about the pair First-Second.
template <class Ask>
std::unique_ptr<Solutions> pairs(Store& store, term_t pair, Read read_first, Read read_second, const Ask& ask) {
  Reader reader(store);
  std::vector<std::size_t> columns;
  const auto side = [&](std::size_t n, Read read) -> Argument {
    const term_t term = argument(pair, n);
    if (!is_variable(term)) return (reader.*read)(term);
    columns.push_back(n);
    return std::nullopt;
  };
  const Argument first = side(1, read_first);
  const Argument second = side(2, read_second);
  return std::make_unique<Rows>(ask(store.base().ask(), first, second), std::move(columns));
}

template <Answers (*kAsk)(Reasoner&, Argument, Argument)>
std::unique_ptr<Solutions> concept_pairs(Store& store, term_t pair) {
  return pairs(store, pair, &Reader::description, &Reader::description, kAsk);
}

std::unique_ptr<Solutions> subroles(Store& store, term_t pair) {
  return pairs(store, pair, &Reader::role, &Reader::role, [&](Reasoner& reasoner, Argument r, Argument s) {
    return subrole_answers(store.terms(), reasoner, r, s);
  });
}

std::unique_ptr<Solutions> instances(Store& store, term_t pair) {
  if (is_variable(argument(pair, 1)) && !is_variable(argument(pair, 2))) {
    Reader reader(store);
    const Term anyone = reader.variable_for(argument(pair, 1));
    const Term goal = store.terms().make(Kind::Instance, {anyone, reader.description(argument(pair, 2))});
    return std::make_unique<Rows>(store.base(), FloatReadings(store, reader).goal(goal), std::vector{anyone},
                                  std::vector<std::size_t>{1});
  }
  if (!is_variable(argument(pair, 2))) {
    Reader reader(store);
    const Term fact = store.terms().make(Kind::Instance,
                                         {reader.individual(argument(pair, 1)), reader.description(argument(pair, 2))});
    const auto meant = store.terms().arguments(FloatReadings(store, reader).claim(fact));
    return std::make_unique<Rows>(instance_answers(store.terms(), store.base().ask(), meant[0], meant[1]),
                                  std::vector<std::size_t>{});
  }
  return pairs(store, pair, &Reader::individual, &Reader::description, [&](Reasoner& reasoner, Argument i, Argument c) {
    return instance_answers(store.terms(), reasoner, i, c);
  });
}

std::unique_ptr<Solutions> direct_instances(Store& store, term_t pair) {
  return pairs(store, pair, &Reader::individual, &Reader::description, [&](Reasoner& reasoner, Argument i, Argument c) {
    return direct_instance_answers(store.terms(), reasoner, i, c);
  });
}

/// kb_query(+KB, ?Variables, :Goal), where Variables is a compound of the goal's variables.
template <Read kRead>
std::unique_ptr<Solutions> query(Store& store, term_t arguments) {
  const Terms& terms = store.terms();
  Reader reader(store);
  const std::size_t count = arity_of(arguments);
  for (std::size_t n = 1; n <= count; ++n) reader.variable_for(argument(arguments, n));
  const Term goal = (reader.*kRead)(arguments + 1);

  // Variables under ^ have numbers beyond `count`, and those that occur only under \+ get no value either.
  std::vector<Term> wanted;
  std::vector<std::size_t> columns;
  walk(terms, goal, [&](Term part) {
    if (terms.kind(part) == Kind::Variable && terms.value(part) < count && !contains(wanted, part)) {
      wanted.push_back(part);
      columns.push_back(terms.value(part) + 1);
    }
    return terms.kind(part) != Kind::Unless;
  });
  return std::make_unique<Rows>(store.base(), FloatReadings(store, reader).goal(goal), std::move(wanted),
                                std::move(columns));
}

/// kb_roles(+KB, -Roles)
bool roles(Store& store, term_t list) { return unify_statements(store, list, store.base().ask().roles()); }

bool consistent(Store& store, term_t /*arguments*/) {
  KnowledgeBase& base = store.base();
  return base.consistent() && (base.is_asked_from_within() || base.ask().surely_consistent());
}

bool classify(Store& store, term_t /*arguments*/) { return store.base().ask().classify(), true; }

bool satisfiable(Store& store, term_t description) {
  const Term read = Reader(store).description(description);
  return store.base().ask().satisfiable(read);
}

bool entailed(Store& store, term_t statements) {
  Reader reader(store);
  std::vector<Term> claims = reader.statements(statements);
  FloatReadings readings(store, reader);
  for (Term& claim : claims) claim = readings.claim(claim);
  return entails(store.base(), std::move(claims));
}

/// kb_truth(+KB, :Statement, -Truth)
bool truth_of(Store& store, term_t arguments) {
  Reader reader(store);
  const Term fact = reader.statement(arguments);
  const Truth found = truth(store.base(), FloatReadings(store, reader).claim(fact));
  return unify(arguments + 1, atom(found == Truth::True ? "true" : found == Truth::False ? "false" : "unknown"));
}

/// kb_rule_subsumes(+KB, :General, :Specific)
bool rule_subsumes(Store& store, term_t arguments) {
  const auto rule = [&](term_t term) {
    const Term read = Reader(store).claim(term);
    if (store.terms().kind(read) != Kind::Rule) type_error("rule", argument(term, 2));
    return read;
  };
  const Term general = rule(arguments);
  const Term specific = rule(arguments + 1);
  return store.base().ask().rule_subsumes(general, specific);
}

/// kb_nnf(+KB, +Concept, -NormalForm)
bool normal_form(Store& store, term_t arguments) {
  const Term normal = negation_normal_form(store.terms(), Reader(store).class_or_range(arguments));
  return unify(arguments + 1, Writer(store).write(normal));
}

}  // namespace

void define_questions() {
  define<concept_pairs<subclass_answers>>("kb_subclass", 2);
  define<concept_pairs<equivalent_answers>>("kb_equivalent", 2);
  define<concept_pairs<direct_subclass_answers>>("kb_direct_subclass", 2);
  define<subroles>("kb_subrole", 2);
  define<instances>("kb_instance", 2);
  define<direct_instances>("kb_direct_instance", 2);
  define<query<&Reader::goal>>("kb_query", 3);
  define<query<&Reader::declared_goal>>("kb_call", 3);
  define<roles>("kb_roles", 2);
  define<consistent>("kb_consistent", 1);
  define<classify>("kb_classify", 1);
  define<satisfiable>("kb_satisfiable", 2);
  define<entailed>("kb_entails", 2);
  define<truth_of>("kb_truth", 3);
  define<rule_subsumes>("kb_rule_subsumes", 3);
  define<normal_form>("kb_nnf", 3);
}

}  // namespace carin::pl
