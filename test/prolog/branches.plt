:- use_module(library(plunit)).
:- use_module(library(carin)).
:- use_module(support).

/*  If-then-else and other plain goals, where individuals are unnamed and values unknown.
*/

limit(ann, 70).
limit(ann, 60).

ages([ data_role(age), concept(male), ann instance_of age some restrict(xsd:integer, [>=(65)]),
       bob instance_of age some restrict(xsd:integer, [>=(18)]), age(cy, 30), male(ann) ]).

plans([ concept(plan), concept(toxic), role(step), plan(r), plan(s), plan(t), r instance_of step some toxic, step(s, x), toxic(x) ]).

instances(Statements, Head, Body, Found) :-
    Head = p(X),
    with([(Head :- Body)|Statements], answers(X, dl_query(Head), Found)).

declaration(concept(p)).
declaration(hybrid(p/1)).

:- begin_tests(branches).

test(condition_sees_unnamed_individuals, Found == [r-unsafe, s-unsafe, t-safe]) :-
    plans(Plans),
    with([hybrid(v/2), (v(P, V) :- plan(P), ( step(P, S), toxic(S) -> V = unsafe ; V = safe ))|Plans],
         answers(X-Y, dl_query(v(X, Y)), Found)).

of_a_plan(P, ( step(P, S), toxic(S) -> fail ; true ), [t]).
of_a_plan(P, ( step(P, S), toxic(S) *-> true ; fail ), [r, s]).
of_a_plan(P, ( step(P, S) -> toxic(S) ; fail ), [r, s]).
of_a_plan(P, ( \+ step(P, _) -> true ; fail ), [t]).
of_a_plan(P, ( P == s -> fail ; step(P, S), toxic(S) ), [r]).
of_a_plan(P, once(( step(P, S), toxic(S) )), [r, s]).
of_a_plan(P, ( member(Q, [t, r]), !, P == Q -> true ; fail ), [t]).

test(forms_of_condition, [forall(( of_a_plan(P, Goal, Expected), declaration(Declaration) )), true(Found == Expected)]) :-
    plans(Plans),
    instances([Declaration|Plans], p(P), (plan(P), Goal), Found).

test(condition_holds_by_cases, Found == [a]) :-
    instances([hybrid(p/1), a instance_of oral or injected, individual(b)], p(X),
              ( X instance_of thing, ( ( oral(X) ; injected(X) ) -> true ; fail ) ), Found).

test(name_that_is_lacking_is_undecided, forall(member(Declaration, [hybrid(culprit/2), role(culprit)]))) :-
    plans(Plans),
    with([Declaration, (culprit(P, S) :- plan(P), ( step(P, S), toxic(S) -> true ; S = none ))|Plans],
         ( dl_query(culprit(s, x)), dl_query(culprit(t, none)), raises(dl_query(culprit(r, _)), dl_undecided(_)), dl_query(plan(r)) )).

test(condition_on_an_unknown_value, [forall(member(Declaration, [hybrid(group/2), role(group)])), true(Found == [ann-old, cy-young])]) :-
    ages(Ages),
    with([Declaration, individual(old), individual(young), (group(P, G) :- age(P, A), ( A >= 65 -> G = old ; G = young ))|Ages],
         answers(X-Y, dl_query(group(X, Y)), Found)).

of_an_age(_, A, ( A >= 65 -> true ; A > 10 ), [ann, bob, cy]).
of_an_age(_, A, ( A < 18 -> fail ; A < 65 -> fail ; true ), [ann]).
of_an_age(_, A, ( A > 20, A < 40 -> fail ; true ), [ann]).
of_an_age(_, A, ( \+ A < 65 -> true ; fail ), [ann]).
of_an_age(_, A, ( swrlb:lessThan(A, 65) -> fail ; true ), [ann]).
of_an_age(P, A, ( male(P) -> A > 60 ; A > 20 ), [ann, cy]).
of_an_age(P, A, ( limit(P, L), A > L -> L >= 60 ; fail ), [ann]).
of_an_age(P, A, ( limit(P, L), A > L -> L == 60 ; fail ), []).
of_an_age(_, A, ( A < 0 -> _ is 1 / 0 ; true ), [ann, bob, cy]).
of_an_age(_, A, ( ( true -> B = A ; B = 0 ), B > 60 ), [ann]).
of_an_age(_, A, ( number(A), A > 60 ), [ann]).
of_an_age(_, A, ( integer(A), \+ string(A) ), [ann, bob, cy]).
of_an_age(_, A, float(A), []).
of_an_age(_, A, \+ ( A < 18 ; A > 20, A < 40 ), [ann]).
of_an_age(_, A, \+ ( A > 1, \+ A > 3 ), [ann, bob, cy]).
of_an_age(_, A, ( B = A, B > 60 ), [ann]).
of_an_age(P, _, ( age(P, B) -> B > 20 ; true ), [ann, cy]).

test(tests_of_an_unknown_value, [forall(( of_an_age(P, A, Goal, Expected), declaration(Declaration) )), true(Found == Expected)]) :-
    ages(Ages),
    instances([Declaration|Ages], p(P), (age(P, A), Goal), Found).

of_a_date(V, swrlb:greaterThan(V, "2020-01-01T00:00:00Z"^^xsd:dateTime), [a]).
of_a_date(V, swrlb:lessThanOrEqual("2021-01-01T01:00:00+01:00"^^xsd:dateTime, V), [a]).
of_a_date(V, swrlb:greaterThan(V, "2021-01-01T00:00:00Z"^^xsd:dateTime), []).
of_a_date(V, swrlb:notEqual(V, "2020-01-01T00:00:00Z"^^xsd:dateTime), [a, b]).
of_a_date(V, \+ swrlb:lessThan(V, "2020-01-01T00:00:00Z"^^xsd:dateTime), [a, b]).
of_a_date(V, swrlb:greaterThan(V, "PT12H"^^xsd:dayTimeDuration), [b]).

test(comparisons_of_an_unknown_date, [forall(( of_a_date(V, Goal, Expected), declaration(Declaration) )), true(Found == Expected)]) :-
    instances([ Declaration, data_role(k), a instance_of k some restrict(xsd:dateTime, [>=("2021-01-01T00:00:00Z"^^xsd:dateTime)]),
                b instance_of k some restrict(xsd:duration, [>=("P1D"^^xsd:duration)]) ],
              p(P), (k(P, V), Goal), Found).

test(value_is_finite_in_one_case_only) :-
    with([ data_role(d), concept(p), d some restrict(xsd:integer, [>=(3)]) subclass_of b,
           i instance_of d some restrict(xsd:integer, [>=(1)]), (p(A) :- d(A, B), B \== 0) ],
         \+ dl_query(p(i))).

test(variable_that_is_only_in_ranges, [forall(member(Other-Expected, [xsd:integer-[a], xsd:string-[]])), true(Found == Expected)]) :-
    instances([concept(p), concept(c), c(a)], p(X), (c(X), V instance_of one_of([1]), V instance_of Other), Found).

test(reason_for_a_branch, Why = [ann instance_of age some restrict(_, [>=(65)])]) :-
    ages(Ages),
    with([hybrid(group/2), (group(P, G) :- age(P, A), ( A >= 65 -> G = old ; G = young ))|Ages], dl_why(group(ann, old), Statements)),
    exclude(subsumes_term(_ :- _), Statements, Why).

:- end_tests(branches).
