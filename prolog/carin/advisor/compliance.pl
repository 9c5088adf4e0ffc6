:- module(carin_compliance,
          [ complies/3,                 % ?Candidate, +Placeholder, -Verdict
            intention/3,                % +Placeholder, -Linked, -Parts
            complying_kind/3,           % +Placeholder, +Given, -Kind
            bind/2                      % +Placeholder, +Individual
          ]).
:- set_module(base(system)).
:- use_module('../kb/engine').
:- use_module('../kb/questions', [is_subclass/2]).
:- use_module('../kb/statements', [assert_told/1, is_told/1]).
:- autoload(library(error), [must_be/2, type_error/2]).
:- autoload(library(lists), [member/2]).
:- autoload(library(occurs), [sub_term/2]).

/** <module> Choosing what a placeholder stands for
*/

%!  complies(+Candidate, +Placeholder, -Verdict) is det.
%!  complies(-Candidate, +Placeholder, ?Verdict) is nondet.
%
%   See dl_complies/3.

complies(Candidate, Placeholder, Verdict) :-
    current_kb(KB),
    (   subsumes_term(kind(_), Candidate),
        Candidate = kind(Kind),
        var(Kind)
    ->  judge_kinds(KB, Kind, Placeholder, Verdict)
    ;   nonvar(Candidate)
    ->  carin_engine:kb_judge(KB, Candidate, Placeholder, Verdict)
    ;   carin_engine:kb_candidates(KB, Placeholder, Complying, Others, Undecided),
        (   Verdict = complies,
            member(Candidate, Complying)
        ;   ( Verdict \== complies -> true ; Undecided == true ),
            member(Candidate, Others),
            carin_engine:kb_judge(KB, Candidate, Placeholder, Verdict)
        )
    ).

judge_kinds(_, Kind, Placeholder, complies) :-
    complying_kind(Placeholder, [], Kind).
judge_kinds(KB, Kind, Placeholder, Verdict) :-
    Verdict \== complies,
    kind_below(thing, Kind),
    carin_engine:kb_judge(KB, kind(Kind), Placeholder, Found),
    Found \== complies,
    Verdict = Found.

%!  complying_kind(+Placeholder, +Given:list, -Kind) is nondet.
%
%   Any instance of the concept name Kind complies, if it is also in the Given concepts, which are parts of the
%   intention. The taxonomy narrows the names down, so that only those that are likely to comply are judged.

complying_kind(Placeholder, Given, Kind) :-
    intention(Placeholder, Linked, Parts),
    Linked = [Name|_],
    findall(Part,
            ( member(instance_of(Name, Part), Parts),
              \+ memberchk(Part, Given),
              \+ ( sub_term(Member, Part), atom(Member), memberchk(Member, Linked) ),
              \+ ( sub_term(Restriction, Part), joins_roles(Restriction) )
            ),
            Own),
    kind_below(and([thing|Own]), Kind),
    ( Given == [] -> Concept = Kind ; Concept = and([Kind|Given]) ),
    complies(kind(Concept), Name, complies).

% The taxonomy takes no conjunction of roles that are not simple.
joins_roles(Restriction) :-
    ( Restriction = some(Role, _) ; Restriction = value(Role, _) ),
    functor(Role, and, _).

% The name of an intention is no kind to choose.
kind_below(Concept, Kind) :-
    is_subclass(Kind, Concept),
    \+ ( is_told(placeholder(_, Kind)), is_told(equivalent_to(Kind, _)) ).

%!  intention(+Placeholder, -Linked:list, -Parts:list) is det.
%
%   Linked starts with Placeholder. Parts are what they ask for, as `instance_of` statements.

intention(Placeholder, Linked, Parts) :-
    current_kb(KB),
    carin_engine:kb_intention(KB, Placeholder, Linked, Parts).

%!  bind(+Placeholder, +Individual) is det.
%
%   See dl_bind/2.

bind(Placeholder, Individual) :-
    must_be(nonvar, Individual),
    (   Individual = kind(_)
    ->  type_error(individual, Individual)
    ;   complies(Individual, Placeholder, Verdict)
    ->  (   Verdict == complies
        ->  assert_told(same([Placeholder, Individual]))
        ;   throw(error(dl_noncompliant(Verdict), _))
        )
    ).
