:- module(naive_trial,
          [ trial/2,                    % +Scenario, -Outcome
            kb_options/2,               % +Options, -ForNewKB
            question/2                  % +Step, -Query
          ]).
:- use_module(library(carin)).
:- use_module(library(occurs)).
:- use_module(library(time)).
:- use_module(evaluator).
:- use_module(loops).
:- use_module(worlds, [is_range/1]).

/** <module> Runs a scenario, and holds the engine to the naive evaluator
*/

%   The module of the rules and the plain goals.

:- naive_plain:use_module(library(carin)).
:- dynamic naive_plain:odd/1, naive_plain:early/1, naive_plain:row/2.

:- dynamic setting/1, evaluated/2, event/1.

%!  trial(+Scenario, -Outcome) is det.
%
%   Outcome is passed(Events), out_of_scope(Why) or fault(Kind, Done, Expected). Done ends with the faulty step.
%   The manual leaves it open whether comparisons narrow an unknown value for a plain goal, so either reading will do.

trial(Scenario, Outcome) :-
    trial(Scenario, [], Strict),
    (   Strict = fault(Kind, _, _),
        Kind \= raised(_),
        once(( sub_term(Unknown, Scenario), subsumes_term(_ some _, Unknown), Unknown = (_ some Range), is_range(Range) )),
        trial(Scenario, [told(narrowing)], Narrowed),
        Narrowed \= fault(_, _, _)
    ->  ( Narrowed = passed(Events) -> Outcome = passed([narrowed|Events]) ; Outcome = Narrowed )
    ;   Outcome = Strict
    ).

trial(scenario(Options, Steps), Settings, Outcome) :-
    maplist(retractall, [setting(_), evaluated(_, _), event(_)]),
    forall(member(Setting, Settings), assertz(setting(Setting))),
    forall(scenario_setting(Options, Steps, Setting), assertz(setting(Setting))),
    kb_options(Options, ForNewKB),
    catch(( forget_plain_clauses,
            setup_call_cleanup(dl_new_kb(KB, ForNewKB), dl_with_kb(KB, run(Steps, [], [])), dl_close_kb(KB)),
            findall(Event, event(Event), Events),
            Outcome = passed(Events)
          ),
          Ball,
          ( memberchk(Ball, [out_of_scope(_), fault(_, _, _)]) -> Outcome = Ball ; throw(Ball) )).

kb_options(Options, [tuning(Tuning)|Others]) :-
    findall(Setting, member(tuning(Setting), Options), Tuning),
    exclude(subsumes_term(tuning(_)), Options, Others).

scenario_setting(Options, _, told(unique_names(Which))) :- memberchk(unique_names(Which), Options).
scenario_setting(_, Steps, told(stranger(Name))) :- member(Name, [zed, nobody]), once(contains_ground(Name, Steps)).
scenario_setting(_, Steps, told(identities)) :-
    once(( sub_term(Goal, Steps), nonvar(Goal), Goal = different(Pair), \+ ground(Pair) )).
scenario_setting(Options, _, small_budget) :-
    once(( member(tuning(Setting), Options), functor(Setting, Name, 1), dl_tuning(Name, budget, _) )).

contains_ground(Atom, Term) :-
    sub_term(Part, Term),
    Part == Atom.

forget_plain_clauses :-
    forall(member(Head, [odd(_), early(_), row(_, _)]), retractall(naive_plain:Head)).

suppose(dl_assert(Statements), Told0, Told) :- !, exclude(is_among(Told0), Statements, New), append(New, Told0, Told).
suppose(dl_retract(Old), Told0, Told) :- !, exclude(=@=(Old), Told0, Told).
suppose(Step, Told, Told) :- ( is_plain_change(Step) -> call(naive_plain:Step) ; true ).

is_among(Told, Statement) :-
    ( Statement = (_ :- _) -> member(Other, Told), Other =@= Statement ; memberchk(Statement, Told) ).

is_plain_change(assertz(_)).
is_plain_change(retractall(_)).

%   The evaluator keeps the meaning of one program.

status(Told, Status) :-
    findall(S, setting(told(S)), Statements, Told),
    findall(Head-Body, ( member(Head, [odd(_), early(_), row(_, _)]), clause(naive_plain:Head, Body) ), Clauses),
    variant_sha1(Statements-Clauses, Key),
    (   evaluated(Key, Known)
    ->  Status = Known
    ;   retractall(evaluated(_, _)),
        evaluate(Statements, Found),
        assertz(evaluated(Key, Found)),
        Status = Found
    ).

