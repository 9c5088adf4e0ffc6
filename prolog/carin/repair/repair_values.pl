:- module(carin_repair_values,
          [ values/2,                   % +Fact, -Choices
            widened/2                   % +Plan, -WithRanges
          ]).
:- set_module(base(system)).
:- use_module(repair_changes).
:- use_module(repair_notes).
:- use_module(repair_problems, [is_sound/1]).
:- use_module(repair_rules).
:- use_module(repair_thresholds).
:- use_module('../advisor/compile', [compile/2]).
:- use_module('../advisor/scales').
:- use_module('../advisor/unfold', [body_goals/2]).
:- use_module('../kb/engine').
:- use_module('../kb/questions', [is_entailed/1]).
:- use_module('../kb/statements', [is_told/1]).
:- autoload(library(apply), [exclude/3, foldl/4, include/3, maplist/3, partition/4]).
:- autoload(library(lists), [append/3, last/2, member/2, nth1/3, selectchk/3]).
:- autoload(library(occurs), [sub_term/2, sub_var/2]).
:- autoload(library(prolog_code), [comma_list/2]).

/** <module> Other values for a data fact

Where a value is only compared with the numbers in rules and axioms, one value speaks for its whole cell. Where rules
compute with it, the edges of a range are found by bisection, if repair_thresholds.pl allows.

A scale is scale(Type, Exact, Cells), as in scales.pl. Values that are no numbers have the Type `other`, and each is a
cut.
*/

%!  values(+Fact, -Choices:list(pair)) is det.
%
%   Choices has Rank-Value for each cell, those nearest to the told value first.

values(Fact, Choices) :-
    Fact = related(_, _, Old),
    scale(Fact, scale(Type, _, Cells)),
    findall(Distance-Value,
            ( member(cell(_, Sample, _), Cells),
              typed(Type, Sample, Value),
              Value \== Old,
              ( number_in(Old, Number) -> Distance is abs(Sample - Number) ; Distance = 0 )
            ),
            Pairs),
    keysort(Pairs, Sorted),
    findall(Rank-Value, nth1(Rank, Sorted, _-Value), Choices).

scale(Fact, Scale) :-
    remembered(scale(Fact), Scale, new_scale(Fact, Scale)).

new_scale(related(Subject, Role, Old), scale(Type, Exact, Cells)) :-
    bearing([Role], [], Roles, Statements),
    (   ( member((Head :- Body), Statements), computes(Roles, Head, Body) ; any_rule(Body), feature(Body, asks) )
    ->  Exact = false,
        findall(Any, any_rule(Any), Sources),
        doubt(if_none, 'rules compute with a changeable value, so not every value was tried')
    ;   Exact = true,
        Sources = []
    ),
    (   number_in(Old, Number)
    ->  number_type(Role, Old, Type),
        findall(Cut,
                (   Cut = 0
                ;   sub_term(Value, Statements-Sources),
                    number_in(Value, Cut)
                ;   Exact == false,
                    (   member(Factor, [1r10, 1r2, 1, 2, 1000]),
                        Cut is Number * Factor
                    ;   limit(Statements, Roles, Subject, Cut)
                    )
                ),
                Found),
        cells(Type, Found, All),
        exclude(is_nonsense(Exact, Number), All, Cells)
    ;   Type = other,
        findall(cell(Value, Value, Value), ( Value = Old ; other_value(Old, Statements-Sources, Value) ), Found),
        sort(Found, Named),
        other_cells(Old, Named, Cells)
    ).

% A negative dose would bring any sum down.
is_nonsense(false, Told, cell(_, Sample, _)) :-
    Told > 0,
    Sample < 0.

any_rule(Body) :-
    selected_kb(KB),
    carin_engine:kb_all_rules(KB, Rules),
    member(_-(_ :- Body), Rules).

% What is said of a role above it, or of a datatype, bears on the values too.
bearing([], Names, Names, []).
bearing([Name|Agenda], Seen, Names, Statements) :-
    (   memberchk(Name, Seen)
    ->  bearing(Agenda, Seen, Names, Statements)
    ;   axioms_with(Name, Own),
        findall(Next,
                (   member(subrole_of(Name, Next), Own)
                ;   sub_term(Next, Own), atom(Next), is_told(datatype(Next))
                ),
                More),
        append(More, Agenda, All),
        append(Own, Rest, Statements),
        bearing(All, [Name|Seen], Names, Rest)
    ).

