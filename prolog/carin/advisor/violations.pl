:- module(carin_violations,
          [ violation/2,                % ?Goal, ?Status
            prohibited/2,               % ?Goal, -Patterns
            required/2,                 % ?Goal, -Requirements
            broken/1,                   % ?Goal
            need/2,                     % :Goal, -Rule
            need/4,                     % :Goal, -Open, -Rule, -Grounds
            vicinity/3,                 % ?Goal, -Ids, -Placeholders
            without_placeholders/2,     % ?Goal, :Question
            without/2,                  % +Individuals, :Question
            unbound_near/2              % ?Goal, -Placeholders
          ]).
:- set_module(base(system)).
:- use_module(guidelines).
:- use_module(placeholders, [unbound_placeholder/1]).
:- use_module('../kb/engine').
:- use_module('../kb/questions', [query/1]).
:- use_module('../kb/transactions', [hypothetically/1]).
:- autoload(reach, [program/1, reach/5]).
:- autoload(unfold, [advice/4]).
:- autoload('../kb/distinct', [distinct_answer/1, distinct_individuals/2]).
:- autoload(library(apply), [exclude/3, include/3, maplist/2]).
:- autoload(library(lists), [member/2]).
:- autoload(library(ordsets), [ord_memberchk/2, ord_union/3]).

:- meta_predicate
    without_placeholders(?, 0),
    without(+, 0),
    need(:, -),
    need(:, -, -, -).

/** <module> What is broken, and what is needed
*/

%!  violation(?Goal, ?Status) is nondet.
%
%   See dl_violation/2.

violation(Asked, Status) :-
    asked(Asked, _, Goal),
    instances(Goal, With),
    unbound_near(Goal, Unbound),
    ( Unbound == [] -> Without = With ; without(Unbound, instances(Goal, Without)) ),
    With = found(Held, Doubts),
    Without = found(Left, More),
    exclude(mentions_any(Unbound), Left, Real),
    ord_union(Held, Real, All),
    gravest_first(All, Sorted),
    (   member(Goal, Sorted),
        verdict(Goal, Held, Doubts, WithThem),
        verdict(Goal, Real, More, WithoutThem),
        status(Goal, WithThem, WithoutThem, Found),
        Status = Found
    ;   ( Doubts = [Doubt|_] -> true ; More = [Doubt|_] ),
        throw(Doubt)
    ).

verdict(Goal, Instances, Doubts, Verdict) :-
    ( ord_memberchk(Goal, Instances) -> Verdict = holds ; Doubts == [] -> Verdict = fails ; Verdict = undecided ).

status(Goal, _, _, overridden(Reason)) :- overridden(Goal, Reason), !.
status(_, holds, holds, present) :- !.
status(_, holds, fails, foreseen) :- !.
status(_, fails, holds, pending).

asked(Qualified, Module, Goal) :-
    current_kb(_),
    strip_module(Qualified, Module, Plain),
    ( var(Plain) -> Goal = Plain ; full_goal(Qualified, Goal), must_be_hybrid(Goal) ).

% One prohibition that is undecided does not hide what is proved of the others.
instances(Goal, found(Instances, Doubts)) :-
    prohibited(Goal, Patterns),
    Doubt = error(dl_undecided(_), _),
    findall(Result,
            ( member(Pattern, Patterns),
              catch(( distinct_answer(user:Pattern), Result = yes-Pattern ), Doubt, Result = no-Doubt)
            ),
            Results),
    findall(Instance, member(yes-Instance, Results), Found),
    findall(Error, member(no-Error, Results), Doubts),
    sort(Found, Instances).

mentions_any(Placeholders, Goal) :-
    compound(Goal),
    arg(_, Goal, Argument),
    atom(Argument),
    ord_memberchk(Argument, Placeholders).

%!  prohibited(?Goal, -Patterns:list) is det.
%
%   Patterns are the prohibited forms of Goal, of which none covers another.

prohibited(Goal, Patterns) :-
    findall(Goal, prohibition(Goal, _), All),
    most_general(All, Patterns).

%!  required(?Goal, -Requirements:list(pair)) is det.
%
%   Likewise, each Pattern-Open. A Goal that gives an open argument a name is not required.

required(Goal, Requirements) :-
    findall(Goal-Open, ( requirement(Goal, Open, _), maplist(var, Open) ), All),
    most_general(All, Requirements).

most_general([], []).
most_general([Term|Terms], General) :-
    (   member(Other, Terms),
        subsumes_term(Other, Term),
        Other \=@= Term
    ->  most_general(Terms, General)
    ;   exclude(subsumes_term(Term), Terms, Others),
        General = [Term|Rest],
        most_general(Others, Rest)
    ).

%!  broken(?Goal) is nondet.
%
%   Goal is prohibited and holds, if placeholders count as real. It may be overridden, and may come more than once.

broken(Goal) :-
    prohibited(Goal, Patterns),
    member(Goal, Patterns),
    query(user:Goal).

%!  vicinity(?Goal, -Ids:list, -Placeholders:list) is semidet.
%
%   No other facts and placeholders can bear on Goal. Fails unless Goal has a name for an anchor, such as a patient.

vicinity(Goal, Ids, Placeholders) :-
    current_kb(KB),
    compound(Goal),
    carin_engine:kb_is_local(KB),
    once(( arg(_, Goal, Some), atom(Some) )),
    program(Program),
    arg(Position, Goal, Anchor),
    atom(Anchor),
    reach(Program, Goal, [], Position, reach(Steps, Constants)),
    carin_engine:kb_vicinity(KB, Steps, [Anchor|Constants], Ids, Placeholders),
    !.

%!  unbound_near(?Goal, -Placeholders:list) is det.
%
%   The ordered set has all the unbound placeholders that can bear on Goal.

unbound_near(Goal, Placeholders) :-
    (   vicinity(Goal, _, Near)
    ->  include(unbound_placeholder, Near, Unbound)
    ;   findall(Placeholder, unbound_placeholder(Placeholder), Unbound)
    ),
    sort(Unbound, Placeholders).

%!  without_placeholders(?Goal, :Question) is semidet.
%
%   Question, which is about Goal, holds without the unbound placeholders and the facts that mention them.

without_placeholders(Goal, Question) :-
    unbound_near(Goal, Unbound),
    without(Unbound, Question).

%!  without(+Individuals:list, :Question) is semidet.
%
%   Question holds without the facts that mention them.

without(Individuals, Question) :-
    current_kb(KB),
    findall(Id, ( member(Name, Individuals), carin_engine:kb_facts_about(KB, Name, Ids), member(Id, Ids) ), Facts),
    hypothetically(( forall(member(Fact, Facts), ignore(carin_engine:kb_retract(KB, Fact))), Question )).

%!  need(:Goal, -Rule) is nondet.
%!  need(:Goal, -Open:list(var), -Rule, -Grounds) is nondet.
%
%   See dl_need/2. Open and Grounds are those of advice/4.

need(Asked, Rule) :-
    need(Asked, _, Rule, _).

need(Asked, Open, Rule, Grounds) :-
    asked(Asked, Module, Goal),
    required(Goal, Requirements),
    distinct_individuals(Advice,
                         ( member(Goal-Open, Requirements),
                           advice(Module:Goal, Open, Advice, Grounds),
                           \+ overridden(Goal, _)
                         )),
    Rule = Advice.
