:- module(carin_compliance,
          [ complies/3,                 % ?Candidate, +Placeholder, -Verdict
            bind/2                      % +Placeholder, +Individual
          ]).
:- set_module(base(system)).
:- use_module(engine).
:- use_module('../carin', [dl_assert/1]).
:- autoload(library(error), [must_be/2, type_error/2]).
:- autoload(library(lists), [member/2]).

/** <module> Choosing what a placeholder stands for
*/

%!  complies(+Candidate, +Placeholder, -Verdict) is det.
%!  complies(-Candidate, +Placeholder, ?Verdict) is nondet.
%
%   See dl_complies/3.

complies(Candidate, Placeholder, Verdict) :-
    current_kb(KB),
    (   nonvar(Candidate)
    ->  carin_engine:kb_judge(KB, Candidate, Placeholder, Verdict)
    ;   carin_engine:kb_candidates(KB, Placeholder, Complying, Others, Undecided),
        (   Verdict = complies,
            member(Candidate, Complying)
        ;   ( Verdict \== complies -> true ; Undecided == true ),
            member(Candidate, Others),
            carin_engine:kb_judge(KB, Candidate, Placeholder, Verdict)
        )
    ).

%!  bind(+Placeholder, +Individual) is det.
%
%   See dl_bind/2.

bind(Placeholder, Individual) :-
    must_be(nonvar, Individual),
    (   Individual = kind(_)
    ->  type_error(individual, Individual)
    ;   complies(Individual, Placeholder, Verdict)
    ->  (   Verdict == complies
        ->  dl_assert(same([Placeholder, Individual]))
        ;   throw(error(dl_noncompliant(Verdict), _))
        )
    ).
