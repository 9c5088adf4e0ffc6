:- use_module(library(plunit)).
:- use_module(library(time)).
:- use_module(library(carin)).
:- use_module(support).

:- begin_tests(changes).

told(Statements) :- findall(S, dl_statement(S), Statements).

test(order_of_telling, Told == [b subclass_of c, concept(a), i instance_of a, related(i, r, j)]) :-
    with([b subclass_of c, concept(a), a(i), b subclass_of c, related(i, r, j)], told(Told)).

test(refusal_names_a_minimal_clash, Clash == [disjoint([drug, device]), pump subclass_of device,
                                             x instance_of drug, x instance_of pump]) :-
    with([disjoint([drug, device]), other subclass_of drug, pump subclass_of device, drug(x), drug(y)],
         raises(dl_assert([pump(z), pump(x)]), dl_inconsistent(Clash))).

refused([fresh subclass_of a, i instance_of fresh and not a]).
refused([concept(fresh), a subclass_of at_most(1, t)]).
refused([concept(fresh), a subclass_of 3]).
refused([concept(fresh), data_role(t)]).

test(refusal_changes_nothing, [forall(refused(Statements)), true(After-Names == Before-[a])]) :-
    with([transitive(t), i instance_of a],
         ( told(Before),
           raises(dl_assert(Statements), _),
           told(After),
           raises(dl_assert(fresh(i)), existence_error(_, _)),
           findall(C, dl_subclass(C, thing), Names)
         )).

test(illegal_axiom_comes_with_its_cause) :-
    with([transitive(t)], raises(dl_assert(functional(t)), dl_illegal(_, Culprits))),
    msort(Culprits, [functional(t), transitive(t)]).

test(retract_removes_consequences, Before-After == [i]-[]) :-
    with([a subclass_of b, a(i)],
         ( answers(X, dl_query(b(X)), Before), dl_retract(a subclass_of b), answers(X, dl_query(b(X)), After) )).

test(retract_enumerates, Gone-Left == [j, k]-[role(r), related(j, r, k)]) :-
    with([role(r), r(i, j), r(j, k), r(i, k)], ( findall(X, dl_retract(r(i, X)), Gone), told(Left) )).

test(retract_of_what_only_follows, fail) :-
    with([a subclass_of b, a(i)], dl_retract(b(i))).

test(retract_rule, Left == [hybrid(p/1), concept(a)]) :-
    with([hybrid(p/1), concept(a), (p(X) :- a(X), X \== i), (p(Y) :- Y instance_of a), p(i)],
         ( dl_retract((p(Z) :- Z instance_of a)), dl_retract((p(_) :- _)), dl_retract(p(_)), told(Left) )).

test(retracted_name_may_change_its_sort, Found == [3]) :-
    with([related(i, r, j)], ( dl_retract(related(i, r, j)), dl_assert(related(i, r, 3)), answers(V, dl_query(r(i, V)), Found) )).

pattern(X, X subclass_of b,            [a, c and d]).
pattern(X, and([X, d]) subclass_of _,  [c]).
pattern(X, 'GO:1' subclass_of X,       [r only thing]).
pattern(X, _ subclass_of all(X, owl:'Thing'), [r]).
pattern(X, a(X),                       [i]).
pattern(X, related(X, _, 2),           [i]).
pattern(X, X subclass_of unknown,      []).
pattern(X, unknown(X),                 []).

test(statement_pattern, [forall(pattern(X, Pattern, Expected)), true(Found == Expected)]) :-
    with([a subclass_of b, c and d subclass_of b, 'GO:1' subclass_of r only thing, a(i), related(i, n, 2)],
         findall(X, dl_statement(Pattern), Found)).

test(open_query_keeps_its_view, Seen == [i, j]) :-
    with([concept(a), a(i), a(j)],
         answers(X, ( dl_query(a(X)), atom_concat(X, x, Y), dl_assert(a(Y)), ignore(dl_retract(a(j))) ), Seen)).

test(many_changes, Told == [concept(a), last instance_of a]) :-
    with([concept(a), a(last)],
         ( forall(between(1, 3000, N), ( dl_assert(annotation(a, note, N)), once(dl_retract(annotation(a, _, _))) )),
           told(Told)
         )).

%   An individual that only a rule's Prolog goal names exists for as long as a conclusion about it does.

test(name_from_a_pure_goal, States == [[ann-seen, nurse-seen], [bob-seen], [bob-seen, nurse-seen]]) :-
    with([ concept(ill), concept(called), concept(seen), concept(well), ill(ann),
           (called(Y) :- ill(_), Y = nurse), (seen(X) :- X instance_of thing)
         ],
         findall(Seen,
                 ( member(Change, [true, ( dl_assert(well(bob)), dl_retract(ill(ann)) ), dl_assert(ill(bob))]),
                   once(Change),
                   answers(I-seen, dl_instance(I, seen), Seen)
                 ),
                 States)).

