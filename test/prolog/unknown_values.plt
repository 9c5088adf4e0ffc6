:- use_module(library(plunit)).
:- use_module(library(carin)).
:- use_module(support).

/*  Values that are only known to lie in a range, and comparisons. No answer may depend on the size of the range.
*/

from_to(Low, High, restrict(xsd:integer, [>=(Low), =<(High)])).

size(Size) :-
    member(Size, [1, 2, 64, 65, 300]).

head(hybrid(ok/1)).
head(concept(ok)).

listed(Low, High, Facts) :-
    findall(listed(N), between(Low, High, N), Facts).

ok(Found) :-
    answers(X, dl_query(ok(X)), Found).

:- begin_tests(unknown_values).

test(table_covers_a_range,
     [ forall(( size(Size), head(Head), member(Body, [(week(X, W), listed(W)), (listed(W), week(X, W))]) )),
       true(Found == [[], [visit], []])
     ]) :-
    from_to(1, Size, Range),
    listed(2, Size, Facts),
    with([data_role(week), hybrid(listed/1), Head, visit instance_of week some Range, (ok(X) :- Body) | Facts],
         findall(Now, ( member(Change, [true, dl_assert(listed(1)), dl_retract(listed(Size))]), once(Change), ok(Now) ), Found)).

test(plain_goal_covers_a_range,
     [ forall(( size(Size), head(Head),
                member(Body, [ (between(1, Size, W), week(X, W)), (week(X, W), W mod 2 < 2), (week(X, W), \+ listed(W)) ]) )),
       true(Found == [visit])
     ]) :-
    from_to(1, Size, Range),
    from_to(0, Size, Wider),
    with([ data_role(week), hybrid(listed/1), Head, listed(0), visit instance_of week some Range,
           other instance_of week some (Wider or xsd:anyURI), (ok(X) :- Body) ],
         ok(Found)).

test(table_covers_the_value_of_an_unnamed_individual, [forall(size(Size)), true(Found == [plan])]) :-
    from_to(1, Size, Range),
    listed(1, Size, Facts),
    with([ data_role(week), hybrid(listed/1), hybrid(ok/1), plan instance_of step some week some Range,
           (ok(X) :- step(X, S), week(S, W), listed(W)) | Facts ],
         ok(Found)).

test(key_leaves_one_seat, forall(member(Size, [3, 70, 200]))) :-
    from_to(1, Size, Range),
    findall(Fact, ( between(2, Size, N), atom_concat(g, N, G), member(Fact, [guest(G), seat(G, N)]) ), Seated),
    with([data_role(seat), key(guest, [seat]), guest(late), late instance_of seat some Range],
         ( dl_assert(Seated), dl_related(late, seat, 1), raises(dl_assert([guest(g1), seat(g1, 1)]), dl_inconsistent(_)) )).

test(key_over_a_shared_value) :-
    with([ data_role(id), data_role(old_id), role(copy_of), key(record, [id]), record('urn:a'), record('urn:b'),
           'urn:a' instance_of id some xsd:integer, copy_of('urn:b', 'urn:a'), (id(X, V) :- copy_of(X, Y), id(Y, V)) ],
         dl_entails(same(['urn:a', 'urn:b']))).

test(key_spares_blank_nodes) :-
    with([ role(ward), key(bed, [ward]), bed('urn:a'), bed('urn:b'), bed('_:c'), ward('urn:a', '_:w'), ward('urn:b', '_:w'),
           ward('urn:a', north), ward('_:c', north) ],
         ( \+ dl_query(same(['urn:a', 'urn:b'])), \+ dl_query(same(['urn:a', '_:c'])),
           dl_assert(same(['_:w', south])), dl_query(same(['urn:a', 'urn:b'])) )).

