// The grammar of RDF/XML (RDF 1.1 XML Syntax, section 7). Node elements and property elements take turns.
#include <array>
#include <utility>

#include "formats/builder.hpp"
#include "formats/io/iri.hpp"
#include "formats/io/malformed.hpp"
#include "formats/rdf/parse.hpp"
#include "formats/rdf/tally.hpp"
#include "formats/rdf/xml_content.hpp"

namespace carin::rdf {
namespace {

/// The names in RDF's namespace that only its syntax has.
constexpr auto kSyntaxNames =
    std::to_array<std::string_view>({"RDF", "ID", "about", "parseType", "resource", "nodeID", "datatype", "aboutEach",
                                     "aboutEachPrefix", "bagID", "li", "Description"});

class RdfXmlReader : public XmlHandler {
 public:
  RdfXmlReader(Graph& graph, Document& document)
      : graph_(graph), document_(document), builder_(graph.terms(), document), scope_(file_iri(document.file)) {}

  void entity(std::optional<std::string_view> text, bool is_parameter) override {
    if (!text) throw Malformed("external entities are not read");
    if (is_parameter) throw Malformed("parameter entities are not read");
  }

  void start(const XmlElement& element) override {
    line_ = element.line;
    scope_.enter(element);
    const Content expected = open_.empty() ? Content::Nodes : open_.back().content;
    if (expected == Content::Xml) return xml_.start(element, scope_);
    if (expected == Content::Nothing) {
      throw Malformed("the element " + excerpt(element.qualified_name) + " is inside a property that has its value");
    }
    if (scope_.namespace_of(element.qualified_name).empty()) {
      throw Malformed("the element " + excerpt(element.name) + " has no namespace; give it a prefix, or declare xmlns");
    }
    const Attributes attributes = attributes_of(element);
    if (open_.empty() && rdf_name(element.qualified_name) == "RDF") {
      open_.push_back({Content::Nodes});
    } else if (expected == Content::Properties) {
      property_element(element, attributes);
    } else {
      node_element(element, attributes);
    }
  }

  void end(std::string_view /*name*/) override {
    if (xml_.is_in_element()) {
      xml_.end();
    } else {
      const Element element = open_.back();
      open_.pop_back();
      if (element.predicate) end_property(element, *element.predicate);
    }
    scope_.leave();
  }

  void characters(std::string_view text) override {
    const Content content = open_.back().content;
    if (content == Content::Xml) return xml_.characters(text);
    if (content == Content::TextOrNode) {
      text_ += text;
    } else {
      pass_over(text);
    }
  }

  void finish() const { doubts_.report(document_); }

 private:
  enum class Content : std::uint8_t { Nodes, Properties, TextOrNode, Members, Xml, Nothing };

  struct Element {
    Content content;
    std::uint32_t line = 0;
    std::optional<Node> node;       // of a node element; or a property element's object, once that is known
    std::optional<Node> predicate;  // of a property element
    std::optional<Node> datatype;
    std::optional<Node> statement;  // that reifies its triple
    Node last_cell{};               // of a collection
    std::uint32_t items = 0;        // so many rdf:li it has had
  };

  struct Attributes {
    std::optional<std::string_view> id, about, node_id, resource, datatype, parse_type;
    std::vector<std::pair<Node, Node>> properties;
  };

  void add(Node subject, Node predicate, Node object) { graph_.add({subject, predicate, object, line_}); }

  void pass_over(std::string_view text) {
    if (!trim(text).empty()) doubts_.note("text among the elements of RDF/XML is left out", excerpt(trim(text)), line_);
  }

  static std::string_view local_part(std::string_view name) { return name.substr(name.find(':') + 1); }

  /// The local part, if the name is in RDF's namespace.
  [[nodiscard]] std::string_view rdf_name(std::string_view name) const {
    return scope_.namespace_of(name) == kRdf ? local_part(name) : "";
  }

  Node named(std::string_view name) {
    return resolved(name_.assign(scope_.namespace_of(name)).append(local_part(name)));
  }
  Node rdf_word(std::string_view local) { return graph_.add_iri(iri(kRdf, local)); }
  Node resolved(std::string_view reference) {
    reference = trim(reference);
    return is_iri(reference) ? graph_.add_iri(reference) : graph_.add_iri(resolve_iri(scope_.base(), reference));
  }
  /// Published files have ids that are no XML names, such as "1.0".
  Node identified(std::string_view id) { return resolved(iri("#", trim(id))); }

  Node literal(std::string_view text, std::optional<Node> datatype = std::nullopt) {
    if (!datatype) return graph_.add_literal(builder_.tagged(text, scope_.language()));
    return graph_.add_literal(builder_.literal(text, graph_.terms().make(Kind::Datatype, {graph_.term(*datatype)})));
  }

  Attributes attributes_of(const XmlElement& element) {
    Attributes all;
    for (const char** pair = element.attributes; *pair != nullptr; pair += 2) {
      const std::string_view name = pair[0];
      const std::string_view value = pair[1];
      if (const auto prefix = XmlScope::declared_prefix(name)) {
        if (value.empty() || !aliases_.emplace(*prefix).second) continue;
        document_.prefixes.push_back({std::string(*prefix), std::string(trim(value))});
      } else if (!is_keyword(name.substr(0, 3), "xml")) {
        attribute(name, value, all);
      }
    }
    return all;
  }

