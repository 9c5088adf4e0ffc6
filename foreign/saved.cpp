// Saves a whole knowledge base, as Prolog text or as a snapshot, and restores it. Prolog prints and parses the text.
#include <array>

#include "files.hpp"
#include "predicates.hpp"
#include "reader.hpp"
#include "writer.hpp"

namespace carin::pl {
namespace {

/// The plain goals that depend on a module, and may do anything.
std::vector<Term> program_goals(Store& store, Term statement) {
  const Terms& terms = store.terms();
  std::vector<Term> goals;
  if (terms.kind(statement) != Kind::Rule) return goals;
  walk(terms, statement, [&](Term part) {
    if (terms.kind(part) == Kind::HostGoal && !store.host().is_pure(terms, part)) goals.push_back(part);
    return terms.kind(part) != Kind::HostGoal && terms.kind(part) != Kind::Custom;
  });
  return goals;
}

/// One use of each constructor that has procedures.
std::vector<Term> constructors(Store& store, std::span<const Term> statements) {
  const Terms& terms = store.terms();
  std::vector<Term> calls;
  Set<std::uint64_t> seen;
  for (const Term statement : statements) {
    store.host().poll();
    walk(terms, statement, [&](Term part) {
      if (terms.kind(part) != Kind::Custom) return !is_atomic(terms.kind(part));
      const Term call = terms.argument(terms.argument(part, 0), 1);
      if (seen.insert(pair_key(terms.argument(call, 0), terms.arguments(call).size())).second) calls.push_back(call);
      return false;
    });
  }
  return calls;
}

term_t clause(Store& store, Term statement) {
  const std::vector<Term> goals = program_goals(store, statement);
  const std::string_view home = goals.empty() ? "user" : store.terms().name(goals.front());
  Writer writer(store, Writer::Style::Saved);
  writer.qualify_outside(home);
  const term_t written = writer.write(statement);
  return home == "user" ? written : compound(forms().colon, {atom(home), written});
}

/// The lowest version of the format that will do, so that older releases load what they can.
int version_for(const Document& header) {
  const bool is_bare = header.version_iri.empty() && header.imports.empty() && header.notes.empty() &&
                       header.annotated.empty() && header.inert.empty();
  return is_bare ? 1 : 2;
}

std::vector<Term> to_save(KnowledgeBase& base, term_t inferred) {
  std::vector<Term> statements = base.axiom_store().statements();
  if (text_of(inferred) == "true") append(statements, inferences(base));
  return statements;
}

/// kb_save_prolog(+KB, +File, +Inferred)
bool save_prolog(Store& store, term_t arguments) {
  KnowledgeBase& base = store.base();
  AtomicFile target(path_of(arguments));
  const std::vector<Term> statements = to_save(base, arguments + 1);
  const auto put = [&](const char* part, const auto& make) {
    const Frame frame;
    const term_t text = variable();
    check(call_host("saved_text", {compound(part, {make()}), text}) ? 1 : 0);
    target.out() << text_of(text);
    frame.rewind();
  };

  const Document header = merged_header(base);
  put("start", [&] {
    return compound("-", {integer(version_for(header)), unique_names_atom(base.options().unique_names)});
  });
  for_each_directive(store, header, [&](term_t directive) { put("directive", [&] { return directive; }); });
  for (const Term call : constructors(store, statements)) put("constructor", [&] { return Writer(store).write(call); });
  for (const Term declaration : missing_declarations(store, statements)) {
    put("directive", [&] { return compound("sort", {Writer(store).write(declaration)}); });
  }
  for (const Term statement : statements) {
    if (!target.out()) break;  // publishing says why
    put("statement", [&] { return clause(store, statement); });
  }
  put("directive", [] { return atom("end"); });
  target.publish(store.host());
  return true;
}

/// Raises the error again, with its place.
[[noreturn]] void raise_at(const Malformed& error, term_t file, term_t line) {
  raise(argument(error.ball(), 1), compound("file", {file, line, integer(-1), integer(0)}));
}

void require_same_names(Store& store, term_t file, UniqueNames names) {
  const UniqueNames own = store.base().options().unique_names;
  if (own != names && names_individuals(store.base(), text_of(file)))
    raise(compound("dl_unique_names", {file, unique_names_atom(names), unique_names_atom(own)}));
}

void require_harmless(Store& store, Term statement) {
  for (const Term goal : program_goals(store, statement)) {
    const term_t written = compound(forms().colon, Writer(store).write_each(store.terms().arguments(goal)));
    if (!call_host("is_harmless", {written})) raise(compound("dl_untrusted", {written}));
  }
}

/// kb_restore(+KB, +File, +Saved, +Trusted, +Strict, -Problems), where Saved is
/// saved(UniqueNames, Directives, Declarations, Statements). The last three are lists of Line-Term.
bool restore_prolog(Store& store, term_t arguments) {
  const term_t saved = arguments + 1;
  Document document{text_of(arguments)};
  const UniqueNames names = unique_names_of(argument(saved, 1));
  require_same_names(store, arguments, names);

  Reader reader(store);
  reader.read_verbatim(document.file);
  const auto read_each = [&](term_t items, const auto& use) {
    for (const term_t item : elements(items)) {
      const Frame frame;
      try {
        use(argument(item, 2), natural_of(argument(item, 1)));
      } catch (const Malformed& error) {
        raise_at(error, arguments, argument(item, 1));
      }
    }
  };
  read_each(argument(saved, 3),
            [&](term_t declaration, std::uint32_t /*line*/) { reader.saved_statement(declaration); });
  read_each(argument(saved, 2),
            [&](term_t directive, std::uint32_t /*line*/) { read_directive(store, reader, directive, document); });
  const bool trusted = text_of(arguments + 2) == "true";
  read_each(argument(saved, 4), [&](term_t item, std::uint32_t line) {
    const Term statement = reader.saved_statement(item);
    // Finding the fillers would be a question, and questions run goals.
    if (store.terms().kind(statement) == Kind::ClosedNow) domain_error("saved_statement", clause(store, statement));
    document.statements.push_back({statement, line});
    if (!trusted) require_harmless(store, statement);
  });
  const auto problems = restore(store.base(), std::move(document), names, load_options(arguments + 3));
  return unify(arguments + 4, problem_list(store, problems));
}

/// kb_is_snapshot(+KB, +File)
bool starts_as_snapshot(Store& /*store*/, term_t file) { return is_snapshot(path_of(file)); }

/// kb_save_snapshot(+KB, +File, +Inferred)
bool write_snapshot(Store& store, term_t arguments) {
  return save_snapshot(store.base(), to_save(store.base(), arguments + 1), path_of(arguments)), true;
}

/// kb_load_snapshot(+KB, +File, +Trusted, +Strict, -Problems, -How), where How is `mapped`, `read` or `outdated`.
bool load_snapshot(Store& store, term_t arguments) {
  KnowledgeBase& base = store.base();
  if (base.is_asked_from_within()) throw Busy();
  require_depth(kMaxDepth);
  Snapshot snapshot(path_of(arguments), store.host());
  require_same_names(store, arguments, snapshot.names());
  std::optional<Document> rest = snapshot.map(store.access());
  LoadOptions options = load_options(arguments + 2);
  options.is_continued = rest.has_value();
  Document document = rest ? std::move(*rest) : snapshot.read(store.terms(), store.host());

  const bool trusted = text_of(arguments + 1) == "true";
  std::vector<Term> statements;
  for (Located& located : document.statements) {
    // As in text, a name that the knowledge base has wins over a predicate of the program.
    if (store.terms().kind(located.statement) == Kind::Rule)
      located.statement = with_known_goals(store.terms(), base.axiom_store().signature(), located.statement);
    if (!store.terms().is_plain(located.statement)) statements.push_back(located.statement);
    if (!trusted) require_harmless(store, located.statement);
  }
  for (const Term call : constructors(store, statements)) {
    const term_t name = atom(store.terms().name(call));
    const term_t arity = integer(std::ssize(store.terms().arguments(call)) - 1);
    if (!call_host("is_constructor", {name, arity}))
      existence_error("dl_constructor", compound(forms().slash, {name, arity}));
  }
  const std::vector<Problem> problems = options.is_continued
                                            ? base.load(std::span(&document, 1), options)
                                            : restore(base, std::move(document), snapshot.names(), options);
  const char* how = options.is_continued ? "mapped" : snapshot.is_outdated() ? "outdated" : "read";
  return unify(arguments + 3, problem_list(store, problems)) && unify(arguments + 4, atom(how));
}

}  // namespace

void define_saved() {
  define<starts_as_snapshot>("kb_is_snapshot", 2);
  define<write_snapshot>("kb_save_snapshot", 3);
  define<load_snapshot>("kb_load_snapshot", 6);
  define<save_prolog>("kb_save_prolog", 3);
  define<restore_prolog>("kb_restore", 6);
}

}  // namespace carin::pl
