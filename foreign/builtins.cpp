// What SWRL's built-ins and the plain goals of rules need beyond Prolog. None of it takes a knowledge base.
#include "predicates.hpp"

namespace carin::pl {
namespace {

/// upper_cased(+Text, -String), and its like.
template <std::string (*kChange)(std::string_view)>
foreign_t change_case(term_t arguments, int /*arity*/, control_t /*control*/) {
  return guarded([&] { return unify(arguments + 1, string(kChange(text_of(arguments)))); });
}

/// pcre_pattern(+XPathPattern, +Flags, -PcrePattern, -Groups)
foreign_t translate_pattern(term_t arguments, int /*arity*/, control_t /*control*/) {
  return guarded([&] {
    try {
      const auto [text, groups] = pcre_pattern(text_of(arguments), text_of(arguments + 1));
      return unify(arguments + 2, string(text)) && unify(arguments + 3, integer(static_cast<std::int64_t>(groups)));
    } catch (const SyntaxError& error) {
      raise(compound("syntax_error", {atom(error.what())}));
    }
  });
}

/// same_float(@A, @B): they are one float in memory, as after unification with a variable, and not merely equal.
foreign_t same_float(term_t arguments, int /*arity*/, control_t /*control*/) {
  const bool are_floats = PL_is_float(arguments) != 0 && PL_is_float(arguments + 1) != 0;
  return are_floats && _PL_get_atomic(arguments) == _PL_get_atomic(arguments + 1) ? TRUE : FALSE;
}

}  // namespace

void define_builtins() {
  define("upper_cased", 2, change_case<upper_cased>);
  define("lower_cased", 2, change_case<lower_cased>);
  define("case_folded", 2, change_case<case_folded>);
  define("pcre_pattern", 4, translate_pattern);
  define("same_float", 2, same_float);
}

}  // namespace carin::pl
