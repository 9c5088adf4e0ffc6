// Predicates that look up told statements and names. A statement's Id is its handle.
#include "predicates.hpp"
#include "reader.hpp"
#include "writer.hpp"

namespace carin::pl {
namespace {

class Told : public Solutions {
 public:
  explicit Told(std::vector<Term> statements) : statements_(std::move(statements)) {}

  bool next(Store& store, term_t arguments) override {
    const Frame frame;
    while (!exhausted()) {
      const Term statement = statements_[next_++];
      if (unify(arguments + 1, Writer(store).write(statement)) &&
          unify(arguments + 2, integer(store.lend(statement)))) {
        return true;
      }
      frame.rewind();
      store.host().poll();
    }
    return false;
  }

  [[nodiscard]] bool exhausted() const override { return next_ == statements_.size(); }
  bool list_terms(Roots& /*roots*/) const override { return true; }  // the view has them

 private:
  std::vector<Term> statements_;
  std::size_t next_ = 0;
};

/// The kinds of statement that can unify with a pattern that is not a variable.
std::vector<Kind> kinds_of(term_t pattern) {
  const functor_t name = functor_of(pattern);
  if (form_of(forms().declarations, name) != nullptr) return {Kind::Declare};
  std::vector<Kind> kinds;
  for (const Form& form : forms().statements) {
    if (form.functor == name) kinds.push_back(form.kind);
  }
  return kinds.empty() ? std::vector{Kind::Fact} : kinds;
}

/// Where a statement of these kinds can have a name. No kinds stand for all.
std::vector<Mention> places_in(std::span<const Kind> kinds) {
  std::vector<Mention> where;
  if (kinds.empty() || !std::ranges::all_of(kinds, is_fact)) where.push_back(Mention::Axiom);
  if (kinds.empty() || std::ranges::any_of(kinds, is_fact)) where.push_back(Mention::Fact);
  if (kinds.empty() || contains(kinds, Kind::Related)) where.push_back(Mention::Filler);
  return where;
}

/// kb_matching(+KB, +Atoms, ?Statement, -Id): the statement is known to have each of the atoms.
std::unique_ptr<Solutions> matching(Store& store, term_t arguments) {
  Procedures::look_elsewhere();
  AxiomStore& axiom_store = store.base().axiom_store();
  const Terms& terms = store.terms();
  const std::vector<Kind> kinds = is_variable(arguments + 1) ? std::vector<Kind>() : kinds_of(arguments + 1);
  const std::vector<Mention> where = places_in(kinds);
  std::optional<Term> rarest;
  for (const term_t name : elements(arguments)) {
    const auto text = terms.find_text(text_of(name));
    if (!text) return std::make_unique<Told>(std::vector<Term>());
    if (!rarest || axiom_store.count_mentions(*text, where) < axiom_store.count_mentions(*rarest, where)) rarest = text;
  }
  if (kinds.empty()) return std::make_unique<Told>(rarest ? axiom_store.mentioning(*rarest) : axiom_store.statements());
  std::vector<Term> candidates;
  if (rarest) {
    candidates = axiom_store.mentioning(*rarest, where);
    std::erase_if(candidates, [&](Term statement) { return !contains(kinds, terms.kind(statement)); });
  } else {
    for (const Kind kind : kinds) append(candidates, axiom_store.of_kind(kind));
  }
  return std::make_unique<Told>(std::move(candidates));
}

/// kb_told(+KB, :Statement, -Id): it is well formed, and told in just this way.
bool told(Store& store, term_t arguments) {
  Procedures::look_elsewhere();
  try {
    const Term statement = Reader(store).statement(arguments);
    return store.base().axiom_store().has(statement) && unify(arguments + 1, integer(store.lend(statement)));
  } catch (const Malformed&) {
    return false;
  }
}

/// kb_places(+KB, +Id, -Places), each File:Line.
bool places(Store& store, term_t arguments) {
  return unify_list(arguments + 1, store.base().axiom_store().places(Term{natural_of(arguments)}),
                    [](const Place& place) {
                      return compound(forms().colon, {atom(place.file), integer(place.line)});
                    });
}

/// kb_name(+KB, +Name, -FullName)
bool full_name(Store& store, term_t arguments) {
  return unify(arguments + 1, atom(Names(store).full(arguments, "name")));
}

/// kb_predicate(+KB, +FullName, +Arity, -Declaration): what the knowledge base takes a goal of this name for.
bool predicate(Store& store, term_t arguments) {
  const auto entity = Reader(store).predicate(text_of(arguments), natural_of(arguments + 1));
  if (!entity) return false;
  const functor_t sort = functor_for(forms().declarations, store.terms().kind(*entity));
  return unify(arguments + 2, compound(sort, {Writer(store).write(*entity)}));
}

/// kb_form(@Term): it is one of the forms of the language, and no fact of a declared predicate.
foreign_t is_form(term_t term, int /*arity*/, control_t /*control*/) {
  return guarded([&] { return is_reserved(functor_of(term)); });
}

/// kb_restriction(@Term, -Parts): Term is any form of restriction(Kind, Count, Role, Filler). Kind is the usual name,
/// and Count is `none` where there is none.
foreign_t restriction_parts(term_t term, int /*arity*/, control_t /*control*/) {
  return guarded([&] {
    const Form* qualified = form_of(forms().restrictions, functor_of(term));
    const Form* form = qualified != nullptr ? qualified : form_of(forms().unqualified, functor_of(term));
    if (form == nullptr) return false;
    const std::size_t path = is_cardinality(form->kind) ? 2 : 1;
    return unify(term + 1,
                 compound("restriction", {atom(PL_functor_name(functor_for(forms().restrictions, form->kind))),
                                          path == 2 ? argument(term, 1) : atom("none"), argument(term, path),
                                          qualified != nullptr ? argument(term, path + 1) : atom("thing")}));
  });
}

/// kb_facet(@Term, -Facet): Term is any form of facet(Name, Bound).
foreign_t facet_parts(term_t term, int /*arity*/, control_t /*control*/) {
  return guarded([&] {
    if (functor_of(term) == forms().facet) return unify(term + 1, term);
    const auto form = std::ranges::find(forms().facets, functor_of(term), &FacetForm::functor);
    return form != forms().facets.end() &&
           unify(term + 1, compound(forms().facet, {atom(iri(form->space, form->local)), argument(term, 1)}));
  });
}

/// kb_must_fit(@Term)
foreign_t must_fit(term_t term, int /*arity*/, control_t /*control*/) {
  return guarded([&] { return Reader::require_fit(term), true; });
}

/// kb_value(+KB, +Value, -AsTold)
bool value(Store& store, term_t arguments) {
  return unify(arguments + 1, Writer(store).write(Reader(store).value(arguments)));
}

}  // namespace

void define_statements() {
  define<matching>("kb_matching", 4);
  define<told>("kb_told", 3);
  define<places>("kb_places", 3);
  define<full_name>("kb_name", 3);
  define<predicate>("kb_predicate", 4);
  define<value>("kb_value", 3);
  define("kb_must_fit", 1, must_fit);
  define("kb_form", 1, is_form);
  define("kb_restriction", 2, restriction_parts);
  define("kb_facet", 2, facet_parts);
}

}  // namespace carin::pl
