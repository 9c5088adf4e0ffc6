:- module(carin_swrl,
          [ swrl_builtin/2,             % ?LocalName, ?Mode
            swrl_fault/3,               % +LocalName, +Arguments, -Fault
            swrl_call/2                 % +LocalName, ?Arguments
          ]).
:- set_module(base(system)).
:- use_module(swrl_numbers).
:- use_module(swrl_values).
:- autoload(swrl_strings, [string_function/3, string_test/2, token/2]).
:- autoload(swrl_times, [time_arithmetic/3]).
:- autoload(library(apply), [exclude/3, include/3, maplist/3]).
:- autoload(library(lists), [member/2, select/3]).
:- autoload(library(error), [existence_error/2, must_be/2]).

/** <module> The built-ins of SWRL

The first argument of a built-in that computes something is its result:

    ?- swrl_call(add, [Sum, 1r10, 1r5]).
    Sum = 3r10.

A data value is an integer, a rational, a float (an xsd:double), a string,
`@(Text, Lang)` or `^^(Spelling, TypeIRI)`. An xsd:float has its exact value
in place of a spelling. An atom is an individual. The meanings are those of
the XPath functions to which SWRL refers.
*/

%!  swrl_builtin(?LocalName:atom, ?Mode:oneof([test,function,relation])) is nondet.
%
%   LocalName, in the `swrlb` namespace, is a supported built-in. A `test`
%   needs all its arguments, a `function` all but the first, and a
%   `relation` all but any one.

swrl_builtin(Name, Mode) :-
    builtin(Name, Kind, _),
    mode(Kind, Mode).

mode(equality,       relation).
mode(inequality,     test).
mode(order(_),       test).
mode(relation(_, _), relation).
mode(function(_, _), function).
mode(string_test,    test).
mode(tokens,         function).

%!  swrl_fault(+LocalName:atom, +Arguments:list, -Fault:string) is semidet.
%
%   The built-in cannot run, whatever the variables among Arguments are.

swrl_fault(Name, Arguments, Fault) :-
    builtin(Name, _, Least-Most),
    length(Arguments, Count),
    \+ between(Least, Most, Count),
    !,
    format(string(Fault), "cannot take ~d arguments", [Count]).
swrl_fault(Name, Arguments, Fault) :-
    trial(Name, Arguments, Trial),
    catch(( swrl_call(Name, Trial), fail ), error(Formal, _), true),
    fault(Formal, Fault).

%   Any text shows what is wrong with a pattern.

trial(matches,  [_|Rest],    [""|Rest]).
trial(replace,  [_, _|Rest], [_, ""|Rest]).
trial(tokenize, [_, _|Rest], [_, ""|Rest]).

fault(syntax_error(Reason), Fault) :-
    format(string(Fault), "has a malformed pattern: ~w", [Reason]).
fault(domain_error(Domain, Text), Fault) :-
    format(string(Fault), "has ~q where it expects ~w", [Text, Domain]).

%!  swrl_call(+LocalName:atom, ?Arguments:list) is nondet.
%
%   The built-in holds of Arguments. Fails if they are of the wrong type
%   or number. Only `tokenize` has several solutions.
%
%   @error instantiation_error if an unbound argument cannot be computed.
%   @error existence_error(swrl_builtin, LocalName) if it is unsupported.

swrl_call(Name, Arguments) :-
    must_be(atom, Name),
    must_be(list, Arguments),
    (   builtin(Name, Kind, _)
    ->  run(Kind, Name, Arguments)
    ;   existence_error(swrl_builtin, Name)
    ).

%   builtin(?Name, ?Kind, ?LeastAndMostArguments)

