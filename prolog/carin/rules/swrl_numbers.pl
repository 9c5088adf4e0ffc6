:- module(carin_swrl_numbers,
          [ arithmetic/3,               % +Name, +Numbers, -Result
            negation/3,                 % +Name, +Truths, -Result
            solve/4                     % +Name, +Inputs, +ResultAndKnownInputs, -Unknown
          ]).
:- set_module(base(system)).
:- use_module(swrl_tower).
:- use_module(swrl_values, [number_literal/2]).
:- autoload(library(apply), [foldl/4]).
:- autoload(library(error), [instantiation_error/1]).
:- autoload(library(lists), [nth0/3]).

/** <module> SWRL's built-ins on numbers and truth values

Numbers are those of swrl_tower.pl, and results are data values.
*/

%!  negation(+Name, +Truths:list, -Result) is semidet.
%!  arithmetic(+Name, +Numbers:list, -Result) is semidet.
%
%   Result is the value of the built-in Name. These fail where XPath has
%   an error.

negation(booleanNot, [Truth], ^^(Spelling, 'http://www.w3.org/2001/XMLSchema#boolean')) :-
    nth0(Truth, ["true", "false"], Spelling).

arithmetic(Name, Numbers, Result) :-
    once(computed(Name, Numbers, Number)),
    number_literal(Number, Result).

computed(add, [X|Xs], Sum) :- foldl(step(add), Xs, X, Sum).
computed(multiply, [X|Xs], Product) :- foldl(step(multiply), Xs, X, Product).
computed(integerDivide, Numbers, Integer) :-
    operation(ratio, Numbers, Ratio),
    promoted([Ratio], _, [Value]),
    finite(Value),
    Integer is truncate(Value).
computed(pow, [X, Y], Power) :-
    rational(X), rational(Y),
    !,
    (   \+ integer(Y)
    ->  typed_number(double, float(X) ** float(Y), Power)
    ;   Y < 0
    ->  Divisor is X^(-Y),
        decimal_quotient(1, Divisor, Power)
    ;   Power is X^Y
    ).
computed(Name, [X], Result) :-
    memberchk(Name, [sin, cos, tan]),
    promoted([X], _, [Value]),
    Expression =.. [Name, Value],
    typed_number(double, Expression, Result).
computed(Name, [X], Result) :-
    memberchk(Name, [ceiling, floor, round, roundHalfToEven]),
    rounded(Name, X, 0, Result).
computed(Name, [X, Places], Result) :-
    memberchk(Name, [round, roundHalfToEven]),
    integer(Places),
    rounded(Name, X, Places, Result).
computed(Name, Numbers, Result) :-
    operation(Name, Numbers, Result).

step(Name, Right, Left, Result) :-
    operation(Name, [Left, Right], Result).

%   An operation whose result has the type that its operands are promoted to.

operation(Name, Numbers, Result) :-
    promoted(Numbers, Type, Values),
    once(expression(Name, Type, Values, Expression)),
    typed_number(Type, Expression, Result).

expression(add,        _,     [X, Y], X + Y).
expression(subtract,   _,     [X, Y], X - Y).
expression(multiply,   _,     [X, Y], X * Y).
expression(divide,     exact, [X, Y], Quotient) :- decimal_quotient(X, Y, Quotient).
expression(divide,     Type,  Values, Quotient) :- expression(ratio, Type, Values, Quotient).
expression(ratio,      exact, [X, Y], X rdiv Y).
expression(ratio,      _,     [X, Y], X / Y).
expression(mod,        exact, [X, Y], X - Y*truncate(X rdiv Y)).
expression(mod,        _,     [X, Y], Remainder) :- float_remainder(X, Y, Remainder).
expression(pow,        _,     [X, Y], X ** Y).
expression(unaryPlus,  _,     [X],    X).
expression(unaryMinus, _,     [X],    -X).
expression(abs,        _,     [X],    abs(X)).

float_remainder(X, Y, Remainder) :-
    (   \+ ( finite(X), ( Y < 0 ; Y > 0 ) )
    ->  Remainder = nan
    ;   finite(Y)
    ->  expression(mod, exact, [rational(X), rational(Y)], Exact),
        Remainder = copysign(float(Exact), X)
    ;   Remainder = X
    ).

%   A float that rounds to zero keeps its sign. No number has as many
%   digits as the limit on Places.

rounded(Name, Number, Places, Result) :-
    promoted([Number], Type, [Value]),
    (   finite(Value)
    ->  Limited is max(-20_000, min(Places, 20_000)),
        power(10, Limited, Scale),
        Scaled is rational(Value) * Scale,
        whole(Name, Scaled, Whole),
        (   Whole == 0,
            float(Value)
        ->  typed_number(Type, copysign(0.0, Value), Result)
        ;   typed_number(Type, Whole rdiv Scale, Result)
        )
    ;   Result = Number
    ).

whole(ceiling,         X, Whole) :- Whole is ceiling(X).
whole(floor,           X, Whole) :- Whole is floor(X).
whole(round,           X, Whole) :- Whole is floor(X + 1r2).
whole(roundHalfToEven, X, Whole) :- half_to_even(X, Whole).

%!  solve(+Name, +Inputs:list, +ResultAndKnownInputs:list, -Unknown) is semidet.
%
%   Unknown is the one variable among Inputs. Among floats it is the
%   nearest to a solution.

solve(booleanNot, [_], [Truth], X) :-
    !,
    negation(booleanNot, [Truth], X).
solve(Name, Inputs, Numbers, X) :-
    once(solution(Name, Inputs, Numbers, Number)),
    number_literal(Number, X).

solution(add, _, [Sum|Known], X) :-
    foldl(step(add), Known, 0, Rest),
    operation(subtract, [Sum, Rest], X).
solution(multiply, _, [Product|Known], X) :-
    foldl(step(multiply), Known, 1, Rest),
    factor(Product, Rest, X).
solution(subtract, [Left, _], [Difference, Known], X) :-
    (   var(Left)
    ->  operation(add, [Difference, Known], X)
    ;   operation(subtract, [Known, Difference], X)
    ).
solution(divide, [Left, _], [Quotient, Known], X) :-
    (   var(Left)
    ->  \+ zero(Known),
        operation(multiply, [Quotient, Known], X)
    ;   factor(Known, Quotient, X),
        \+ zero(X)
    ).
solution(unaryPlus, [_], [X], X).
solution(unaryMinus, [_], [Negated], X) :- operation(unaryMinus, [Negated], X).

factor(Product, Known, X) :-
    (   \+ zero(Known)
    ->  operation(ratio, [Product, Known], X)
    ;   zero(Product),
        instantiation_error(X)          % every number is a solution
    ).

zero(Number) :-
    number_order(Number, 0, =).
