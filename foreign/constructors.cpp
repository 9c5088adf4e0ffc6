// Reads what goes beyond OWL in a concept or a fact, and runs the procedures of constructors defined in Prolog.
#include <array>
#include <atomic>

#include "predicates.hpp"
#include "reader.hpp"
#include "writer.hpp"

namespace carin::pl {
namespace {

std::atomic<std::uint64_t> definitions = 0;

/// The procedures ask through the usual predicates, which find the inquiry by `Procedures::asking`.
class PrologConstructor final : public Constructor {
 public:
  PrologConstructor(Store& store, Term custom) : store_(store), custom_(custom) {}

  Term candidates() override {
    const Frame frame;
    const term_t among = variable();
    const Term found =
        call_host("constructor_candidates", {write(custom_), among}) ? Reader(store_).description(among) : kThing;
    frame.rewind();
    return found;
  }
  bool recognises(Inquiry& /*inquiry*/, Term individual) override { return holds("recognise", individual); }
  bool rejects(Inquiry& /*inquiry*/, Term individual) override { return holds("inconsistent", individual); }

  std::vector<Term> infer(Inquiry& /*inquiry*/, Term individual) override {
    const Frame frame;
    const term_t facts = variable();
    call_host("constructor_infers", {write(custom_), write(individual), facts});
    std::vector<Term> read = Reader(store_).statements(facts);
    frame.rewind();
    return read;
  }

 private:
  term_t write(Term term) { return Writer(store_).write(term); }

  bool holds(const char* procedure, Term individual) {
    const Frame frame;
    const bool found = call_host("constructor_holds", {atom(procedure), write(custom_), write(individual)});
    frame.rewind();
    return found;
  }

  Store& store_;
  Term custom_;
};

/// kb_constructor_defined
foreign_t defined(term_t /*arguments*/, int /*arity*/, control_t /*control*/) { return ++definitions, TRUE; }

/// kb_concept_form(@Term): the language has a concept with this functor.
foreign_t is_concept_form(term_t term, int /*arity*/, control_t /*control*/) {
  return guarded([&] {
    const Forms& all = forms();
    const functor_t name = functor_of(term);
    return form_of(all.restrictions, name) != nullptr || form_of(all.unqualified, name) != nullptr ||
           contains(std::array{all.and1, all.and2, all.or1, all.or2, all.not1, all.one_of, all.self, all.same_as,
                               all.restrict, all.colon, all.label, all.typed, all.tagged, all.cons},
                    name);
  });
}

}  // namespace

std::shared_ptr<Constructor> PrologHost::constructor(Terms& /*terms*/, Term custom) {
  return std::make_shared<PrologConstructor>(store_, custom);
}

std::uint64_t PrologHost::constructor_revision() { return definitions; }

Term Reader::constructed(term_t term) {
  const term_t meaning = variable();
  if (!is_compound(term) || !call_host("constructor", {term, meaning})) type_error("concept", term);
  if (is_compound(meaning)) return read_description(acyclic(argument(meaning, 1)));
  if (PL_is_ground(term) == 0) raise(atom("instantiation_error"));
  const Term call = datum(term, Expand::Never, true);
  return make_custom(terms_, terms_.name(call), terms_.arguments(call).subspan(1));
}

/// Either both paths end in a data role, or neither does.
Term Reader::same_as(const std::vector<term_t>& first, const std::vector<term_t>& second) {
  std::array<std::vector<term_t>, 2> paths;
  for (const term_t step : first) append(paths[0], steps(step));
  for (const term_t step : second) append(paths[1], steps(step));
  const Level level(*this, std::max(paths[0].size(), paths[1].size()));
  const bool data =
      !paths[0].empty() && !paths[1].empty() && (is_data_role(paths[0].back()) || is_data_role(paths[1].back()));
  std::vector<Term> chains;
  for (const auto& path : paths) {
    const auto read = [&](term_t step) { return data && step == path.back() ? data_role(step) : object_role(step); };
    chains.push_back(terms_.make(Kind::Chain, each(path, read)));
  }
  return terms_.make(Kind::SameAs, chains);
}

Term Reader::closure(Kind kind, term_t term) {
  const Term subject = individual(argument(term, 1));
  if (kind == Kind::ClosedNow) return terms_.make(kind, {subject, read_role(argument(term, 2), false)});
  const std::vector<term_t> fillers = elements(argument(term, 3));
  const Term property = read_role(argument(term, 2), std::ranges::any_of(fillers, is_data_value));
  return make_closed(terms_, subject, property,
                     each(fillers, [&](term_t filler) { return participant(filler, is_data(property), false); }));
}

/// related(X, compose(Roles), Y) with Y open: each step leads to a variable of its own.
Term Reader::path_goal(term_t term) {
  const std::vector<term_t> roles = steps(argument(term, 2));
  const Level level(*this, roles.size());
  Term here = participant(argument(term, 1), false, true);
  std::vector<Term> goals;
  std::vector<Term> between;
  for (const term_t step : std::span(roles).first(roles.size() - 1)) {
    between.push_back(variable_for(variable()));
    goals.push_back(terms_.make(Kind::Related, {here, object_role(step), between.back()}));
    here = between.back();
  }
  goals.push_back(terms_.make(Kind::Related, {here, read_role(roles.back(), false), variable_for(argument(term, 3))}));
  Term goal = goals.size() == 1 ? goals[0] : terms_.make(Kind::Conjunction, goals);
  for (; !between.empty(); between.pop_back()) goal = terms_.make(Kind::Exists, {between.back(), goal});
  return goal;
}

void define_constructors() {
  define("kb_constructor_defined", 0, defined);
  define("kb_concept_form", 1, is_concept_form);
}

}  // namespace carin::pl
