:- module(carin_dialogue_repairs,
          [ list_repairs/3,             % +Page, +Session0, -Session
            take_repair/3               % +Nth, +Session0, -Session
          ]).
:- set_module(base(system)).
:- use_module(dialogue_agenda).
:- use_module(dialogue_changes).
:- use_module(dialogue_overrides, [overrule/4]).
:- use_module(dialogue_replies).
:- use_module(dialogue_steps, [intended/2, link/3]).
:- use_module('../advisor/compile', [acceptance/2]).
:- use_module('../advisor/reach', [program/1, rests_on/3]).
:- use_module('../english/english', [guideline_text/2]).
:- use_module('../english/english_safety', [change_text/2, effect_text/2]).
:- use_module('../report/plan_findings', [cited/3, decidedly/2, sentence/2]).
:- use_module('../report/plan_scope', [scope_subject/2]).
:- autoload('../repair/repair', [conflict/2, repair/2]).
:- autoload(library(apply), [maplist/2, maplist/3]).
:- autoload(library(lists), [append/3, member/2, nth1/3]).
:- autoload(library(solution_sequences), [distinct/2, limit/2, offset/2]).

/** <module> Listing and making repairs, in a dialogue
*/

%!  list_repairs(+Page:oneof([first,more]), +Session0, -Session) is det.

list_repairs(Page, S0, S) :-
    ( Page == more -> S0.listed = listed(repairs, Earlier, _) ; Earlier = [] ),
    length(Earlier, Offset),
    repair_options(S0, Options),
    page(S0, Options, Offset, Exact),
    (   Earlier-Exact == []-[]
    ->  offer_overrides(Options, S0, S)
    ;   Exact = [undecided(_)-_],
        page(S0, [monotone(true), limit(200)|Options], 0, Guessed),
        findall(true-Repair, ( member(true-Repair, Guessed), \+ ( member(Old, Earlier), Old =@= Repair ) ), New),
        New \== []
    ->  say("Not every plan could be tried, so these may not be the fewest changes.", []),
        findall(Found, limit(3, member(Found, New)), Some),
        say_repairs(Some, Earlier, S0, S)
    ;   say_repairs(Exact, Earlier, S0, S)
    ).

page(S, Options, Offset, Found) :-
    required(S,
             findall(Outcome-Repair, decidedly(limit(4, offset(Offset, new_repair(Repair, Options))), Outcome), Found)).

% Two rules may ask for the same addition.
new_repair(Repair, Options) :-
    distinct(Deeds, ( repair(Repair, Options), maplist(deed, Repair, All), msort(All, Deeds) )).

deed(Change, Deed) :-
    ( Change = accept((_ :- Body)) -> copy_term(Body, Deed), numbervars(Deed, 0, _) ; Deed = Change ).

offer_overrides(Options, S0, S) :-
    required(S0, conflict(Problems, Options)),
    say("No repair leaves nothing broken and nothing needed, because whatever is changed, one of these is left:", []),
    findall(Text, ( member(Problem, Problems), problem_text(Problem, Text) ), Texts),
    maplist(say_item(-), Texts),
    (   member(violation(Goal), Problems),
        ( memberchk(violation(Goal, avoidable), S0.agenda) ; memberchk(need(_), Problems) ),
        program(Program),
        rests_on(Program, Goal, negation)
    ->  say("A repair chooses nothing, and the right choice may avoid the violation: see `choose`.", [])
    ;   true
    ),
    say("You can let more change with dl_changeable/1, or do one of these. An empty line does none.", []),
    findall(Text-Action, ( member(Problem, Problems), way_out(Problem, Text, Action) ), Alternatives),
    offer(Alternatives, S0, S).

problem_text(Problem, Text) :-
    ( Problem = violation(Goal) -> Effect = raises(Goal) ; Problem = need(Goal), Effect = needs(Goal) ),
    effect_text(Effect, Words),
    format(string(Plain), 'the plan ~s', [Words]),
    cited(Goal, Plain, Text).

way_out(Problem, Text, overrule(Problem, "")) :-
    arg(1, Problem, Goal),
    guideline_text(Goal, Words),
    ( Problem = violation(_) -> Verb = override ; Verb = decline ),
    format(string(Text), '~w ~s', [Verb, Words]).

say_repairs(Found, Earlier, S0, S) :-
    length(Earlier, Offset),
    findall(Repair, limit(3, member(true-Repair, Found)), Repairs),
    (   Repairs \== [[]]
    ->  forall(nth1(N, Repairs, Repair), ( Number is Offset + N, say_repair(S0, Number, Repair) ))
    ;   memberchk(violation(_, possible(_)), S0.agenda)
    ->  refuse("No violation is certain, but a range permits one. `reduce` narrows a range.")
    ;   refuse("Nothing needs repair.")
    ),
    ( Found = [_, _, _, true-_] -> More = true ; More = false ),
    forall(member(undecided(Reason)-_, Found), say("The search gave up, so there may be other repairs: ~w.", [Reason])),
    (   More == true
    ->  say("`repair N` makes one, and `more` lists others.", [])
    ;   Repairs \== []
    ->  say("`repair N` makes one.", [])
    ;   true
    ),
    append(Earlier, Repairs, All),
    S = S0.put(listed, listed(repairs, All, More)).

repair_options(S, [apart(true)|Options]) :-
    findall(about(Subject), scope_subject(S.scope, Subject), Options).

say_repair(S, Number, Changes) :-
    say("Repair ~d:", [Number]),
    forall(member(Change, Changes), ( repair_text(S, Change, Text), say_item(-, Text) )).

repair_text(S, Change, Sentence) :-
    (   Change = retract(Fact),
        stopped(S, Fact, Step)
    ->  step_text(Step, Words),
        string_concat("stop ", Words, Text)
    ;   change_text(S.module:Change, Text)
    ),
    sentence(Text, Sentence).

stopped(S, Fact, Step) :-
    Fact = related(From, _, To),
    member(Step, [To, From]),
    link(S, Step, Fact),
    !.

%!  take_repair(+Nth, +Session0, -Session) is det.
%
%   Only a repair that was shown can be made.

take_repair(N, S0, S) :-
    (   S0.listed = listed(repairs, Repairs, _)
    ->  ( integer(N), N > 0, nth1(N, Repairs, Listed) -> true ; refuse("There is no repair of that number.") )
    ;   refuse("Type `repair` first, to see the repairs.")
    ),
    copy_term(Listed, Repair),
    spelled_out(Repair, S0, [], Changes),
    format(string(Text), 'Made repair ~d.', [N]),
    propose(Changes, Text, S0, S).

% Each is spelled out as it would be after those before it.
spelled_out([], _, Changes, Changes).
spelled_out([Change|Later], S, Before, Changes) :-
    supposing(Before, statements(Change, S, Own)),
    append(Before, Own, Next),
    spelled_out(Later, S, Next, Changes).

statements(accept(Rule), S, [assert(Update)]) :-
    acceptance(S.module:Rule, Update).
statements(set(Fact, Range), _, [retract(Fact), assert([instance_of(Step, some(Role, Range))])]) :-
    Fact = related(Step, Role, _).
statements(retract(Fact), S, [retract(Fact)|Withdrawn]) :-
    findall(retract(Statement), ( stopped(S, Fact, Step), intended(Step, Statement), Statement \== Fact ), Withdrawn).
