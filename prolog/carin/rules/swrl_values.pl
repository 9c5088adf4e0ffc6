:- module(carin_swrl_values,
          [ number_value/2,             % +Value, -Number
            number_literal/2,           % +Number, -Value
            truth_value/2,              % +Value, -Truth
            text_value/2,               % +Value, -Text
            text_or_number/2,           % +Value, -Plain
            spelling/2,                 % +Value, -Text
            time_value/2,               % +Value, -Time
            is_opaque/1,                % +Value
            equal/2,                    % +A, +B
            order/3                     % +A, +B, -Order
          ]).
:- set_module(base(system)).
:- use_module('../kb/engine', []).
:- use_module(swrl_tower, [number_order/3, number_text/2]).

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
position(Value, Scale, Position) :- time_value(Value, Time), time_position(Time, Scale, Position).

% A month counts with its mean length.
time_position(duration(Months, Seconds), duration, Length-Months) :-
    Length is Months*2629746 + Seconds.
time_position(moment(Type, Seconds, Zone), moment(Type), Instant-Zone) :-
    ( Zone == none -> Instant = Seconds ; Instant is Seconds - Zone ).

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

%!  time_value(+Value, -Time) is semidet.
%
%   Time is duration(Months, Seconds) or moment(Type, Seconds, Zone). A moment's Seconds are those of its own clock, and
%   Zone is its offset in seconds, or `none`.

time_value(Value, Time) :-
    typed(Value, Own, Spelling),
    string(Spelling),
    Value = ^^(_, IRI),
    carin_engine:spelled_time(IRI, Spelling, Read),
    (   Read = moment(Seconds, Zone)
    ->  ( Own == dateTimeStamp -> Type = dateTime ; Type = Own ),
        Time = moment(Type, Seconds, Zone)
    ;   Time = Read
    ).
