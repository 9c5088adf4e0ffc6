#include "formats/rdf/graph.hpp"

#include "formats/io/iri.hpp"

#include <algorithm>
#include <numeric>

namespace carin::rdf {
namespace {

std::uint64_t edge(const Triple& triple) { return pair_key(triple.predicate, triple.object); }

}  // namespace

Graph::Graph(Terms& terms, std::string_view blank_prefix) : terms_(terms), blank_prefix_(blank_prefix) {
  for (const auto& [word, use] : kWords) {
    const std::size_t colon = word.find(':');
    const auto* space = std::ranges::find(kNamespaces, word.substr(0, colon), &Namespace::alias);
    add_iri(iri(space->expansion, word.substr(colon + 1)));
  }
}

Node Graph::add_node(Shape shape, Term content) {
  shapes_.push_back(shape);
  contents_.push_back(content);
  return Node{size() - 1};
}

Node Graph::add_iri(std::string_view name) {
  if (const auto found = iris_.find(name); found != iris_.end()) return found->second;
  const bool reserved = is_reserved_iri(name);
  const Term text = terms_.text(name);
  return iris_.emplace(terms_.name(text), add_node(reserved ? Shape::Reserved : Shape::Iri, text)).first->second;
}

Node Graph::add_blank() { return add_node(Shape::Blank, kNoTerm); }

Node Graph::add_blank(std::string_view label) {
  const auto [entry, is_new] = labels_.try_emplace(std::string(label), Node{size()});
  if (is_new) add_blank();
  return entry->second;
}

Node Graph::add_literal(Term value) {
  const auto [entry, is_new] = literals_.try_emplace(value, Node{size()});
  if (is_new) add_node(Shape::Literal, value);
  return entry->second;
}

void Graph::build_index(Monitor& monitor) {
  iris_ = {};
  literals_ = {};
  labels_ = {};
  std::vector<std::uint32_t> next(size() + 1);
  for (const Triple& triple : triples_) ++next[index(triple.subject) + 1];
  std::partial_sum(next.begin(), next.end(), next.begin());
  by_subject_.resize(triples_.size());
  for (const Triple& triple : triples_) {
    monitor.poll();
    by_subject_[next[index(triple.subject)]++] = triple;
  }

  // Sort each subject's triples, and close the gaps that repeated ones leave.
  starts_.assign(1, 0);
  std::uint32_t kept = 0;
  for (std::uint32_t node = 0, begin = 0; node < size(); begin = next[node++]) {
    monitor.poll();
    std::ranges::sort(by_subject_.begin() + begin, by_subject_.begin() + next[node], {}, edge);
    for (std::uint32_t n = begin; n < next[node]; ++n) {
      if (n == begin || edge(by_subject_[n]) != edge(by_subject_[kept - 1])) by_subject_[kept++] = by_subject_[n];
    }
    starts_.push_back(kept);
  }
}

Term Graph::term(Node node) const {
  // Few blank nodes are individuals, so they get their names late.
  return is_blank(node) ? terms_.text(blank_prefix_ + std::to_string(index(node))) : contents_[index(node)];
}

std::string Graph::describe(Node node) const {
  if (is_blank(node)) return "a blank node";
  if (is_literal(node)) return "a literal";
  const std::string_view name = terms_.name(term(node));
  for (const auto& [alias, expansion] : kNamespaces) {
    if (name.starts_with(expansion)) return std::string(alias).append(":").append(name.substr(expansion.size()));
  }
  return std::string("<").append(name).append(">");
}

std::span<const Triple> Graph::about(Node subject) const {
  const std::uint32_t start = starts_[index(subject)];
  return std::span(by_subject_).subspan(start, starts_[index(subject) + 1] - start);
}

std::span<const Triple> Graph::about(Node subject, Node predicate) const {
  const auto all = about(subject);
  return {std::ranges::lower_bound(all, predicate, {}, &Triple::predicate),
          std::ranges::upper_bound(all, predicate, {}, &Triple::predicate)};
}

bool Graph::has(Node subject, Node predicate, Node object) const {
  return std::ranges::binary_search(about(subject), pair_key(predicate, object), {}, edge);
}

std::vector<Triple> Graph::constructors(Node subject) const {
  std::vector<Triple> found;
  for (auto rest = about(subject); !rest.empty();) {
    const auto alike = about(subject, rest.front().predicate);
    if (is_constructor(rest.front().predicate)) found.insert(found.end(), alike.begin(), alike.end());
    rest = rest.subspan(alike.size());
  }
  return found;
}

std::optional<Node> Graph::object(Node subject, Node predicate) const {
  const auto found = about(subject, predicate);
  return found.size() == 1 ? std::optional(found.front().object) : std::nullopt;
}

}  // namespace carin::rdf
