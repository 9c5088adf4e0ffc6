:- module(carin_transactions,
          [ atomically/1,               % :Goal
            hypothetically/1            % :Goal
          ]).
:- set_module(base(system)).
:- use_module(engine).
:- autoload(watches, [deliver/1]).
:- autoload(library(lists), [member/2, reverse/2]).

/** <module> Transactions and snapshots

The engine keeps a thread's changes apart. What Prolog records about them is
undone by the goals that on_rollback/1 was given.
*/

:- meta_predicate
    atomically(0),
    hypothetically(0).

%!  atomically(:Goal) is semidet.
%
%   See dl_transaction/1.

atomically(Goal) :-
    isolated(Goal, Level, commit(Level, KBs)),
    forall(member(KB, KBs), deliver(KB)).

%!  hypothetically(:Goal) is semidet.
%
%   See dl_snapshot/1.

hypothetically(Goal) :-
    isolated(Goal, _, true).

isolated(Goal, Level, Finish) :-
    current_kb(KB),
    setup_call_cleanup(begin(Level),
                       ( carin_engine:kb_enlist(KB), with_kb(KB, Goal) -> call(Finish) ),
                       end(Level)).

begin(Level) :-
    (   carin_engine:transaction_level(Outer)
    ->  Level is Outer+1
    ;   Level = 1
    ),
    carin_engine:kb_begin,
    asserta(carin_engine:transaction_level(Level)).

%   What an inner transaction did is rolled back with the outer one. KBs are
%   those whose watches may have news.

commit(Level, KBs) :-
    carin_engine:kb_commit,
    Outer is Level-1,
    findall(Goal, retract(carin_engine:undo(Level, Goal)), Goals),
    (   Outer > 0
    ->  reverse(Goals, EarliestFirst),
        forall(member(Goal, EarliestFirst), asserta(carin_engine:undo(Outer, Goal))),
        KBs = []
    ;   findall(KB, carin_engine:visited(KB), KBs)
    ).

end(Level) :-
    carin_engine:kb_end,
    retractall(carin_engine:transaction_level(Level)),
    forall(Level == 1, retractall(carin_engine:visited(_))),
    forall(retract(carin_engine:undo(Level, Goal)), Goal).
