#include "store/axiom_store.hpp"

#include <array>
#include <limits>
#include <list>
#include <mutex>
#include <thread>

#include "explain/locality.hpp"
#include "store/ties.hpp"
#include "syntax/traversal.hpp"

namespace carin {

std::optional<Term> label_in(const Terms& terms, Term statement) {
  if (terms.kind(statement) != Kind::Annotation) return std::nullopt;
  const Term property = terms.argument(statement, 1);
  const Term value = terms.argument(statement, 2);
  if ((property != kLabel && terms.name(property) != "label") || !is_value(terms.kind(value))) return std::nullopt;
  return terms.argument(value, 0);
}

/// It follows whichever copy uses it.
struct AxiomStore::Index {
  struct List {
    std::vector<Term> statements;
    std::size_t stale = 0;  // of them have gone, or are listed twice
  };
  SharedArray<std::uint32_t> covered;
  Map<Term, List> lists;
};

struct AxiomStore::Catalogue {
  Index kinds, mentions, labels, modules, ties;
  Map<Term, Term> intentions;               // by name: the definitions that `ties` has set aside
  Map<Term, std::vector<Term>> roles_into;  // by Text; it follows `mentions`, but only grows
  std::thread::id borrower;                 // the last one
  bool is_borrowed = false;
};

struct AxiomStore::Common {
  std::mutex mutex;
  std::vector<std::string> files{""};
  std::list<Catalogue> catalogues;
  std::atomic<std::size_t> borrowed = 0;  // spares the lock while none is
};

AxiomStore::AxiomStore(Terms& terms) : terms_(&terms), common_(std::make_shared<Common>()), signature_(terms) {}

/// The one that this thread had last is likely to follow a similar copy.
AxiomStore::Catalogue& AxiomStore::catalogue() {
  const std::lock_guard lock(common_->mutex);
  std::list<Catalogue>& all = common_->catalogues;
  auto found = std::ranges::find(all, std::this_thread::get_id(), &Catalogue::borrower);
  if (found == all.end()) found = std::ranges::find(all, false, &Catalogue::is_borrowed);
  if (found == all.end()) found = all.emplace(found);
  found->borrower = std::this_thread::get_id();
  if (!std::exchange(found->is_borrowed, true)) ++common_->borrowed;
  return *found;
}

void AxiomStore::return_indexes() const {
  if (common_->borrowed == 0) return;
  const std::lock_guard lock(common_->mutex);
  for (Catalogue& catalogue : common_->catalogues) {
    if (catalogue.borrower == std::this_thread::get_id() && std::exchange(catalogue.is_borrowed, false))
      --common_->borrowed;
  }
}

AxiomStore AxiomStore::emptied() const {
  AxiomStore empty(*terms_);
  empty.common_ = common_;
  return empty;
}

void AxiomStore::adopt(const AxiomStore& other, const std::function<Term(Term)>& translate) {
  std::vector<Term> introduced;
  other.entries_.for_each([&](std::uint32_t /*position*/, const Entry& entry) {
    const auto [statement, origin, line] = entry.provenance;
    add(translate(statement), source(other.file(origin)), line, introduced);
  });
}

std::string AxiomStore::file(Origin source) const {
  const std::lock_guard lock(common_->mutex);
  return common_->files[static_cast<std::size_t>(source)];
}

Origin AxiomStore::source(const std::string& file) {
  const std::lock_guard lock(common_->mutex);
  std::vector<std::string>& files = common_->files;
  const auto position = static_cast<std::uint32_t>(std::ranges::find(files, file) - files.begin());
  if (position == files.size()) files.push_back(file);
  return Origin{position};
}

void AxiomStore::link(Term statement, std::uint32_t previous, std::uint32_t next) {
  if (previous == kEnd) {
    first_.set(index(statement), next);
  } else {
    entries_.update(previous, [&](Entry& entry) { entry.next = next; });
  }
}

bool AxiomStore::add(Term statement, Origin source, std::uint32_t line, std::vector<Term>& introduced) {
  if (end_ == std::numeric_limits<std::uint32_t>::max()) renumber();
  std::uint32_t last = kEnd;
  for (std::uint32_t at = first(statement); at != kEnd; at = entries_[at].next) {
    if (entries_[at].provenance.source == source) return false;
    last = at;
  }
  entries_.set(end_, {{statement, source, line}});
  link(statement, last, end_++);
  if (last != kEnd) return false;
  signature_.add(statement, introduced);
  ++size_;
  return true;
}

/// Closes the gaps, once the positions have run out.
void AxiomStore::renumber() {
  AxiomStore dense = emptied();
  dense.adopt(*this, std::identity());
  *this = std::move(dense);
}

bool AxiomStore::remove(Term statement, Origin source) {
  std::uint32_t previous = kEnd;
  std::uint32_t at = first(statement);
  for (; at != kEnd && entries_[at].provenance.source != source; at = entries_[at].next) previous = at;
  if (at == kEnd) return false;
  link(statement, previous, entries_.set(at, {}).next);
  if (at + 1 == end_) end_ = std::max(entries_.end(), 1U);
  if (has(statement)) return false;
  signature_.remove(statement);
  --size_;
  return true;
}

void AxiomStore::remove(Term statement) {
  while (has(statement)) remove(statement, entries_[first(statement)].provenance.source);
}

std::vector<Term> AxiomStore::remove(Origin source) {
  std::vector<Term> gone;
  SharedArray(entries_).for_each([&](std::uint32_t /*position*/, const Entry& entry) {
    const Term statement = entry.provenance.statement;
    if (entry.provenance.source == source && remove(statement, source)) gone.push_back(statement);
  });
  return gone;
}

bool AxiomStore::replace(Term statement, Term replacement) {
  const bool is_new = !has(replacement);
  std::vector<Term> introduced;
  while (has(statement)) {
    const Provenance old = entries_[first(statement)].provenance;
    add(replacement, old.source, old.line, introduced);
    remove(statement, old.source);
  }
  return is_new;
}

AxiomStore::Difference AxiomStore::difference_from(const AxiomStore& other) const {
  Difference difference;
  for_each_difference(other, [&](Term statement, bool is_added) {
    (is_added ? difference.added : difference.removed).push_back(statement);
  });
  difference.added = in_order(difference.added);
  return difference;
}

void AxiomStore::drop_indexes() const {
  const std::lock_guard lock(common_->mutex);
  common_->catalogues.clear();
  common_->borrowed = 0;
}

std::vector<Place> AxiomStore::places(Term statement) const {
  std::vector<Place> places;
  for (std::uint32_t at = first(statement); at != kEnd; at = entries_[at].next) {
    const auto [told, source, line] = entries_[at].provenance;
    if (source != Origin::None) places.push_back({file(source), line});
  }
  return places;
}

Set<Term> AxiomStore::names_only_in(const std::string& file) const {
  const Origin source = AxiomStore(*this).source(file);
  Map<Term, std::uint32_t> uses;
  Set<Term> names;
  entries_.for_each([&](std::uint32_t at, const Entry& entry) {
    if (entry.provenance.source != source || first(entry.provenance.statement) != at || entry.next != kEnd) return;
    for_each_name(*terms_, entry.provenance.statement, [&](Term entity) {
      if (++uses[entity] == signature_.uses(entity)) names.insert(entity);
    });
  });
  return names;
}

std::vector<Term> AxiomStore::statements() const {
  std::vector<Term> told;
  told.reserve(size_);
  entries_.for_each([&](std::uint32_t at, const Entry& entry) {
    if (first(entry.provenance.statement) == at) told.push_back(entry.provenance.statement);
  });
  return told;
}

template <class Keys>
std::span<const Term> AxiomStore::look_up(Index& table, Term key, const Keys& for_each_key) {
  const auto enter = [&](Term statement, Term own_key) {
    std::vector<Term>& list = table.lists[own_key].statements;
    if (list.empty() || list.back() != statement) list.push_back(statement);
  };
  const auto strike = [&](Term own_key) {
    const auto found = table.lists.find(own_key);
    if (found == table.lists.end()) return;
    auto& [statements, stale] = found->second;
    if (2 * ++stale < statements.size()) return;
    found->second = {in_order(statements)};
    if (statements.empty()) table.lists.erase(found);
  };
  try {
    first_.compare(table.covered, [&](std::uint32_t handle, std::uint32_t there, std::uint32_t here) {
      const Term statement{handle};
      if (there == kEnd) for_each_key(statement, [&](Term own_key) { enter(statement, own_key); });
      if (here == kEnd) for_each_key(statement, strike);
    });
  } catch (...) {
    table = {};
    throw;
  }
  table.covered = first_;
  const auto found = table.lists.find(key);
  return found == table.lists.end() ? std::span<const Term>() : found->second.statements;
}

std::vector<Term> AxiomStore::in_order(std::span<const Term> statements) const {
  std::vector<std::pair<std::uint32_t, Term>> placed;
  for (const Term statement : statements) {
    if (const std::uint32_t at = first(statement); at != kEnd) placed.emplace_back(at, statement);
  }
  if (std::ranges::adjacent_find(placed, std::greater_equal()) != placed.end()) sort_unique(placed);
  std::vector<Term> told;
  told.reserve(placed.size());
  for (const auto& [at, statement] : placed) told.push_back(statement);
  return told;
}

std::vector<Term> AxiomStore::of_kind(Kind kind) {
  const auto key = [](Kind own) { return Term{static_cast<std::uint32_t>(own)}; };
  return in_order(look_up(catalogue().kinds, key(kind),
                          [&](Term statement, const auto& add) { add(key(terms_->kind(statement))); }));
}

std::span<const Term> AxiomStore::mentions(Term text, Mention where) {
  const auto key = [](Term own, Mention how) { return Term{3 * index(own) + static_cast<std::uint32_t>(how)}; };
  Catalogue& indexes = catalogue();
  return look_up(indexes.mentions, key(text, where), [&](Term statement, const auto& add) {
    const Mention how = is_fact(terms_->kind(statement)) ? Mention::Fact : Mention::Axiom;
    const auto file = [&](Term part) {
      if (terms_->kind(part) == Kind::Text) add(key(part, how));
      if (terms_->kind(part) == Kind::TaggedLiteral) add(key(terms_->argument(part, 1), how));
      if (terms_->kind(part) == Kind::Literal && terms_->argument(part, 1) != kString) {
        add(key(terms_->argument(terms_->argument(part, 1), 0), how));
      }
      return !is_value(terms_->kind(part));
    };
    const auto parts = terms_->arguments(statement);
    if (terms_->kind(statement) != Kind::Related || terms_->kind(parts[1]) != Kind::Role ||
        terms_->kind(parts[2]) != Kind::Individual) {
      walk(*terms_, statement, file);
      return;
    }
    walk(*terms_, parts[0], file);
    walk(*terms_, parts[1], file);
    const Term filler = terms_->argument(parts[2], 0);
    add(key(filler, Mention::Filler));
    if (auto& roles = indexes.roles_into[filler]; !contains(roles, parts[1])) roles.push_back(parts[1]);
  });
}

std::span<const Term> AxiomStore::filed(Term key) {
  std::vector<Term> keys;
  return look_up(catalogue().modules, key, [&](Term statement, const auto& add) {
    keys_of(*terms_, statement, keys);
    for (const Term own : keys) add(own);
  });
}

/// Each piece of advice defines a name. For as long as only its placeholder has that name, the definition is filed
/// under nothing else, so that no list grows with the number of patients.
std::span<const Term> AxiomStore::tied_by(Term key) {
  Index& ties = catalogue().ties;
  Map<Term, Term>& intentions = catalogue().intentions;
  const auto is_intention = [&](Term name) { return Ties(*terms_, *this).intention_named(name).has_value(); };
  const auto for_each_key = [&](Term statement, const auto& add) {
    if (!intentions.empty()) {
      for_each_entity(*terms_, statement, [&](Term name) {
        const auto found = intentions.find(name);
        if (found == intentions.end() || (has(found->second) && is_intention(name))) return;
        for (const Term own : has(found->second) ? tie_keys(*terms_, found->second) : std::vector<Term>())
          ties.lists[own].statements.push_back(found->second);
        intentions.erase(found);
      });
    }
    if (terms_->kind(statement) == Kind::Equivalent && !terms_->is_plain(statement) && has(statement) &&
        is_intention(terms_->argument(statement, 0))) {
      intentions[terms_->argument(statement, 0)] = statement;
      return add(tie_key(Tie::Involves, terms_->argument(statement, 0)));
    }
    for (const Term own : tie_keys(*terms_, statement)) add(own);
  };
  return look_up(ties, key, for_each_key);
}

std::vector<Term> AxiomStore::mentioning(Term text) {
  return mentioning(text, std::array{Mention::Axiom, Mention::Fact, Mention::Filler});
}

std::vector<Term> AxiomStore::mentioning(Term text, std::span<const Mention> where) {
  std::vector<Term> found;
  for (const Mention how : where) append(found, mentions(text, how));
  return in_order(found);
}

std::size_t AxiomStore::count_mentions(Term text, std::span<const Mention> where) {
  std::size_t count = 0;
  for (const Mention how : where) count += mentions(text, how).size();
  return count;
}

std::vector<Term> AxiomStore::roles_into(Term text) {
  return mentions(text, Mention::Filler).empty() ? std::vector<Term>() : catalogue().roles_into[text];
}

std::vector<Term> AxiomStore::labelling(Term text) {
  return in_order(look_up(catalogue().labels, text, [&](Term statement, const auto& add) {
    if (const auto label = label_in(*terms_, statement)) add(*label);
  }));
}

}  // namespace carin
