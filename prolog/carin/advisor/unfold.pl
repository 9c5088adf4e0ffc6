:- module(carin_unfold,
          [ unfold/3,                   % :Goal, +Open, -Rule
            unfold_by/4,                % :Prover, :Goal, +Open, -Rule
            unfold_step/3,              % :Rule0, +Nth, -Rule
            advice/3,                   % :Goal, +Open, -Rule
            advice/4,                   % :Goal, +Open, -Rule, -Grounds
            situations/3,               % :Goal, +Open, -Situations
            situation_goals/3,          % +Rule, +Open, -Positions
            hybrid_rules/4,             % +Module, +Goal, -Call, -Rules
            body_goals/2                % +Body, -Goals
          ]).
:- set_module(base(system)).
:- use_module('../kb/engine').
:- use_module('../kb/questions', [query/1]).
:- use_module('../kb/statements', [is_told/1]).
:- autoload(library(apply), [exclude/3, include/3, maplist/2, maplist/3, partition/4]).
:- autoload(library(error), [domain_error/2, must_be/2, type_error/2]).
:- autoload(library(lists), [append/2, append/3, member/2, nth1/3]).
:- autoload(library(prolog_code), [comma_list/2]).
:- autoload(library(terms), [term_size/2]).

:- meta_predicate
    unfold(:, +, -),
    unfold_by(3, :, +, -),
    unfold_step(:, +, -),
    situations(:, +, -),
    advice(:, +, -),
    advice(:, +, -, -).

/** <module> Partial evaluation of rules

Unfolding proves what a rule says about the situation, and leaves what it says about the things still to be designed.
*/

%!  unfold(:Goal, +Open:list(var), -Rule) is nondet.
%
%   See dl_unfold/3.

unfold(Qualified, Open, Rule) :-
    unfold(Qualified, Open, prove, Rule, _).

%!  unfold_by(:Prover, :Goal, +Open:list(var), -Rule) is nondet.
%
%   The situation is proved by call(Prover, Goals, Module, Named), which binds the variables that are in Named too.

unfold_by(Prover, Qualified, Open, Rule) :-
    unfold(Qualified, Open, Prover, Rule, _).

unfold(Qualified, Open, Prover, (Goal :- Rest), grounds(Clause, Situation)) :-
    hybrid_goal(Qualified, Module, Goal, Call, Rules),
    must_be(list(var), Open),
    term_variables(Goal, Variables),
    (   maplist(among(Variables), Open)
    ->  true
    ;   domain_error(variables_of(Goal), Open)
    ),
    Context = context(Module, Goal, Open),
    (   resolve(Call, [], Open, Body),
        Clause = Call
    ;   member(Clause, Rules),
        copy_term(Clause, Instance),
        resolve_rule(Call, Instance, Body)
    ),
    phrase(body(Body, Call, Open, [], Context), Items),
    settle(Items, Context, Prover, Goals, Situation),
    goals_body(Goals, Rest).

%!  advice(:Goal, +Open:list(var), -Rule) is nondet.
%
%   See dl_advice/3.

advice(Qualified, Open, Rule) :-
    advice(Qualified, Open, Rule, _).

%!  advice(:Goal, +Open:list(var), -Rule, -Grounds) is nondet.
%
%   Grounds is grounds(Clause, Situation): the told clause that asks, and the list of the goals that were proved.

advice(Qualified, Open, Rule, Grounds) :-
    unfold(Qualified, Open, prove, Rule, Grounds),
    \+ query(Qualified).

%!  situations(:Goal, +Open:list(var), -Situations:list(pair)) is det.
%
%   Instance-Query for each way to unfold Goal: it applies where Query holds. They serve for as long as the rules stay,
%   provided that none passes an open variable to a hybrid goal.

situations(Qualified, Open, Situations) :-
    findall(Goal-Query, unfold(Qualified, Open, query(Query), (Goal :- _), _), Situations).

is_comparison(Goal) :-
    compound(Goal),
    compound_name_arity(Goal, Order, 2),
    memberchk(Order, [<, =<, >, >=, =:=, =\=]).

%!  unfold_step(:Rule0, +Nth:positive_integer, -Rule) is nondet.
%
%   See dl_unfold_step/3.

unfold_step(Qualified, Nth, (Head :- Body)) :-
    strip_module(Qualified, Module, Rule0),
    carin_engine:kb_must_fit(Rule0),
    (   nonvar(Rule0),
        Rule0 = (Head :- Body0)
    ->  body_goals(Body0, Goals0)
    ;   must_be(nonvar, Rule0),
        type_error(rule, Rule0)
    ),
    length(Goals0, Count),
    must_be(integer, Nth),
    (   between(1, Count, Nth)
    ->  true
    ;   domain_error(between(1, Count), Nth)
    ),
    Skipped is Nth - 1,
    length(Before, Skipped),
    append(Before, [Goal|After], Goals0),
    step(Goal, Module, Head-Before-After, Replacement),
    append([Before, Replacement, After], Stepped),
    maplist(evaluate_bounds, Stepped, Goals),
    goals_body(Goals, Body).

