#include <array>
#include <cstdint>
#include <iterator>
#include <utility>

#include "formats/constructs.hpp"
#include "formats/io/iri.hpp"
#include "formats/io/syntax.hpp"
#include "formats/write.hpp"
#include "syntax/closure.hpp"
#include "syntax/traversal.hpp"
#include "syntax/vocabulary.hpp"

namespace carin {
namespace {

struct Inexpressible : std::exception {};

/// A rule with disjunctions is written as one rule for each choice, up to this many.
constexpr std::size_t kMaxBodies = 256;

constexpr std::size_t kPieceBytes = std::size_t{1} << 14U;

/// Escapes only what no IRI may hold.
void append_iri(std::string& to, std::string_view iri) {
  to += '<';
  for (const char c : iri) {
    if (static_cast<unsigned char>(c) >= 0x80) {
      to += c;
    } else {
      append_escaped(to, {&c, 1}, "/:#._-~%?&=+,;@!$'()*[]");
    }
  }
  to += '>';
}

/// The table of constructs, read backwards: the term's kind and the sorts of its arguments choose the construct.
class FunctionalWriter {
 public:
  FunctionalWriter(Terms& terms, const WriteOptions& options) : terms_(terms), options_(options) {
    for (const auto* alias : {"owl", "rdf", "rdfs", "xsd"}) add_prefix(alias, find_prefix({}, alias).value_or(""));
    add_prefix("", options.base);
    for (const Prefix& prefix : options.header.prefixes) add_prefix(prefix.alias, prefix.expansion);
  }

  /// Adds nothing and returns false if OWL cannot express the statement.
  bool add(Term statement, Term notes) {
    notes_ = notes;
    const std::size_t size = text_.size();
    const std::size_t entities = entities_.size();
    try {
      axioms(statement);
      end_full_piece();
      return true;
    } catch (const Inexpressible&) {
      text_.resize(size);
      for (; entities_.size() > entities; entities_.pop_back()) seen_.erase(entities_.back());
      return false;
    }
  }

  /// Puts the header and the declarations before the axioms.
  std::vector<std::string> finish(Monitor& monitor) {
    const Document& header = options_.header;
    pieces_.push_back(std::exchange(text_, {}) + ")\n");
    std::vector<std::string> axioms = std::exchange(pieces_, {});
    text_ = heading(header);
    for (const auto& [alias, expansion] : prefixes_) {
      append_iri(text_.append("Prefix(").append(alias).append(":="), expansion);
      text_ += ")\n";
    }
    text_ += "\nOntology(";
    if (!header.ontology_iri.empty()) {
      append_iri(text_, header.ontology_iri);
      if (!header.version_iri.empty()) append_iri(text_ += ' ', header.version_iri);
    }
    text_ += '\n';
    for (const Import& import : header.imports) {
      append_iri(text_ += "Import(", import.iri);
      text_ += ")\n";
    }
    for (const Term own : header.notes) {
      note(own);
      text_ += '\n';
    }
    notes_ = kNoTerm;
    for (const Term entity : entities_) {
      monitor.poll();
      if (!declared_.contains(entity)) declaration(entity);
      end_full_piece();
    }
    pieces_.push_back(text_ + '\n');
    std::ranges::move(axioms, std::back_inserter(pieces_));
    return std::move(pieces_);
  }

 private:
  void end_full_piece() {
    if (text_.size() < kPieceBytes) return;
    pieces_.push_back(text_);
    text_.clear();
  }

  void add_prefix(std::string_view alias, std::string_view expansion) {
    const auto taken = [&](const Prefix& prefix) { return prefix.alias == alias; };
    const bool valid = alias.empty() || is_simple_word(alias);
    if (valid && is_iri(expansion) && std::ranges::none_of(prefixes_, taken)) {
      prefixes_.push_back({std::string(alias), std::string(expansion)});
    }
  }

  void space() {
    if (!text_.empty() && text_.back() != '(' && text_.back() != '\n') text_ += ' ';
  }

  void open(std::string_view keyword) {
    space();
    text_.append(keyword) += '(';
  }

