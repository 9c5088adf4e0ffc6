:- module(carin_swrl,
          [ swrl_builtin/1,             % ?LocalName
            swrl_call/2                 % +LocalName, ?Arguments
          ]).
:- set_module(base(system)).
:- use_module(swrl_numbers).
:- use_module(swrl_values).
:- autoload(swrl_strings, [string_function/3, string_test/2, token/2]).
:- autoload(library(apply), [exclude/3, include/3, maplist/3]).
:- autoload(library(error), [existence_error/2, instantiation_error/1, must_be/2]).

/** <module> The built-ins of SWRL

The first argument of a built-in that computes something is its result:

    ?- swrl_call(add, [Sum, 1r10, 1r5]).
    Sum = 3r10.

A data value is an integer, a rational, a float, a string, `@(Text, Lang)`
or `^^(Spelling, TypeIRI)`. An atom is an individual. The meanings are those
of the XPath functions to which SWRL refers.
*/

%!  swrl_builtin(?LocalName:atom) is nondet.
%
%   LocalName, in the `swrlb` namespace, is a supported built-in.

swrl_builtin(Name) :-
    builtin(Name, _).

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
    (   builtin(Name, Kind)
    ->  run(Kind, Name, Arguments)
    ;   existence_error(swrl_builtin, Name)
    ).

builtin(equal,                 equality).
builtin(notEqual,              inequality).
builtin(lessThan,              order([<])).
builtin(lessThanOrEqual,       order([<, =])).
builtin(greaterThan,           order([>])).
builtin(greaterThanOrEqual,    order([>, =])).
builtin(add,                   function(number_value, arithmetic)).
builtin(subtract,              function(number_value, arithmetic)).
builtin(multiply,              function(number_value, arithmetic)).
builtin(divide,                function(number_value, arithmetic)).
builtin(integerDivide,         function(number_value, arithmetic)).
builtin(mod,                   function(number_value, arithmetic)).
builtin(pow,                   function(number_value, arithmetic)).
builtin(unaryPlus,             function(number_value, arithmetic)).
builtin(unaryMinus,            function(number_value, arithmetic)).
builtin(abs,                   function(number_value, arithmetic)).
builtin(ceiling,               function(number_value, arithmetic)).
builtin(floor,                 function(number_value, arithmetic)).
builtin(round,                 function(number_value, arithmetic)).
builtin(roundHalfToEven,       function(number_value, arithmetic)).
builtin(sin,                   function(number_value, arithmetic)).
builtin(cos,                   function(number_value, arithmetic)).
builtin(tan,                   function(number_value, arithmetic)).
builtin(booleanNot,            function(truth_value, negation)).
builtin(stringConcat,          function(spelling, string_function)).
builtin(substring,             function(text_or_number, string_function)).
builtin(stringLength,          function(text_value, string_function)).
builtin(normalizeSpace,        function(text_value, string_function)).
builtin(upperCase,             function(text_value, string_function)).
builtin(lowerCase,             function(text_value, string_function)).
builtin(translate,             function(text_value, string_function)).
builtin(substringBefore,       function(text_value, string_function)).
builtin(substringAfter,        function(text_value, string_function)).
builtin(replace,               function(text_value, string_function)).
builtin(tokenize,              tokens).
builtin(stringEqualIgnoreCase, string_test).
builtin(contains,              string_test).
builtin(containsIgnoreCase,    string_test).
builtin(startsWith,            string_test).
builtin(endsWith,              string_test).
builtin(matches,               string_test).

run(equality, _, [A, B]) :-
    (   var(A)
    ->  must_be(ground, B), A = B
    ;   must_be(ground, A), result(B, A)
    ).
run(inequality, _, [A, B]) :-
    must_be(ground, A-B),
    \+ atom(A), \+ atom(B),             % two names may yet be one individual
    \+ equal(A, B).
run(order(Orders), _, [A, B]) :-
    must_be(ground, A-B),
    order(A, B, Order),
    memberchk(Order, Orders).
run(function(Type, Function), Name, [Result|Inputs]) :-
    (   ground(Inputs)
    ->  maplist(Type, Inputs, Values),
        once(call(Function, Name, Values, Value)),
        result(Result, Value)
    ;   include(var, Inputs, [Unknown]),
        ground(Result),
        invertible(Name)
    ->  exclude(var, Inputs, Known),
        maplist(Type, [Result|Known], Values),
        once(solve(Name, Inputs, Values, Unknown))
    ;   instantiation_error(Inputs)
    ).
run(string_test, Name, Inputs) :-
    texts(Inputs, Texts),
    once(string_test(Name, Texts)).
run(tokens, _, [Result|Inputs]) :-
    texts(Inputs, Texts),
    token(Texts, Token),
    result(Result, Token).

texts(Inputs, Texts) :-
    must_be(ground, Inputs),
    maplist(text_value, Inputs, Texts).

result(Result, Value) :-
    (   ground(Result)
    ->  equal(Result, Value)
    ;   Result = Value
    ).
