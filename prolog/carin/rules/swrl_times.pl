:- module(carin_swrl_times,
          [ time_arithmetic/3           % +Name, +Values, -Result
          ]).
:- set_module(base(system)).
:- use_module(swrl_values, [temporal_value/3]).
:- autoload(library(apply), [foldl/4]).

/** <module> SWRL's `add` and `subtract` on dates, times and durations

They are XPath's operators. A moment is moment(Type, Seconds, Zone), where Seconds are those of its own clock, and Zone
is its offset in seconds, or `none`. A duration is duration(Months, Seconds).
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
    temporal_value(Value, Scale, Position),
    (   Scale = moment(Type)
    ->  memberchk(Type, [dateTime, date, time]),
        Position = Instant-Zone,
        ( Zone == none -> Seconds = Instant ; Seconds is Instant + Zone ),
        Time = moment(Type, Seconds, Zone)
    ;   Position = Length-Months,
        Seconds is Length - Months*2629746,
        Time = duration(Months, Seconds)
    ).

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
    clock(Start, Days, Time),
    date(Days, Year, Month, Day),
    Count is 12*Year + Month - 1 + Months,
    month_start(Count, First),
    month_start(Count + 1, Next),
    End is min(First + Day - 1, Next - 1)*86400 + Time + Seconds.     % the 31st may become the 30th

%   A moment without a zone is taken to be in the zone of the other.

difference(moment(Type, Left, LeftZone), moment(Type, Right, RightZone), duration(0, Seconds)) :-
    !,
    ( memberchk(none, [LeftZone, RightZone]) -> Shift = 0 ; Shift is LeftZone - RightZone ),
    Seconds is Left - Right - Shift.
difference(Left, duration(Months, Seconds), Difference) :-
    Back is -Months,
    Earlier is -Seconds,
    once(sum(Left, duration(Back, Earlier), Difference)).

clock(Seconds, Days, Time) :-
    Days is floor(Seconds) div 86400,
    Time is Seconds - Days*86400.

%   Days are numbered as in swrl_values.pl, and months from January of the year 0.

month_start(Count, Day) :-
    March is (Count - 2) mod 12,
    Y is (Count - 2) div 12,
    Day is 365*Y + Y div 4 - Y div 100 + Y div 400 + (153*March + 2) // 5 + 1.

date(Days, Year, Month, Day) :-
    Latest is Days*4800 div 146097 + 4,
    once(( between(0, inf, Back), Count is Latest - Back, month_start(Count, First), First =< Days )),
    Year is Count div 12,
    Month is Count mod 12 + 1,
    Day is Days - First + 1.

literal(Time, ^^(Spelling, IRI)) :-
    spelling(Time, Type, Parts),
    atomics_to_string(Parts, Spelling),
    atom_concat('http://www.w3.org/2001/XMLSchema#', Type, IRI).

spelling(duration(Months, Seconds), duration, [Sign, "P", Whole, "MT", Rest, "S"]) :-
    ( Months + Seconds < 0 -> Sign = "-" ; Sign = "" ),
    Whole is abs(Months),
    decimal(abs(Seconds), 1, Rest).
spelling(moment(Type, Seconds, Zone), Type, Parts) :-
    clock(Seconds, Days, Time),
    date_text(Days, Date),
    Minutes is floor(Time) // 60,
    minutes_text(Minutes, Clock),
    decimal(Time - 60*Minutes, 2, Second),
    zone_text(Zone, Offset),
    memberchk(Type-Parts, [ dateTime-[Date, "T", Clock, ":", Second, Offset], date-[Date, Offset],
                            time-[Clock, ":", Second, Offset] ]).

date_text(Days, Text) :-
    date(Days, Year, Month, Day),
    ( Year < 0 -> Sign = "-" ; Sign = "" ),
    decimal(abs(Year), 4, Y),
    decimal(Month, 2, M),
    decimal(Day, 2, D),
    atomics_to_string([Sign, Y, "-", M, "-", D], Text).

minutes_text(Minutes, Text) :-
    decimal(Minutes // 60, 2, H),
    decimal(Minutes mod 60, 2, M),
    atomics_to_string([H, ":", M], Text).

zone_text(none, "") :- !.
zone_text(Zone, Text) :-
    ( Zone < 0 -> Sign = "-" ; Sign = "+" ),
    minutes_text(abs(Zone) // 60, Digits),
    string_concat(Sign, Digits, Text).

%   With at least Width digits before the point.

decimal(Expression, Width, Text) :-
    Number is Expression,
    once(( between(0, inf, Places), Scaled is Number*10^Places, integer(Scaled) )),
    Column is Width + Places + sign(Places),
    format(string(Text), '~`0t~*f~*|', [Places, Number, Column]).
