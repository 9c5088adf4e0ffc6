:- module(carin_swrl_tower,
          [ promoted/3,                 % +Numbers, -Type, -Values
            typed_number/3,             % +Type, +Expression, -Number
            number_order/3,             % +A, +B, -Order
            number_text/2,              % +Number, -Text
            decimal_quotient/3,         % +Dividend, +Divisor, -Quotient
            half_to_even/2,             % +Rational, -Integer
            power/3,                    % +Base, +Exponent, -Power
            finite/1                    % +Value
          ]).
:- set_module(base(system)).
:- autoload(library(apply), [maplist/2, maplist/3]).
:- autoload(library(lists), [member/2]).

/** <module> XPath's types of numbers, and the casts between them

A number is of one of three types, and is promoted down this table:

  | `exact`  | a Prolog rational                                |
  | `single` | single(Float), where Float fits single precision |
  | `double` | a Prolog float                                   |
*/

%!  promoted(+Numbers:list, -Type, -Values:list(number)) is det.
%
%   Values are Numbers in the least Type to which all can be promoted.

promoted(Numbers, Type, Values) :-
    (   maplist(rational, Numbers)
    ->  Type = exact
    ;   member(Number, Numbers),
        float(Number)
    ->  Type = double
    ;   Type = single
    ),
    maplist(value_in(Type), Numbers, Values).

value_in(Type, Number, Value) :-
    (   Number = single(Float)
    ->  Value = Float
    ;   nearest(Type, Number, Value)
    ).

%!  typed_number(+Type, +Expression, -Number) is semidet.
%
%   Number is the value of Expression, rounded to Type. A float gives INF
%   and NaN where IEEE 754 does, and an exact number then fails.

typed_number(Type, Expression, Number) :-
    nearest(Type, Expression, Value),
    (   Type == single
    ->  Number = single(Value)
    ;   Number = Value
    ).

nearest(exact, Expression, Value) :-
    catch(Value is Expression, error(evaluation_error(_), _), fail).
nearest(double, Expression, Value) :-
    ieee(float(Expression), Value).
nearest(single, Expression, Value) :-
    ieee(Expression, Wide),
    (   finite(Wide),
        Wide =\= 0
    ->  Exact is abs(rational(Wide)),
        magnitude(2, Exact, Exponent),
        Last is max(Exponent, -126) - 23,
        rounded_at(2, Last, Exact, Rounded),
        ( Rounded < 2^128 -> Size = float(Rounded) ; Size = inf ),
        ( Wide < 0 -> ieee(-Size, Value) ; ieee(Size, Value) )
    ;   nearest(double, Wide, Value)
    ).

ieee(Expression, Value) :-
    catch(Value is Expression, error(evaluation_error(_), _), without_traps(Value is Expression)).

without_traps(Goal) :-
    Flags = [float_overflow, float_zero_div, float_undefined, float_underflow],
    maplist(current_prolog_flag, Flags, Old),
    setup_call_cleanup(maplist(set_prolog_flag, Flags, [infinity, infinity, nan, ignore]),
                       catch(Goal, error(evaluation_error(_), _), fail),
                       maplist(set_prolog_flag, Flags, Old)).

%!  finite(+Value:number) is semidet.

finite(Value) :-
    \+ ( float(Value), float_class(Value, Class), memberchk(Class, [infinite, nan]) ).

%!  number_order(+A, +B, -Order) is semidet.
%
%   Fails if either is NaN.

number_order(A, B, Order) :-
    promoted([A, B], _, [X, Y]),
    (   X < Y -> Order = (<)
    ;   X > Y -> Order = (>)
    ;   X =:= Y, Order = (=)
    ).

%!  decimal_quotient(+Dividend:rational, +Divisor:rational, -Quotient:rational) is semidet.
%
%   The quotient of two decimals is a decimal. XPath leaves its precision
%   open: one without an end gets the 34 digits of IEEE 754's decimal128.

