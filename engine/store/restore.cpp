#include "store/restore.hpp"

#include "syntax/traversal.hpp"

namespace carin {
namespace {

/// Keeps apart the names that two knowledge bases made up independently.
class Renaming {
 public:
  Renaming(KnowledgeBase& base, Document& document)
      : base_(base),
        terms_(base.terms()),
        document_(document),
        replaced_(base.axiom_store().names_only_in(document.file)) {
    for (const Term placeholder : base.axiom_store().of_kind(Kind::Placeholder)) {
      for (const Term name : terms_.arguments(placeholder)) {
        if (is_entity(terms_.kind(name)) && !replaced_.contains(name)) taken_.insert(name);
      }
    }
  }

  void apply() {
    if (taken_.empty()) return;
    std::vector<Located> placeholders;
    for (const Located& located : document_.statements) {
      const Kind kind = terms_.kind(located.statement);
      if (kind == Kind::Placeholder) placeholders.push_back(located);
      if (kind == Kind::Equivalent) definitions_.emplace(terms_.argument(located.statement, 0), located.statement);
    }
    // An intention that mentions a renamed placeholder is another intention.
    for (std::size_t known = ~std::size_t{0}; known != names_.size();) {
      known = names_.size();
      for (const Located& located : placeholders) separate(located);
    }
    for (Located& located : document_.statements) {
      base_.host().poll();
      located.statement = substitute(terms_, located.statement, names_);
    }
  }

 private:
  bool is_shared(Term statement) { return base_.axiom_store().has(substitute(terms_, statement, names_)); }

  void separate(const Located& placeholder) {
    base_.host().poll();
    const auto parts = terms_.arguments(placeholder.statement);
    const auto definition = definitions_.find(parts[1]);
    if (definition != definitions_.end() && !is_shared(definition->second)) rename(parts[1], placeholder.line);
    if (!is_shared(placeholder.statement)) rename(parts[0], placeholder.line);
  }

  void rename(Term name, std::uint32_t line) {
    if (!taken_.contains(name) || names_.contains(name)) return;
    const std::string old(terms_.name(name));
    std::string fresh;
    for (std::size_t n = 2; fresh.empty() || terms_.find_text(fresh); ++n) fresh = old + "_" + std::to_string(n);
    names_[name] = terms_.entity(terms_.kind(name), fresh);
    names_[terms_.argument(name, 0)] = terms_.text(fresh);  // in annotations
    document_.warnings.push_back({old + " is now " + fresh + ", since another plan in the knowledge base has that name",
                                  {document_.file, line}});
  }

  KnowledgeBase& base_;
  Terms& terms_;
  Document& document_;
  Set<Term> replaced_, taken_;
  Map<Term, Term> definitions_;
  Substitution names_;
};

}  // namespace

bool names_individuals(KnowledgeBase& base, const std::string& file) {
  const Set<Term> replaced = base.axiom_store().names_only_in(file);
  bool found = false;
  for (const Term statement : base.axiom_store().statements()) {
    base.host().poll();
    for_each_name(base.terms(), statement,
                  [&](Term name) { found |= base.terms().kind(name) == Kind::Individual && !replaced.contains(name); });
  }
  return found;
}

std::vector<Problem> restore(KnowledgeBase& base, Document document, UniqueNames names, const LoadOptions& options) {
  Renaming(base, document).apply();
  const UniqueNames before = base.options().unique_names;
  base.set_unique_names(names);
  try {
    return base.load(std::span(&document, 1), options);
  } catch (...) {
    base.set_unique_names(before);
    throw;
  }
}

}  // namespace carin
