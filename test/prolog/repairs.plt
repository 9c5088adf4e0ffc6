:- use_module(library(plunit)).
:- use_module(library(carin)).
:- use_module(support).

/*  repairs_random.plt compares with brute force. Here is what its programs do not have.
*/

:- begin_tests(repairs).

review(Statements, Goal) :-
    with([ hybrid(stop/1), hybrid(start/2), role(takes), role(has), role(gives), data_role(dose), functional(dose),
           concept(a), concept(b), concept(c), concept(patient), ann instance_of patient
         | Statements
         ],
         ( dl_prohibit(stop(_)), dl_require(start(_, Open), [Open]), dl_changeable(takes(_, _)), dl_changeable(dose(_, _)),
           Goal
         )).

% Every repair is applied, to see that it is one.
repairs(Statements, Repairs) :-
    review(Statements, findall(Short, ( dl_repair(Changes), assertion(mends(Changes)), maplist(short, Changes, Short) ), Repairs)).

mends(Changes) :-
    dl_snapshot(( dl_apply(Changes), \+ dl_query(stop(_)), \+ dl_need(_, _) )).

short(retract(Fact), -Last) :- functor(Fact, _, Arity), arg(Arity, Fact, Last).
short(set(related(Subject, _, _), _), set(Subject)).
short(accept((Head :- _)), Sort) :- ( Head = (\+ _) -> Sort = protect ; Sort = start ).

repaired(concept_of_the_patient, [takes(ann, x), a(x), (stop(P) :- takes(P, M), a(M), \+ P instance_of takes some b)],
         [[protect], [-x]]).
repaired(defined_concept,
         [takes(ann, x), a(x), safe equivalent_to takes some gives some b, (stop(P) :- takes(P, M), a(M), \+ safe(P))],
         [[protect], [-x]]).
repaired(negated_helper,
         [ hybrid(safe/1), takes(ann, x), a(x), (safe(P) :- takes(P, M), gives(M, D), b(D)),
           (stop(P) :- takes(P, M), a(M), \+ safe(P)) ],
         [[protect], [-x]]).
repaired(negation_under_a_concept,
         [ takes(ann, x), a(x), (c(P) :- takes(P, M), a(M), \+ ( takes(P, N), b(N) )), (stop(P) :- c(P)) ],
         [[protect], [-x]]).
repaired(double_negation,
         [ takes(ann, x), a(x), takes(ann, y), b(y), takes(ann, z), c(z),
           (stop(P) :- takes(P, M), a(M), \+ ( takes(P, N), b(N), \+ ( takes(P, O), c(O) ) )) ],
         [[-x], [-z]]).
repaired(no_ground_fact_is_invented, [takes(ann, x), (stop(P) :- takes(P, x), \+ a(P))], [[-x]]).
repaired(by_cases,
         [ takes(ann, x), x instance_of a or b, (stop(P) :- takes(P, M), a(M)), (stop(P) :- takes(P, M), b(M)) ], [[-x]]).
repaired(through_a_subrole, [takes subrole_of has, takes(ann, x), a(x), (stop(P) :- has(P, M), a(M))], [[-x]]).
repaired(room_must_be_made,
         [ ann instance_of at_most(1, takes), disjoint([a, b]), takes(ann, x), a(x),
           (start(P, M) :- patient(P), takes(P, M), b(M)) ],
         [[-x, start]]).
repaired(advice_on_an_addition,
         [ (start(P, M) :- patient(P), takes(P, M), a(M)), (start(M, N) :- a(M), gives(M, N), b(N)) ], [[start, start]]).
repaired(a_dose_meets_a_need,
         [ takes(ann, x), a(x), dose(x, 10), (start(P, M) :- patient(P), takes(P, M), a(M), dose(M, D), D >= 50) ],
         [[start], [set(x)]]).
repaired(a_count,
         [ takes(ann, x), takes(ann, y), takes(ann, z),
           (stop(P) :- patient(P), aggregate_all(count, dl_query(takes(P, _)), N), N > 1) ],
         [[-x, -y], [-x, -z], [-y, -z]]).
