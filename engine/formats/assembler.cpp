#include "formats/assembler.hpp"

#include <utility>

#include "formats/io/syntax.hpp"

namespace carin {
namespace {

bool fits(Sort given, Sort wanted) {
  if (given == wanted || given == Sort::Note) return true;
  switch (wanted) {
    case Sort::Range: return given == Sort::Datatype;
    case Sort::RoleOrChain: return given == Sort::Role || given == Sort::Chain;
    case Sort::AnyRole: return given == Sort::Role || given == Sort::DataRole;
    case Sort::RangeOrDataRole: return fits(given, Sort::Range) || given == Sort::DataRole;
    case Sort::IndividualOrVariable: return given == Sort::Individual || given == Sort::Variable;
    case Sort::ValueOrVariable: return given == Sort::Value || given == Sort::Variable;
    case Sort::Subject: return given == Sort::Iri;
    case Sort::AnnotationValue: return given == Sort::Iri || given == Sort::Value;
    case Sort::Entity: return std::string_view("CRDTIA").find(static_cast<char>(given)) != std::string_view::npos;
    default: return false;
  }
}

const char* describe(Sort sort) {
  switch (sort) {
    case Sort::None: return "no further argument";
    case Sort::Axiom: return "an axiom";
    case Sort::Class: return "a class expression";
    case Sort::Role:
    case Sort::RoleOrChain: return "an object property";
    case Sort::Chain: return "a property chain";
    case Sort::DataRole: return "a data property";
    case Sort::AnyRole: return "a list of properties";
    case Sort::Range:
    case Sort::RangeOrDataRole: return "a data range";
    case Sort::Datatype: return "a datatype";
    case Sort::Individual: return "an individual";
    case Sort::Value: return "a literal";
    case Sort::Number: return "a cardinality";
    case Sort::Iri:
    case Sort::Subject: return "an IRI";
    case Sort::AnnotationProperty: return "an annotation property";
    case Sort::Note: return "an annotation";
    case Sort::Variable: return "a variable";
    case Sort::Atom: return "an atom";
    case Sort::Body: return "Body";
    case Sort::Head: return "Head";
    case Sort::Entity: return "an entity with its type";
    case Sort::IndividualOrVariable: return "an individual or a variable";
    case Sort::ValueOrVariable: return "a literal or a variable";
    case Sort::AnnotationValue: return "an IRI or a literal";
  }
  return "";
}

}  // namespace

void Assembler::mismatch(std::string_view found) const {
  std::string message = std::string("expected ") + describe(expected());
  if (!frames_.empty()) message.append(" in ").append(frames_.back().construct->name);
  throw Malformed(message.append(", found ").append(found));
}

void Assembler::advance() {
  Frame& frame = frames_.back();
  const Construct& construct = *frame.construct;
  const std::size_t given = arguments_.size() - frame.first;
  if (given < construct.required.size()) {
    frame.next = Sort{construct.required[given]};
  } else if (construct.repeated.empty() || (construct.form == ConstructForm::Cardinality && given > 2)) {
    frame.next = Sort::None;
  } else {
    frame.next = Sort{construct.repeated[(given - construct.required.size()) % construct.repeated.size()]};
  }
}

void Assembler::push(Term term, Sort sort) {
  if (!fits(sort, expected())) mismatch(describe(sort));
  arguments_.push_back(term);
  advance();
}

void Assembler::name(Term iri, Sort sort) {
  const auto entity = [&](Kind kind, Sort its) { push(terms_.make(kind, {iri}), its); };
  switch (sort) {
    case Sort::Class: return entity(Kind::Concept, Sort::Class);
    case Sort::Role:
    case Sort::RoleOrChain: return entity(Kind::Role, Sort::Role);
    case Sort::DataRole: return entity(Kind::DataRole, Sort::DataRole);
    case Sort::Datatype:
    case Sort::Range:
    case Sort::RangeOrDataRole: return entity(Kind::Datatype, Sort::Datatype);
    case Sort::Individual:
    case Sort::IndividualOrVariable: return entity(Kind::Individual, Sort::Individual);
    case Sort::AnnotationProperty: return entity(Kind::AnnotationProperty, Sort::AnnotationProperty);
    default: return push(iri, Sort::Iri);
  }
}

void Assembler::blank(std::string_view label) {
  const bool annotated = expected() == Sort::Subject || expected() == Sort::AnnotationValue;
  name(builder_.blank(label), annotated ? Sort::Iri : Sort::Individual);
}

void Assembler::open(std::string_view name) {
  const Construct* construct = find_construct(name);
  if (construct == nullptr || !fits(construct->sort, expected())) mismatch(excerpt(name));
  const bool merged = construct->form == ConstructForm::Junction && frames_.back().construct == construct;
  if (!merged && ++depth_ > kMaxDepth) {
    throw Malformed("expressions are nested more than " + std::to_string(kMaxDepth) + " deep");
  }
  frames_.push_back({construct, arguments_.size(), notes_.size(), merged});
  advance();
}

void Assembler::close() {
  const Frame frame = frames_.back();
  const Construct& construct = *frame.construct;
  const std::span<Term> arguments = std::span(arguments_).subspan(frame.first);
  if (arguments.size() < construct.required.size() ||
      (construct.form == ConstructForm::Restriction && frame.next != Sort::Iri)) {
    mismatch("its end");
  }
  frames_.pop_back();
  if (frame.merged) return advance();
  --depth_;
  if (construct.form == ConstructForm::Swapped) std::swap(arguments[0], arguments[1]);
  if (construct.sort == Sort::Note) {
    note(arguments, frame.first_note);
    return arguments_.resize(frame.first);
  }
  if (construct.sort == Sort::Axiom) {
    builder_.annotate(notes_);
    notes_.clear();
    state(construct, arguments);
    return arguments_.clear();
  }
  const Term made = make(construct, arguments);
  arguments_.resize(frame.first);
  push(made, construct.sort);
}

Term Assembler::make(const Construct& construct, std::span<Term> arguments) {
  switch (construct.form) {
    case ConstructForm::Junction: return builder_.junction(construct.kind, arguments);
    case ConstructForm::Inverse: return terms_.inverse(arguments[0]);
    case ConstructForm::Variable: return builder_.variable(arguments[0]);
    case ConstructForm::Cardinality:
      if (arguments.size() == 3) break;
      return terms_.make(construct.kind, {arguments[0], arguments[1], construct.repeated == "C" ? kThing : kAnyValue});
    case ConstructForm::DataQuantifier:
      if (terms_.kind(arguments.back()) == Kind::DataRole) throw Malformed("expected a data range after the property");
      unsupported_ = unsupported_ || arguments.size() > 2;
      break;
    case ConstructForm::Restriction: {
      std::size_t count = 1;
      for (std::size_t i = 1; i < arguments.size(); i += 2) {
        arguments[count++] = terms_.make(Kind::Facet, arguments.subspan(i, 2));
      }
      return builder_.junction(Kind::Restrict, arguments.first(count));
    }
    default: break;
  }
  return terms_.make(construct.kind, arguments);
}

/// It is of the axiom or the annotation that is open, and otherwise of the ontology.
void Assembler::note(std::span<const Term> arguments, std::size_t first_own) {
  const Term made = builder_.note(arguments[0], arguments[1], std::span(notes_).subspan(first_own));
  notes_.resize(first_own);
  (between_axioms() ? builder_.document().notes : notes_).push_back(made);
}

void Assembler::state(const Construct& construct, std::span<Term> arguments) {
  if (std::exchange(unsupported_, false)) {
    return builder_.warn("an axiom with a data range of several arguments is left out");
  }
  if (construct.kind == Kind::Declare && !is_entity(terms_.kind(arguments[0]))) {
    throw Malformed("only an entity can be declared");
  }
  switch (construct.form) {
    case ConstructForm::Inert: return builder_.add_inert(construct.kind, arguments);
    case ConstructForm::Group: return builder_.add_group(construct.kind, arguments);
    case ConstructForm::EquivalentClasses: return builder_.equivalent_classes(arguments);
    case ConstructForm::EquivalentRoles: return builder_.equivalent_roles(arguments);
    case ConstructForm::DisjointUnion: return builder_.disjoint_union(arguments[0], arguments.subspan(1));
    case ConstructForm::Rule: return builder_.rule(terms_.arguments(arguments[0]), terms_.arguments(arguments[1]));
    default: return builder_.add(construct.kind, arguments);
  }
}

}  // namespace carin
