:- module(carin_swrl_times,
          [ time_arithmetic/3           % +Name, +Values, -Result
          ]).
:- set_module(base(system)).
:- use_module(swrl_values, [time_value/2]).
:- use_module('../kb/engine', []).
:- autoload(library(apply), [foldl/4, maplist/3]).

/** <module> SWRL's `add` and `subtract` on dates, times and durations

They are XPath's operators, on the terms of time_value/2.
*/

%!  time_arithmetic(+Name:atom, +Values:list, -Result) is semidet.
%
%   Fails where XPath has an error of type.

time_arithmetic(add, [First|Others], Result) :-
    time(First, Start),
    foldl(plus_value, Others, Start, Sum),
    literal(Sum, Result).
time_arithmetic(subtract, [First, Second], Result) :-
    time(First, Left),
    time(Second, Right),
    difference(Left, Right, Difference),
    literal(Difference, Result).

time(Value, Time) :-
    time_value(Value, Time),
    \+ ( Time = moment(Type, _, _), \+ memberchk(Type, [dateTime, date, time]) ).

plus_value(Value, Left, Sum) :-
    time(Value, Right),
    once(sum(Left, Right, Sum)).

sum(duration(M1, S1), duration(M2, S2), duration(M, S)) :-
    M is M1 + M2,
    S is S1 + S2,
    M*S >= 0.
sum(duration(Months, Seconds), moment(Type, Start, Zone), Sum) :-
    sum(moment(Type, Start, Zone), duration(Months, Seconds), Sum).
sum(moment(Type, Start, Zone), duration(Months, Seconds), moment(Type, End, Zone)) :-
    ( Type == time -> Months =:= 0 ; true ),
    carin_engine:month_at(Start, Month),
    Later is Month + Months,
    Next is Later + 1,
    maplist(carin_engine:start_of_month, [Month, Later, Next], [From, To, After]),
    Day is floor(Start - From) div 86400 * 86400,
    End is min(To + Day, After - 86400) + (Start - From - Day) + Seconds.       % the 31st may become the 30th

%   A moment without a zone is taken to be in the zone of the other.

difference(moment(Type, Left, LeftZone), moment(Type, Right, RightZone), duration(0, Seconds)) :-
    !,
    ( memberchk(none, [LeftZone, RightZone]) -> Shift = 0 ; Shift is LeftZone - RightZone ),
    Seconds is Left - Right - Shift.
difference(Left, duration(Months, Seconds), Difference) :-
    Back is -Months,
    Earlier is -Seconds,
    once(sum(Left, duration(Back, Earlier), Difference)).

literal(Time, ^^(Spelling, IRI)) :-
    ( Time = moment(Type, Seconds, Zone) -> Plain = moment(Seconds, Zone) ; Type-Plain = duration-Time ),
    atom_concat('http://www.w3.org/2001/XMLSchema#', Type, IRI),
    carin_engine:time_spelling(IRI, Plain, Spelling).
