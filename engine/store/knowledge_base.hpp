// The facade of the engine: told statements, their names, and a reasoner that follows them.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "store/family.hpp"
#include "util/fair_lock.hpp"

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
  /// More of the files is to come, and so what they told before stays if others need any of it.
  bool is_unfinished = false;
  /// Whether the host can evaluate the SWRL built-in that has this IRI.
  std::function<bool(std::string_view)> has_builtin = [](std::string_view) { return false; };
  /// The files have just told their first part, which stays.
  bool is_continued = false;
};

/// A change that throws, for whatever reason, leaves everything as it was. For threads, see access.hpp.
class KnowledgeBase {
 public:
  explicit KnowledgeBase(Host& host, Options options = {}, std::shared_ptr<Terms> terms = std::make_shared<Terms>());

  KnowledgeBase(std::shared_ptr<Family> family, const Contents& contents, Identity identity,
                std::shared_ptr<FairLock> lock);
  KnowledgeBase(const KnowledgeBase&) = delete;
  KnowledgeBase& operator=(const KnowledgeBase&) = delete;

  [[nodiscard]] Contents contents() const { return {axiom_store_, retired_, headers_}; }
  [[nodiscard]] bool is_copy_of(const Contents& other) const {
    return axiom_store_.is_copy_of(other.axiom_store) && retired_.is_copy_of(other.retired) &&
           headers_ == other.headers;
  }
  /// Takes the contents of any member of the family, from any time.
  void restore(const Contents& contents);
  /// This and `latest` both came from `start`. Makes this `latest` with the same changes. Throws Illegal and
  /// Inconsistent.
  void rebase(const Contents& start, const Contents& latest);

  /// All or nothing. Throws Illegal and Inconsistent.
  void tell(std::span<const Term> statements);
  /// Whether it was told. Throws Illegal.
  bool retract(Term statement);
  /// Makes each document all that its file tells, without a test for consistency. Whatever is illegal without their
  /// earlier contents is left out too. Throws Refused.
  std::vector<Problem> load(std::span<const Document> documents, const LoadOptions& options = {});
  /// Puts the statements of a terminology beneath those that it has. Throws Illegal if the two do not go together.
  void underlay(const AxiomStore& told, UniqueNames names, std::shared_ptr<const Terminology> terminology);
  void set_unique_names(UniqueNames names);
  /// The documents of a file, and of its imports that are not loaded yet.
  std::vector<Document> read(const std::string& file);

  /// Asks `question` while some told statements are left out and others are added, and then undoes that. The
  /// reasoner that it gets may be inconsistent. Throws Illegal.
  void suppose(std::span<const Term> without, std::span<const Term> with,
               const std::function<void(Reasoner&)>& question);

  Statistics statistics();

  bool consistent();
  /// The reasoner, ready for a question. Throws Inconsistent.
  Reasoner& ask();

  /// Whether a host goal or a procedure is using it in the middle of a question. That can ask, but not change.
  [[nodiscard]] bool is_asked_from_within() const { return accesses_ > 1 || inquiring() != nullptr; }

  /// Whether no transitivity or chain leads to this role.
  bool is_simple(Term role) { return reasoner().is_simple(role); }

  /// Whether a statement declares or uses the entity.
  [[nodiscard]] bool declares(Term entity) const { return axiom_store_.signature().has(entity); }
  /// The same, or it lost its last use by a retraction, and so keeps its sort until it is given another.
  [[nodiscard]] bool knows(Term entity) const;
  /// The names, as Text, that have this label.
  std::vector<Term> labelled(std::string_view label);
  /// A label of an entity or a Text, in English if there is a choice. Empty if there is none.
  std::string_view label(Term name);
  [[nodiscard]] std::optional<std::string> expansion(std::string_view alias) const;
  [[nodiscard]] const std::vector<Prefix>& prefixes() const { return headers_->prefixes; }
  /// What the loaded files have besides their statements.
  [[nodiscard]] std::span<const std::shared_ptr<const Document>> files() const { return headers_->files; }

  /// For reading only, which may build its indexes.
  AxiomStore& axiom_store() { return axiom_store_; }
  Terms& terms() { return *terms_; }
  Host& host() { return host_; }
  [[nodiscard]] const Options& options() const { return headers_->options; }

 private:
  friend class Access;
  class Change;

  Reasoner& reasoner();
  [[nodiscard]] Reasoner* inquiring() const;
  /// Lets others have the session.
  void release();
  std::vector<Term> add(Change& change, std::span<const Term> statements);
  std::optional<Problem> enter(Term statement, Origin source, std::uint32_t line, std::vector<Term>& fresh);
  void admit(Change& change, std::vector<Term>& fresh, std::span<const Term> gone = {});
  void net_out(std::vector<Term>& gone, std::vector<Term>& fresh);
  void require_consistent(std::span<const Term> fresh);
  void replay(const Contents& start, const Contents& own, bool must_be_consistent);
  void revise_rules(Change& change, std::vector<Term>& fresh);
  void close_roles(Change& change, std::span<const Document> documents, std::vector<Problem>& problems);
  bool is_needed(const Document& document);
  void leave_out(const Problem& problem, std::vector<Problem>& problems);
  bool is_legal(Term statement);
  void keep_legal_parts(Change& change, std::span<Problem> problems);
  void note_headers(std::span<const Document> documents);

  std::shared_ptr<Family> family_;
  Terms* terms_;
  Host& host_;
  Identity identity_;
  std::shared_ptr<FairLock> lock_;  // of its branch

  AxiomStore axiom_store_;
  SharedArray<bool> retired_;
  std::shared_ptr<const Headers> headers_;

  std::unique_ptr<Session> session_;
  std::vector<Term> introduced_;  // by the change in progress
  std::uint32_t changes_ = 0;     // in progress
  std::uint32_t accesses_ = 0;
  const Reasoner* outsider_ = nullptr;  // another knowledge base's, whose procedure opened the access
};

}  // namespace carin