  void open_axiom(std::string_view keyword) {
    open(keyword);
    for (const Term own : terms_.arguments(notes_)) note(own);
  }

  void note(Term term) {
    const auto parts = terms_.arguments(term);
    const Term value = parts[1];
    open("Annotation");
    for (const Term own : parts.subspan(2)) note(own);
    argument(parts[0], Sort::AnnotationProperty);
    // A faulty language tag must not cost the axiom.
    const bool is_faulty =
        terms_.kind(value) == Kind::TaggedLiteral && !is_simple_word(terms_.name(terms_.argument(value, 1)));
    argument(is_faulty ? terms_.literal(terms_.name(value), kString) : value, Sort::AnnotationValue);
    text_ += ')';
  }

  void declaration(Term entity) {
    open_axiom("Declaration");
    open(choose(terms_.kind(entity), [](const Construct&) { return true; }).name);
    name(terms_.name(entity));
    text_ += "))\n";
  }

  void name(std::string_view text) {
    if (!is_iri(text)) {
      append_escaped(scratch_.assign(options_.base), text, "_-.~");
      text = scratch_;
    }
    space();
    for (const auto& [alias, expansion] : prefixes_) {
      if (!text.starts_with(expansion) || !is_simple_name(text.substr(expansion.size()))) continue;
      text_.append(alias).append(":").append(text.substr(expansion.size()));
      return;
    }
    append_iri(text_, text);
  }

  void name_or_blank(Term text) {
    if (!is_blank(terms_.name(text))) return name(terms_.name(text));
    space();
    text_.append("_:b").append(std::to_string(blanks_.emplace(text, size32(blanks_)).first->second));
  }

  /// Notes that the entity needs a declaration.
  void use(Term entity) {
    const bool blank = terms_.kind(entity) == Kind::Individual && is_blank(terms_.name(entity));
    if (!blank && !is_reserved_iri(terms_.name(entity)) && seen_.insert(entity).second) entities_.push_back(entity);
  }

  void literal(Term value) {
    space();
    text_ += '"';
    for (const char c : terms_.name(value)) {
      if (c == '"' || c == '\\') text_ += '\\';
      text_ += c;
    }
    text_ += '"';
    const Term type = terms_.argument(value, 1);
    if (terms_.kind(value) == Kind::TaggedLiteral) {
      if (!is_simple_word(terms_.name(type))) throw Inexpressible();
      text_.append("@").append(terms_.name(type));
    } else if (type != kString) {
      const std::size_t gap = text_.size();
      argument(type, Sort::Datatype);
      text_.replace(gap, 1, "^^");
    }
  }

  template <class Test>
  static const Construct& choose(Kind kind, const Test& test) {
    for (const Construct& construct : all_constructs()) {
      if (construct.kind == kind && test(construct)) return construct;
    }
    throw Inexpressible();
  }

  /// Writes a concept, a data range, a statement or a rule's atom.
  void construct(Kind kind, std::span<const Term> arguments, Sort sort) {
    const bool data = std::ranges::any_of(arguments, [&](Term part) { return terms_.kind(part) == Kind::DataRole; }) ||
                      (kind == Kind::Instance && is_data_range(terms_, arguments[1]));
    const bool inert =
        sort == Sort::Axiom && !arguments.empty() && terms_.kind(arguments[0]) == Kind::AnnotationProperty;
    const Construct& chosen = choose(kind, [&](const Construct& candidate) {
      if (inert) return candidate.form == ConstructForm::Inert;
      const bool for_data = candidate.name.find("Data") != std::string_view::npos;
      return candidate.sort == sort && (for_data == data || sort == Sort::Range || kind == Kind::DefineDatatype);
    });
    sort == Sort::Axiom ? open_axiom(chosen.name) : open(chosen.name);
    for (std::size_t n = 0; n < arguments.size(); ++n) {
      if (n >= chosen.required.size() && chosen.repeated.empty()) throw Inexpressible();
      const Term part = arguments[chosen.form == ConstructForm::Swapped && n < 2 ? 1 - n : n];
      if (chosen.form == ConstructForm::Cardinality && (part == kThing || part == kAnyValue)) continue;
      argument(part, Sort{n < chosen.required.size() ? chosen.required[n] : chosen.repeated.front()});
    }
    text_ += ')';
  }