repaired(a_sum,
         [ takes(ann, x), dose(x, 3000), takes(ann, y), dose(y, 2500), (stop(P) :- patient(P), total(P, T), T > 4000) ],
         [[set(x)], [set(y)], [-x], [-y]]).
repaired(nothing_changeable, [has(ann, x), (stop(P) :- has(P, _))], []).

total(Patient, Total) :-
    aggregate_all(sum(Dose), dl_query((takes(Patient, M), dose(M, Dose))), Total).

test(repaired, [forall(repaired(_, Statements, Expected)), true(Found == Sorted)]) :-
    repairs(Statements, Repairs),
    msort(Repairs, Found),
    msort(Expected, Sorted).

widest([(stop(M) :- dose(M, D), ( D >= 300 ; D < 20 ))], restrict(xsd:integer, [>=(20), <(300)])).
widest([(stop(M) :- dose(M, D), D > 100, D < 400)],
       or([restrict(xsd:integer, [=<(100)]), restrict(xsd:integer, [>=(400)])])).
widest([a equivalent_to dose some restrict(xsd:integer, [>(160)]), (stop(M) :- a(M))], restrict(xsd:integer, [=<(160)])).
widest([(stop(M) :- dose(M, D), D * 3 > 500)], restrict(xsd:integer, [=<(166)])).
widest([ data_role(weight), weight(ann, 7), takes(ann, x),
         (stop(M) :- takes(P, M), weight(P, W), dose(M, D), Most is W * 15, Least is W * 14, ( D > Most ; D < Least )) ],
       restrict(xsd:integer, [>=(98), =<(105)])).
widest([takes(ann, x), (stop(P) :- patient(P), total(P, T), T > 123)],
       restrict(xsd:integer, [=<(123)])).

test(widest, [forall(widest(Statements, Expected)), true(Range == Expected)]) :-
    review([range(dose, xsd:integer), dose(x, 325)|Statements], dl_repair([set(_, Range)])).

test(any_type_of_number, Allowed == [0, 1r10, 0.125]) :-
    review([dose(x, 0.25), (stop(M) :- dose(M, D), D > 0.125)],
           ( dl_repair([set(_, Range)]),
             include([Value]>>dl_subclass(dose value Value, dose some Range), [0, 1r10, 0.125, 0.126, 1], Allowed)
           )).

test(a_string, Allowed == ["oral", "rectal"]) :-
    review([dose(x, "iv"), (stop(M) :- dose(M, "iv")), (stop(M) :- dose(M, "im"))],
           ( dl_repair([set(_, Range)]),
             include([Value]>>dl_subclass(dose value Value, dose some Range), ["iv", "im", "oral", "rectal"], Allowed)
           )).

test(two_values_that_limit_each_other) :-
    review([ range(dose, xsd:nonNegativeInteger), takes(ann, x), dose(x, 90), takes(ann, y), dose(y, 80),
             (stop(P) :- patient(P), total(P, T), T > 50) ],
           ( dl_repair([set(X, R), set(Y, S)]),
             findall(Total,
                     ( between(0, 60, D), dl_subclass(dose value D, dose some R),
                       between(0, 60, E), dl_subclass(dose value E, dose some S), Total is D + E ),
                     Totals),
             X \== Y,
             max_list(Totals, 50)
           )).

test(no_value_is_left_with_nothing) :-
    review([ range(dose, xsd:integer), takes(ann, x), dose(x, 300), takes(ann, y), dose(y, 300),
             (stop(P) :- patient(P), total(P, T), T > 100) ],
           ( dl_repair([set(_, R), set(_, S)]), forall(member(Range, [R, S]), dl_subclass(dose value 1, dose some Range)) )).

irregular((Rest is D mod 25, Rest =\= 0), D).
irregular((Share is D / 7, Share > 7.1, Share < 7.4), D).
irregular((D > 50, D * 2 < 105), D).

test(every_value_in_a_range_is_safe, [forall(irregular(Test, D)), true(Allowed == Safe)]) :-
    findall(D, ( between(0, 100, D), \+ Test ), Safe),
    review([range(dose, xsd:integer), dose(x, 150), (stop(M) :- dose(M, D), Test), (stop(M) :- dose(M, D), D > 100)],
           ( dl_repair([set(_, Range)]),
             findall(Dose, ( between(0, 200, Dose), dl_subclass(dose value Dose, dose some Range) ), Allowed)
           )).

