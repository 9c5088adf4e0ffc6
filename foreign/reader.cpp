// The reader's entry points, and its names, values and variables.
#include "reader.hpp"

#include <array>

#include "values.hpp"

namespace carin::pl {

namespace {

/// Shared subterms count each time, since they can make a small term stand for an astronomical one.
constexpr std::uint32_t kMaxSize = 4'000'000;

[[noreturn]] void beyond(const char* limit, std::uint32_t value) {
  raise(compound("representation_error", {compound(limit, {integer(value)})}));
}

}  // namespace

void Reader::require_fit(term_t term) {
  struct Part {
    term_t term;
    std::uint32_t depth;
  };
  std::vector<Part> waiting{{acyclic(term), 0}};
  const Forms& all = forms();
  const std::array chains{all.cons, all.comma, all.semicolon, all.and2, all.or2};
  for (std::uint32_t size = 0; !waiting.empty();) {
    const auto [part, depth] = waiting.back();
    waiting.pop_back();
    if (depth > kMaxDepth) beyond("max_depth", kMaxDepth);
    const std::size_t arity = arity_of(part);
    for (std::size_t n = arity; n > 0; --n) {
      if (++size > kMaxSize) beyond("max_size", kMaxSize);
      if (size % 4096 == 0) handle_signals();
      const bool continues = n == 2 && contains(chains, functor_of(part));
      waiting.push_back({argument(part, n), continues ? depth : depth + 1});
    }
  }
}

Reader::Level::Level(Reader& reader, std::size_t steps) : reader_(reader), before_(reader.depth_) {
  // A name or a value at the bottom takes a few more levels.
  constexpr std::uint32_t kLeaf = 8;
  reader.store_.host().poll();
  if (before_ == 0) reader.size_ = 0;
  if (++reader.size_ > kMaxSize) beyond("max_size", kMaxSize);
  const std::size_t depth = before_ + steps + kLeaf;
  if (depth > kMaxDepth) beyond("max_depth", kMaxDepth);
  if (depth > reader.max_depth_) require_depth(kMaxDepth);
  reader.depth_ += static_cast<std::uint32_t>(steps);
}

Reader::Reader(Store& store)
    : store_(store),
      terms_(store.terms()),
      names_(store),
      module_(terms_.text("user")),
      max_depth_(affordable_depth()) {}

term_t Reader::acyclic(term_t term) {
  if (!succeeded(PL_is_acyclic(term))) type_error("acyclic_term", term);
  return term;
}

term_t Reader::unqualified(term_t term) {
  term_t plain = acyclic(term);
  while (functor_of(plain) == forms().colon) plain = argument(plain, 2);
  return plain;
}

Term Reader::description(term_t term) { return read_description(acyclic(term)); }

Term Reader::class_or_range(term_t term) {
  return is_data_range(acyclic(term)) ? read_range(term) : read_description(term);
}

Term Reader::role(term_t term) { return read_role(acyclic(term), false); }

Term Reader::individual(term_t term) { return entity(Kind::Individual, term, "individual"); }

Term Reader::statement(term_t term) { return read_statement(acyclic(term), module_); }

Term Reader::goal(term_t term) { return read_goal(acyclic(term), module_); }

Term Reader::declared_goal(term_t term) { return fact(acyclic(term), true); }

Term Reader::claim(term_t term) {
  const term_t plain = unqualified(term);
  const functor_t name = functor_of(plain);
  const bool is_form = form_of(forms_.statements, name) != nullptr || form_of(forms_.declarations, name) != nullptr;
  return name == forms_.neck || (is_form && PL_is_ground(plain) != 0) ? statement(term) : goal(term);
}

std::vector<Term> Reader::statements(term_t term) {
  const bool qualified = functor_of(acyclic(term)) == forms_.colon;
  const term_t plain = qualified ? argument(term, 2) : term;
  if (PL_is_list(plain) == 0) return {statement(term)};
  std::vector<term_t> items = elements(plain);
  if (qualified) {
    // Only rules need the module, and a fact under it would be taken for a prefixed one.
    const term_t module = argument(term, 1);
    if (!is_atom(module)) type_error("module", module);
    module_ = terms_.text(text_of(module));
  }
  std::vector<Term> read;
  for (const Reading& reading : read_all(items)) {
    if (reading.error) throw Malformed(*reading.error);
    read.push_back(reading.statement);
  }
  return read;
}

std::vector<Reader::Reading> Reader::file(const std::string& file, std::span<const term_t> items) {
  ignored_ = store_.base().axiom_store().names_only_in(file);
  return read_all(items);
}

void Reader::read_verbatim(const std::string& file) {
  ignored_ = store_.base().axiom_store().names_only_in(file);
  names_.take_verbatim();
}

Term Reader::saved_statement(term_t term) {
  variables_.clear();
  in_scope_.clear();
  const Term read = statement(term);
  if (terms_.kind(read) == Kind::Declare) introduced_.insert(terms_.argument(read, 0));
  return read;
}

/// Reads again whatever rested on a guess, until no more names turn up.
std::vector<Reader::Reading> Reader::read_all(std::span<const term_t> items) {
  std::vector<Reading> readings(items.size());
  std::vector<bool> unsettled(items.size(), true);
  for (bool again = true; again;) {
    again = false;
    bool any_guess = false;
    for (std::size_t n = 0; n < items.size(); ++n) {
      if (!unsettled[n]) continue;
      const Frame frame;
      guessed_ = false;
      variables_.clear();
      in_scope_.clear();
      try {
        readings[n] = {statement(items[n])};
      } catch (const Malformed& error) {
        readings[n] = {kNoTerm, error};
      }
      unsettled[n] = guessed_;
      any_guess |= guessed_;
      for_each_name(terms_, readings[n].statement, [&](Term name) {
        if (terms_.kind(name) != Kind::Individual && introduced_.insert(name).second) again |= any_guess;
      });
      if (terms_.kind(readings[n].statement) == Kind::Annotation)
        again |= names_.note(readings[n].statement) && any_guess;
    }
  }
  variables_.clear();
  in_scope_.clear();
  return readings;
}

bool Reader::knows(Term entity) {
  return introduced_.contains(entity) || (store_.base().knows(entity) && !ignored_.contains(entity));
}

bool Reader::knows(Kind kind, std::string_view name) {
  const auto entity = terms_.find_entity(kind, name);
  return entity && knows(*entity);
}

std::optional<Term> Reader::predicate(std::string_view name, std::size_t arity) {
  if (arity == 1 && (name == "thing" || name == terms_.name(kThing))) return kThing;
  if (arity == 1 && (name == "nothing" || name == terms_.name(kNothing))) return kNothing;
  std::optional<Term> found;
  if (const auto text = terms_.find_text(name)) {
    // What this list introduces comes before what a retraction left behind.
    const auto consider = [&](Kind kind, std::initializer_list<Term> parts) {
      const auto entity = terms_.find(kind, parts);
      if (entity && knows(*entity) && (!found || !introduced_.contains(*found))) found = entity;
    };
    consider(Kind::Predicate, {*text, terms_.number(static_cast<std::uint32_t>(arity))});
    if (arity == 1) consider(Kind::Concept, {*text});
    if (arity == 2) consider(Kind::DataRole, {*text});
    if (arity == 2) consider(Kind::Role, {*text});
  }
  guessed_ |= !found || !store_.base().declares(*found) || ignored_.contains(*found);
  return found;
}

Term Reader::entity(Kind kind, term_t name, const char* sort) {
  guessed_ |= functor_of(name) == forms_.label;
  const std::string full = names_.full(name, sort);
  if (kind == Kind::Concept && full == "thing") return kThing;
  if (kind == Kind::Concept && full == "nothing") return kNothing;
  return terms_.entity(kind, full);
}

bool Reader::is_data_value(term_t term) {
  const functor_t name = functor_of(term);
  return PL_is_number(term) != 0 || is_string(term) || name == forms().typed || name == forms().tagged;
}

std::vector<Term> Reader::untyped_floats() const {
  std::vector<Term> numbers;
  for (const auto& [number, is_typed] : is_typed_) {
    if (!is_typed) numbers.push_back(number);
  }
  return numbers;
}

Term Reader::value(term_t term) {
  if (PL_is_float(term) != 0) return is_typed_.emplace(number_literal(terms_, term), false).first->first;
  if (PL_is_number(term) != 0) return number_literal(terms_, term);
  if (is_string(term)) return terms_.literal(text_of(term), kString);
  if (!is_data_value(term)) type_error("data_value", term);
  const term_t text = argument(term, 1);
  const term_t qualifier = argument(term, 2);
  if (functor_of(term) == forms_.typed) {
    const Term datatype = entity(Kind::Datatype, qualifier, "datatype");
    const Term literal = terms_.literal(spelling_of(text, terms_.name(datatype)), datatype);
    if (terms_.name(datatype).ends_with("#double")) is_typed_[literal] = true;
    return literal;
  }
  if (!is_atom(qualifier) && !is_string(qualifier)) type_error("language_tag", qualifier);
  return terms_.make(Kind::TaggedLiteral, {terms_.text(text_of(text)), terms_.text(text_of(qualifier))});
}

/// Any Prolog data. `expand` is about a name at its top. A flat list has one cell for all its elements.
Term Reader::datum(term_t term, Expand expand, bool flat_lists) {
  const Level level(*this);
  if (is_variable(term)) return variable_for(term);
  if (!is_compound(term) && is_data_value(term)) return value(term);
  if (is_data_value(term) && PL_is_ground(term) != 0) {
    try {
      return value(term);
    } catch (const Malformed&) {
      if (expand == Expand::Always) throw;
    }
  }
  if (expand == Expand::Always && (is_atom(term) || functor_of(term) == forms_.label) && PL_is_ground(term) != 0) {
    return individual(term);
  }
  if (const auto name = expand == Expand::Never ? std::nullopt : names_.find(term)) {
    if (expand == Expand::Always || knows(Kind::Individual, *name)) return terms_.entity(Kind::Individual, *name);
  }
  if (is_atom(term)) return terms_.entity(Kind::Individual, text_of(term));
  if (PL_get_nil(term) != 0) return terms_.make(Kind::Compound, {terms_.text("[]")});
  if (!is_compound(term) || !is_atom(name_of(term))) type_error("name_or_value", term);

  constexpr std::size_t kLongList = 1000;
  std::size_t length = 0;
  if (flat_lists && functor_of(term) == forms_.cons) PL_skip_list(term, 0, &length);
  std::vector<Term> parts{terms_.text(text_of(name_of(term)))};
  if (length > kLongList) {
    for (const term_t item : operands(term, forms_.cons)) parts.push_back(datum(item, Expand::Never, true));
  } else {
    const std::size_t arity = arity_of(term);
    for (std::size_t n = 1; n <= arity; ++n) parts.push_back(datum(argument(term, n), Expand::Never, flat_lists));
  }
  return terms_.make(Kind::Compound, parts);
}

std::vector<Term> Reader::solution(term_t values, std::span<const Term> variables) {
  const std::vector<term_t> items = elements(acyclic(values));
  // A variable that is still free keeps its number, and new ones get numbers beyond the goal's.
  for (std::size_t n = 0; n < items.size(); ++n) {
    const std::uint32_t number = terms_.value(variables[n]);
    if (number >= variables_.size()) {
      variables_.resize(number + 1);
      in_scope_.resize(number + 1);
    }
    variables_[number] = items[n];
    in_scope_[number] = is_variable(items[n]);
  }
  return each(items, [&](term_t item) { return datum(item, Expand::IfKnown); });
}

Term Reader::variable_for(term_t variable) {
  for (std::uint32_t n = size32(variables_); n-- > 0;) {
    if (in_scope_[n] && PL_compare(variables_[n], variable) == 0) return terms_.variable(n);
  }
  variables_.push_back(variable);
  in_scope_.push_back(true);
  return terms_.variable(size32(variables_) - 1);
}

/// Of `A op B op C`, which nests to the right.
std::vector<term_t> Reader::operands(term_t term, functor_t infix) {
  std::vector<term_t> parts;
  for (; functor_of(term) == infix; term = argument(term, 2)) parts.push_back(argument(term, 1));
  parts.push_back(term);
  return parts;
}

}  // namespace carin::pl