  void entity(Term term, Kind wanted) {
    if (terms_.kind(term) != wanted) throw Inexpressible();
    use(term);
    wanted == Kind::Individual ? name_or_blank(terms_.argument(term, 0)) : name(terms_.name(term));
  }

  void argument(Term term, Sort sort) {
    const Kind kind = terms_.kind(term);
    const auto parts = terms_.arguments(term);
    if (kind == Kind::Variable && (sort == Sort::IndividualOrVariable || sort == Sort::ValueOrVariable)) {
      open("Variable");
      text_.append("<urn:swrl:var#x").append(std::to_string(terms_.value(term))).append(">)");
      return;
    }
    switch (sort) {
      case Sort::Class: return expression(term, Sort::Class);
      case Sort::Range:
      case Sort::RangeOrDataRole: return expression(term, Sort::Range);
      case Sort::RoleOrChain:
        if (kind != Kind::Chain) return argument(term, Sort::Role);
        if (parts.empty()) throw Inexpressible();
        return parts.size() == 1 ? argument(parts[0], Sort::Role) : construct(kind, parts, Sort::Chain);
      case Sort::Role: return kind == Kind::Inverse ? construct(kind, parts, Sort::Role) : entity(term, Kind::Role);
      case Sort::DataRole: return entity(term, Kind::DataRole);
      case Sort::Datatype: return entity(term, Kind::Datatype);
      case Sort::AnnotationProperty: return entity(term, Kind::AnnotationProperty);
      case Sort::Individual:
      case Sort::IndividualOrVariable: return entity(term, Kind::Individual);
      case Sort::Number:
        space();
        text_ += std::to_string(terms_.value(term));
        return;
      case Sort::Iri:
        if (kind != Kind::Facet) return name(terms_.name(term));
        name(terms_.name(parts[0]));
        return argument(parts[1], Sort::Value);
      default: break;
    }
    if (is_value(kind) && sort != Sort::Subject) return literal(term);
    if (kind == Kind::Text) return name_or_blank(term);
    throw Inexpressible();
  }

  void expression(Term term, Sort sort) {
    const Kind kind = terms_.kind(term);
    const auto parts = terms_.arguments(term);
    const bool junction = kind == Kind::And || kind == Kind::Or;
    if (junction && parts.size() == 1) return expression(parts[0], sort);
    if ((junction || kind == Kind::OneOf) && parts.empty())
      return expression(kind == Kind::And ? kThing : kNothing, sort);
    if (sort == Sort::Class) return kind == Kind::Concept ? entity(term, kind) : construct(kind, parts, sort);
    if (term == kThing) return entity(kAnyValue, Kind::Datatype);
    if (term == kNothing) return construct(Kind::Not, std::array{kAnyValue}, sort);
    if (kind == Kind::Restrict && parts.size() == 1) return expression(parts[0], sort);
    kind == Kind::Datatype ? entity(term, kind) : construct(kind, parts, sort);
  }

  void axioms(Term statement) {
    const Kind kind = terms_.kind(statement);
    const auto parts = terms_.arguments(statement);
    const bool group =
        kind == Kind::Disjoint || kind == Kind::DisjointRoles || kind == Kind::Same || kind == Kind::Different;
    if (group && parts.size() < 2) return;
    switch (kind) {
      case Kind::Declare:
        if (terms_.kind(parts[0]) == Kind::Predicate) throw Inexpressible();
        if (notes_ == kNoTerm) return use(parts[0]);
        declared_.insert(parts[0]);
        return declaration(parts[0]);
      case Kind::Rule:
        for (const auto& body : bodies(parts[1])) rule(parts[0], body);
        return;
      case Kind::Closed: return axioms(spelled_out(terms_, statement));
      case Kind::Key: key(parts[0], parts.subspan(1)); break;
      default: construct(kind == Kind::Placeholder ? Kind::Instance : kind, parts, Sort::Axiom);
    }
    text_ += '\n';
  }

