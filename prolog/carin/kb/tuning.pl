:- module(carin_tuning,
          [ tuning/3,                   % ?Name, ?Kind, ?Default
            must_be_tuning/1            % @Settings
          ]).
:- set_module(base(system)).
:- use_module(engine, []).
:- autoload(library(error), [must_be/2, domain_error/2]).
:- autoload(library(lists), [member/2]).

/** <module> The shortcuts, thresholds and budgets of the engine
*/

%!  tuning(?Name:atom, ?Kind:atom, ?Default) is nondet.
%
%   See dl_tuning/3.

tuning(Name, Kind, Default) :-
    ( var(Name) -> true ; must_be(atom, Name) ),
    ( var(Kind) -> true ; must_be(oneof([shortcut, threshold, budget]), Kind) ),
    carin_engine:kb_tunings(Tunings),
    (   var(Name)
    ->  member(tuning(Name, Kind, Default), Tunings)
    ;   memberchk(tuning(Name, Kind, Default), Tunings)
    ).

%!  must_be_tuning(@Settings) is det.
%
%   Raises an error unless Settings is a list of Name(Value) that fit tuning/3.

must_be_tuning(Settings) :-
    must_be(list(nonvar), Settings),
    forall(member(Setting, Settings), must_be_setting(Setting)).

must_be_setting(Setting) :-
    compound(Setting),
    compound_name_arguments(Setting, Name, [Value]),
    atom(Name),
    tuning(Name, Kind, _),
    !,
    format(atom(Place), 'in the ~w ~w', [Kind, Name]),
    catch(must_be_value(Kind, Value), error(Formal, _), throw(error(Formal, context(dl_new_kb/2, Place)))).
must_be_setting(Setting) :-
    throw(error(domain_error(dl_tuning, Setting),
                context(dl_new_kb/2, 'it must be Name(Value), and dl_tuning/3 lists the names'))).

must_be_value(shortcut, Value) :-
    !,
    must_be(boolean, Value).
must_be_value(_, Value) :-
    must_be(integer, Value),
    Most = 0x7fffffff,
    ( between(0, Most, Value) -> true ; domain_error(between(0, Most), Value) ).
