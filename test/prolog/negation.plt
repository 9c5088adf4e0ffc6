:- use_module(library(plunit)).
:- use_module(library(carin)).
:- use_module(support).

/*  Negations and plain goals in rules that conclude about concepts and roles, and the hybrid rules that these call.
*/

% Ways in which a terminology makes whatever is screened cleared.
link([screened subclass_of cleared]).
link([cleared equivalent_to screened and case]).
link([screened subclass_of seen some thing, domain(seen, cleared)]).
link([case subclass_of cleared or open, disjoint([open, screened])]).
link([screened subclass_of by value desk, desk instance_of inverse(by) only cleared]).
link([screened subclass_of by value 'urn:b', functional(by), by(a, desk), cleared equivalent_to by some sure, sure('urn:b')]).
link([screened subclass_of cleared and patient, flagged subclass_of patient, waived equivalent_to patient and signed]).
link([screened subclass_of cleared, thing subclass_of at_most(2, part)]).

% Ways to say that X is not known to be in C.
lacks(X, C, \+ X instance_of C).
lacks(X, C, ( dl_instance(X, C) -> fail ; true )).
lacks(X, C, aggregate_all(count, dl_instance(X, C), 0)).
lacks(X, C, ( catch(dl_instance(X, C), _, fail) -> fail ; true )).

instances(Concept, Found) :-
    answers(X, dl_instance(X, Concept), Found).

counted(Goal) :-
    flag(calls, Calls, Calls + 1),
    Goal.

undecided(Goal) :-
    raises(dl_query(Goal), dl_undecided(_)).

:- begin_tests(negation).

test(strata_through_the_terminology,
     [ forall(( link(Axioms), lacks(Y, cleared, Uncleared), member(Arrange, [=, reverse]) )), true(Found == [[], [a], []]) ]) :-
    call(Arrange, [ (screened(X) :- case(X), \+ waived(X)), (flagged(Y) :- case(Y), Uncleared),
                    (allowed(Z) :- case(Z), \+ blocked(Z)), (escalated(W) :- case(W), \+ allowed(W)) ], Rules),
    append([ [ concept(case), concept(waived), concept(allowed), concept(escalated), concept(cleared), case(a),
               flagged subclass_of blocked, disjoint([screened, flagged]) ], Axioms, Rules ], Statements),
    with(Statements, maplist(instances, [flagged, allowed, escalated], Found)).

test(plain_goal_does_not_run_on_half_the_facts, Found == [p-5]) :-
    with([ concept(plan), concept(dropped), role(includes), role(step), data_role(share), plan(p), includes(p, s1), includes(p, s2),
           (share(Q, S) :- plan(Q), aggregate_all(count, dl_related(Q, step, _), N), S is 10 / N),
           (step(P, T) :- includes(P, T), \+ dropped(T)) ],
         answers(X-V, dl_query(share(X, V)), Found)).

test(plain_goal_is_called_a_few_times_for_each_question) :-
    findall(patient(P), ( between(1, 50, N), atom_concat(p, N, P) ), Patients),
    with([ concept(patient), concept(ok), (ok(X) :- patient(X), counted(dl_instance(X, patient))) | Patients ],
         ( flag(calls, _, 0), aggregate_all(count, dl_query(ok(_)), 50), flag(calls, Calls, 0) )),
    Calls =< 2 * 50.

test(recursion_through_a_plain_goal, Found == [a, b, c]) :-
    with([ concept(reached), role(next), reached(a), next(a, b), next(b, c), next(d, e), next(e, d),
           (reached(Y) :- next(X, Y), once(dl_instance(X, reached))) ],
         instances(reached, Found)).

test(cycle_of_names_but_not_of_individuals, [forall(lacks(Y, winning, Loses)), true(Found == [b, d])]) :-
    with([ role(move), wins subclass_of winning, move(a, b), move(b, c), move(c, d), move(d, e),
           (wins(X) :- move(X, Y), Loses) ],
         instances(wins, Found)).

