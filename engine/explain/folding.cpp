#include "explain/folding.hpp"

#include "datatypes/literals.hpp"
#include "syntax/traversal.hpp"

namespace carin {
namespace {

class Folder {
 public:
  Folder(Models& models, const Tableau& tableau, Turns turns)
      : models_(models),
        terms_(models.terms()),
        tableau_(tableau),
        graph_(tableau.graph()),
        turns_(turns),
        result_{{terms_, models.clausifier().basis().datatypes, models.monitor()}} {}

  std::optional<Folded> operator()(std::span<const Term> statements) && {
    for (const Term statement : statements) survey(statement);
    place_roots();
    // The copies are their own agenda.
    for (std::uint32_t next = 0; next < copies_.size(); ++next) {
      if (copies_.size() > 2 * std::size_t{graph_.node_count()} + models_.options().most_copies) return std::nullopt;
      if (graph_[copies_[next].node].blocker == kNoNode && !graph_[copies_[next].node].data) expand(next);
    }
    for (const auto& [blocked, blocker] : blocked_) {
      result_.repeats.emplace_back(copies_[blocked].element, copies_[shared_.at(blocker)].element);
    }
    result_.interpretation.close_roles(statements);
    return std::move(result_);
  }

 private:
  struct Copy {
    NodeId node;
    Term element;
    std::uint32_t parent;
  };

  /// Notes the roles, and the values that an example must not be.
  void survey(Term statement) {
    walk(terms_, statement, [&](Term part) {
      const Kind kind = terms_.kind(part);
      if (is_value(kind)) used_values_.insert(canonical_value(terms_, part));
      if (kind == Kind::Custom) open_sets_[models_.clausifier().implying(part)] = part;
      if (kind == Kind::Datatype && datatype_support(terms_.name(part)) != DatatypeSupport::Owl && part != kAnyValue) {
        const Atom some = models_.clausifier().implying(terms_.make(Kind::Some, {kBottomDataRole, part}));
        open_sets_[models_.clauses().restriction(some).filler] = part;
      }
      const bool is_role = (kind == Kind::Role || kind == Kind::DataRole) && !is_built_in(part);
      if (is_role && seen_roles_.insert(part).second) {
        role_names_[models_.clauses().role(part)] = part;
      }
      return !is_atomic(kind);
    });
  }

  /// The roots that nobody speaks of are left out, unless an edge or the top role leads to them.
  void place_roots() {
    const ABox& abox = models_.abox();
    std::vector<AssertionId> ignored;
    for (const bool named : {true, false}) {
      for (Name name = kAnyone + 1; name < abox.name_count(); ++name) {
        const ABox::Entry entry = abox.name(name);
        const NodeId node = tableau_.locate(name, ignored);
        ignored.clear();
        if (node == kNoNode || (entry.data && entry.unique)) continue;
        if ((terms_.kind(entry.term) == Kind::Individual) != named) continue;
        if (named && !shared_.contains(node)) shared_[node] = add_copy(node, kNone, entry.term);
        const Term element = copies_[shared(node, kNone)].element;
        result_.interpretation.add_name(entry.term, element, entry.told);
      }
    }
    if (result_.interpretation.domain().empty()) shared(tableau_.locate(kAnyone, ignored), kNone);
    if (!models_.clausifier().basis().top_role) return;
    for (const NodeId node : graph_.nodes()) {
      if (graph_[node].is_root() && graph_[node].is_live() && !graph_[node].data) shared(node, kNone);
    }
  }

  std::uint32_t add_copy(NodeId node, std::uint32_t parent, Term element = kNoTerm) {
    models_.monitor().poll();
    if (graph_[node].data) {
      element = graph_[node].unique ? models_.abox().name(graph_[node].name).term : example(node);
    } else {
      if (element == kNoTerm)
        element = terms_.make(Kind::Fresh, {terms_.text("element"), terms_.number(size32(copies_))});
      result_.interpretation.add_individual(element);
    }
    for (const Node::Member member : graph_[node].label) {
      const Term name =
          open_sets_.contains(member.atom) ? open_sets_[member.atom] : models_.clauses().name(member.atom);
      if (!is_built_in(name)) result_.interpretation.add_member(element, name);
    }
    copies_.push_back({node, element, parent});
    return size32(copies_) - 1;
  }

  /// The one copy of the node.
  std::uint32_t shared(NodeId node, std::uint32_t parent) {
    if (const auto found = shared_.find(node); found != shared_.end()) return found->second;
    const std::uint32_t copy = add_copy(node, parent);
    return shared_[node] = copy;
  }

