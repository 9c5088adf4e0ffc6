// Tables, calls and unification.
#include "rules/evaluate/evaluation.hpp"

#include <array>
#include <boost/container/small_vector.hpp>
#include <tuple>
#include <utility>

#include "rules/evaluate/plan.hpp"

namespace carin {

using Values = boost::container::small_vector<Value, 8>;

Evaluation::Evaluation(Models& models, Compiler& compiler, Host& host, Oracle& oracle, Tableau& tableau,
                       ModelView::Reading reading)
    : models_(models),
      terms_(models.terms()),
      compiler_(compiler),
      host_(host),
      oracle_(oracle),
      tableau_(tableau),
      view_(models, tableau, reading, oracle.are_same()),
      revision_(tableau.revision()) {}

Evaluation::TableId Evaluation::call(Term predicate, std::span<const Value> pattern) {
  Values key{index(predicate)};
  key.insert(key.end(), pattern.begin(), pattern.end());
  const auto [table, is_new] = calls_.insert({key.data(), key.size()});
  if (is_new) {
    tables_.emplace_back();
    unstarted_.push_back(table);
  }
  return table;
}

bool Evaluation::run(TableId table, std::size_t enough) {
  is_stale_ = true;  // and so it stays if an exception cuts a rule short
  while (!(unstarted_.empty() && unfed_.empty()) && (table == kNone || count(table) < enough)) {
    host_.poll();
    try {
      if (unstarted_.empty()) {
        const TableId next = unfed_.front();
        unfed_.pop_front();
        feed(next);
      } else {
        const TableId next = unstarted_.back();
        unstarted_.pop_back();
        start(next);
      }
    } catch (const TableFull&) {
      trail_.clear();
      was_cut_short_ = true;
    }
  }
  is_stale_ = false;
  return unstarted_.empty() && unfed_.empty();
}

bool Evaluation::has_requests() {
  const std::size_t values = view_.graph().population(kDataTop) + compiler_.program().stored_arguments();
  if (has_compared_) models_.abox().compared().count(values);
  return tableau_.is_behind() || !wanted_scopes_.empty() || wanted_choice_.first != kNoNode;
}

bool Evaluation::request() {
  if (!has_requests()) return is_stale_;
  for (auto& [node, scope, reasons] : wanted_scopes_) {
    reasons.push_back(view_.graph()[node].existence());
    tableau_.impose(Assertion::Kind::Member, node, scope, kNoNode, reasons);
  }
  if (wanted_scopes_.empty() && !tableau_.is_behind())
    tableau_.suppose_same(wanted_choice_.first, wanted_choice_.second);
  return is_stale_ = true;
}

template <class Visit>
void Evaluation::for_stored(Term predicate, std::span<const Value> pattern, Support support, const Visit& visit) {
  Relation& relation = compiler_.program()[predicate].facts;
  if (relation.all().empty() && (!view_.has_read_set() || terms_.kind(predicate) != Kind::Predicate)) return;
  for (const Value value : pattern) {
    if (view_.is_unknown(value)) compare(value, kUnbound);
  }
  const auto scan = [&](std::span<const Term> facts) {
    Values values(pattern.size());
    for (const Term fact : facts) {
      host_.poll();
      Support longer = support;
      bool fits = true;
      for (std::size_t i = 0; i < values.size() && fits; ++i) {
        values[i] = view_.value_of(terms_.argument(fact, i + 1), longer);
        fits = pattern[i] == kUnbound || pattern[i] == values[i];
      }
      if (fits) visit(std::span<const Value>(values.data(), values.size()), view_.with_premise(longer, fact));
    }
  };
  // The most selective of the bound arguments is the one to look up.
  std::size_t best = pattern.size();
  std::size_t least = relation.all().size() + 1;
  for (std::size_t i = 0; i < pattern.size() && (least > 2 || best == pattern.size()); ++i) {
    if (pattern[i] == kUnbound) continue;
    std::size_t found = 0;
    view_.for_names(pattern[i], kNoSupport,
                    [&](Term name, Support) { found += relation.with(terms_, i, name).size(); });
    if (found < least) std::tie(best, least) = std::pair(i, found);
  }
  if (best == pattern.size()) {
    view_.read({Aspect::Stored, kNoTerm, index(predicate)});
    return scan(relation.all());
  }
  view_.for_names(pattern[best], kNoSupport, [&](Term name, Support) {
    view_.read({Aspect::Stored, terms_.kind(name) == Kind::Compound ? kNoTerm : name, index(predicate)});
    scan(relation.with(terms_, best, name));
  });
}

void Evaluation::start(TableId table) {
  const Term predicate{calls_[table][0]};
  const std::vector<Value> with_links(calls_[table].begin() + 1, calls_[table].end());
  std::vector<Value> pattern = with_links;
  std::ranges::replace_if(
      pattern, [&](Value value) { return is_link(value); }, kUnbound);
  if (!compiler_.program()[predicate].facts.all().empty() || view_.has_read_set()) {
    Support denoted = kNoSupport;
    Values nodes;
    for (const Value value : pattern) nodes.push_back(view_.denotation(value, denoted));
    for_stored(predicate, {nodes.data(), nodes.size()}, denoted, [&](std::span<const Value> values, Support support) {
      row_.assign(1, table);
      append(row_, values);
      add_answer(table, row_, support);
    });
  }

  if (!predicates_.contains(predicate)) predicates_.emplace(predicate, compiler_(predicate, view_.reading().range));
  for (const CompiledRule& told : predicates_[predicate]->rules) {
    const CompiledRule& rule = pattern == with_links ? told : linked_rule(told, with_links);
    Frame frame{nullptr, table, std::vector<Value>(rule.slots, kUnbound)};
    Support support = kNoSupport;
    bool fits = true;
    for (std::size_t i = 0; i < pattern.size() && fits; ++i) {
      // A variable that the head repeats asks for one individual, and not for one name.
      const bool is_repeated = contains(std::span(rule.head).first(i), rule.head[i]);
      const bool is_set = is_repeated && read(frame, rule.head[i], support) != kUnbound;
      fits = unify(frame, rule.head[i], is_set ? view_.denotation(pattern[i], support) : pattern[i], support);
    }
    trail_.clear();
    if (fits) launch(frame, rule, true, support);
  }
}

/// Unifies the arguments of the head that the call has linked. The caller compares the others afterwards.
const CompiledRule& Evaluation::linked_rule(const CompiledRule& rule, std::span<const Value> pattern) {
  Substitution links;
  for (std::size_t n = 0; n < pattern.size(); ++n) {
    if (!is_link(pattern[n])) continue;
    Term one = substitute(terms_, rule.head[n], links);
    Term other = substitute(terms_, rule.head[terms_.value(Term{pattern[n]})], links);
    if (terms_.kind(one) != Kind::Variable) std::swap(one, other);
    if (terms_.kind(one) != Kind::Variable || contains(variables_of(terms_, other), one)) continue;
    for (auto& link : links) link.second = substitute(terms_, link.second, {{one, other}});
    links.emplace(one, other);
  }
  return linked_.emplace_back(compiler_.linked(rule, links));
}

Evaluation::TableId Evaluation::add_table() {
  tables_.emplace_back();
  return calls_.insert(std::array{kNone, calls_.size()}).first;
}

void Evaluation::fire(TableId table, const CompiledRule& rule, std::span<const Term> arguments,
                      std::span<const Value> values, Support support) {
  Frame frame{nullptr, table, std::vector<Value>(rule.slots, kUnbound)};
  bool fits = true;
  for (std::size_t i = 0; i < values.size() && fits; ++i) fits = unify(frame, arguments[i], values[i], support);
  trail_.clear();
  if (!fits) return;
  // What a plain goal sees unbound has to stay so.
  for (const Turn& turn : compiler_.turns(rule, std::vector(rule.slots, false))) {
    for (const std::uint32_t slot : turn.unseen) frame.slots[slot] = kUnbound;
  }
  launch(frame, rule, false, support);
}

/// The bound slots are those of a call, or else just narrow the search.
void Evaluation::launch(Frame& frame, const CompiledRule& rule, bool is_called, Support support) {
  const std::vector<bool> bound(frame.slots.begin(), frame.slots.end());
  std::tuple key(&rule, is_called, bound);
  auto found = plans_.find(key);
  if (found == plans_.end()) {
    const std::vector<Turn>& turns = compiler_.turns(rule, is_called ? bound : std::vector(rule.slots, false));
    Plan made{&rule, plan(rule, turns, bound, models_, compiler_.program(), view_, host_)};
    found = plans_.emplace(std::move(key), std::move(made)).first;
  }
  frame.plan = &found->second;
  solve({frame, 0, support});
}

void Evaluation::fire_at_nodes(TableId table, const CompiledRule& rule, std::span<const Term> arguments,
                               std::span<const NodeId> nodes) {
  Support support = kNoSupport;
  Values values;
  for (const NodeId node : nodes) {
    if (!view_.is_visible(node, support)) return;
    values.push_back(value_of_node(node));
  }
  fire(table, rule, arguments, {values.data(), values.size()}, support);
}

void Evaluation::feed(TableId table) {
  Table& source = tables_[table];
  source.queued = false;
  Frame frame{};
  for (std::size_t i = 0; i < source.consumers.size(); ++i) {
    if (source.consumers[i].consumed == source.answers.size()) continue;
    const Consumer consumer = source.consumers[i];
    const auto slots = std::span(saved_).subspan(consumer.slots, consumer.plan->rule->slots);
    frame.plan = consumer.plan;
    frame.table = consumer.table;
    frame.slots.assign(slots.begin(), slots.end());
    const std::size_t end = source.consumers[i].consumed = source.answers.size();
    for (std::size_t n = consumer.consumed; n < end; ++n) {
      const auto [values, support] = answer(table, n);
      const At at{frame, consumer.step, view_.join(consumer.support, support)};
      has_open_terms_ ? proceed_linked(at, at.goal().arguments, values, {}) : proceed(at, at.goal().arguments, values);
    }
  }
}

void Evaluation::add_answer(TableId table, std::vector<Value>& row, Support support) {
  if (cap_ > 0 && count(table) >= cap_) throw TableFull();
  if (const Set<Term>* lemmas = view_.reading().lemmas;
      support != kNoSupport && lemmas != nullptr && !lemmas->empty()) {
    Support naming = kNoSupport;
    const std::optional<Term> fact = terms_.find(Kind::Fact, fact_of(row, naming));
    if (fact && lemmas->contains(*fact)) support = naming;
  }
  const auto [id, is_new] = rows_.insert(row);
  if (is_new) {
    supports_.push_back(support);
  } else if (support == kNoSupport && supports_[id] != kNoSupport) {
    supports_[id] = kNoSupport;
  } else {
    return;
  }
  Table& target = tables_[table];
  target.answers.push_back(id);
  if (!target.consumers.empty() && !std::exchange(target.queued, true)) unfed_.push_back(table);
}

/// The row's predicate and names, with kNoTerm where there is none.
std::vector<Term> Evaluation::fact_of(std::span<const Value> row, Support& support) {
  std::vector<Term> parts{Term{calls_[row[0]][0]}};
  for (const Value value : row.subspan(1)) parts.push_back(view_.name_of(value, support));
  return parts;
}

std::vector<Term> Evaluation::uncertain_answers() {
  std::vector<Term> facts;
  for (std::uint32_t row = 0; row < rows_.size(); ++row) {
    if (supports_[row] == kNoSupport) continue;
    Support ignored = kNoSupport;
    const std::vector<Term> parts = fact_of(rows_[row], ignored);
    if (!contains(parts, kNoTerm)) facts.push_back(terms_.make(Kind::Fact, parts));
  }
  return facts;
}

void Evaluation::conclude(At at) {
  row_.assign(1, at.frame.table);
  const std::vector<Term>& head = at.frame.plan->rule->head;
  for (const Term argument : head) {
    Value value = read(at.frame, argument, at.support);
    // A compound term keeps the variables that the host left in it, and arguments that it linked stay so.
    const auto has_it = [&](Term other) { return contains(variables_of(terms_, other), argument); };
    if (value == kUnbound && (terms_.kind(argument) == Kind::Compound || std::ranges::count_if(head, has_it) > 1)) {
      Substitution names;
      for (const Term variable : variables_of(terms_, argument)) {
        const Term name = view_.shown_name(at.frame.slots[terms_.value(variable)], at.support);
        if (name != kNoTerm) names.emplace(variable, name);
      }
      value = index(substitute(terms_, argument, names));
      has_open_terms_ = true;
    }
    row_.push_back(value);
  }
  // The answer is for the names that were asked about.
  const auto key = calls_[at.frame.table];
  for (std::size_t i = 1; key[0] != kNone && i < key.size(); ++i) {
    if (key[i] != kUnbound && !is_node(key[i]) && !is_link(key[i])) row_[i] = key[i];
  }
  add_answer(at.frame.table, row_, at.support);
}

void Evaluation::call_goal(At at) {
  Values pattern;
  for (const Term argument : at.goal().arguments) {
    const bool is_name = terms_.kind(argument) == Kind::Individual;
    pattern.push_back(is_name ? view_.as_written(argument, at.support) : read(at.frame, argument, at.support));
  }
  const std::vector<Term>& arguments = at.goal().arguments;
  for (const std::size_t n : at.goal().hidden) pattern[n] = kUnbound;
  for (std::uint32_t n = 1; n < pattern.size(); ++n) {
    const auto first = static_cast<std::uint32_t>(std::ranges::find(arguments, arguments[n]) - arguments.begin());
    if (pattern[n] == kUnbound && first < n && compiler_.modes().is_plain_predicate(at.goal().term))
      pattern[n] = index(terms_.variable(first));
  }
  const TableId table = call(at.goal().term, {pattern.data(), pattern.size()});
  Table& source = tables_[table];
  source.consumers.push_back({at.frame.plan, at.frame.table, at.step, at.support, saved_.size()});
  append(saved_, at.frame.slots);
  if (!source.answers.empty() && !std::exchange(source.queued, true)) unfed_.push_back(table);
}

void Evaluation::stored_goal(At at) {
  Values pattern;
  for (const Term argument : at.goal().arguments)
    pattern.push_back(view_.denotation(read(at.frame, argument, at.support), at.support));
  for_stored(at.goal().term, {pattern.data(), pattern.size()}, at.support,
             [&](std::span<const Value> values, Support support) {
               proceed({at.frame, at.step, support}, at.goal().arguments, values);
             });
}

/// kUnbound unless the argument is ground.
Value Evaluation::read(const Frame& frame, Term argument, Support& support) {
  const Kind kind = terms_.kind(argument);
  if (kind == Kind::Variable) return frame.slots[terms_.value(argument)];
  if (kind != Kind::Compound) return view_.value_of(argument, support);
  Substitution names;
  for (const Term variable : variables_of(terms_, argument)) {
    const Term name = view_.shown_name(frame.slots[terms_.value(variable)], support);
    if (name == kNoTerm || index(name) == wildcard_) return index(name);
    names.emplace(variable, name);
  }
  return index(substitute(terms_, argument, names));
}

bool Evaluation::unify(Frame& frame, Term argument, Value value, Support& support) {
  if (value == kUnbound) return true;
  const Kind kind = terms_.kind(argument);
  if (kind == Kind::Variable) {
    const std::uint32_t slot = terms_.value(argument);
    if (frame.slots[slot] == kUnbound) return bind(frame, slot, value), true;
    return frame.slots[slot] == value || reconcile(frame, slot, value, support);
  }
  if (value == wildcard_) {
    for (const Term variable : variables_of(terms_, argument)) unify(frame, variable, value, support);
    return true;
  }
  if (kind != Kind::Compound) {
    const Value constant = view_.value_of(argument, support);
    return constant == view_.denotation(value, support) || (compare(constant, value), false);
  }
  if (is_node(value) || terms_.kind(Term{value}) != Kind::Compound) return false;
  const auto patterns = terms_.arguments(argument);
  const auto parts = terms_.arguments(Term{value});
  if (patterns.size() != parts.size() || patterns[0] != parts[0]) return false;
  for (std::size_t i = 1; i < parts.size(); ++i) {
    if (terms_.kind(parts[i]) == Kind::Variable) continue;
    if (!unify(frame, patterns[i], view_.as_written(parts[i], support), support)) return false;
  }
  return true;
}

/// A node agrees with each of its names, and gives way to it. Two names never agree.
bool Evaluation::reconcile(Frame& frame, std::uint32_t slot, Value value, Support& support) {
  const Value old = frame.slots[slot];
  if (old == wildcard_ || value == wildcard_) return true;
  if (is_node(old) == is_node(value) || view_.denotation(old, support) != view_.denotation(value, support))
    return compare(old, value), false;
  if (is_node(old)) bind(frame, slot, value);
  return true;
}

void Evaluation::bind(Frame& frame, std::uint32_t slot, Value value) {
  trail_.emplace_back(slot, std::exchange(frame.slots[slot], value));
}

void Evaluation::unbind(Frame& frame, std::size_t mark) {
  for (; trail_.size() > mark; trail_.pop_back()) frame.slots[trail_.back().first] = trail_.back().second;
}

void Evaluation::proceed(At at, std::span<const Term> arguments, std::span<const Value> values) {
  const std::size_t mark = trail_.size();
  bool fits = true;
  for (std::size_t i = 0; i < values.size() && fits; ++i) fits = unify(at.frame, arguments[i], values[i], at.support);
  if (fits) solve(at.next(at.support));
  unbind(at.frame, mark);
}

}  // namespace carin