test(name_outlives_its_statements_in_a_conclusion, Called == [nurse]) :-
    with([concept(ill), concept(called), concept(staff), ill(ann), staff(nurse), (called(Y) :- ill(_), Y = nurse)],
         ( dl_retract(staff(nurse)), answers(I, dl_instance(I, called), Called) )).

test(retracted_placeholder_is_unique_again, Truths == [unknown, false]) :-
    with([concept(drug), drug(aspirin), placeholder(pill, drug)],
         ( dl_truth(same([pill, aspirin]), Before),
           dl_retract(placeholder(pill, drug)),
           dl_truth(same([pill, aspirin]), After),
           Truths = [Before, After]
         )).

:- end_tests(changes).

:- begin_tests(knowledge_bases).

test(separate, fail) :-
    with([a subclass_of b], with([], dl_subclass(a, b))).

test(selection_follows_backtracking, Seen == [KB-default, KB-default]) :-
    dl_new_kb(KB),
    findall(In-Out, ( dl_with_kb(KB, (between(1, 2, _), dl_current_kb(In))), dl_current_kb(Out) ), Seen).

test(selection_ends_with_an_exception, KB == default) :-
    catch(with([], throw(stop)), stop, dl_current_kb(KB)).

unique(atoms, [i-j]).
unique(all,   [i-j, i-'urn:x:k']).
unique(none,  []).

test(unique_names, [forall(unique(Which, Expected)), true(Found == Expected)]) :-
    dl_new_kb(KB, [unique_names(Which)]),
    dl_with_kb(KB, ( dl_assert([individual(i), individual(j), individual('urn:x:k')]),
                     findall(i-J, ( member(J, [j, 'urn:x:k']), dl_entails(different([i, J])) ), Found)
                   )).

test(closed, error(existence_error(knowledge_base, _))) :-
    dl_new_kb(KB),
    dl_close_kb(KB),
    dl_with_kb(KB, true).

test(not_a_handle, error(type_error(knowledge_base, foo))) :-
    dl_with_kb(foo, true).

test(default_stays_open, error(permission_error(close, _, _))) :-
    dl_close_kb(default).

test(closing_in_use, Found == [i, j]) :-
    dl_new_kb(KB),
    dl_with_kb(KB, ( dl_assert([concept(a), a(i), a(j)]),
                     answers(X, ( dl_query(a(X)), catch(dl_close_kb(KB), _, true), garbage_collect_atoms ), Found)
                   )).

test(threads_share_one, Count == 200) :-
    with([a subclass_of b],
         ( dl_current_kb(KB),
           findall(dl_with_kb(KB, forall(between(1, 50, N), add_and_ask(T, N))), between(1, 4, T), Goals),
           concurrent(4, Goals, []),
           aggregate_all(count, dl_instance(_, b), Count)
         )).

add_and_ask(Thread, N) :-
    atomic_list_concat([i, Thread, N], '_', I),
    dl_assert(a(I)),
    dl_query(b(I)).

%   More pigeons than holes, which takes any tableau a very long time.

pigeons(Statements) :-
    numlist(1, 14, Holes),
    findall(Statement, pigeon(Holes, Statement), Statements).

pigeon(Holes, crowded subclass_of or(Places)) :-
    member(Pigeon, [0|Holes]),
    findall(Place, ( member(Hole, Holes), place(Pigeon, Hole, Place) ), Places).
pigeon(Holes, disjoint(Places)) :-
    member(Hole, Holes),
    findall(Place, ( member(Pigeon, [0|Holes]), place(Pigeon, Hole, Place) ), Places).

place(Pigeon, Hole, Place) :- atomic_list_concat([in, Pigeon, Hole], '_', Place).

stops(Goal) :- catch((call_with_time_limit(0.1, Goal), fail), time_limit_exceeded, true).

test(time_limit_on_a_question) :-
    pigeons(Statements),
    with([a subclass_of b|Statements], ( stops(dl_satisfiable(crowded)), dl_subclass(a, b) )).

test(time_limit_on_an_update, After == Before) :-
    pigeons(Statements),
    with([i instance_of a|Statements],
         ( findall(S, dl_statement(S), Before),
           stops(dl_assert([concept(fresh), crowded(i)])),
           findall(S, dl_statement(S), After),
           dl_consistent,
           dl_query(a(i))
         )).

test(time_limit_on_reading_a_huge_shared_term) :-
    length(Levels, 100),
    foldl([_, C, r some C or r only C]>>true, Levels, a, Huge),
    with([], stops(dl_satisfiable(Huge))).

test(waiting_for_another_thread_can_be_stopped) :-
    thread_self(Me),
    pigeons(Statements),
    with(Statements,
         ( dl_current_kb(KB),
           thread_create(dl_with_kb(KB, (thread_send_message(Me, inside), dl_satisfiable(crowded))), Thread),
           thread_get_message(inside),
           call_cleanup(stops((repeat, \+ dl_consistent)), thread_signal(Thread, throw(stop))),
           thread_join(Thread, exception(stop))
         )).

:- end_tests(knowledge_bases).
