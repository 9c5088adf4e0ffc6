// A new concept constructor, given by the three procedures of Borgida and Kudenko's PROTODL.
//
// Its concepts are Custom terms, and `Host::constructor` finds the procedures for each. They apply to named
// individuals. To the rest of the engine such a concept is a name, about which the procedures tell facts.
// A constructor that is short for other concepts needs none of this: it is a function that builds their term.
#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "syntax/terms.hpp"

namespace carin {

class Reasoner;

/// What a procedure can ask. Every question is recorded, and the procedure runs again only if an answer changes.
class Inquiry {
 public:
  Inquiry(Terms& terms, Reasoner& reasoner) : terms_(terms), reasoner_(reasoner) {}

  Terms& terms() { return terms_; }
  bool entails(Term statement);
  /// The rows of answers, one after the other. Throws Undecided if there may be more.
  std::vector<Term> query(Term goal, std::span<const Term> variables);
  std::vector<Term> fillers(Term individual, Term role);
  bool is_closed(Term individual, Term role) { return entails(terms_.make(Kind::ClosedNow, {individual, role})); }

 private:
  Terms& terms_;
  Reasoner& reasoner_;
};

/// The procedures of one Custom concept. Each depends only on its individual and on the answers that it gets, and
/// says only what further facts cannot make false.
class Constructor {
 public:
  virtual ~Constructor() = default;

  /// `recognises` and `rejects` are tried on the instances of this concept.
  virtual Term candidates() { return kThing; }
  /// Whether the individual is certainly an instance.
  virtual bool recognises(Inquiry& /*inquiry*/, Term /*individual*/) { return false; }
  /// Whether it certainly is none, so that asserting it is inconsistent.
  virtual bool rejects(Inquiry& /*inquiry*/, Term /*individual*/) { return false; }
  /// The facts that follow, given that it is an instance.
  virtual std::vector<Term> infer(Inquiry& /*inquiry*/, Term /*individual*/) { return {}; }
};

/// The concept name(arguments...). The arguments are names, values or Compound terms.
Term make_custom(Terms& terms, std::string_view name, std::span<const Term> arguments);
/// Its Compound: the name's Text, and then the arguments.
inline Term call_of(const Terms& terms, Term custom) { return terms.argument(terms.argument(custom, 0), 1); }

}  // namespace carin
