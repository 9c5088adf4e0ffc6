:- module(carin_swrl,
          [ swrl_builtin/1,             % ?LocalName
            swrl_call/2                 % +LocalName, ?Arguments
          ]).
:- autoload(library(apply), [convlist/3, exclude/3, foldl/4, include/3, maplist/2, maplist/3]).
:- autoload(library(dcg/basics), [digits//1]).
:- autoload(library(error), [domain_error/2, existence_error/2, instantiation_error/1, must_be/2]).
:- autoload(library(lists), [append/3, member/2, nth0/3]).
:- autoload(library(pcre), [re_foldl/6, re_match/2, re_split/3]).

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
    texts(Inputs, [Text, Pattern|Flags]),
    Text \== "",
    separator(Pattern, Flags, Regex),
    gaps(Regex, Text, Tokens),
    sort(Tokens, Distinct),
    member(Token, Distinct),
    result(Result, Token).

result(Result, Value) :-
    (   ground(Result)
    ->  equal(Result, Value)
    ;   Result = Value
    ).

%   Values

typed(^^(Spelling, IRI), Type, Spelling) :-
    atom_concat('http://www.w3.org/2001/XMLSchema#', Type, IRI).

number_value(Value, Number) :-
    (   number(Value)
    ->  Number = Value
    ;   typed(Value, Type, Spelling),
        memberchk(Type, [float, double]),
        (   memberchk(Spelling-Special, ["INF"-inf, "-INF"-(-inf), "NaN"-nan])
        ->  evaluate(Special, Number)
        ;   number_string(Read, Spelling),
            Number is float(Read)
        )
    ).

truth_value(Value, Truth) :-
    typed(Value, boolean, Spelling),
    memberchk(Spelling-Truth, ["false"-0, "true"-1, "0"-0, "1"-1]).

text_value(Value, Text) :-
    (   string(Value)
    ->  Text = Value
    ;   Value = @(Tagged, _)
    ->  text_to_string(Tagged, Text)
    ;   typed(Value, anyURI, Text)
    ).

texts(Inputs, Texts) :-
    must_be(ground, Inputs),
    maplist(text_value, Inputs, Texts).

text_or_number(Value, Plain) :-
    (   text_value(Value, Plain)
    ->  true
    ;   number_value(Value, Plain)
    ).

spelling(Value, Text) :-
    (   rational(Value, Numerator, Denominator)
    ->  Most is msb(Denominator),
        (   between(0, Most, Places),
            10^Places mod Denominator =:= 0
        ->  format(string(Text), "~*f", [Places, Value])
        ;   format(string(Text), "~d/~d", [Numerator, Denominator])
        )
    ;   float(Value)
    ->  number_string(Value, Text)
    ;   Value = ^^(Text, _)
    ->  true
    ;   text_value(Value, Text)
    ).

%   Comparison

equal(A, B) :-
    (   order(A, B, Order)
    ->  Order == (=)
    ;   A == B,
        \+ number_value(A, _)           % NaN
    ).

%   order(+A, +B, -Order) fails if the two are incomparable.

order(A, B, Order) :-
    position(A, Scale, X),
    position(B, Scale, Y),
    !,
    order_on(Scale, X, Y, Order).

position(Value, number, Number) :- number_value(Value, Number).
position(Value, text, Value) :- string(Value).
position(@(Text, Tag), text(Tag), Text).
position(Value, boolean, Truth) :- truth_value(Value, Truth).
position(Value, Scale, Position) :-
    typed(Value, Type, Spelling),
    string_codes(Spelling, Codes),
    phrase(temporal(Type, Scale, Position), Codes).

order_on(number, X, Y, Order) :-
    !,
    (   rational(X), rational(Y)
    ->  compare(Order, X, Y)
    ;   evaluate(float(X), A),
        evaluate(float(Y), B),
        (   A < B -> Order = (<)
        ;   A > B -> Order = (>)
        ;   A =:= B, Order = (=)
        )
    ).
order_on(moment(_), X-ZonedX, Y-ZonedY, Order) :-
    !,
    (   ZonedX == ZonedY
    ->  true
    ;   abs(X - Y) > 14*3600            % the order is the same in every time zone
    ),
    compare(Order, X, Y).
order_on(duration, X-MonthsX, Y-MonthsY, Order) :-
    !,
    compare(Order, X, Y),
    \+ ( Order == (=), MonthsX \== MonthsY ).
order_on(_, X, Y, Order) :-
    compare(Order, X, Y).

%   Moments and durations, in seconds. A month of a duration has its mean length.

temporal(dateTimeStamp, Scale, Position) -->
    temporal(dateTime, Scale, Position).
temporal(Type, moment(Type), Seconds-Zoned) -->
    moment(Type, Year, Month, Day, Time),
    zone(Zoned, Offset),
    { March is (Month + 9) mod 12,      % a year that starts in March ends with its leap day
      Y is Year - March // 10,
      Days is 365*Y + Y div 4 - Y div 100 + Y div 400 + (153*March + 2) // 5 + Day,
      Seconds is Days*86400 + Time - Offset
    }.
temporal(Type, duration, Length-Months) -->
    { memberchk(Type, [duration, dayTimeDuration, yearMonthDuration]) },
    sign(Sign), "P", part(0'Y, Y), part(0'M, M), part(0'D, D),
    ( "T" | [] ), part(0'H, H), part(0'M, Min), part(0'S, S),
    { Months is Sign*(12*Y + M),
      Length is Months*2629746 + Sign*(((D*24 + H)*60 + Min)*60 + S)
    }.

moment(dateTime, Y, M, D, T)   --> moment(date, Y, M, D, _), "T", moment(time, _, _, _, T).
moment(date, Y, M, D, 0)       --> moment(gYearMonth, Y, M, _, _), "-", natural(D).
moment(gYearMonth, Y, M, 1, 0) --> moment(gYear, Y, _, _, _), "-", natural(M).
moment(gYear, Y, 1, 1, 0)      --> sign(Sign), natural(N), { Y is Sign*N }.
moment(gMonthDay, 0, M, D, 0)  --> "--", natural(M), "-", natural(D).
moment(gMonth, 0, M, 1, 0)     --> "--", natural(M).
moment(gDay, 0, 1, D, 0)       --> "---", natural(D).
moment(time, 0, 1, 1, T)       --> hours_minutes(HM), ":", decimal(S), { T is HM + S }.

zone(true, 0)      --> "Z".
zone(true, Offset) --> sign(Sign), hours_minutes(Seconds), { Offset is Sign*Seconds }.
zone(false, 0)     --> [].

hours_minutes(Seconds) --> natural(H), ":", natural(M), { Seconds is (H*60 + M)*60 }.

part(Designator, Amount) --> ( decimal(Amount), [Designator] -> [] ; { Amount = 0 } ).

sign(Sign) --> ( "-" -> { Sign = -1 } ; ( "+" -> [] ; [] ), { Sign = 1 } ).

natural(N) --> digits(Digits), { Digits \== [], number_codes(N, Digits) }.

decimal(Number) -->
    natural(Whole),
    ( "." -> digits(Digits) ; { Digits = [] } ),
    { number_codes(Fraction, [0'0|Digits]),
      length(Digits, Places),
      Number is Whole + Fraction rdiv 10^Places
    }.

%   Arithmetic

negation(booleanNot, [Truth], ^^(Spelling, 'http://www.w3.org/2001/XMLSchema#boolean')) :-
    nth0(Truth, ["true", "false"], Spelling).

arithmetic(Name, Numbers, Result) :-
    expression(Name, Numbers, Expression),
    (   maplist(rational, Numbers)
    ->  catch(Result is Expression, error(evaluation_error(_), _), fail)
    ;   Name == integerDivide
    ->  evaluate(Expression, Result), integer(Result)
    ;   evaluate(float(Expression), Result)
    ).

%   evaluate(+Expression, -Number) gives INF and NaN where IEEE 754 does.

evaluate(Expression, Number) :-
    catch(Number is Expression, error(evaluation_error(_), _), evaluate_ieee(Expression, Number)).

evaluate_ieee(Expression, Number) :-
    Flags = [float_overflow, float_zero_div, float_undefined],
    maplist(current_prolog_flag, Flags, Old),
    setup_call_cleanup(maplist(set_prolog_flag, Flags, [infinity, infinity, nan]),
                       catch(Number is Expression, error(evaluation_error(_), _), fail),
                       maplist(set_prolog_flag, Flags, Old)).

expression(add, [X|Xs], Sum) :- foldl(operation(+), Xs, X, Sum).
expression(multiply, [X|Xs], Product) :- foldl(operation(*), Xs, X, Product).
expression(subtract, [X, Y], X - Y).
expression(divide, [X, Y], X rdiv Y) :- rational(X), rational(Y), !.
expression(divide, [X, Y], float(X) / float(Y)).
expression(integerDivide, [X, Y], truncate(Quotient)) :- expression(divide, [X, Y], Quotient).
expression(mod, [X, Y], Remainder) :-
    (   finite(X), finite(Y), Y =\= 0
    ->  Remainder = rational(X) - rational(Y)*truncate(rational(X) rdiv rational(Y))
    ;   finite(X), abs(Y) > 0
    ->  Remainder = X
    ;   once(( float(X) ; float(Y) )),
        Remainder = nan
    ).
expression(pow, [X, Y], Power) :-
    (   rational(X), integer(Y)
    ->  ( Y >= 0 -> Power = X^Y ; Power = 1 rdiv X^(-Y) )
    ;   Power = float(X) ** float(Y)
    ).
expression(unaryPlus, [X], X).
expression(unaryMinus, [X], -X).
expression(abs, [X], abs(X)).
expression(ceiling, [X], Rounded) :- rounded(X, ceiling(X), Rounded).
expression(floor, [X], Rounded) :- rounded(X, floor(X), Rounded).
expression(round, [X], Rounded) :- rounded(X, floor(rational(X) + 1r2), Rounded).
expression(roundHalfToEven, [X], Rounded) :- expression(roundHalfToEven, [X, 0], Rounded).
expression(roundHalfToEven, [X, Places], Rounded) :-
    integer(Places),
    expression(pow, [10, Places], Scale),
    Up = rational(X)*Scale + 1r2,
    Tie = 1 - sign(Up - floor(Up)),
    rounded(X, (floor(Up) - Tie*(floor(Up) mod 2)) rdiv Scale, Rounded).
expression(sin, [X], sin(X)).
expression(cos, [X], cos(X)).
expression(tan, [X], tan(X)).

operation(Operator, Right, Left, Expression) :-
    Expression =.. [Operator, Left, Right].

rounded(X, Expression, Rounded) :-
    (   finite(X)
    ->  Rounded = Expression
    ;   Rounded = X
    ).

finite(X) :-
    \+ ( float(X), float_class(X, Class), memberchk(Class, [infinite, nan]) ).

invertible(Name) :-
    memberchk(Name, [add, subtract, multiply, divide, unaryPlus, unaryMinus, booleanNot]).

%   solve(+Name, +Inputs, +ResultAndKnownInputs, -Unknown)

solve(add, _, [Sum|Known], X) :-
    arithmetic(add, [0|Known], Rest),
    arithmetic(subtract, [Sum, Rest], X).
solve(multiply, _, [Product|Known], X) :-
    arithmetic(multiply, [1|Known], Rest),
    factor(Product, Rest, X).
solve(subtract, [Left, _], [Difference, Known], X) :-
    (   var(Left)
    ->  arithmetic(add, [Difference, Known], X)
    ;   arithmetic(subtract, [Known, Difference], X)
    ).
solve(divide, [Left, _], [Quotient, Known], X) :-
    (   var(Left)
    ->  Known =\= 0,
        arithmetic(multiply, [Quotient, Known], X)
    ;   factor(Known, Quotient, X),
        X =\= 0
    ).
solve(unaryPlus, [_], [X], X).
solve(unaryMinus, [_], [Negated], X) :- arithmetic(unaryMinus, [Negated], X).
solve(booleanNot, [_], [Truth], X) :- negation(booleanNot, [Truth], X).

factor(Product, Known, X) :-
    (   Known =\= 0
    ->  arithmetic(divide, [Product, Known], X)
    ;   Product =:= 0,
        instantiation_error(X)          % every number is a solution
    ).

%   Strings

string_test(stringEqualIgnoreCase, [A, B]) :- string_lower(A, Lower), string_lower(B, Lower).
string_test(contains, [Text, Part]) :- sub_string(Text, _, _, _, Part).
string_test(containsIgnoreCase, Texts) :- maplist(string_lower, Texts, Lower), string_test(contains, Lower).
string_test(startsWith, [Text, Part]) :- sub_string(Text, 0, _, _, Part).
string_test(endsWith, [Text, Part]) :- sub_string(Text, _, _, 0, Part).
string_test(matches, [Text, Pattern|Flags]) :- regex(Pattern, Flags, Regex), re_match(Regex, Text).

string_function(stringConcat, Texts, Text) :- atomics_to_string(Texts, Text).
string_function(stringLength, [Text], Length) :- string_length(Text, Length).
string_function(upperCase, [Text], Upper) :- string_upper(Text, Upper).
string_function(lowerCase, [Text], Lower) :- string_lower(Text, Lower).
string_function(normalizeSpace, [Text], Normal) :-
    split_string(Text, " \t\r\n", "", Parts),
    exclude(==(""), Parts, Words),
    atomic_list_concat(Words, ' ', Atom),
    atom_string(Atom, Normal).
string_function(substring, [Text, Start], Part) :-
    Length is inf,
    string_function(substring, [Text, Start, Length], Part).
string_function(substring, [Text, Start, Length], Part) :-
    string(Text), number(Start), number(Length),
    arithmetic(round, [Start], First),
    arithmetic(round, [Length], Count),
    arithmetic(add, [First, Count], End),
    string_chars(Text, Characters),
    findall(C, ( nth0(N, Characters, C), N + 1 >= First, N + 1 < End ), Kept),
    string_chars(Part, Kept).
string_function(substringBefore, [Text, Mark], Part) :-
    (   sub_string(Text, Before, _, _, Mark)
    ->  sub_string(Text, 0, Before, _, Part)
    ;   Part = ""
    ).
string_function(substringAfter, [Text, Mark], Part) :-
    (   sub_string(Text, _, _, After, Mark)
    ->  sub_string(Text, _, After, 0, Part)
    ;   Part = ""
    ).
string_function(translate, [Text, From, To], Translated) :-
    string_chars(Text, Characters),
    convlist(translated(From, To), Characters, Kept),
    atomics_to_string(Kept, Translated).
string_function(replace, [Text, Pattern, Template|Flags], Replaced) :-
    separator(Pattern, Flags, Regex),
    gaps(Regex, Text, [First|Gaps]),
    string_codes(Template, Codes),
    re_foldl(replacement(Codes), Regex, Text, Gaps-Pieces, []-[], []),
    atomics_to_string([First|Pieces], Replaced).

translated(From, To, Old, New) :-
    (   sub_string(From, N, 1, _, Old)
    ->  sub_string(To, N, 1, _, New)
    ;   New = Old
    ).

%   Regular expressions

replacement(Template, Match, [Gap|Gaps]-[Text, Gap|Pieces], Gaps-Pieces) :-
    phrase(filled(Match, Parts), Template),
    !,
    atomics_to_string(Parts, Text).

filled(Match, [Part|Parts]) -->
    (   "$", natural(N)
    ->  { get_dict(N, Match, Part) -> true ; Part = "" }
    ;   ( "\\", [Code] -> [] ; [Code] ),
        { char_code(Part, Code) }
    ),
    filled(Match, Parts).
filled(_, []) --> [].

gaps(Regex, Text, Gaps) :-
    re_split(Regex, Text, Pieces),
    every_other(Pieces, Gaps).

every_other([Gap|Pieces], [Gap|Gaps]) :-
    (   Pieces = [_|Rest]
    ->  every_other(Rest, Gaps)
    ;   Gaps = []
    ).

separator(Pattern, Flags, Regex) :-
    regex(Pattern, Flags, Regex),
    (   re_match(Regex, "")
    ->  domain_error(pattern_that_needs_a_character, Pattern)
    ;   true
    ).

%   regex(+Pattern, +OptionalFlags, -Regex) goes from XPath's syntax to PCRE's.

regex(Pattern, [], Regex) :-
    regex(Pattern, [""], Regex).
regex(Pattern, [Flags], Regex) :-
    string_codes(Pattern, Codes),
    (   \+ split_string(Flags, "", "imsx", [""])
    ->  domain_error(regex_flags, Flags)
    ;   phrase(pcre(Translated), Codes)
    ->  format(string(Regex), "(*UTF)(*UCP)(?~w)~s", [Flags, Translated])
    ;   domain_error(supported_pattern, Pattern)
    ).

pcre(Codes) -->
    ( "[" -> class(First) ; regex_character(First) ),
    !,
    { append(First, Rest, Codes) },
    pcre(Rest).
pcre([]) --> [].

%   PCRE cannot subtract classes, as in [a-z-[aeiou]], but it can look ahead.

class(Codes) -->
    class_members(Members),
    (   "-["
    ->  class(Subtracted),
        { format(codes(Codes), "(?:(?!~s)[~s])", [Subtracted, Members]) }
    ;   { format(codes(Codes), "[~s]", [Members]) }
    ),
    "]".

class_members(Codes) -->
    \+ "]", \+ "-[",
    regex_character(First),
    !,
    { append(First, Rest, Codes) },
    class_members(Rest).
class_members([]) --> [].

%   PCRE would misread the escapes for the characters of XML names.

regex_character(Codes) -->
    (   "\\"
    ->  [Code], { \+ memberchk(Code, `iIcC`), Codes = [0'\\, Code] }
    ;   [Code], { Codes = [Code] }
    ).
