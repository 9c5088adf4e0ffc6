:- module(carin_swrl_values,
          [ number_value/2,             % +Value, -Number
            number_literal/2,           % +Number, -Value
            truth_value/2,              % +Value, -Truth
            text_value/2,               % +Value, -Text
            text_or_number/2,           % +Value, -Plain
            spelling/2,                 % +Value, -Text
            temporal_value/3,           % +Value, -Scale, -Position
            is_opaque/1,                % +Value
            equal/2,                    % +A, +B
            order/3                     % +A, +B, -Order
          ]).
:- set_module(base(system)).
:- use_module(swrl_tower, [number_order/3, number_text/2]).
:- autoload(library(dcg/basics), [digits//1]).

/** <module> The data values of SWRL's built-ins, and their order
*/

typed(^^(Spelling, IRI), Type, Spelling) :-
    atom_concat('http://www.w3.org/2001/XMLSchema#', Type, IRI).

%!  number_value(+Value, -Number) is semidet.
%!  truth_value(+Value, -Truth:between(0,1)) is semidet.
%!  text_value(+Value, -Text:string) is semidet.
%!  text_or_number(+Value, -Plain) is semidet.
%
%   These fail on a value of another type.

number_value(Value, Number) :-
    (   number(Value)
    ->  Number = Value
    ;   typed(Value, float, Float),
        float(Float),
        Number = single(Float)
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

text_or_number(Value, Plain) :-
    (   text_value(Value, Plain)
    ->  true
    ;   number_value(Value, Plain)
    ).

%!  number_literal(+Number, -Value) is det.
%
%   The converse of number_value/2.

number_literal(Number, Value) :-
    (   Number = single(Float)
    ->  Value = ^^(Float, 'http://www.w3.org/2001/XMLSchema#float')
    ;   Value = Number
    ).

%!  spelling(+Value, -Text:string) is semidet.
%
%   Value, cast to a string.

spelling(Value, Text) :-
    (   number_value(Value, Number)
    ->  number_text(Number, Text)
    ;   Value = ^^(Text, _)
    ->  true
    ;   text_value(Value, Text)
    ).

%!  equal(+A, +B) is semidet.

equal(A, B) :-
    (   order(A, B, Order)
    ->  Order == (=)
    ;   A == B,
        \+ number_value(A, _)           % NaN
    ).

%!  order(+A, +B, -Order) is semidet.
%
%   Fails if the two are incomparable.

order(A, B, Order) :-
    position(A, Scale, X),
    position(B, Scale, Y),
    !,
    order_on(Scale, X, Y, Order).

position(Value, number, Number) :- number_value(Value, Number).
position(Value, text, Value) :- string(Value).
position(Value, text, Text) :- typed(Value, anyURI, Text).
position(@(Text, Tag), text(Tag), Text).
position(Value, boolean, Truth) :- truth_value(Value, Truth).
position(Value, Scale, Position) :- temporal_value(Value, Scale, Position).

order_on(number, X, Y, Order) :-
    !,
    number_order(X, Y, Order).
order_on(moment(_), X-ZoneX, Y-ZoneY, Order) :-
    !,
    (   ( ZoneX == none -> ZoneY == none ; ZoneY \== none )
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

%!  is_opaque(+Value) is semidet.
%
%   Its datatype is unknown, so that another spelling may have the same value.

is_opaque(^^(_, IRI)) :-
    \+ sub_atom(IRI, 0, _, _, 'http://www.w3.org/2001/XMLSchema#'),
    IRI \== 'http://www.w3.org/1999/02/22-rdf-syntax-ns#XMLLiteral'.

%!  temporal_value(+Value, -Scale, -Position) is semidet.
%
%   On the scale moment(Type), Position is Seconds-Zone, with the offset in seconds or `none`. On the scale `duration`
%   it is Seconds-Months, where each month also counts with its mean length.

temporal_value(Value, Scale, Position) :-
    typed(Value, Type, Spelling),
    string(Spelling),
    string_codes(Spelling, Codes),
    once(phrase(temporal(Type, Scale, Position), Codes)).

temporal(dateTimeStamp, Scale, Position) -->
    temporal(dateTime, Scale, Position).
temporal(Type, moment(Type), Seconds-Zone) -->
    moment(Type, Year, Month, Day, Time),
    zone(Zone, Offset),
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

zone(0, 0)           --> "Z".
zone(Offset, Offset) --> sign(Sign), hours_minutes(Seconds), { Offset is Sign*Seconds }.
zone(none, 0)        --> [].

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
