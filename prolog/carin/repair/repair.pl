:- module(carin_repair,
          [ repair/2,                   % -Changes, +Options
            conflict/2                  % -Problems, +Options
          ]).
:- set_module(base(system)).
:- use_module(repair_changes).
:- use_module(repair_lessons).
:- use_module(repair_notes).
:- use_module(repair_problems).
:- use_module(repair_solver).
:- use_module(repair_values).
:- use_module('../kb/bases', [close_kb/1, fork_kb/1]).
:- use_module('../kb/distinct', [individuals_keys/2]).
:- use_module('../kb/engine', [strictly/1, with_kb/2]).
:- use_module('../kb/statements', [assert_told/1]).
:- use_module('../report/plan_scope', [component/4, plan_scope/2]).
:- use_module('../rules/host', []).
:- autoload('../advisor/risks', [differences/2]).
:- autoload(library(apply), [exclude/3, foldl/4, include/3, maplist/2, maplist/3]).
:- autoload(library(error), [domain_error/2, must_be/2]).
:- autoload(library(lists), [append/2, append/3, member/2]).
:- autoload(library(option), [option/3]).
:- autoload(library(ordsets), [ord_del_element/3]).
:- autoload(library(pairs), [pairs_keys_values/3, pairs_values/2]).

/** <module> The search for repairs

The cheapest plan that no clause rules out is tried in a snapshot. Each problem that it leaves gives a clause, which
every repair satisfies and this plan does not. A plan that leaves none is therefore the cheapest repair, and the plans
that contain it are excluded from then on.

  | repair_problems.pl | what is wrong, and the additions that it calls for |
  | repair_changes.pl  | the changes, and making them                       |
  | repair_lessons.pl  | from a problem to a clause                         |
  | repair_support.pl  | which statements decide a goal                     |
  | repair_rules.pl    | what rules rest on                                 |
  | repair_solver.pl   | from the clauses to a plan                         |
  | repair_values.pl   | the values and ranges of `set`                     |
*/

%!  repair(-Changes:list, +Options:list) is nondet.
%
%   See dl_repair/2. The search has a fork, so the caller may change the knowledge base between solutions.

repair(Changes, Options) :-
    search(Options, unexplained, repair(Found)),
    Changes = Found.

%!  conflict(-Problems:list, +Options:list) is semidet.
%
%   See dl_conflict/2.

conflict(Problems, Options) :-
    once(search(Options, explained, Outcome)),
    Outcome = conflict(Problems).

search(Options, Failure, Outcome) :-
    must_be(list(nonvar), Options),
    forall(member(Option, Options),
           ( memberchk(Option, [about(_), limit(_), monotone(_), apart(_)]) -> true
           ; domain_error(dl_repair_option, Option)
           )),
    option(limit(Limit), Options, 1000),
    must_be(positive_integer, Limit),
    include(is_set(Options), [monotone, apart], Flags),
    plan_scope(Options, Scope),
    Steps is 100 * Limit,
    new_solver(Steps, Solver),
    all_plans(Queue),
    setup_call_cleanup(fork_kb(KB),
                       ( in_fork(KB, prepare(Scope, [limit(Limit)|Flags])),
                         outcome(KB, Solver, Limit, Failure, search(Queue, [], [], []), Found)
                       ),
                       ( with_kb(KB, forget(_)), close_kb(KB) )),
    Outcome = Found.

is_set(Options, Name) :-
    Option =.. [Name, Value],
    option(Option, Options, false),
    must_be(boolean, Value),
    Value == true.

prepare(Scope, Settings) :-
    maplist(note, [scope(Scope)|Settings]),
    (   noted(apart)
    ->  forall(component(Scope, Holder, _, Step), note(step(Holder, Step))),
        differences(Scope, Facts),
        catch(assert_told(Facts), error(dl_inconsistent(_), _), true)
    ;   true
    ),
    note_edges.

outcome(KB, Solver, Limit, Failure, Search0, Outcome) :-
    in_fork(KB, next_repair(Solver, Limit, Search0, Found, Search)),
    (   Found == none
    ->  Failure == explained,
        arg(2, Search, Lessons),
        in_fork(KB, core(Solver, Lessons, Problems)),
        Outcome = conflict(Problems)
    ;   Found == []
    ->  Outcome = repair([])
    ;   ( Outcome = repair(Found) ; outcome(KB, Solver, Limit, Failure, Search, Outcome) )
    ).

% Whatever the flag says, a violation that is undecided must not be taken for none.
in_fork(KB, Goal) :-
    catch(catch(strictly(with_kb(KB, Goal)), error(dl_undecided(Reason), _), throw(gave_up(Reason))),
          gave_up(Reason),
          ( carin_host:undecided(Reason), fail )).