  void key(Term keyed, std::span<const Term> roles) {
    if (roles.empty()) throw Inexpressible();
    open_axiom("HasKey");
    argument(keyed, Sort::Class);
    for (const Sort sort : {Sort::Role, Sort::DataRole}) {
      open("");
      for (const Term role : roles) {
        if ((terms_.kind(role) == Kind::DataRole) == (sort == Sort::DataRole)) argument(role, sort);
      }
      text_ += ')';
    }
    text_ += ')';
  }

  /// The goal in disjunctive normal form.
  std::vector<std::vector<Term>> bodies(Term goal) {
    const Kind kind = terms_.kind(goal);
    if (kind != Kind::Conjunction && kind != Kind::Disjunction) return {{goal}};
    std::vector<std::vector<Term>> all(kind == Kind::Conjunction ? 1 : 0);
    for (const Term part : terms_.arguments(goal)) {
      const auto choices = bodies(part);
      if (kind == Kind::Disjunction) {
        append(all, choices);
      } else {
        for (const auto& start : std::exchange(all, {})) {
          for (const auto& choice : choices) append(all.emplace_back(start), choice);
        }
      }
      if (all.size() > kMaxBodies) throw Inexpressible();
    }
    return all;
  }

  void rule(Term head, std::vector<Term> body) {
    // SWRL demands that the body binds the head's variables.
    const std::vector<Term> bound = variables_of(terms_, terms_.make(Kind::Conjunction, body));
    for (const Term variable : variables_of(terms_, head)) {
      if (!contains(bound, variable)) throw Inexpressible();
    }
    if (terms_.kind(head) == Kind::NotRelated) {
      body.push_back(terms_.make(Kind::Related, terms_.arguments(head)));
      head = terms_.make(Kind::Instance, {terms_.argument(head, 0), kNothing});
    }
    open_axiom("DLSafeRule");
    open("Body");
    for (const Term goal : body) construct(terms_.kind(goal), terms_.arguments(goal), Sort::Atom);
    text_ += ") Head(";
    construct(terms_.kind(head), terms_.arguments(head), Sort::Atom);
    text_ += "))\n";
  }

  Terms& terms_;
  const WriteOptions& options_;
  std::vector<Prefix> prefixes_;
  std::vector<std::string> pieces_;
  std::string text_;  // after the pieces
  std::string scratch_;
  std::vector<Term> entities_;  // to declare, in the order of their first use
  Set<Term> seen_;
  Set<Term> declared_;    // among the axioms, with notes
  Term notes_ = kNoTerm;  // of the axiom that is being written
  Map<Term, std::uint32_t> blanks_;
};

}  // namespace

std::string heading(const Document& header) {
  std::string text;
  for (const Import& import : header.imports) {
    if (!import.is_met) continue;
    append_iri(text += kIncludes, import.iri);
    text += '\n';
  }
  return text;
}

std::vector<std::string> functional_pieces(Terms& terms, std::span<const Term> statements, const WriteOptions& options,
                                           std::vector<Term>& left_out, Monitor& monitor) {
  FunctionalWriter writer(terms, options);
  const auto add = [&](Term axiom, Term notes) {
    monitor.poll();
    if (!writer.add(axiom, notes) && (left_out.empty() || left_out.back() != axiom)) left_out.push_back(axiom);
  };
  const NoteIndex index(options.header.annotated);
  for (const Term statement : statements) index.for_each_axiom(statement, [&](Term notes) { add(statement, notes); });
  for (const auto [axiom, notes] : options.header.inert) add(axiom, notes);
  return writer.finish(monitor);
}

std::vector<Term> write_functional(std::ostream& out, Terms& terms, std::span<const Term> statements,
                                   const WriteOptions& options, Monitor& monitor) {
  std::vector<Term> left_out;
  for (std::string& piece : functional_pieces(terms, statements, options, left_out, monitor)) {
    monitor.poll();
    out << std::exchange(piece, {});
  }
  return left_out;
}

}  // namespace carin
