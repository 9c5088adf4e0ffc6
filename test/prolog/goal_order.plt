:- use_module(library(plunit)).
:- use_module(library(carin)).
:- use_module(support).

/*  What a plain goal gets bound, and which name it sees. None of it may depend on the number of facts.
*/

:- dynamic weight/2.
weight(ann, 60).
weight(ann, 61).
weight(zed, 70).

heavy(W) :- W > 60.

very_heavy(W) :- weight(zed, Usual), heavy(W), W > Usual.

drugs(Count, Facts) :-
    findall(drug(Name), ( between(1, Count, N), atom_concat(d, N, Name) ), Facts).

count(Goal, Count) :-
    aggregate_all(count, dl_query(Goal), Count).

:- begin_tests(goal_order).

test(helper_gets_its_arguments,
     [ forall(( member(Size, [1, 2, 8, 9, 40]),
                member(Test, [A \= B, A \== B, \+ A == B, \+ same([A, B])]),
                member(Body, [(drug(X), drug(Y), two(X, Y)), (two(X, Y), drug(X), drug(Y)), (drug(X), two(X, Y), drug(Y))])
              )),
       true(Count =:= Size * (Size - 1))
     ]) :-
    drugs(Size, Facts),
    with([concept(drug), hybrid(two/2), hybrid(pair/2), (two(A, B) :- Test), (pair(X, Y) :- Body) | Facts],
         count(pair(_, _), Count)).

test(plain_goal_sees_only_its_left, [forall(member(Size, [2, 9, 40])), true(Count =:= Size * Size)]) :-
    drugs(Size, Facts),
    with([concept(drug) | Facts], count((drug(X), X \== Y, drug(Y)), Count)).

test(helper_without_arguments_waits, Found == [b]) :-
    with([ data_role(mass), hybrid(big/1), mass(a, 60), mass(b, 90), (big(W) :- heavy(W)) ],
         answers(X, dl_query(M^(big(M), mass(X, M))), Found)).

test(helper_waits_for_what_a_plain_goal_tests,
     [ forall(member(Test, [very_heavy(W), number(W), (W > 60 -> true ; fail), atom_length(W, 2)])), true(Found == [b]) ]) :-
    with([ data_role(mass), hybrid(big/1), mass(b, 90), (big(W) :- Test) ],
         answers(X, dl_query(M^(big(M), mass(X, M))), Found)).

test(output_is_not_bound_from_the_right,
     [ forall(( member(Right, [usual(D), between(1, 20, D), D is 5 * 2, D = 10, member(D, [10])]),
                member(Head, [hybrid(ok/1), concept(ok)])
              )),
       true(Found == [bob])
     ]) :-
    with([ concept(p), data_role(told), hybrid(dose/2), hybrid(usual/1), Head, p(ann), p(bob), told(ann, 500), usual(10),
           (dose(P, N) :- p(P), ( told(P, N) -> true ; N = 10 )), (ok(Q) :- dose(Q, D), Right) ],
         answers(X, dl_query(ok(X)), Found)).

test(waiting_call_gets_only_what_it_needs, [forall(permutation([usual(D), mass(X, W)], [A, B])), true(Found == [bob])]) :-
    with([ data_role(told), data_role(mass), hybrid(dose/3), hybrid(usual/1), told(ann, 500), usual(10), mass(ann, 5),
           mass(bob, 5), (dose(P, M, N) :- M > 0, ( told(P, N) -> true ; N = 10 )) ],
         answers(X, dl_query(D^W^(member(X, [ann, bob]), dose(X, W, D), A, B)), Found)).

test(helper_waits_for_a_plain_table, Found == [zed]) :-
    with([ hybrid(other/2), (other(A, B) :- A \= B) ], answers(X, dl_query(W^(other(X, ann), weight(X, W))), Found)).

