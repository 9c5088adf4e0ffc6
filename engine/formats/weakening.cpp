#include "formats/weakening.hpp"

#include "syntax/sorts.hpp"

namespace carin {
namespace {

class Weakener {
 public:
  Weakener(Terms& terms, const std::function<bool(Term)>& is_legal) : terms_(terms), is_legal_(is_legal) {}

  std::vector<Term> parts_of(Term statement) {
    const Kind kind = terms_.kind(statement);
    const auto parts = terms_.arguments(statement);
    switch (kind) {
      case Kind::SubClass: subclass(parts[0], parts[1]); break;
      case Kind::Equivalent:
        subclass(parts[0], parts[1]);
        subclass(parts[1], parts[0]);
        break;
      case Kind::Instance:
      case Kind::Domain:
      case Kind::Range: {
        const Side side{true, kind == Kind::Range && is_data_role(terms_, parts[0])};
        if (const Term wider = bound(parts[1], side); wider != side.limit()) keep(terms_.make(kind, {parts[0], wider}));
        break;
      }
      case Kind::Disjoint:
      case Kind::DisjointRoles: disjoint(kind, parts); break;
      default: break;
    }
    return kept_;
  }

 private:
  /// Whether a bound may have more members or fewer than what it stands for, and whether those are data values.
  struct Side {
    bool is_wider;
    bool is_data;

    [[nodiscard]] Side flipped() const { return {!is_wider, is_data}; }
    /// The bound that says nothing. Among data ranges kNothing only marks that, and is never part of a result.
    [[nodiscard]] Term limit() const { return !is_wider ? kNothing : is_data ? kAnyValue : kThing; }
  };
  static constexpr Side kWider{true, false};
  static constexpr Side kNarrower{false, false};

  void keep(Term statement) {
    if (is_legal_(statement)) kept_.push_back(statement);
  }

  void subclass(Term sub, Term super) {
    sub = bound(sub, kNarrower);
    super = bound(super, kWider);
    if (sub != kNothing && super != kThing) keep(terms_.make(Kind::SubClass, {sub, super}));
  }

  void disjoint(Kind kind, std::span<const Term> members) {
    std::vector<Term> legal;
    for (const Term member : members) {
      const Term narrower = kind == Kind::Disjoint ? bound(member, kNarrower) : member;
      if (narrower != kNothing && is_legal_(terms_.make(kind, {narrower}))) legal.push_back(narrower);
    }
    if (legal.size() > 1) keep(terms_.make(kind, legal));
  }

  bool fits(Term term, Side side) {
    if (side.is_data) term = terms_.make(Kind::Some, {kBottomDataRole, term});
    return is_legal_(side.is_wider ? terms_.make(Kind::SubClass, {kThing, term})
                                   : terms_.make(Kind::SubClass, {term, kNothing}));
  }
  Term checked(Term term, Side side) { return fits(term, side) ? term : side.limit(); }

  /// A legal concept or data range that includes this one, or is included in it.
  Term bound(Term term, Side side) {
    const Kind kind = terms_.kind(term);
    const auto parts = terms_.arguments(term);
    switch (kind) {
      case Kind::And:
      case Kind::Or: {
        std::vector<Term> operands;
        for (const Term part : parts) operands.push_back(bound(part, side));
        return junction(kind, operands, side);
      }
      case Kind::Not: {
        const Term inner = bound(parts[0], side.flipped());
        return inner == side.flipped().limit() ? side.limit() : terms_.make(kind, {inner});
      }
      case Kind::Some:
      case Kind::Only:
      case Kind::AtLeast:
      case Kind::AtMost: return restriction(kind, parts, side);
      case Kind::Exactly:
        if (fits(term, side)) return term;
        return junction(Kind::And, {restriction(Kind::AtLeast, parts, side), restriction(Kind::AtMost, parts, side)},
                        side);
      case Kind::Restrict: return side.is_wider ? with_legal_facets(parts, side) : checked(term, side);
      default: return checked(term, side);
    }
  }

  Term junction(Kind kind, std::vector<Term> operands, Side side) {
    const bool is_neutral = (kind == Kind::And) == side.is_wider;
    if (std::erase(operands, side.limit()) > 0 && (!is_neutral || operands.empty())) return side.limit();
    return operands.size() == 1 ? operands.front() : terms_.make(kind, operands);
  }

  Term restriction(Kind kind, std::span<const Term> parts, Side side) {
    const Term role = parts[parts.size() - 2];
    const Side inner{side.is_wider != (kind == Kind::AtMost), is_data_role(terms_, role)};
    const Term filler = bound(parts.back(), inner);
    const bool says_nothing = kind == Kind::Only ? inner.is_wider : !inner.is_wider;
    if (filler == inner.limit() && (says_nothing || (inner.is_data && filler == kNothing))) return side.limit();
    std::vector<Term> arguments(parts.begin(), parts.end());
    arguments.back() = filler;
    if (const Term same = terms_.make(kind, arguments); fits(same, side)) return same;
    const bool has_filler = kind == Kind::AtLeast && side.is_wider && terms_.value(parts[0]) > 0;
    return has_filler ? checked(terms_.make(Kind::Some, {role, filler}), side) : side.limit();
  }

  Term with_legal_facets(std::span<const Term> parts, Side side) {
    std::vector legal{parts[0]};
    for (const Term facet : parts.subspan(1)) {
      legal.push_back(facet);
      if (!fits(terms_.make(Kind::Restrict, legal), side)) legal.pop_back();
    }
    return legal.size() == 1 ? checked(parts[0], side) : terms_.make(Kind::Restrict, legal);
  }

  Terms& terms_;
  const std::function<bool(Term)>& is_legal_;
  std::vector<Term> kept_;
};

}  // namespace

std::vector<Term> legal_parts(Terms& terms, Term statement, const std::function<bool(Term)>& is_legal) {
  return is_legal(statement) ? std::vector{statement} : Weakener(terms, is_legal).parts_of(statement);
}

}  // namespace carin
