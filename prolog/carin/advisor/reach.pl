:- module(carin_reach,
          [ program/1,                  % -Program
            reach/5,                    % +Program, +Goal, +Open, ?Position, -Reach
            guards/4,                   % +Program, +Goal, +Position, -Guards
            rests_on/3,                 % +Program, +Goal, +What
            sees_only_structure/1       % +Program
          ]).
:- set_module(base(system)).
:- use_module(unfold, [body_goals/2, situation_goals/3]).
:- use_module('../kb/engine').
:- use_module('../rules/plain_goals').
:- autoload(library(apply), [foldl/4, foldl/5, include/3, maplist/2, maplist/3, maplist/4, partition/4]).
:- autoload(library(lists), [append/3, member/2, nth1/3, select/3]).
:- autoload(library(occurs), [sub_var/2]).
:- autoload(library(pairs), [pairs_keys/2]).
:- autoload(library(solution_sequences), [distinct/2]).

/** <module> How far rules look from one argument of their head

An argument is an anchor if each goal of each rule is connected to it, or to a constant, by goals of roles and hybrid
predicates. Whether an instance holds then depends only on what those steps lead to from that argument and from the
constants. engine/store/ties.hpp follows the steps through the told facts.

A rule is analysed by binding its variables to '$reached', as the steps come to them.
*/

%!  program(-Program:list) is det.
%
%   The told rules, each rule(Head, Body, Goals) with a goal of Goals for each conjunct of Body.

program(Program) :-
    current_kb(KB),
    carin_engine:kb_all_rules(KB, Rules),
    maplist(rule(KB), Rules, Program).

rule(KB, _-(Head :- Told), rule(Head, Body, Goals)) :-
    body_goals(Told, Body),
    maplist(goal(KB), Body, Goals).

goals(KB, Body, Goals) :-
    body_goals(Body, Conjuncts),
    maplist(goal(KB), Conjuncts, Goals).

goal(KB, \+ Body, unless(Goals)) :-
    !,
    goals(KB, Body, Goals).
goal(KB, (Left ; Right), either(Some, Others)) :-
    \+ ( Left = (_ -> _) ; Left = (_ *-> _) ),
    !,
    goals(KB, Left, Some),
    goals(KB, Right, Others).
goal(_, instance_of(X, Concept), concept(X, Concept)) :- !.
goal(KB, related(X, Role, Y), Goal) :- !, link(KB, X, Role, Y, Goal).
goal(_, same(Xs), same(Xs)) :- !.
goal(_, different(Xs), different(Xs)) :- !.
goal(KB, Told, Goal) :-
    functor(Told, Name, Arity),
    (   carin_engine:kb_predicate(KB, Name, Arity, Declaration)
    ->  known(Declaration, Told, Goal)
    ;   Goal = plain(user:Told)
    ).

known(hybrid(_), Goal, call(Goal)).
known(concept(_), Goal, concept(X, thing)) :- arg(1, Goal, X).
known(role(Role), Goal, link(X, Role, Y)) :- arg(1, Goal, X), arg(2, Goal, Y).
known(data_role(_), Goal, value(X, Y)) :- arg(1, Goal, X), arg(2, Goal, Y).

link(KB, X, Role, Y, Goal) :-
    (   Role = inverse(Forward)
    ->  link(KB, Y, Forward, X, Goal)
    ;   atom(Role),
        carin_engine:kb_predicate(KB, Role, 2, Declaration)
    ->  known(Declaration, X-Y, Goal)
    ;   Goal = other(X-Y)
    ).

plain_goal(Goals, Plain) :-
    member(Goal, Goals),
    (   Goal = plain(Plain)
    ;   ( Goal = unless(Inner) ; Goal = either(Inner, _) ; Goal = either(_, Inner) ),
        plain_goal(Inner, Plain)
    ).

%!  sees_only_structure(+Program) is semidet.
%
%   No plain goal asks the knowledge base, or puts names in order.