% A search is search(Queue, Lessons, Clauses, Excluded). Changes is `none` if no repair is left.
next_repair(Solver, Tries, search(Queue0, Lessons, Clauses, Excluded), Changes, Search) :-
    (   next_plan(Solver, Clauses, Excluded, Queue0, Plan, Queue)
    ->  ( succ(Fewer, Tries) -> true ; give_up(Lessons) ),
        additions(Before),
        try(Plan, New),
        (   New \== []
        ->  ( Lessons == [] -> offer_all ; true ),
            learn(Before, New, search(Queue, Lessons, Clauses, Excluded), Next),
            next_repair(Solver, Fewer, Next, Changes, Search)
        ;   exclude(subsumes_term(value(_, _)), Plan, Made),
            Tried = search(Queue, Lessons, Clauses, [Made|Excluded]),
            (   forall(member(accept(N), Plan), is_called_for(accept(N), Plan))
            ->  widened(Plan, WithRanges),
                written_plan(WithRanges, Changes),
                note(found),
                learn(Before, [], Tried, Search)
            ;   doubt(if_none, 'each repair that was found takes advice that does not apply'),
                learn(Before, [], Tried, Next),
                next_repair(Solver, Fewer, Next, Changes, Search)
            )
        )
    ;   noted(doubt(When, Reason)),
        ( When == always ; \+ noted(found) )
    ->  throw(gave_up(Reason))
    ;   Changes = none,
        Search = search(Queue0, Lessons, Clauses, Excluded)
    ).

give_up(Lessons) :-
    (   memberchk(lesson(_, _, unclear), Lessons),
        \+ noted(monotone)
    ->  throw(gave_up('the search for a repair reached its limit, on a rule that it cannot see into; \c
                       if that is like a sum, give the option monotone(true)'))
    ;   throw(gave_up('the search for a repair reached its limit'))
    ).

% The problems are left out one by one, for as long as the lessons of the others allow no plan.
core(Solver, Lessons, Core) :-
    lesson_clauses(Lessons, Clauses),
    maplist(lesson_problem, Lessons, Problems),
    individuals_keys(Problems, Keyed),
    pairs_keys_values(Keyed, Keys, _),
    pairs_keys_values(Learned, Keys, Clauses),
    sort(1, @<, Keyed, Distinct),
    exclude(subsumes_term(_-clash), Distinct, Suspects),
    foldl(left_out(Solver), Suspects, Learned, Left),
    findall(Problem, ( member(Key-Problem, Suspects), memberchk(Key-_, Left) ), Core).

lesson_problem(lesson(_, Problem, _), General) :-
    (   Problem == clash
    ->  General = clash
    ;   problem_goal(Problem, Goal),
        ( Problem = broken(_) -> Named = violation(Goal) ; Named = need(Goal) ),
        without_new(Named, General)
    ).

left_out(Solver, Key-_, Learned, Left) :-
    exclude(subsumes_term(Key-_), Learned, Others),
    pairs_values(Others, Some),
    required_clauses(Required),
    with_meanings(Some, Required, Clauses),
    all_plans(Queue),
    ( catch(next_plan(Solver, Clauses, [], Queue, _, _), gave_up(_), true) -> Left = Learned ; Left = Others ).

additions(Changes) :-
    findall(Change, addition(Change, _), Changes).

try(Plan, Lessons) :-
    catch(in_plan(Plan, ( offered(Plan, Problems), maplist(lesson(Plan), Problems, Lessons) )),
          error(dl_inconsistent(Statements), _),
          ( clash_lesson(Plan, Statements, Lesson), Lessons = [Lesson] )).

offered(Plan, Problems) :-
    problems(Problems),
    forall(( member(Problem, Problems), called_for(Problem, Change) ), note(called_for(Change, Plan))).

% An addition must answer a problem that is there now, or that the other changes leave.
is_called_for(Change, _) :-
    noted(called_for(Change, [])),
    !.
is_called_for(Change, Plan) :-
    ord_del_element(Plan, Change, Others),
    (   noted(called_for(Change, Others))
    ->  true
    ;   catch(in_plan(Others, offered(Others, _)), error(dl_inconsistent(_), _), fail),
        once(noted(called_for(Change, Others)))
    ).

% A new addition may be one more way out of an old problem, so then all clauses are made anew.
learn(Before, New, search(Queue, Old, Known, Excluded), Search) :-
    append(New, Old, Lessons),
    (   additions(Before)
    ->  clauses(New, Known, Clauses),
        Search = search(Queue, Lessons, Clauses, Excluded)
    ;   anew(Lessons, Excluded, Search)
    ).

anew(Lessons, Excluded, search(Queue, Lessons, Clauses, Excluded)) :-
    all_plans(Queue),
    required_clauses(Required),
    clauses(Lessons, Required, Clauses).

required_clauses(Clauses) :-
    findall([Change]-[Other], requires(Change, Other), Clauses).

clauses([], Clauses, Clauses) :- !.
clauses(Lessons, Known, Clauses) :-
    lesson_clauses(Lessons, Learned),
    with_meanings(Learned, Known, Clauses).

with_meanings(Learned, Known, Clauses) :-
    findall(Then, ( ( member(_-Thens, Learned) ; member(lazy(_-Thens), Learned) ), member(Then, Thens) ), Found),
    sort(Found, Turns),
    findall(Clause, ( member(Turn, Turns), meaning(Turn, Clause) ), Meanings),
    append([Learned, Meanings, Known], All),
    sort(All, Clauses).

meaning(set(Fact), [set(Fact)]-Choices) :-
    values(Fact, Values),
    findall(value(Fact, Value), member(Value, Values), Choices).
meaning(at_least(N, Changes), Clause) :-
    count_clause(at_least(N, Changes), Clause).