decimal_quotient(Dividend, Divisor, Quotient) :-
    Divisor =\= 0,
    Exact is Dividend rdiv Divisor,
    (   decimal(Dividend),
        decimal(Divisor),
        \+ decimal(Exact)
    ->  with_digits(34, Exact, Quotient)
    ;   Quotient = Exact
    ).

decimal(Rational) :-
    rational(Rational, _, Denominator),
    10^msb(Denominator) mod Denominator =:= 0.

%!  number_text(+Number, -Text:string) is det.
%
%   Number, cast to a string. A fraction that is no decimal is `N/D`.

number_text(Number, Text) :-
    promoted([Number], Type, [Value]),
    (   Type == exact
    ->  exact_text(Value, Text)
    ;   float_class(Value, nan)
    ->  Text = "NaN"
    ;   ieee(abs(Value), Size),
        float_text(Type, Size, Unsigned),
        (   copysign(1.0, Value) < 0
        ->  string_concat("-", Unsigned, Text)
        ;   Text = Unsigned
        )
    ).

exact_text(Value, Text) :-
    rational(Value, Numerator, Denominator),
    (   Denominator == 1
    ->  number_string(Value, Text)
    ;   decimal(Value)
    ->  once(( between(1, inf, Places), 10^Places mod Denominator =:= 0 )),
        ( Value < 0 -> Sign = "-" ; Sign = "" ),
        Whole is truncate(abs(Value)),
        Fraction is (abs(Value) - Whole) * 10^Places,
        format(string(Digits), "~`0t~d~*|", [Fraction, Places]),
        atomics_to_string([Sign, Whole, ".", Digits], Text)
    ;   atomics_to_string([Numerator, "/", Denominator], Text)
    ).

float_text(_, Size, "INF") :-
    \+ finite(Size),
    !.
float_text(_, Size, "0") :-
    Size =:= 0,
    !.
float_text(Type, Size, Text) :-
    Exact is rational(Size),
    once(( between(1, 17, Count),
           with_digits(Count, Exact, Shortest),
           nearest(Type, Shortest, Size)
         )),
    magnitude(10, Shortest, Exponent),
    (   between(-6, 5, Exponent)
    ->  exact_text(Shortest, Text)
    ;   power(10, Exponent, Scale),
        Mantissa is Shortest rdiv Scale,
        exact_text(Mantissa, Digits),
        ( integer(Mantissa) -> Mark = ".0E" ; Mark = "E" ),
        atomics_to_string([Digits, Mark, Exponent], Text)
    ).

%   Rounding exact numbers

with_digits(Count, Rational, Rounded) :-
    Size is abs(Rational),
    magnitude(10, Size, Exponent),
    Last is Exponent + 1 - Count,
    rounded_at(10, Last, Rational, Rounded).

%   Base^Exponent =< Positive < Base^(Exponent + 1)

magnitude(Base, Positive, Exponent) :-
    rational(Positive, Numerator, Denominator),
    Least is floor((msb(Numerator) - msb(Denominator) - 1) * log(2) / log(Base)) - 1,
    between(Least, inf, Exponent),
    power(Base, Exponent, Power),
    Positive < Power * Base,
    !.

rounded_at(Base, Exponent, Rational, Rounded) :-
    power(Base, Exponent, Unit),
    Units is Rational rdiv Unit,
    half_to_even(Units, Whole),
    Rounded is Whole * Unit.

%!  half_to_even(+Rational:rational, -Integer:integer) is det.

half_to_even(Rational, Integer) :-
    Up is Rational + 1r2,
    (   integer(Up)
    ->  Integer is Up - Up mod 2
    ;   Integer is floor(Up)
    ).

%!  power(+Base:rational, +Exponent:integer, -Power:rational) is det.
%
%   Exact, whatever the flag `prefer_rationals` says.

power(Base, Exponent, Power) :-
    (   Exponent >= 0
    ->  Power is Base^Exponent
    ;   Power is 1 rdiv Base^(-Exponent)
    ).