sees_only_structure(Program) :-
    findall(Plain, ( member(rule(_, _, Goals), Program), plain_goal(Goals, Plain) ), Plains),
    \+ ( member(Plain, Plains), strip_module(Plain, _, Goal), functor(Goal, Name, _),
         memberchk(Name, [@<, @>, @=<, @>=, compare]) ),
    \+ may_ask(Plains).

%!  rests_on(+Program, +Goal, +What:oneof([negation,more_than_justified])) is semidet.
%
%   A rule that the hybrid Goal may rest on has a `negation`. Or Goal may rest on facts that are in no justification,
%   because a plain goal asks the knowledge base, or because two negations cancel out.

rests_on(Program, Goal, What) :-
    goals_below([call(Goal)-0], Program, [], Goals),
    (   What == negation
    ->  memberchk(unless(_)-_, Goals)
    ;   memberchk(unless(_)-1, Goals)
    ->  true
    ;   findall(Plain, member(plain(Plain)-_, Goals), Plains),
        may_ask(Plains)
    ).

% Each goal has the number of negations around it, up to one. Any rule for a concept or a role may bear on any goal.
goals_below([], _, _, []).
goals_below([Goal-Depth|Agenda], Program, Seen0, [Goal-Depth|Goals]) :-
    selected_kb(KB),
    findall((N-Depth)-Body,
            ( Goal = call(Call),
              nth1(N, Program, rule(Head, _, Body)),
              \+ memberchk(N-Depth, Seen0),
              \+ ( Head \= Call, goal(KB, Head, call(_)) )
            ),
            Rules),
    pairs_keys(Rules, New),
    append(New, Seen0, Seen),
    findall(Inner-Own,
            (   Goal = unless(Body), Own = 1, member(Inner, Body)
            ;   ( Goal = either(Body, _) ; Goal = either(_, Body) ; member(_-Body, Rules) ),
                Own = Depth,
                member(Inner, Body)
            ),
            Next, Agenda),
    goals_below(Next, Program, Seen, Goals).

%!  reach(+Program, +Goal, +Open:list(var), ?Position, -Reach) is nondet.
%
%   The argument at Position is an anchor of Goal's predicate, and of its advice if Open has variables. Reach is
%   reach(Steps, Constants), where step(Name, Arity, N) looks from argument N of a relation to its others.

reach(Program, Goal, Open, Position, reach(Steps, Constants)) :-
    compound(Goal),
    arg(Position, Goal, Anchor),
    \+ ( var(Anchor), sub_var(Anchor, Open) ),
    functor(Goal, Name, Arity),
    rules(Program, Name, Arity, Rules),
    forall(member(rule(Head, _, Goals), Rules), binds(Goals, Head, Position, Program, [])),
    once(( looks(step(Name, Arity, Position), Program, [], [], Notes0),
           ( Open == [] -> Notes = Notes0 ; foldl(situation(Program, Goal-Open, Position), Rules, Notes0, Notes) )
         )),
    \+ ( member(assumed(Step), Notes), memberchk(computes(Step), Notes) ),
    findall(Plain, member(plain(Plain), Notes), Plains),
    \+ may_ask(Plains),
    findall(step(N, A, P), member(step(N, A, P), Notes), Steps),
    findall(Constant, member(constant(Constant), Notes), Constants).

rules(Program, Name, Arity, Rules) :-
    functor(Head, Name, Arity),
    findall(rule(Head, Body, Goals), member(rule(Head, Body, Goals), Program), Rules).

%!  guards(+Program, +Goal, +Position, -Guards:list(pair)) is det.
%
%   No rule of Goal applies to an argument at Position unless one of these holds of it. Each is Argument-Guard.

guards(Program, Goal, Position, Guards) :-
    functor(Goal, Name, Arity),
    rules(Program, Name, Arity, Rules),
    findall(Guard, distinct(Guard, ( member(Rule, Rules), guard(Rule, Position, Guard) )), Guards).

guard(rule(Head, Body, Goals), Position, Anchor-Guard) :-
    arg(Position, Head, Anchor),
    ( nth1(N, Goals, concept(X, _)), X == Anchor -> nth1(N, Body, Guard) ; Guard = true ).