in_a_sum([takes(ann, y), y instance_of dose some restrict(xsd:integer, [=<(30)])]).
in_a_sum([(start(P, M) :- patient(P), takes(P, M), a(M), dose(M, D), D >= 30)]).

test(a_range_counts_in_a_sum, [forall(in_a_sum(Statements)), true(Range == restrict(xsd:integer, [=<(70)]))]) :-
    review([range(dose, xsd:integer), takes(ann, x), dose(x, 200), (stop(P) :- patient(P), total(P, T), T > 100)|Statements],
           dl_repair([set(_, Range)|_])).

drugs(Count, Facts) :-
    findall(takes(ann, X), ( between(1, Count, N), atom_concat(x, N, X) ), Facts).

count(Patient, Count) :-
    aggregate_all(count, dl_query(takes(Patient, _)), Count).

% It is broken with all the drugs, with none, and with most numbers between.
test(the_fewest_where_a_rule_is_not_monotone, Length == 2) :-
    drugs(12, Facts),
    review([(stop(P) :- patient(P), count(P, N), N =\= 10, N =\= 1)|Facts],
           ( dl_repair(Changes), length(Changes, Length) )).

test(too_many_combinations_are_undecided, Length == 3) :-
    drugs(12, Facts),
    review([(stop(P) :- patient(P), count(P, N), N > 9)|Facts],
           ( raises(dl_repair(_, [limit(70)]), dl_undecided(_)),
             dl_repair(Changes, [monotone(true)]),
             length(Changes, Length)
           )).

test(a_sum_over_other_plans, Changes == [retract(related(bob, takes, z))]) :-
    review([ takes(ann, x), has(x, one), takes(ann, y), has(y, one), takes(bob, z), has(z, one), has(z, two),
             (stop(P) :- patient(P), aggregate_all(count, dl_query((takes(_, M), has(M, _))), N), N > 2) ],
           dl_repair(Changes)).

test(a_placeholder_adds_to_a_count, Lengths == [1, 2]) :-
    review([takes(ann, x), (start(P, M) :- patient(P), takes(P, M), a(M)), (stop(P) :- P instance_of at_least(2, takes))],
           findall(Length,
                   ( member(Apart, [false, true]), once(dl_repair(Changes, [apart(Apart)])), length(Changes, Length) ),
                   Lengths)).

test(either_name_of_a_patient, [forall(member(Options, [[], [about(ann)], [about('urn:ann')]])), Found == [[-x, start]]]) :-
    review([ same([ann, 'urn:ann']), takes('urn:ann', x), a(x), (stop(P) :- takes(P, M), a(M)),
             (start(P, M) :- patient(P), takes(P, M), b(M)) ],
           findall(Short, ( dl_repair(Changes, Options), maplist(short, Changes, Short) ), Found)).

test(a_conflict_has_only_what_it_needs, Problems =@= [violation(stop(_)), need(start(ann, _))]) :-
    review([ takes(ann, x), b(x), (stop(ann) :- takes(ann, M), b(M)), (stop(M) :- takes(_, M), a(M)),
             (start(P, M) :- patient(P), takes(P, M), a(M)) ],
           ( dl_conflict(Found),
             sort(0, @>=, Found, Problems),
             forall(( member(Problem, Found), arg(1, Problem, Goal) ),
                    dl_snapshot(( dl_override(Goal, "agreed"), dl_repair(_), \+ dl_conflict(_) )))
           )).

two_patients([ takes(ann, x), a(x), takes(bob, y), a(y), (stop(P) :- takes(P, M), a(M)) ]).

test(about_one_patient, Found == [[retract(related(bob, takes, y))]]) :-
    two_patients(Statements),
    review(Statements, findall(Changes, dl_repair(Changes, [about(bob)]), Found)).

