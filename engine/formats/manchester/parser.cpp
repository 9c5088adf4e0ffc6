#include "formats/manchester/parser.hpp"

#include "formats/io/iri.hpp"
#include "formats/io/malformed.hpp"
#include "formats/io/syntax.hpp"
#include "syntax/vocabulary.hpp"

namespace carin {
namespace {

// Lists of words, each between spaces.
constexpr std::string_view kKeywords =
    " Prefix Ontology Import Annotations Datatype Class ObjectProperty DataProperty AnnotationProperty Individual Rule"
    " EquivalentClasses DisjointClasses EquivalentProperties DisjointProperties SameIndividual DifferentIndividuals"
    " SubClassOf SuperClassOf EquivalentTo DisjointWith DisjointUnionOf HasKey Domain Range Characteristics"
    " SubPropertyOf SuperPropertyOf InverseOf SubPropertyChain Types Facts SameAs DifferentFrom Individuals ";
constexpr std::string_view kRestrictions = " some only value min max exactly Self ";
constexpr std::string_view kConnectives = " and or not that inverse ";
constexpr std::string_view kShortDatatypes = " integer decimal float string double boolean int long dateTime date ";
constexpr std::string_view kShortBuiltins =
    " equal notEqual lessThan lessThanOrEqual greaterThan greaterThanOrEqual add subtract multiply divide"
    " integerDivide mod pow unaryPlus unaryMinus abs ceiling floor round roundHalfToEven sin cos tan booleanNot"
    " stringEqualIgnoreCase stringConcat substring stringLength normalizeSpace upperCase lowerCase translate contains"
    " containsIgnoreCase startsWith endsWith substringBefore substringAfter matches replace tokenize ";

bool is_among(std::string_view words, std::string_view word) {
  if (word.empty()) return false;
  for (std::size_t at = 0; (at = words.find(word, at + 1)) != kNowhere;) {
    if (words[at - 1] == ' ' && words[at + word.size()] == ' ') return true;
  }
  return false;
}

/// The local name of the XSD datatype of a bare number, or nothing.
std::string_view number_type(std::string_view word) {
  const auto accept = [&](std::string_view any) {
    if (word.empty() || any.find(word.front()) == kNowhere) return false;
    word.remove_prefix(1);
    return true;
  };
  const auto digits = [&] {
    const std::size_t size = word.size();
    while (accept("0123456789")) continue;
    return word.size() < size;
  };
  accept("+-");
  const bool whole = digits();
  const bool point = accept(".");
  if (point ? !digits() : !whole) return "";
  const bool exponent = accept("eE");
  if (exponent) accept("+-");
  if (exponent && !digits()) return "";
  const bool single = accept("fF");
  if (!word.empty()) return "";
  return single ? "float" : exponent ? "double" : point ? "decimal" : "integer";
}

}  // namespace

ManchesterParser::ManchesterParser(std::string_view text, Builder& builder, const Vocabulary& vocabulary,
                                   Monitor& monitor)
    : Scanner(text, "()[]{},=", builder, monitor),
      builder_(builder),
      terms_(builder.terms()),
      vocabulary_(vocabulary) {}

std::string_view ManchesterParser::keyword() const {
  const std::string_view word = token().text;
  const std::size_t colon = token().type == Type::Word ? word.find(':') : kNowhere;
  if (colon == kNowhere || word.front() > 'Z' || !is_among(kKeywords, word.substr(0, colon))) return "";
  const bool prefixed_name =
      colon + 1 < word.size() && find_prefix(builder_.document().prefixes, word.substr(0, colon));
  return prefixed_name ? "" : word.substr(0, colon);
}

bool ManchesterParser::accept_keyword(std::string_view wanted) {
  if (!token().text.starts_with(wanted) || keyword() != wanted) return false;
  seek(token().offset + wanted.size() + 1);
  return true;
}

bool ManchesterParser::at_restriction() const {
  return token().type == Type::Word && is_among(kRestrictions, token().text);
}

bool ManchesterParser::at_any_name() const {
  return token().type == Type::Word ? keyword().empty() : token().type == Type::Iri || token().type == Type::Label;
}

bool ManchesterParser::at_name() const {
  if (token().type != Type::Word || (!at_restriction() && !is_among(kConnectives, token().text))) return at_any_name();
  const auto text =
      terms_.find_text(carin::iri(find_prefix(builder_.document().prefixes, "").value_or(""), token().text));
  constexpr std::array kSorts{Kind::Concept, Kind::Role, Kind::DataRole, Kind::Datatype};
  return text && std::ranges::any_of(kSorts, [&](Kind sort) { return is_declared(sort, *text); });
}

bool ManchesterParser::at_value() const {
  if (token().type != Type::Word) return token().type == Type::String;
  return is("true") || is("false") || !number_type(token().text).empty();
}

bool ManchesterParser::is_declared(Kind kind, Term name) const {
  const auto entity = terms_.find(kind, std::span(&name, 1));
  constexpr std::array kBuiltIn{kThing,          kNothing,  kTopRole, kBottomRole, kTopDataRole,
                                kBottomDataRole, kAnyValue, kString,  kLabel};
  return entity && (contains(kBuiltIn, *entity) || vocabulary_.is_declared(*entity));
}

bool ManchesterParser::is_datatype(Term name) const {
  const std::string_view text = terms_.name(name);
  return is_declared(Kind::Datatype, name) || text.starts_with(kXsd) || text == carin::iri(kOwl, "real") ||
         text == carin::iri(kOwl, "rational") || (text.starts_with(kRdf) && text.ends_with("Literal"));
}

Term ManchesterParser::name() {
  if (!at_any_name()) expected("a name");
  if (token().type == Type::Label) return labelled_name();
  if (token().type == Type::Iri || !is_blank(token().text)) return iri();
  const Term blank = builder_.blank(token().text);
  next();
  return blank;
}

Term ManchesterParser::labelled_name() {
  const std::string_view label = unescaped(token().text);
  const std::vector<Term> names = vocabulary_.labelled(terms_.text(label));
  if (names.size() != 1)
    fail((names.empty() ? "no name has the label " : "several names have the label ") + excerpt(label));
  next();
  return names.front();
}

Term ManchesterParser::value() {
  if (!at_value()) expected("a literal");
  if (token().type == Type::String) return literal();
  std::string_view spelling = token().text;
  const std::string_view type = is("true") || is("false") ? "boolean" : number_type(spelling);
  if (type == "float") spelling.remove_suffix(1);
  next();
  return terms_.literal(spelling, terms_.entity(Kind::Datatype, carin::iri(kXsd, type)));
}

Term ManchesterParser::role() {
  if (!accept("inverse")) return entity(Kind::Role);
  const bool bracketed = accept('(');
  const Term inverse = terms_.inverse(entity(Kind::Role));
  if (bracketed) expect(')');
  return inverse;
}

Term ManchesterParser::property() {
  if (is("inverse")) return role();
  const Term text = name();
  bool data = is_declared(Kind::DataRole, text);
  if (data == is_declared(Kind::Role, text)) {
    const std::size_t start = token().offset;
    const bool counts = is("min") || is("max") || is("exactly");
    if (at_restriction()) next();
    if (counts) next();
    data = at_data();
    seek(start);
  }
  return terms_.make(data ? Kind::DataRole : Kind::Role, {text});
}

/// Whether a value or a data range comes next.
bool ManchesterParser::at_data() {
  const std::size_t start = token().offset;
  for (std::uint32_t n = 0; n < kMaxDepth && (is('(') || is('{') || is("not")); ++n) next();
  const bool data = at_value() || (at_name() && terms_.kind(datatype_or_class(false)) == Kind::Datatype);
  seek(start);
  return data;
}

/// The commonest built-in names need no prefix, unless the ontology has its own of that name.
Term ManchesterParser::datatype_or_class(bool data) {
  const std::string_view word = token().type == Type::Word ? token().text : "";
  const Term text = name();
  if (!data && is_declared(Kind::Concept, text)) return terms_.make(Kind::Concept, {text});
  if (is_datatype(text)) return terms_.make(Kind::Datatype, {text});
  if (is_among(kShortDatatypes, word)) return terms_.entity(Kind::Datatype, carin::iri(kXsd, word));
  if (data) return word == "Literal" ? kAnyValue : terms_.make(Kind::Datatype, {text});
  return word == "Thing" ? kThing : word == "Nothing" ? kNothing : terms_.make(Kind::Concept, {text});
}

Term ManchesterParser::junction(Kind kind, bool data) {
  std::vector<Term> operands;
  do {
    const Term operand = kind == Kind::Or ? junction(Kind::And, data) : primary(data);
    if (terms_.kind(operand) == kind) {
      append(operands, terms_.arguments(operand));
    } else {
      operands.push_back(operand);
    }
  } while (kind == Kind::Or ? accept("or") : accept("and") || accept("that"));
  return builder_.junction(kind, operands);
}

Term ManchesterParser::primary(bool data) {
  constexpr std::uint32_t kLimit = kMaxDepth / 2;  // one pair of brackets can hold both an Or and an And
  if (++depth_ > kLimit) fail("expressions are nested more than " + std::to_string(kLimit) + " deep");
  Term made = kNoTerm;
  if (accept("not")) {
    made = terms_.make(Kind::Not, {primary(data)});
  } else if (accept('(')) {
    made = disjunction(data);
    expect(')');
  } else {
    made = accept('{') ? enumeration(data) : atomic(data);
  }
  --depth_;
  return made;
}

Term ManchesterParser::enumeration(bool data) {
  std::vector<Term> members;
  do {
    members.push_back(data ? value() : entity(Kind::Individual));
  } while (accept(','));
  expect('}');
  return terms_.make(Kind::OneOf, members);
}

Term ManchesterParser::atomic(bool data) {
  if (!data && is("inverse")) return restriction(role());
  const std::size_t start = token().offset;
  if (!data && at_any_name()) {
    next();
    const bool restricts = at_restriction();
    seek(start);
    if (restricts) return restriction(property());
  }
  if (!at_name()) expected(data ? "a data range" : "a class expression");
  if (data) return facets(datatype_or_class(true));
  const Term named = datatype_or_class(false);
  if (terms_.kind(named) == Kind::Concept) return named;
  seek(start);
  expected("a class expression");
}

Term ManchesterParser::restriction(Term property) {
  const bool data = terms_.kind(property) == Kind::DataRole;
  if (!data && accept("Self")) return terms_.make(Kind::Self, {property});
  if (accept("value")) return terms_.make(Kind::Value, {property, data ? value() : entity(Kind::Individual)});
  if (accept("only")) return terms_.make(Kind::Only, {property, primary(data)});
  if (accept("some")) {
    if (!data && accept("Self")) return terms_.make(Kind::Self, {property});
    return terms_.make(Kind::Some, {property, primary(data)});
  }
  if (!is("min") && !is("max") && !is("exactly")) expected("some, only, value, min, max or exactly");
  const Kind kind = is("min") ? Kind::AtLeast : is("max") ? Kind::AtMost : Kind::Exactly;
  next();
  const Term count = terms_.number(parse_cardinality(token().text));
  next();
  const bool qualified =
      (at_name() && !is("and") && !is("or") && !is("that")) || is('(') || is('{') || is("not") || is("inverse");
  return terms_.make(kind, {count, property, qualified ? primary(data) : data ? kAnyValue : kThing});
}

Term ManchesterParser::facets(Term datatype) {
  if (!accept('[')) return datatype;
  std::vector parts{datatype};
  do {
    Term facet = kNoTerm;
    if (is('<') || is('>')) {
      const std::string bound = is('<') ? "max" : "min";
      next();
      facet = terms_.text(carin::iri(kXsd, bound + (accept('=') ? "Inclusive" : "Exclusive")));
    } else if (token().type == Type::Word &&
               is_among(" length minLength maxLength pattern totalDigits fractionDigits langRange ", token().text)) {
      facet = terms_.text(carin::iri(is("langRange") ? kRdf : kXsd, token().text));
      next();
    } else if (token().type == Type::Iri || token().text.find(':') != kNowhere) {
      facet = iri();
    } else {
      expected("a facet");
    }
    parts.push_back(terms_.make(Kind::Facet, {facet, value()}));
  } while (accept(','));
  expect(']');
  return terms_.make(Kind::Restrict, parts);
}

std::vector<Term> ManchesterParser::atoms() {
  std::vector<Term> all;
  if (at_boundary() || is("-")) return all;
  do {
    all.push_back(atom());
  } while (accept(',') || accept('^'));
  return all;
}

Term ManchesterParser::atom() {
  if (accept("SameAs") || accept("sameAs")) return terms_.make(Kind::Same, atom_arguments(2));
  if (accept("DifferentFrom") || accept("differentFrom")) return terms_.make(Kind::Different, atom_arguments(2));
  if (at_name() && following() == '(') return named_atom();
  if (is("inverse")) {
    const Term inverse = role();
    const std::vector<Term> arguments = atom_arguments(2);
    return terms_.make(Kind::Related, {arguments[0], inverse, arguments[1]});
  }
  const Term type = primary(at_data());
  return terms_.make(Kind::Instance, {atom_arguments(1).front(), type});
}

Term ManchesterParser::named_atom() {
  const Token first = token();
  Term text = name();
  std::vector<Term> arguments = atom_arguments();
  const bool object = is_declared(Kind::Role, text);
  const bool data = is_declared(Kind::DataRole, text);
  if (!object && !data && first.type == Type::Word && is_among(kShortBuiltins, first.text)) {
    text = terms_.text(carin::iri(kSwrlBuiltins, first.text));
  }
  if (arguments.size() == 1) {
    const std::size_t end = token().offset;
    seek(first.offset);
    const Term type = datatype_or_class(false);
    seek(end);
    return terms_.make(Kind::Instance, {arguments[0], type});
  }
  if (arguments.size() == 2) {
    if (terms_.name(text) == carin::iri(kOwl, "sameAs")) return terms_.make(Kind::Same, arguments);
    if (terms_.name(text) == carin::iri(kOwl, "differentFrom")) return terms_.make(Kind::Different, arguments);
    if (object || data) {
      const bool valued = data && (!object || is_value(terms_.kind(arguments[1])));
      if (terms_.kind(arguments[1]) != Kind::Variable && valued != is_value(terms_.kind(arguments[1]))) {
        builder_.warn("a rule is left out, since " + excerpt(first.text) +
                      (valued ? " needs a literal" : " needs an individual") + " as its second argument");
        return kNoTerm;
      }
      return terms_.make(Kind::Related,
                         {arguments[0], terms_.make(valued ? Kind::DataRole : Kind::Role, {text}), arguments[1]});
    }
  }
  // As in the OWL API, what is not declared as a property is a built-in.
  arguments.insert(arguments.begin(), text);
  return terms_.make(Kind::Builtin, arguments);
}

/// With an arity of 0 there may be any number.
std::vector<Term> ManchesterParser::atom_arguments(std::size_t arity) {
  std::vector<Term> arguments;
  expect('(');
  do {
    if (accept("?")) {
      arguments.push_back(builder_.variable(iri()));
    } else if (token().type == Type::Word && token().text.starts_with('?')) {
      arguments.push_back(builder_.variable(terms_.text(token().text)));
      next();
    } else {
      arguments.push_back(at_value() ? value() : entity(Kind::Individual));
    }
  } while (arguments.size() != arity && accept(','));
  if (arguments.size() < arity) expected("','");
  expect(')');
  return arguments;
}

}  // namespace carin
