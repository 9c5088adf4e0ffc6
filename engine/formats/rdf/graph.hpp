// An RDF graph, in the order of its file and indexed by subject.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "formats/rdf/words.hpp"
#include "syntax/terms.hpp"
#include "util/monitor.hpp"

namespace carin::rdf {

struct Triple {
  Node subject;
  Node predicate;
  Node object;
  std::uint32_t line;
};

class Graph {
 public:
  /// The prefix sets this graph's blank nodes apart from those of other graphs.
  Graph(Terms& terms, std::string_view blank_prefix);

  Node add_iri(std::string_view name);
  Node add_blank();
  Node add_blank(std::string_view label);
  Node add_literal(Term value);
  void add(const Triple& triple) { triples_.push_back(triple); }
  /// Call this after the last `add` and before the first search.
  void build_index(Monitor& monitor);

  [[nodiscard]] Terms& terms() const { return terms_; }
  [[nodiscard]] std::uint32_t size() const { return size32(shapes_); }
  [[nodiscard]] bool is_named(Node node) const { return shapes_[index(node)] == Shape::Iri || is_reserved(node); }
  /// Whether it is an IRI in a namespace of RDF, RDF Schema, XML Schema or OWL.
  [[nodiscard]] bool is_reserved(Node node) const { return shapes_[index(node)] == Shape::Reserved; }
  [[nodiscard]] bool is_blank(Node node) const { return shapes_[index(node)] == Shape::Blank; }
  [[nodiscard]] bool is_literal(Node node) const { return shapes_[index(node)] == Shape::Literal; }
  /// The value of a literal, or the Text that names any other node.
  [[nodiscard]] Term term(Node node) const;
  /// For messages.
  [[nodiscard]] std::string describe(Node node) const;

  [[nodiscard]] std::span<const Triple> triples() const { return triples_; }
  /// Each once, in the order of their predicates.
  [[nodiscard]] std::span<const Triple> about(Node subject) const;
  [[nodiscard]] std::span<const Triple> about(Node subject, Node predicate) const;
  [[nodiscard]] bool has(Node subject, Node predicate) const { return !about(subject, predicate).empty(); }
  [[nodiscard]] bool has(Node subject, Node predicate, Node object) const;
  /// The triples that make it a class expression or a data range.
  [[nodiscard]] std::vector<Triple> constructors(Node subject) const;
  /// Nothing unless there is exactly one.
  [[nodiscard]] std::optional<Node> object(Node subject, Node predicate) const;

 private:
  enum class Shape : std::uint8_t { Iri, Reserved, Blank, Literal };

  Node add_node(Shape shape, Term content);

  Terms& terms_;
  std::string blank_prefix_;
  std::vector<Shape> shapes_;
  std::vector<Term> contents_;
  Map<std::string_view, Node> iris_;
  Map<Term, Node> literals_;
  Map<std::string, Node> labels_;
  std::vector<Triple> triples_;
  std::vector<Triple> by_subject_;
  std::vector<std::uint32_t> starts_;  // of each subject in `by_subject_`
};

}  // namespace carin::rdf
