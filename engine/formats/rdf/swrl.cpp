#include "formats/rdf/swrl.hpp"

namespace carin::rdf {
namespace {

class RuleReader {
 public:
  RuleReader(const Graph& graph, Expressions& expressions) : graph_(graph), terms_(graph.terms()), read_(expressions) {}

  std::vector<Term> atoms(Node implication, Node side) {
    std::vector<Term> found;
    for (const Node node : read_.list(read_.part(implication, side))) found.push_back(atom(node, atom_type(node)));
    return found;
  }

 private:
  [[nodiscard]] Node atom_type(Node node) const {
    for (const Triple& triple : graph_.about(node, "rdf:type"_node)) {
      if (use_of(triple.object) == Use::AtomType) return triple.object;
    }
    throw Unmapped{"rule left out, since no type of atom is given for", node};
  }

  Term atom(Node node, Node type) {
    const auto first = [&](Side side) { return argument(read_.part(node, "swrl:argument1"_node), side); };
    const auto second = [&](Side side) { return argument(read_.part(node, "swrl:argument2"_node), side); };
    const auto equality = [&](Kind kind) { return terms_.make(kind, {first(Side::Object), second(Side::Object)}); };
    const auto related = [&](Side side) {
      const Node property = read_.part(node, "swrl:propertyPredicate"_node);
      if (is_equality(property)) return equality(property == "owl:sameAs"_node ? Kind::Same : Kind::Different);
      return terms_.make(Kind::Related, {first(Side::Object), read_.role(property, side), second(side)});
    };
    switch (type) {
      case "swrl:ClassAtom"_node:
        return terms_.make(Kind::Instance,
                           {first(Side::Object), read_.class_expression(read_.part(node, "swrl:classPredicate"_node))});
      case "swrl:DataRangeAtom"_node:
        return terms_.make(Kind::Instance,
                           {first(Side::Data), read_.range(read_.part(node, "swrl:dataRange"_node), Side::Data)});
      case "swrl:IndividualPropertyAtom"_node: return related(Side::Object);
      case "swrl:DatavaluedPropertyAtom"_node: return related(Side::Data);
      case "swrl:SameIndividualAtom"_node: return equality(Kind::Same);
      case "swrl:DifferentIndividualsAtom"_node: return equality(Kind::Different);
      default: return built_in(node);
    }
  }

  Term built_in(Node node) {
    const Node name = read_.part(node, "swrl:builtin"_node);
    if (!graph_.is_named(name)) throw Unmapped{"rule left out, since a built-in is needed in place of", name};
    std::vector<Term> arguments{graph_.term(name)};
    for (const Node member : read_.list(read_.part(node, "swrl:arguments"_node))) {
      const bool is_individual = !graph_.is_literal(member) && !is_variable(member);
      arguments.push_back(argument(member, is_individual ? Side::Object : Side::Data));
    }
    return terms_.make(Kind::Builtin, arguments);
  }

  /// Editors put variables under urn:swrl, and an importing file need not declare them again.
  [[nodiscard]] bool is_variable(Node node) const {
    return graph_.has(node, "rdf:type"_node, "swrl:Variable"_node) ||
           (graph_.is_named(node) && terms_.name(graph_.term(node)).starts_with("urn:swrl"));
  }

  Term argument(Node node, Side side) {
    if (!is_variable(node)) return read_.value(node, side);
    return terms_.variable(variables_.try_emplace(node, size32(variables_)).first->second);
  }

  const Graph& graph_;
  Terms& terms_;
  Expressions& read_;
  Map<Node, std::uint32_t> variables_;
};

}  // namespace

void read_rule(Node implication, const Graph& graph, Expressions& expressions, Builder& builder) {
  RuleReader reader(graph, expressions);
  const std::vector<Term> body = reader.atoms(implication, "swrl:body"_node);
  builder.rule(body, reader.atoms(implication, "swrl:head"_node));
}

}  // namespace carin::rdf
