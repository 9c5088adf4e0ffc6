// Predicates that say why a claim holds, or does not. The claim `inconsistent` is that there is no model.

#include <array>

#include "float_readings.hpp"
#include "predicates.hpp"
#include "reader.hpp"
#include "writer.hpp"

namespace carin::pl {
namespace {

Term read_claim(Store& store, term_t claim) {
  const term_t plain = Reader::unqualified(claim);
  if (is_atom(plain) && text_of(plain) == "inconsistent") return kNoTerm;
  Reader reader(store);
  const Term read = reader.claim(claim);
  if (store.terms().kind(read) != Kind::ClosedNow) return FloatReadings(store, reader).claim(read);
  // Fewer statements would entail fewer fillers, so the claim is about those of the whole knowledge base.
  Reasoner& reasoner = store.base().ask();
  const Term closed = with_fillers(store.terms(), reasoner, read);
  return proves(store.terms(), reasoner, closed) == proves(store.terms(), reasoner, read) ? closed : read;
}

Decision decide_claim(Store& store, term_t claim) {
  const Term read = read_claim(store, claim);
  return read == kNoTerm ? Decision{kNoTerm, !store.base().consistent()} : decide(store.base(), read);
}

class Justified : public Solutions {
 public:
  Justified(std::unique_ptr<Told> told, Decision claim) : told_(std::move(told)) {
    if (claim.holds) search_.emplace(*told_, claim.reading);
  }

  bool next(Store& store, term_t arguments) override {
    const Frame frame;
    while (const auto found = search_ ? search_->next() : std::nullopt) {
      if (unify_statements(store, arguments, *found)) return true;
      frame.rewind();
    }
    return false;
  }

  [[nodiscard]] bool exhausted() const override { return false; }

 private:
  std::unique_ptr<Told> told_;
  std::optional<Justifications> search_;
};

/// kb_why(+KB, -Statements, :Claim)
std::unique_ptr<Solutions> why(Store& store, term_t arguments) {
  return std::make_unique<Justified>(std::make_unique<ToldIn>(store.base()), decide_claim(store, arguments + 1));
}

/// kb_why_among(+KB, -Statements, :Claim, +Ids): of the facts, Statements have only these.
std::unique_ptr<Solutions> why_among(Store& store, term_t arguments) {
  std::vector<Term> facts;
  for (const term_t id : elements(arguments + 2)) facts.push_back(Term{natural_of(id)});
  return std::make_unique<Justified>(std::make_unique<ToldAmong>(store.base(), facts),
                                     decide_claim(store, arguments + 1));
}

/// Writes an individual without a name as unnamed(N).
term_t write(Store& store, Term term) {
  Terms& terms = store.terms();
  Substitution numbered;
  walk(terms, term, [&](Term part) {
    if (is_unnamed(terms, part)) numbered.emplace(part, terms.make(Kind::Compound, terms.arguments(part)));
    if (is_wrapper(terms, part)) numbered.emplace(part, terms.argument(part, 0));
    return true;
  });
  return Writer(store).write(substitute(terms, term, numbered));
}

term_t write_all(Store& store, std::span<const Term> terms) {
  return list_of(terms, [&](Term term) { return write(store, term); });
}

/// kb_countermodel(+KB, :Claim, +Limit, -Model)
bool countermodel(Store& store, term_t arguments) {
  const std::size_t limit = natural_of(arguments + 1);
  const auto [claim, holds] = decide_claim(store, arguments);
  if (holds) return false;
  ToldIn told(store.base());
  // Any model shows that the statements are not inconsistent.
  const Term denied = claim == kNoTerm ? store.terms().make(Kind::Disjunction, {}) : claim;
  const Countermodel model = find_countermodel(told, denied, limit);
  const term_t nodes = list_of(model.drawing.nodes, [&](const Drawing::Point& point) {
    return compound("node", {write(store, point.node), write_all(store, point.concepts)});
  });
  const term_t edges = list_of(model.drawing.edges, [&](const Drawing::Arrow& arrow) {
    const bool is_data = is_value(store.terms().kind(arrow.to));
    const term_t to = is_data ? Writer(store).write(arrow.to) : write(store, arrow.to);
    return compound("edge", {write(store, arrow.from), to, write_all(store, arrow.roles)});
  });
  const term_t same =
      list_of(model.synonyms, [&](const auto& names) { return compound("same", {write_all(store, names)}); });
  const auto pairs = [&](const char* name, const auto& all) {
    return list_of(all, [&](const auto& pair) {
      return compound(name, {write(store, pair.first), write(store, pair.second)});
    });
  };
  const term_t extent = model.is_excerpt ? list({{atom("excerpt")}}) : list({});
  const term_t witnesses = list({{compound("fails_at", {write_all(store, model.witnesses)})}});
  return unify(arguments + 2, compound("countermodel", {nodes, edges,
                                                        list({{witnesses, same, pairs("repeats", model.repeats),
                                                               pairs("below", model.parents), extent}})}));
}

/// trace(Steps, End), with step(Rule, Fact, From, Depth), where Fact is `none` for a clash.
term_t write_trace(Store& store, const Trace& found) {
  static constexpr std::array kRules{"given", "denied", "derived", "chosen", "excluded", "clash", "match"};
  static constexpr std::array kEnds{"closed", "open", "too_long"};
  const term_t steps = list_of(found.steps, [&](const Step& step) {
    return compound("step", {atom(kRules.at(static_cast<std::size_t>(step.rule))),
                             step.fact == kNoTerm ? atom("none") : write(store, step.fact), list_of(step.from, integer),
                             integer(step.depth)});
  });
  return compound("trace", {steps, atom(kEnds.at(static_cast<std::size_t>(found.end)))});
}

/// Says more of a justification than its statements, which it refers to by their positions.
class Analysis {
 public:
  Analysis(Store& store, Told& told, Term claim, std::vector<Term> justification)
      : store_(store), told_(told), sandbox_(told, claim), justification_(std::move(justification)) {}

