:- module(carin_plan_findings,
          [ findings/2,                 % +Scope, -Findings
            is_overridden/1,            % +Finding
            needs/3,                    % +Scope, +Options, -Needs
            overrides/2,                % +Scope, -Overrides
            findings_summary/2,         % +Findings, -Text
            finding_heading/2,          % +Finding, -Text
            finding_text/2,             % +Finding, -Text
            class_text/3,               % +Placeholder, +Concepts, -Text
            sentence/2,                 % +Text, -Sentence
            cited/3,                    % +Goal, +Text, -Cited
            source_text/2,              % +Goal, -Text
            by_severity/3,              % :GoalOf, +Items, -Sorted
            decidedly/2                 % :Goal, -Outcome
          ]).
:- set_module(base(system)).
:- use_module(plan_scope).
:- use_module('../advisor/guidelines', [full_goal/2, gravity/2, overridden/2, properties/2, requirement/3]).
:- use_module('../advisor/risks', [risks/2]).
:- use_module('../advisor/unfold', [advice/4]).
:- use_module('../advisor/violations', [prohibited/2, unbound_near/2, violation/2]).
:- use_module('../english/english').
:- use_module('../english/english_safety', [avoid_text/2, warning_text/2]).
:- use_module('../kb/display').
:- use_module('../kb/distinct', [distinct_individuals/2]).
:- use_module('../kb/engine', [strictly/1]).
:- use_module('../kb/statements', [assert_told/1]).
:- use_module('../kb/transactions', [hypothetically/1]).
:- autoload('../advisor/candidates', [cleared_by_choice/2, harmful_members/3]).
:- autoload('../advisor/reach', [program/1, rests_on/3]).
:- autoload(library(apply), [maplist/3, partition/4]).
:- autoload(library(lists), [append/3, member/2]).
:- autoload(library(pairs), [pairs_keys_values/3, pairs_values/2]).
:- autoload(library(solution_sequences), [distinct/2]).

:- meta_predicate
    by_severity(2, +, -),
    decidedly(0, -).

/** <module> What is wrong with one plan

A finding is violation(Goal, Status), as dl_violation/2 gives it, or undecided(Goal, Reason) for a prohibition of which
the engine may not have found all instances. There are two more statuses:

  | avoidable       | it is foreseen, but some kind that could be chosen would clear it         |
  | possible(Facts) | it does not hold, but would with these facts, which the plan leaves open  |
*/

%!  findings(+Scope, -Findings:list) is det.
%
%   The most severe come first.

findings(Scope, Findings) :-
    findall(Finding, distinct(Finding, finding(Scope, Finding)), Certain),
    findall(Finding, ( risk(Scope, Finding), arg(1, Finding, Goal), \+ is_among(Certain, Goal) ), Possible),
    append(Certain, Possible, Found),
    by_severity(arg(1), Found, Findings).

finding(Scope, Finding) :-
    prohibited(_, Goals),
    member(Goal, Goals),
    narrowed(Scope, Goal),
    decidedly(violation(Goal, Status), Outcome),
    (   Outcome = undecided(Reason)
    ->  Finding = undecided(Goal, Reason)
    ;   in_scope(Scope, Goal),
        ( Status == foreseen, is_avoidable(Goal) -> Refined = avoidable ; Refined = Status ),
        Finding = violation(Goal, Refined)
    ).

is_avoidable(Goal) :-
    program(Program),
    rests_on(Program, Goal, negation),
    unbound_near(Goal, Placeholders),
    member(Placeholder, Placeholders),
    catch(cleared_by_choice(Placeholder, Goals), error(dl_undecided(_), _), fail),
    memberchk(Goal, Goals),
    !.

risk(Scope, Finding) :-
    prohibited(_, [Prohibited|_]),
    decidedly(risks(Scope, Risks), Outcome),
    (   Outcome = undecided(Reason)
    ->  Finding = undecided(Prohibited, Reason)
    ;   member(Goal-Facts, Risks),
        ( overridden(Goal, Reason) -> Status = overridden(Reason) ; Status = possible(Facts) ),
        Finding = violation(Goal, Status)
    ).

