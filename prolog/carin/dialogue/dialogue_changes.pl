:- module(carin_dialogue_changes,
          [ propose/4,                  % +Changes, +Text, +Session0, -Session
            record/4,                   % +Changes, +Text, +Session0, -Session
            with_reason/5,              % +Given, +Question, :Action, +Session0, -Session
            says_nothing/1,             % +Text
            override_change/3,          % +Reason, +Goal, -Change
            steer/3,                    % +Steered, +Session0, -Session
            undo/2                      % +Session0, -Session
          ]).
:- set_module(base(system)).
:- use_module(dialogue_agenda).
:- use_module(dialogue_harms).
:- use_module(dialogue_replies).
:- use_module('../advisor/guidelines', [guideline_statements/2]).
:- use_module('../kb/engine').
:- use_module('../kb/statements', [assert_told/1, retract_told/1]).
:- use_module('../kb/transactions', [atomically/1]).
:- autoload('../advisor/apply', [apply_changes/1]).
:- autoload(library(apply), [exclude/3, include/3, maplist/3]).
:- autoload(library(lists), [append/3, member/2, nth1/3, reverse/2, same_length/2]).

:- meta_predicate with_reason(+, +, 3, +, -).

/** <module> Making changes in a dialogue, and taking them back

The changes are those of dl_apply/1 that say just which statements come and go: assert(Statements), retract(Statement)
and bind(Placeholder, Individual). Text says what was done.
*/

%!  propose(+Changes, +Text, +Session0, -Session) is det.
%
%   Makes a decision. If it does harm, that takes a reason first, which is kept as an override.

propose(Changes, Text, S0, S) :-
    catch(foreseen(S0, Changes, Effects), error(dl_undecided(Why), _), Effects = []),
    (   nonvar(Why)
    ->  say("Take care. The engine cannot settle whether this raises a violation: ~w.", [Why]),
        offer(["go ahead all the same"-change(Changes, Text, [])], S0, S)
    ;   harms(S0, Changes, Effects, Harms),
        Harms \== []
    ->  findall(Harm, ( member(Harm, Harms), Harm \= raises(_) ), All, Effects),
        say_effects("Take care. The plan then", All),
        maplist(arg(1), Harms, Goals),
        Question = "To go ahead, give your reason, which is kept as an override.",
        with_reason("", Question, despite(Goals, Changes, Text), S0, S)
    ;   change(Changes, Text, Effects, S0, S)
    ).

despite(Raised, Changes, Text, Reason, S0, S) :-
    maplist(override_change(Reason), Raised, Overrides),
    append(Changes, Overrides, All),
    format(string(Full), '~s The override is on record.', [Text]),
    change(All, Full, [], S0, S).

%!  record(+Changes, +Text, +Session0, -Session) is det.
%
%   A fact is no decision: it needs no reason, and what it raises goes on the agenda.

record(Changes, Text, S0, S) :-
    catch(foreseen(S0, Changes, Effects), error(dl_undecided(_), _), Effects = []),
    change(Changes, Text, Effects, S0, S).

%!  with_reason(+Given:string, +Question, :Action, +Session0, -Session) is det.
%
%   Calls Action with a reason and two sessions, once there is a reason.

with_reason(Given, Question, Action, S0, S) :-
    (   says_nothing(Given)
    ->  say("~s An empty line changes nothing.", [Question]),
        S = S0.put(question, reason(Action))
    ;   call(Action, Given, S0, S)
    ).

%!  says_nothing(+Text) is semidet.

says_nothing(Text) :-
    string_lower(Text, Lower),
    split_string(Lower, "", ".!?\"' ", [Plain]),
    memberchk(Plain, ["", "y", "yes", "ok", "no", "cancel"]).

%!  override_change(+Reason, +Goal, -Change) is det.

override_change(Typed, Goal, assert(Statements)) :-
    ( string_concat("\"", Rest, Typed), string_concat(Reason, "\"", Rest) -> true ; Reason = Typed ),
    guideline_statements(dl_override(Goal, Reason), Statements).

