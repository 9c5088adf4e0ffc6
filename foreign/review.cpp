// Predicates for the checks on rule files, and for showing names and rules at the top level.

#include "predicates.hpp"
#include "writer.hpp"

namespace carin::pl {
namespace {

/// The plain goals of a rule can be called from the module user.
term_t with_id(Store& store, Term statement) {
  Writer writer(store);
  writer.qualify_outside("user");
  return compound("-", {integer(index(statement)), writer.write(statement)});
}

term_t declaration(Store& store, Term entity) {
  return Writer(store).write(store.terms().make(Kind::Declare, {entity}));
}

Set<std::string> file_names(term_t list) {
  Set<std::string> files;
  for (const term_t file : elements(list)) files.insert(text_of(file));
  return files;
}

/// kb_all_rules(+KB, -Rules), each Id-Rule.
bool all_rules(Store& store, term_t list) {
  return unify_list(list, store.base().axiom_store().of_kind(Kind::Rule),
                    [&](Term rule) { return with_id(store, rule); });
}

/// kb_review_rules(+KB, -Flaws), each never_holds(Id), subsumed(Id, GeneralId), incomplete(Id) or unsettled(Id).
bool flaws(Store& store, term_t list) {
  return unify_list(list, review_rules(store.base()), [](const RuleFlaw& flaw) {
    const term_t rule = integer(index(flaw.rule));
    if (flaw.sort == RuleFlaw::Sort::Subsumed) return compound("subsumed", {rule, integer(index(flaw.other))});
    if (flaw.sort == RuleFlaw::Sort::Unsettled) return compound("unsettled", {rule});
    return compound(flaw.sort == RuleFlaw::Sort::NeverHolds ? "never_holds" : "incomplete", {rule});
  });
}

/// kb_misspellings(+KB, +Files, -Found), each misspelling(Declaration, LikelyDeclaration, StatementId).
bool misspelled(Store& store, term_t arguments) {
  return unify_list(arguments + 1, misspellings(store.base(), file_names(arguments)), [&](const Misspelling& found) {
    return compound("misspelling", {declaration(store, found.entity), declaration(store, found.likely),
                                    integer(index(found.statement))});
  });
}

/// kb_lacking_names(+KB, +Files, -Found), each Declaration-StatementId.
bool lacking(Store& store, term_t arguments) {
  return unify_list(arguments + 1, lacking_names(store.base(), file_names(arguments)), [&](const LackingName& found) {
    return compound("-", {declaration(store, found.entity), integer(index(found.statement))});
  });
}

/// kb_number_mismatches(+KB, +Files, -Found), each mismatch(Id-Told, Sort, Id-Asking).
bool mismatches(Store& store, term_t arguments) {
  const std::vector<NumberMismatch> all = number_mismatches(store.base(), file_names(arguments));
  return unify_list(arguments + 1, all, [&](const NumberMismatch& found) {
    const char* sort = found.sort == NumberSort::Exact    ? "exact"
                       : found.sort == NumberSort::Double ? "double"
                                                          : "float";
    return compound("mismatch", {with_id(store, found.told), atom(sort), with_id(store, found.asking)});
  });
}

/// kb_namespaces(+KB, +IRI, -Prefixes): the knowledge base has met IRI, which starts with each of the loaded files'
/// Alias-Expansion.
bool namespaces(Store& store, term_t arguments) {
  const std::string name = text_of(arguments);
  if (!store.terms().find_text(name)) return false;
  std::vector<Prefix> prefixes = store.base().prefixes();
  std::erase_if(prefixes, [&](const Prefix& prefix) { return !name.starts_with(prefix.expansion); });
  return unify_list(arguments + 1, prefixes, [](const Prefix& prefix) {
    return compound("-", {atom(prefix.alias), atom(prefix.expansion)});
  });
}

}  // namespace

void define_review() {
  define<all_rules>("kb_all_rules", 2);
  define<flaws>("kb_review_rules", 2);
  define<misspelled>("kb_misspellings", 3);
  define<lacking>("kb_lacking_names", 3);
  define<mismatches>("kb_number_mismatches", 3);
  define<namespaces>("kb_namespaces", 3);
}

}  // namespace carin::pl
