:- encoding(utf8).
:- use_module(library(plunit)).
:- use_module(library(carin)).
:- use_module(library(carin/rules/swrl), [swrl_builtin/2]).
:- use_module(support).

:- begin_tests(swrl).

%   In the tables, Type:Spelling is a literal of a datatype of XML Schema.

call_builtin(Goal) :-
    builtin_goal(Goal, Builtin),
    dl_query(Builtin).

builtin_goal(Goal, swrlb:Builtin) :-
    Goal =.. [Name|Arguments0],
    maplist(data_value, Arguments0, Arguments),
    Builtin =.. [Name|Arguments].

data_value(Short, ^^(Spelling, IRI)) :-
    nonvar(Short),
    Short = Type:Spelling,
    !,
    atom_concat('http://www.w3.org/2001/XMLSchema#', Type, IRI).
data_value(Value, Value).

gives(equal(X, 5), X, 5).
gives(equal("a", X), X, "a").
gives(add(X, 1r10, 1r5, 1), X, 13r10).
gives(add(X, 1, 0.5), X, 1.5).
gives(add(X, float:"1.5E0", 1), X, 2.5).
gives(add(10, 1, X, 2), X, 7).
gives(subtract(X, 1, 3), X, -2).
gives(subtract(1, X, 3), X, 4).
gives(subtract(1, 3, X), X, 2).
gives(multiply(X, 2, 3, 1r4), X, 3r2).
gives(multiply(1, 3, X), X, 1r3).
gives(multiply(X, 1.0e308, 10), X, 1.0Inf).
gives(divide(X, 2, 3), X, Quotient) :- Quotient is (2*10^34 // 3 + 1) rdiv 10^34.
gives(divide(X, 1, 0x10000000000000000000000000000000), X, Quotient) :- Quotient is 1 rdiv 2^124.
gives(divide(X, 1r3, 2), X, 1r6).
gives(divide(X, 1, -0.0), X, -1.0Inf).
gives(add(X, float:"16777216", 1), X, 16777216.0).
gives(add(X, float:"0.1", float:"0.2"), X, 0.3).
gives(add(X, float:"0.1", 0.0), X, 0.10000000149011612).
gives(multiply(X, float:"3E38", -2), X, -1.0Inf).
gives(divide(X, float:"1E-45", -3), X, -0.0).
gives(divide(X, float:"1", 3), X, 0.33333334).
gives(integerDivide(X, 0x10000000000000000000000000000000000000001, 3), X, Whole) :- Whole is (2^160 + 1) // 3.
gives(integerDivide(X, 3, double:"INF"), X, 0).
gives(mod(X, -4.0, 2), X, -0.0).
gives(ceiling(X, -0.5), X, -0.0).
gives(round(X, -0.25), X, -0.0).
gives(round(X, 9r8, 2), X, 113r100).
gives(roundHalfToEven(X, 2.5, 4_000_000_000), X, 2.5).
gives(divide(X, -1.0, 0), X, -1.0Inf).
gives(divide(2, X, 4), X, 8).
gives(divide(2, 4, X), X, 2).
gives(integerDivide(X, -7, 2), X, -3).
gives(integerDivide(X, 7.5, 2), X, 3).
gives(mod(X, -7, 2), X, -1).
gives(mod(X, 9r2, 6r5), X, 9r10).
gives(mod(X, 5.5, 2), X, 1.5).
gives(mod(X, 5, double:"INF"), X, 5.0).
gives(pow(X, 2, -2), X, 1r4).
gives(pow(X, 3r2, 2), X, 9r4).
gives(pow(X, 4, 1r2), X, 2.0).
gives(unaryPlus(X, 3), X, 3).
gives(unaryMinus(3, X), X, -3).
gives(abs(X, -1r2), X, 1r2).
gives(ceiling(X, -5r2), X, -2).
gives(floor(X, 2.5), X, 2.0).
gives(floor(X, double:"-INF"), X, -1.0Inf).
gives(round(X, -5r2), X, -2).
gives(round(X, 0.49999999999999994), X, 0.0).
gives(roundHalfToEven(X, 5r2), X, 2).
gives(roundHalfToEven(X, 7r2), X, 4).
gives(roundHalfToEven(X, 13r5), X, 3).
gives(roundHalfToEven(X, 35612, -2), X, 35600).
gives(roundHalfToEven(X, 1r8, 2), X, 3r25).
gives(sin(X, 0), X, 0.0).
gives(cos(X, 0), X, 1.0).
gives(tan(X, 0), X, 0.0).
gives(booleanNot(X, boolean:"true"), X, boolean:"false").
gives(booleanNot(boolean:"false", X), X, boolean:"true").
gives(stringConcat(X, "a", @("b", en), 1, -1r4, 1r3, date:"2020-01-01"), X, "ab1-0.251/32020-01-01").
gives(stringConcat(X, 9007199254740993, " ", -1r1000), X, "9007199254740993 -0.001").
gives(stringConcat(X, 2.0, " ", 1.0e6, " ", 1.0e-6, " ", -1.25e-7, " ", -0.0), X, "2 1.0E6 0.000001 -1.25E-7 -0").
gives(stringConcat(X, float:"1.1", float:"-INF", double:"NaN", boolean:"1"), X, "1.1-INFNaNtrue").
gives(substring(X, "12345", double:"-INF"), X, "12345").
gives(substring(X, "12345", double:"-INF", double:"INF"), X, "").
gives(substring(X, "12345", 2, double:"NaN"), X, "").
gives(substring(X, "a😀b", 2, 1), X, "😀").
gives(upperCase(X, "maße ﬁ é"), X, "MASSE FI É").
gives(lowerCase(X, "ΟΔΟΣ ΣΑΣ. Σ İ"), X, "οδος σας. σ i\x307\").
gives(replace(X, "abc", "(b)", "$10$2$0"), X, "ab0bc").
gives(replace(X, "a.b", ".", "$", "q"), X, "a$b").
gives(replace(X, "<a><b>", "<.+?>", "x"), X, "xx").
gives(replace(X, "😀ab", "(\\w)(b)", "$2$1$3"), X, "😀ba").
gives(substring(X, "tablet", 4), X, "let").
gives(substring(X, "12345", 3r2, 2.6), X, "234").
gives(substring(X, "12345", 0, 3), X, "12").
gives(stringLength(X, "é😀"), X, 2).
gives(normalizeSpace(X, " a \n b "), X, "a b").
gives(upperCase(X, "aB"), X, "AB").
gives(lowerCase(X, "aB"), X, "ab").
gives(translate(X, "abcd", "abc", "XY"), X, "XYd").
gives(substringBefore(X, "a-b-c", "-"), X, "a").
gives(substringAfter(X, "a-b-c", "-"), X, "b-c").
gives(substringAfter(X, "a", "-"), X, "").
gives(replace(X, "é1b22", "(\\d+)", "\\$$1"), X, "é$1b$22").
gives(replace(X, "abAB", "(a)|(b)", "[$2]", "i"), X, "[][b][][B]").
gives(replace(X, "aaa", "^a", "b"), X, "baa").
gives(replace(X, "", "a", "b"), X, "").

holds(equal(1, 1.0)).
holds(equal(1r10, 0.1)).
holds(equal(hexBinary:"0A", hexBinary:"0A")).
holds(equal(dateTime:"2020-01-01T00:30:00+01:00", dateTime:"2019-12-31T23:30:00Z")).
holds(notEqual(1, "1")).
holds(notEqual(double:"NaN", double:"NaN")).
holds(lessThan(9007199254740992, 9007199254740993)).
holds(lessThan(1r3, 1r2)).
holds(lessThan("B", "a")).
holds(lessThan(boolean:"false", boolean:"true")).
holds(lessThan(date:"2020-02-29", date:"2020-03-01")).
holds(lessThan(date:"9999-12-31", date:"10000-01-01")).
holds(lessThan(gYear:"-0002", gYear:"-0001")).
holds(lessThan(time:"10:00:00.25", time:"10:00:00.5")).
holds(lessThan(dateTime:"2020-01-01T00:00:00", dateTime:"2020-01-01T14:00:01Z")).
holds(lessThanOrEqual(duration:"PT24H", duration:"P1D")).
holds(greaterThan(duration:"P1M", duration:"PT1M")).
holds(greaterThanOrEqual(double:"INF", 1)).
holds(add(3.0, 1, 2)).
holds(stringEqualIgnoreCase("aB", "Ab")).
holds(contains("tablet", "ble")).
holds(containsIgnoreCase("Tablet", "tAB")).
holds(startsWith(anyURI:"urn:a", "urn:")).
holds(endsWith("tablet", "")).
holds(matches("tablet", "b.e")).
holds(matches("b", "^[a-z-[aeiou]]$")).
holds(equal(float:"1.1", decimal:"1.1")).
holds(greaterThan(float:"1.1", double:"1.1")).
holds(equal(anyURI:"urn:a", "urn:a")).
holds(lessThan(anyURI:"urn:a", anyURI:"urn:b")).
holds(lessThan("\xFFFD\", "😀")).
holds(stringEqualIgnoreCase("MASSE", "maße")).
holds(matches("a+b", "^\\w+$")).
holds(matches("x:y-1", "^\\i\\c*$")).
holds(matches("αβ", "^\\p{IsGreek}+$")).
holds(matches("a\nb", "^b$", "m")).
holds(matches("a\rb", "a.b", "s")).
holds(matches("a b", "a [ ] b", "x")).
holds(matches("\x212A\", "[a-z]", "i")).
holds(matches("abAB", "^(ab)\\1$", "i")).
holds(matches("b", "^(a)?\\1b$")).
holds(matches("aa0", "^(a)\\10$")).
holds(matches(Text, "^(\\w\\W){40}$")) :- length(Pairs, 40), maplist(=("é-"), Pairs), atomics_to_string(Pairs, Text).
holds(tokenize("b", " a  b ")).
holds(tokenize("b", "a,b", ",")).

fails(equal(1, "1")).
fails(notEqual(1, 1.0)).
fails(notEqual('urn:a', 'urn:b')).
fails(lessThan(1, "2")).
fails(lessThan(a, b)).
fails(lessThanOrEqual(double:"NaN", 1)).
fails(lessThan(date:"2020-01-01", dateTime:"2021-01-01T00:00:00")).
fails(lessThan(dateTime:"2020-01-01T00:00:00", dateTime:"2020-01-01T14:00:00Z")).
fails(equal(float:"1.1", 1.1)).
fails(notEqual(float:"0", double:"-0")).
fails(integerDivide(_, double:"INF", 1)).
fails(matches("a_b", "^\\w+$")).
fails(matches("a\n", "a$")).
fails(matches("a\rb", "a.b")).
fails(matches("\xA0\", "\\s")).
fails(matches("q", "[^Q]", "i")).
fails(matches("a", "\\p{Lu}", "i")).
fails(add(4, 1, 2)).
fails(add(_, 1, "2")).
fails(add(_, 1, pi)).
fails(subtract(_, 1)).
fails(multiply(1, 0, _)).
fails(divide(_, 1, 0)).
fails(divide(1, 0, _)).
fails(integerDivide(_, 1.0, 0)).
fails(mod(_, 1, 0)).
fails(stringLength(_, 12)).
fails(stringConcat(_, "a", b)).
fails(matches("e", "[a-z-[aeiou]]")).

raises(equal(_, _), instantiation_error).
raises(lessThan(_, 1), instantiation_error).
raises(add(_, _, 1), instantiation_error).
raises(add(2, X, X), instantiation_error).
raises(multiply(0, 0, _), instantiation_error).
raises(upperCase("A", _), instantiation_error).
raises(contains("a", _), instantiation_error).
raises(matches("a", "(a"), syntax_error(_)).
raises(matches("a", "\\ba"), syntax_error(_)).
raises(matches("a", "(?=a)"), syntax_error(_)).
raises(matches("a", "a++"), syntax_error(_)).
raises(matches("a", "(a\\1)"), syntax_error(_)).
raises(replace(_, "a", "a", "$"), domain_error(replacement, _)).
raises(replace(_, "a", "a", "\\n"), domain_error(replacement, _)).
raises(matches("a", "a", "z"), domain_error(_, _)).
raises(replace(_, "a", "b*", ""), domain_error(_, _)).
raises(listConcat(_), existence_error(_, _)).

result_type(multiply(X, float:"1.5", float:"1.5"), X, float).
result_type(add(X, float:"1.5", 1r3, 1), X, float).
result_type(add(X, float:"1.5", 1.0), X, double).
result_type(add(float:"1.5", X, 1), X, float).
result_type(divide(X, 70, 49r16), X, decimal).
result_type(pow(X, 3, -1), X, decimal).
result_type(pow(X, float:"1.5", 2), X, float).
result_type(integerDivide(X, float:"7.5", 2), X, integer).
result_type(mod(X, float:"7.5", 0), X, float).
result_type(round(X, float:"1.5"), X, float).
result_type(abs(X, float:"-INF"), X, float).
result_type(sin(X, float:"1"), X, double).

pattern("\\w+").
pattern("\\i\\c*").
pattern("[\\p{L}-[a-c]]\\d?").
pattern("\\S.|\\s").

test(gives, [forall(gives(Goal, X, Short)), X == Expected]) :-
    data_value(Short, Expected),
    call_builtin(Goal).
test(result_type, forall(result_type(Goal, X, Type))) :-
    builtin_goal(Goal, Builtin),
    once(dl_query((Builtin, X instance_of xsd:Type))).
test(matches_agrees_with_the_facet, [forall(pattern(Pattern)), Matched == InRange]) :-
    Texts = ["a_b", "a+b", "é٣", "b1", "x:y", "a\r", "\xA0\", "\t", ""],
    atomics_to_string(["^(", Pattern, ")$"], Whole),
    include([Text]>>dl_query(swrlb:matches(Text, Whole)), Texts, Matched),
    with([data_role(code)],
         include([Text]>>dl_satisfiable(code some (one_of([Text]) and restrict(xsd:string, [pattern(Pattern)]))),
                 Texts, InRange)),
    Matched \== [].
test(holds, [forall(holds(Goal)), all(Goal == [Goal])]) :-
    call_builtin(Goal).
test(fails, [forall(fails(Goal)), fail]) :-
    call_builtin(Goal).
test(raises, [forall(raises(Goal, Error)), error(Error)]) :-
    call_builtin(Goal).
test(tokens, Tokens == ["", "a", "b"]) :-
    answers(Token, call_builtin(tokenize(Token, "a, b,a,", ", ?")), Tokens).
test(float_flags_are_restored, error(evaluation_error(_))) :-
    call_builtin(divide(Infinity, 1.0, 0)),
    _ is Infinity - Infinity.
test(every_builtin_is_tested, forall(swrl_builtin(Name, _))) :-
    once(( ( gives(Goal, _, _) ; holds(Goal) ), functor(Goal, Name, _) )).

on_times(subtract(_, "2021-03-01"^^xsd:date, "2020-02-28"^^xsd:date), "P367D"^^xsd:duration).
on_times(subtract(_, "2000-10-30T06:12:00-05:00"^^xsd:dateTime, "1999-11-28T09:00:00Z"^^xsd:dateTime), "P337DT2H12M"^^xsd:duration).
on_times(subtract(_, "11:00:00.25"^^xsd:time, "12:00:00"^^xsd:time), "-PT59M59.75S"^^xsd:duration).
on_times(subtract(_, "2000-03-31"^^xsd:date, "P1M"^^xsd:yearMonthDuration), "2000-02-29"^^xsd:date).
on_times(add(_, "1999-12-31T23:30:00.5+02:00"^^xsd:dateTime, "PT1H"^^xsd:duration), "2000-01-01T00:30:00.5+02:00"^^xsd:dateTime).
on_times(add(_, "P3D"^^xsd:duration, "0001-01-30"^^xsd:date), "0001-02-02"^^xsd:date).
on_times(add(_, "23:00:00Z"^^xsd:time, "PT2H"^^xsd:duration), "01:00:00Z"^^xsd:time).
on_times(add(_, "P1Y"^^xsd:duration, "P2M"^^xsd:duration), "P1Y2M"^^xsd:duration).

test(arithmetic_on_times, forall(on_times(Goal, Expected))) :-
    arg(1, Goal, Result),
    with([], ( dl_query(swrlb:Goal), dl_query(swrlb:equal(Result, Expected)) )).

test(arithmetic_on_times_backwards) :-
    with([], ( dl_query(swrlb:subtract("P2D"^^xsd:duration, "2020-03-01"^^xsd:date, Start)),
               dl_query(swrlb:equal(Start, "2020-02-28"^^xsd:date)),
               \+ dl_query(swrlb:add(_, Start, Start)), \+ dl_query(swrlb:add(_, Start, 1)) )).

test(spellings_of_an_unknown_datatype_may_be_equal) :-
    with([], \+ dl_query(swrlb:notEqual("5"^^'urn:kg', "5.0"^^'urn:kg'))).

ill_sorted("DataPropertyAtom(:w Variable(:p) Variable(:v))", "ClassAtom(:X Variable(:v))").
ill_sorted("DataPropertyAtom(:w Variable(:p) Variable(:v))", "ObjectPropertyAtom(:r Variable(:p) Variable(:v))").
ill_sorted("DataPropertyAtom(:w Variable(:p) Variable(:v))", "SameIndividualAtom(Variable(:p) Variable(:v))").
ill_sorted("ClassAtom(:A Variable(:p))", "DataPropertyAtom(:w Variable(:p) Variable(:p))").
ill_sorted("ClassAtom(:A Variable(:p))", "DataPropertyAtom(:w Variable(:p) Variable(:misspelt))").

test(ill_sorted_rule_costs_itself_alone, forall(ill_sorted(Body, Head))) :-
    format(string(Rule), "DLSafeRule(Body(~s) Head(~s))", [Body, Head]),
    in_directory(( write_file('r.ofn', [ "Prefix(:=<urn:t#>) Ontology(SubClassOf(:A :B) ClassAssertion(:A :a)",
                                         "DataPropertyAssertion(:w :a \"70\")", Rule, ")" ]),
                   messages(dl_load('r.ofn'), [message(warning, _, Text)]),
                   sub_string(Text, _, _, _, "r.ofn:3"),
                   dl_instance('urn:t#a', 'urn:t#B') )).

:- end_tests(swrl).