value_goal(Roles, Body, Goal, Subject, Value) :-
    goal_in(Body, Goal),
    explicit_goal(Goal, related(Subject, Role, Value)),
    memberchk(Role, Roles).

computes(Roles, Head, Body) :-
    value_goal(Roles, Body, Own, _, Value),
    var(Value),
    (   sub_var(Value, Head)
    ;   goal_in(Body, Goal),
        Goal \== Own,
        Goal \= (\+ _),
        sub_var(Value, Goal),
        \+ ( compared(Goal, Value, Other), atomic(Other) ),
        Goal \= instance_of(_, _)
    ).

compared(Goal, Value, Other) :-
    strip_module(Goal, _, Plain),
    Plain =.. [Order, Left, Right],
    memberchk(Order, [ <, =<, >, >=, =:=, =\=, ==, \==, equal, notEqual, lessThan, lessThanOrEqual, greaterThan,
                       greaterThanOrEqual
                     ]),
    ( Left == Value -> Other = Right ; Right == Value, Other = Left ).

% A bound that a rule computes for this subject, as from a weight.
limit(Statements, Roles, Subject, Limit) :-
    member((_ :- Body), Statements),
    value_goal(Roles, Body, _, Subject, Value),
    goal_in(Body, Goal),
    compared(Goal, Value, Other),
    body_goals(Body, Goals),
    exclude(is_test_of(Value), Goals, Rest),
    catch(( proved(Rest, Other), Number is Other ), error(_, _), fail),
    number_in(Number, Limit).

is_test_of(Value, Goal) :-
    ( Goal = (\+ _) -> true ; sub_var(Value, Goal), \+ explicit_goal(Goal, _) ).

other_value(Old, Statements, Value) :-
    (   Old = ^^(_, Type),
        Type == 'http://www.w3.org/2001/XMLSchema#boolean'
    ->  member(Spelling, ["true", "false"]),
        selected_kb(KB),
        carin_engine:kb_value(KB, ^^(Spelling, Type), Value)
    ;   doubt(if_none, 'a changeable value is no number, so only the values that rules name were tried'),
        sub_term(Value, Statements),
        ground(Value),
        ( string(Old) -> string(Value) ; Old = ^^(_, Type) -> Value = ^^(_, Type) ; Value = @(_, _) )
    ).

other_cells(Old, Named, Cells) :-
    (   string(Old)
    ->  once(( between(1, inf, N), format(string(Other), 'other ~d', [N]), \+ memberchk(cell(_, Other, _), Named) )),
        Cells = [cell(none, Other, none)|Named]
    ;   Cells = Named
    ).

%!  widened(+Plan:list, -WithRanges:list) is det.
%
%   Plan is a repair. WithRanges has the widest range that keeps it one in place of each value, taken in turn.

widened(Found, WithRanges) :-
    shared_out(Found, Plan),
    findall(value(Fact, Choice), member(value(Fact, Choice), Plan), Values),
    foldl(widen, Values, Plan-[], WithRanges-_).

% Where values limit each other, to leave nothing for one would be a stop in disguise.
shared_out(Found, Plan) :-
    (   member(value(related(_, _, Old), _-New), Found),
        number_in(New, 0),
        number_in(Old, Before),
        Before > 0,
        member(Share, [3r4, 1r2, 1r3, 1r4, 1r10, 1r100]),
        maplist(share(Share), Found, Plan),
        is_sound(Plan)
    ->  true
    ;   Plan = Found
    ).

share(Share, Change, Shared) :-
    (   Change = value(Fact, _),
        Fact = related(_, _, Old),
        scale(Fact, scale(Type, false, _)),
        number_in(Old, Number)
    ->  ( Type == integer -> Part is ceiling(Number * Share) ; Part is Number * Share ),
        typed(Type, Part, Value),
        Shared = value(Fact, 0-Value)
    ;   Shared = Change
    ).

