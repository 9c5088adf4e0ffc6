:- module(carin_plan_parts,
          [ takes_part/3                % +Scope, +Finding, -Parts
          ]).
:- set_module(base(system)).
:- use_module(plan_findings, [decidedly/2]).
:- use_module(plan_scope).
:- use_module('../advisor/reach', [program/1, rests_on/3]).
:- use_module('../advisor/violations', [unbound_near/2, vicinity/3, without/2]).
:- use_module('../kb/distinct', [synonym/2]).
:- use_module('../kb/engine').
:- use_module('../kb/questions', [query/1]).
:- use_module('../kb/statements', [assert_told/1]).
:- use_module('../kb/transactions', [hypothetically/1]).
:- autoload('../explain/explain', [why/2]).
:- autoload(library(apply), [include/3]).
:- autoload(library(lists), [append/3, member/2]).
:- autoload(library(solution_sequences), [limit/2]).

/** <module> Which steps take part in a violation
*/

%!  takes_part(+Scope, +Finding, -Parts) is det.
%
%   Parts is parts(Certain, Possible): the individuals that take part, and the steps that may, which is a list or `all`.

takes_part(_, undecided(_, _), parts([], all)).
takes_part(Scope, violation(Goal, Status), Parts) :-
    (   Status = possible(Facts)
    ->  hypothetically(( assert_told(Facts), parts(Scope, Goal, [], parts(Certain, Possible)) )),
        ( Possible == all -> All = all ; append(Certain, Possible, All) ),
        Parts = parts([], All)
    ;   ( memberchk(Status, [foreseen, avoidable]) -> Unbound = [] ; unbound_near(Goal, Unbound) ),
        parts(Scope, Goal, Unbound, Parts)
    ).

% It may hold with the unbound placeholders, or without them, or both.
parts(Scope, Goal, Unbound, parts(Certain, Possible)) :-
    findall(Part,
            (   ( Gone = [] ; Unbound \== [], Gone = Unbound ),
                without(Gone, findall(Own, part(Scope, Goal, Own), Some)),
                member(Part, Some)
            ),
            Parts),
    findall(Name, ( names(Goal, Name) ; member(certain(Name), Parts) ), Found),
    sort(Found, Certain),
    (   memberchk(unknown, Parts)
    ->  Possible = all
    ;   Parts == []
    ->  suspects(Scope, Certain, Possible)
    ;   findall(Name, member(possible(Name), Parts), Possible)
    ).

% There can be exponentially many justifications.
part(Scope, Goal, Part) :-
    findall(Outcome-Statements, decidedly(limit(65, justification(Goal, Statements)), Outcome), Pairs),
    findall(Name, ( member(true-Statements, Pairs), member(Told, [Goal|Statements]), names(Told, Name) ), Found),
    sort(Found, Names),
    (   member(Name, Names),
        Part = certain(Name)
    ;   once(( memberchk(undecided(_)-_, Pairs) ; length(Pairs, 65) )),
        Part = unknown
    ;   Pairs \== [],
        program(Program),
        rests_on(Program, Goal, more_than_justified),
        unjustified(Scope, Goal, Names, Part)
    ).

justification(Goal, Statements) :-
    current_kb(KB),
    (   vicinity(Goal, Ids, _)
    ->  carin_engine:kb_why_among(KB, Statements, user:Goal, Ids)
    ;   why(user:Goal, Statements)
    ).

% The doses of a sum are in no justification. Any step may then take part, and one does if the violation goes with it.
unjustified(Scope, Goal, Names, Part) :-
    suspects(Scope, Names, Suspects),
    (   Suspects == all
    ->  Part = unknown
    ;   member(Step, Suspects),
        findall(Name, synonym(Step, Name), Synonyms),
        (   catch(without(Synonyms, \+ query(user:Goal)), error(dl_undecided(_), _), fail)
        ->  Part = certain(Step)
        ;   Part = possible(Step)
        )
    ).

% The steps of the holders among Names, or else all of the scope's.
suspects(Scope, Names, Suspects) :-
    (   ( include(is_holder(Scope), Names, Holders), Holders \== [] ; Holders = [_] ),
        setof(Step, Holder^Role^( member(Holder, Holders), component(Scope, Holder, Role, Step) ), Steps)
    ->  Suspects = Steps
    ;   Suspects = all
    ).

is_holder(Scope, Name) :-
    \+ \+ component(Scope, Name, _, _).

names(instance_of(Name, Concept), Individual) :-
    !,
    ( Individual = Name ; conjunct(Concept, value(_, Individual)) ).
names(related(From, _, To), Name) :-
    !,
    member(Name, [From, To]).
names(same(Names), Name) :-
    !,
    member(Name, Names).
names(Statement, Name) :-
    compound(Statement),
    arg(_, Statement, Name),
    atom(Name).
