// The facade of the engine: told statements, their names, and a reasoner that follows them.
#pragma once

#include <functional>
#include <memory>
#include <mutex>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "formats/document.hpp"
#include "knowledge_base/archive.hpp"
#include "reasoner/reasoner.hpp"

namespace carin {

/// These statements have no model, and none of them can be spared.
struct Inconsistent : std::runtime_error {
  explicit Inconsistent(std::vector<Term> statements) : runtime_error("inconsistent"), clash(std::move(statements)) {}
  std::vector<Term> clash;
};

/// A host goal tried to change the knowledge base that called it.
struct Busy : std::runtime_error {
  Busy() : runtime_error("a question is being answered") {}
};

/// Something in a file that is left out, or is outside OWL 2 DL. The first culprit is the statement at `place`.
struct Problem {
  std::string message;
  Place place;
  std::vector<Term> culprits;
};

/// A strict load found problems.
struct Refused : std::runtime_error {
  explicit Refused(std::vector<Problem> found) : runtime_error(found.front().message), problems(std::move(found)) {}
  std::vector<Problem> problems;
};

struct LoadOptions {
  bool strict = false;
  /// Whether the host can evaluate the SWRL built-in that has this IRI.
  std::function<bool(std::string_view)> has_builtin = [](std::string_view) { return false; };
};

/// A change that throws, for whatever reason, leaves everything as it was.
class KnowledgeBase {
 public:
  explicit KnowledgeBase(Host& host, Options options = {}, std::shared_ptr<Terms> terms = std::make_shared<Terms>());

  /// Threads that share a knowledge base hold one of these during each use. A host goal may take a second one, and
  /// can then ask but not change.
  class Access {
   public:
    /// `waiting` is called every few milliseconds while another thread has access, and may throw.
    Access(KnowledgeBase& base, void (*waiting)());
    ~Access();
    Access(const Access&) = delete;
    Access& operator=(const Access&) = delete;

   private:
    KnowledgeBase& base_;
  };

  /// All or nothing. Throws Illegal and Inconsistent.
  void tell(std::span<const Term> statements);
  /// Whether it was told.
  bool retract(Term statement);
  /// Makes each document all that its file tells, without a test for consistency. Throws Refused.
  std::vector<Problem> load(std::span<const Document> documents, const LoadOptions& options = {});
  void set_unique_names(UniqueNames names);
  /// The documents of a file, and of its imports that are not loaded yet.
  std::vector<Document> read(const std::string& file);

  /// Asks `question` while some told statements are left out and others are added, and then undoes that. The
  /// reasoner that it gets may be inconsistent. Throws Illegal.
  void suppose(std::span<const Term> without, std::span<const Term> with,
               const std::function<void(Reasoner&)>& question);

  bool consistent();
  /// The reasoner, ready for a question. Throws Inconsistent.
  Reasoner& ask();

  /// Whether no transitivity or chain leads to this role.
  bool is_simple(Term role) { return reasoner().is_simple(role); }

  /// Whether a statement declares or uses the entity.
  [[nodiscard]] bool declares(Term entity) const { return archive_.signature().has(entity); }
  /// The same, or it lost its last use by a retraction, and so keeps its sort until it is given another.
  [[nodiscard]] bool knows(Term entity) const;
  /// The names, as Text, that have this label.
  std::vector<Term> labelled(std::string_view label);
  /// A label of an entity or a Text, in English if there is a choice. Empty if there is none.
  std::string_view label(Term name);
  [[nodiscard]] std::optional<std::string> expansion(std::string_view alias) const;
  [[nodiscard]] const std::vector<Prefix>& prefixes() const { return prefixes_; }
  /// That of the first loaded file that has one.
  [[nodiscard]] const std::string& ontology_iri() const { return ontology_iri_; }

  /// For reading only, which may build its indexes.
  Archive& archive() { return archive_; }
  Terms& terms() { return *terms_; }
  Host& host() { return host_; }
  [[nodiscard]] const Options& options() const { return options_; }

 private:
  class Change;

  Reasoner& reasoner();
  std::vector<Term> add(Change& change, std::span<const Term> statements);
  std::optional<Problem> enter(Term statement, Origin source, std::uint32_t line, std::vector<Term>& fresh);
  void revise_rules(Change& change, std::vector<Term>& fresh);
  void close_roles(Change& change, std::span<const Document> documents, std::vector<Problem>& problems);
  void leave_out(const Problem& problem, std::vector<Problem>& problems);
  void note_headers(const Document& document);

  std::shared_ptr<Terms> terms_;
  Host& host_;
  Options options_;
  Archive archive_;
  std::unique_ptr<Reasoner> reasoner_;  // none after a change that was cut short: the archive rebuilds it
  std::vector<Term> clash_;             // while known to be inconsistent
  std::vector<Term> introduced_;        // by the change in progress
  Set<Term> retired_;
  Set<Term> host_predicates_;  // the names of all that rules have called
  std::vector<Prefix> prefixes_;
  Set<std::string> ontologies_;
  std::string ontology_iri_;

  std::recursive_timed_mutex mutex_;
  std::uint32_t accesses_ = 0;
};

}  // namespace carin
