#include "knowledge_base/archive.hpp"

#include "explain/locality.hpp"
#include "terms/traversal.hpp"

namespace carin {

std::optional<Term> label_in(const Terms& terms, Term statement) {
  if (terms.kind(statement) != Kind::Annotation) return std::nullopt;
  const Term property = terms.argument(statement, 1);
  const Term value = terms.argument(statement, 2);
  if ((property != kLabel && terms.name(property) != "label") || !is_value(terms.kind(value))) return std::nullopt;
  return terms.argument(value, 0);
}

Origin Archive::source(const std::string& file) {
  const auto position = static_cast<std::uint32_t>(std::ranges::find(files_, file) - files_.begin());
  if (position == files_.size()) files_.push_back(file);
  return Origin{position};
}

bool Archive::link(std::uint32_t position, std::vector<Term>& introduced) {
  Entry& entry = entries_[position];
  const bool is_new = !has(entry.statement);
  std::uint32_t* next = &first_[index(entry.statement)];
  while (*next != kEnd && *next < position) next = &entries_[*next].next;
  entry.next = std::exchange(*next, position);
  if (is_new) signature_.add(entry.statement, introduced);
  return is_new;
}

bool Archive::unlink(std::uint32_t position) {
  const Term statement = entries_[position].statement;
  if (position < committed_) journal_.emplace_back(position, statement);
  std::uint32_t* next = &first_[index(statement)];
  while (*next != position) next = &entries_[*next].next;
  *next = entries_[position].next;
  entries_[position].statement = kNoTerm;
  ++removed_;
  if (has(statement)) return false;
  signature_.remove(statement);
  return true;
}

bool Archive::add(Term statement, Origin source, std::uint32_t line, std::vector<Term>& introduced) {
  for (std::uint32_t at = first(statement); at != kEnd; at = entries_[at].next) {
    if (entries_[at].source == source) return false;
  }
  if (first_.size() < terms_.size()) first_.resize(terms_.size(), kEnd);
  entries_.push_back({statement, source, line});
  return link(size32(entries_) - 1, introduced);
}

void Archive::remove(Term statement) {
  while (has(statement)) unlink(first(statement));
}

std::vector<Term> Archive::remove(Origin source) {
  std::vector<Term> gone;
  for (std::uint32_t at = 1; at < entries_.size(); ++at) {
    const Entry entry = entries_[at];
    if (entry.source == source && entry.statement != kNoTerm && unlink(at)) gone.push_back(entry.statement);
  }
  return gone;
}

bool Archive::replace(Term statement, Term replacement) {
  const bool is_new = !has(replacement);
  std::vector<Term> introduced;
  for (std::uint32_t at = first(statement); at != kEnd; at = entries_[at].next) {
    add(replacement, entries_[at].source, entries_[at].line, introduced);
  }
  remove(statement);
  return is_new;
}

void Archive::commit() {
  journal_ = {};
  if (removed_ > entries_.size() / 2 + 1024) compact();
  committed_ = size32(entries_);
}

void Archive::roll_back() {
  for (; entries_.size() > committed_; --removed_) {
    if (entries_.back().statement != kNoTerm) unlink(size32(entries_) - 1);
    entries_.pop_back();
  }
  std::vector<Term> introduced;
  for (const auto& [position, statement] : journal_) {
    entries_[position].statement = statement;
    link(position, introduced);
    --removed_;
  }
  for (Index* table : {&kinds_, &mentions_, &labels_, &modules_}) table->end = std::min(table->end, committed_);
  journal_ = {};
}

void Archive::compact() {
  entries_.erase(std::remove_if(entries_.begin() + 1, entries_.end(),
                                [](const Entry& entry) { return entry.statement == kNoTerm; }),
                 entries_.end());
  for (const Entry& entry : entries_) first_[index(entry.statement)] = kEnd;
  for (std::uint32_t at = size32(entries_) - 1; at > 0; --at) {
    entries_[at].next = std::exchange(first_[index(entries_[at].statement)], at);
  }
  removed_ = 0;
  kinds_ = mentions_ = labels_ = modules_ = {};
}

std::vector<Place> Archive::places(Term statement) const {
  std::vector<Place> places;
  for (std::uint32_t at = first(statement); at != kEnd; at = entries_[at].next) {
    const Entry& entry = entries_[at];
    if (entry.source != Origin::None) places.push_back({files_[static_cast<std::size_t>(entry.source)], entry.line});
  }
  return places;
}

Set<Term> Archive::names_only_in(const std::string& file) const {
  const Origin source{static_cast<std::uint32_t>(std::ranges::find(files_, file) - files_.begin())};
  Map<Term, std::uint32_t> uses;
  Set<Term> names;
  if (source == Origin{size32(files_)}) return names;
  for (std::uint32_t at = 1; at < entries_.size(); ++at) {
    const Entry& entry = entries_[at];
    if (entry.source != source || first(entry.statement) != at || entry.next != kEnd) continue;
    for_each_name(terms_, entry.statement, [&](Term entity) {
      if (++uses[entity] == signature_.uses(entity)) names.insert(entity);
    });
  }
  return names;
}

std::vector<Term> Archive::statements() const {
  std::vector<Term> told;
  told.reserve(entries_.size() - removed_);
  for (std::uint32_t at = 1; at < entries_.size(); ++at) {
    if (first(entries_[at].statement) == at) told.push_back(entries_[at].statement);
  }
  return told;
}

template <class Keys>
std::span<const Term> Archive::look_up(Index& table, Term key, const Keys& for_each_key) {
  const auto enter = [&](Term statement) {
    for_each_key(statement, [&](Term own_key) {
      std::vector<Term>& list = table.lists[own_key];
      if (list.empty() || list.back() != statement) list.push_back(statement);
    });
  };
  // What is removed provisionally may come back.
  for (std::size_t n = 0; table.end < committed_ && n < journal_.size(); ++n) {
    if (journal_[n].first >= table.end) enter(journal_[n].second);
  }
  for (; table.end < entries_.size(); ++table.end) {
    if (entries_[table.end].statement != kNoTerm) enter(entries_[table.end].statement);
  }
  const auto found = table.lists.find(key);
  return found == table.lists.end() ? std::span<const Term>() : found->second;
}

std::vector<Term> Archive::in_order(std::span<const Term> statements) const {
  std::vector<std::uint32_t> positions;
  for (const Term statement : statements) {
    if (has(statement)) positions.push_back(first(statement));
  }
  if (std::ranges::adjacent_find(positions, std::greater_equal()) != positions.end()) sort_unique(positions);
  std::vector<Term> told;
  told.reserve(positions.size());
  for (const std::uint32_t at : positions) told.push_back(entries_[at].statement);
  return told;
}

std::vector<Term> Archive::of_kind(Kind kind) {
  const auto key = [](Kind own) { return Term{static_cast<std::uint32_t>(own)}; };
  return in_order(
      look_up(kinds_, key(kind), [&](Term statement, const auto& add) { add(key(terms_.kind(statement))); }));
}

std::span<const Term> Archive::mentions(Term text) {
  return look_up(mentions_, text, [&](Term statement, const auto& add) {
    walk(terms_, statement, [&](Term part) {
      if (terms_.kind(part) == Kind::Text) add(part);
      if (terms_.kind(part) == Kind::TaggedLiteral) add(terms_.argument(part, 1));
      if (terms_.kind(part) == Kind::Literal && terms_.argument(part, 1) != kString) {
        add(terms_.argument(terms_.argument(part, 1), 0));
      }
      return !is_value(terms_.kind(part));
    });
  });
}

std::span<const Term> Archive::filed(Term key) {
  std::vector<Term> keys;
  return look_up(modules_, key, [&](Term statement, const auto& add) {
    keys_of(terms_, statement, keys);
    for (const Term own : keys) add(own);
  });
}

std::vector<Term> Archive::mentioning(Term text) { return in_order(mentions(text)); }

std::size_t Archive::count_mentions(Term text) { return mentions(text).size(); }

std::vector<Term> Archive::labelling(Term text) {
  return in_order(look_up(labels_, text, [&](Term statement, const auto& add) {
    if (const auto label = label_in(terms_, statement)) add(*label);
  }));
}

}  // namespace carin