step(Goal, _, _, Goals) :-
    is_disjunction(Goal),
    !,
    branch(Goal, Goals).
step(Goal, Module, _, Goals) :-
    hybrid_rules(Module, Goal, Call, Rules),
    Rules \== [],
    !,
    (   ground(Goal),
        query(Module:Goal)
    ->  Goals = []
    ;   resolve(Call, Rules, [], Goals)
    ).
step(Goal, Module, Others, []) :-
    prove([Goal], Module, Others).

% In Prefix:Goal the module that strip_module/3 finds is a part of the name.
hybrid_goal(Qualified, Module, Goal, Call, Rules) :-
    strip_module(Qualified, Module, Plain),
    must_be(callable, Plain),
    (   hybrid_rules(user, Plain, _, _)
    ->  Goal = Plain
    ;   Goal = Module:Plain
    ),
    (   hybrid_rules(Module, Goal, Call, Rules)
    ->  true
    ;   functor(Plain, Name, Arity),
        throw(error(existence_error(hybrid_predicate, Name/Arity), _))
    ).

%!  hybrid_rules(+Module, +Goal, -Call, -Rules:list) is semidet.
%
%   Goal is hybrid. Call is Goal with full names, and Rules are those of its predicate, to be run from Module.

hybrid_rules(Module, Goal, Call, Rules) :-
    current_kb(KB),
    carin_engine:kb_rules(KB, Module, Goal, Call, Rules).

resolve(Call, _, Designed, []) :-
    term_variables(Designed, Before),
    is_told(Call),
    term_variables(Before, After),
    After == Before.
resolve(Call, Rules, _, Goals) :-
    member(Rule, Rules),
    resolve_rule(Call, Rule, Goals).

resolve_rule(Call, (Head :- Body), Goals) :-
    unify_with_occurs_check(Head, Call),
    body_goals(Body, Goals).

%!  body(+Goals, +Call, +Open, +Ancestors, +Context)// is nondet.
%
%   The items that a clause's body comes to: goal(G), open(Variables), named(Variables), and later(G, Open, Ancestors)
%   for a call that is best unfolded once the situation is bound.

body(Goals, Call, Open0, Ancestors, Context) -->
    { open_variables(Goals, Call, Open0, Open) },
    (   { append(Before, [Goal|After], Goals), is_disjunction(Goal), has_any(Open, Goal) }
    ->  { branch(Goal, Branch), append([Before, Branch, After], Chosen) },
        body(Chosen, Call, Open0, Ancestors, Context)
    ;   { copy_term(Call, AsCalled) },
        [open(Open)],
        goals(Goals, Open, [Call, AsCalled|Ancestors], Context)
    ).

goals([], _, _, _) --> [].
goals([Goal|Goals], Open, Ancestors, Context) -->
    (   { has_any(Open, Goal) }
    ->  [named(Goal)],
        open_goal(Goal, Open, Ancestors, Context)
    ;   [goal(Goal)]
    ),
    goals(Goals, Open, Ancestors, Context).

open_goal(Goal, Open, Ancestors, Context) -->
    (   { Context = context(Module, _, _), hybrid_rules(Module, Goal, Call, Rules) }
    ->  (   { Rules == [] ; functor(Call, Name, Arity), functor(Same, Name, Arity), memberchk(Same, Ancestors) }
        ->  [later(Call, Open, Ancestors)]
        ;   expand(Call, Rules, Open, Ancestors, Context)
        )
    ;   [goal(Goal)]
    ).

expand(Call, Rules, Open, Ancestors, Context) -->
    { Context = context(_, _, Designed), resolve(Call, Rules, Designed, Goals) },
    body(Goals, Call, Open, Ancestors, Context).

%!  situation_goals(+Rule, +Open:list(var), -Positions:list) is det.
%
%   The body's goals at these positions have no open variable, so they are to be proved and not to be made true.

situation_goals((Head :- Body), Open0, Positions) :-
    body_goals(Body, Goals),
    open_variables(Goals, Head, Open0, Open),
    findall(N, ( nth1(N, Goals, Goal), \+ has_any(Open, Goal) ), Positions).

open_variables(Goals, Call, Open0, Open) :-
    term_variables(Open0, Given),
    (   append(Left, [First|Right], Goals),
        has_any(Given, First)
    ->  term_variables(Call-Left, Situation),
        spread([First|Right], Situation, Given, Open)
    ;   Open = Given
    ).

