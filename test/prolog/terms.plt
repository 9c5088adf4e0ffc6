:- encoding(utf8).
:- use_module(library(plunit)).
:- use_module(library(carin)).
:- use_module(library(semweb/rdf_prefixes)).
:- use_module(support).

:- rdf_register_prefix(ex, 'http://example.org/').

:- begin_tests(terms).

xsd(Local, IRI) :- atom_concat('http://www.w3.org/2001/XMLSchema#', Local, IRI).

as_told(concept(a)).
as_told(individual('café \x1F48A\')).
as_told(hybrid(p/3)).
as_told(a subclass_of b and (c or not d) and r some s only thing).
as_told(a subclass_of (b and c) and d).
as_told(a subclass_of and([b, c and d])).
as_told(a subclass_of or([])).
as_told(a equivalent_to at_least(2, inverse(r)) and exactly(1, r and s, b) and self(r) and r value i).
as_told(disjoint([a, one_of([i, j]), nothing])).
as_told(chain([r, s]) subrole_of r).
as_told(key(a, [r, s])).
as_told(not related(i, r, j)).
as_told(related(i, d, Value)) :-
    Big is 7**80,
    Infinite is inf,
    xsd(int, Int),
    member(Value, [0, -3, Big, 0.1, 1.0e300, 2.0, Infinite, 5r2, "", "é", @("un", fr), "2"^^Int]).
as_told(range(d, restrict(Integer, [>=(0), <(18)]) or one_of(["none"]))) :- xsd(integer, Integer).
as_told(adult_age equivalent_to restrict(Integer, [>=(18)])) :- xsd(integer, Integer).
as_told(annotation(a, comment, "text")).
as_told(placeholder(p, a)).
as_told(different([i, j, k])).

test(statement_comes_back_as_told, [forall(as_told(Statement)), true(Told == [Statement])]) :-
    with([Statement], findall(S, dl_statement(S), Told)).

test(statement_can_be_retracted_as_it_came_back, [forall(as_told(Statement)), true(Left == [])]) :-
    with([Statement], ( dl_statement(S), dl_retract(S), findall(T, dl_statement(T), Left) )).

usual(a subclass_of all(r, b),               a subclass_of r only b).
usual(a subclass_of fills(r, i),             a subclass_of r value i).
usual(a subclass_of some(r),                 a subclass_of r some thing).
usual(a subclass_of and([b, c, d]),          a subclass_of b and c and d).
usual(a subclass_of at_most(1, r, thing),    a subclass_of at_most(1, r)).
usual(a subclass_of compose([r, s]) only b,  a subclass_of r only s only b).
usual(a subclass_of compose([r, s]) value i, a subclass_of r some s value i).
usual(ex:a subclass_of owl:'Thing',          'http://example.org/a' subclass_of thing).
usual('CHEBI:27899' subclass_of 'urn:x:a',   'http://purl.obolibrary.org/obo/CHEBI_27899' subclass_of 'urn:x:a').
usual(obo:'GO_1' subclass_of 'mailto:ann',   'http://purl.obolibrary.org/obo/GO_1' subclass_of 'mailto:ann').

test(synonym, [forall(usual(Told, Usual)), true(Found == Usual)]) :-
    with([Told], ( dl_statement(Told), dl_statement(Found) )).

test(rule_comes_back_as_told, Found =@= Rule) :-
    Rule = (p(X, N) :- a(X), ( r(X, Y), Y instance_of r some a ; Z^r(Z, X) ), \+ r(X, _), different([X, i]),
                       ( X == i -> N = f([1, "s"], []) ; lists:member(N, [2.5]) ), swrlb:add(3, 1, 2)),
    with([concept(a), role(r), hybrid(p/2), Rule], dl_statement((p(A, B) :- Body))),
    Found = (p(A, B) :- Body).

test(label, Names == [b]) :-
    with([annotation(a, rdfs:label, @("first", en)), label("first") subclass_of label("second"),
          annotation(b, label, "second")],
         findall(D, dl_direct_subclass(label("first"), D), Names)).

test(ambiguous_label, Formal == dl_ambiguous_label("x", [a, b])) :-
    with([annotation(a, rdfs:label, "x"), annotation(b, rdfs:label, "x")], raises(dl_satisfiable(label("x")), Formal)).

test(prefixed_goal, Found == ['http://example.org/ann']) :-
    with([concept(ex:patient), ex:patient(ex:ann)], answers(X, dl_query(ex:patient(X)), Found)).

sorted_by([functional(d), data_role(d)]).
sorted_by([functional(d), related(i, d, 1)]).
sorted_by([functional(d), d subrole_of e, e subrole_of f, range(f, xsd:string)]).
sorted_by([functional(d), a subclass_of d some not own, datatype(own)]).

test(data_role_is_recognised_from_anywhere_in_the_list, forall(sorted_by(Statements))) :-
    with(Statements, dl_entails(thing subclass_of at_most(1, d, rdfs:'Literal'))).

test(numbers_in_answers, Found == [0.5, 2, 5r2]) :-
    with([related(i, d, "2.50"^^xsd:decimal), related(i, d, "02"^^xsd:byte), related(i, d, 2),
          related(i, d, "0.5"^^xsd:float)],
         answers(V, dl_query(d(i, V)), Found)).

malformed(_,                                  instantiation_error).
malformed([a subclass_of b|_],                instantiation_error).
malformed(a subclass_of _,                    instantiation_error).
malformed(p(_),                               instantiation_error).
malformed(3,                                  type_error(statement, 3)).
malformed(a subclass_of f(b),                 type_error(concept, f(b))).
malformed(a subclass_of xsd:integer,          type_error(concept, xsd:integer)).
malformed(a subclass_of 3 some b,             type_error(role, 3)).
malformed(a subclass_of at_least(2.0, r),     type_error(integer, 2.0)).
malformed(a subclass_of at_least(-1, r),      domain_error(not_less_than_zero, -1)).
malformed(a subclass_of d some b,             type_error(data_range, b)).
malformed(a subclass_of d some restrict(xsd:integer, [odd]), type_error(facet, odd)).
malformed(r equivalent_to s,                  type_error(concept, r)).
malformed(disjoint(a),                        type_error(list, a)).
malformed(transitive(d),                      type_error(object_role, d)).
malformed(related(i, d, j),                   type_error(data_value, j)).
malformed(related(i, r, 1),                   type_error(individual, 1)).
malformed(hybrid(p),                          type_error(predicate_indicator, p)).
malformed(hybrid(related/3),                  permission_error(declare, reserved_form, related/3)).
malformed(unknown(i),                         existence_error(dl_predicate, unknown/1)).
malformed(ex:unknown(i),                      existence_error(dl_predicate, (ex:unknown)/1)).
malformed(nowhere:a subclass_of b,            existence_error(prefix, nowhere)).
malformed(label("none") subclass_of b,        existence_error(label, "none")).
malformed((p(X) :- r(X, _), !),               domain_error(dl_goal, !)).
malformed((p(X) :- r(X, _), 3),               type_error(callable, 3)).
malformed((transitive(r) :- true),            type_error(rule_head, transitive(r))).
malformed(data_role(r),                       dl_illegal(_, [data_role(r)])).
malformed(concept(p),                         dl_illegal(_, [concept(p)])).
malformed(related(i, d, "x"^^xsd:integer),    dl_illegal(_, _)).

test(malformed, [forall(malformed(Term, Expected)), true(subsumes_term(Expected, Formal))]) :-
    with([role(r), data_role(d), hybrid(p/1)], raises(dl_assert(Term), Formal)).

test(every_error_has_a_text, [forall(malformed(Term, _)), fail]) :-
    with([role(r), data_role(d), hybrid(p/1)],
         ( raises(dl_assert(Term), Formal),
           messages(print_message(error, error(Formal, _)), [message(_, _, Text)])
         -> sub_string(Text, _, _, _, "Unknown")
         ;  true
         )).

test(cyclic, Type == acyclic_term) :-
    C = r some C,
    with([], raises(dl_assert(a subclass_of C), type_error(Type, _))).

nested(0, a) :- !.
nested(N, r some C) :- M is N - 1, nested(M, C).

test(too_deep, Formal = representation_error(max_depth(_))) :-
    nested(500000, C),
    with([], raises(dl_satisfiable(C), Formal)).

test(deep_in_a_thread) :-
    nested(3900, C),
    thread_create(with([b subclass_of C], ( dl_subclass(b, C), dl_statement(b subclass_of D), D == C )), Thread),
    thread_join(Thread).

test(deep_in_a_small_thread, Status = exception(error(resource_error(_), _))) :-
    nested(3900, C),
    thread_create(with([b subclass_of C], true), Thread, [c_stack(600000)]),
    thread_join(Thread, Status).

test(wide_is_not_deep) :-
    numlist(1, 10000, Numbers),
    foldl([N, D, Name and D]>>atom_concat(c, N, Name), Numbers, c0, C),
    with([a subclass_of C, hybrid(p/1), (p(X) :- member(X, Numbers))], ( dl_subclass(a, c77), dl_query(p(9999)) )).

nnf(not (a and not b),          not a or b).
nnf(not r some (a or b),        r only (not a and not b)).
nnf(not at_least(2, r, not not a), at_most(1, r, a)).
nnf(not at_least(0, r),         nothing).
nnf(not exactly(1, r),          at_most(0, r) or at_least(2, r)).
nnf(not r value i,              r only not one_of([i])).
nnf(not r only thing,           r some nothing).

test(nnf, [forall(nnf(C, Expected)), true(Normal == Expected)]) :-
    with([], ( dl_nnf(C, Normal), dl_equivalent(C, Normal) )).

:- end_tests(terms).
