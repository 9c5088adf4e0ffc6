:- use_module(library(plunit)).
:- use_module(library(process)).
:- use_module(library(time)).
:- use_module(library(carin)).
:- use_module(support).

:- begin_tests(running).

numbered(Stem, N, Name) :- atom_concat(Stem, N, Name).

ward(Size, [ hybrid(treated/1), hybrid(after/2), concept(drug), role(takes), role(next),
             patient subclass_of takes some drug, drug subclass_of pill or drip,
             (treated(P) :- takes(P, D), drug(D)),
             (after(X, Y) :- next(X, Y)),
             (after(X, Z) :- after(X, Y), next(Y, Z))
           | Statements
           ]) :-
    findall(Statement,
            ( between(2, Size, N),
              Half is N // 2,
              maplist(numbered, [c, c, i, i], [N, Half, N, Half], [C, Super, I, Earlier]),
              member(Statement, [ C equivalent_to Super and takes some one_kind, C subclass_of patient,
                                  I instance_of C, related(I, next, Earlier)
                                ])
            ),
            Statements).

observed(seen(Told, Treated, After, Taxonomy)) :-
    aggregate_all(count, dl_statement(_), Told),
    answers(P, dl_query(treated(P)), Treated),
    answers(X-Y, dl_query(after(X, Y)), After),
    answers(C, dl_subclass(c37, C), Taxonomy).

%   Each attempt gets more time than the last, until one finishes. The limit
%   may also strike just after the engine is done.

despite_limits(Goal, Stops) :-
    despite_limits(Goal, 0.00005, 0, Stops).

despite_limits(Goal, Seconds, Stops0, Stops) :-
    aggregate_all(count, dl_statement(_), Before),
    (   catch(call_with_time_limit(Seconds, ignore(Goal)), Stop, ( is_time_limit(Stop) -> fail ; throw(Stop) ))
    ->  Stops = Stops0
    ;   aggregate_all(count, dl_statement(_), After),
        (   After == Before
        ->  Longer is Seconds * 1.4,
            Stops1 is Stops0 + 1,
            despite_limits(Goal, Longer, Stops1, Stops)
        ;   Stops = Stops0
        )
    ).

is_time_limit(time_limit_exceeded).
is_time_limit(time_limit_exceeded(_)).

test(time_limits_leave_it_whole, [forall(member(File, ['kb.pl', told])), true(Found == Expected)]) :-
    ward(300, Statements),
    Changes = [dl_assert(new instance_of c9), dl_retract(related(i8, next, i4)), dl_assert(c3 subclass_of extra)],
    in_directory(( dl_assert(Statements),
                   dl_save('kb.pl'),
                   with([], dl_load('kb.pl')),
                   observed(_),
                   maplist(once, Changes),
                   observed(Expected),
                   ( File == told -> Load = dl_assert(Statements) ; Load = dl_load(File) ),
                   append([Load, dl_classify, \+ \+ observed(_)|Changes], [dl_classify], Steps),
                   with([], ( maplist(despite_limits, Steps, Stops), observed(Found) ))
                 )),
    sum_list(Stops, All),
    assertion(All >= 1).               % on a busy machine the timer is late, and stops few

%   Pigeons in too few holes keep any tableau busy.

hard('findall(S, ( between(0, 20, P), ( findall(C, (between(1, 20, H), atomic_list_concat([c, P, H], x, C)), Cs), S = or(Cs) \c
                 ; between(1, 20, H), between(1, P, Q0), Q is Q0 - 1, atomic_list_concat([c, P, H], x, C), \c
                   atomic_list_concat([c, Q, H], x, D), S = not(and(C, D)) ) ), Parts), Hard = and(Parts)').

test(ctrl_c, Status == exit(7)) :-
    hard(Hard),
    format(atom(Goal), "~w, assertz((stop(_) :- throw(stopped))), on_signal(int, _, stop), dl_satisfiable(a), \c
                        current_prolog_flag(pid, Me), use_module(library(process)), \c
                        thread_create((thread_get_message(go), sleep(0.2), process_create(path(sh), ['-c', 'kill -INT $0', Me], [])), T), \c
                        catch((thread_send_message(T, go), dl_satisfiable(Hard)), stopped, true), \c
                        dl_subclass(and(a, b), a), halt(7)", [Hard]),
    in_process(true, Goal, Status, _).

test(halting_with_work_in_progress, Status-Output == exit(7)-"") :-
    hard(Hard),
    format(atom(Goal), "~w, dl_new_kb(KB), \c
                        forall(member(K, [default, default, KB]), thread_create(dl_with_kb(K, dl_satisfiable(Hard)), _, [detached(true)])), \c
                        sleep(0.3), halt(7)", [Hard]),
    in_process(true, Goal, Status, Output).

test(saved_state, Output == "[ann,bob,urn:x:cy]") :-
    in_directory(( write_file('ward.ofn', ['Ontology(ClassAssertion(<urn:x:Patient> <urn:x:cy>))']),
                   write_file('ward.pl',
                              [ ':- use_module(library(carin)).',
                                ':- dl_concept patient, drug. :- dl_role takes. :- dl_hybrid treated/1.',
                                ':- dl_load(\'ward.ofn\').',
                                '\'urn:x:Patient\' subclass_of patient. patient subclass_of takes some drug.',
                                'patient(ann). patient(gone).',
                                'treated(P) :- takes(P, D), drug(D).',
                                'main :- setof(P, treated(P), Ps), write(Ps).'
                              ]),
                   in_process(true, 'consult(ward), dl_assert(patient(bob)), dl_retract(patient(gone)), \c
                                     qsave_program(state, [goal(main), toplevel(halt)])', Made, Said),
                   assertion(Made-Said = exit(0)-_),
                   maplist(delete_file, ['ward.pl', 'ward.ofn']),
                   in_process(true, state(state), _, Output)
                 )).

:- end_tests(running).
