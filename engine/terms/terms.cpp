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

bool is_named_entity(Kind kind) { return is_entity(kind) && kind != Kind::Predicate; }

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

bool Terms::Equal::operator()(const Probe& probe, const Entry& entry) const {
  if (probe.hash != entry.hash) return false;
  const std::size_t size = terms->nodes_[index(entry.term)].size * (probe.kind == Kind::Text ? 1 : sizeof(Term));
  // The hash adds the kind to that of the bytes, so with equal bytes the kinds are equal too.
  return probe.bytes == std::string_view(static_cast<const char*>(entry.data), size);
}

Terms::Probe Terms::probe(Kind kind, std::string_view bytes) {
  return {kind, bytes, static_cast<std::uint32_t>(std::hash<std::string_view>{}(bytes) + static_cast<unsigned>(kind))};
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

std::optional<Terms::Small> Terms::as_small(Kind kind, std::span<const Term> arguments) {
  constexpr Term kMissing{std::numeric_limits<std::uint32_t>::max()};
  if (arguments.empty() || arguments.size() > 2) return std::nullopt;
  return Small{arguments[0], arguments.size() == 2 ? arguments[1] : kMissing, kind};
}

Term Terms::intern(Table& table, Kind kind, std::string_view bytes, std::size_t size) {
  const Probe wanted = probe(kind, bytes);
  if (const auto found = table.find(wanted); found != table.end()) return found->term;
  const Term made = add(kind, bytes, size);
  table.insert({nodes_[index(made)].data, made, wanted.hash});
  return made;
}

Term Terms::text(std::string_view characters) { return intern(texts_, Kind::Text, characters, characters.size()); }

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
  const std::optional<Small> small = as_small(kind, arguments);
  if (!small) return intern(compounds_, kind, bytes_of(arguments), arguments.size());
  if (const auto found = small_.find(*small); found != small_.end()) return found->second;
  return small_.emplace(*small, add(kind, bytes_of(arguments), arguments.size())).first->second;
}

Term Terms::inverse(Term role) {
  if (kind(role) == Kind::Inverse) return argument(role, 0);
  if (kind(role) != Kind::RoleAnd) return make(Kind::Inverse, {role});
  std::vector<Term> inverses;
  for (const Term part : arguments(role)) inverses.push_back(inverse(part));
  return make(Kind::RoleAnd, inverses);
}

std::optional<Term> Terms::find_text(std::string_view characters) const {
  const auto found = texts_.find(probe(Kind::Text, characters));
  return found == texts_.end() ? std::nullopt : std::optional(found->term);
}

std::optional<Term> Terms::find(Kind kind, std::span<const Term> arguments) const {
  if (is_named_entity(kind)) {
    const Term first = nodes_[index(arguments[0])].entity;
    if (first != kNoTerm && this->kind(first) == kind) return first;
  }
  if (const std::optional<Small> small = as_small(kind, arguments)) {
    const auto found = small_.find(*small);
    return found == small_.end() ? std::nullopt : std::optional(found->second);
  }
  const auto found = compounds_.find(probe(kind, bytes_of(arguments)));
  return found == compounds_.end() ? std::nullopt : std::optional(found->term);
}

std::optional<Term> Terms::find_entity(Kind kind, std::string_view name) const {
  const auto characters = find_text(name);
  return characters ? find(kind, std::span(&*characters, 1)) : std::nullopt;
}

}  // namespace carin
