#include "syntax/terms.hpp"

#include <cstring>
#include <functional>
#include <limits>
#include <new>

#include "syntax/vocabulary.hpp"

namespace carin {
namespace {

std::string_view bytes_of(std::span<const Term> arguments) {
  return {reinterpret_cast<const char*>(arguments.data()), arguments.size_bytes()};
}

}  // namespace

Terms::Terms() : arena_(std::make_unique<std::pmr::monotonic_buffer_resource>()) {
  replace_table(std::make_unique<HandleTable>(0));
  text("");
  entity(Kind::Concept, iri(kOwl, "Thing"));
  entity(Kind::Concept, iri(kOwl, "Nothing"));
  entity(Kind::Role, iri(kOwl, "topObjectProperty"));
  entity(Kind::Role, iri(kOwl, "bottomObjectProperty"));
  entity(Kind::DataRole, iri(kOwl, "topDataProperty"));
  entity(Kind::DataRole, iri(kOwl, "bottomDataProperty"));
  entity(Kind::Datatype, iri(kRdfs, "Literal"));
  entity(Kind::Datatype, iri(kXsd, "string"));
  entity(Kind::AnnotationProperty, iri(kRdfs, "label"));
}

/// The hash adds the kind to that of the bytes, so with equal bytes and hashes the kinds are equal too.
Terms::Probe::Probe(Kind sought, std::string_view content) : kind(sought), bytes(content) {
  constexpr std::uint64_t kGoldenRatio = 0x9e3779b97f4a7c15;
  const bool small = kind != Kind::Text && (bytes.size() == sizeof(Term) || bytes.size() == 2 * sizeof(Term));
  std::uint64_t mixed = 0;
  if (small) {
    std::array<std::uint32_t, 2> words{0, ~0U};
    std::memcpy(words.data(), bytes.data(), sizeof(Term));
    if (bytes.size() > sizeof(Term)) std::memcpy(&words[1], bytes.data() + sizeof(Term), sizeof(Term));
    key = pair_key(words[0], words[1]);
    mixed = key * kGoldenRatio;
    mixed = (mixed ^ mixed >> 32U) * kGoldenRatio;
  } else {
    mixed = std::hash<std::string_view>{}(bytes);
  }
  hash =
      (static_cast<std::uint32_t>(mixed >> 32U) + static_cast<std::uint32_t>(kind) * 0x9e3779b8U) | (small ? 3U : 2U);
  if (!small) hash &= ~1U;
}

Terms::Probe::Probe(Kind sought, std::span<const Term> arguments) : Probe(sought, bytes_of(arguments)) {}

Terms::Probe::Probe(const std::uint32_t& number)
    : Probe(Kind::Number, std::string_view(reinterpret_cast<const char*>(&number), sizeof number)) {}

std::size_t Terms::bytes_in(Term term) const {
  const Kind own = kind(term);
  return own == Kind::Number ? 0 : nodes_[index(term)].size * (own == Kind::Text ? 1 : sizeof(Term));
}

std::optional<Term> Terms::look_up(const Probe& probe) const {
  const auto matches = [&](const HandleTable::Entry& entry) {
    if (Probe::is_small(probe.hash)) return entry.key == probe.key;
    return probe.bytes == std::string_view(nodes_[index(entry.term)].bytes(), bytes_in(entry.term));
  };
  const HandleTable::Entry* found = table().find(probe.hash, matches);
  if (found == nullptr && mapped_table_ != nullptr) found = mapped_table_->find(probe.hash, matches);
  return found == nullptr ? std::nullopt : std::optional(found->term);
}

Term Terms::add(const Probe& probe) {
  const bool is_number = probe.kind == Kind::Number;
  const std::size_t unit = probe.kind == Kind::Text ? 1 : sizeof(Term);
  const std::size_t size = is_number ? probe.key >> 32U : probe.bytes.size() / unit;
  if (size > std::numeric_limits<std::uint32_t>::max()) throw std::bad_alloc();
  void* data = this;  // any address will do for no bytes
  if (!is_number && size > 0) {
    data = arena_->allocate(probe.bytes.size(), unit);
    std::memcpy(data, probe.bytes.data(), probe.bytes.size());
  }
  if (vacant_.empty()) {
    if (tags_.size() == nodes_.size()) tags_.push_back(Tag());  // first, in case memory runs out between the two
    nodes_.push_back({});
  }
  const Term made = vacant_.empty() ? Term{nodes_.size() - 1} : vacant_.back();
  if (!vacant_.empty()) {
    vacant_.pop_back();
    --vacancies_;
  }
  Node& node = nodes_.edit(index(made));
  node.point_to(data);
  node.size = static_cast<std::uint32_t>(size);
  Tag& tag = tags_.edit(index(made));
  tag.kind = probe.kind;
  tag.is_plain = has_plain_form(made);
  return made;
}

bool Terms::has_plain_form(Term term) const {
  switch (kind(term)) {
    case Kind::Concept:
    case Kind::Role:
    case Kind::Individual: return !is_built_in(term);
    case Kind::And:
    case Kind::Some:
    case Kind::Declare:
    case Kind::SubClass:
    case Kind::Equivalent:
    case Kind::Instance:
    case Kind::Related: return std::ranges::all_of(arguments(term), [&](Term part) { return is_plain(part); });
    default: return false;
  }
}

/// Whoever becomes a user after the count is read will see the new table.
void Terms::replace_table(std::unique_ptr<HandleTable> table) {
  table_ = tables_.emplace_back(std::move(table)).get();
  if (users_ <= 1) tables_.erase(tables_.begin(), tables_.end() - 1);
}

void Terms::make_room(std::size_t more) {
  if (table().has_room(more)) return;
  auto larger = std::make_unique<HandleTable>(table().count() + more);
  table().for_each([&](const HandleTable::Entry& entry) { larger->insert(entry); });
  replace_table(std::move(larger));
}

Term Terms::intern(const Probe& probe) {
  if (const std::optional<Term> known = look_up(probe)) return *known;
  if (!tables_.back()->has_room(1)) make_room(1);
  const Term made = add(probe);
  const auto address = reinterpret_cast<std::uintptr_t>(nodes_[index(made)].bytes());
  tables_.back()->insert({Probe::is_small(probe.hash) ? probe.key : address, probe.hash, made});
  return made;
}

Term Terms::intern_entity(Kind kind, Term text) {
  const Term first = first_entity(text);
  if (first != kNoTerm && this->kind(first) == kind) return first;
  const Probe probe(kind, std::span(&text, 1));
  if (first != kNoTerm || index(text) < mapped_) return intern(probe);
  const Term made = add(probe);
  std::atomic_ref(nodes_.edit(index(text)).entity).store(made, std::memory_order_release);
  return made;
}

Term Terms::look_up_or_intern(const Probe& probe) {
  if (const std::optional<Term> known = look_up(probe)) return *known;
  const std::lock_guard lock(lock_);
  return intern(probe);
}

Term Terms::text(std::string_view characters) { return look_up_or_intern({Kind::Text, characters}); }

Term Terms::number(std::uint32_t value) { return look_up_or_intern(Probe(value)); }

Term Terms::make(Kind kind, std::span<const Term> arguments) {
  if (!is_named_entity(kind)) return look_up_or_intern({kind, arguments});
  if (const std::optional<Term> known = find(kind, arguments)) return *known;
  const std::lock_guard lock(lock_);
  return intern_entity(kind, arguments[0]);
}

bool Terms::claim(std::string_view characters) {
  const std::lock_guard lock(lock_);
  const Probe probe(Kind::Text, characters);
  return !look_up(probe) && serials_.emplace(intern(probe), 0).second;
}

/// Counts on from the last number, since that text may have been freed.
Term Terms::numbered(std::string_view stem, std::uint32_t first) {
  const std::lock_guard lock(lock_);
  std::uint32_t& serial = serials_[intern({Kind::Text, stem})];
  for (serial = std::max(serial + 1, first);; ++serial) {
    const std::string name = std::string(stem) + std::to_string(serial);
    if (const Probe probe(Kind::Text, name); !look_up(probe)) return intern(probe);
  }
}

Term Terms::inverse(Term role) {
  if (kind(role) == Kind::Inverse) return argument(role, 0);
  if (kind(role) != Kind::RoleAnd) return make(Kind::Inverse, {role});
  std::vector<Term> inverses;
  for (const Term part : arguments(role)) inverses.push_back(inverse(part));
  return make(Kind::RoleAnd, inverses);
}

std::optional<Term> Terms::find_text(std::string_view characters) const { return look_up({Kind::Text, characters}); }

std::optional<Term> Terms::find(Kind kind, std::span<const Term> arguments) const {
  if (is_named_entity(kind)) {
    const Term first = first_entity(arguments[0]);
    if (first != kNoTerm && this->kind(first) == kind) return first;
    if (first == kNoTerm && index(arguments[0]) >= mapped_) return std::nullopt;
  }
  return look_up({kind, arguments});
}

std::optional<Term> Terms::find_entity(Kind kind, std::string_view name) const {
  const auto characters = find_text(name);
  return characters ? find(kind, std::span(&*characters, 1)) : std::nullopt;
}

}  // namespace carin
