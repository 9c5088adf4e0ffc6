:- module(carin_dialogue_overrides,
          [ decline/3,                  % +Reason, +Session0, -Session
            overrule/4                  % +Problem, +Reason, +Session0, -Session
          ]).
:- set_module(base(system)).
:- use_module(dialogue_agenda).
:- use_module(dialogue_changes).
:- use_module(dialogue_replies).
:- use_module(dialogue_steps, [stopping/3]).
:- use_module('../advisor/compile', [asked_by/2]).
:- use_module('../kb/statements', [is_told/1]).
:- autoload(library(apply), [maplist/3]).
:- autoload(library(lists), [append/3]).
:- autoload(library(terms), [mapsubterms/3]).

/** <module> Overriding violations and declining advice, in a dialogue
*/

%!  decline(+Reason:string, +Session0, -Session) is det.
%
%   Overrides the current violation, or declines the current advice, or withdraws the current placeholder and declines
%   the advice that it took.

decline(Reason, S0, S) :-
    current_item(S0, Item),
    (   Item = violation(Goal, _)
    ->  overrule(violation(Goal), Reason, S0, S)
    ;   Item = advice((Goal :- _), _, _)
    ->  overrule(need(Goal), Reason, S0, S)
    ;   Item = placeholder(P)
    ->  findall(Goal, ( asked_by(P, Asker), asked(Asker, Asked), mapsubterms(opened, Asked, Goal) ), Goals),
        ( Goals == [] -> refuse("No advice is known to have asked for it. `stop` takes it back.") ; true ),
        stopping(S0, P, Stop),
        with_reason(Reason, "Why is this advice declined?", overridden(Stop, Goals, 'Declined ~s.'), S0, S)
    ;   refuse("What is undecided cannot be overridden.")
    ).

%!  overrule(+Problem, +Reason:string, +Session0, -Session) is det.
%
%   Problem is violation(Goal) or need(Goal). An empty Reason is asked for.

overrule(violation(Goal), Reason, S0, S) :-
    with_reason(Reason, "Why is this violation acceptable?", overridden([], [Goal], 'Overrode ~s.'), S0, S).
overrule(need(Goal), Reason, S0, S) :-
    with_reason(Reason, "Why is this advice declined?", overridden([], [Goal], 'Declined ~s.'), S0, S).

% To decline a remedy is to accept the violation that it was for.
asked(Asker, Goal) :-
    ( Asker = (\+ Violation) -> Goal = Violation ; Goal = Asker ).

opened(Placeholder, _) :-
    atom(Placeholder),
    is_told(placeholder(Placeholder, _)).

overridden(Before, [Goal|Goals], Format, Reason, S0, S) :-
    maplist(override_change(Reason), [Goal|Goals], Overrides),
    append(Before, Overrides, Changes),
    named(Format, [Goal], Text),
    record(Changes, Text, S0, S).