test(helper_that_can_enumerate_goes_before_a_plain_goal, Found == [ann-3]) :-
    with([ concept(busy), hybrid(free/1), individual(ann), busy(bob), (free(A) :- \+ busy(A)) ],
         answers(X-N, dl_query((free(X), atom_length(X, N))), Found)).

test(answer_by_cases_is_tested_as_it_was_asked, Found == [i]) :-
    with([ i instance_of a or b, b subclass_of a ], answers(X, dl_query((X \== i, a(X))), Found)).

test(helper_that_commits_is_not_given_its_output, Found == []) :-
    with([ hybrid(first/2), hybrid(band/1), band(61), (first(P, W) :- once(weight(P, W))) ],
         answers(V, dl_query((first(ann, V), band(V))), Found)).

test(helper_is_guarded_by_its_left, Found == [d1]) :-
    drugs(30, Facts),
    with([ concept(drug), concept(dosed), data_role(dose), hybrid(weak/1), dosed(d1), dose(d1, 4), dose(d2, 0),
           (weak(D) :- dose(D, N), 1 / N < 1) | Facts ],
         answers(X, dl_query((drug(X), dosed(X), weak(X))), Found)).

test(long_chain_of_helpers_waits, Count == 6) :-
    findall(Statement,
            ( between(1, 300, N), M is N - 1, atom_concat(h, N, Name), atom_concat(h, M, Below),
              Head =.. [Name, A, B], Call =.. [Below, A, B], member(Statement, [hybrid(Name/2), (Head :- Call)])
            ),
            Chain),
    drugs(3, Facts),
    append([[concept(drug), hybrid(h0/2), (h0(P, Q) :- P \== Q)], Chain, Facts], Statements),
    with(Statements, count((h300(X, Y), drug(X), drug(Y)), Count)).

test(linked_variables_stay_linked,
     [ forall(member(Body, [ (X = Y, drug(X), drug(Y)), (f(X, Z) = f(Z, Y), drug(X), drug(Y)), (eq(X, Y), drug(X), drug(Y)),
                             (T = f(X), drug(X), T = f(Y)), (box(T), T = f(X, Y), drug(X), drug(Y)) ])),
       true(Found == [d1-d1, d2-d2])
     ]) :-
    drugs(2, Facts),
    with([concept(drug), hybrid(eq/2), hybrid(box/1), (eq(A, B) :- A = B), (box(C) :- C = f(V, V)) | Facts],
         answers(X-Y, dl_query(T^Z^Body), Found)).

test(test_of_a_linked_variable,
     [ forall(member(Test, [\+ busy(B), different([B, ann]), (same([B, C]), C \== ann)])), true(Found == [bob]) ]) :-
    with([ concept(busy), hybrid(free/1), busy(ann), individual(bob), (free(A) :- A = B, Test) ],
         answers(X, dl_query(free(X)), Found)).

test(change_binds_nothing_early, Found == [ann]) :-
    with([ concept(patient), concept(seen), role(ward), (seen(P) :- patient(P), W \== north, ward(P, W)), patient(ann) ],
         ( dl_assert(ward(ann, north)), answers(X, dl_query(seen(X)), Found) )).

test(disjunction_that_leaves_a_value_free, [forall(member(Most, [0, 32])), true(Found == [i])]) :-
    setup_call_cleanup(
        dl_new_kb(KB, [tuning([most_bodies(Most)])]),
        dl_with_kb(KB, ( dl_assert([concept(a), concept(b), data_role(v), data_role(w), a(i), w(i, 1)]),
                         answers(X, dl_query(N^(( v(X, N) ; a(X) ), ( w(X, N) ; b(X) ))), Found) )),
        dl_close_kb(KB)).

test(name_from_a_plain_goal,
     [ forall(member(Goal, [c(X), X instance_of not one_of([ann]), r(X, X), r(X, hub), different([X, ann])])),
       true(Found == [zed])
     ]) :-
    with([ thing subclass_of (a or b) and r value hub, a subclass_of c, b subclass_of c, reflexive(r), individual(ann) ],
         answers(X, dl_query((weight(X, 70), Goal)), Found)).

