:- module(carin_repair_lessons,
          [ lesson/3,                   % +Plan, +Problem, -Lesson
            clash_lesson/3,             % +Plan, +Statements, -Lesson
            lesson_clauses/2            % +Lessons, -Clauses
          ]).
:- set_module(base(system)).
:- use_module(repair_changes).
:- use_module(repair_notes).
:- use_module(repair_problems).
:- use_module(repair_rules).
:- use_module(repair_support).
:- use_module(repair_values, [values/2]).
:- autoload(library(apply), [exclude/3, foldl/4, foldl/5, maplist/3, maplist/4, partition/4]).
:- autoload(library(lists), [append/3, max_member/2, member/2, subtract/3]).
:- autoload(library(ordsets), [ord_memberchk/2, ord_subtract/3]).
:- autoload(library(pairs), [pairs_keys_values/3]).

/** <module> What a plan that fails says about all others

A problem stands as long as the statements of one justification are kept, and some goals stay absent. So a repair must
differ from the plan in a change that takes such a statement away or makes such a goal hold. These changes are the
problem's _turns_. Those that the plan has are the Ifs of a clause, and the others its Thens.
*/

%!  lesson(+Plan:list, +Problem, -Lesson) is det.
%
%   Is called where Plan is made.

lesson(Plan, Problem, lesson(Plan, Problem, Grounds)) :-
    (   catch(phrase(grounds(Problem), Found), error(Formal, Context), unclear(Formal, Context))
    ->  Grounds = Found
    ;   Grounds = unclear
    ).

%!  clash_lesson(+Plan:list, +Statements:list, -Lesson) is det.
%
%   Plan cannot be made, since Statements contradict each other.

clash_lesson(Plan, Statements, lesson(Plan, clash, [kept(Statements)])).

grounds(broken(Goal)) --> holds(Goal).
grounds(needed(Goal, _, Situation)) --> { conjunction(Situation, Body) }, holds(Body), fails(Goal, Goal).

holds(Body) -->
    { \+ feature(Body, asks),
      once(( unfolded(negation, Body, Positive, Negated),
             shared_variables(Positive, Negated, Shared),
             proved(Positive, Shared),
             \+ ( member(Goal, Negated), proved([Goal], []) )
           )),
      is_monotone(Positive)
    },
    [holds(Positive)],
    foldl(fails([]), Negated).

is_monotone(Goals) :-
    conjunction(Goals, Body),
    \+ feature(Body, negation).

% Each way for Body to hold has no instance, but for those that a negation stops.
fails(Named, Body) -->
    { \+ feature(Body, asks),
      findall(way(Named, Positive, Negated), unfolded(negation, Body, Positive, Negated), Ways)
    },
    foldl(blocked, Ways).

blocked(way(Named, Positive, Negated)) -->
    { is_monotone(Positive),
      shared_variables(Positive, Negated, Shared),
      findall(Shared-Negated, ( Negated \== [], proved(Positive, Named-Shared) ), Instances),
      findall(Shared, member(Shared-_, Instances), Known)
    },
    [absent(Positive, Named, Shared, Known)],
    foldl(stopped, Instances).

stopped(_-Negated) --> { member(Goal, Negated), proved([Goal], []) }, !, holds(Goal).

%!  lesson_clauses(+Lessons:list, -Clauses:list) is det.
%
%   Each clause rules out the plan of its lesson. It is right until another addition is offered.

lesson_clauses(Lessons, Clauses) :-
    foldl(questions, Lessons, Answers, Questions, []),
    partition(subsumes_term(claim(_, _, _)-_), Questions, Claims, Absences),
    pairs_keys_values(Claims, Claimed, Justifications),
    justifications(Claimed, Justifications),
    pairs_keys_values(Absences, Absent, Enablers),
    enablers(Absent, Enablers),
    maplist(lesson_clause, Lessons, Answers, Clauses).

questions(lesson(_, _, unclear), [kept(unclear)]) --> !.
questions(lesson(_, clash, Grounds), Grounds) --> !.
questions(lesson(Plan, Problem, Grounds), Answers) -->
    { problem_goal(Problem, Goal), changes_near(Goal, Near) },
    foldl(question(Plan, Near), Grounds, Answers).

question(Plan, Near, holds(Goals), kept(Statements)) -->
    [claim(Plan, Near, Goals)-Statements].
question(Plan, Near, absent(Goals, Named, Shared, Known), enabled_by(Enablers, Seen)) -->
    { findall(Turn, seen_value(Plan, Near, Goals, Turn), Seen),
      findall(Change, ( member(value(Fact, Choice), Seen), member(Change, [set(Fact), value(Fact, Choice)]) ), Values)
    },
    [absence(Plan, Near, Values, absent(Goals, Named, Shared, Known))-Enablers].

% Another value cannot be told beside the old one, so each that an absent goal may see is a turn.
seen_value(Plan, Near, Goals, Turn) :-
    conjunction(Goals, Body),
    changeable_value(Role),
    may_depend(Body, Role),
    Fact = related(_, Role, _),
    member(set(Fact), Near),
    value_turn(Plan, Fact, Turn).

value_turn(Plan, Fact, Turn) :-
    ( memberchk(value(Fact, Choice), Plan) -> Turn = value(Fact, Choice) ; Turn = set(Fact) ).

