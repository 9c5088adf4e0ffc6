#include "knowledge_base/save.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <filesystem>
#include <fstream>

#include "formats/write.hpp"
#include "terms/vocabulary.hpp"

namespace carin {
namespace {

namespace fs = std::filesystem;

/// A file beside the target, which either takes the target's place or disappears.
class Draft {
 public:
  explicit Draft(const std::string& file) : name_(file) {
    static std::atomic<unsigned> drafts = 0;
    std::error_code error;
    target_ = fs::weakly_canonical(file, error);  // so that a symbolic link stays one
    if (error) throw FileError(name_, error.value());
    if (fs::exists(target_, error) && !fs::is_regular_file(target_, error)) {
      throw FileError(name_, fs::is_directory(target_, error) ? EISDIR : EPERM);
    }
    path_ = target_.parent_path() / (".carin-" + std::to_string(getpid()) + "-" + std::to_string(drafts++));
    out_.open(path_, std::ios::binary);
    if (!out_) throw FileError(name_, errno);
  }
  Draft(const Draft&) = delete;
  Draft& operator=(const Draft&) = delete;

  ~Draft() {
    std::error_code ignored;
    fs::remove(path_, ignored);
  }

  std::ostream& out() { return out_; }

  void publish() {
    out_.close();
    if (!out_) throw FileError(name_, errno);
    const int descriptor = open(path_.c_str(), O_WRONLY | O_CLOEXEC);
    const int failure = descriptor < 0 || fsync(descriptor) != 0 ? errno : 0;
    if (descriptor >= 0) close(descriptor);
    if (failure != 0) throw FileError(name_, failure);
    std::error_code error;
    if (const auto old = fs::status(target_, error); !error) fs::permissions(path_, old.permissions(), error);
    fs::rename(path_, target_, error);
    if (error) throw FileError(name_, error.value());
  }

 private:
  std::string name_;
  fs::path target_, path_;
  std::ofstream out_;
};

std::vector<Term> inferences(KnowledgeBase& base) {
  Reasoner& reasoner = base.ask();
  std::vector<Term> inferred;
  const auto add = [&](Kind kind, Term a, Term b) {
    const Term statement = base.terms().make(kind, {a, b});
    if (!base.archive().has(statement)) inferred.push_back(statement);
  };
  reasoner.classify();
  const std::vector<Term> empty = reasoner.equivalents(kNothing);
  const Set<Term> unsatisfiable(empty.begin(), empty.end());
  for (const Term name : empty) add(Kind::Equivalent, name, kNothing);
  for (const Term name : reasoner.equivalents(kThing)) add(Kind::Equivalent, name, kThing);
  for (const Term name : reasoner.concepts()) {
    if (unsatisfiable.contains(name)) continue;
    for (const Term other : reasoner.equivalents(name)) {
      if (name < other) add(Kind::Equivalent, name, other);
    }
    for (const Term parent : reasoner.direct_superclasses(name)) {
      if (parent != kThing) add(Kind::SubClass, name, parent);
    }
  }
  reasoner.realise();
  for (const Term individual : reasoner.individuals()) {
    for (const Term type : reasoner.direct_types(individual)) {
      if (type != kThing) add(Kind::Instance, individual, type);
    }
  }
  return inferred;
}

/// OWL assumes no unique names, so the file has to list them.
std::vector<Term> unique_names(KnowledgeBase& base, std::span<const Term> statements) {
  const Terms& terms = base.terms();
  const UniqueNames policy = base.options().unique_names;
  std::vector<Term> names;
  if (policy == UniqueNames::None) return names;
  Set<Term> seen;
  for (const Term placeholder : base.archive().of_kind(Kind::Placeholder)) seen.insert(terms.argument(placeholder, 0));
  for (const Term statement : statements) {
    for_each_name(terms, statement, [&](Term name) {
      if (terms.kind(name) != Kind::Individual || !seen.insert(name).second || is_blank(terms.name(name))) return;
      if (policy == UniqueNames::All || !is_iri(terms.name(name))) names.push_back(name);
    });
  }
  return names;
}

}  // namespace

std::vector<Term> save(KnowledgeBase& base, const std::string& file, const SaveOptions& options) {
  Draft draft(file);
  std::vector<Term> statements = base.archive().statements();
  if (const auto names = unique_names(base, statements); names.size() > 1) {
    const Term different = base.terms().make(Kind::Different, names);
    if (!base.archive().has(different)) statements.push_back(different);
  }
  if (options.inferred) append(statements, inferences(base));

  WriteOptions header{options.ontology_iri, options.base, base.prefixes()};
  if (header.ontology_iri.empty()) header.ontology_iri = base.ontology_iri();
  if (header.base.empty()) {
    header.base = header.ontology_iri.empty() ? "urn:carin:name" : header.ontology_iri;
    if (!header.base.ends_with('#') && !header.base.ends_with('/')) header.base += '#';
  }
  const auto write = options.syntax == Dialect::Turtle ? write_turtle : write_functional;
  std::vector<Term> left_out = write(draft.out(), base.terms(), statements, header, base.host());
  draft.publish();
  return left_out;
}

}  // namespace carin
