// Names that look like a terminology's, because they are in its namespace, but that it does not have.
#include <set>
#include <tuple>

#include "advisor/lint.hpp"
#include "explain/locality.hpp"
#include "syntax/traversal.hpp"
#include "syntax/vocabulary.hpp"

namespace carin {
namespace {

/// Empty for a plain name. OBO ontologies share a path, and differ in what comes before the underscore.
std::string_view namespace_of(std::string_view name) {
  if (!is_iri(name)) return {};
  const std::string_view path = name.substr(0, name.find_last_of("#/:") + 1);
  const std::size_t underscore = path.ends_with("/obo/") ? name.find('_', path.size()) : std::string_view::npos;
  return underscore == std::string_view::npos ? path : name.substr(0, underscore + 1);
}

class Survey {
 public:
  Survey(KnowledgeBase& base, const Set<std::string>& rule_files)
      : base_(base), terms_(base.terms()), rule_files_(rule_files) {}

  std::vector<LackingName> lacking() {
    const std::vector<Term> statements = base_.axiom_store().statements();
    for (const Term statement : statements) note(statement);
    std::vector<LackingName> found;
    std::set<std::tuple<Term, std::string, std::uint32_t>> reported;
    for (const Term statement : statements) {
      for_names(statement, [&](Term name) {
        if (described_.contains(terms_.argument(name, 0))) return;
        const Place place = place_of(statement);
        // A file of data may have one code thousands of times.
        const std::uint32_t line = rule_files_.contains(place.file) ? place.line : 0;
        if (is_lacking(name, place.file) && reported.emplace(name, place.file, line).second)
          found.push_back({name, statement});
      });
    }
    return found;
  }

 private:
  struct Terminology {
    Set<Term> names;         // that an ontology file has, or that are in a hierarchy within the namespace
    Set<std::string> files;  // that tell those
    bool has_roles = false;
    bool has_users_individuals = false;
  };

  template <class Visit>
  void for_names(Term term, const Visit& visit) {
    base_.host().poll();
    walk(terms_, term, [&](Term part) {
      const Kind kind = terms_.kind(part);
      if (is_one_of(kind, Kind::Concept, Kind::Role, Kind::DataRole, Kind::Individual) && !is_built_in(part) &&
          !space(part).empty())
        visit(part);
      return !is_atomic(kind) && kind != Kind::HostGoal;
    });
  }

  [[nodiscard]] std::string_view space(Term name) const {
    return is_named_entity(terms_.kind(name)) ? namespace_of(terms_.name(name)) : std::string_view();
  }

  Terminology& terminology_of(Term name) { return terminologies_[std::string(space(name))]; }

  Place place_of(Term statement) {
    const std::vector<Place> places = base_.axiom_store().places(statement);
    return places.empty() ? Place() : places.front();
  }

  /// A saved knowledge base has the user's own statements too.
  [[nodiscard]] bool is_ontology(const std::string& file) const {
    return !file.empty() && !file.ends_with(".pl") && !rule_files_.contains(file);
  }

  void note(Term statement) {
    const Kind kind = terms_.kind(statement);
    const auto parts = terms_.arguments(statement);
    if (parts.empty()) return;
    if (kind == Kind::Annotation) return void(described_.insert(parts[0]));
    const std::string file = place_of(statement).file;
    const auto describe = [&](Term name) { described_.insert(terms_.argument(name, 0)); };
    const auto enrol = [&](Term name) {
      describe(name);
      Terminology& terminology = terminology_of(name);
      if (terms_.kind(name) == Kind::Individual) return;
      terminology.names.insert(name);
      terminology.files.insert(file);
      terminology.has_roles = terminology.has_roles || terms_.kind(name) != Kind::Concept;
    };
    if (is_fact(kind)) {
      if (is_ontology(file)) {
        for_names(statement, [&](Term name) { terms_.kind(name) == Kind::Individual ? describe(name) : void(); });
      } else if (terms_.kind(parts[0]) == Kind::Individual) {
        terminology_of(parts[0]).has_users_individuals = true;
      }
    } else if (kind == Kind::Rule) {
      if (terms_.kind(parts[0]) == Kind::Fact || space(terms_.argument(parts[0], 1)).empty()) return;
      describe(terms_.argument(parts[0], 1));
    } else if (is_ontology(file)) {
      for_names(statement, enrol);
    } else if (kind == Kind::Declare) {
      for_names(statement, describe);
    } else if ((kind == Kind::SubClass || kind == Kind::SubRole || kind == Kind::Equivalent) &&
               !space(parts[0]).empty()) {
      // An axiom that only maps a code to the user's own names is no sign that the code exists.
      const auto is_kin = [&](Term part) { return space(part) == space(parts[0]); };
      if (is_kin(parts[1])) {
        for_names(statement, enrol);
      } else if (has_part(terms_, parts[1], is_kin) ||
                 (kind == Kind::Equivalent && !is_entity(terms_.kind(parts[1])))) {
        describe(parts[0]);
      }
    }
  }

  bool is_lacking(Term name, const std::string& file) {
    // Fewer names than this, told beside their uses, are a vocabulary that the user makes up along the way.
    const std::size_t least = base_.options().least_names;
    const Terminology& terminology = terminology_of(name);
    const bool is_elsewhere = terminology.files.size() > (terminology.files.contains(file) ? 1 : 0);
    if (!is_elsewhere && (terminology.names.size() < least || is_ontology(file))) return false;
    if (terms_.kind(name) == Kind::Individual) return !terminology.has_users_individuals;
    return terms_.kind(name) == Kind::Concept || terminology.has_roles;
  }

  KnowledgeBase& base_;
  const Terms& terms_;
  const Set<std::string>& rule_files_;
  Set<Term> described_;  // as Text
  Map<std::string, Terminology> terminologies_;
};

}  // namespace

std::vector<LackingName> lacking_names(KnowledgeBase& base, const Set<std::string>& rule_files) {
  return Survey(base, rule_files).lacking();
}

}  // namespace carin