% Earlier has Fact-Samples for the ranges so far.
widen(value(Fact, Choice), Plan-Earlier, [range(Fact, Range)|Rest]-[Fact-Samples|Earlier]) :-
    selectchk(value(Fact, Choice), Plan, Rest),
    scale(Fact, Scale),
    Scale = scale(Type, Exact, Cells),
    ( acts_with_others(Fact) -> Others = Earlier ; Others = [] ),
    Safe = safe(Fact, Type, Rest, Others),
    Choice = _-Value,
    (   (   Exact == false,
            Type \== other,
            is_irregular(Fact)
        ->  tried_range(Fact, Scale, Safe, Value, Range, Samples)
        ;   maplist(judged(Safe), Cells, Judged),
            range(Scale, Fact, Safe, Judged, Range, Edges),
            samples(Scale, Judged, Edges, Samples)
        ),
        is_sound([range(Fact, Range)|Rest])
    ->  true
    ;   Range = one_of([Value]),
        Samples = [Value]
    ).

is_irregular(related(_, Role, _)) :-
    bearing([Role], [], Roles, _),
    any_rule(Body),
    \+ has_thresholds(Roles, Body),
    !.

% No value speaks for another, so the range has only those that were tried.
tried_range(related(_, _, Old), scale(Type, _, Cells), Safe, Found, Range, Values) :-
    noted(limit(Limit)),
    findall(Number,
            (   number_in(Found, Number)
            ;   member(cell(_, Number, _), Cells)
            ;   Type == integer,
                Old =< 10 * Limit,
                between(0, Old, Number)
            ),
            All),
    sort(All, Sorted),
    include(Safe, Sorted, Numbers),
    maplist(typed(Type), Numbers, Values),
    ( Type == integer -> runs(Numbers, Runs) ; findall(Value-Value, member(Value, Values), Runs) ),
    findall(restrict(xsd:integer, [>=(Low), =<(High)]), ( member(Low-High, Runs), Low \== High ), Intervals),
    findall(Single, member(Single-Single, Runs), Singles),
    ( Singles == [] -> Parts = Intervals ; append(Intervals, [one_of(Singles)], Parts) ),
    ( Parts = [Range] -> true ; Parts \== [], Range = or(Parts) ).

runs([], []).
runs([Number|Numbers], Runs) :-
    runs(Numbers, Later),
    ( Later = [Next-High|Rest], Next =:= Number + 1 -> Runs = [Number-High|Rest] ; Runs = [Number-Number|Later] ).

% Where rules compute, the least and the greatest speak for a range.
samples(scale(Type, Exact, _), Judged, Edges, Values) :-
    findall(Sample, ( member(true-cell(_, Sample, _), Judged) ; member(Sample, Edges) ), Found),
    sort(Found, All),
    ( Exact == false, Type \== other, All = [Least, _|_] -> last(All, Most), Samples = [Least, Most] ; Samples = All ),
    maplist(typed(Type), Samples, Values).

% No rule fires on a value that is only known to lie in a range, so values that meet in one are tried together.
acts_with_others(Fact) :-
    Fact = related(_, Role, _),
    (   scale(Fact, scale(_, false, _))
    ;   may_depend(true, Role)
    ;   any_rule(Body),
        feature(Body, name(Role)),
        findall(Goal, ( goal_in(Body, Goal), Goal \= (\+ _), once(( changeable_value(Any), feature(Goal, name(Any)) )) ),
                [_, _|_])
    ),
    !.

judged(Safe, Cell, Verdict-Cell) :-
    Cell = cell(_, Sample, _),
    ( call(Safe, Sample) -> Verdict = true ; Verdict = false ).

% The values of one plan are tried in every combination, and those of other plans at their ends.
safe(Fact, Type, Plan, Others, Sample) :-
    typed(Type, Sample, Value),
    changes_near(Fact, Near),
    partition(is_among(Near), Others, Close, Far),
    forall(( ( Far == [] -> Some = Plan ; member(Pick, [least, greatest]), foldl(sampled(Pick), Far, Plan, Some) ),
             foldl(sampled(any), Close, Some, Sampled)
           ),
           is_sound([value(Fact, 0-Value)|Sampled])).

is_among(Changes, Fact-_) :-
    memberchk(set(Fact), Changes).

