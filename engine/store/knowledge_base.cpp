#include "store/knowledge_base.hpp"

#include "formats/read.hpp"
#include "formats/weakening.hpp"
#include "session/incremental/procedures.hpp"
#include "store/beyond_owl.hpp"
#include "store/change.hpp"
#include "store/closing.hpp"
#include "store/late_names.hpp"
#include "store/reasons.hpp"
#include "store/ties.hpp"

namespace carin {
namespace {

std::string sort_of(const Terms& terms, Term entity) {
  switch (terms.kind(entity)) {
    case Kind::Concept: return "a concept";
    case Kind::Role: return "a role";
    case Kind::DataRole: return "a data role";
    default: return "a hybrid predicate";
  }
}

void prefetch(const Terms& terms, std::span<const Located> coming) {
  std::vector<Term> batch(std::min(coming.size(), kPrefetchBatch));
  for (std::size_t n = 0; n < batch.size(); ++n) batch[n] = coming[n].statement;
  terms.prefetch(batch);
}

Problem problem_of(const Violation& violation) {
  Problem problem{violation.reason, {}, {violation.statement}};
  append(problem.culprits, violation.causes);
  return problem;
}

}  // namespace

KnowledgeBase::KnowledgeBase(Host& host, Options options, std::shared_ptr<Terms> terms)
    : family_(std::make_shared<Family>(host, options, std::move(terms))),
      terms_(&family_->terms()),
      host_(host),
      axiom_store_(family_->empty().axiom_store),
      headers_(family_->empty().headers) {}

KnowledgeBase::KnowledgeBase(std::shared_ptr<Family> family, const Contents& contents, Identity identity,
                             std::shared_ptr<FairLock> lock)
    : family_(std::move(family)),
      terms_(&family_->terms()),
      host_(family_->host()),
      identity_(std::move(identity)),
      lock_(std::move(lock)),
      axiom_store_(contents.axiom_store),
      retired_(contents.retired),
      headers_(contents.headers) {}

void KnowledgeBase::restore(const Contents& contents) {
  axiom_store_ = contents.axiom_store;
  retired_ = contents.retired;
  headers_ = contents.headers;
}

Reasoner& KnowledgeBase::reasoner() {
  if (session_ == nullptr) session_ = family_->sessions().take(axiom_store_, options().unique_names, identity_);
  if (changes_ == 0 || session_->reasoner == nullptr) family_->sessions().move(*session_, axiom_store_, options());
  return *session_->reasoner;
}

void KnowledgeBase::release() {
  if (session_ != nullptr) family_->sessions().give_back(std::move(session_));
  outsider_ = nullptr;
}

Reasoner* KnowledgeBase::inquiring() const {
  Reasoner* asking = Procedures::asking(host_);
  return asking == outsider_ ? nullptr : asking;
}

/// Puts a statement in the axiom store, and in `fresh` if it is news to the reasoner, unless it gives a name two sorts.
std::optional<Problem> KnowledgeBase::enter(Term statement, Origin source, std::uint32_t line,
                                            std::vector<Term>& fresh) {
  host_.poll();
  if (terms_->kind(statement) == Kind::ClosedNow) return {};  // it waits for the other statements
  const std::size_t known = introduced_.size();
  if (!axiom_store_.add(statement, source, line, introduced_) || terms_->kind(statement) == Kind::Annotation) return {};
  for (const Term entity : std::span(introduced_).subspan(known)) {
    if (const auto rival = axiom_store_.signature().rival(entity)) {
      axiom_store_.remove(statement);
      introduced_.resize(known);
      return Problem{std::string(terms_->name(entity)) + " is " + sort_of(*terms_, *rival) + ", and cannot also be " +
                         sort_of(*terms_, entity),
                     {},
                     {statement}};
    }
  }
  if (terms_->kind(statement) == Kind::Rule) family_->note_calls(statement);
  fresh.push_back(statement);
  return {};
}

/// Lets the names that this change introduces take over the host goals that earlier rules have for them.
void KnowledgeBase::revise_rules(Change& change, std::vector<Term>& fresh) {
  if (introduced_.empty() || !family_->has_called(introduced_)) return;
  std::vector<Term> outdated;
  for (const Term rule : axiom_store_.of_kind(Kind::Rule)) {
    const Term revised = with_known_goals(*terms_, axiom_store_.signature(), rule);
    if (revised == rule) continue;
    if (std::erase(fresh, rule) == 0) outdated.push_back(rule);
    if (axiom_store_.replace(rule, revised)) fresh.push_back(revised);
  }
  change.forget(outdated);
}

/// Gives the statements that are news to the reasoner.
std::vector<Term> KnowledgeBase::add(Change& change, std::span<const Term> statements) {
  std::vector<Term> fresh;
  for (const Term statement : statements) {
    if (const auto problem = enter(statement, Origin::None, 0, fresh)) {
      throw Illegal(problem->message, problem->culprits);
    }
  }
  admit(change, fresh);
  return fresh;
}

/// Tells the reasoner what has been entered, unless that or the rest is illegal without what is `gone`.
void KnowledgeBase::admit(Change& change, std::vector<Term>& fresh, std::span<const Term> gone) {
  if (fresh.empty() && gone.empty()) return;
  revise_rules(change, fresh);
  if (const auto violations = reasoner().check(fresh, gone); !violations.empty()) {
    const Problem problem = problem_of(violations.front());
    if (violations.front().is_beyond_limits) throw Undecided(problem.message);
    throw Illegal(problem.message, problem.culprits);
  }
  change.tell(fresh);
}

/// Keeps what is news to the reasoner, after statements were removed and others entered.
void KnowledgeBase::net_out(std::vector<Term>& gone, std::vector<Term>& fresh) {
  if (gone.empty()) return;
  const Set<Term> before(gone.begin(), gone.end());
  std::erase_if(gone, [&](Term statement) { return axiom_store_.has(statement); });
  std::erase_if(fresh, [&](Term statement) { return before.contains(statement); });
}

void KnowledgeBase::require_consistent(std::span<const Term> fresh) {
  if (consistent()) return;
  try {
    throw Inconsistent(minimal_clash(*this, fresh));
  } catch (const Undecided&) {
    // The clash is certain even where no justification shows it, as when a plain goal has counted.
    if (fresh.empty()) throw;
    throw Inconsistent(std::vector(fresh.begin(), fresh.end()));
  }
}

void KnowledgeBase::tell(std::span<const Term> statements) {
  Change change(*this);
  std::vector<Term> fresh = add(change, statements);
  for (const Term statement : statements) {
    if (terms_->kind(statement) != Kind::ClosedNow) continue;
    require_consistent(fresh);
    append(fresh, add(change, std::vector{with_fillers(*terms_, reasoner(), statement)}));
  }
  if (!fresh.empty()) require_consistent(fresh);
  change.commit();
}

void KnowledgeBase::suppose(std::span<const Term> without, std::span<const Term> with,
                            const std::function<void(Reasoner&)>& question) {
  Change change(*this);
  for (const Term statement : without) axiom_store_.remove(statement);
  change.forget(without);
  add(change, with);
  reasoner().refresh();
  question(reasoner());
}

bool KnowledgeBase::retract(Term statement) {
  Change change(*this);
  if (!axiom_store_.has(statement)) return false;
  reasoner().check_forgetting({&statement, 1});
  axiom_store_.remove(statement);
  change.forget({&statement, 1});
  for_each_name(*terms_, statement, [&](Term entity) {
    if (terms_->kind(entity) == Kind::Individual) return;
    if (terms_->kind(statement) == Kind::Declare) {
      retired_.set(index(entity), false);
    } else if (!declares(entity)) {
      retired_.set(index(entity), true);
    }
  });
  change.commit();
  return true;
}

/// Whether a statement from elsewhere would be illegal without what the document's file has told so far.
bool KnowledgeBase::is_needed(const Document& document) {
  AxiomStore rest = axiom_store_;
  try {
    return reasoner().check_forgetting(rest.remove(rest.source(document.file))), false;
  } catch (const Illegal&) {
    return true;
  }
}

void KnowledgeBase::leave_out(const Problem& problem, std::vector<Problem>& problems) {
  const std::vector<Place> places = axiom_store_.places(problem.culprits.front());
  problems.push_back({problem.message, places.empty() ? Place() : places.front(), problem.culprits});
  axiom_store_.remove(problem.culprits.front());
}

std::vector<Problem> KnowledgeBase::load(std::span<const Document> documents, const LoadOptions& options) {
  Change change(*this);
  std::vector<Problem> problems;
  std::vector<Term> gone;
  std::vector<Term> fresh;
  const AxiomStore before = axiom_store_;
  for (const Document& document : documents) {
    if (options.is_continued || (options.is_unfinished && is_needed(document))) continue;
    append(gone, axiom_store_.remove(axiom_store_.source(document.file)));
  }
  for (const Document& document : documents) {
    for (const Warning& warning : document.warnings) problems.push_back({warning.message, warning.place});
    const Origin source = axiom_store_.source(document.file);
    for (std::size_t n = 0; n < document.statements.size(); ++n) {
      if (n % kPrefetchBatch == 0) prefetch(*terms_, std::span(document.statements).subspan(n));
      const auto [statement, line] = document.statements[n];
      auto problem = unusable_rule(*terms_, host_, statement, options);
      if (!problem) problem = enter(statement, source, line, fresh);
      if (problem) problems.push_back({problem->message, {document.file, line}, problem->culprits});
    }
  }

  // The reasoner hears only of the difference from the files' earlier contents.
  net_out(gone, fresh);
  change.forget(gone);
  revise_rules(change, fresh);
  std::vector<Term> stranded;
  for (Violation& violation : reasoner().check(fresh, gone)) {
    if (!gone.empty() && before.has(violation.statement)) {
      violation.reason = "it was legal before a file changed, but now " + violation.reason;
      stranded.push_back(violation.statement);
    }
    leave_out(problem_of(violation), problems);
  }
  change.forget(stranded);
  std::erase_if(fresh, [&](Term statement) { return !axiom_store_.has(statement); });

  append(problems, unknown_datatypes(*terms_, axiom_store_, introduced_, fresh));
  if (options.strict && !problems.empty()) throw Refused(std::move(problems));
  change.tell(fresh);
  keep_legal_parts(change, problems);
  close_roles(change, documents, problems);
  if (options.strict && !problems.empty()) throw Refused(std::move(problems));
  note_headers(documents);
  change.commit();
  return problems;
}

bool KnowledgeBase::is_legal(Term statement) {
  Signature signature = axiom_store_.signature();
  std::vector<Term> introduced;
  signature.add(statement, introduced);
  return std::ranges::none_of(introduced, [&](Term name) { return signature.rival(name).has_value(); }) &&
         reasoner().check({&statement, 1}).empty();
}

/// Tells what the statements that were left out say without their illegal parts.
void KnowledgeBase::keep_legal_parts(Change& change, std::span<Problem> problems) {
  std::vector<Term> fresh;
  for (Problem& problem : problems) {
    if (problem.culprits.empty()) continue;
    const Term whole = problem.culprits.front();
    const auto is_kept = [&](Term part) { return part != whole && is_legal(part); };
    const std::vector<Term> parts = legal_parts(*terms_, whole, is_kept);
    for (const Term part : parts) enter(part, axiom_store_.source(problem.place.file), problem.place.line, fresh);
    if (!parts.empty()) problem.message += "; what the statement says without that is kept";
  }
  change.tell(fresh);
}

void KnowledgeBase::close_roles(Change& change, std::span<const Document> documents, std::vector<Problem>& problems) {
  for (const Document& document : documents) {
    for (const auto& [statement, line] : document.statements) {
      if (terms_->kind(statement) != Kind::ClosedNow) continue;
      std::vector<Term> fresh;
      std::optional<Problem> problem;
      if (const auto violations = reasoner().check(std::vector{statement}); !violations.empty()) {
        problem = problem_of(violations.front());
      } else if (!consistent()) {
        problem = Problem{"the role's fillers are not known, as the knowledge base is inconsistent", {}, {statement}};
      } else {
        problem = enter(with_fillers(*terms_, reasoner(), statement), axiom_store_.source(document.file), line, fresh);
      }
      if (problem) problems.push_back({problem->message, {document.file, line}, problem->culprits});
      change.tell(fresh);
    }
  }
}

void KnowledgeBase::set_unique_names(UniqueNames names) {
  if (names == options().unique_names) return;
  if (is_asked_from_within()) throw Busy();
  auto headers = std::make_shared<Headers>(*headers_);
  headers->options.unique_names = names;
  headers_ = std::move(headers);
}

void KnowledgeBase::note_headers(std::span<const Document> documents) {
  auto headers = std::make_shared<Headers>(*headers_);
  for (const Document& loaded : documents) {
    headers->set(loaded.prefixes);
    headers->set(std::make_shared<const Document>(Document{.file = loaded.file,
                                                           .ontology_iri = loaded.ontology_iri,
                                                           .version_iri = loaded.version_iri,
                                                           .imports = loaded.imports,
                                                           .notes = loaded.notes,
                                                           .annotated = loaded.annotated,
                                                           .inert = loaded.inert,
                                                           .is_imported = loaded.is_imported}));
  }
  headers_ = std::move(headers);
}

std::vector<Document> KnowledgeBase::read(const std::string& file) {
  const auto is_loaded = [&](std::string_view name) {
    return std::ranges::any_of(files(), [&](const auto& other) {
      return other->file != file && (other->file == name || other->is_named(name));
    });
  };
  return read_ontology(file, *terms_, {is_loaded, [&](Term entity) { return declares(entity); }}, host_);
}

Statistics KnowledgeBase::statistics() {
  const Statistics own = reasoner().statistics();
  const auto [idle, terminologies] = family_->sessions().counts();
  Statistics all{{"statements", axiom_store_.size()},
                 {"terms", terms_->count()},
                 {"sessions", idle + 1},
                 {"terminologies", terminologies}};
  append(all, own);
  return all;
}

bool KnowledgeBase::consistent() {
  if (inquiring() != nullptr) return true;  // procedures run only then
  if (accesses_ <= 1) reasoner().refresh();
  if (!reasoner().consistent()) return false;
  session_->clash.clear();
  return true;
}

Reasoner& KnowledgeBase::ask() {
  if (Reasoner* asking = inquiring()) return *asking;
  // A host goal asks in the middle of another question, which may be that of consistency.
  if (accesses_ > 1 || consistent()) return reasoner();
  if (changes_ > 0) throw Inconsistent(minimal_clash(*this, {}));
  if (session_->clash.empty()) session_->clash = minimal_clash(*this, {});
  throw Inconsistent(session_->clash);
}

bool KnowledgeBase::knows(Term entity) const {
  return declares(entity) || (retired_[index(entity)] && !axiom_store_.signature().rival(entity));
}

std::vector<Term> KnowledgeBase::labelled(std::string_view label) {
  std::vector<Term> names;
  if (const auto text = terms_->find_text(label)) {
    for (const Term annotation : axiom_store_.labelling(*text)) names.push_back(terms_->argument(annotation, 0));
  }
  sort_unique(names);
  return names;
}

std::string_view KnowledgeBase::label(Term name) {
  const Term text = terms_->kind(name) == Kind::Text ? name : terms_->argument(name, 0);
  std::string_view found;
  for (const Term statement : axiom_store_.in_order(axiom_store_.tied_by(tie_key(Tie::Annotates, text)))) {
    const auto spelling = label_in(*terms_, statement);
    if (!spelling || terms_->argument(statement, 0) != text) continue;
    const Term value = terms_->argument(statement, 2);
    const bool foreign =
        terms_->kind(value) == Kind::TaggedLiteral && !terms_->name(terms_->argument(value, 1)).starts_with("en");
    if (!foreign) return terms_->name(*spelling);
    if (found.empty()) found = terms_->name(*spelling);
  }
  return found;
}

std::optional<std::string> KnowledgeBase::expansion(std::string_view alias) const {
  const auto found = std::ranges::find(prefixes(), alias, &Prefix::alias);
  return found == prefixes().end() ? std::nullopt : std::optional(found->expansion);
}

}  // namespace carin