test(comparison_is_a_range,
     [ forall(( head(Head),
                member(Body, [ (age(X, A), A >= 18), (A >= 18, age(X, A)), (age(X, A), swrlb:greaterThan(A, 17)),
                               (limit(L), age(X, A), A >= L), (age(X, A), at_least(A, 18)), (age(X, A), A >= 18, some(A)),
                               (age(X, A), ( A >= 40 ; A >= 18, A < 40 )), (age(X, A), A > 0, \+ A < 18),
                               (limit(L), age(X, A), A > 0, \+ swrlb:lessThan(A, L)) ]) )),
       true(Found == [ann, cy])
     ]) :-
    with([ data_role(age), Head, hybrid(limit/1), hybrid(at_least/2), hybrid(some/1), limit(18),
           ann instance_of age some restrict(xsd:integer, [>=(18)]), bob instance_of age some restrict(xsd:integer, [>=(17)]),
           age(cy, 30), age(di, "A"), age(ed, "unknown"),
           (at_least(M, N) :- M >= N), (some(V) :- age(_, V)), (ok(X) :- Body) ],
         ok(Found)).

test(comparison_in_a_helper_reaches_an_unnamed_individual, Found == [ann]) :-
    with([ data_role(dose), hybrid(low/1), hybrid(ok/1), drug subclass_of similar some drug,
           ann instance_of takes some (drug and dose some restrict(xsd:integer, [<(10)])), bob instance_of takes some drug,
           (low(D) :- D < 50), (ok(X) :- takes(X, Y), dose(Y, N), low(N)) ],
         ok(Found)).

test(question_changes_no_comparison, Found == [[b], [b]]) :-
    with([ data_role(grade), hybrid(ok/1), grade(a, "A"), grade(b, 70), (ok(X) :- grade(X, G), G > 50) ],
         findall(Now, ( member(Question, [true, dl_satisfiable(grade some xsd:integer)]), Question, ok(Now) ), Found)).

% The range and the host's arithmetic are two routes, for an unknown value and for a known one.
test(range_agrees_with_the_host,
     forall(( Numbers = [1, 11r10, 1.1, "1.1"^^(xsd:float), 1.100000023841858, 16777217, "16777216"^^(xsd:float)],
              member(Value, Numbers), member(Bound, Numbers),
              member(Test, [V < B, V >= B, V =:= B, V =\= B, swrlb:lessThan(V, B), swrlb:equal(V, B), swrlb:lessThan(B, V)])
            ))) :-
    with([ data_role(v), data_role(w), hybrid(bound/1), bound(Bound), v(known, Value), w(known, Value),
           unknown instance_of v some (one_of([Value]) or not xsd:string) and v only (one_of([Value, "x"])), hybrid(ok/1),
           (ok(X) :- bound(B), v(X, V), Test) ],
         ( ok(Found), memberchk(Found, [[], [known, unknown]]) )).

test(plain_goal_does_not_see_infinitely_many, Found == []) :-
    with([ data_role(v), hybrid(ok/1), a instance_of v some xsd:integer, b instance_of v some xsd:float,
           (ok(X) :- v(X, N), N \== none) ],
         ok(Found)).

test(too_many_cases_are_undecided) :-
    with([ data_role(v), hybrid(ok/1), hybrid(even/1), a instance_of v some xsd:int, v(b, 2),
           (ok(X) :- v(X, N), N \== none), (even(Y) :- v(Y, M), M mod 2 =:= 0) ],
         ( once(dl_query(ok(b))), raises(dl_query(ok(_)), dl_undecided(_)), answers(Z, dl_query(even(Z)), [b]) )).

test(different_values, Found == [[a], [b]]) :-
    from_to(1, 100, Low),
    from_to(100, 200, Middle),
    from_to(101, 200, High),
    with([ data_role(v), data_role(w), a instance_of v some Low and w some High, b instance_of v some Middle and w some Middle ],
         maplist(call, [ answers(X, dl_query(M^N^(v(X, M), w(X, N), different([M, N])))),
                         answers(Y, dl_query(K^L^(v(Y, K), L = 50, different([K, L])))) ], Found)).

test(values_of_one_individual_must_fit) :-
    from_to(1, 100, Range),
    with([ data_role(v), data_role(w), disjoint_roles([v, w]) ],
         ( dl_satisfiable(at_least(3, v, Range) and at_least(3, w, Range)),
           \+ dl_satisfiable(v some one_of([1]) and w some one_of([1])) )).

test(known_value_in_an_unknown_datatype, [forall(head(Head)), true(Found == [[], [a], []])]) :-
    Told = (a instance_of v only 'urn:type'),
    with([ datatype('urn:type'), data_role(v), Head, v(a, 1), v(b, 2), (ok(X) :- v(X, V), V instance_of 'urn:type') ],
         findall(Now, ( member(Change, [true, dl_assert(Told), dl_retract(Told)]), once(Change), ok(Now) ), Found)).