builtin(equal,                 equality,                                  2-2).
builtin(notEqual,              inequality,                                2-2).
builtin(lessThan,              order([<]),                                2-2).
builtin(lessThanOrEqual,       order([<, =]),                             2-2).
builtin(greaterThan,           order([>]),                                2-2).
builtin(greaterThanOrEqual,    order([>, =]),                             2-2).
builtin(add,                   relation(number_value, arithmetic),        2-inf).
builtin(subtract,              relation(number_value, arithmetic),        3-3).
builtin(multiply,              relation(number_value, arithmetic),        2-inf).
builtin(divide,                relation(number_value, arithmetic),        3-3).
builtin(integerDivide,         function(number_value, arithmetic),        3-3).
builtin(mod,                   function(number_value, arithmetic),        3-3).
builtin(pow,                   function(number_value, arithmetic),        3-3).
builtin(unaryPlus,             relation(number_value, arithmetic),        2-2).
builtin(unaryMinus,            relation(number_value, arithmetic),        2-2).
builtin(abs,                   function(number_value, arithmetic),        2-2).
builtin(ceiling,               function(number_value, arithmetic),        2-2).
builtin(floor,                 function(number_value, arithmetic),        2-2).
builtin(round,                 function(number_value, arithmetic),        2-3).
builtin(roundHalfToEven,       function(number_value, arithmetic),        2-3).
builtin(sin,                   function(number_value, arithmetic),        2-2).
builtin(cos,                   function(number_value, arithmetic),        2-2).
builtin(tan,                   function(number_value, arithmetic),        2-2).
builtin(booleanNot,            relation(truth_value, negation),           2-2).
builtin(stringConcat,          function(spelling, string_function),       1-inf).
builtin(substring,             function(text_or_number, string_function), 3-4).
builtin(stringLength,          function(text_value, string_function),     2-2).
builtin(normalizeSpace,        function(text_value, string_function),     2-2).
builtin(upperCase,             function(text_value, string_function),     2-2).
builtin(lowerCase,             function(text_value, string_function),     2-2).
builtin(translate,             function(text_value, string_function),     4-4).
builtin(substringBefore,       function(text_value, string_function),     3-3).
builtin(substringAfter,        function(text_value, string_function),     3-3).
builtin(replace,               function(text_value, string_function),     4-5).
builtin(tokenize,              tokens,                                    2-4).
builtin(stringEqualIgnoreCase, string_test,                               2-2).
builtin(contains,              string_test,                               2-2).
builtin(containsIgnoreCase,    string_test,                               2-2).
builtin(startsWith,            string_test,                               2-2).
builtin(endsWith,              string_test,                               2-2).
builtin(matches,               string_test,                               2-3).

run(equality, _, [A, B]) :-
    (   var(A)
    ->  must_be(ground, B), A = B
    ;   must_be(ground, A), result(B, A)
    ).
run(inequality, _, [A, B]) :-
    must_be(ground, A-B),
    \+ atom(A), \+ atom(B),             % two names may yet be one individual
    \+ is_opaque(A), \+ is_opaque(B),
    \+ equal(A, B).
run(order(Orders), _, [A, B]) :-
    must_be(ground, A-B),
    order(A, B, Order),
    memberchk(Order, Orders).
run(function(Type, Function), Name, [Result|Inputs]) :-
    must_be(ground, Inputs),
    maplist(Type, Inputs, Values),
    once(call(Function, Name, Values, Value)),
    result(Result, Value).
run(relation(Type, Function), Name, [Result|Inputs]) :-
    (   memberchk(Name, [add, subtract]),
        member(Value, [Result|Inputs]), ground(Value), time_value(Value, _)
    ->  run_on_times(Name, Result, Inputs)
    ;   include(var, Inputs, [Unknown]),
        ground(Result)
    ->  exclude(var, Inputs, Known),
        maplist(Type, [Result|Known], Values),
        once(solve(Name, Inputs, Values, Unknown))
    ;   run(function(Type, Function), Name, [Result|Inputs])
    ).
run(string_test, Name, Inputs) :-
    texts(Inputs, Texts),
    once(string_test(Name, Texts)).
run(tokens, _, [Result|Inputs]) :-
    texts(Inputs, Texts),
    token(Texts, Token),
    result(Result, Token).

run_on_times(subtract, Result, [Left, Right]) :-
    ground(Result), include(var, [Left, Right], [_]),
    !,
    ( var(Left) -> run_on_times(add, Left, [Right, Result]) ; run_on_times(subtract, Right, [Left, Result]) ).
run_on_times(add, Result, Inputs) :-
    ground(Result), select(Unknown, Inputs, [Known]), var(Unknown), ground(Known),
    !,
    run_on_times(subtract, Unknown, [Result, Known]).
run_on_times(Name, Result, Inputs) :-
    must_be(ground, Inputs),
    once(time_arithmetic(Name, Inputs, Value)),
    result(Result, Value).

texts(Inputs, Texts) :-
    must_be(ground, Inputs),
    maplist(text_value, Inputs, Texts).

result(Result, Value) :-
    (   ground(Result)
    ->  equal(Result, Value)
    ;   Result = Value
    ).
