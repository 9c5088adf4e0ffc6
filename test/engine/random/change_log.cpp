// The change log and the read sets keep the promises of tableau/change_log.hpp. They overlap, so that an answer seldom
// goes stale for want of one topic. Here they are compared with the difference between two whole graphs.
#include <doctest/doctest.h>

#include <map>
#include <set>

#include "random/survey.hpp"
#include "random/world.hpp"
#include "syntax/traversal.hpp"
#include "tableau/models.hpp"
#include "util/scope_guard.hpp"

namespace carin::test {
namespace {

/// What a graph says on each topic.
class Picture {
 public:
  using Item = std::tuple<GraphAssertion::Kind, NodeId, std::uint32_t, NodeId>;
  using Content = std::map<Item, bool>;  // whether it is certain

  explicit Picture(const Model& model) {
    const CompletionGraph& graph = model.graph;
    for (const AssertionId id : graph.assertions()) {
      const GraphAssertion& fact = graph.assertion(id);
      if (fact.dead || fact.kind == GraphAssertion::Kind::Step || fact.kind == GraphAssertion::Kind::Premise) continue;
      const auto put = [&](Topic topic) {
        contents_[topic][{fact.kind, fact.node, fact.what, fact.other}] = fact.level == kCertain;
      };
      const bool is_pair = fact.kind == GraphAssertion::Kind::Edge || fact.kind == GraphAssertion::Kind::Equal;
      const bool is_named = graph[fact.node].name != kNone;
      put(model.surroundings(fact.node));
      if (is_pair) put(model.surroundings(fact.other));
      if (is_named && !is_pair) put({Aspect::Label, model.term(fact.node)});
      if (is_named && (fact.kind == GraphAssertion::Kind::Equal || id == graph[fact.node].existence()))
        put({Aspect::Naming, model.term(fact.node)});
      if (is_named && fact.kind == GraphAssertion::Kind::Equal) put({Aspect::Naming, model.term(fact.other)});

      // A reader does not see a node that is merged.
      if (!graph[fact.node].is_live()) continue;
      if (is_named && fact.kind == GraphAssertion::Kind::Member) {
        for (const Term subject : {model.term(fact.node), kNoTerm}) put({Aspect::Member, subject, fact.what});
      }
      if (!is_named || fact.kind != GraphAssertion::Kind::Edge || !graph[fact.other].is_live() ||
          graph[fact.other].name == kNone)
        continue;
      for (const RoleId role : model.clauses.roles().supers(fact.what)) {
        put({Aspect::Edges, model.term(fact.node), role});
        put({Aspect::Edges, model.term(fact.other), inverse(role)});
      }
    }
  }

  /// The facts that only one of the two has, by topic, and whether it was a certain one of this picture.
  [[nodiscard]] std::map<Topic, Content> difference(const Picture& later) const {
    std::map<Topic, Content> found;
    for (const auto& [one, other] : {std::pair(this, &later), std::pair(&later, this)}) {
      for (const auto& [topic, content] : one->contents_) {
        const auto there = other->contents_.find(topic);
        for (const auto& [item, is_certain] : content) {
          if (there == other->contents_.end() || !there->second.contains(item))
            found[topic][item] = is_certain && one == this;
        }
      }
    }
    return found;
  }

 private:
  std::map<Topic, Content> contents_;
};

/// Refutes the latest choice of the first model that it is shown, as a query may, and notes where that model was new.
class Sceptic final : public Theory {
 public:
  Sceptic(Models& models, const Picture& committed) : models_(models), committed_(committed) {}

  void check(Tableau& tableau) override {
    if (std::exchange(has_looked_, true)) return;
    const CompletionGraph& graph = tableau.graph();
    for (const auto& [topic, content] : committed_.difference(Picture({graph, models_.abox(), models_.clauses()}))) {
      if (topic.aspect == Aspect::Surroundings && topic.subject != kNoTerm) seen.push_back(topic);
    }
    for (std::uint32_t n = graph.assertion_count(); n-- > index(graph.committed().assertion);) {
      const AssertionId id{n};
      if (graph.assertion(id).origin == GraphAssertion::Origin::Chosen) return tableau.refute({id});
    }
  }

  std::vector<Topic> seen;

 private:
  Models& models_;
  const Picture& committed_;
  bool has_looked_ = false;
};

class Audit : World {
 public:
  explicit Audit(unsigned seed) : World(seed) {}

  /// Gives the number of topics that were looked for.
  std::size_t run() try {
    for (const Term axiom : terminology) clausifier_.add(axiom);
    for (int step = 0; step < 30 && models_.commit(); ++step) {
      CAPTURE(step);
      budget_.allow(20);
      check_change_log();
      check_read_set();
    }
    return required_;
  } catch (const Interrupted&) {  // this world is too hard
    return required_;
  } catch (const Undecided&) {
    return required_;
  }

 private:
  [[nodiscard]] Clausifier::Basis basis() const {
    Clausifier::Basis made{.top_role = theme == Theme::TopRole};
    std::ranges::copy_if(terminology, std::back_inserter(made.role_inclusions),
                         [&](Term axiom) { return is_role_inclusion(terms.kind(axiom)); });
    return made;
  }

  Model model() { return {Models::Lease(models_)->graph(), models_.abox(), models_.clauses()}; }

