// The model is the graph unravelled: a blocked node is a copy of its blocker under its own parent, and a successor that
// was not made is a copy of its context. Each kind of individual is checked once, with the neighbours that it has
// there.
#include "tableau/checker.hpp"

#include <map>
#include <string>
#include <utility>

#include "tableau/problem.hpp"

namespace carin {
namespace {

class Checker {
 public:
  Checker(const Model& model, const Saturation& saturation, Terms& terms)
      : graph_(model.graph), abox_(model.abox), clauses_(model.clauses), saturation_(saturation), terms_(terms) {}

  void check(std::span<const Assertion> assumptions, NodeId someone) {
    check_trail();
    survey_nodes(someone);
    check_assertions(assumptions);
    for (const NodeId node : graph_.nodes()) {
      if (is_present(node)) check_node(node);
    }
    while (!unchecked_.empty()) {
      const auto [predecessor, successor] = unchecked_.back();
      unchecked_.pop_back();
      check_context(*predecessor, *successor);
    }
  }

 private:
  using Label = Set<Atom>;
  /// All that leads to one neighbour, or to `count` that are alike.
  struct Link {
    const Label* label;
    std::vector<RoleId> roles;  // with their superroles
    std::uint32_t count = 1;
    bool is_loop = false;
    bool is_stranger = false;  // in another root's tree, where unravelling may drop it or copy it without end
  };
  using Links = std::map<NodeId, Link>;

  void require(bool holds, const char* what, std::uint32_t number) const {
    if (holds) return;
    throw NoModel("the completion graph is no model: " + std::string(what) + " " + std::to_string(number) + ", at " +
                  place_.first + " " + std::to_string(place_.second));
  }
  template <TableauHandle Id>
  void require(bool holds, const char* what, Id id) const {
    require(holds, what, index(id));
  }

  /// Backjumping and retraction trust the dependencies.
  void check_trail() {
    for (const AssertionId id : graph_.assertions()) {
      place_ = {"the trail's assertion", index(id)};
      const GraphAssertion& assertion = graph_.assertion(id);
      if (assertion.dead) continue;
      for (const AssertionId dependency : graph_.dependencies(id)) {
        require(dependency < id && !graph_.assertion(dependency).dead, "a dependency is gone:", dependency);
        require(graph_.assertion(dependency).level <= assertion.level, "a later decision is behind the dependency",
                dependency);
      }
    }
  }

  void survey_nodes(NodeId someone) {
    nodes_of_names_[kSomeone] = someone;
    labels_.resize(graph_.node_count());
    for (const NodeId id : graph_.nodes()) {
      const Node& node = graph_[id];
      place_ = {"node", index(id)};
      if (node.name != kNone) nodes_of_names_[node.name] = id;
      require(node.merged == kNoAssertion || !node.unique, "a merge has taken the unique name", node.name);
      if (!node.is_live()) continue;
      require(node.is_root() || graph_[node.parent].is_live(), "it has outlived its parent", node.parent);
      if (!node.is_root() && (!is_present(node.parent) || graph_[node.parent].blocker != kNoNode)) continue;
      for (const auto [atom, assertion] : node.label)
        require(labels_[index(id)].insert(atom).second && !graph_.assertion(assertion).dead,
                "a stale assertion gives the atom", atom);
      require(labels_[index(id)].contains(node.data ? kDataTop : kTop), "it lacks the atom", kTop);
    }
  }

  /// Not merged, pruned, or below a blocked node.
  [[nodiscard]] bool is_present(NodeId node) const {
    return index(node) < labels_.size() && !labels_[index(node)].empty();
  }

  [[nodiscard]] NodeId denoted(Name name) const {
    const auto found = nodes_of_names_.find(name);
    NodeId node = found == nodes_of_names_.end() ? kNoNode : found->second;
    while (node != kNoNode && graph_[node].merged != kNoAssertion) node = graph_.assertion(graph_[node].merged).other;
    require(is_present(node) && graph_[node].is_root(), "no root stands for the name", name);
    return node;
  }

