#include "formats/builder.hpp"

#include <array>
#include <charconv>
#include <filesystem>

#include "formats/io/syntax.hpp"
#include "syntax/vocabulary.hpp"

namespace carin {
namespace {

/// FNV-1a of the canonical path, since the names are saved and must not depend on the standard library.
std::string blank_prefix(const std::string& file) {
  std::error_code failure;
  const std::string canonical = std::filesystem::weakly_canonical(file, failure).string();
  std::uint64_t hash = 0xcbf29ce484222325U;
  for (const char c : failure ? file : canonical) hash = (hash ^ static_cast<unsigned char>(c)) * 0x100000001b3U;
  std::array<char, 16> digits{};
  return "_:b" + std::string(digits.data(), std::to_chars(digits.begin(), digits.end(), hash, 36).ptr) + '_';
}

/// An individual or an individual variable that the goals mention.
Term some_individual(const Terms& terms, std::span<const Term> goals) {
  for (const Term goal : goals) {
    const Kind kind = terms.kind(goal);
    if (kind == Kind::Builtin || (kind == Kind::Instance && is_data_range(terms, terms.argument(goal, 1)))) continue;
    return terms.argument(goal, 0);
  }
  return kNoTerm;
}

/// The OWL API takes owl:sameAs and owl:differentFrom for the properties of their atoms.
Term standard_atom(Terms& terms, Term atom) {
  const auto parts = terms.arguments(atom);
  if (terms.kind(atom) != Kind::Related || terms.kind(parts[1]) != Kind::Role) return atom;
  if (terms.name(parts[1]) == iri(kOwl, "sameAs")) return terms.make(Kind::Same, {parts[0], parts[2]});
  if (terms.name(parts[1]) == iri(kOwl, "differentFrom")) return terms.make(Kind::Different, {parts[0], parts[2]});
  return atom;
}

/// This is how Protégé marks a rule that is not to run.
bool switches_off(const Terms& terms, Term note) {
  const std::string_view value = trim(terms.name(terms.argument(note, 1)));
  return terms.name(terms.argument(note, 0)) == "http://swrl.stanford.edu/ontologies/3.3/swrla.owl#isRuleEnabled" &&
         (is_keyword(value, "false") || value == "0");
}

}  // namespace

Term Builder::literal(std::string_view spelling, Term datatype) {
  const std::string_view type = terms_.name(datatype);
  if (type.ends_with("#PlainLiteral") && type == iri(kRdf, "PlainLiteral")) {
    const std::size_t at = spelling.rfind('@');
    return tagged(spelling.substr(0, at), at == std::string_view::npos ? "" : spelling.substr(at + 1));
  }
  return terms_.literal(spelling, datatype);
}

Term Builder::tagged(std::string_view spelling, std::string_view language) {
  if (language.empty()) return terms_.literal(spelling, kString);
  return terms_.make(Kind::TaggedLiteral, {terms_.text(spelling), terms_.text(language)});
}

Term Builder::blank(std::string_view label) {
  if (blank_prefix_.empty()) blank_prefix_ = blank_prefix(document_.file);
  if (is_blank(label)) label.remove_prefix(2);
  return terms_.text(scratch_.assign(blank_prefix_).append(label));
}

Term Builder::junction(Kind kind, std::span<const Term> operands) {
  return operands.size() == 1 ? operands.front() : terms_.make(kind, operands);
}

Term Builder::variable(Term name) {
  const Term next = terms_.variable(size32(variables_));
  return variables_.emplace(name, next).first->second;
}

Term Builder::note(Term property, Term value, std::span<const Term> own_notes) {
  if (own_notes.empty()) return terms_.make(Kind::Note, {property, value});
  std::vector parts{property, value};
  append(parts, own_notes);
  return terms_.make(Kind::Note, parts);
}

void Builder::add(Term statement) {
  document_.statements.push_back({statement, line_});
  add_notes(statement);
}

void Builder::add_notes(Term statement) {
  if (notes_ != kNoTerm) document_.annotated.push_back({statement, notes_});
}

void Builder::add_inert(Kind kind, std::span<const Term> arguments) {
  document_.inert.push_back({terms_.make(kind, arguments), notes_});
}

void Builder::add_group(Kind kind, std::span<const Term> members) {
  if (members.size() > 1) add(kind, members);
}

void Builder::equivalent_classes(std::span<const Term> classes) {
  auto first = std::ranges::find_if(classes, [&](Term term) { return terms_.kind(term) == Kind::Concept; });
  if (first == classes.end()) first = classes.begin();
  for (auto other = classes.begin(); other != classes.end(); ++other) {
    if (other != first) add(Kind::Equivalent, {*first, *other});
  }
}

void Builder::equivalent_roles(std::span<const Term> roles) {
  for (std::size_t i = 1; i < roles.size(); ++i) {
    add(Kind::SubRole, {roles.front(), roles[i]});
    add(Kind::SubRole, {roles[i], roles.front()});
  }
}

void Builder::disjoint_union(Term whole, std::span<const Term> parts) {
  add(Kind::Equivalent, {whole, parts.empty() ? kNothing : junction(Kind::Or, parts)});
  add_group(Kind::Disjoint, parts);
}

void Builder::rule(std::span<const Term> body, std::span<const Term> head) {
  variables_.clear();
  std::vector<Term> goals;
  for (const Term atom : body) goals.push_back(standard_atom(terms_, atom));
  const Term conjunction = terms_.make(Kind::Conjunction, goals);
  const bool is_off =
      std::ranges::any_of(terms_.arguments(notes_), [&](Term note) { return switches_off(terms_, note); });
  const auto conclude = [&](Term atom) {
    is_off ? add_inert(Kind::Rule, {atom, conjunction}) : add(Kind::Rule, {atom, conjunction});
  };
  if (head.empty()) {
    const Term witness = some_individual(terms_, body);
    if (witness == kNoTerm) return warn("a rule without a head and without individuals is left out");
    conclude(terms_.make(Kind::Instance, {witness, kNothing}));
  }
  for (const Term atom : head) {
    if (some_individual(terms_, std::span(&atom, 1)) == kNoTerm) {
      warn("a built-in or a data range in the head of a rule is left out");
    } else {
      conclude(standard_atom(terms_, atom));
    }
  }
}

void Builder::warn(const std::string& message) {
  Repeated& seen = warned_.emplace(message, Repeated{document_.warnings.size(), 0}).first->second;
  if (++seen.times == 1) return document_.warnings.push_back({message, {document_.file, line_}});
  document_.warnings[seen.warning].message = message + " (" + std::to_string(seen.times) + " times)";
}

}  // namespace carin
