#include "terms/terms.hpp"

#include <cstring>
#include <functional>
#include <limits>
#include <new>

#include "terms/vocabulary.hpp"

namespace carin {
namespace {

std::string_view bytes_of(std::span<const Term> arguments) {
  return {reinterpret_cast<const char*>(arguments.data()), arguments.size_bytes()};
}

}  // namespace

Terms::Terms() {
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
    const auto* arguments = reinterpret_cast<const Term*>(bytes.data());
    key = pair_key(arguments[0], bytes.size() == sizeof(Term) ? ~0U : index(arguments[1]));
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

std::optional<Term> Terms::look_up(const Probe& probe) const {
  const HandleTable::Entry* found = table_.find(probe.hash, [&](const HandleTable::Entry& entry) {
    if (Probe::is_small(probe.hash)) return entry.key == probe.key;
    const std::size_t size = nodes_[index(entry.term)].size * (kind(entry.term) == Kind::Text ? 1 : sizeof(Term));
    return probe.bytes == std::string_view(std::bit_cast<const char*>(static_cast<std::uintptr_t>(entry.key)), size);
  });
  return found == nullptr ? std::nullopt : std::optional(found->term);
}

Term Terms::add(Kind kind, std::string_view bytes, std::size_t size) {
  constexpr std::size_t kLimit = std::numeric_limits<std::uint32_t>::max();
  if (size > kLimit || nodes_.size() == kLimit) throw std::bad_alloc();
  void* data = &arena_;  // any address will do for no bytes
  if (!bytes.empty()) {
    data = arena_.allocate(bytes.size(), kind == Kind::Text ? 1 : alignof(Term));
    std::memcpy(data, bytes.data(), bytes.size());
  }
  if (vacant_.empty()) {
    tags_.resize(nodes_.size() + 1);  // first, so that running out of memory leaves the two in step
    nodes_.emplace_back();
  }
  const Term made = vacant_.empty() ? Term{size32(nodes_) - 1} : vacant_.back();
  if (!vacant_.empty()) vacant_.pop_back();
  nodes_[index(made)] = {data, static_cast<std::uint32_t>(size)};
  tags_[index(made)].kind = kind;
  tags_[index(made)].is_plain = has_plain_form(made);
  return made;
}

bool Terms::has_plain_form(Term term) const {
  switch (kind(term)) {
    case Kind::Concept:
    case Kind::Role:
    case Kind::Individual: return term > kLabel;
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

Term Terms::intern(const Probe& probe) {
  if (const std::optional<Term> known = look_up(probe)) return *known;
  table_.make_room();
  const Term made = add(probe.kind, probe.bytes, probe.bytes.size() / (probe.kind == Kind::Text ? 1 : sizeof(Term)));
  const auto address = reinterpret_cast<std::uintptr_t>(nodes_[index(made)].data);
  table_.insert({Probe::is_small(probe.hash) ? probe.key : address, probe.hash, made});
  return made;
}

Term Terms::text(std::string_view characters) { return intern({Kind::Text, characters}); }

Term Terms::number(std::uint32_t value) {
  if (const auto found = numbers_.find(value); found != numbers_.end()) return found->second;
  return numbers_.emplace(value, add(Kind::Number, {}, value)).first->second;
}

Term Terms::make(Kind kind, std::span<const Term> arguments) {
  if (is_named_entity(kind)) {
    const Term first = nodes_[index(arguments[0])].entity;
    if (first == kNoTerm) {
      const Term made = add(kind, bytes_of(arguments), 1);
      nodes_[index(arguments[0])].entity = made;
      return made;
    }
    if (this->kind(first) == kind) return first;
  }
  return intern({kind, arguments});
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
    const Term first = nodes_[index(arguments[0])].entity;
    if (first != kNoTerm && this->kind(first) == kind) return first;
  }
  return look_up({kind, arguments});
}

std::optional<Term> Terms::find_entity(Kind kind, std::string_view name) const {
  const auto characters = find_text(name);
  return characters ? find(kind, std::span(&*characters, 1)) : std::nullopt;
}

}  // namespace carin
