// What a knowledge base shares with its forks: the terms, the terminologies and the sessions.
#pragma once

#include <condition_variable>
#include <functional>
#include <memory>
#include <mutex>
#include <optional>
#include <vector>

#include "store/contents.hpp"
#include "store/sessions.hpp"
#include "util/sealed_file.hpp"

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
  /// Whether it keeps none that it will use again.
  [[nodiscard]] virtual bool is_empty() const { return false; }
};

/// Threads use it side by side. Only taking terms away needs them all to stand back.
class Family {
 public:
  /// One thread's use of the terms. Making it waits while terms are being taken away.
  class Visit {
   public:
    explicit Visit(Family& family);
    ~Visit();
    Visit(const Visit&) = delete;
    Visit& operator=(const Visit&) = delete;

   private:
    Family& family_;
    std::optional<Terms::User> user_;
  };

  explicit Family(Host& host, Options options = {}, std::shared_ptr<Terms> terms = std::make_shared<Terms>());

  Terms& terms() { return *terms_; }
  Host& host() { return host_; }
  Sessions& sessions() { return sessions_; }
  [[nodiscard]] const Contents& empty() const { return empty_; }
  /// Notes the host's predicates that a rule calls.
  void note_calls(Term rule);
  /// Whether any rule has ever called a predicate with the name of one of these entities.
  [[nodiscard]] bool has_called(std::span<const Term> entities) const;

  /// It counts until it is destroyed.
  void add_holder(std::weak_ptr<const Holder> holder);
  /// Whether enough terms were made a few at a time to pay for starting the sessions again.
  [[nodiscard]] bool is_collection_due() const { return is_collection_due_; }
  /// Frees the terms that no holder has, and closes the sessions, unless fewer than `least` would go, or other threads
  /// do not finish their visits soon. This one may have no question open. Whether it freed any.
  bool collect(std::size_t least);

  /// If the holder is the only one and no other thread is visiting, makes the store of terms the one in the image.
  /// `translate` gets the old store. It must bring the holder over, and give an empty axiom store for the new one.
  bool map_terms(const std::shared_ptr<const SealedFile>& file, ImageReader& image, const Holder& only,
                 const std::function<AxiomStore(const Terms&)>& translate);

  /// Throws SyntaxError if the mapped file has been overwritten. It comes first in a visit.
  void require_file() const;

  /// Is called when handles have lost their terms, with those that have not. No other thread is visiting.
  std::function<void(const std::vector<bool>& kept)> on_freeing = [](const std::vector<bool>&) {};

 private:
  class Solitude;

  std::shared_ptr<Terms> terms_;
  Host& host_;
  Contents empty_;
  Sessions sessions_;
  std::shared_ptr<const SealedFile> file_;  // that the terms are mapped from
  std::atomic<bool> is_collection_due_ = false;

  alignas(64) mutable std::mutex mutex_;
  std::condition_variable changed_;
  bool is_closed_ = false;  // to new visits
  Set<Term> host_predicates_;
  std::vector<std::weak_ptr<const Holder>> holders_;
  std::size_t terms_seen_ = 0;
  std::size_t growth_ = 0;  // since the last collection
};

}  // namespace carin
