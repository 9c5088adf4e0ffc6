// The store of hash-consed terms.
#pragma once

#include <atomic>
#include <initializer_list>
#include <memory>
#include <memory_resource>
#include <mutex>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "syntax/handle_table.hpp"
#include "syntax/term_table.hpp"
#include "util/containers.hpp"
#include "util/spin_lock.hpp"

namespace carin {

class ImageReader;
class ImageWriter;

/// Whoever builds terms from input refuses any nested deeper, so that every stage may recurse over them.
inline constexpr std::uint32_t kMaxDepth = 4000;

/// How many statements to `prefetch` at a time.
inline constexpr std::size_t kPrefetchBatch = 128;

/// Terms, and the views and spans given out, stay valid until `keep_only`. Handles are small numbers, in no order.
/// Several threads may use it at once if each is a `User`. Only making a new term takes a lock.
class Terms {
 public:
  class User {
   public:
    explicit User(Terms& terms) : terms_(terms) { ++terms.users_; }
    ~User() { --terms_.users_; }
    User(const User&) = delete;
    User& operator=(const User&) = delete;

   private:
    Terms& terms_;
  };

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

  [[nodiscard, gnu::always_inline]] Kind kind(Term term) const { return tags_[index(term)].kind; }
  /// Whether it is one of the user's concept names, roles or individuals, or is made of them by And, Some, Declare,
  /// SubClass, Equivalent, Instance and Related alone. Large ontologies are mostly that, and it needs no checking.
  [[nodiscard, gnu::always_inline]] bool is_plain(Term term) const { return tags_[index(term)].is_plain; }
  /// Empty for a Text or a Number.
  [[nodiscard]] std::span<const Term> arguments(Term term) const {
    if (!has_arguments(kind(term))) return {};
    const Node& node = nodes_[index(term)];
    return {reinterpret_cast<const Term*>(node.bytes()), node.size};
  }
  [[nodiscard]] Term argument(Term term, std::size_t n) const { return arguments(term)[n]; }
  /// The characters of a Text, or of the Text that is the first argument: an entity's name, a literal's spelling.
  [[nodiscard]] std::string_view name(Term term) const {
    const Node& node = nodes_[index(kind(term) == Kind::Text ? term : argument(term, 0))];
    return {node.bytes(), node.size};
  }
  /// The value of a Number, or of the Number that is the first argument: a cardinality, a variable's number.
  [[nodiscard]] std::uint32_t value(Term term) const {
    return nodes_[index(kind(term) == Kind::Number ? term : argument(term, 0))].size;
  }
  /// Above every handle.
  [[nodiscard]] std::uint32_t size() const { return nodes_.size(); }
  [[nodiscard]] std::size_t count() const { return size() - vacancies_.load(std::memory_order_relaxed); }
  [[nodiscard]] std::size_t users() const { return users_; }

  // bulk.cpp
  /// Makes all the terms of a small store, which has never freed any. Gives their handles here, by those there.
  std::vector<Term> adopt(const Terms& other);
  /// Makes one term of another store. `known` has the handles here of those copied so far, by those there.
  Term adopt(const Terms& other, Term term, TermTable<Term>& known);
  /// Makes room for this many more.
  void reserve(std::size_t more);
  /// Starts fetching a few hundred terms from memory, and gives them with their compound parts.
  std::vector<Term> prefetch(std::span<const Term> batch) const;

  /// Makes a text that is new, and stays so for nobody else: it is never freed. False if it is there already.
  bool claim(std::string_view characters);
  /// Makes a new text of the stem and a number, which is `first` or more, and more than any that the stem had before.
  Term numbered(std::string_view stem, std::uint32_t first);

  // collection.cpp, for when no other thread is a user
  /// By handle: whether a term is built in, is one of these, or is part of one.
  [[nodiscard]] std::vector<bool> reach(std::vector<Term> roots) const;
  /// Frees the terms that `reach` did not find. Until it is used again, the handle of one is an empty Text.
  void keep_only(const std::vector<bool>& live);

  [[nodiscard]] bool is_freed(Term term) const {
    return term != kNoTerm && kind(term) == Kind::Text && name(term).empty();
  }

  // mapping.cpp, likewise
  void write(ImageWriter& image) const;
  /// Becomes the store that was written, which is never freed. Gives the old one, whose handles mean nothing here.
  std::unique_ptr<Terms> map(ImageReader& image);
  /// Undoes that.
  void unmap(Terms& old) { swap(old); }

 private:
  struct Node {
    [[nodiscard]] const char* bytes() const {
      // NOLINTNEXTLINE(performance-no-int-to-ptr): by their distance, they are found wherever a file is mapped
      return reinterpret_cast<const char*>(reinterpret_cast<std::uintptr_t>(this) + distance);
    }
    void point_to(const void* data) {
      distance = reinterpret_cast<std::uintptr_t>(data) - reinterpret_cast<std::uintptr_t>(this);
    }

    std::uintptr_t distance = 0;
    std::uint32_t size = 0;
    Term entity = kNoTerm;  // of a Text: the first entity of that name, which saves readers a second lookup
  };

  struct Tag {
    Kind kind : 7 = Kind::Text;
    bool is_plain : 1 = false;
  };

  /// What a term is looked up by. One or two arguments are the key of its entry, and otherwise its address is, as
  /// a hint for prefetching.
  struct Probe {
    Probe(Kind sought, std::string_view content);
    Probe(Kind sought, std::span<const Term> arguments);
    explicit Probe(const std::uint32_t& number);
    [[nodiscard]] static bool is_small(std::uint32_t hash) { return (hash & 1U) != 0; }

    Kind kind;
    std::string_view bytes;
    std::uint64_t key = 0;
    std::uint32_t hash;
  };

  [[nodiscard]] const HandleTable& table() const { return *table_.load(); }
  [[nodiscard]] Term first_entity(Term text) const {
    return std::atomic_ref(const_cast<Term&>(nodes_[index(text)].entity)).load(std::memory_order_acquire);
  }
  [[nodiscard]] std::size_t bytes_in(Term term) const;
  [[nodiscard]] std::optional<Term> look_up(const Probe& probe) const;
  Term look_up_or_intern(const Probe& probe);
  [[nodiscard]] bool has_plain_form(Term term) const;
  void swap(Terms& other);

  // These need the lock.
  Term intern(const Probe& probe);
  Term intern_entity(Kind kind, Term text);
  Term add(const Probe& probe);
  void make_room(std::size_t more);
  void replace_table(std::unique_ptr<HandleTable> table);

  ConcurrentPaged<Node> nodes_;
  ConcurrentPaged<Tag> tags_;
  std::atomic<HandleTable*> table_ = nullptr;  // the last of `tables_`
  std::uint32_t mapped_ = 0;                   // so many of the terms are in a file
  std::unique_ptr<HandleTable> mapped_table_;  // and are found here

  alignas(64) std::atomic<std::size_t> users_ = 0;
  std::atomic<std::size_t> vacancies_ = 0;
  SpinLock lock_;
  std::vector<std::unique_ptr<HandleTable>> tables_;  // other users may still be looking in the earlier ones
  std::unique_ptr<std::pmr::monotonic_buffer_resource> arena_;
  Map<Term, std::uint32_t> serials_;
  std::vector<Term> vacant_;  // the lowest last
};

}  // namespace carin
