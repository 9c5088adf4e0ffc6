:- module(carin_english_rules,
          [ rule//2,                    % +Head, +Goals
            instruction//2,             % +Head, +Goals
            body//1,                    % +Goals
            fact//1                     % +Goal
          ]).
:- set_module(base(system)).
:- use_module(english_heads).
:- use_module(english_phrases).
:- use_module(english_reading).
:- use_module(english_words).
:- use_module(wording).
:- autoload(library(lists), [append/3, member/2, select/3]).
:- autoload(library(occurs), [sub_term/2]).

/** <module> Rules in English

A body is told as descriptions of its variables, nested as far as role goals lead. Each description has a tag, which
becomes a letter only if something refers back to it. Variables are '$VAR'(N), and goals are explicit:
`instance_of(X, C)`, `related(X, R, Y)`, `same(Xs)`, `different(Xs)`, `hybrid(Goal)`, `prolog(Goal)`,
`unless(Goals)` and `any(ListsOfGoals)`.
*/

%!  rule(+Head, +Goals)// is det.
%
%   A prohibited head makes the body a warning, any other hybrid head a piece of advice, and any other its conclusion.

rule(hybrid(Head), Goals) -->
    { prohibited(Head) },
    !,
    [warning, :], rule_name(Head), [is, broken],
    ( { Goals == [] } -> [] ; [if], body(Goals) ).
rule(hybrid(Head), Goals) --> !, instruction(Head, Goals).
rule(Head, []) --> !, fact(Head).
rule(Head, Goals) --> [if], body(Goals), [',', then], fact(Head).

%!  instruction(+Head, +Goals)// is det.
%
%   The advice to make the goals hold, starting from the variables of Head.

instruction(Head, Goals) -->
    { findall(Variable, variable_in(Head-Goals, Variable), Variables),
      components(Variables, Components, Goals-[], Rest-Seen)
    },
    advice(Components, Rest, Seen).

%!  body(+Goals)// is det.
%
%   The claim that the goals hold of something.

body(Goals) --> ( { Goals == [] } -> [nothing, is, needed] ; goals(Goals, []) ).

advice([], [], _) --> !, [do, nothing].
advice([], Goals, Seen) --> !, [ensure, that], goals(Goals, Seen).
advice(Components, Goals, Seen) -->
    instructions(Components),
    ( { Goals == [] } -> [] ; [',', such, that], goals(Goals, Seen) ).

instructions([Description|Descriptions]) -->
    ( { memberchk(noun(Noun), Description) } -> { imperative(Noun, Verb) }, [Verb] ; [provide] ),
    noun_phrase(some, Description, top),
    ( { Descriptions == [] } -> [] ; [;, and], instructions(Descriptions) ).

% What occurs only in Prolog goals, negations and alternatives is not there to be designed.
variable_in(Head-Goals, '$VAR'(N)) :-
    (   Part = Head
    ;   member(Part, Goals),
        \+ functor(Part, prolog, 1),
        \+ functor(Part, unless, 1),
        \+ functor(Part, any, 1)
    ),
    sub_term('$VAR'(N), Part).

% The state is Goals-Seen: the goals still to be told, and the variables that have been introduced.
components([], [], State, State).
components([Variable|Variables], Components, Goals-Seen, State) :-
    (   memberchk(Variable, Seen)
    ->  components(Variables, Components, Goals-Seen, State)
    ;   Components = [Description|Rest],
        introduce(Variable, Description, Goals-Seen, State1),
        components(Variables, Rest, State1, State)
    ).

introduce('$VAR'(N), [tag(N)|Traits], Goals-Seen, State) :-
    describe('$VAR'(N), Traits, Goals-['$VAR'(N)|Seen], State).

describe(Subject, Traits, Goals0-Seen, State) :-
    (   select(Goal, Goals0, Goals),
        traits(Goal, Subject, Own, Goals-Seen, State1)
    ->  append(Own, More, Traits),
        describe(Subject, More, State1, State)
    ;   Traits = [],
        State = Goals0-Seen
    ).

traits(instance_of(Subject, Concept), Subject, Traits, State, State) :-
    reading(Concept, Traits).
traits(related(Subject, Role, Object), Subject, [Trait], State0, State) :-
    role_trait(Role, Object, Trait, State0, State).
traits(related(Object, Role, Subject), Subject, [Trait], State0, State) :-
    role_trait(inverse(Role), Object, Trait, State0, State).