  /// part(Premises, Case, Trace)
  term_t part(const Reduction& reduction) {
    const Case whole = find_cases(sandbox_, store_.terms(), justification_, reduction);
    return compound("part", {write_all(store_, reduction.premises), write_case(whole, reduction),
                             write_trace(store_, trace(sandbox_, told_.options(), justification_, reduction))});
  }

 private:
  term_t positions(std::span<const Term> statements) {
    return list_of(told_.in_order(statements), [&](Term statement) {
      return integer(std::ranges::find(justification_, statement) - justification_.begin() + 1);
    });
  }

  /// case(Assumption, Positions, How), where How is `impossible`, split(Grounds, Cases), a trace, or cut_short(Trace)
  /// if the search for cases was given up.
  term_t write_case(const Case& found, Reduction reduction) {
    if (found.assumption != kNoTerm) reduction.premises.push_back(found.assumption);
    term_t how = atom("impossible");
    if (!found.cases.empty()) {
      const term_t cases = list_of(found.cases, [&](const Case& inner) { return write_case(inner, reduction); });
      how = compound("split", {positions(found.grounds), cases});
    } else if (!found.is_impossible) {
      how = write_trace(store_, trace(sandbox_, told_.options(), found.statements, reduction));
      if (found.is_cut_short) how = compound("cut_short", {how});
    }
    const term_t assumption = found.assumption == kNoTerm ? atom("none") : write(store_, found.assumption);
    return compound("case", {assumption, positions(found.statements), how});
  }

  Store& store_;
  Told& told_;
  Sandbox sandbox_;
  std::vector<Term> justification_;
};

/// None if the claim has none.
std::vector<Reduction> reductions_of(Told& told, Term claim) {
  try {
    return reduce(told.terms(), claim, told.host());
  } catch (const Undecided&) {
    return {};
  }
}

/// kb_explanation(+KB, :Claim, -Statements, -Parts, -More): the first justification, as told(Statement, Id), and the
/// analysis of the first claims about individuals that Claim comes down to. More counts the others.
bool explanation(Store& store, term_t arguments) {
  constexpr std::size_t kMostParts = 6;
  const Decision decided = decide_claim(store, arguments);
  if (!decided.holds) return false;
  const Term claim = decided.reading;
  ToldIn told(store.base());
  const std::vector<Term> justification = Justifications(told, claim).next().value_or(std::vector<Term>());
  Analysis analysis(store, told, claim, justification);
  // A claim that is told needs no argument, and neither does one that rests on declarations.
  std::vector<Reduction> reductions =
      contains(justification, claim) ? std::vector<Reduction>() : reductions_of(told, claim);
  const std::size_t more = reductions.size() - std::min(reductions.size(), kMostParts);
  reductions.resize(reductions.size() - more);
  std::erase_if(reductions, [&](const Reduction& reduction) {
    std::vector<Term> known = justification;
    append(known, reduction.premises);
    return !Sandbox(told, claim).entails(known, reduction.conclusion);
  });
  return unify_list(arguments + 1, justification,
                    [&](Term statement) {
                      return compound("told", {write(store, statement), integer(index(statement))});
                    }) &&
         unify_list(arguments + 2, reductions, [&](const Reduction& reduction) { return analysis.part(reduction); }) &&
         unify(arguments + 3, integer(static_cast<std::int64_t>(more)));
}

/// kb_open_trace(+KB, :Claim, -Trace): the tableau's way to a model in which Claim fails. Where there is none to show,
/// Trace is too_many(Statements) or `none`.
bool open_trace(Store& store, term_t arguments) {
  constexpr std::size_t kMostStatements = 200;
  const Term claim = decide_claim(store, arguments).reading;
  ToldIn told(store.base());
  const std::vector<Term> statements = Module(told, claim).first(kMostStatements);
  if (statements.size() == kMostStatements)
    return unify(arguments + 1, compound("too_many", {integer(kMostStatements)}));
  Sandbox sandbox(told, claim);
  for (const Reduction& reduction : reductions_of(told, claim)) {
    const Trace found = trace(sandbox, told.options(), told.in_order(statements), reduction);
    if (found.end != Trace::End::Closed) return unify(arguments + 1, write_trace(store, found));
  }
  return unify(arguments + 1, atom("none"));
}

}  // namespace

void define_reasons() {
  define<why>("kb_why", 3);
  define<why_among>("kb_why_among", 4);
  define<countermodel>("kb_countermodel", 4);
  define<explanation>("kb_explanation", 5);
  define<open_trace>("kb_open_trace", 3);
}

}  // namespace carin::pl