% The knowledge base gives the anchor its names, so to ask for one of them is to pick among the answers.
binds(Goals, Head, Position, Program, Above) :-
    arg(Position, Head, Anchor),
    var(Anchor),
    once(( member(Goal, Goals), Goal \= unless(_), sub_var(Anchor, Goal) )),
    (   Goal = either(Some, Others)
    ->  binds(Some, Head, Position, Program, Above),
        binds(Others, Head, Position, Program, Above)
    ;   Goal = call(Call)
    ->  once(( arg(N, Call, Argument), Argument == Anchor )),
        functor(Call, Name, Arity),
        rules(Program, Name, Arity, Rules),
        forall(( \+ memberchk(Name/Arity-N, Above), member(rule(Own, _, Body), Rules) ),
               binds(Body, Own, N, Program, [Name/Arity-N|Above]))
    ;   Goal \= plain(_)
    ).

% Advice rests on the goals without an open variable, so those must be connected without the others.
situation(Program, Pattern, Position, Rule) -->
    { copy_term(Pattern-Rule, (Asked-Open)-rule(Head, Body, Goals)),
      Asked =.. [_|Given],
      Head =.. [_|Arguments],
      foldl(open_argument(Open), Given, Arguments, Designed, []),
      conjunction(Body, Conjunction),
      situation_goals((Head :- Conjunction), Designed, Positions),
      split(Goals, 1, Positions, Closed, Left),
      \+ ( member(Goal, Left), hides_situation(Goal, Head-Goals) ),
      binds(Closed, Head, Position, Program, []),
      arg(Position, Head, '$reached')
    },
    body(Closed, Program, []).

open_argument(Open, Given, Argument) -->
    ( { member(Variable, Open), sub_var(Variable, Given) } -> [Argument] ; [] ).

conjunction([], true).
conjunction([Goal|Goals], (Goal, Rest)) :-
    conjunction(Goals, Rest).

split([], _, _, [], []).
split([Goal|Goals], N, Positions, In0, Out0) :-
    ( memberchk(N, Positions) -> In0 = [Goal|In], Out0 = Out ; In0 = In, Out0 = [Goal|Out] ),
    succ(N, Next),
    split(Goals, Next, Positions, In, Out).

hides_situation(call(_), _).
hides_situation(either(Some, Others), Head-Goals) :-
    (   ( member(Inner, Some) ; member(Inner, Others) ),
        hides_situation(Inner, Head-Goals)
    ;   include(is_single, Goals, Single),
        unreached(Some-Others, Variable),
        \+ sub_var(Variable, Head-Single)
    ).

is_single(Goal) :-
    Goal \= either(_, _).

%   The grammar's state is a set of notes: the steps, constant(Name), plain(Goal), computes(Step) if a rule gives an
%   argument that the steps do not lead to, and assumed(Step) if a recursion took it that none does.

note(Note, Notes0, Notes) :-
    ( member(Known, Notes0), Known == Note -> Notes = Notes0 ; Notes = [Note|Notes0] ).

noted(Note, Notes, Notes) :-
    memberchk(Note, Notes).

looks(Step, Program, Above) -->
    (   { memberchk(Step, Above) }
    ->  note(assumed(Step))
    ;   noted(Step)
    ->  []
    ;   { Step = step(Name, Arity, _), rules(Program, Name, Arity, Rules) },
        note(Step),
        foldl(rule_looks(Step, Program, [Step|Above]), Rules)
    ).

rule_looks(Step, Program, Above, rule(Head, _, Goals)) -->
    { Step = step(_, _, Position), arg(Position, Head, Anchor), Head =.. [_|Arguments] },
    { var(Anchor) -> Anchor = '$reached' ; atomic(Anchor) },
    constants(Arguments),
    body(Goals, Program, Above),
    (   { maplist(atomic, Arguments) }
    ->  []
    ;   { forall(unreached(Arguments, Variable), is_computed(Variable, Goals)) },
        note(computes(Step))
    ).

is_reached(Term) :-
    Term == '$reached'.

unreached(Term, Variable) :-
    term_variables(Term, Variables),
    member(Variable, Variables).

