#include <vector>

#include "datatypes/fixture.hpp"

namespace carin {

TEST_CASE_FIXTURE(Fixture, "every spelling of a value has one canonical literal") {
  struct Row {
    std::string spelling, datatype, canonical, canonical_datatype;
  };
  const std::vector<Row> rows{
      {"+007", "byte", "7", "integer"},
      {"-0", "integer", "0", "integer"},
      {" 5\n", "int", "5", "integer"},
      {"18446744073709551615", "unsignedLong", "18446744073709551615", "integer"},
      {"-9223372036854775808", "long", "-9223372036854775808", "integer"},
      {"2.000", "decimal", "2", "integer"},
      {"-.050", "decimal", "-0.05", "decimal"},
      {"6/3", "owl:rational", "2", "integer"},
      {"-1/8", "owl:rational", "-0.125", "decimal"},
      {"-2/6", "owl:rational", "-1/3", "owl:rational"},
      {"0.1", "float", "1.0E-1", "float"},
      {"16777217", "float", "1.6777216E7", "float"},
      {"1.401298464324817e-45", "float", "1.0E-45", "float"},
      {"+.15e+3", "double", "1.5E2", "double"},
      {"-0", "double", "-0.0E0", "double"},
      {"1e999999999999999999999", "double", "INF", "double"},
      {"-1e-999999999", "double", "-0.0E0", "double"},
      {"0e999999999", "double", "0.0E0", "double"},
      {"-1e39", "float", "-INF", "float"},
      {"NaN", "float", "NaN", "float"},
      {"1", "boolean", "true", "boolean"},
      {"0aFf", "hexBinary", "0AFF", "hexBinary"},
      {"YW Jj\nZA==", "base64Binary", "YWJjZA==", "base64Binary"},
      {"a b", "token", "a b", "string"},
      {"a@b@", "rdf:PlainLiteral", "a@b", "string"},
      {"1999-12-31T24:00:00.0-00:00", "dateTimeStamp", "2000-01-01T00:00:00Z", "dateTime"},
      {"-0004-02-29T01:02:03.450-05:30", "dateTime", "-0004-02-29T01:02:03.45-05:30", "dateTime"},
      {"99999999999-12-31T23:59:59", "dateTime", "99999999999-12-31T23:59:59", "dateTime"},
      {"24:00:00", "time", "00:00:00", "time"},
      {"2000-02-29+00:00", "date", "2000-02-29Z", "date"},
      {"2020-05:00", "gYear", "2020-05:00", "gYear"},
      {"--02-29", "gMonthDay", "--02-29", "gMonthDay"},
      {"---31", "gDay", "---31", "gDay"},
      {"P14M", "yearMonthDuration", "P1Y2M", "duration"},
      {"P0Y", "yearMonthDuration", "PT0S", "duration"},
      {"-PT36H90.50S", "dayTimeDuration", "-P1DT12H1M30.5S", "duration"},
      {" 01", "urn:unknown", " 01", "urn:unknown"},
      {"<b  y='\"' x='&#60;'/><![CDATA[>]]>", "rdf:XMLLiteral", R"(<b x="&lt;" y="&quot;"></b>&gt;)", "rdf:XMLLiteral"},
      {"<a xmlns:p='u:p' xmlns:q='u:q'><p:b xml:lang='en'><p:c/></p:b></a>", "rdf:XMLLiteral",
       R"(<a><p:b xmlns:p="u:p" xml:lang="en"><p:c></p:c></p:b></a>)", "rdf:XMLLiteral"},
  };
  for (const Row& row : rows) {
    CAPTURE(row.spelling);
    const Term canonical = value(row.spelling, row.datatype);
    CHECK(std::string(terms.name(canonical)) == row.canonical);
    CHECK(terms.argument(canonical, 1) == type(row.canonical_datatype));
    CHECK(canonical_value(terms, canonical) == canonical);
    CHECK(all(row.datatype).contains(terms, canonical));
  }
  CHECK(value("chat@FR", "rdf:PlainLiteral") == tagged("chat", "Fr"));
  CHECK(tagged("chat", "") == value("chat"));
}

TEST_CASE_FIXTURE(Fixture, "a spelling outside its datatype is illegal") {
  const std::vector<std::pair<std::string, std::vector<std::string>>> rows{
      {"integer", {"", "-", "1.0", "1 2", "+-1", std::string(20'000, '9')}},
      {"byte", {"128", "-129"}},
      {"positiveInteger", {"0"}},
      {"decimal", {".", "1e999999999"}},
      {"owl:rational", {"1/0", "1/-2", "1"}},
      {"owl:real", {"1"}},
      {"double", {"inf", "1e", "0x10", "-NaN", ""}},
      {"boolean", {"True"}},
      {"hexBinary", {"A", "GG"}},
      {"base64Binary", {"YQ", "YR==", "Y===", "YQ==YQ=="}},
      {"token", {" a", "a  b"}},
      {"NCName", {"a:b", "1a", ""}},
      {"language", {"en_US"}},
      {"rdf:PlainLiteral", {"a"}},
      {"rdf:langString", {"a"}},
      {"rdf:XMLLiteral", {"<a>", "</r><r>", "&x;", "<!DOCTYPE a>"}},
      {"dateTime", {"2020-01-01", "2020-01-01T24:00:01", "2020-01-01T00:00:00+14:01", "2020-01-01T00:00:60"}},
      {"dateTimeStamp", {"2020-01-01T00:00:00"}},
      {"date", {"1900-02-29", "2020-13-01", "02020-01-01", "999999999999999999999-01-01"}},
      {"duration", {"P", "PT", "P1YT", "P1S", "P1M1Y", "P1.5D"}},
      {"dayTimeDuration", {"P1M"}},
      {"yearMonthDuration", {"P1D"}},
  };
  for (const auto& row : rows) {
    for (const std::string& spelling : row.second) {
      CAPTURE(spelling);
      CHECK_THROWS_AS(value(spelling, row.first), Illegal);
    }
  }
  CHECK_THROWS_AS(value("99999999999-12-31T24:00:00", "dateTime"), Illegal);
  CHECK_THROWS_AS(value("P" + std::string(10000, '9') + "Y12M", "duration"), Illegal);
  CHECK_THROWS_WITH(value("300", "byte"),
                    "\"300\" is not a value of http://www.w3.org/2001/XMLSchema#byte: it is out of range");
}

TEST_CASE_FIXTURE(Fixture, "datatypes are in the map, ordered or opaque") {
  CHECK(datatype_support(expand("owl:real")) == DatatypeSupport::Owl);
  CHECK(datatype_support(terms.name(kAnyValue)) == DatatypeSupport::Owl);
  CHECK(datatype_support(expand("date")) == DatatypeSupport::Ordered);
  CHECK(datatype_support(expand("QName")) == DatatypeSupport::Opaque);
}

}  // namespace carin
