:- module(carin_dialogue_harms,
          [ harms/4                     % +Session, +Changes, +Effects, -Harms
          ]).
:- set_module(base(system)).
:- use_module(dialogue_agenda, [supposing/2]).
:- use_module('../advisor/consequences', [renamed/3]).
:- use_module('../advisor/guidelines', [overridden/2, prohibition/2]).
:- use_module('../kb/engine').
:- use_module('../report/plan_findings', [findings/2]).
:- use_module('../report/plan_parts').
:- use_module('../report/plan_scope', [component/4, plan_scope/2]).
:- autoload(library(lists), [member/2, select/4]).

/** <module> What makes a decision need a reason

  | raises(Goal) | the violation comes to hold, and no choice that is still to be made avoids it |
  | joins(Goal)  | a new step takes part in a violation that holds already                       |
*/

%!  harms(+Session, +Changes:list, +Effects:list, -Harms:list) is det.
%
%   Effects are the consequences of Changes.

harms(_, _, _, []) :-
    \+ prohibition(_, _),
    !.
harms(S, Changes, Effects, Harms) :-
    findall(Step, new_step(S.scope, Changes, Step), Steps),
    supposing(Changes, aftermath(S.options, Steps, Effects, Findings, Joined)),
    findall(Harm,
            (   member(raises(Goal), Effects),
                \+ overridden(Goal, _),
                \+ memberchk(violation(Goal, avoidable), Findings),
                Harm = raises(Goal)
            ;   member(Goal-Step, Joined),
                \+ was_accepted(S.scope, Changes, Goal, Step),
                Harm = joins(Goal)
            ),
            Found),
    sort(Found, Harms).

new_step(Scope, Changes, Step) :-
    current_kb(KB),
    (   member(assert(Statements), Changes),
        member(placeholder(Step, _), Statements)
    ;   member(assert(Statements), Changes),
        member(instance_of(Step, _), Statements),
        \+ carin_engine:kb_is_individual(KB, Step)
    ;   member(bind(_, Step), Changes),
        \+ component(Scope, _, _, Step)
    ).

aftermath(Options, Steps, Effects, Findings, Joined) :-
    plan_scope(Options, Scope),
    findings(Scope, Findings),
    findall(Goal-Step,
            ( Steps \== [],
              member(violation(Goal, Status), Findings),
              \+ memberchk(Status, [pending, avoidable, possible(_)]),
              \+ memberchk(raises(Goal), Effects),
              takes_part(Scope, violation(Goal, Status), parts(Names, _)),
              member(Step, Steps),
              memberchk(Step, Names)
            ),
            Joined).

% An override of just this violation was given for the steps that were in it then, which may include a placeholder.
was_accepted(_, _, Goal, _) :-
    Goal =.. [Name|Arguments],
    select(_, Arguments, _, Fewer),
    General =.. [Name|Fewer],
    overridden(General, _),
    !.
was_accepted(Scope, Changes, Goal, Step) :-
    ( member(bind(Placeholder, Step), Changes) ; member(assert([same([Placeholder, Step])]), Changes) ),
    renamed([Step-Placeholder], Goal, Foreseen),
    overridden(Foreseen, Reason),
    takes_part(Scope, violation(Foreseen, overridden(Reason)), parts(Names, _)),
    memberchk(Placeholder, Names),
    !.