  void attribute(std::string_view name, std::string_view value, Attributes& all) {
    // Old files have RDF's own attributes without a prefix.
    const bool is_bare = XmlScope::prefix_of(name).empty();
    const std::string_view word = is_bare ? name : rdf_name(name);
    if (word == "about") {
      all.about = value;
    } else if (word == "resource") {
      all.resource = value;
    } else if (word == "datatype") {
      all.datatype = value;
    } else if (word == "ID") {
      all.id = value;
    } else if (word == "nodeID") {
      all.node_id = trim(value);
    } else if (word == "parseType") {
      all.parse_type = trim(value);
    } else if (word == "type") {
      all.properties.emplace_back("rdf:type"_node, resolved(value));
    } else if (is_bare || contains(kSyntaxNames, word)) {
      doubts_.note("an attribute that has no meaning in RDF/XML is left out", excerpt(name), line_);
    } else {
      const Node predicate = named(name);
      all.properties.emplace_back(predicate, literal(value));
    }
  }

  static void refuse_if(bool is_wrong, const XmlElement& element, const char* fault) {
    if (is_wrong) throw Malformed("the element " + excerpt(element.qualified_name) + ' ' + fault);
  }

  void node_element(const XmlElement& element, const Attributes& given) {
    const std::string_view word = rdf_name(element.qualified_name);
    refuse_if(word != "Description" && contains(kSyntaxNames, word), element, "cannot stand for a resource");
    refuse_if((given.id && given.about) || ((given.id || given.about) && given.node_id), element,
              "has more than one of rdf:ID, rdf:about and rdf:nodeID");
    refuse_if(given.resource.has_value(), element, "has rdf:resource, where rdf:about would name it");
    const Node node = given.about     ? resolved(*given.about)
                      : given.id      ? identified(*given.id)
                      : given.node_id ? graph_.add_blank(*given.node_id)
                                      : graph_.add_blank();
    if (word != "Description") add(node, "rdf:type"_node, named(element.qualified_name));
    for (const auto& [predicate, object] : given.properties) add(node, predicate, object);
    if (!open_.empty()) give(open_.back(), node);
    open_.push_back({Content::Properties, line_, node});
  }

  void give(Element& parent, Node node) {
    if (parent.content == Content::TextOrNode) {
      pass_over(text_);
      parent.content = Content::Nothing;
      parent.node = node;
    } else if (parent.content == Content::Members) {
      const Node cell = graph_.add_blank();
      if (parent.node) add(parent.last_cell, "rdf:rest"_node, cell);
      add(cell, "rdf:first"_node, node);
      parent.node = parent.node.value_or(cell);
      parent.last_cell = cell;
    }
  }

  void property_element(const XmlElement& element, const Attributes& given) {
    const std::string_view word = rdf_name(element.qualified_name);
    refuse_if(word != "li" && contains(kSyntaxNames, word), element, "cannot stand for a property");
    refuse_if(given.resource && given.node_id, element, "has both rdf:resource and rdf:nodeID");
    const bool has_object = given.resource || given.node_id || (!given.properties.empty() && !given.datatype);
    refuse_if(has_object && given.parse_type && given.parse_type != "Resource", element,
              "has both rdf:parseType and attributes that give its value");
    refuse_if(given.about.has_value(), element, "has rdf:about, where rdf:resource would name its value");
    Element property{Content::TextOrNode, line_};
    property.predicate =
        word == "li" ? rdf_word('_' + std::to_string(++open_.back().items)) : named(element.qualified_name);
    if (given.id) property.statement = identified(*given.id);
    if (given.datatype) property.datatype = resolved(*given.datatype);
    if (has_object || given.parse_type == "Resource") {
      property.content = given.parse_type ? Content::Properties : Content::Nothing;
      const Node node = given.resource  ? resolved(*given.resource)
                        : given.node_id ? graph_.add_blank(*given.node_id)
                                        : graph_.add_blank();
      for (const auto& [predicate, object] : given.properties) add(node, predicate, object);
      property.node = node;
    } else if (given.parse_type) {
      property.content = given.parse_type == "Collection" ? Content::Members : Content::Xml;
    }
    text_.clear();
    open_.push_back(property);
  }

  Node object_of(const Element& property) {
    if (property.content == Content::Xml) return literal(std::exchange(xml_, {}).text(), "rdf:XMLLiteral"_node);
    if (property.content == Content::TextOrNode) return literal(text_, property.datatype);
    if (property.content == Content::Members && property.node) add(property.last_cell, "rdf:rest"_node, "rdf:nil"_node);
    return property.node.value_or("rdf:nil"_node);
  }

  void end_property(const Element& property, Node predicate) {
    line_ = property.line;
    const Node subject = open_.back().node.value_or(Node{});
    const Node object = object_of(property);
    add(subject, predicate, object);
    if (!property.statement) return;
    add(*property.statement, "rdf:type"_node, rdf_word("Statement"));
    add(*property.statement, rdf_word("subject"), subject);
    add(*property.statement, rdf_word("predicate"), predicate);
    add(*property.statement, rdf_word("object"), object);
  }

  Graph& graph_;
  Document& document_;
  Builder builder_;
  Tally doubts_;
  XmlScope scope_;
  std::vector<Element> open_;
  std::string text_;  // of the innermost property
  XmlContent xml_;
  Set<std::string> aliases_;
  std::string name_;
  std::uint32_t line_ = 0;
};

}  // namespace

void parse_xml(std::string_view text, Graph& graph, Document& document, Monitor& monitor) {
  RdfXmlReader reader(graph, document);
  carin::parse_xml(text, document.file, reader, monitor);
  reader.finish();
}

}  // namespace carin::rdf
