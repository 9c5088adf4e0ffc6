:- module(carin_transactions,
          [ atomically/1,               % :Goal
            hypothetically/1            % :Goal
          ]).
:- set_module(base(system)).
:- use_module(engine).
:- use_module(watches, [deliver_all/0]).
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
    isolated(Goal, Level, commit(Level)),
    (   Level == 1
    ->  deliver_all
    ;   true
    ).

%!  hypothetically(:Goal) is semidet.
%
%   See dl_snapshot/1.

hypothetically(Goal) :-
    isolated(Goal, _, true).

isolated(Goal, Level, Finish) :-
    current_kb(KB),
    setup_call_cleanup(begin(Level),
                       once(( carin_engine:kb_enlist(KB), call(Goal) -> call(Finish) )),
                       end(Level)).

begin(Level) :-
    (   carin_engine:transaction_level(Outer)
    ->  Level is Outer+1
    ;   Level = 1
    ),
    carin_engine:kb_begin,
    asserta(carin_engine:transaction_level(Level)).

%   What an inner transaction did is rolled back with the outer one.

commit(Level) :-
    carin_engine:kb_commit,
    Outer is Level-1,
    findall(Goal, retract(carin_engine:undo(Level, Goal)), Goals),
    (   Outer > 0
    ->  reverse(Goals, EarliestFirst),
        forall(member(Goal, EarliestFirst), asserta(carin_engine:undo(Outer, Goal)))
    ;   true
    ).

end(Level) :-
    carin_engine:kb_end,
    retractall(carin_engine:transaction_level(Level)),
    forall(retract(carin_engine:undo(Level, Goal)), Goal).
