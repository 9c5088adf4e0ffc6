:- module(carin_engine,
          [ current_kb/1,               % -KB
            selected_kb/1,              % -KB
            with_kb/2,                  % +KB, :Goal
            strictly/1,                 % :Goal
            on_rollback/1               % :Goal
          ]).
:- set_module(base(system)).

/** <module> The engine, and the current knowledge base

The foreign predicates, named `kb_*`, live in this module and are called
with its name. Most take a knowledge base as their first argument.
*/

%   Prolog's own words for a missing library do not say what to do.

:- multifile prolog:message//1, prolog:error_message//1.

prolog:message(error(shared_object(open, Message), _)) -->
    { sub_atom(Message, 0, _, _, 'carin:') },
    [ 'The compiled engine of library(carin) was not found.', nl,
      'Install the pack, or name the folder that it was built in: swipl -p foreign=FOLDER'
    ].
prolog:message(error(shared_object(open, Message), _)) -->
    { sub_atom(Message, _, _, _, 'carin.so: undefined symbol') },
    built_for('another version of SWI-Prolog').

prolog:error_message(carin_built_for(Version)) -->
    { Major is Version // 10000,
      Minor is Version // 100 mod 100,
      Patch is Version mod 100,
      format(atom(Prolog), 'SWI-Prolog ~d.~d.~d', [Major, Minor, Patch])
    },
    built_for(Prolog).

built_for(Prolog) -->
    { current_prolog_flag(version_data, swi(Major, Minor, Patch, _)) },
    [ 'The compiled engine of library(carin) was built for ~w, and this is ~d.~d.~d.'-[Prolog, Major, Minor, Patch], nl,
      'Build it again: swipl -g "pack_rebuild(carin)" -t halt'
    ].

must_fit_this_prolog :-
    (   current_predicate(kb_built_for_other/1),
        kb_built_for_other(Version)
    ->  throw(error(carin_built_for(Version), _))
    ;   true
    ).

:- use_foreign_library(foreign(carin)).
:- initialization(must_fit_this_prolog, now).

:- meta_predicate with_kb(+, 0), strictly(0), on_rollback(0).

:- thread_local
    transaction_level/1,                % Level, the innermost first
    visited/1,                          % KB, in the outermost transaction
    undo/2.                             % Level, Goal, the latest first

%!  before_use(+KB) is nondet.
%
%   Hook that brings KB up to date. All its solutions are tried.

:- multifile before_use/1.

%!  after_fork(+KB, +Fork) is nondet.
%
%   Hook that passes on what is known of KB. All its solutions are tried.

:- multifile after_fork/2.

%!  after_close(+KB) is nondet.
%
%   Hook that forgets what is known of KB. All its solutions are tried.

:- multifile after_close/1.

%!  current_kb(-KB) is det.
%
%   KB is this thread's knowledge base, in step with its rule files.

current_kb(KB) :-
    selected_kb(KB),
    \+ ( before_use(KB), fail ).

%!  selected_kb(-KB) is det.
%
%   As current_kb/1, but KB may lag behind its rule files.

selected_kb(KB) :-
    (   nb_current(carin_kb, selected(Selected))
    ->  KB = Selected
    ;   KB = default
    ).

%!  with_kb(+KB, :Goal) is nondet.
%
%   The selection is backtrackable, so it is right again on redo, failure
%   and exceptions.

with_kb(KB, Goal) :-
    kb_must_exist(KB),
    (   transaction_level(_),
        \+ visited(KB)
    ->  assertz(visited(KB))
    ;   true
    ),
    selected_kb(Outer),
    b_setval(carin_kb, selected(KB)),
    call(Goal),
    b_setval(carin_kb, selected(Outer)).

%!  strictly(:Goal) is semidet.
%
%   What is undecided raises an error, whatever the flag says: it must not pass for a no.

strictly(Goal) :-
    current_prolog_flag(dl_undecided, Old),
    setup_call_cleanup(set_prolog_flag(dl_undecided, error), once(Goal), set_prolog_flag(dl_undecided, Old)).

%!  on_rollback(:Goal) is det.
%
%   Goal is called if the changes made just now are rolled back.

on_rollback(Goal) :-
    (   transaction_level(Level)
    ->  asserta(undo(Level, Goal))
    ;   true
    ).

%   These come last. Without autoloading they load modules that need all of the above.

:- use_module('../rules/host', []).
:- autoload('../files/state', [keep_kb/0, restore_kb/0]).

:- initialization(keep_kb, prepare_state).
:- initialization(restore_kb, restore_state).

%   On a busy machine SWI-Prolog 9.0.4 now and then halts without writing what it has buffered.

:- at_halt(catch(flush_output(user_output), error(_, _), true)).