test(name_from_a_plain_goal_feeds_back, Found == [ann]) :-
    with([ thing subclass_of a or b, a subclass_of c, b subclass_of c, concept(ok), individual(ann),
           (ok(ann) :- weight(Z, 70), c(Z)) ],
         answers(X, dl_query(ok(X)), Found)).

test(no_room_for_a_stranger,
     forall(member(Goal, [ dl_entails(wed instance_of day), dl_query(day(wed)), dl_satisfiable(one_of([wed])),
                           dl_query((weight(X, 70), day(X))) ]))) :-
    with([ concept(day), thing subclass_of one_of([mon, tue]), day(mon) ],
         ( raises(Goal, dl_illegal(_, _)), raises(Goal, dl_illegal(_, _)), answers(Y, dl_query(day(Y)), [mon]) )).

test(answer_passes_its_own_test,
     [ forall(member(Goal, [(step(X), step(Y), X \== Y), (step(X), step(Y), other(X, Y)), pair(X, Y)])),
       true(Found == [saline-'urn:fluid', 'urn:fluid'-saline])
     ]) :-
    with([ concept(step), hybrid(other/2), hybrid(pair/2), step(saline), same(['urn:fluid', saline]),
           (other(A, B) :- A \== B), (pair(C, D) :- step(C), step(D), C \== D) ],
         ( answers(X-Y, dl_query(Goal), Found), \+ dl_query(pair(saline, saline)), dl_query(pair('urn:fluid', saline)) )).

test(repeated_head_variable_asks_for_one_individual) :-
    with([ concept(step), hybrid(eq/2), step(a), same([a, 'urn:b']), (eq(X, X) :- step(X)) ], dl_query(eq(a, 'urn:b'))).

test(inner_question_is_the_first_with_the_top_role, [forall(member(Head, [hybrid(p/1), concept(p)])), true(Found == [i])]) :-
    with([ concept(a), Head, a(i), j instance_of b,
           (p(X) :- a(X), catch(dl_instance(X, owl:topObjectProperty some b), _, fail)) ],
         answers(Y, dl_query(p(Y)), Found)).

test(rules_settle_a_disjunction_before_it_is_chosen, Count == 100) :-
    findall(Fact, ( between(1, 200, N), atom_concat(p, N, P), Age is 17 + N mod 2, member(Fact, [patient(P), age(P, Age)]) ), Facts),
    with([ concept(patient), concept(adult), concept(child), data_role(age), patient subclass_of child or adult,
           disjoint([child, adult]), (child(X) :- age(X, A), A < 18), (adult(Y) :- age(Y, B), B >= 18) | Facts ],
         count(adult(_), Count)).

test(link_reaches_a_helper, forall(member(Goal, [(C = D, apart(C, D)), apart(C, C), (link(C, D), C \== D), (link(C, D), apart(C, D))]))) :-
    with([hybrid(apart/2), hybrid(link/2), individual(a), (apart(A, B) :- A \== B), (link(X, Y) :- X = Y)], \+ dl_query(Goal)).

test(link_made_by_a_helper_stays, Found == [a-a]) :-
    with([hybrid(link/2), (link(X, Y) :- X = Y, var(X))], answers(C-D, dl_query((once(true), link(C, D), once(C = a))), Found)).

test(unification_supplies_a_builtin_from_either_side, forall(member(Link, [A = B, B = A]))) :-
    with([hybrid(p/1), (p(A) :- swrlb:greaterThanOrEqual(B, A), Link)], dl_query(p(3))).

