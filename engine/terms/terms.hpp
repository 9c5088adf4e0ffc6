// The store of hash-consed terms.
#pragma once

#include <initializer_list>
#include <memory_resource>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "terms/containers.hpp"
#include "terms/handle_table.hpp"

namespace carin {

/// Whoever builds terms from input refuses any nested deeper, so that every stage may recurse over them.
inline constexpr std::uint32_t kMaxDepth = 4000;

/// How many statements to `prefetch` at a time.
inline constexpr std::size_t kPrefetchBatch = 128;

/// Terms, and the views and spans given out, stay valid until `keep_only`. Handles are small numbers, in no order.
class Terms {
 public:
  Terms();
  Terms(const Terms&) = delete;
  Terms& operator=(const Terms&) = delete;

  Term text(std::string_view characters);
  Term number(std::uint32_t value);
  Term make(Kind kind, std::span<const Term> arguments);
  Term make(Kind kind, std::initializer_list<Term> arguments) { return make(kind, std::span(arguments)); }

  Term entity(Kind kind, std::string_view name) { return make(kind, {text(name)}); }
  Term variable(std::uint32_t n) { return make(Kind::Variable, {number(n)}); }
  Term literal(std::string_view spelling, Term datatype) { return make(Kind::Literal, {text(spelling), datatype}); }
  /// Cancels a double inverse, and goes inside a RoleAnd.
  Term inverse(Term role);

  /// Looks a term up without adding it.
  [[nodiscard]] std::optional<Term> find_text(std::string_view characters) const;
  [[nodiscard]] std::optional<Term> find(Kind kind, std::span<const Term> arguments) const;
  [[nodiscard]] std::optional<Term> find_entity(Kind kind, std::string_view name) const;

  [[nodiscard]] Kind kind(Term term) const { return tags_[index(term)].kind; }
  /// Whether it is one of the user's concept names, roles or individuals, or is made of them by And, Some, Declare,
  /// SubClass, Equivalent, Instance and Related alone. Large ontologies are mostly that, and it needs no checking.
  [[nodiscard]] bool is_plain(Term term) const { return tags_[index(term)].is_plain; }
  /// Empty for a Text or a Number.
  [[nodiscard]] std::span<const Term> arguments(Term term) const {
    if (kind(term) <= Kind::Number) return {};
    const Node& node = nodes_[index(term)];
    return {static_cast<const Term*>(node.data), node.size};
  }
  [[nodiscard]] Term argument(Term term, std::size_t n) const { return arguments(term)[n]; }
  /// The characters of a Text, or of the Text that is the first argument: an entity's name, a literal's spelling.
  [[nodiscard]] std::string_view name(Term term) const {
    const Node& node = nodes_[index(kind(term) == Kind::Text ? term : argument(term, 0))];
    return {static_cast<const char*>(node.data), node.size};
  }
  /// The value of a Number, or of the Number that is the first argument: a cardinality, a variable's number.
  [[nodiscard]] std::uint32_t value(Term term) const {
    return nodes_[index(kind(term) == Kind::Number ? term : argument(term, 0))].size;
  }
  /// Above every handle.
  [[nodiscard]] std::uint32_t size() const { return size32(nodes_); }
  [[nodiscard]] std::size_t count() const { return nodes_.size() - vacant_.size(); }

  // bulk.cpp
  /// Makes all the terms of a small store, which has never freed any. Gives their handles here, by those there.
  std::vector<Term> adopt(const Terms& other);
  /// Makes room for this many more.
  void reserve(std::size_t more);
  /// Starts fetching a few hundred terms from memory, and gives them with their compound parts.
  std::vector<Term> prefetch(std::span<const Term> batch) const;

  /// A counter, from zero, for numbering the names that are made from this text. The text is never freed.
  std::uint32_t& serial(std::string_view characters) { return serials_[text(characters)]; }
  /// By handle: whether a term is built in, is one of these, or is part of one.
  [[nodiscard]] std::vector<bool> reach(std::vector<Term> roots) const;
  /// Frees the terms that `reach` did not find. Until it is used again, the handle of one is an empty Text.
  void keep_only(const std::vector<bool>& live);

 private:
  struct Node {
    const void* data = nullptr;
    std::uint32_t size = 0;
    Term entity = kNoTerm;  // of a Text: the first entity of that name, which saves readers a second lookup
  };

  struct Tag {
    Kind kind : 7 = Kind::Text;
    bool is_plain : 1 = false;
  };

  /// What a term is looked up by. One or two arguments are the key of its entry, and otherwise its address is.
  struct Probe {
    Probe(Kind sought, std::string_view content);
    Probe(Kind sought, std::span<const Term> arguments);
    [[nodiscard]] static bool is_small(std::uint32_t hash) { return (hash & 1U) != 0; }

    Kind kind;
    std::string_view bytes;
    std::uint64_t key = 0;
    std::uint32_t hash;
  };

  [[nodiscard]] std::optional<Term> look_up(const Probe& probe) const;
  Term intern(const Probe& probe);
  Term add(Kind kind, std::string_view bytes, std::size_t size);
  [[nodiscard]] bool has_plain_form(Term term) const;

  std::pmr::monotonic_buffer_resource arena_;
  std::vector<Node> nodes_;
  std::vector<Tag> tags_;
  HandleTable table_;
  Map<std::uint32_t, Term> numbers_;
  Map<Term, std::uint32_t> serials_;
  std::vector<char> kept_;    // the bytes of the terms that outlived the arena
  std::vector<Term> vacant_;  // the lowest last
};

}  // namespace carin