%   The evaluator goes first. So the engine gets no program that is too large for it, and none that needs a long search.

run([], _, _).
run([Step|Steps], Before, Told0) :-
    append(Before, [Step], Done),
    catch(step(Step, Told0, Told), fault(Kind, Expected), throw(fault(Kind, Done, Expected))),
    (   Step = dl_assert(_), Told == [], Steps \= [dl_assert(_)|_]
    ->  true                            % The declarations were refused with the rest, so nothing can be asked.
    ;   run(Steps, Done, Told)
    ).

step(Step, Told0, Told) :-
    ( Step = dl_assert(_) ; Step = dl_retract(_) ),
    !,
    suppose(Step, Told0, Changed),
    status(Changed, Status),
    engine([], once(Step), _, End),
    (   End \== done
    ->  judge_error(End, Status, succeeds),
        Told = Told0
    ;   Step = dl_assert(_), Status == inconsistent, \+ may_miss_a_clash, \+ status(Told0, inconsistent)
    ->  throw(fault(accepted, inconsistent))
    ;   Told = Changed
    ).
step(aside(Goal), Told, Told) :-
    !,
    engine([], Goal, _, End),
    (   End == done
    ->  true
    ;   status(Told, Status),
        judge_error(End, Status, succeeds)
    ).
step(Step, Told, Told) :-
    question(Step, Query),
    !,
    status(Told, Status),
    (   Status == inconsistent
    ->  engine([], Step, _, End),
        (   End \== done
        ->  judge_error(End, Status, inconsistent)
        ;   may_miss_a_clash
        ->  true
        ;   throw(fault(answered, inconsistent))
        )
    ;   naive_answers(Query, Variables, Sure, Possible),
        engine(Variables, Step, Found, End),
        judge_answers(Found, End, Status, Sure, Possible)
    ).
step(Step, Told, Told) :-
    suppose(Step, Told, _).

%   It must then say so when it is asked.

may_miss_a_clash :-
    (   setting(small_budget)
    ->  true
    ;   loop_may_clash,
        engine([], dl_consistent, _, dl_undecided(_))
    ).

question(dl_query(Query), Query).
question(dl_entails(Fact), Fact).
question(dl_instance(X, C), X instance_of C).
question(dl_related(X, R, Y), related(X, R, Y)).

%   Found are the answers that came before End, which is `done` or an error.

engine(Variables, Goal, Found, End) :-
    catch(call_with_time_limit(20, findall(Item, item(Variables, Goal, Item), Items)),
          time_limit_exceeded,
          Items = [error(time_limit)]),
    findall(Answer, member(answer(Answer), Items), Answers),
    msort(Answers, Found),
    ( memberchk(error(Error), Items) -> End = Error ; End = done ).

item(Variables, Goal, Item) :-
    catch(( naive_plain:Goal, Item = answer(Variables) ), error(Error, _), Item = error(Error)).

judge_answers(Found, End, Status, Sure, Possible) :-
    ( Sure == Possible -> Expected = answers(Sure) ; Expected = undecided ),
    sort(Found, Set),
    (   \+ ord_subset(Set, Sure)
    ->  throw(fault(wrong_yes, Expected))
    ;   Set \== Found
    ->  throw(fault(repeated_answer, Expected))
    ;   End \== done
    ->  judge_error(End, Status, Expected)
    ;   Set \== Possible
    ->  throw(fault(silent_no, Expected))
    ;   Set == []
    ->  assertz(event(no))
    ;   assertz(event(yes))
    ).

%   All the programs are in the fragment "finite models".

judge_error(dl_inconsistent(_), inconsistent, _) :- !, assertz(event(inconsistent)).
judge_error(dl_undecided(_), partial, _) :- !, assertz(event(undecided(loop))).
judge_error(dl_undecided(_), _, _) :- setting(small_budget), !, assertz(event(undecided(budget))).
judge_error(dl_undecided(_), _, _) :- loop_may_clash, !, assertz(event(undecided(total_loop))).
judge_error(Error, Status, Expected) :-
    ( Error = dl_inconsistent(_) -> Kind = refused ; Kind = raised(Error) ),
    ( Status == inconsistent -> throw(fault(Kind, inconsistent)) ; throw(fault(Kind, Expected)) ).