spread(Goals, Situation, Open0, Open) :-
    partition(has_any(Open0), Goals, Sharing, Others),
    (   Sharing == []
    ->  Open = Open0
    ;   term_variables(Sharing, Variables),
        exclude(among(Situation), Variables, New),
        term_variables(Open0-New, Open1),
        spread(Others, Situation, Open1, Open)
    ).

% Proves the goals that have no open variable, and then goes on with the calls that waited for that.
settle(Items, Context, Prover, Rest, Proved) :-
    Context = context(Module, Goal, _),
    include(is_item(open), Items, Opens),
    term_variables(Opens, Open),
    partition(is_closed(Open), Items, Closed, Left),
    phrase(item_goals(Closed), Situation),
    call(Prover, Situation, Module, Goal-Left),
    (   memberchk(later(_, _, _), Left)
    ->  phrase(resume(Left, Context), Next),
        append(Situation, Later, Proved),
        settle(Next, Context, Prover, Rest, Later)
    ;   Proved = Situation,
        phrase(item_goals(Left), Goals),
        maplist(evaluate_bounds, Goals, Rest)
    ).

% `Dose =< 2 * 40` becomes `Dose =< 80`, which compiles.
evaluate_bounds(Goal, Evaluated) :-
    (   is_comparison(Goal)
    ->  Goal =.. [Order|Sides],
        maplist(evaluate, Sides, Values),
        Evaluated =.. [Order|Values]
    ;   Evaluated = Goal
    ).

evaluate(Side, Value) :-
    ( compound(Side), ground(Side) -> Value is Side ; Value = Side ).

is_item(Name, Item) :-
    functor(Item, Name, _).

is_closed(Open, Item) :-
    ( Item = goal(Goal) ; Item = later(Goal, _, _) ),
    \+ has_any(Open, Goal).

item_goals([]) --> [].
item_goals([Item|Items]) -->
    ( { Item = goal(Goal) ; Item = later(Goal, _, _) } -> [Goal] ; [] ),
    item_goals(Items).

resume([], _) --> [].
resume([Item|Items], Context) -->
    (   { Item = later(Call, Open, Ancestors) }
    ->  { Context = context(Module, _, Designed), hybrid_rules(Module, Call, _, Rules) },
        (   { member(Ancestor, Ancestors), repeats(Call, Ancestor)
            ; Rules == [], \+ resolve(Call, [], Designed, _)
            }
        ->  [goal(Call)]
        ;   expand(Call, Rules, Open, Ancestors, Context)
        )
    ;   [Item]
    ),
    resume(Items, Context).

% An argument that grows would make every call new.
repeats(Call, Ancestor) :-
    (   Call =@= Ancestor
    ->  true
    ;   functor(Call, Name, Arity),
        functor(Ancestor, Name, Arity),
        term_size(Call, Size),
        term_size(Ancestor, Before),
        arg(_, Call, Argument),
        compound(Argument),
        Size > Before
    ).

prove([], _, _) :- !.
prove(Goals, Module, Others) :-
    query(Query, Goals, Module, Others),
    query(Query).

% The variables that Others does not have may stand for unnamed individuals.
query(Module:(Hidden^Body), Goals, Module, Others) :-
    exclude(is_negation, Goals, Positive),
    term_variables(Positive, Variables),
    term_variables(Others, Named),
    exclude(among(Named), Variables, Hidden),
    goals_body(Goals, Body).

is_negation(Goal) :-
    subsumes_term(\+ _, Goal).

is_disjunction(Goal) :-
    subsumes_term((_ ; _), Goal),
    \+ subsumes_term((_ -> _ ; _), Goal),
    \+ subsumes_term((_ *-> _ ; _), Goal).

branch((Left ; Right), Goals) :-
    member(Side, [Left, Right]),
    (   is_disjunction(Side)
    ->  branch(Side, Goals)
    ;   body_goals(Side, Goals)
    ).

%!  body_goals(+Body, -Goals:list) is det.

body_goals(Body, Goals) :-
    phrase(conjuncts(Body), Goals).

conjuncts(Goal) --> { var(Goal) }, !, { must_be(callable, Goal) }.
conjuncts((Left, Right)) --> !, conjuncts(Left), conjuncts(Right).
conjuncts(Local^Goal) -->
    !,
    { term_variables(Local, Variables), copy_term(Variables, Goal, _, Renamed) },
    conjuncts(Renamed).
conjuncts(true) --> !.
conjuncts(Goal) --> [Goal].

goals_body([], true) :- !.
goals_body(Goals, Body) :-
    comma_list(Body, Goals).

has_any(Variables, Term) :-
    term_variables(Term, Own),
    member(Variable, Own),
    among(Variables, Variable),
    !.

among(Variables, Variable) :-
    member(Other, Variables),
    Other == Variable,
    !.