  void check_assertions(std::span<const Assertion> assumptions) {
    Map<std::uint64_t, Name> in_groups;  // by group and node
    const auto holds = [&](const Assertion& assertion) {
      const auto [kind, subject, what, object] = assertion;
      const NodeId node = denoted(subject);
      switch (kind) {
        case Assertion::Kind::Member: return labels_[index(node)].contains(what);
        case Assertion::Kind::NotMember: return !labels_[index(node)].contains(what);
        case Assertion::Kind::Edge: return has_edge(node, what, denoted(object));
        case Assertion::Kind::Same: return node == denoted(object);
        case Assertion::Kind::Distinct:
          return in_groups.emplace(pair_key(what, node), subject).first->second == subject;
      }
      return false;
    };
    for (std::uint32_t number = 0; number < abox_.size(); ++number) {
      place_ = {"assertion", number};
      require(abox_.is_withdrawn(number) || holds(abox_[number]), "it is false of the name", abox_[number].subject);
    }
    for (std::uint32_t number = 0; number < assumptions.size(); ++number) {
      place_ = {"assumption", number};
      require(holds(assumptions[number]), "it is false of the name", assumptions[number].subject);
    }
  }

  [[nodiscard]] bool has_edge(NodeId from, RoleId role, NodeId to) const {
    if (graph_[to].edges.size() < graph_[from].edges.size()) return has_edge(to, inverse(role), from);
    return std::ranges::any_of(graph_[from].edges, [&](const Node::Edge& edge) {
      return edge.target == to && clauses_.roles().includes(edge.role, role);
    });
  }

  [[nodiscard]] Links links_of(NodeId node) const {
    Links links;
    for (const Node::Edge& edge : graph_[node].edges) {
      require(!graph_.assertion(edge.assertion).dead, "a stale assertion gives the edge to", edge.target);
      if (!is_present(edge.target)) continue;
      const Node& target = graph_[edge.target];
      const bool is_stranger = !target.is_root() && target.parent != node && graph_[node].is_root();
      const Link fresh{
          .label = &labels_[index(edge.target)], .is_loop = edge.target == node, .is_stranger = is_stranger};
      append(links.emplace(edge.target, fresh).first->second.roles, clauses_.roles().supers(edge.role));
    }
    return links;
  }

  void check_node(NodeId id) {
    place_ = {"node", index(id)};
    const Node& node = graph_[id];
    const Label& label = labels_[index(id)];
    Links links = links_of(id);
    check_identity(id);
    check_values(id, links);

    // A cached label had its successors in an earlier model.
    const bool is_cached = node.blocker == kCachedBlocker;
    const NodeId original = node.blocker == kNoNode || is_cached ? id : node.blocker;
    std::vector<Link> all;
    if (original != id) {
      require(is_present(original) && graph_[original].blocker == kNoNode && !graph_[original].is_root() &&
                  labels_[index(original)] == label,
              "it cannot be a copy of its blocker", original);
      all.push_back(links.at(node.parent));
      links = links_of(original);
      links.erase(graph_[original].parent);
      require(!graph_[node.parent].is_root() || !links.contains(node.parent),
              "its parent would have a second edge to the copy of", original);
    }
    for (const auto& [target, link] : links) all.push_back(link);
    if (graph_[original].cover != kNone && !is_cached) add_covered(label, saturation_[graph_[original].cover], all);
    check_clauses(label, all);
    if (!is_cached) check_at_leasts(label, all);
  }

  /// The atoms that say who or where the node is.
  void check_identity(NodeId id) const {
    const Node& node = graph_[id];
    for (const Atom atom : labels_[index(id)]) {
      if (clauses_.form(atom) == Form::Nominal) require(denoted(clauses_.nominal(atom)) == id, "it is not", atom);
      if (clauses_.traits(atom).rises)
        require(labels_[index(node.is_root() ? denoted(kAnyone) : node.parent)].contains(atom), "it keeps back", atom);
      if (clauses_.form(atom) != Form::OnPath) continue;
      const PathPair& pair = clauses_.path_pairs()[clauses_.waypoint(atom).pair];
      if (atom != pair.meet) continue;
      const Set<NodeId> ends = follow(id, pair.paths[0]);
      require(std::ranges::any_of(follow(id, pair.paths[1]), [&](NodeId end) { return ends.contains(end); }),
              "the paths do not meet for", atom);
    }
  }

