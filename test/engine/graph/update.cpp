#include "advisor/update.hpp"

#include <doctest/doctest.h>

#include <random>
#include <set>
#include <tuple>

#include "graph/bodies.hpp"
#include "graph/unroll.hpp"
#include "syntax/errors.hpp"

namespace carin {
namespace {

struct Compiling : Bodies {
  Labels labels = [this](Term entity) { return terms.name(entity) == "urn:x:42" ? "Has Role (of)" : ""; };

  Term rule(const std::vector<std::string>& head, const std::vector<Term>& goals) {
    return terms.make(Kind::Rule, {fact("h", head), terms.make(Kind::Conjunction, goals)});
  }
  std::string compiled(const std::vector<std::string>& head, const std::vector<Term>& goals) {
    return shown(compile_update(terms, rule(head, goals), is_simple(), labels).statements);
  }
  bool computable(const std::vector<Term>& goals) { return is_computable(terms, rule({}, goals)); }

  Term random_rule(std::mt19937& random) {
    const auto pick = [&](std::string_view letters) { return std::string(1, letters[random() % letters.size()]); };
    const std::string_view nodes = std::string_view("abABCDEFG").substr(0, 4 + random() % 6);
    std::vector<Term> goals;
    for (auto count = 1 + random() % 9; count > 0; --count) {
      const std::vector<std::string> ends{pick(nodes), pick(nodes), pick(nodes)};
      const auto sort = random() % 12;
      goals.push_back(sort == 0  ? fact("wide", ends)
                      : sort < 4 ? is(ends[0], pick("ce"))
                                 : edge(ends[0], pick("rst"), ends[1]));
    }
    std::vector<std::string> head;
    for (const Term variable : variables_of(terms, terms.make(Kind::Conjunction, goals))) {
      if (random() % 4 == 0) head.emplace_back(1, static_cast<char>('A' + terms.value(variable)));
    }
    return rule(head, goals);
  }
};

TEST_CASE_FIXTURE(Compiling, "the dehydration rule gets readable names, and never the same twice") {
  const std::vector goals{is("A", "action"), edge("A", "effect", "B"), edge("B", "prevent", "dehydration")};
  CHECK(compiled({"A"}, goals) ==
        "Equivalent(prevent_dehydration_action, And(action, Some(effect, Value(prevent, dehydration)))); "
        "Placeholder(prevent_dehydration_action_1, prevent_dehydration_action)");
  CHECK(compiled({"A"}, goals).ends_with("(prevent_dehydration_action_2, prevent_dehydration_action_intention)"));
  CHECK(compiled({"A"}, {edge("A", "urn:x:42", "http://x.org/y#antiEmetic")})
            .ends_with("(has_role_of_anti_emetic_1, has_role_of_anti_emetic)"));
}

TEST_CASE_FIXTURE(Compiling, "rule (3) of the paper has two parts") {
  CHECK(compiled({"X"}, {is("X", "i"), edge("Z", "m", "Y"), edge("X", "p", "Y"), edge("X", "q", "a"),
                         edge("a", "r", "Y"), edge("a", "s", "W"), edge("V", "u", "W")}) ==
        "Equivalent(a_r_i, And(i, Value(q, a), Some(p, And(Value(Inverse(r), a), Some(Inverse(m), Thing))))); "
        "Placeholder(a_r_i_1, a_r_i); Equivalent(a_s, Some(u, Value(Inverse(s), a))); Placeholder(a_s_1, a_s)");
}

TEST_CASE_FIXTURE(Compiling, "cycles need no more placeholders than they must") {
  CHECK(compiled({"A"}, {edge("A", "r", "A")}).starts_with("Equivalent(r_intention, Self(r))"));
  CHECK(compiled({"A"}, {edge("A", "t", "A")}).starts_with("Equivalent(t_intention, Value(t, t_1))"));
  CHECK(compiled({"A"}, {edge("A", "p", "B"), edge("B", "q", "C"), edge("C", "s", "A")}) ==
        "Equivalent(p_intention, Some(p, Some(q, Value(s, p_1)))); Placeholder(p_1, p_intention)");
}

TEST_CASE_FIXTURE(Compiling, "values become ranges, and other conditions on open variables are refused") {
  const Term dose = edge("A", "dose", "B");
  const Term small = compare(node("B"), "<", number("5"));
  CHECK(compiled({"A"}, {dose, small}).starts_with("Equivalent(dose_intention, Some(dose, Or(Restrict(real"));
  CHECK(compiled({}, {edge("a", "dose", "B"), small}).starts_with("Instance(a, Some(dose, Or("));
  CHECK_THROWS_AS(compiled({"A", "B"}, {dose}), Illegal);
  CHECK_THROWS_AS(compiled({"A"}, {dose, edge("C", "dose", "B")}), Illegal);
  CHECK_THROWS_AS(compiled({"A"}, {dose, compare(node("B"), "==", number("5"))}), Illegal);
  CHECK_THROWS_AS(compiled({"A"}, {is("A", "c"), terms.make(Kind::Unless, {is("A", "e")})}), Illegal);
  const Term local = terms.make(Kind::Unless, {is("B", "e")});
  CHECK(compile_update(terms, rule({"A"}, {is("A", "c"), local}), is_simple(), labels).conditions.at(0) == local);
}

TEST_CASE_FIXTURE(Compiling, "the strict test") {
  CHECK(computable({edge("A", "r", "B"), edge("A", "s", "B"), edge("B", "r", "a"), edge("a", "r", "A")}));
  CHECK(computable({fact("wide", {"a", "b", "c"}), fact("pair", {"A", "B"})}));
  CHECK_FALSE(computable({fact("wide", {"a", "B", "c"})}));
  CHECK_FALSE(computable({edge("A", "r", "A")}));
  CHECK_FALSE(computable({edge("A", "r", "B"), fact("pair", {"B", "A"})}));
  CHECK_FALSE(computable({edge("A", "r", "B"), edge("A", "r", "C"), edge("B", "r", "C")}));
}

TEST_CASE_FIXTURE(Compiling, "unrolling opens a concept as far as it mentions a variable's individual") {
  const Term inner = terms.make(Kind::Value, {terms.inverse(role("s")), node("p")});
  const Term closed = terms.make(Kind::Some, {role("q"), kThing});
  const Term both = terms.make(Kind::And, {closed, terms.make(Kind::Some, {role("r"), inner})});
  const Term goal =
      unroll(terms, std::vector{terms.make(Kind::Instance, {node("a"), both})}, {{node("p"), node("A")}}, 1);
  CHECK(shown(terms.arguments(goal)) == "Instance(a, Some(q, Thing)); Related(a, r, ?1); Related(?0, s, ?1)");
}

TEST_CASE_FIXTURE(Compiling, "the parts of random bodies have the properties of Lemma 3") {
  using Triple = std::tuple<Term, Term, Term>;
  const auto is_variable = [&](Term term) { return terms.kind(term) == Kind::Variable; };
  const auto triples = [&](const Drawing& graph) {
    std::multiset<Triple> found;
    for (const auto& [from, to, roles] : graph.edges) {
      const Term end = terms.kind(to) == Kind::Compound ? terms.argument(to, 1) : to;
      for (const Term name : roles) {
        found.insert(terms.kind(name) == Kind::Inverse ? Triple{end, terms.inverse(name), from}
                                                       : Triple{from, name, end});
      }
    }
    return found;
  };
  for (unsigned seed = 0; seed < 2000; ++seed) {
    std::mt19937 random(seed);
    const Term made = random_rule(random);
    INFO(show(terms, made));
    std::multiset<Triple> edges;
    Set<Term> variables;
    for (const Drawing& part : draw(terms, made, Stage::Partitioned, is_simple())) {
      edges.merge(triples(part));
      // Edges are listed from the root outwards, so each must start at a variable that has been reached.
      Set<Term> reached{part.nodes.front().node};
      for (const auto& [from, to, roles] : part.edges) {
        REQUIRE(is_variable(from));                                             // no constant is a predecessor
        REQUIRE(reached.contains(from));                                        // each edge ends a route from the root
        if (is_variable(to) && to != from) REQUIRE(reached.insert(to).second);  // one predecessor
        if (is_variable(to) && (to == from || roles.size() > 1)) {
          REQUIRE_FALSE((contains(roles, role("t")) || contains(roles, terms.inverse(role("t")))));
        }
      }
      for (const Term variable : reached) REQUIRE(variables.insert(variable).second);  // no variable is shared
    }
    REQUIRE(variables.size() == variables_of(terms, made).size());
    REQUIRE(edges == triples(draw(terms, made, Stage::Initial, is_simple()).front()));  // each edge once
  }
}

}  // namespace
}  // namespace carin
