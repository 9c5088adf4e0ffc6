// What a knowledge base shares with its forks: the terms, the reasoners and the lock.
#pragma once

#include <memory>
#include <vector>

#include "knowledge_base/contents.hpp"
#include "knowledge_base/pool.hpp"
#include "knowledge_base/turns.hpp"

namespace carin {

/// The terms that are in use, without their parts.
class Roots {
 public:
  explicit Roots(const Contents& empty) : previous_(empty) {}

  void add(std::span<const Term> terms) { append(terms_, terms); }
  void add(const Contents& contents);
  [[nodiscard]] const std::vector<Term>& terms() const { return terms_; }

 private:
  Contents previous_;
  std::vector<Term> terms_;
};

/// Something that keeps terms from one access to the next.
class Holder {
 public:
  virtual ~Holder() = default;
  /// Adds all that it keeps. If it cannot, it gives false, and no term is freed while it lives.
  virtual bool list_terms(Roots& roots) const = 0;
};

/// With several threads, all but `turns` is for the one that has the turn.
class Family {
 public:
  explicit Family(Host& host, Options options = {}, std::shared_ptr<Terms> terms = std::make_shared<Terms>());

  Terms& terms() { return *terms_; }
  Host& host() { return host_; }
  Pool& pool() { return pool_; }
  Turns& turns() { return turns_; }
  [[nodiscard]] const Contents& empty() const { return empty_; }
  /// The names of all that rules have called.
  Set<Term>& host_predicates() { return host_predicates_; }

  /// It counts until it is destroyed.
  void add_holder(std::weak_ptr<const Holder> holder);
  /// Whether one access is open, and enough terms were made a few at a time to pay for rebuilding a reasoner.
  [[nodiscard]] bool is_collection_due() const;
  /// Frees the terms that no holder has, and with them the reasoners, unless fewer than `least` would go. No
  /// question may be open. Whether it freed any.
  bool collect(std::size_t least);

 private:
  friend class Access;
  void note_growth();

  std::shared_ptr<Terms> terms_;
  Host& host_;
  Contents empty_;
  Pool pool_;
  Turns turns_;
  Set<Term> host_predicates_;

  std::vector<std::weak_ptr<const Holder>> holders_;
  std::size_t accesses_ = 0;
  std::size_t terms_seen_ = 0;
  std::size_t growth_ = 0;  // since the last collection
};

}  // namespace carin