  std::uint32_t successor(std::uint32_t parent, NodeId child) {
    const NodeId blocker = graph_[child].blocker;
    result_.had_blocks = result_.had_blocks || blocker != kNoNode;
    if (turns_ == kNoFolding) {
      const std::uint32_t copy = shared(child, parent);
      result_.parents.emplace(copies_[copy].element, copies_[parent].element);
      if (blocker == kNoNode) return copy;
      blocked_.emplace_back(copy, blocker);
      NodeId root = blocker;
      while (!graph_[root].is_root()) root = graph_[root].parent;
      shared(root, kNone);
      return copy;
    }
    const NodeId node = blocker == kNoNode ? child : blocker;
    if (turns_ == 0) return shared(node, parent);
    Turns turns = 0;
    for (std::uint32_t above = parent; above != kNone; above = copies_[above].parent) {
      if (copies_[above].node == node && ++turns == turns_) return above;
    }
    return add_copy(node, parent);
  }

  void expand(std::uint32_t copy) {
    const NodeId node = copies_[copy].node;
    Map<NodeId, std::uint32_t> successors;
    siblings_.clear();
    for (const Node::Edge& edge : graph_[node].edges) {
      const Node& target = graph_[edge.target];
      if (target.data && target.unique) siblings_.insert(models_.abox().name(target.name).term);
    }
    for (const Node::Edge& edge : graph_[node].edges) {
      const Node& target = graph_[edge.target];
      // The edges to a parent, and those from a root into another's tree, are made from their other end.
      if (!target.is_live() || edge.target == graph_[node].parent) continue;
      if (edge.target == node) {
        link(copy, edge.role, copy);
      } else if (target.is_root()) {
        link(copy, edge.role, shared(edge.target, kNone));
      } else if (target.parent == node) {
        if (!successors.contains(edge.target)) successors.emplace(edge.target, successor(copy, edge.target));
        link(copy, edge.role, successors[edge.target]);
      }
    }
  }

  void link(std::uint32_t from, RoleId role, std::uint32_t to) {
    for (const RoleId super : models_.clauses().roles().supers(role)) {
      if (const auto forwards = role_names_.find(super); forwards != role_names_.end()) {
        result_.interpretation.add_edge(copies_[from].element, forwards->second, copies_[to].element);
      } else if (const auto backwards = role_names_.find(inverse(super)); backwards != role_names_.end()) {
        result_.interpretation.add_edge(copies_[to].element, backwards->second, copies_[from].element);
      }
    }
  }

  /// A value that nothing else has, or at least none of its siblings.
  Term example(NodeId node) {
    std::vector<Atom> ranges;
    for (const Node::Member member : graph_[node].label) {
      if (models_.clauses().form(member.atom) == Form::Data) ranges.push_back(member.atom);
    }
    std::ranges::sort(ranges);
    Supply& supply = supplies_[ranges];
    for (;;) {
      for (; supply.next < supply.values.size(); ++supply.next) {
        const Term value = supply.values[supply.next];
        if (!used_values_.insert(value).second) continue;
        result_.interpretation.add_example(value);
        siblings_.insert(value);
        return value;
      }
      if (supply.values.size() < supply.wanted) break;
      ValueSet values;
      for (const Atom range : ranges) values = values & models_.clauses().values(range);
      supply.wanted = 2 * supply.wanted + 16;
      supply.values = values.examples(terms_, supply.wanted);
      supply.next = 0;
    }
    for (const Term value : supply.values) {
      if (siblings_.insert(value).second) return value;
    }
    throw Undecided("a model needs a data value that has no spelling");
  }

  struct Supply {
    std::vector<Term> values;
    std::size_t wanted = 0;
    std::size_t next = 0;
  };

  Models& models_;
  Terms& terms_;
  const Tableau& tableau_;
  const CompletionGraph& graph_;
  Turns turns_;
  Folded result_;
  std::vector<Copy> copies_;
  Map<NodeId, std::uint32_t> shared_;
  std::vector<std::pair<std::uint32_t, NodeId>> blocked_;
  Set<Term> seen_roles_;
  Map<RoleId, Term> role_names_;
  Map<Atom, Term> open_sets_;  // the Custom concepts and foreign datatypes, whose members the tableau chooses
  Map<std::vector<Atom>, Supply> supplies_;
  Set<Term> used_values_, siblings_;
};

}  // namespace

std::optional<Folded> fold(Models& models, const Tableau& tableau, std::span<const Term> statements, Turns turns) {
  return Folder(models, tableau, turns)(statements);
}

}  // namespace carin