test(check_gives_no_made_up_value_to_a_comparison) :-
    with([ concept(ok), data_role(v), hybrid(reading/2), (reading(X, V) :- v(X, V)), (ok(Y) :- reading(Y, W), W > 10) ],
         dl_check([])).

test(containment_with_a_comparison, forall(head(Head))) :-
    with([data_role(dose), Head],
         ( dl_rule_subsumes((ok(X) :- dose(X, D), D > 1), (ok(Y) :- dose(Y, E), E > 5)),
           \+ dl_rule_subsumes((ok(X) :- dose(X, D), D > 5), (ok(Y) :- dose(Y, E), E > 1)) )).

test(advice_is_met_under_a_bound_limit, forall(member(Test, [D =< L, D =< 2 * L + 0.5, swrlb:lessThanOrEqual(D, L)]))) :-
    with([ concept(drug), data_role(dose), hybrid(limit/2), hybrid(dosed/2), limit(ann, 50),
           (dosed(K, P) :- limit(K, L), drug(P), dose(P, D), Test) ],
         ( dl_advice(dosed(_, Q), [Q], Rule), dl_update(Rule), dl_query(dosed(ann, Q)), \+ dl_advice(dosed(_, R), [R], _) )).

test(counter_without_end) :-
    setup_call_cleanup(
        dl_new_kb(KB, [tuning([most_rounds(50)])]),
        dl_with_kb(KB, ( dl_assert([oak subclass_of tree, related(m, count, 0), (count(M, N) :- count(M, K), N is K + 1)]),
                         dl_query(count(m, 20)), \+ dl_subclass(tree, oak), raises(dl_query(count(m, -1)), dl_undecided(_)),
                         dl_assert(concept(elm)), raises(dl_query(count(m, -1)), dl_undecided(_)),
                         once(dl_retract((count(_, _) :- _))), \+ dl_query(count(m, 20)) )),
        dl_close_kb(KB)).

% containment(General, Specific, Verdict), of the bodies of two rules for q(X).
containment(X, (k(X, V), ( V > 5 ; V =< 5 )), k(X, _), false).
containment(X, (k(X, V), gt(V, 5)), (k(X, W), gt(W, 10)), undecided).
containment(X, (k(X, V), m(X, U), V > U), (k(X, W), m(X, Z), W > 10, Z < 5), undecided).
containment(X, (k(X, V), m(X, U), V > U), k(X, _), false).
containment(X, (k(X, V), V > 5), (k(X, W), limit(L), W > L), undecided).
containment(X, (c(X), \+ d(X)), (c(X), not d(X)), true).
containment(X, (c(X), \+ d(X)), c(X), false).
containment(X, (c(X), \+ d(b)), c(X), false).
containment(X, only_c(X), c(X), undecided).
containment(X, just_c(X), c(X), undecided).
containment(X, only_c(X), (only_c(X), d(X)), true).
containment(X, r(X, X), (r(X, W), W = X), undecided).
containment(X, r(X, a), (r(X, W), member(W, [a])), undecided).
containment(X, d(X), (r(X, W), member(W, [a])), false).
containment(X, d(X), (c(X), once(d(X))), undecided).
containment(X, d(X), (c(X), \+ \+ d(X)), undecided).
containment(X, d(X), (c(X), fail), true).
containment(X, (c(X), \+ k(X, _)), c(X), false).
containment(X, (c(X), ( d(X) ; \+ d(X) )), c(X), undecided).

test(containment_says_no_only_when_sure,
     [forall(( containment(X, General, Specific, Expected), member(Head, [concept(q), hybrid(q/1)]) )), true(Found == Expected)]) :-
    with([data_role(k), data_role(m), concept(c), concept(d), Head, hybrid(gt/2), (gt(A, B) :- A > B), role(r),
          hybrid(only_c/1), (only_c(Y) :- c(Y), \+ d(Y)), concept(just_c), (just_c(Z) :- c(Z), \+ d(Z))],
         catch(( dl_rule_subsumes((q(X) :- General), (q(X) :- Specific)) -> Found = true ; Found = false ),
               error(dl_undecided(_), _), Found = undecided)).

:- end_tests(unknown_values).
