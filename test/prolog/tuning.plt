:- use_module(library(plunit)).
:- use_module(library(carin)).
:- use_module(support).

:- begin_tests(tuning).

tuned(Settings, Goal) :-
    setup_call_cleanup(dl_new_kb(KB, [tuning(Settings)]), dl_with_kb(KB, once(Goal)), dl_close_kb(KB)).

test(kinds, Found == [shortcut-true, threshold-4, budget-10000]) :-
    findall(Kind-Default, ( member(Name, [planning, fan_out, most_cases]), dl_tuning(Name, Kind, Default) ), Found).

test(no_shortcuts, Oral == [a]) :-
    findall(Setting, ( dl_tuning(Name, shortcut, _), Setting =.. [Name, false] ), Settings),
    tuned(Settings, ( dl_assert([a instance_of tablet or syrup, tablet or syrup subclass_of oral]),
                      answers(X, dl_instance(X, oral), Oral)
                    )).

%   Answers, justifications, forks and the freeing of terms have thresholds that the engine's own tests do not reach.

story(Answers-Reasons-Forked) :-
    findall(I instance_of tablet or syrup, ( between(1, 20, N), atom_concat(dose, N, I) ), Doses),
    dl_assert([tablet subclass_of oral, syrup subclass_of oral, tablet or syrup subclass_of oral, j instance_of k|Doses]),
    answers(X, dl_query(oral(X)), Answers),
    answers(Reason, dl_why(oral(dose1), Reason), Reasons),
    findall(Found,
            ( between(1, 6, N),
              atom_concat(new, N, New),
              dl_fork_kb(Fork),
              dl_with_kb(Fork, ( dl_assert(tablet(New)), dl_retract(dose2 instance_of _), answers(X, dl_query(oral(X)), Found) )),
              dl_close_kb(Fork)
            ),
            Forked).

test(thresholds_change_no_answer, [forall(member(Value, [0, 1, 2, 0x7fffffff])), Found == Expected]) :-
    findall(Setting, ( dl_tuning(Name, threshold, _), Setting =.. [Name, Value] ), Settings),
    tuned([], story(Expected)),
    tuned(Settings, story(Found)).

test(reasons_without_locality, Found == Expected) :-
    tuned([], story(Expected)),
    tuned([locality(false)], story(Found)).

test(forks_inherit_a_budget) :-
    dl_constructor(anyone(_), [recognise([_]>>true)]),
    Question = ( dl_assert(individual(i)), dl_fork_kb(Fork), dl_with_kb(Fork, dl_instance(i, anyone(1))) ),
    \+ \+ tuned([], Question),
    tuned([deepest_trial(0)], raises(Question, dl_undecided(_))).

budget_case(most_role_states(2), [chain([p, q]) subrole_of r, related(a, p, b), related(b, q, c)], related(a, r, c)).
budget_case(most_pattern_states(5), [data_role(k), a instance_of k some restrict(xsd:string, [pattern("abcdefgh")])],
            related(a, k, "abcdefgh")).
budget_case(longest_listed(5), [data_role(k), a instance_of k some restrict(xsd:string, [pattern("abcdefg[hi]")])],
            ( k(a, V), string_length(V, 8) )).

test(automata_have_budgets, forall(budget_case(Setting, Statements, Goal))) :-
    Question = ( dl_assert(Statements), dl_query(V^Goal) ),
    ignore(Goal = (k(_, V), _)),
    \+ \+ tuned([], Question),
    tuned([Setting], raises(Question, dl_undecided(_))).

bad_setting(speed(1), domain_error(dl_tuning, speed(1))).
bad_setting(planning, domain_error(dl_tuning, planning)).
bad_setting(planning(1), type_error(_, 1)).
bad_setting(fan_out(true), type_error(_, true)).
bad_setting(fan_out(-1), domain_error(_, -1)).
bad_setting(most_cases(4294967296), domain_error(_, 4294967296)).
bad_setting(fan_out(_), instantiation_error).
bad_setting(_, instantiation_error).

test(bad_settings, forall(bad_setting(Setting, Error))) :-
    raises(dl_new_kb(_, [tuning([Setting])]), Error).

:- end_tests(tuning).
