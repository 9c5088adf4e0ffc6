// Predicates for advice: compiling rule bodies, compliance, and what unfolding and English need to know.
#include "predicates.hpp"
#include "reader.hpp"
#include "writer.hpp"

namespace carin::pl {
namespace {

Term read_rule(Reader& reader, term_t rule) {
  const term_t plain = Reader::unqualified(rule);
  if (functor_of(plain) != forms().neck) type_error("rule", plain);
  return reader.statement(rule);
}

/// kb_compile(+KB, :Rule, -HeadSort, -Statements)
bool compile(Store& store, term_t arguments) {
  const Terms& terms = store.terms();
  Reader reader(store);
  const Term rule = read_rule(reader, arguments);
  const bool hybrid = terms.kind(terms.argument(rule, 0)) == Kind::Fact;
  if (!unify(arguments + 1, atom(hybrid ? "hybrid" : "other"))) return false;
  const Update update = compile_update(store.base(), rule);

  Set<Term> local;  // to a ^, and so not the caller's to see
  walk(terms, rule, [&](Term part) {
    if (terms.kind(part) == Kind::Exists) local.insert(terms.argument(part, 0));
    return true;
  });
  for (const auto& [variable, placeholder] : update.placeholders) {
    if (local.contains(variable)) continue;
    if (!unify(reader.variables()[terms.value(variable)], Writer(store).write(placeholder))) return false;
  }
  return unify_statements(store, arguments + 2, update.statements);
}

/// kb_computable(+KB, :Rule)
bool computable(Store& store, term_t rule) {
  Reader reader(store);
  return is_computable(store.terms(), read_rule(reader, rule));
}

term_t write_drawing(Writer& writer, const Drawing& drawing) {
  std::vector<term_t> nodes;
  std::vector<term_t> edges;
  nodes.reserve(drawing.nodes.size());
  edges.reserve(drawing.edges.size());
  for (const auto& [node, concepts] : drawing.nodes) {
    nodes.push_back(compound("node", {writer.write(node), list(writer.write_each(concepts))}));
  }
  for (const auto& [from, to, roles] : drawing.edges) {
    edges.push_back(compound("edge", {writer.write(from), writer.write(to), list(writer.write_each(roles))}));
  }
  return compound("graph", {list(nodes), list(edges)});
}

/// kb_binding_graphs(+KB, :Rule, +Stage, -Graphs), where Stage counts from 0.
bool binding_graphs(Store& store, term_t arguments) {
  Reader reader(store);
  const Term rule = read_rule(reader, arguments);
  const TermTest is_simple = [&](Term role) { return store.base().is_simple(role); };
  Writer writer(store);
  writer.bind(reader.variables());
  return unify_list(arguments + 2, draw(store.terms(), rule, static_cast<Stage>(natural_of(arguments + 1)), is_simple),
                    [&](const Drawing& drawing) { return write_drawing(writer, drawing); });
}

/// kb_judge(+KB, +Candidate, +Placeholder, -Verdict)
bool verdict(Store& store, term_t arguments) {
  Reader reader(store);
  const bool is_kind = functor_of(arguments) == functor("kind", 1);
  const Term candidate = is_kind ? reader.description(argument(arguments, 1)) : reader.individual(arguments);
  const Verdict found = judge(store.base(), reader.individual(arguments + 1), candidate);
  if (found.compliance == Compliance::Complies) return unify(arguments + 2, atom("complies"));
  const term_t statements = statement_list(store, found.statements);
  return unify(arguments + 2, compound(found.compliance == Compliance::Open ? "open" : "violates", {statements}));
}

/// kb_candidates(+KB, +Placeholder, -Complying, -Others, -Undecided), where Undecided is true or false.
bool all_candidates(Store& store, term_t arguments) {
  const Candidates found = candidates(store.base(), Reader(store).individual(arguments));
  return unify_statements(store, arguments + 1, found.complying) &&
         unify_statements(store, arguments + 2, found.others) &&
         unify(arguments + 3, atom(found.undecided ? "true" : "false"));
}

/// kb_intention(+KB, +Placeholder, -Members, -Parts): the placeholder and those linked to it, and what they ask for.
bool intention(Store& store, term_t arguments) {
  const Intention found = intention_of(store.terms(), store.base().axiom_store(), Reader(store).individual(arguments));
  return unify_statements(store, arguments + 1, found.members) && unify_statements(store, arguments + 2, found.parts);
}

/// kb_rules(+KB, +Module, +Goal, -Call, -Rules): Goal is of a hybrid predicate that has these rules, which can be run
/// from Module. Call is Goal with full names.
bool rules(Store& store, term_t arguments) {
  const Terms& terms = store.terms();
  Reader reader(store);
  const Term call = reader.goal(compound(forms().colon, {arguments, arguments + 1}));
  if (terms.kind(call) != Kind::Fact) return false;
  std::vector<Term> found = store.base().axiom_store().of_kind(Kind::Rule);
  std::erase_if(found,
                [&](Term rule) { return terms.argument(terms.argument(rule, 0), 0) != terms.argument(call, 0); });
  Writer writer(store);
  writer.bind(reader.variables());
  return unify(arguments + 2, writer.write(call)) && unify_list(arguments + 3, found, [&](Term rule) {
           Writer own(store);
           own.qualify_outside(text_of(arguments));
           return own.write(rule);
         });
}

/// Writes goals so that their sort shows without a look at the declarations.
class ExplicitWriter {
 public:
  explicit ExplicitWriter(Store& store) : terms_(store.terms()), writer_(store) {}

