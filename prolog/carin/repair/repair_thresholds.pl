:- module(carin_repair_thresholds,
          [ has_thresholds/2            % +Roles, +Body
          ]).
:- set_module(base(system)).
:- use_module(repair_rules).
:- autoload(library(apply), [exclude/3, foldl/4, maplist/2, partition/4]).
:- autoload(library(lists), [member/2, select/3]).
:- autoload(library(occurs), [occurrences_of_var/3, sub_var/2]).

/** <module> Whether bisection can find the values for which a rule holds

It can if the rule compares a value only with numbers, or compares only once something that rises or falls with it. A
remainder, or a band between two computed bounds, may lie between any two samples. What a plain goal computes from the
knowledge base is taken to rise or fall with the values there, as a sum does.
*/

%!  has_thresholds(+Roles:list, +Body) is semidet.
%
%   Bisection will do for the values of these data roles in Body.

has_thresholds(Roles, Body) :-
    forall(( phrase(flat(Body), Goals), source(Roles, Goals, Value, Sort, Others) ),
           (   Sort == told,
               forall(( member(Goal, Others), sub_var(Value, Goal) ), compares_with_number(Goal, Value))
           ;   passes_once(Value, Others)
           )).

% The plain and the other goals of one way for Body to hold, negated or not.
flat(Body) -->
    { unfolded(all, Body, Positive, Negated) },
    foldl(goal, Positive),
    foldl(flat, Negated).

goal(Goal) --> [Goal].

source(Roles, Goals, Value, Sort, Others) :-
    partition(is_plain, Goals, Plain, Explicit),
    (   member(Goal, Explicit),
        explicit_goal(Goal, related(_, Role, Value)),
        memberchk(Role, Roles),
        var(Value),
        Sort-Others = told-Plain
    ;   select(Goal, Plain, Others),
        feature(Goal, asks),
        term_variables(Goal, Variables),
        member(Value, Variables),
        \+ sub_var(Value, Explicit),
        Sort = computed
    ).

is_plain(Goal) :-
    \+ explicit_goal(Goal, _).

compares_with_number(Goal, Value) :-
    strip_module(Goal, _, Plain),
    Plain =.. [Name|Sides],
    memberchk(Name, [<, =<, >, >=, =:=, =\=, lessThan, lessThanOrEqual, greaterThan, greaterThanOrEqual]),
    exclude(==(Value), Sides, [Other]),
    number(Other).

passes_once(Value, Goals) :-
    partition(sub_var(Value), Goals, Uses, Rest),
    (   Uses = [Use]
    ->  strip_module(Use, _, Goal),
        occurrences_of_var(Value, Goal, 1),
        (   Goal = (Result is Expression)
        ->  var(Result),
            Result \== Value,
            is_monotone(Value, Expression),
            passes_once(Result, Rest)
        ;   Goal =.. [Name|Sides],
            memberchk(Name, [<, =<, >, >=, lessThan, lessThanOrEqual, greaterThan, greaterThanOrEqual]),
            maplist(is_monotone(Value), Sides)
        )
    ;   Uses == []
    ).

is_monotone(Value, Expression) :-
    (   compound(Expression),
        sub_var(Value, Expression)
    ->  Expression =.. [Name|Arguments],
        memberchk(Name, [+, -, *, /, //, div, rdiv, min, max, float, round, floor, ceiling, truncate, sqrt]),
        maplist(is_monotone(Value), Arguments)
    ;   true
    ).
