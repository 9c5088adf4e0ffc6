// A large file in functional syntax reads the same on any number of threads.
#include "formats/folder.hpp"
#include "formats/functional/read.hpp"

namespace carin::test {
namespace {

class Readers final : public Monitor {
 public:
  explicit Readers(unsigned count) : count_(count) {}
  unsigned threads() override { return count_; }

 private:
  unsigned count_;
};

/// The statements, warnings and imports with their lines, or the error.
Strings outcome(const std::string& axioms, unsigned threads) {
  Terms terms;
  Document document{"large.ofn"};
  Readers monitor(threads);
  Strings all;
  try {
    read_functional(functional(axioms), document, terms, monitor);
  } catch (const SyntaxError& error) {
    return {error.what(), std::to_string(error.place.line)};
  }
  for (const auto& [statement, line] : document.statements)
    all.push_back(std::to_string(line) + show(terms, statement));
  for (const Warning& warning : document.warnings) all.push_back(std::to_string(warning.place.line) + warning.message);
  for (const Import& import : document.imports) all.push_back(std::to_string(import.line) + import.iri);
  return all;
}

std::string many_axioms(unsigned first) {
  std::string text;
  for (unsigned n = first; n < first + 4000; ++n) {
    text += replaced("SubClassOf(:c@ ObjectMinCardinality(@ :r\n  <http://e/#d@>))\n  ClassAssertion(:c@ _:b@)\n", "@",
                     std::to_string(n));
  }
  return text;
}

TEST_CASE("threads read a large file as one does") {
  const std::string plain = many_axioms(0) + many_axioms(3000) + many_axioms(9000);
  CHECK(outcome(plain, 4).size() == 24'000);
  const std::string quoted = "AnnotationAssertion(rdfs:comment :a \"\n" + many_axioms(0) + many_axioms(0) + "\")\n";
  for (const std::string& middle : Strings{"", quoted, "SubClassOf(:a)\n", "Import(<http://e/other>)\n",
                                           "DescriptionGraph(:g)\n", "SubClassOf(:a :b))\n"}) {
    CAPTURE(middle.substr(0, 30));
    const std::string axioms = (many_axioms(0) + many_axioms(3000)).append(middle).append(many_axioms(9000));
    const Strings expected = outcome(axioms, 1);
    CHECK(outcome(axioms, 2) == expected);
    CHECK(outcome(axioms, 4) == expected);
  }
}

}  // namespace
}  // namespace carin::test
