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

outside(A, N, Rest, ( ( A < 2 * N ; A > 2 * N ), Rest )).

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
of_a_plan(P, ( P instance_of step some toxic -> true ; fail ), [r, s]).
of_a_plan(P, ( related(P, step, _) -> fail ; true ), [t]).
of_a_plan(P, ( S^step(P, S), same([P, s]) -> true ; fail ), [s]).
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
of_an_age(_, A, A < inf, [ann, bob, cy]).
of_an_age(_, A, \+ ( A >= 60 -> fail ; true ), [ann]).
of_an_age(P, A, \+ ( limit(P, L), A < L - 6 ), [ann, bob, cy]).
of_an_age(P, A, \+ ( swrlb:lessThan(A, 60), P \== cy ), [ann, cy]).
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

test(soft_cut_has_the_unnamed_solutions_too, Found == [r, s]) :-
    plans(Plans),
    instances([hybrid(p/1), step(r, w)|Plans], p(P), ( plan(P), ( step(P, S) *-> toxic(S) ; fail ) ), Found).

test(string_is_in_no_range_of_numbers, Found == [a-normal, b-normal, c-high]) :-
    with([data_role(k), k(a, "x"), k(b, "high"), k(c, 120), hybrid(g/2), (g(P, G) :- k(P, V), ( V > 100 -> G = high ; G = normal ))],
         answers(X-Y, dl_query(g(X, Y)), Found)).

needs_a_name(r, ( step(r, S), toxic(S), S \== foo -> fail ; true )).
needs_a_name(r, ( step(r, S), S = T, toxic(T) -> fail ; true )).
needs_a_name(r, ( step(r, S) -> ( toxic(S) -> true ; fail ) ; fail )).
needs_a_name(ann, ( age(ann, A), A + 1 > 30 -> fail ; true )).
needs_a_name(ann, ( age(ann, A), ( A + 1 > 30 -> true ; fail ) )).

test(plain_goal_without_a_name_is_undecided, forall(( needs_a_name(I, Body), declaration(Declaration) ))) :-
    plans(Plans),
    ages(Ages),
    append([[Declaration, (p(I) :- Body)], Plans, Ages], Statements),
    with(Statements, raises(dl_query(p(I)), dl_undecided(_))).

test(not_in_a_condition_is_reported) :-
    with([concept(c), concept(d), hybrid(p/1), (p(X) :- c(X), ( not d(X) -> true ; fail ))],
         ( dl_check(Findings), memberchk(finding(ambiguous_not(not d(_)), _), Findings) )).

test(long_condition_on_an_unknown_value, Found == [ann]) :-
    numlist(1, 30, Gaps),
    foldl(outside(A), Gaps, true, If),
    instances([hybrid(p/1), data_role(age), age(cy, 30), ann instance_of age some restrict(xsd:integer, [>=(65)])],
              p(P), ( age(P, A), ( If -> G = x ; G = y ), G == x ), Found).

test(plain_goal_in_a_condition_tries_each_of_finitely_many, [forall(declaration(Declaration)), true(Found == [a])]) :-
    instances([ Declaration, data_role(k), a instance_of k some one_of([5, 7]), b instance_of k some one_of([5, 6]) ],
              p(P), ( k(P, V), ( V mod 2 =:= 1 -> true ; fail ) ), Found).

:- end_tests(branches).
