:- module(carin_dialogue_steering,
          [ steering_start/5,           % +Module, +Advice, +Open, +Clause, -Steered
            steering_step/4,            % +Module, +Steered0, +Nth, -Outcomes
            steering_let/5,             % +Module, +Steered0, +Name, +Value, -Steered
            show_steered/2,             % +Module, +Steered
            unproved/3                  % +Rule, +Open, -Reminder
          ]).
:- set_module(base(system)).
:- use_module(dialogue_replies).
:- use_module('../advisor/unfold', [body_goals/2, hybrid_rules/4, situation_goals/3, unfold_step/3]).
:- use_module('../english/english').
:- use_module('../kb/display').
:- autoload(library(apply), [exclude/3, include/3, maplist/2, maplist/3]).
:- autoload(library(lists), [member/2, nth1/3, nth1/4]).
:- autoload(library(prolog_code), [comma_list/2]).

/** <module> Unfolding step by step, in a dialogue

The state is `none`, or steered(Rule, Open, Bindings). A step works on a copy, so that it can be undone.
*/

%!  steering_start(+Module, +Advice, +Open, +Clause, -Steered) is det.
%
%   The rule is the told Clause, with the head of Advice.

steering_start(Module, (Head0 :- _), Open0, Clause0, Steered) :-
    copy_term(Head0-Open0-Clause0, Head-Open-Clause),
    variable_names(Clause, Names),
    hybrid_rules(Module, Head, Call, _),
    Clause = (Call :- Body),
    steered((Head :- Body), Open, Names, Steered).

%!  steering_step(+Module, +Steered0, +Nth, -Outcomes:list(pair)) is det.
%
%   Text-Steered for each way of taking the step.

steering_step(Module, Steered0, N, Described) :-
    copied(Steered0, Rule0, Open0, Names0),
    Rule0 = (_ :- Body),
    body_goals(Body, Goals),
    ( integer(N), N > 0, nth1(N, Goals, _) -> true ; refuse("There is no goal of that number.") ),
    findall(outcome(Rule, Open0, Names0, Shown), outcome(Module, Rule0, N, Rule, Shown), All),
    include(leaves_open, All, Outcomes),
    (   All == []
    ->  refuse("That goal cannot be proved, so it stays in the advice.")
    ;   Outcomes == []
    ->  refuse("That goal is about what is still to be designed. Type `choose` to use a known individual.")
    ;   maplist(described, Outcomes, Described)
    ).

%!  steering_let(+Module, +Steered0, +Name, +Value, -Steered) is det.

steering_let(Module, Steered0, Name, Value, Steered) :-
    copied(Steered0, Rule, Open, Names),
    ( memberchk(Name=Value, Names) -> true ; refuse("The rule has no such variable.") ),
    english(Module:Rule, _),            % raises an error if a value cannot stand there
    steered(Rule, Open, Names, Steered).

%!  show_steered(+Module, +Steered) is det.

show_steered(Module, steered(Rule, Open, Bindings)) :-
    Rule = (Head :- Body),
    term_text(Head, Bindings, HeadText),
    say("~s holds if", [HeadText]),
    body_goals(Body, Goals),
    forall(nth1(N, Goals, Goal), ( term_text(Goal, Bindings, Text), say_item(N, Text) )),
    (   unproved(Rule, Open, Reminder)
    ->  say("~s", [Reminder])
    ;   english_sentence(Module:Rule, Instruction),
        say("The advice is:", []),
        reply(strong(Instruction))
    ).

copied(Steered, Rule, Open, Names) :-
    (   copy_term(Steered, steered(Rule, Open, Names))
    ->  true
    ;   refuse("Type `unfold` first, to see the rule's goals.")
    ).

% The names of the variables that are left are kept, and new variables get letters.
steered(Rule, Open, Names0, steered(Rule, Open, Names)) :-
    include(names_variable, Names0, Kept),
    lettered(Rule, Kept, Names).

names_variable(_=Value) :-
    var(Value).

% Shown is what took the goal's place, or the goal as it was proved.
outcome(Module, Rule0, N, Rule, Shown) :-
    Rule0 = (_ :- Body0),
    body_goals(Body0, Goals0),
    unfold_step(Module:Rule0, N, Rule),
    Rule = (_ :- Body),
    body_goals(Body, Goals),
    nth1(N, Goals0, Goal, Others),
    exclude(is_among(Others), Goals, New),
    ( New == [] -> Shown = Goal ; comma_list(Shown, New) ).

is_among(Goals, Goal) :-
    member(Other, Goals),
    Other == Goal,
    !.

leaves_open(outcome(_, Open, _, _)) :-
    maplist(var, Open).

described(outcome(Rule, Open, Names0, Shown), Text-steered(Rule, Open, Names)) :-
    steered(Rule, Open, Names0, steered(_, _, Names)),
    term_text(Shown, Names, Text).

%!  unproved(+Rule, +Open, -Reminder:string) is semidet.
%
%   An update would make up whatever of the situation has not been proved.

unproved(Rule, Open, Reminder) :-
    situation_goals(Rule, Open, Positions),
    Positions \== [],
    atomic_list_concat(Positions, ', ', List),
    format(string(Reminder), 'Still to be proved with `unfold N`: ~w.', [List]).
