// Turns the edges so that they lead from the placeholders, through the other variables, to the constants.
#include "advisor/binding_graph.hpp"

namespace carin {
namespace {

class Transformer {
 public:
  Transformer(Terms& terms, const BindingGraph& graph, const TermTest& is_simple)
      : terms_(terms), graph_(graph), is_simple_(is_simple), processed_(boost::num_vertices(graph)) {
    for (const Vertex node : nodes_of(graph)) boost::add_vertex(graph[node], result_);
  }

  BindingGraph run() {
    for (const Vertex node : nodes_of(graph_)) {
      if (graph_[node].has_placeholder) leave_root(node);
    }
    return result_;
  }

 private:
  [[nodiscard]] bool is_inner(Vertex node) const {
    return is_variable(terms_, graph_[node]) && !graph_[node].has_placeholder;
  }

  /// A root takes each neighbouring tree that no other has taken. The tree's other edges to roots refer back to them.
  void leave_root(Vertex root) {
    for (auto [next, roles] : neighbours(terms_, graph_, root)) {
      if (!is_inner(next)) {
        for (const Term role : roles) leave_root_by(root, next, role);
      } else if (!processed_[next]) {
        if (!can_conjoin(terms_, roles, is_simple_)) roles.resize(1);
        for (const Term role : roles) add_role(result_, root, next, role);
        subtrans(root, next, roles);
      }
    }
  }

  void leave_root_by(Vertex root, Vertex next, Term role) {
    if (!graph_[next].has_placeholder || (next == root && is_simple_(role))) {
      add_role(result_, root, next, role);
    } else if (terms_.kind(role) != Kind::Inverse) {  // an edge between two roots stays with its subject
      add_role(result_, root, reference_to(next), role);
    }
  }

  /// Definition 5, which here skips the processed nodes in both directions. `used` are the roles from root to entry.
  void subtrans(Vertex root, Vertex entry, std::span<const Term> used) {
    std::vector<Vertex> waiting{entry};
    processed_[entry] = true;
    while (!waiting.empty()) {
      const Vertex node = waiting.back();
      waiting.pop_back();
      for (const auto& [next, roles] : neighbours(terms_, graph_, node)) {
        if (next != node && processed_[next]) continue;
        for (const Term role : roles) {
          if (node == entry && next == root && contains(used, terms_.inverse(role))) continue;
          add_role(result_, node, graph_[next].has_placeholder ? reference_to(next) : next, role);
        }
        if (next == node || !is_inner(next)) continue;
        processed_[next] = true;
        waiting.push_back(next);
      }
    }
  }

  Vertex reference_to(Vertex root) {
    const auto [found, is_new] = references_.emplace(root, boost::num_vertices(result_));
    if (is_new) boost::add_vertex({terms_.make(Kind::Fresh, {graph_[root].term})}, result_);
    return found->second;
  }

  Terms& terms_;
  const BindingGraph& graph_;
  const TermTest& is_simple_;
  BindingGraph result_;
  std::vector<bool> processed_;
  Map<Vertex, Vertex> references_;
};

}  // namespace

BindingGraph transform(Terms& terms, const BindingGraph& graph, const TermTest& is_simple) {
  return Transformer(terms, graph, is_simple).run();
}

}  // namespace carin
