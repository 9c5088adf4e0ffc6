:- module(carin_inputs,
          [ plain_inputs/2,             % +Goal, -Positions
            test/2                      % +Name, +Arity
          ]).
:- set_module(base(system)).
:- autoload(library(lists), [member/2, nth1/3]).
:- autoload(library(nb_set), [add_nb_set/3, empty_nb_set/1]).
:- autoload(library(occurs), [contains_var/2, sub_term/2]).

/** <module> The arguments that a plain goal needs bound

A hybrid goal waits for these, and for no others: to bind an output early would change what an if-then-else, once/1 or a
count makes of it.
*/

%!  plain_inputs(+Goal:callable, -Positions:list(positive_integer)) is semidet.
%
%   Which of the variables of Goal, counted from the left, it only tests or
%   computes from. Goal has its module. Fails if nothing is known of them:
%   it needs none, and is not known to give them all.

plain_inputs(Qualified, Positions) :-
    term_variables(Qualified, Variables),
    findall(N, ( nth1(N, Variables, Variable), empty_nb_set(Seen), once(needs(Qualified, Variable, Seen)) ), Positions),
    (   Positions == []
    ->  strip_module(Qualified, _, Goal),
        ( known_inputs(Goal, _) -> true ; forall(member(Variable, Variables), gives(Qualified, Variable, [])) )
    ;   true
    ).

%!  test(+Name:atom, +Arity:nonneg) is semidet.
%
%   The built-in predicate never binds a variable.

test(Name, Arity) :-
    (   tests(Arity, Names)
    ;   Arity == 1, Names = [var, nonvar, ground]
    ),
    memberchk(Name, Names),
    !.

%   On every way through the body, the first goal that has the variable enumerates it. Callers are the predicates
%   around it: a recursion might not end.

gives(Qualified, Variable, Callers) :-
    strip_module(Qualified, Module, Body),
    compound(Body),
    (   Body = (First, Then)
    ->  \+ ( sub_term(Cut, Then), Cut == ! ),
        ( contains_var(Variable, First) -> gives(Module:First, Variable, Callers) ; gives(Module:Then, Variable, Callers) )
    ;   Body = (Either ; Or)
    ->  gives(Module:Either, Variable, Callers),
        gives(Module:Or, Variable, Callers)
    ;   known_inputs(Body, Positions)
    ->  \+ functor(Body, memberchk, 2),
        \+ ( member(N, Positions), arg(N, Body, Input), contains_var(Variable, Input) )
    ;   users_predicate(Module:Body, Home),
        functor(Body, Name, Arity),
        \+ memberchk(Home:Name/Arity, Callers),
        forall(rule(Home:Body, Head, Inner),
               forall(( arg(N, Body, Argument), contains_var(Variable, Argument), arg(N, Head, Own),
                        term_variables(Own, Owns), member(One, Owns) ),
                      gives(Home:Inner, One, [Home:Name/Arity|Callers]))),
        \+ ( rule(Home:Body, _, Inner), sub_term(Cut, Inner), Cut == ! )
    ).

users_predicate(Module:Goal, Home) :-
    current_predicate(_, Module:Goal),
    predicate_property(Module:Goal, implementation_module(Home)),
    module_property(Home, class(Class)),
    memberchk(Class, [user, test]),
    predicate_property(Home:Goal, number_of_rules(_)).

%   The clauses of a predicate that has more than facts.

rule(Home:Goal, Head, Body) :-
    \+ predicate_property(Home:Goal, number_of_rules(0)),
    compound_name_arity(Goal, Name, Arity),
    compound_name_arity(Head, Name, Arity),
    catch(clause(Home:Head, Body), error(permission_error(_, _, _), _), Body = !).

is_input(Module:Goal, N, Seen) :-
    (   known_inputs(Goal, Positions)
    ->  member(N, Positions)
    ;   users_predicate(Module:Goal, Home),
        compound_name_arity(Goal, Name, Arity),
        add_nb_set(Home:Name/Arity-N, Seen, true),
        rule(Home:Goal, Head, Body),
        arg(N, Head, Variable),
        var(Variable),
        \+ ( arg(Other, Head, Argument), Other \== N, contains_var(Variable, Argument) ),
        needs(Home:Body, Variable, Seen)
    ).

%   The first goal that has the variable, on some way through the body, needs it.

needs(Qualified, Variable, Seen) :-
    strip_module(Qualified, Module, Body),
    compound(Body),
    (   sequence(Body, First, Then)
    ->  (   contains_var(Variable, First)
        ->  needs(Module:First, Variable, Seen)
        ;   needs(Module:Then, Variable, Seen)
        )
    ;   Body = (Either ; Or)
    ->  member(Branch, [Either, Or]),
        needs(Module:Branch, Variable, Seen)
    ;   arg(N, Body, Argument),
        contains_var(Variable, Argument),
        is_input(Module:Body, N, Seen)
    ).

sequence((First, Then), First, Then).
sequence((First -> Then), First, Then).
sequence((First *-> Then), First, Then).

known_inputs(Goal, Positions) :-
    functor(Goal, Name, Arity),
    inputs(Arity, Positions, Names),
    memberchk(Name, Names),
    !.

tests(1, [atom, atomic, number, integer, rational, float, string, compound, is_list]).
tests(2, [<, >, =<, >=, =:=, =\=, \=, ==, \==, @<, @>, @=<, @>=]).

inputs(1, [1], [\+|Tests]) :- tests(1, Tests).
inputs(2, [1, 2], Tests) :- tests(2, Tests).
inputs(2, [1], [atom_length, string_length, upcase_atom, downcase_atom, string_lower, string_upper]).
inputs(2, [], [=]).
inputs(2, [2], [is, member, memberchk]).
inputs(3, [1, 2], [between]).
inputs(3, [2], [nth0, nth1]).
inputs(3, [2, 3], [compare]).
inputs(5, [1], [sub_atom, sub_string]).