  void require(bool is_there, const char* what, Topic topic) {
    ++required_;
    if (is_there) return;
    FAIL((what + (" lacks aspect " + std::to_string(static_cast<int>(topic.aspect))) + " of " +
          show(terms, topic.subject) + text(terminology) + text(told_)));
  }

  void change() {
    if (generator.below(told_.size() + 1) > 4) {
      const Term gone = generator.any(told_);
      clausifier_.withdraw(gone);
      std::erase(told_, gone);
      return;
    }
    const Term fact = statement();
    if (!is_assertion(terms.kind(fact)) || contains(told_, fact)) return;
    clausifier_.add(fact);
    models_.commit() ? told_.push_back(fact) : clausifier_.withdraw(fact);
  }

  void check_change_log() {
    ChangeLog& change_log = models_.change_log();
    change_log.start();
    change_log.take();
    const Picture before(model());
    change();
    if (!models_.commit() || !change_log.is_kept()) return;
    const ChangeLog::Entries entries = change_log.take();
    for (const auto& [topic, content] : before.difference(Picture(model()))) {
      require(entries.contains(topic), "the change log", topic);
      if (topic.aspect == Aspect::Label && std::ranges::any_of(content, [](const auto& item) { return item.second; }))
        require(entries.at(topic), "the change log's loss", topic);
    }
  }

  std::vector<Assertion> assumptions() {
    using enum Assertion::Kind;
    const Name subject = clausifier_.name(anyone());
    const Name object = clausifier_.name(anyone());
    switch (generator.below(10)) {
      case 0: return {{Same, subject, 0, object}};
      case 1: return {{Edge, subject, models_.clauses().role(generator.any(generator.roles)), object}};
      case 2: {
        const std::uint32_t group = models_.abox().add_group();
        return {{Distinct, subject, group}, {Distinct, object, group}};
      }
      case 3: return {{Member, kSomeone, clausifier_.implying(description())}};
      default: return {{Member, subject, clausifier_.implying(generator.chance(0.3) ? literal() : description())}};
    }
  }

  /// The models of a test differ from the committed one only within its read set. So does the next committed model.
  void check_read_set() {
    const std::vector<Assertion> assumed = assumptions();
    if (!models_.commit()) return;
    const Picture before(model());
    ReadSet read_set(models_.options());
    const ScopeGuard observing(models_.change_log().read_set, &read_set);
    Sceptic sceptic(models_, before);
    const bool has_model = Models::Lease(models_)->satisfiable(assumed, &sceptic);
    if (read_set.topics().contains({Aspect::Statements})) return;
    if (assumed[0].subject != kSomeone)
      sceptic.seen.push_back({Aspect::Naming, models_.abox().name(assumed[0].subject).term});
    sceptic.seen.push_back({Aspect::Clauses});
    for (const Topic topic : sceptic.seen) require(read_set.topics().contains(topic), "the read set", topic);
    if (has_model) check_difference(before, read_set);
    if (models_.commit()) check_difference(before, read_set);
  }

  void check_difference(const Picture& before, const ReadSet& read_set) {
    if (read_set.topics().contains({Aspect::Statements})) return;
    const Model now = model();
    const auto has = [&](Topic topic) { require(read_set.topics().contains(topic), "the read set", topic); };
    for (const auto& [topic, content] : before.difference(Picture(now))) {
      if (topic.aspect == Aspect::Surroundings && topic.subject != kNoTerm) has(topic);
      if (topic.aspect != Aspect::Label) continue;
      for (const auto& [item, is_certain] : content) {
        const auto [kind, node, what, other] = item;
        for (const Node::Edge& edge : now.graph[node].edges) {
          if (now.graph[edge.target].name == kNone || !was_there(now, edge)) continue;
          has({Aspect::Label, now.term(edge.target)});
          if (counts(now, edge, kind, what)) has(now.surroundings(edge.target));
        }
      }
    }
  }

  /// One that came of a choice may have been gone while the test ran.
  static bool was_there(const Model& model, const Node::Edge& edge) {
    return model.graph.assertion(edge.assertion).level == kCertain;
  }

  /// Whether the fact bears on a count at the far end of the edge.
  static bool counts(const Model& model, const Node::Edge& edge, GraphAssertion::Kind kind, std::uint32_t what) {
    return std::ranges::any_of(model.graph[edge.target].label, [&](Node::Member member) {
      if (model.clauses.form(member.atom) != Form::AtMost || model.graph.assertion(member.assertion).level != kCertain)
        return false;
      const Restriction& limit = model.clauses.restriction(member.atom);
      return model.clauses.roles().includes(inverse(edge.role), limit.role) &&
             (kind == GraphAssertion::Kind::Distinct || (kind == GraphAssertion::Kind::Member && what == limit.filler));
    });
  }

  Budget budget_;
  Models models_{terms, basis(), budget_, {}};
  Clausifier& clausifier_ = models_.clausifier();
  std::vector<Term> told_;
  std::size_t required_ = 0;
};

TEST_CASE("the change log and the read sets have all that differs between two models") {
  constexpr unsigned kUsual = 220;
  std::size_t required = 0;
  for (const unsigned seed : seeds(kUsual)) {
    CAPTURE(seed);
    required += Audit(seed).run();
  }
  MESSAGE(required << " topics looked for");
  if (seeds(kUsual).size() >= kUsual) CHECK(required >= 100 * kUsual);
}

}  // namespace
}  // namespace carin::test
