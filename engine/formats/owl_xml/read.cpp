#include "formats/owl_xml/read.hpp"

#include "formats/assembler.hpp"
#include "formats/io/iri.hpp"
#include "formats/io/syntax.hpp"
#include "formats/io/xml.hpp"
#include "syntax/vocabulary.hpp"

namespace carin {
namespace {

struct NotOwlXml : std::exception {};

bool holds_text(std::string_view element) {
  return element == "Literal" || element == "IRI" || element == "AbbreviatedIRI" || element == "Import";
}

std::string_view required(const XmlElement& element, std::string_view attribute) {
  const auto value = element.attribute(attribute);
  if (!value) throw Malformed(std::string(element.name) + " needs the attribute " + std::string(attribute));
  return *value;
}

class OwlXmlReader : public XmlHandler {
 public:
  OwlXmlReader(Document& document, Terms& terms) : document_(document), terms_(terms), builder_(terms, document) {}

  void start(const XmlElement& element) override {
    if (++depth_ == 1) return root(element);
    if (skipped_from_ != 0) return;
    if (in_text_) throw Malformed("expected text, found the element " + excerpt(element.name));
    if (depth_ == 2) {
      line_ = element.line;
      builder_.at(line_);
    }
    if (const auto base = element.attribute("xml:base"))
      bases_.push_back({resolve_iri(bases_.back().iri, *base), depth_});

    if (element.name == "Prefix" && depth_ == 2) {
      std::string_view alias = required(element, "name");
      if (alias.ends_with(':')) alias.remove_suffix(1);
      document_.prefixes.push_back({std::string(alias), std::string(terms_.name(full(required(element, "IRI"))))});
      skipped_from_ = depth_;
    } else if (element.name == "AnonymousIndividual") {
      assembler_.blank(required(element, "nodeID"));
      skipped_from_ = depth_;
    } else if (element.name == "FacetRestriction") {
      assembler_.name(full(required(element, "facet")), Sort::Iri);
    } else if (holds_text(element.name)) {
      start_text(element);
    } else {
      assembler_.open(element.name);
      if (const auto count = element.attribute("cardinality")) assembler_.number(trim(*count));
      if (const auto name = element.attribute("IRI")) assembler_.name(full(*name), Sort::Iri);
      if (const auto name = element.attribute("abbreviatedIRI")) assembler_.name(expanded(*name), Sort::Iri);
    }
  }

  void end(std::string_view name) override {
    if (skipped_from_ != 0) {
      if (skipped_from_ == depth_) skipped_from_ = 0;
    } else if (in_text_) {
      end_text(name);
    } else if (depth_ > 1 && name != "FacetRestriction") {
      assembler_.close();
    }
    if (bases_.back().depth == depth_--) bases_.pop_back();
  }

  void characters(std::string_view text) override {
    if (in_text_) {
      text_ += text;
    } else if (skipped_from_ == 0 && !trim(text).empty()) {
      throw Malformed("expected an element, found the text " + excerpt(trim(text)));
    }
  }

 private:
  struct Base {
    std::string iri;
    std::size_t depth;  // of the element that set it
  };

  void root(const XmlElement& element) {
    if (element.name == "html") throw Malformed("this is a web page, not an ontology");
    if (element.name != "Ontology" || element.attribute("rdf:about")) throw NotOwlXml();
    const auto ontology = element.attribute("ontologyIRI");
    const std::string_view base = element.attribute("xml:base").value_or(ontology.value_or(""));
    bases_.push_back({resolve_iri(file_iri(document_.file), base), 0});
    if (ontology) document_.ontology_iri = terms_.name(full(*ontology));
    if (const auto version = element.attribute("versionIRI")) document_.version_iri = terms_.name(full(*version));
  }

  void start_text(const XmlElement& element) {
    in_text_ = true;
    text_.clear();
    language_ = element.attribute("xml:lang").value_or("");
    const auto datatype = element.attribute("datatypeIRI");
    datatype_ = datatype ? terms_.make(Kind::Datatype, {full(*datatype)}) : kString;
  }

  void end_text(std::string_view element) {
    in_text_ = false;
    if (element == "Import") {
      document_.imports.push_back({std::string(trim(text_)), line_});
    } else if (element != "Literal") {
      assembler_.name(element == "IRI" ? full(text_) : expanded(text_), Sort::Iri);
    } else if (!language_.empty() || terms_.name(datatype_) == plain_literal_) {
      assembler_.value(builder_.tagged(text_, language_));  // in this syntax the text never holds the language
    } else {
      assembler_.value(terms_.literal(text_, datatype_));
    }
  }

  Term full(std::string_view reference) {
    reference = trim(reference);
    if (is_iri(reference)) return terms_.text(reference);
    const std::string& base = bases_.back().iri;
    if (reference.starts_with('#')) return terms_.text(name_.assign(base, 0, base.find('#')).append(reference));
    // Protégé takes the ontology's IRI as the base and just cuts it off, so "/Person" does not start at the host.
    const bool cut_path = reference.starts_with('/') && !reference.starts_with("//") && !base.ends_with('/');
    if (base.ends_with('#') || (cut_path && base == document_.ontology_iri)) {
      return terms_.text(name_.assign(base).append(reference));
    }
    return terms_.text(resolve_iri(base, reference));
  }

  Term expanded(std::string_view name) {
    name = trim(name);
    const std::size_t colon = name.find(':');
    const std::string_view alias = name.substr(0, colon == std::string_view::npos ? 0 : colon);
    const auto expansion = find_prefix(document_.prefixes, alias);
    if (!expansion) throw Malformed("the prefix of " + excerpt(name) + " is not declared");
    return terms_.text(name_.assign(*expansion).append(name.substr(colon + 1)));
  }

  Document& document_;
  Terms& terms_;
  Builder builder_;
  Assembler assembler_{builder_};
  const std::string plain_literal_ = iri(kRdf, "PlainLiteral");
  std::vector<Base> bases_;
  std::size_t depth_ = 0;
  std::size_t skipped_from_ = 0;  // the depth of the element whose content is ignored
  std::uint32_t line_ = 0;
  std::string name_;

  // The open element that holds text.
  bool in_text_ = false;
  std::string text_;
  std::string language_;
  Term datatype_ = kString;
};

}  // namespace

bool read_owl_xml(std::string_view text, Document& document, Terms& terms, Monitor& monitor) {
  OwlXmlReader reader(document, terms);
  try {
    parse_xml(text, document.file, reader, monitor);
  } catch (const NotOwlXml&) {
    return false;
  }
  return true;
}

}  // namespace carin