is_among(Findings, Goal) :-
    member(Finding, Findings),
    arg(1, Finding, Known),
    Known =@= Goal.

%!  decidedly(:Goal, -Outcome) is nondet.
%
%   Outcome is `true` for each answer, and then undecided(Reason) if there may be more.

decidedly(Goal, Outcome) :-
    strictly(findall(Goal-Found,
                     catch(( Goal, Found = true ), error(dl_undecided(Reason), _), Found = undecided(Reason)),
                     Answers)),
    member(Goal-Outcome, Answers).

%!  by_severity(:GoalOf, +Items, -Sorted) is det.

by_severity(GoalOf, Items, Sorted) :-
    maplist(GoalOf, Items, Goals),
    maplist(rank, Goals, Ranks),
    pairs_keys_values(Pairs, Ranks, Items),
    keysort(Pairs, Ordered),
    pairs_values(Ordered, Sorted).

rank(Goal, Rank) :-
    gravity(Goal, Gravity),
    Rank is -Gravity.

property(Goal, Property) :-
    properties(Goal, Properties),
    memberchk(Property, Properties).

%!  is_overridden(+Finding) is semidet.

is_overridden(violation(_, overridden(_))).

%!  needs(+Scope, +Options, -Needs:list) is det.
%
%   Needs has advice(Rule, Open, Grounds), as in advice/4, for what has not been taken or declined, the most severe
%   first, and undecided(Goal, Reason) where there may be more. It is for each advice(Goal, Open) among Options, which
%   may have a module, or else for the requirements.

needs(Scope, Qualified, Needs) :-
    strip_module(Qualified, Module, Options),
    (   memberchk(advice(_, _), Options)
    ->  findall(Need, ( member(advice(Goal, Open), Options), need(Scope, Module, Goal, Open, Need) ), Found)
    ;   findall(Goal-Open, requirement(Goal, Open, _), Goals),
        findall(Need,
                distinct_individuals(Need,
                                     ( member(Goal-Open, Goals),
                                       narrowed(Scope, Goal),
                                       need(Scope, user, Goal, Open, Need)
                                     )),
                Found)
    ),
    by_severity(need_goal, Found, Needs).

need(Scope, Module, Goal, Open, Need) :-
    decidedly(advice(Module:Goal, Open, Rule, Grounds), Outcome),
    (   Outcome = undecided(Reason)
    ->  Need = undecided(Goal, Reason)
    ;   full_goal(Goal, Full),
        in_scope(Scope, Full),
        \+ overridden(Full, _),
        Need = advice(Rule, Open, Grounds)
    ).

need_goal(advice((Goal :- _), _, _), Goal).
need_goal(undecided(Goal, _), Goal).

%!  overrides(+Scope, -Overrides:list(pair)) is det.
%
%   Goal-Reason for each. One that names nobody, such as a whole criterion, bears on every plan.

overrides(Scope, Overrides) :-
    findall(Goal-Reason,
            ( overridden(Goal, Reason),
              \+ \+ ( ( true ; narrowed(Scope, Goal) ), in_scope(Scope, Goal) )
            ),
            Overrides).


                 /*******************************
                 *            WORDS             *
                 *******************************/

%!  findings_summary(+Findings, -Text) is det.