change(Changes, Text, Effects, S0, S) :-
    Module = S0.module,
    findall(Statement, ( member(Change, Changes), adds(Change, Statement) ), Stated),
    findall(Statement, member(retract(Statement), Changes), Removed),
    exclude(stays(Module, Removed), Stated, Added),
    S1 = S0.put(_{steered: none, history: [done(Text, Added, Removed, S0.position, S0.steered)|S0.history]}),
    atomically(( ( apply_changes(Module:Changes) -> true ; refuse("That no longer fits the plan.") ),
                 refreshed(S1, S2)
               )),
    say("~s", [Text]),
    ( Removed == [], \+ is_repair(S0) -> exclude(is_expected(S0), Effects, News) ; News = Effects ),
    say_effects("The plan now", News),
    next_position(S0, S2, Position),
    show(S2.put(position, Position), S).

adds(assert(Statements), Statement) :-
    member(Statement, Statements).
adds(bind(Placeholder, Individual), same([Placeholder, Individual])).

stays(Module, Removed, Statement) :-
    \+ memberchk(Statement, Removed),
    current_kb(KB),
    carin_engine:kb_told(KB, Module:Statement, _).

is_repair(S) :-
    S.listed = listed(repairs, _, _).

is_expected(S, meets(Goal)) :-
    nth1(S.position, S.agenda, advice((Head :- _), _, _)),
    Head =@= Goal.

% A new violation comes first, then a placeholder that replaces something. Otherwise the place in the agenda stays,
% though violations before it come and go. One whose remedy is planned waits until that is chosen.
next_position(S0, S, Position) :-
    Agenda = S.agenda,
    violations_before(S0.position, S0.agenda, Gone),
    include(is_among(Agenda), Gone, Kept),
    maplist(length, [Gone, Kept], [Before, After]),
    Same is S0.position - Before + After,
    (   nth1(Position, Agenda, Item),
        Item = violation(_, Status),
        Status \== pending,
        \+ is_among(S0.agenda, Item)
    ->  true
    ;   S.history = [done(_, Added, [_|_], _, _)|_],
        member(placeholder(P, _), Added),
        nth1(Position, Agenda, placeholder(P))
    ->  true
    ;   member(From, [Same, 1]),
        nth1(Position, Agenda, Item),
        Position >= From,
        Item \= violation(_, pending)
    ->  true
    ;   Position = 1
    ).

violations_before(Position, Agenda, Violations) :-
    findall(Item, ( nth1(N, Agenda, Item), N < Position, Item = violation(_, _) ), Violations).

is_among(Agenda, violation(Goal, _)) :-
    memberchk(violation(Goal, _), Agenda).

%!  steer(+Steered, +Session0, -Session) is det.

steer(Steered, S0, S) :-
    Done = done("Took a step in the rule.", [], [], S0.position, S0.steered),
    show(S0.put(_{steered: Steered, listed: none, history: [Done|S0.history]}), S).

%!  undo(+Session0, -Session) is det.

undo(S0, S) :-
    (   S0.history = [done(Text, Added, Removed, Position, Steered)|History]
    ->  reverse(Added, Latest),
        reverse(Removed, Earliest),
        Module = S0.module,
        S1 = S0.put(_{history: History, position: Position, steered: Steered}),
        atomically(( retract_each(Module, Latest), assert_told(Module:Earliest), refreshed(S1, S2) )),
        say("Undone: ~s", [Text]),
        show(S2, S)
    ;   refuse("There is nothing to undo.")
    ).

% One that another needs can go only after that one.
retract_each(Module, Statements) :-
    include(is_kept(Module), Statements, Kept),
    (   Kept == []
    ->  true
    ;   same_length(Kept, Statements)
    ->  forall(member(Statement, Kept), ignore(retract_told(Module:Statement)))
    ;   retract_each(Module, Kept)
    ).

is_kept(Module, Statement) :-
    catch(( ignore(retract_told(Module:Statement)), fail ), error(dl_illegal(_, _), _), true).