test(own_negation_is_undecided, forall(lacks(X, c, Lacks))) :-
    with([ concept(a), concept(other), concept(top), b subclass_of c, a(i), (b(X) :- a(X), Lacks), (top(Y) :- a(Y), \+ b(Y)) ],
         ( maplist(undecided, [b(i), \+ b(i), c(_), top(i), \+ top(i)]),
           \+ dl_query(other(i)), dl_classify, dl_consistent,
           dl_assert(c(i)), \+ dl_query(b(i)), dl_query(top(i)) )).

test(two_rules_that_block_each_other_are_undecided) :-
    with([ concept(a), p subclass_of p1, q subclass_of q1, disjoint([p, q]), a(i),
           (p(X) :- a(X), \+ q1(X)), (q(Y) :- a(Y), \+ p1(Y)) ],
         ( maplist(undecided, [p(i), q(i)]), raises(dl_consistent, dl_undecided(_)) )).

test(no_rule_of_a_loop_has_a_head_start,
     forall(( lacks(X, q1, First), lacks(Y, p1, Second), member(Lookup, [true, memberchk(X, [i])]) ))) :-
    with([ concept(a), p subclass_of p1, q subclass_of q1, a(i), (p(X) :- a(X), First, Lookup), (q(Y) :- a(Y), Second) ],
         maplist(undecided, [p(i), q(i)])).

test(conclusion_does_not_support_itself, forall(lacks(Z, c1, Lacks))) :-
    with([ concept(a), role(r), c subclass_of c1, a(i), r(i, j), r(j, k),
           (c(X) :- a(X), once(dl_instance(X, c))), (c(Y) :- r(Y, Z), Lacks) ],
         \+ catch(dl_query(c(i)), error(dl_undecided(_), _), fail)).

test(default_that_contradicts_is_refused) :-
    with([ concept(case), concept(shut), functional(owner), owner(c, ann), (owner(X, bob) :- case(X), \+ shut(X)) ],
         ( raises(dl_assert(case(c)), dl_inconsistent(Clash)), memberchk(functional(owner), Clash) )).

test(merge_comes_before_the_negations_that_it_blocks, Found == []) :-
    with([ concept(case), concept(apart), role(twin), disjoint([flagged, cleared]), case('urn:a'), cleared('urn:b'),
           twin('urn:a', 'urn:b'), (flagged(X) :- case(X), \+ cleared(X)), (same([Y, Z]) :- twin(Y, Z), \+ apart(Y)) ],
         instances(flagged, Found)).

test(recursion_called_by_a_safe_rule,
     [ forall(member(Axioms, [ [], [nurse subclass_of helps some doctor], [h instance_of employs some doctor],
                               [doctor subclass_of trained_by some doctor] ])),
       true(Found == [a, b])
     ]) :-
    with([ concept(doctor), concept(networked), concept(nurse), hybrid(linked/2), doctor(a), doctor(b), individual(c),
           (linked(X, Y) :- doctor(X), doctor(Y)), (linked(U, W) :- linked(U, V), linked(V, W)), (networked(Z) :- linked(Z, _))
         | Axioms ],
         ( dl_satisfiable(knows some doctor), \+ dl_query(nurse(a)), dl_classify, dl_check(_), instances(networked, Found) )).

test(recursion_through_unnamed_individuals_feeds_back, Found == [pump]) :-
    with([ hybrid(inside/2), concept(suspect), pump instance_of part some part some part some faulty,
           tube instance_of part some part some thing,
           (inside(A, B) :- part(A, B)), (inside(C, E) :- inside(C, D), inside(D, E)), (suspect(X) :- bad(X)),
           hybrid(bad/1), (bad(Y) :- inside(Y, F), faulty(F)) ],
         instances(suspect, Found)).

test(check_of_a_rule_that_takes_its_variable_from_a_hybrid_goal) :-
    with([ concept(patient), data_role(age), hybrid(admitted/2), admitted(ann, 9), (patient(X) :- admitted(X, _)),
           (age(Y, A) :- admitted(Y, A)) ],
         dl_check([])).

% Ways to say that X is known to be in C.
has(X, C, X instance_of C).
has(X, C, once(dl_instance(X, C))).
has(X, C, ( aggregate_all(count, dl_instance(X, C), N), N > 0 )).

