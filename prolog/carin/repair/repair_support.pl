:- module(carin_repair_support,
          [ justifications/2,           % +Claims, -Justifications
            enablers/2                  % +Absences, -Enablers
          ]).
:- set_module(base(system)).
:- use_module(repair_changes).
:- use_module(repair_rules, [axioms_with/2, proved/2, unclear/2]).
:- use_module('../kb/statements', [assert_told/1, retract_told/1]).
:- use_module('../kb/transactions', [atomically/1, hypothetically/1]).
:- autoload(library(apply), [include/3, maplist/2, maplist/3, partition/4]).
:- autoload(library(lists), [append/3, intersection/3, member/2]).
:- autoload(library(occurs), [sub_term/2]).

/** <module> Which of the statements that may change decide a goal

A justification by dl_why/2 has the terminology in it too, and most of its cost goes into that. Here all that cannot
change is background, and the reasoner at hand is asked as the other statements come and go. The goals have no negation.

Each question comes with the changes that are near it. Those are tried first, and all the others only if that is not
enough, so a question costs no more for there being other patients. An answer is `unclear` if the engine cannot give it.
*/

%!  justifications(+Claims:list, -Justifications:list) is det.
%
%   For claim(Plan, Near, Goals), a minimal set of the statements of Plan that entails Goals, given the background.
%   In it, any(Count, Facts) stands for any Count of these facts.

justifications([], []) :- !.
justifications(Claims, Justifications) :-
    changes_near([], All),
    hypothetically(( forall(( member(Change, All), takes(Change, Fact) ), remove(Fact)),
                     maplist(answer(justification(All)), Claims, Justifications)
                   )).

justification(All, claim(Plan, Near, Goals), Statements) :-
    member(Changes, [Near, All]),
    statements(Changes, Plan, Candidates),
    include(is_in_plan(Plan), Candidates, Held),
    minimal(Held, [], Goals, Found),
    ( counted(Found, Candidates, Held, Goals, General) -> Statements = General ; Statements = Found ).

minimal(Statements, Given, Goals, Minimal) :-
    hypothetically(( assert_told(Given),
                     assert_told(Statements),
                     holds(Goals),
                     phrase(stuck(Statements, maplist(remove), holds(Goals)), Minimal)
                   )).

% "At least five drugs" has a justification for every five of them, so they are given all at once.
counted(Statements, Candidates, Held, Goals, [any(Count, Facts)|Others]) :-
    setof(Filler, member(related(Subject, Role, Filler), Statements), Fillers),
    length(Fillers, Used),
    Used > 2,
    axioms_with(Role, Axioms),
    sub_term(Concept, Axioms),
    ground(Concept),
    ( Concept = at_least(Count, Role, Kind) ; Concept = at_least(Count, Role), Kind = thing ),
    between(2, Used, Count),
    partition(subsumes_term(related(Subject, Role, _)), Statements, Links, Rest),
    once(( ( Some = Rest ; member(Link, Links), Some = [Link|Rest] ),
           minimal(Some, [instance_of(Subject, Concept)], Goals, Others)
         )),
    Fact = related(Subject, Role, Name),
    findall(Fact,
            ( member(Fact, Candidates),
              change_of(Fact, retract(_)),
              hypothetically(( assert_told([Fact|Others]), holds([instance_of(Name, Kind)]) ))
            ),
            Facts),
    intersection(Facts, Held, Kept),
    length(Kept, Have),
    Have >= Count,
    findall(Name, member(Fact, Facts), Names),
    holds([different(Names)]).

holds(Goals) :-
    \+ lacks_placeholder(Goals),
    \+ \+ proved(Goals, []).

%!  enablers(+Absences:list, -Enablers:list) is det.
%
%   For absence(Plan, Near, Values, Absent), the changes in which a plan must differ from Plan for Absent to hold, if it
%   has the same Values. Absent is absent(Goals, Named, Shared, Known): Goals hold, with names for Shared that are not
%   among Known.

enablers([], []) :- !.
enablers(Absences, Enablers) :-
    changes_near([], All),
    with_all_additions(LeftOut, maplist(answer(enablers(All, LeftOut)), Absences, Enablers)).

enablers(All, LeftOut, absence(Plan, Near, Values, Absent), Enablers) :-
    \+ ( member(Change, LeftOut), memberchk(Change, Plan) ),
    member(Changes, [Near, All]),
    findall(Change, ( member(Change, Changes), \+ memberchk(Change, LeftOut) ), Made),
    statements(Made, [], Candidates),
    findall(Statement,
            ( member(Statement, Candidates), \+ is_in_plan(Plan, Statement), \+ memberchk(set(Statement), Values) ),
            Lacked),
    hypothetically(( maplist(remove, Lacked),
                     make_plan(Values),
                     fails(Absent),
                     phrase(stuck(Lacked, assert_told, fails(Absent)), Statements)
                   )),
    findall(Change,
            ( member(Statement, Statements), ( change_of(Statement, Change) ; adds(Statement, Change) ) ),
            Enablers, LeftOut).

fails(absent(Goals, Named, Shared, Known)) :-
    \+ ( proved(Goals, Named-Shared), \+ memberchk(Shared, Known) ).

answer(Goal, Question, Answer) :-
    (   catch(call(Goal, Question, Found), error(Formal, Context), unclear(Formal, Context))
    ->  Answer = Found
    ;   Answer = unclear
    ).

% The statements that the changes take or tell, with the values of Plan.
statements(Changes, Plan, Statements) :-
    findall(Statement,
            ( member(Change, Changes),
              (   takes(Change, Statement)
              ;   ( Change = set(Fact) -> Teller = value(Fact, _), memberchk(Teller, Plan) ; Teller = Change ),
                  told_by(Teller, Statement),
                  \+ was_told(Statement)
              )
            ),
            Found),
    sort(Found, Statements).

takes(retract(Fact), Fact).
takes(set(Fact), Fact).

is_in_plan(Plan, Statement) :-
    (   adds(Statement, Change),
        memberchk(Change, Plan)
    ->  true
    ;   was_told(Statement),
        \+ ( takes(Change, Statement), memberchk(Change, Plan) )
    ).

remove(Statement) :-
    ignore(retract_told(Statement)).

% Moves all the statements that can be moved while Test stays true, by halves, and gives the others.
stuck(Statements, Move, Test) -->
    (   { Statements == [] ; atomically(( call(Move, Statements), Test )) }
    ->  []
    ;   { Statements = [Only] }
    ->  [Only]
    ;   { length(Statements, Length), Half is Length // 2, length(Front, Half), append(Front, Back, Statements) },
        stuck(Front, Move, Test),
        stuck(Back, Move, Test)
    ).