% Otherwise it would range over all the named individuals.
is_computed(Variable, Goals) :-
    member(Goal, Goals),
    sub_var(Variable, Goal),
    (   Goal = plain(Qualified)
    ->  strip_module(Qualified, _, Plain),
        \+ ( Plain =.. [Name, Left, Right], ( memberchk(Name, [==, \==, \=]) ; Name == (=), var(Left), var(Right) ) )
    ;   Goal = either(Some, Others)
    ->  is_computed(Variable, Some),
        is_computed(Variable, Others)
    ;   Goal = call(_)
    ),
    !.

constants(Terms) -->
    { include(atom, Terms, Names) },
    foldl(constant, Names).

constant(Name) -->
    ( { is_reached(Name) } -> [] ; note(constant(Name)) ).

body(Goals, Program, Above) -->
    { partition(is_negation, Goals, Negations, Positive) },
    connect(Positive, Program, Above),
    foldl(negation(Negations, Positive, Program, Above), Negations).

is_negation(unless(_)).

negation(Negations, Positive, Program, Above, unless(Goals)) -->
    { \+ ( member(unless(Other), Negations), Other \== Goals,
           unreached(Goals, Variable), sub_var(Variable, Other), \+ is_computed(Variable, Positive)
         ),
      copy_term(Goals, Copy)
    },
    body(Copy, Program, Above).

% Steps along roles are preferred to those against them, which are more likely to lead to other patients.
connect([], _, _) --> !.
connect(Goals, Program, Above) -->
    { member(Way, [along, against, from_constant]), select(Goal, Goals, Rest) },
    visit(Goal, Way, Program, Above),
    !,
    connect(Rest, Program, Above).

starts(from_constant, Term) :- !, atomic(Term).
starts(_, Term) :- is_reached(Term).

come_to(Term) -->
    ( { var(Term) } -> { Term = '$reached' } ; constants([Term]) ).

visit(plain(Goal), _, _, _) -->
    note(plain(Goal)).
visit(concept(X, Concept), Way, _, _) -->
    { starts(Way, X), ground(Concept) },
    come_to(X),
    concept_steps(Concept).
visit(value(X, Value), Way, _, _) -->
    { starts(Way, X) },
    come_to(X),
    come_to(Value).
visit(link(X, Role, Y), Way, _, _) -->
    { starts(Way, X) -> Position = 1 ; Way \== along, starts(Way, Y), Position = 2 },
    note(step(Role, 2, Position)),
    come_to(X),
    come_to(Y).
visit(same(Xs), Way, _, _) -->
    { member(X, Xs), starts(Way, X) },
    foldl(come_to, Xs).
visit(different(Xs), _, _, _) -->
    { maplist(atomic, Xs) },
    constants(Xs).
visit(call(Goal), Way, Program, Above) -->
    { Goal =.. [Name|Arguments], functor(Goal, _, Arity), nth1(Position, Arguments, Start), starts(Way, Start) },
    looks(step(Name, Arity, Position), Program, Above),
    ( noted(computes(step(Name, Arity, Position))) -> constants(Arguments) ; foldl(come_to, Arguments) ).
visit(either(Some, Others), against, Program, Above) -->
    { term_variables(Some-Others, Variables),
      copy_term(Variables-Some, InSome-Left),
      copy_term(Variables-Others, InOthers-Right)
    },
    body(Left, Program, Above),
    body(Right, Program, Above),
    { maplist(in_both, InSome, InOthers, Variables) }.

in_both(Left, Right, Variable) :-
    ( is_reached(Left), is_reached(Right) -> Variable = '$reached' ; true ).

concept_steps(Term) -->
    { selected_kb(KB) },
    (   { Term = inverse(Role), atom(Role) }
    ->  note(step(Role, 2, 2))
    ;   { compound(Term) }
    ->  { Term \= inverse(_), Term =.. [_|Parts] },
        foldl(concept_steps, Parts)
    ;   { atom(Term), carin_engine:kb_predicate(KB, Term, 2, role(_)) }
    ->  note(step(Term, 2, 1))
    ;   { atom(Term), carin_engine:kb_is_individual(KB, Term) }
    ->  constant(Term)
    ;   []
    ).