test(an_override_needs_no_repair, Found == [[retract(related(ann, takes, x))]]) :-
    two_patients(Statements),
    review(Statements, ( dl_override(stop(bob), "agreed"), findall(Changes, dl_repair(Changes), Found) )).

test(a_fact_of_someone_else, Found == [[retract(related(bob, takes, y))]]) :-
    review([bob instance_of patient, has(ann, bob), takes(bob, y), (stop(P) :- has(P, Q), takes(Q, _))],
           findall(Changes, dl_repair(Changes), Found)).

% There are 2^40 repairs, and each part needs a second look.
test(independent_problems_take_few_plans, Lengths == [40, 40, 40]) :-
    findall(Fact,
            ( between(1, 40, N), atom_concat(p, N, P), atom_concat(x, N, X), atom_concat(y, N, Y),
              member(Fact, [takes(P, X), a(X), takes(P, Y), b(Y)])
            ),
            Facts),
    review([(stop(P) :- takes(P, M), a(M), takes(P, O), b(O))|Facts],
           findall(Length, ( limit(3, dl_repair(Changes, [limit(3)])), length(Changes, Length) ), Lengths)).

% Every six of the fifteen justify it.
test(too_many_drugs_take_few_plans, Length == 10) :-
    findall(takes(ann, X), ( between(1, 15, N), atom_concat(x, N, X) ), Facts),
    review([(stop(P) :- P instance_of at_least(6, takes))|Facts],
           ( dl_repair(Changes, [limit(3)]), length(Changes, Length) )).

test(every_way_to_take_fewer, Count == 10) :-
    findall(Fact, ( between(1, 5, N), atom_concat(x, N, X), member(Fact, [takes(ann, X), a(X)]) ), Facts),
    repairs([takes(ann, y), (stop(M) :- takes(P, M), P instance_of at_least(3, takes, a))|Facts], Repairs),
    length(Repairs, Count).

test(changes_between_solutions, Count == 2) :-
    review([takes(ann, x), a(x), takes(ann, y), b(y), (stop(P) :- takes(P, M), a(M), takes(P, O), b(O))],
           aggregate_all(count, ( dl_repair(Changes), dl_apply(Changes) ), Count)).

test(a_search_leaves_nothing_behind, Notes == 0) :-
    two_patients(Statements),
    review(Statements, once(dl_repair(_))),
    aggregate_all(count, carin_repair_notes:entry(_, _, _, _), Notes).

test(inside_a_snapshot, Changes == [retract(related(ann, takes, x))]) :-
    review([(stop(P) :- takes(P, _))], dl_snapshot(( dl_assert(takes(ann, x)), dl_repair(Changes) ))).

test(an_addition_is_named_in_a_clash, Found == [[-x, start]]) :-
    repairs([ takes(ann, x), x instance_of a and gives some b, ann instance_of at_most(1, takes), disjoint([a, c]),
              (start(P, M) :- patient(P), gives(M, D), b(D), c(M), takes(P, M), dose(M, V), V =< 2.5) ],
            Found).

test(a_protector_is_worded_as_advice, Text == "provide a b that is taken by ann") :-
    review([takes(ann, x), a(x), (stop(P) :- takes(P, M), a(M), \+ ( takes(P, N), b(N) ))],
           ( dl_repair([accept(Rule)]), dl_text(Rule, Text) )).

test(endless_advice, error(dl_undecided(_))) :-
    review([a(x), (start(M, N) :- a(M), gives(M, N), a(N))], dl_repair(_)).

test(advice_that_cannot_be_taken, error(dl_undecided(_))) :-
    review([(start(P, M) :- patient(P), takes(P, M), \+ a(M))], dl_repair(_)).

test(limit, error(dl_undecided(_))) :-
    two_patients(Statements),
    review(Statements, dl_repair(_, [limit(1)])).

refused([limt(3)], domain_error(dl_repair_option, limt(3))).
refused([limit(0)], type_error(positive_integer, 0)).
refused([about(nobody)], existence_error(individual, nobody)).
refused(_, instantiation_error).

test(refused, [forall(refused(Options, Expected)), true(Formal == Expected)]) :-
    review([], raises(dl_repair(_, Options), Formal)).

:- end_tests(repairs).