findings_summary(Findings, Text) :-
    partition(is_overridden, Findings, Overridden, Others),
    partition(subsumes_term(undecided(_, _)), Others, Undecided, Violations),
    partition(subsumes_term(violation(_, possible(_))), Violations, Possible, Broken),
    maplist(length, [Broken, Overridden, Possible], [Count, Accepted, Risks]),
    (   Count > 0
    ->  ( Count =:= 1 -> Noun = violation ; Noun = violations ),
        ( Accepted > 0 -> format(string(More), ', and ~D overridden', [Accepted]) ; More = "" ),
        format(string(Known), '~D ~w~s.', [Count, Noun, More])
    ;   Accepted > 0
    ->  ( Accepted =:= 1 -> Words = 'violation, which is' ; Words = 'violations, which are' ),
        format(string(Known), '~D ~w overridden.', [Accepted, Words])
    ;   Others == []
    ->  Known = "Nothing is broken."
    ;   Undecided == []
    ->  Known = "No violation is certain."
    ;   Known = "No violation was found."
    ),
    (   Risks =:= 0
    ->  Permitted = ""
    ;   format(string(Permitted), ' What the plan leaves open may raise ~D.', [Risks])
    ),
    ( Undecided == [] -> Doubt = "" ; Doubt = " There may be more: the check is undecided." ),
    format(string(Text), '~s~s~s', [Known, Permitted, Doubt]).

%!  finding_heading(+Finding, -Text) is det.

finding_heading(undecided(_, _), "Undecided").
finding_heading(violation(Goal, Status), Text) :-
    functor(Status, Name, _),
    memberchk(Name-Remark, [ present-"", foreseen-", whatever is chosen", pending-", until its remedy is chosen",
                             avoidable-", unless the choice avoids it", possible-", possible",
                             overridden-", overridden"
                           ]),
    ( property(Goal, severity(Severity)) -> string_concat(Severity, " violation", Words) ; Words = "violation" ),
    capitalised(Words, Capitalised),
    string_concat(Capitalised, Remark, Text).

%!  finding_text(+Finding, -Text) is det.

finding_text(violation(Goal, possible(Facts)), Text) :-
    !,
    (   memberchk(different(_), Facts)
    ->  Condition = "if a new step is chosen for each placeholder,"
    ;   english(Facts, Values),
        format(string(Condition), 'the plan permits that ~s, and then', [Values])
    ),
    hypothetically(( assert_told(Facts), warning_text(Goal, Warning) )),
    format(string(Plain), '~s ~s', [Condition, Warning]),
    sentence(Plain, Text).
finding_text(violation(Goal, _), Text) :-
    warning_text(Goal, Warning),
    sentence(Warning, Text).
finding_text(undecided(Goal, Reason), Text) :-
    term_text(Goal, [], Written),
    format(string(Text), 'The engine cannot settle whether there is more of ~s: ~w.', [Written, Reason]).

%!  class_text(+Placeholder, +Concepts:list, -Text) is semidet.
%
%   A warning, if a component that is in Concepts may still turn out to be of a kind that Placeholder must avoid.

class_text(Placeholder, Concepts, Text) :-
    prohibited(_, [_|_]),
    harmful_members(Placeholder, Concepts, [Kind|Kinds]),
    avoid_text([Kind|Kinds], Exceptions),
    format(string(Text), 'That leaves the choice open: any of these will do, ~s.', [Exceptions]).

%!  sentence(+Text, -Sentence:string) is det.

sentence(Own, Text) :-
    capitalised(Own, Capitalised),
    (   member(Mark, [".", "!", "?"]),
        string_concat(_, Mark, Capitalised)
    ->  Text = Capitalised
    ;   string_concat(Capitalised, ".", Text)
    ).

%!  source_text(+Goal, -Text) is semidet.

source_text(Goal, Text) :-
    property(Goal, source(Source)),
    format(string(Plain), 'Source: ~w', [Source]),
    sentence(Plain, Text).

%!  cited(+Goal, +Text, -Cited) is det.
%
%   Text, with the severity and the source of Goal.

cited(Goal, Text, Cited) :-
    findall(Value, ( member(Property, [severity(Value), source(Value)]), property(Goal, Property) ), Values),
    atomic_list_concat(Values, '; ', List),
    ( Values == [] -> Cited = Text ; format(string(Cited), '~s [~w]', [Text, List]) ).