  [[nodiscard]] Set<NodeId> follow(NodeId from, std::span<const RoleId> path) const {
    Set<NodeId> ends{from};
    for (const RoleId role : path) {
      for (const NodeId node : std::exchange(ends, {})) {
        for (const Node::Edge& edge : graph_[node].edges) {
          if (is_present(edge.target) && clauses_.roles().includes(edge.role, role)) ends.insert(edge.target);
        }
      }
    }
    return ends;
  }

  /// Each unknown value counts as one of its own, so it must be able to avoid all the others that the node has.
  void check_values(NodeId id, const Links& links) const {
    for (const Atom atom : labels_[index(id)]) {
      if (clauses_.form(atom) != Form::Data || !graph_[id].unique) continue;
      require(clauses_.values(atom).contains(terms_, abox_.name(graph_[id].name).term), "it is outside", atom);
    }
    const auto count = std::ranges::count_if(links, [&](const auto& link) { return graph_[link.first].data; });
    for (const auto& [target, link] : links) {
      if (!graph_[target].is_unknown_value()) continue;
      require(has_values(*link.label, static_cast<std::size_t>(count)), "too few values are left for", target);
    }
  }

  [[nodiscard]] bool has_values(const Label& label, std::size_t least) const {
    ValueSet values;
    for (const Atom atom : label) {
      if (clauses_.form(atom) == Form::Data) values = values & clauses_.values(atom);
    }
    return !values.empty() && (least == 1 || !values.members(terms_, least - 1));
  }

  const Label& label_of(const Context& context) {
    return context_labels_.try_emplace(&context, context.label.begin(), context.label.end()).first->second;
  }

  /// Adds those of the context's successors that stand in for missing neighbours.
  void add_covered(const Label& label, const Context& context, std::vector<Link>& links) {
    const std::size_t made = links.size();
    std::vector<const Successor*> taken;
    for (const Successor& successor : context.successors) {
      if (!label.contains(successor.existential)) continue;
      const Restriction& existential = clauses_.restriction(successor.existential);
      if (witnesses(std::span(links).first(made), existential) >= existential.count) continue;
      const auto is_it = [&](const Successor* one) {
        return one->target == successor.target && one->roles == successor.roles;
      };
      if (successor.merged && std::ranges::any_of(taken, is_it)) continue;
      taken.push_back(&successor);
      add_successor(label, successor, links);
    }
  }

  void add_successor(const Label& label, const Successor& successor, std::vector<Link>& links) {
    require(successor.exact && saturation_[successor.target].exact, "it relies on the inexact", successor.target);
    const Label& below = label_of(saturation_[successor.target]);
    const auto roles = saturation_.role_sets().roles(successor.roles);
    links.push_back({&below, {roles.begin(), roles.end()}, clauses_.restriction(successor.existential).count});
    if (below.contains(kDataTop))
      require(has_values(below, links.back().count), "too few values are left for", successor.existential);
    if (are_models_checked_in_full && seen_.emplace(&label, &successor).second)
      unchecked_.emplace_back(&label, &successor);
  }

  void check_context(const Label& predecessor, const Successor& way_in) {
    place_ = {"context", way_in.target};
    const RoleSets& sets = saturation_.role_sets();
    const Context& context = saturation_[way_in.target];
    const Label& label = label_of(context);
    std::vector<Link> links{{&predecessor}};
    for (const RoleId role : sets.roles(way_in.roles)) links[0].roles.push_back(inverse(role));
    if (context.loops != kNone) {
      links.push_back({.label = &label, .is_loop = true});
      append(links[1].roles, sets.roles(context.loops));
    }
    for (const Atom atom : label) {
      require(clauses_.form(atom) != Form::Nominal && clauses_.form(atom) != Form::OnPath, "a copy cannot be", atom);
      require(!clauses_.traits(atom).rises || predecessor.contains(atom), "it keeps back", atom);
    }
    add_covered(label, context, links);
    check_clauses(label, links);
    check_at_leasts(label, links);
  }

