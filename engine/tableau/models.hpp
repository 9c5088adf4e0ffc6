// The clauses with both reasoners over them: what the later stages ask their questions of.
#pragma once

#include <memory>
#include <vector>

#include "tableau/tableau.hpp"
#include "terminology/clauses/clausifier.hpp"

namespace carin {

class Models {
 public:
  /// The use of one tableau. A rule may ask a question while it reads a model, and that question gets another.
  class Lease {
   public:
    explicit Lease(Models& models);
    ~Lease() { --models_.leased_; }
    Lease(const Lease&) = delete;
    Lease& operator=(const Lease&) = delete;
    Tableau& operator*() const { return *tableau_; }
    Tableau* operator->() const { return tableau_; }

   private:
    Models& models_;
    Tableau* tableau_;
  };

  Models(Terms& terms, Clausifier::Basis basis, Monitor& monitor, const Options& options)
      : terms_(terms),
        monitor_(monitor),
        options_(options),
        clausifier_(terms, std::move(basis), options, monitor),
        saturation_(clausifier_.clauses(), monitor, options) {}
  /// Starts from copies of these.
  Models(Terms& terms, Clausifier clausifier, const Saturation& saturation, Monitor& monitor, const Options& options)
      : terms_(terms),
        monitor_(monitor),
        options_(options),
        clausifier_(std::move(clausifier)),
        saturation_(clausifier_.clauses(), saturation) {}

  Terms& terms() { return terms_; }
  Monitor& monitor() { return monitor_; }
  [[nodiscard]] const Options& options() const { return options_; }
  Clausifier& clausifier() { return clausifier_; }
  ClauseSet& clauses() { return clausifier_.clauses(); }
  ABox& abox() { return clausifier_.abox(); }
  Saturation& saturation() { return saturation_; }
  /// Of all its tableaux together, with those that are gone.
  [[nodiscard]] const TableauStatistics& tableau_statistics() const { return tableau_statistics_; }

  bool consistent() { return Lease(*this)->satisfiable(); }
  bool satisfiable(std::span<const Assertion> assumptions) { return Lease(*this)->satisfiable(assumptions); }
  /// Whether something can be in the atom, given that the assertions are consistent.
  bool satisfiable(Atom atom);
  /// A tableau that makes every individual, where the usual ones leave many to the saturation.
  std::unique_ptr<Tableau> unrolled(Unrolling unrolling);
  /// From now on every tableau is unrolled, to this depth at least. None may be leased.
  void unroll(std::uint32_t depth);
  [[nodiscard]] std::uint32_t depth() const { return depth_; }

  /// Where changes are noted and read sets are left.
  ChangeLog& change_log() { return *change_log_; }
  void report_to(ChangeLog& change_log);
  /// Brings every committed model up to date, so that the change log has all changes. Whether there is one.
  bool commit();

  // As for a Tableau, to each of them.
  void set_rules(Theory* rules);
  void withdraw(Term premise);
  void announce(Term news);

 private:
  std::unique_ptr<Tableau> make_tableau(const Options& options, Unrolling unrolling);

  Terms& terms_;
  Monitor& monitor_;
  Options options_;
  Clausifier clausifier_;
  Saturation saturation_;
  TableauStatistics tableau_statistics_;
  Theory* rules_ = nullptr;
  ChangeLog unread_;
  ChangeLog* change_log_ = &unread_;
  std::vector<std::unique_ptr<Tableau>> tableaux_;
  std::size_t leased_ = 0;
  std::uint32_t depth_ = 0;
};

}  // namespace carin
