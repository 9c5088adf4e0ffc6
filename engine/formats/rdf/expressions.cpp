#include "formats/rdf/expressions.hpp"

#include <algorithm>
#include <charconv>

#include "formats/io/syntax.hpp"

namespace carin::rdf {
namespace {

// Later stages walk an expression as a tree, so this bounds the size of all of them with nothing shared.
constexpr std::uint64_t kBaseBudget = 4'000'000;
constexpr std::uint64_t kBudgetPerTriple = 50;
/// Leaves room for the statement around an expression and for the names at its leaves.
constexpr std::uint32_t kMaxNesting = kMaxDepth - 10;

}  // namespace

Expressions::Expressions(const Graph& graph, const Sorts& sorts, const std::string& file, Tally& tally,
                         Monitor& monitor)
    : graph_(graph),
      sorts_(sorts),
      terms_(graph.terms()),
      file_(file),
      tally_(tally),
      monitor_(monitor),
      reached_(graph.size()),
      role_sides_(graph.size()),
      budget_(kBaseBudget + kBudgetPerTriple * graph.triples().size()) {}

void Expressions::begin_axiom(std::uint32_t line) {
  line_ = line;
  depth_ = 0;
}

void Expressions::charge(std::uint64_t size, std::uint32_t height) {
  monitor_.poll();
  spent_ += size;
  deepest_ = std::max(deepest_, depth_ + height);
  if (depth_ + height > kMaxNesting) {
    throw SyntaxError("an expression is nested more than " + std::to_string(kMaxNesting) + " deep", {file_, line_});
  }
  if (spent_ > budget_) {
    throw SyntaxError("shared blank nodes expand to more than " + std::to_string(budget_) + " terms", {file_, line_});
  }
}

Term Expressions::entity(Kind kind, Node node) {
  if (!graph_.is_named(node)) throw Unmapped{"axiom left out, since a name is needed in place of", node};
  if (graph_.is_reserved(node) && built_in_kind(graph_, node) != kind && reserved_.insert(node).second) {
    tally_.note("reserved vocabulary is used as an entity", graph_.describe(node), line_);
  }
  if (kind == Kind::Role || kind == Kind::DataRole) {
    const Side side = kind == Kind::Role ? Side::Object : Side::Data;
    const Side other = Side::Both & (kind == Kind::Role ? Side::Data : Side::Object);
    Side& seen = role_sides_[index(node)];
    if (seen != Side::Both && includes(seen | sorts_.of_property(node), other)) {
      tally_.note("a property is used as both an object and a data property", graph_.describe(node), line_);
      seen = Side::Both;
    }
    seen = seen | side;
  }
  return terms_.make(kind, {graph_.term(node)});
}

Term Expressions::individual(Node node) {
  return graph_.is_blank(node) ? terms_.make(Kind::Individual, {graph_.term(node)}) : entity(Kind::Individual, node);
}

Term Expressions::value(Node node, Side side) {
  if (side == Side::Object) return individual(node);
  if (!graph_.is_literal(node)) throw Unmapped{"axiom left out, since a literal is needed in place of", node};
  return graph_.term(node);
}

Term Expressions::range(Node node, Side side) {
  if (graph_.is_blank(node)) return anonymous(node, side);
  if (node == "rdfs:Resource"_node) return side == Side::Object ? kThing : kAnyValue;
  if (side == Side::Object && sorts_.of_range(node) == Side::Data) {
    throw Unmapped{"axiom left out, since it uses a datatype as a class", node};
  }
  if (side == Side::Data && sorts_.of_range(node) == Side::Object) {
    throw Unmapped{"axiom left out, since it uses a class as a datatype", node};
  }
  return entity(side == Side::Object ? Kind::Concept : Kind::Datatype, node);
}

Term Expressions::role(Node node, Side side) {
  bool is_inverse = false;
  for (std::uint32_t steps = 0; graph_.is_blank(node); ++steps) {
    charge(1, 0);
    // Any further owl:inverseOf of the node is an axiom.
    const auto inverses = graph_.about(node, "owl:inverseOf"_node);
    if (inverses.empty() || side == Side::Data || steps > kMaxNesting) {
      throw Unmapped{"axiom left out, since a property is needed in place of", node};
    }
    const auto named = std::ranges::find_if(inverses, [&](const Triple& t) { return graph_.is_named(t.object); });
    node = (named != inverses.end() ? *named : inverses.front()).object;
    is_inverse = !is_inverse;
  }
  const Term name = entity(side == Side::Object ? Kind::Role : Kind::DataRole, node);
  return is_inverse ? terms_.inverse(name) : name;
}

Side Expressions::side_for(Node property, Side evidence) const {
  if (evidence == Side::Object || evidence == Side::Data) return evidence;
  return (sorts_.of_property(property) & Side::Both) == Side::Data ? Side::Data : Side::Object;
}

std::vector<Node> Expressions::list(Node head) {
  std::vector<Node> members;
  Node checkpoint = head;  // moves on at each power of two, which finds a cycle soon (Brent)
  for (Node cell = head; cell != "rdf:nil"_node;) {
    charge(1, 0);
    const auto first = graph_.object(cell, "rdf:first"_node);
    const auto rest = graph_.object(cell, "rdf:rest"_node);
    if (graph_.is_reserved(cell) && graph_.about(cell).empty() && !members.empty()) {
      tally_.note("a list is taken to end where in place of rdf:nil it has", graph_.describe(cell), line_);
      break;
    }
    if (!first || !rest) throw Unmapped{"axiom left out, since a list is broken at", cell};
    members.push_back(*first);
    cell = *rest;
    if (cell == checkpoint) throw Unmapped{"axiom left out, since a list is cyclic at", cell};
    if ((members.size() & (members.size() - 1)) == 0) checkpoint = cell;
  }
  return members;
}

Node Expressions::part(Node subject, Node predicate) const {
  if (const auto object = graph_.object(subject, predicate)) return *object;
  throw Unmapped{"axiom left out, since a part of it needs exactly one", predicate};
}

Term Expressions::anonymous(Node node, Side side) {
  reached_[index(node)] = true;
  const std::uint64_t key = pair_key(node, side);
  if (const auto [known, is_new] = meanings_.try_emplace(key); !is_new) {
    const Meaning meaning = known->second;
    if (meaning.term == kNoTerm) throw Unmapped{"axiom left out, since an expression is cyclic or faulty at", node};
    charge(meaning.size, meaning.height);
    return meaning.term;
  }
  const std::uint64_t spent_before = spent_;
  const std::uint32_t deepest_before = std::exchange(deepest_, depth_);
  const std::uint32_t depth_before = depth_++;
  charge(1, 0);
  const Term term = combine_constructors(node, side);
  depth_ = depth_before;
  meanings_[key] = {term, deepest_ - depth_, spent_ - spent_before};
  deepest_ = std::max(deepest_, deepest_before);
  return term;
}

Term Expressions::combine_constructors(Node node, Side side) {
  const std::vector<Triple> constructors = graph_.constructors(node);
  if (constructors.empty())
    throw Unmapped{"axiom left out, since no class expression or data range is given for", node};
  if (constructors.size() == 1) return construct(constructors.front(), side);
  // Those who write a minimum and a maximum in one restriction mean both.
  ++depth_;
  std::vector<Term> operands;
  for (const Triple& triple : constructors) {
    charge(1, 0);
    operands.push_back(construct(triple, side));
  }
  tally_.note("an expression with several constructors is read as their intersection",
              graph_.describe(constructors.front().predicate), constructors.front().line);
  return terms_.make(Kind::And, operands);
}

Term Expressions::junction(Kind kind, const std::vector<Term>& operands, Side side) {
  if (operands.size() == 1 && kind != Kind::OneOf) return operands.front();
  if (!operands.empty()) return terms_.make(kind, operands);
  if (side == Side::Object) return kind == Kind::And ? kThing : kNothing;
  return kind == Kind::And ? kAnyValue : terms_.make(Kind::Not, {kAnyValue});
}

Term Expressions::operand(Node node, Side side) {
  const std::uint32_t depth_before = depth_;
  try {
    return range(node, side);
  } catch (const Unmapped& unmapped) {
    tally_.note(unmapped.cause, graph_.describe(unmapped.culprit), line_);
    depth_ = depth_before;
    return gap_ = terms_.make(Kind::Fresh, {terms_.text("gap")});
  }
}

Term Expressions::construct(const Triple& triple, Side side) {
  std::vector<Term> operands;
  switch (triple.predicate) {
    case "owl:intersectionOf"_node:
    case "owl:unionOf"_node:
      for (const Node member : list(triple.object)) operands.push_back(operand(member, side));
      return junction(triple.predicate == "owl:unionOf"_node ? Kind::Or : Kind::And, operands, side);
    case "owl:oneOf"_node:
      for (const Node member : list(triple.object)) operands.push_back(value(member, side));
      return junction(Kind::OneOf, operands, side);
    case "owl:complementOf"_node: return terms_.make(Kind::Not, {range(triple.object, side)});
    case "owl:datatypeComplementOf"_node:
      if (side == Side::Data) return terms_.make(Kind::Not, {range(triple.object, side)});
      break;
    case "owl:withRestrictions"_node:
      if (side == Side::Data) return datatype_restriction(triple);
      break;
    default:
      if (side == Side::Object) return restriction(triple);
      throw Unmapped{"axiom left out, since it uses a class as a datatype", triple.subject};
  }
  throw Unmapped{"axiom left out, since it uses a datatype as a class", triple.subject};
}

Term Expressions::datatype_restriction(const Triple& triple) {
  std::vector<Term> arguments{entity(Kind::Datatype, part(triple.subject, "owl:onDatatype"_node))};
  for (const Node member : list(triple.object)) {
    const std::size_t before = arguments.size();
    for (const Triple& facet : graph_.about(member)) {
      charge(1, 0);
      if (facet.predicate == "rdf:type"_node || sorts_.of_property(facet.predicate) == Side::Annotation) continue;
      arguments.push_back(terms_.make(Kind::Facet, {graph_.term(facet.predicate), value(facet.object, Side::Data)}));
    }
    if (arguments.size() == before) throw Unmapped{"axiom left out, since no facet is given for", member};
  }
  return arguments.size() == 1 ? arguments.front() : terms_.make(Kind::Restrict, arguments);
}

Term Expressions::restriction(const Triple& triple) {
  const auto [node, constructor, object, line] = triple;
  Node property{};
  if (const auto several = graph_.object(node, "owl:onProperties"_node)) {
    const std::vector<Node> properties = list(*several);
    if (properties.size() != 1)
      throw Unmapped{"axiom left out, since no data range has the arity of", "owl:onProperties"_node};
    property = properties.front();
  } else {
    property = part(node, "owl:onProperty"_node);
  }

  if (constructor == "owl:hasValue"_node) {
    const Side side = graph_.is_literal(object) ? Side::Data : Side::Object;
    return terms_.make(Kind::Value, {role(property, side), value(object, side)});
  }
  if (constructor == "owl:hasSelf"_node) {
    const std::string_view flag = trim(terms_.name(value(object, Side::Data)));
    if (flag != "true" && flag != "1") throw Unmapped{"axiom left out, since only true may follow", constructor};
    return terms_.make(Kind::Self, {role(property, Side::Object)});
  }
  if (constructor == "owl:someValuesFrom"_node || constructor == "owl:allValuesFrom"_node) {
    const Side side = side_for(property, sorts_.of_range(object));
    const Kind kind = constructor == "owl:someValuesFrom"_node ? Kind::Some : Kind::Only;
    return terms_.make(kind, {role(property, side), range(object, side)});
  }

  // Drafts of OWL 2 had the qualifier after the unqualified words too.
  const Node qualifier = graph_.has(node, "owl:onClass"_node) ? "owl:onClass"_node : "owl:onDataRange"_node;
  const bool is_qualified = use_of(constructor) == Use::QualifiedCount || graph_.has(node, qualifier);
  const Node filler = is_qualified ? part(node, qualifier) : "rdfs:Resource"_node;
  const Side side = side_for(property, is_qualified ? sorts_.of_range(filler) : Side::Unknown);
  const bool is_min = constructor == "owl:minCardinality"_node || constructor == "owl:minQualifiedCardinality"_node;
  const bool is_max = constructor == "owl:maxCardinality"_node || constructor == "owl:maxQualifiedCardinality"_node;
  const Kind kind = is_min ? Kind::AtLeast : is_max ? Kind::AtMost : Kind::Exactly;
  return terms_.make(kind, {cardinality(object), role(property, side), range(filler, side)});
}

Term Expressions::cardinality(Node node) {
  std::string_view digits = trim(terms_.name(value(node, Side::Data)));
  const bool is_negative = digits.starts_with('-');
  if (is_negative || digits.starts_with('+')) digits.remove_prefix(1);
  std::uint32_t count = 0;
  const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), count);
  if (error == std::errc::result_out_of_range && !is_negative) {
    throw SyntaxError("a cardinality is above 4294967295", {file_, line_});
  }
  const std::string_view rest = digits.substr(end - digits.data());
  const bool is_whole = rest.empty() || (rest.front() == '.' && rest.find_first_not_of('0', 1) == std::string::npos);
  if (error != std::errc() || !is_whole || (is_negative && count != 0)) {
    throw Unmapped{"axiom left out, since its cardinality is no natural number", node};
  }
  return terms_.number(count);
}

}  // namespace carin::rdf