sampled(Pick, Fact-Samples, Plan, [value(Fact, 0-Sample)|Rest]) :-
    selectchk(range(Fact, _), Plan, Rest),
    picked(Pick, Samples, Sample).

picked(least, [Sample|_], Sample).
picked(greatest, Samples, Sample) :- last(Samples, Sample).
picked(any, Samples, Sample) :- member(Sample, Samples).

% Gives narrower ranges on backtracking.
range(scale(other, _, _), _, _, Judged, Range, []) :-
    !,
    (   memberchk(true-cell(none, _, none), Judged),
        findall(Value, member(false-cell(_, Value, _), Judged), Unsafe),
        Range = and(xsd:string, not(one_of(Unsafe)))
    ;   findall(Value, member(true-cell(Value, Value, _), Judged), [First|Values]),
        Range = one_of([First|Values])
    ).
range(scale(Type, Exact, _), related(_, Role, _), Safe, Judged, Range, Edges) :-
    findall(Bounds, interval(Type, Exact, Safe, Judged, Bounds), Intervals),
    findall(Edge, ( member(Bounds, Intervals), member(Bound, Bounds), ( Bound = =<(Edge) ; Bound = >=(Edge) ) ), Edges),
    (   \+ ( member(Own, [owl:real, xsd:double, xsd:float]), is_entailed(range(Role, Own)) ),
        maplist(any_number(Role), Intervals, [First|Others])
    ;   maplist(restricted(Type), Intervals, [First|Others])
    ),
    ( Others == [] -> Range = First ; Range = or([First|Others]) ).

interval(Type, Exact, Safe, Judged, Bounds) :-
    append(Before, [true-First|More], Judged),
    \+ last(Before, true-_),
    once(( append(Run, After, [true-First|More]), After \= [true-_|_] )),
    last(Run, _-Last),
    ( last(Before, _-Below) -> bound(Exact, Type, Safe, First, Below, Low), Lows = [Low] ; Lows = [] ),
    ( After = [_-Above|_] -> bound(Exact, Type, Safe, Last, Above, High), Highs = [High] ; Highs = [] ),
    append(Lows, Highs, Bounds).

bound(Exact, Type, Safe, cell(Low, Inside, High), cell(Cut, Outside, _), Bound) :-
    ( Inside < Outside -> Orders = (=<)-(<) ; Orders = (>=)-(>) ),
    (   Exact == true
    ->  ( Low == High -> Edge = Inside, Orders = Order-_ ; Edge = Outside, Orders = _-Order )
    ;   ( Type == integer -> Step = 1 ; Step = 1r1000000 ),
        bisect(Safe, Step, Inside, Outside, Good, Bad),
        ( Type \== integer, Bad == Cut -> Edge = Cut, Orders = _-Order ; Edge = Good, Orders = Order-_ )
    ),
    Bound =.. [Order, Edge].

bisect(Safe, Step, Good0, Bad0, Good, Bad) :-
    Middle is Step * round((Good0 + Bad0) rdiv (2 * Step)),
    (   (Middle - Good0) * (Bad0 - Middle) =< 0
    ->  Good-Bad = Good0-Bad0
    ;   call(Safe, Middle)
    ->  bisect(Safe, Step, Middle, Bad0, Good, Bad)
    ;   bisect(Safe, Step, Good0, Middle, Good, Bad)
    ).

restricted(Type, [], xsd:Type) :- !.
restricted(Type, Bounds, restrict(xsd:Type, Facets)) :-
    maplist(typed_bound(Type), Bounds, Facets).

typed_bound(Type, Bound, Facet) :-
    Bound =.. [Order, Number],
    typed(Type, Number, Value),
    Facet =.. [Order, Value].

% The range that the same comparisons compile into.
any_number(_, [], or([owl:real, xsd:double, xsd:float])) :- !.
any_number(Role, Bounds, Range) :-
    maplist(comparison(Value), Bounds, Goals),
    comma_list(Body, [related(Subject, Role, Value)|Goals]),
    compile(user:(instance_of(Subject, thing) :- Body), [equivalent_to(_, some(Role, Range))|_]).

comparison(Value, Bound, Goal) :-
    Bound =.. [Order, Number],
    ( integer(Number) -> Limit = Number ; Limit is float(Number) ),
    Goal =.. [Order, Value, Limit].
