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
  const Node& node = terms->nodes_[index(entry.term)];
  const std::size_t size = probe.kind == Kind::Text ? node.size : node.size * sizeof(Term);
  // The hash adds the kind to that of the bytes, so with equal bytes the kinds are equal too.
  return probe.bytes == std::string_view(static_cast<const char*>(node.data), size);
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
  if (!vacant_.empty()) {
    const Term reused = vacant_.back();
    vacant_.pop_back();
    kinds_[index(reused)] = kind;
    nodes_[index(reused)] = {data, static_cast<std::uint32_t>(size)};
    return reused;
  }
  kinds_.resize(nodes_.size() + 1);  // first, so that running out of memory leaves the two in step
  kinds_.back() = kind;
  nodes_.push_back({data, static_cast<std::uint32_t>(size)});
  return Term{size32(nodes_) - 1};
}

Term Terms::intern(Table& table, Kind kind, std::string_view bytes, std::size_t size) {
  const Probe wanted = probe(kind, bytes);
  if (const auto found = table.find(wanted); found != table.end()) return found->term;
  return table.insert({add(kind, bytes, size), wanted.hash}).first->term;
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
  return intern(compounds_, kind, bytes_of(arguments), arguments.size());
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
  const auto found = compounds_.find(probe(kind, bytes_of(arguments)));
  return found == compounds_.end() ? std::nullopt : std::optional(found->term);
}

std::optional<Term> Terms::find_entity(Kind kind, std::string_view name) const {
  const auto characters = find_text(name);
  return characters ? find(kind, std::span(&*characters, 1)) : std::nullopt;
}

}  // namespace carin