test(goal_that_ends_the_wait_binds_no_output, [forall(member(Right, [safe(W, D), member(W-D, [5-10])])), true(Found == [b])]) :-
    with([ concept(p), data_role(told), hybrid(dose/3), hybrid(safe/2), p(a), p(b), told(a, 500), safe(5, 10),
           (dose(P, M, N) :- p(P), M > 0, ( told(P, N) -> true ; N = 10 )) ],
         answers(X, dl_query(W^D^(dose(X, W, D), Right)), Found)).

substitute(a, x).
substitute(a, y).

any_substitute(X) :- substitute(_, X).
listed_substitute(X) :- findall(Y, substitute(_, Y), Ys), member(X, Ys).

test(negation_in_a_helper_waits_for_a_generator,
     [forall(member(Generator, [substitute(_, X), any_substitute(X), listed_substitute(X)])), true(Found == [y])]) :-
    with([concept(w), w(x), hybrid(free/1), (free(A) :- \+ w(A))], answers(X, dl_query((free(X), Generator)), Found)).

test(linked_variable_is_not_yet_bound,
     [forall(member(Body, [(D = E, dose(_, E), free(D)), (D = E, free(D), dose(_, E)), (D = E, \+ banned(D), dose(_, E))])), true(Found == [2])]) :-
    with([ data_role(dose), hybrid(banned/1), hybrid(free/1), hybrid(p/1), dose(a, 2), dose(a, 3), banned(3),
           (free(A) :- \+ banned(A)), (p(D) :- Body) ],
         answers(X, dl_query(p(X)), Found)).

test(repeated_call_is_made_twice) :-
    with([ hybrid(first/1), hybrid(twice/1), role(r), a instance_of r some thing, (first(A) :- var(A), A = a),
           (twice(B) :- first(B), first(B), r(B, _)) ],
         \+ dl_query(twice(_))).

test(placeholder_from_a_plain_goal_takes_one_name, Found == [i2]) :-
    with([ placeholder(slot, a), same([slot, 'urn:u']), same([slot, i2]), hybrid(early/1), (early(A) :- A @< j) ],
         answers(X, dl_query((member(X, [slot]), early(X))), Found)).

test(link_goes_before_a_call_that_waits, Found == [5]) :-
    with([ data_role(d), d(a, 5), hybrid(big/1), hybrid(p/1), (big(N) :- N >= 4), (p(V) :- d(_, V)), (p(B) :- big(B), B = C, p(C)) ],
         answers(X, dl_query(p(X)), Found)).

usual(a, 500).

first_or_default(X, D, ( E = D, ( usual(X, E) -> true ; E = 10 ), E > 0 )).
first_or_default(X, D, ( findall(Z, usual(X, Z), L), ( L = [D|_] -> true ; D = 10 ), D > 0 )).

test(unification_makes_no_call_wait, [forall(first_or_default(X, D, Body)), true(Found == [b])]) :-
    with([concept(p), p(a), p(b), hybrid(dose/2), hybrid(safe/1), safe(10), (dose(X, D) :- Body)],
         answers(P, dl_query(N^(p(P), dose(P, N), safe(N))), Found)).

test(call_waits_for_what_a_link_passes_to_a_test, [forall(member(Link, [A = B, B = A])), true(Found == [5])]) :-
    with([data_role(d), d(a, 5), d(a, 1), hybrid(big/1), (big(A) :- Link, B > 3)], answers(V, dl_query((big(V), d(a, V))), Found)).

test(repeated_argument_is_bound_by_the_call_itself, Found == [b]) :-
    with([concept(p), p(a), p(b), hybrid(k/2), (k(A, B) :- once(member(A, [b, a])), B \== z, p(B))],
         answers(X, dl_query((k(X, X), p(X))), Found)).

test(variable_that_stays_unbound_is_not_bound_from_the_right, Found == [b]) :-
    with([concept(p), p(a), p(b), hybrid(first/1), (first(A) :- once(member(A, [b, a])))],
         answers(X, dl_query((X = X, first(X), p(X))), Found)).

:- end_tests(goal_order).
