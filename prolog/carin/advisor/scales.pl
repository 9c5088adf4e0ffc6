:- module(carin_scales,
          [ axiom_with/2,               % +Name, -Statement
            number_in/2,                % +Value, ?Number
            number_type/3,              % +Role, +Like, -Type
            typed/3,                    % +Type, +Number, -Value
            cells/3                     % +Type, +Numbers, -Cells
          ]).
:- set_module(base(system)).
:- use_module('../kb/engine').
:- use_module('../kb/questions', [is_entailed/1]).
:- autoload(library(lists), [member/2]).

/** <module> A few numbers that speak for all the values of a data role

The numbers in the axioms and rules that mention a role cut its values into cells: each cut, and what lies between two.
A cell is cell(Low, Sample, High). All three are the same for a cut, and a missing end is `none`. Numbers are rational
here.
*/

%!  axiom_with(+Name, -Statement) is nondet.
%
%   Statement is an axiom or a rule that mentions Name, and is no intention.

axiom_with(Name, Statement) :-
    selected_kb(KB),
    (   carin_engine:kb_axioms_with(KB, Name, Statements),
        member(Statement, Statements)
    ;   member(Statement, [ subrole_of(_, _), inverse_roles(_, _), domain(_, _), range(_, _), key(_, _), disjoint(_),
                            (_ :- _)
                          ]),
        carin_engine:kb_matching(KB, [Name], Statement, _)
    ).

%!  number_in(+Value, ?Number:rational) is semidet.
%
%   Value is a finite number of any type.

number_in(Value, Number) :-
    (   number(Value)
    ->  abs(Value) < inf,
        Number is rationalize(Value)
    ;   subsumes_term(^^(_, 'http://www.w3.org/2001/XMLSchema#float'), Value),
        arg(1, Value, Spelling),
        ( number(Spelling) -> Float = Spelling ; atom_number(Spelling, Float) ),
        number_in(Float, Number)
    ).

%!  number_type(+Role, +Like, -Type:oneof([integer,decimal,double,float])) is det.
%
%   The type of a value of Role that is like this one.

number_type(Role, Like, Type) :-
    (   compound(Like)
    ->  Type = float
    ;   float(Like)
    ->  ( is_entailed(range(Role, xsd:float)) -> Type = float ; Type = double )
    ;   is_entailed(range(Role, xsd:integer))
    ->  Type = integer
    ;   Type = decimal
    ).

%!  typed(+Type, +Number, -Value) is det.

typed(double, Number, Value) :- !, Value is float(Number).
typed(float, Number, Value) :-
    !,
    Float is float(Number),
    number_string(Float, Spelling),
    selected_kb(KB),
    carin_engine:kb_value(KB, ^^(Spelling, xsd:float), Value).
typed(_, Value, Value).

%!  cells(+Type, +Numbers:list, -Cells:list) is det.
%
%   The cells that these numbers cut the type into, in order.

cells(Type, Numbers, Cells) :-
    findall(Cut, ( member(Number, Numbers), on_scale(Type, Number, Cut) ), Cuts),
    sort(Cuts, Sorted),
    phrase(cells(Sorted, none, Type), Cells).

on_scale(integer, Number, Cut) :- !, ( Cut is floor(Number) ; Cut is ceiling(Number) ).
on_scale(_, Cut, Cut).

cells([], Low, _) --> { Sample is floor(Low) + 1 }, [cell(Low, Sample, none)].
cells([Cut|Cuts], Low, Type) -->
    ( { between_cuts(Low, Cut, Type, Sample) } -> [cell(Low, Sample, Cut)] ; [] ),
    [cell(Cut, Cut, Cut)],
    cells(Cuts, Cut, Type).

% A whole number is in more datatypes than any other.
between_cuts(none, High, _, Sample) :- !, Sample is ceiling(High) - 1.
between_cuts(Low, High, Type, Sample) :-
    Middle is (Low + High) rdiv 2,
    (   member(Whole, [floor(Middle), ceiling(Middle)]),
        Sample is Whole,
        Low < Sample,
        Sample < High
    ->  true
    ;   Type \== integer,
        Sample = Middle
    ).