  static bool reaches(const Link& link, const Restriction& restriction) {
    return contains(link.roles, restriction.role) && link.label->contains(restriction.filler);
  }

  static std::uint64_t witnesses(std::span<const Link> links, const Restriction& restriction) {
    std::uint64_t total = 0;
    for (const Link& link : links) total += reaches(link, restriction) && !link.is_stranger ? link.count : 0;
    return total;
  }

  void check_at_leasts(const Label& label, std::span<const Link> links) const {
    for (const Atom atom : label) {
      if (clauses_.form(atom) != Form::AtLeast) continue;
      const Restriction& restriction = clauses_.restriction(atom);
      require(witnesses(links, restriction) >= restriction.count, "too few neighbours for", atom);
    }
  }

  void check_clauses(const Label& label, std::span<const Link> links) const {
    const auto has = [&](Atom atom) { return label.contains(atom); };
    const auto has_loop = [&](RoleId role) {
      return std::ranges::any_of(links, [&](const Link& link) { return link.is_loop && contains(link.roles, role); });
    };
    require(!has(kBottom), "it has the atom", kBottom);
    for (const Atom atom : label) {
      require(std::ranges::all_of(clauses_.implied(atom), has), "it lacks what follows from", atom);
      for (const auto [other, result] : clauses_.owned_conjunctions(atom))
        require(!has(other) || has(result), "it lacks the conjunction", result);
      for (const auto [role, filler] : clauses_.universals(atom)) {
        for (const Link& link : links)
          require(!contains(link.roles, role) || link.label->contains(filler), "a neighbour lacks", filler);
      }
      const Form form = clauses_.form(atom);
      if (form == Form::Or) require(std::ranges::any_of(clauses_.disjuncts(atom), has), "no disjunct holds of", atom);
      if (form == Form::Self) require(has_loop(clauses_.restriction(atom).role), "no loop for", atom);
      if (form != Form::AtMost) continue;
      const Restriction& limit = clauses_.restriction(atom);
      const auto is_countless = [&](const Link& link) { return link.is_stranger && reaches(link, limit); };
      require(witnesses(links, limit) <= limit.count && std::ranges::none_of(links, is_countless),
              "too many neighbours for", atom);
    }
    for (const auto [role, head] : clauses_.self_clauses())
      require(has(head) || !has_loop(role), "its loop implies", head);
    for (const RoleBox::Intersection& both : clauses_.roles().intersections()) {
      for (const Link& link : links) {
        const auto leads = [&](RoleId role) { return contains(link.roles, role); };
        require(leads(both.role) || !std::ranges::all_of(both.parts, leads), "an edge lacks the role", both.role);
      }
    }
  }

  const CompletionGraph& graph_;
  const ABox& abox_;
  const ClauseSet& clauses_;
  const Saturation& saturation_;
  Terms& terms_;

  std::pair<const char*, std::uint32_t> place_;
  Map<Name, NodeId> nodes_of_names_;
  std::vector<Label> labels_;  // empty for a node that is not present
  std::map<const Context*, Label> context_labels_;
  Set<std::pair<const Label*, const Successor*>> seen_;
  std::vector<std::pair<const Label*, const Successor*>> unchecked_;
};

}  // namespace

void check_model(const Model& model, const Saturation& saturation, Terms& terms, std::span<const Assertion> assumptions,
                 NodeId someone) {
  if (are_models_checked_in_full ||
      model.graph.assertion_count() >= 2 * std::size_t{index(model.graph.committed().assertion)})
    Checker(model, saturation, terms).check(assumptions, someone);
}

}  // namespace carin
