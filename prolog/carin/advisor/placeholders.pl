:- module(carin_placeholders,
          [ chosen/2,                   % +Placeholder, -Individual
            chosen_for/2,               % +Individual, -Placeholder
            unbound_placeholder/1,      % ?Placeholder
            placeholder_intention/2,    % ?Placeholder, -Concept
            told_same/2                 % +Name, -Other
          ]).
:- set_module(base(system)).
:- use_module('../kb/engine').
:- use_module('../kb/statements', [is_told/1]).
:- autoload(library(lists), [member/2]).

/** <module> What a placeholder is bound to

Only told equalities bind it, as engine/session/bindings.hpp has it. One that is inferred may rest on its intention.
*/

%!  chosen(+Placeholder, -Individual) is semidet.

chosen(Placeholder, Individual) :-
    told_same(Placeholder, Name),
    \+ is_told(placeholder(Name, _)),
    Individual = Name,
    !.

%!  chosen_for(+Individual, -Placeholder) is nondet.

chosen_for(Individual, Placeholder) :-
    told_same(Individual, Placeholder),
    once(is_told(placeholder(Placeholder, _))).

%!  unbound_placeholder(?Placeholder) is nondet.

unbound_placeholder(Placeholder) :-
    is_told(placeholder(Placeholder, _)),
    \+ chosen(Placeholder, _).

%!  placeholder_intention(?Placeholder, -Concept) is nondet.

placeholder_intention(Placeholder, Concept) :-
    is_told(placeholder(Placeholder, Told)),
    (   atom(Told),
        is_told(equivalent_to(Told, Definition))
    ->  Concept = Definition
    ;   Concept = Told
    ).

%!  told_same(+Name, -Other) is nondet.
%
%   Name is told to be the same as Other, directly or by way of placeholders.

told_same(Name, Other) :-
    selected_kb(KB),
    carin_engine:kb_told_same(KB, Name, [_|Others]),
    member(Other, Others).