test(loop_with_one_stable_reading_is_undecided, forall(( lacks(X, c1, First), lacks(Y, d1, Second), has(Z, d, Third) ))) :-
    with([ concept(a), c subclass_of c1, d subclass_of d1, a(i),
           (d(X) :- a(X), First), (c(Y) :- a(Y), Second), (d(Z) :- a(Z), Third) ],
         maplist(undecided, [c(i), d(i)])).

test(unfounded_conclusion_is_false, forall(has(X, c, Has))) :-
    with([concept(a), concept(c), a(i), (c(X) :- a(X), Has)], \+ dl_query(c(i))).

test(double_negation_through_a_helper_is_undecided, forall(( lacks(X, c1, Lacks), member(Outer, [\+ h(Y), (dl_query(h(Y)) -> fail ; true)]) ))) :-
    with([concept(a), hybrid(h/1), c subclass_of c1, a(i), (h(X) :- a(X), Lacks), (c(Y) :- a(Y), Outer)], undecided(c(i))).

test(count_in_a_loop_of_names, Found == [b-0, c-1]) :-
    with([ role(next), data_role(rank), concept(ranked), concept(last), next(a, b), next(b, c), last(c), individual(a),
           (ranked(X) :- last(X)),
           (ranked(Y) :- next(Y, Z), aggregate_all(count, dl_instance(Z, ranked), 0)),
           (rank(W, N) :- next(_, W), aggregate_all(count, dl_instance(W, ranked), N)) ],
         answers(I-R, dl_query(rank(I, R)), Found)).

test(loop_through_a_disjunction_is_undecided) :-
    with([ concept(low), concept(mid), i instance_of a or b, high equivalent_to mid, disjoint([high, other]),
           (low(X) :- \+ a(X)), (mid(Y) :- \+ low(Y)), (other(Z) :- b(Z), \+ high(Z)) ],
         maplist(undecided, [low(i), high(i)])).

asks_a_copy(X, \+ dl_why(e(X), _)).
asks_a_copy(X, ( dl_snapshot(dl_query(e(X))) -> fail ; true )).
asks_a_copy(X, \+ in_fork(dl_query(e(X)))).

in_fork(Goal) :-
    setup_call_cleanup(dl_fork_kb(Fork), dl_with_kb(Fork, once(Goal)), dl_close_kb(Fork)).

test(plain_goal_asks_a_copy, [forall(asks_a_copy(X, Goal)), true(Found == [b])]) :-
    with([concept(e), concept(rejected), concept(patient), patient(a), patient(b), e(a), (rejected(X) :- patient(X), Goal)],
         instances(rejected, Found)).

test(countermodel_of_its_own_rule_is_undecided) :-
    raises(with([concept(e), concept(rejected), patient(a), concept(patient), (rejected(X) :- patient(X), dl_countermodel(e(X), _))], true),
           dl_undecided(_)).

test(placeholder_with_two_names, Found == [true, false]) :-
    with([ placeholder(slot, a), same([slot, 'urn:u']), same([i13, slot]), hybrid(after/2), (after(A, B) :- B @>= A) ],
         findall(Truth, ( member(G, [after(i4, slot), \+ after(i4, slot)]), ( dl_query(G) -> Truth = true ; Truth = false ) ), Found)).

test(conclusion_that_clashes_rules_a_case_out, [forall(( member(Cases, [a or b, b or a]), lacks(X, a, Lacks) )), true(Found == [])]) :-
    with([ concept(low), concept(waived), i instance_of Cases, i instance_of not other,
           (low(X) :- X instance_of thing, Lacks), (other(Z) :- b(Z), \+ waived(Z)) ],
         instances(low, Found)).

test(clash_of_one_individual_settles_no_loop_of_another) :-
    with([ concept(known), concept(new), concept(old), concept(other), concept(a), concept(b), individual(i), a(j), b(j), thing subclass_of a or b,
           disjoint([old, other]), (known(W) :- a(W)), (new(X) :- a(X), \+ known(X)), (old(Y) :- b(Y), \+ new(Y)),
           (other(Z) :- \+ old(Z)) ],
         undecided(new(i))).

:- end_tests(negation).
