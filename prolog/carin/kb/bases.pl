:- module(carin_bases,
          [ new_kb/2,                   % -KB, +Options
            fork_kb/1,                  % -KB
            close_kb/1                  % +KB
          ]).
:- set_module(base(system)).
:- use_module(engine).
:- autoload(tuning, [must_be_tuning/1]).
:- autoload(library(error), [must_be/2]).
:- autoload(library(option), [option/3]).

/** <module> Making, forking and closing knowledge bases
*/

%!  new_kb(-KB, +Options) is det.
%
%   See dl_new_kb/2.

new_kb(KB, Options) :-
    must_be(var, KB),
    must_be(list(nonvar), Options),
    option(unique_names(Which), Options, atoms),
    must_be(oneof([atoms, all, none]), Which),
    option(tuning(Settings), Options, []),
    ( Settings == [] -> true ; must_be_tuning(Settings) ),
    carin_engine:kb_new(Which, Settings, KB).

%!  fork_kb(-KB) is det.
%
%   See dl_fork_kb/1.

fork_kb(KB) :-
    must_be(var, KB),
    current_kb(Parent),
    carin_engine:kb_fork(Parent, KB),
    forall(carin_engine:after_fork(Parent, KB), true).

%!  close_kb(+KB) is det.
%
%   See dl_close_kb/1.

close_kb(KB) :-
    carin_engine:kb_close(KB),
    forall(carin_engine:after_close(KB), true).