lesson_clause(lesson(Plan, Problem, _), Answers, Clause) :-
    (   member(Answer, Answers),
        arg(1, Answer, unclear)
    ->  tried_turns(Plan, Problem, Turns),
        turns_clause(Plan, Turns, Tried),
        (   \+ noted(monotone),
            ( length(Turns, Count), Count > 8 ; memberchk(value(_, _), Turns) )
        ->  Clause = lazy(Tried)
        ;   Clause = Tried
        )
    ;   findall(Turn, ( member(Answer, Answers), turn(Answer, Plan, Turn) ), Turns),
        turns_clause(Plan, Turns, Clause)
    ).

turns_clause(Plan, Turns, Ifs-Thens) :-
    findall(set(Fact), member(value(Fact, _), Turns), All, Turns),
    sort(All, Sorted),
    partition(has(Plan), Sorted, Ifs, Thens).

has(Plan, Change) :-
    ord_memberchk(Change, Plan).

turn(kept(Statements), Plan, Turn) :-
    member(Statement, Statements),
    (   Statement = any(Count, Facts)
    ->  findall(retract(Fact), member(Fact, Facts), Stops),
        length(Facts, Length),
        Least is Length - Count + 1,
        Turn = at_least(Least, Stops)
    ;   ( adds(Statement, Turn), has(Plan, Turn) ; change_of(Statement, Turn), \+ has(Plan, Turn) )
    ).
turn(enabled_by(Enablers, Values), _, Turn) :-
    ( member(Turn, Enablers) ; member(Turn, Values) ).

% Where no justification shows what a problem rests on, as with a sum, any stop or addition may be a turn. A value is
% none if the problem stands where there is least, and where there is most. If rules are monotone, that goes for all.
tried_turns(Plan, Problem, Turns) :-
    concerned(Plan, Problem, Near),
    ( noted(monotone) -> Tried = Near, Sure = [] ; partition(subsumes_term(set(_)), Near, Tried, Sure) ),
    problem_goal(Problem, Goal),
    variant_sha1(Goal, Key),
    partition(was_turn(Key), Tried, Known, Doubtful),
    foldl(tried(Plan, Problem, Doubtful), [less, more], Known, Found),
    forall(( member(Change, Found), Change = set(_), \+ was_turn(Key, Change) ), note(turn(Key, Change))),
    append(Sure, Found, All),
    maplist(in_terms_of(Plan), All, Turns),
    changes_near([], Every),
    (   subtract(Every, All, [_|_])
    ->  doubt(if_none, 'a rule rests on more than its justifications show, so not every repair was tried')
    ;   true
    ).

was_turn(Key, Change) :-
    noted(turn(Key, Change)).

% The changes to other plans count if, all together, they make a difference.
concerned(Plan, Problem, Changes) :-
    problem_goal(Problem, Goal),
    changes_near(Goal, Near),
    changes_near([], Every),
    ord_subtract(Every, Near, Far),
    ( member(Way, [less, more]), \+ stands_with_all(Way, Problem, Far, Plan) -> Changes = Every ; Changes = Near ).

tried(Plan, Problem, Changes, Way, Turns0, Turns) :-
    (   stands_with_all(Way, Problem, Changes, Plan)
    ->  Turns = Turns0
    ;   foldl(try(Way, Problem), Changes, Plan-Turns0, _-Turns)
    ).

stands_with_all(Way, Problem, Changes, Plan0) :-
    foldl(moved_if_need_be(Way), Changes, Plan0, Plan),
    ( Plan == Plan0 -> true ; stands_in(Plan, Problem) ).

moved_if_need_be(Way, Change, Plan0, Plan) :-
    ( moved(Way, Change, Plan0, Moved) -> Plan = Moved ; Plan = Plan0 ).

stands_in(Plan, Problem) :-
    catch(in_plan(Plan, stands(Problem)), error(dl_inconsistent(_), _), fail).

try(Way, Problem, Change, Plan0-Turns0, Plan-Turns) :-
    (   \+ moved(Way, Change, Plan0, _)
    ->  Plan-Turns = Plan0-Turns0
    ;   moved(Way, Change, Plan0, Plan),
        stands_in(Plan, Problem)
    ->  Turns = Turns0
    ;   Plan-Turns = Plan0-[Change|Turns0]
    ).

moved(Way, set(Fact), Plan0, Plan) :-
    !,
    exclude(subsumes_term(value(Fact, _)), Plan0, Without),
    (   Way == less
    ->  Plan = [set(Fact)|Without]
    ;   values(Fact, Choices),
        findall(Value-Rank, member(Rank-Value, Choices), Pairs),
        max_member(Greatest-Its, Pairs),
        Plan = [set(Fact), value(Fact, Its-Greatest)|Without]
    ).
moved(Way, Change, Plan0, Plan) :-
    (   memberchk(Way-Change, [less-retract(_), more-accept(_)])
    ->  \+ memberchk(Change, Plan0),
        Plan = [Change|Plan0]
    ;   memberchk(Change, Plan0),
        subtract(Plan0, [Change], Plan)
    ).

in_terms_of(Plan, Change, Turn) :-
    ( Change = set(Fact) -> value_turn(Plan, Fact, Turn) ; Turn = Change ).
