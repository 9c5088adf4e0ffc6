/*  carin's side of speed.py.

        swipl taxonomy.pl -- classify FILE    prints the taxonomy
        swipl taxonomy.pl -- realise FILE     and the direct types
        swipl taxonomy.pl -- threads FILE     times dl_classify/0 on one thread and on two
*/

:- use_module(library(carin)).

:- initialization(main, main).

main :-
    current_prolog_flag(argv, [Task, File]),
    set_stream(user_output, encoding(utf8)),
    set_stream(user_output, buffer(full)),
    run(Task, File).

run(classify, File) :-
    dl_load(File),
    dl_classify,
    forall(( member(End, [thing, nothing]), dl_equivalent(C, End) ), line(equivalent, End, C)),
    forall(( dl_equivalent(C, D), C \== D ), line(equivalent, C, D)),
    forall(dl_direct_subclass(C, D), line(subclass, C, D)).
run(realise, File) :-
    run(classify, File),
    forall(dl_direct_instance(I, C), line(type, I, C)).
run(threads, File) :-
    findall(Threads-Seconds, ( between(1, 3, _), member(Threads, [1, 2]), seconds(File, Threads, Seconds) ), Runs),
    aggregate_all(min(S), member(1-S, Runs), One),
    aggregate_all(min(S), member(2-S, Runs), Two),
    format("    classification alone: ~3f s on one thread, ~3f s on two, ~2f times faster~n", [One, Two, One/Two]).

seconds(File, Threads, Seconds) :-
    set_prolog_flag(dl_threads, Threads),
    setup_call_cleanup(dl_new_kb(KB),
                       dl_with_kb(KB, ( dl_load(File), dl_consistent, call_time(dl_classify, Time) )),
                       dl_close_kb(KB)),
    get_dict(wall, Time, Seconds).

line(Kind, A, B) :-
    format("~a\t~a\t~a~n", [Kind, A, B]).