  term_t write(Term term) {
    const Kind kind = terms_.kind(term);
    if (kind == Kind::Rule) return compound("rule", {goal(terms_.argument(term, 0)), goals(terms_.argument(term, 1))});
    if (!is_statement(kind)) return compound("description", {writer_.write(term)});
    return is_fact(kind) && !is_one_of(kind, Kind::Closed, Kind::ClosedNow, Kind::Placeholder)
               ? compound("fact", {goal(term)})
               : writer_.write(term);
  }

 private:
  term_t goals(Term body) {
    std::vector<term_t> written;
    walk(terms_, body, [&](Term part) {
      if (terms_.kind(part) == Kind::Conjunction || terms_.kind(part) == Kind::Exists) return true;
      if (terms_.kind(part) != Kind::Variable) written.push_back(goal(part));
      return false;
    });
    return list(written);
  }

  term_t goal(Term term) {
    std::vector<term_t> branches;
    switch (terms_.kind(term)) {
      case Kind::Fact: return compound("hybrid", {writer_.write(term)});
      case Kind::HostGoal:
      case Kind::Builtin: return compound("prolog", {writer_.write(term)});
      case Kind::Unless: return compound("unless", {goals(terms_.argument(term, 0))});
      case Kind::Disjunction:
        for (const Term branch : terms_.arguments(term)) branches.push_back(goals(branch));
        return compound("any", {list(branches)});
      default: return writer_.write(term);
    }
  }

  const Terms& terms_;
  Writer writer_;
};

/// kb_explicit(+KB, +ConceptOrStatement, -Explicit)
bool explicit_form(Store& store, term_t arguments) {
  Term read = kNoTerm;
  try {
    read = Reader(store).class_or_range(arguments);
  } catch (const Malformed& as_concept) {
    const functor_t name = functor_of(arguments);
    try {
      read = Reader(store).statement(arguments);
    } catch (const Malformed&) {
      if (name == forms().neck || (name != forms().not1 && form_of(forms().statements, name) != nullptr)) throw;
      throw Malformed(as_concept);
    }
  }
  return unify(arguments + 1, ExplicitWriter(store).write(read));
}

/// kb_label(+KB, +FullName, -Label)
bool label(Store& store, term_t arguments) {
  const auto name = store.terms().find_text(text_of(arguments));
  const std::string_view found = name ? store.base().label(*name) : "";
  return !found.empty() && unify(arguments + 1, atom(found));
}

}  // namespace

void define_advisor() {
  define<compile>("kb_compile", 4);
  define<computable>("kb_computable", 2);
  define<binding_graphs>("kb_binding_graphs", 4);
  define<verdict>("kb_judge", 4);
  define<all_candidates>("kb_candidates", 5);
  define<intention>("kb_intention", 4);
  define<rules>("kb_rules", 5);
  define<explicit_form>("kb_explicit", 3);
  define<label>("kb_label", 3);
}

}  // namespace carin::pl