traits(prolog(Goal), Subject, [facet(Facet)], State, State) :-
    Goal =.. [Order, Left, Right],
    memberchk(Order-Mirrored, [(<)-(>), (=<)-(>=), (>)-(<), (>=)-(=<), (=:=)-(=:=), (=\=)-(=\=)]),
    (   Left == Subject, known(Right, State)
    ->  Facet =.. [Order, Right]
    ;   Right == Subject, known(Left, State)
    ->  Facet =.. [Mirrored, Left]
    ).

role_trait(Role, Object, Trait, State0, State) :-
    role_reading(Role, Forms),
    (   known(Object, State0)
    ->  Trait = value(Forms, Object),
        State = State0
    ;   Trait = has(some, Forms, Description),
        introduce(Object, Description, State0, State)
    ).

known(Term, _-Seen) :-
    forall(sub_term('$VAR'(N), Term), memberchk('$VAR'(N), Seen)).

goals([Goal|Goals], Seen) -->
    goal(Goal, Goals-Seen, Rest-Seen1),
    ( { Rest == [] } -> [] ; [',', and], goals(Rest, Seen1) ).

goal(Goal, Goals-Seen, State) -->
    { variable_in([]-[Goal], Variable), \+ memberchk(Variable, Seen), \+ told_from_known(Goal, Seen) },
    !,
    { introduce(Variable, Description, [Goal|Goals]-Seen, State) },
    [there, is], noun_phrase(some, Description, top).
goal(Goal, State0, State) -->
    { subject(Goal, Subject), known(Subject, State0), traits(Goal, Subject, Traits, State0, State) },
    !,
    filler(Subject), verb_phrase(Traits, singular, top).
goal(unless(Goals), State, State) -->
    !,
    { State = _-Seen },
    [it, is, not, known, that], bracketed(Seen, Goals).
goal(any(Alternatives), State, State) -->
    !,
    { State = _-Seen },
    [either], series(bracketed(Seen), Alternatives, or).
goal(Goal, Goals-Seen0, Goals-Seen) -->
    { findall('$VAR'(N), sub_term('$VAR'(N), Goal), Seen, Seen0) },
    plain_goal(Goal).

told_from_known(related(Subject, _, _), Seen) :-
    known(Subject, []-Seen).

subject(instance_of(Subject, _), Subject).
subject(related(Subject, _, _), Subject).
subject(prolog(Goal), Subject) :- compound(Goal), arg(1, Goal, Subject).

bracketed(_, []) --> !, [nothing, is, needed].
bracketed(Seen, [Goal]) --> { \+ functor(Goal, any, 1) }, !, goals([Goal], Seen).
bracketed(Seen, Goals) --> ['('], goals(Goals, Seen), [')'].

%!  fact(+Goal)// is det.
%
%   A fact, or a goal whose variables are all known.

fact(Goal) -->
    { findall('$VAR'(N), sub_term('$VAR'(N), Goal), Seen) },
    goals([Goal], Seen).

plain_goal(same([X, Y])) --> !, filler(X), [is, the, same, as], filler(Y).
plain_goal(same(Xs)) --> series(filler, Xs, and), [are, all, the, same].
plain_goal(different([X, Y])) --> !, filler(X), [is, different, from], filler(Y).
plain_goal(different(Xs)) --> series(filler, Xs, and), [are, all, different].
plain_goal(not(related(Subject, Role, Object))) -->
    { role_reading(Role, Forms) },
    filler(Subject), verb_phrase([not(value(Forms, Object))], singular, top).
plain_goal(Explicit) -->
    { ( Explicit = hybrid(Goal) ; Explicit = prolog(Goal) ),
      declared_sentence(Goal, Text)
    },
    !,
    { sentence_parts(Text, Parts) },
    sentence(Parts, Goal).
plain_goal(hybrid(Goal)) --> head(Goal).
plain_goal(prolog(Goal)) -->
    (   { Goal =.. [Test, X, Y],
          memberchk(Test-Words, [(is)-[equals], (=)-[is], (==)-[is], (\=)-[is, not], (\==)-[is, not]])
        }
    ->  filler(X), Words, filler(Y)
    ;   [term(Goal), succeeds]
    ).

% A declared sentence has its own spaces.
sentence([Part|Parts], Goal) -->
    ( { Part = argument(N) } -> { arg(N, Goal, Filler) }, filler(Filler) ; [Part] ),
    ( { Parts == [] } -> [] ; [glue()], sentence(Parts, Goal) ).
