#include "datatypes/definitions.hpp"

#include "datatypes/literals.hpp"
#include "syntax/errors.hpp"

namespace carin {
namespace {

/// Null if it is added.
std::exception_ptr add_definition(Terms& terms, Term statement, DatatypeDefinitions& definitions, Monitor& monitor) {
  const Term name = terms.argument(statement, 0);
  const Term range = terms.argument(statement, 1);
  if (datatype_support(terms.name(name)) == DatatypeSupport::Owl) {
    return std::make_exception_ptr(Illegal("a datatype of OWL 2 cannot be defined anew", {name}));
  }
  if (const auto [known, is_new] = definitions.emplace(name, range); !is_new) {
    return known->second == range ? nullptr
                                  : std::make_exception_ptr(Illegal("a datatype has one definition only", {}));
  }
  const auto withdrawn = [&] {
    definitions.erase(name);
    return std::current_exception();
  };
  try {
    static_cast<void>(ValueSet(terms, name, definitions, monitor));
    return nullptr;
  } catch (const Illegal&) {
    return withdrawn();
  } catch (const Undecided&) {
    return withdrawn();
  }
}

}  // namespace

Map<Term, std::exception_ptr> add_definitions(Terms& terms, std::span<const Term> statements,
                                              DatatypeDefinitions& definitions, Monitor& monitor) {
  std::vector<Term> waiting;
  std::ranges::copy_if(statements, std::back_inserter(waiting),
                       [&](Term statement) { return terms.kind(statement) == Kind::DefineDatatype; });
  // A definition that gives facets to a defined datatype has to wait for that one's.
  for (;;) {
    Map<Term, std::exception_ptr> faults;
    for (const Term statement : waiting) {
      if (const auto fault = add_definition(terms, statement, definitions, monitor)) faults.emplace(statement, fault);
    }
    if (std::erase_if(waiting, [&](Term statement) { return !faults.contains(statement); }) == 0) return faults;
  }
}

}  // namespace carin
