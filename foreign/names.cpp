#include "names.hpp"

#include <array>
#include <cctype>

#include "forms.hpp"

namespace carin::pl {
namespace {

using KnownPrefix = std::pair<std::string_view, std::string_view>;

constexpr auto kStandardPrefixes = std::to_array<KnownPrefix>(
    {{"xsd", kXsd}, {"rdf", kRdf}, {"rdfs", kRdfs}, {"owl", kOwl}, {"swrlb", kSwrlBuiltins}});

/// Such as CHEBI:27899 and NCIT:C123, but not urn:x or mailto:ann.
bool looks_like_obo_id(std::string_view space, std::string_view local) {
  const auto capital = [](unsigned char c) { return std::isupper(c) != 0; };
  const auto digit = [](unsigned char c) { return std::isdigit(c) != 0; };
  const auto word = [](unsigned char c) { return std::isalnum(c) != 0 || c == '_'; };
  if (space.empty() || std::isalpha(static_cast<unsigned char>(space.front())) == 0) return false;
  if (local.empty() || !std::ranges::all_of(space, word) || local.find_first_of(":/@ ") != std::string_view::npos) {
    return false;
  }
  return std::ranges::any_of(space, capital) || (std::ranges::all_of(local, digit) && space != "urn" && space != "tel");
}

}  // namespace

bool Names::is_name(term_t term) {
  return is_atom(term) || functor_of(term) == forms().colon || functor_of(term) == forms().label;
}

std::string Names::of_atom(term_t name) {
  std::string text = text_of(name);
  const std::size_t colon = text.find(':');
  if (verbatim_ || colon == std::string::npos || text.compare(colon, 3, "://") == 0 || is_blank(text)) return text;
  const Terms& terms = store_.terms();
  const auto is_told = [&](std::string_view full_name) {
    return std::ranges::any_of(std::array{Kind::Concept, Kind::Role, Kind::DataRole, Kind::Individual}, [&](Kind kind) {
      const auto entity = terms.find_entity(kind, full_name);
      return entity && store_.base().declares(*entity);
    });
  };
  if (is_told(text)) return text;
  const std::string_view space = std::string_view(text).substr(0, colon);
  const std::string_view local = std::string_view(text).substr(colon + 1);
  if (auto own = store_.base().expansion(space); own && is_told(own->append(local))) return *own;
  std::string obo = obo_iri(text);
  return looks_like_obo_id(space, local) || is_told(obo) ? obo : text;
}

std::optional<std::string> Names::expansion(const std::string& alias) {
  const auto* standard = std::ranges::find(kStandardPrefixes, std::string_view(alias), &KnownPrefix::first);
  if (standard != kStandardPrefixes.end()) return std::string(standard->second);
  if (const auto cached = prefixes_.find(alias); cached != prefixes_.end()) return cached->second;
  const term_t registered = variable();
  auto found = call_host("prefix", {atom(alias), registered}) ? text_of(registered) : store_.base().expansion(alias);
  if (!found && alias == "obo") found = kObo;
  return prefixes_[alias] = found;
}

std::vector<Term> Names::labelled(term_t label) {
  if (!is_string(label) && !is_atom(label)) type_error("text", label);
  const std::string text = text_of(label);
  std::vector<Term> bearers = store_.base().labelled(text);
  if (const auto noted = labels_.find(store_.terms().find_text(text).value_or(kNoTerm)); noted != labels_.end()) {
    append(bearers, noted->second);
    sort_unique(bearers);
  }
  return bearers;
}

bool Names::note(Term annotation) {
  const auto label = label_in(store_.terms(), annotation);
  const Term bearer = store_.terms().argument(annotation, 0);
  if (!label || contains(labels_[*label], bearer)) return false;
  labels_[*label].push_back(bearer);
  return true;
}

std::string Names::full(term_t name, const char* sort) {
  if (is_atom(name)) return of_atom(name);
  if (functor_of(name) == forms().colon) {
    const term_t alias = argument(name, 1);
    const term_t local = argument(name, 2);
    if (!is_atom(alias)) type_error("atom", alias);
    if (!is_atom(local) && PL_is_integer(local) == 0) type_error("atom", local);
    const auto space = expansion(text_of(alias));
    if (!space) existence_error("prefix", alias);
    return *space + text_of(local);
  }
  if (functor_of(name) != forms().label) type_error(sort, name);
  const term_t label = argument(name, 1);
  const std::vector<Term> bearers = labelled(label);
  if (bearers.empty()) existence_error("label", label);
  if (bearers.size() == 1) return std::string(store_.terms().name(bearers.front()));
  std::vector<term_t> candidates;
  candidates.reserve(bearers.size());
  for (const Term bearer : bearers) candidates.push_back(atom(store_.atom_of(bearer)));
  raise(compound("dl_ambiguous_label", {label, list(candidates)}));
}

std::optional<std::string> Names::find(term_t name) {
  if (!is_name(name)) return std::nullopt;
  try {
    return full(name, "name");
  } catch (const Malformed&) {
    return std::nullopt;
  }
}

std::optional<std::string> Names::qualified(term_t module, term_t local) {
  const std::string alias = text_of(module);
  if (alias == "user" || (!store_.base().expansion(alias) && !call_host("may_be_prefix", {module})))
    return std::nullopt;
  const auto space = expansion(alias);
  return space ? std::optional(*space + text_of(local)) : std::nullopt;
}

}  // namespace carin::pl
