:- module(carin_questions,
          [ query/1,                    % :Goal
            is_entailed/1,              % :StatementOrList
            truth/2,                    % :Fact, -Truth
            is_consistent/0,
            is_satisfiable/1,           % +Concept
            classify/0,
            is_subclass/2,              % ?Specific, ?General
            is_equivalent/2,            % ?Concept1, ?Concept2
            is_subrole/2,               % ?Specific, ?General
            is_direct_subclass/2,       % ?Specific, ?General
            is_instance/2,              % ?Individual, ?Concept
            is_direct_instance/2,       % ?Individual, ?Concept
            is_related/3,               % ?Individual, ?Role, ?Filler
            rule_subsumes/2,            % :General, :Specific
            nnf/2                       % +Concept, -NormalForm
          ]).
:- set_module(base(system)).
:- use_module(engine).
:- autoload(library(lists), [member/2]).

:- meta_predicate
    query(:),
    is_entailed(:),
    truth(:, -),
    rule_subsumes(:, :).

/** <module> Questions to the current knowledge base
*/

%!  query(:Goal) is nondet.
%
%   See dl_query/1.

query(Goal) :-
    current_kb(KB),
    term_variables(Goal, List),
    compound_name_arguments(Variables, v, List),
    carin_engine:kb_query(KB, Variables, Goal).

%!  is_entailed(:StatementOrList) is semidet.
%
%   See dl_entails/1.

is_entailed(Statements) :-
    current_kb(KB),
    carin_engine:kb_entails(KB, Statements).

%!  truth(:Fact, -Truth) is det.
%
%   See dl_truth/2.

truth(Fact, Truth) :-
    current_kb(KB),
    carin_engine:kb_truth(KB, Fact, Truth).

%!  is_consistent is semidet.
%
%   See dl_consistent/0.

is_consistent :-
    current_kb(KB),
    carin_engine:kb_consistent(KB).

%!  is_satisfiable(+Concept) is semidet.
%
%   See dl_satisfiable/1.

is_satisfiable(Concept) :-
    current_kb(KB),
    carin_engine:kb_satisfiable(KB, Concept).

%!  classify is det.
%
%   See dl_classify/0.

classify :-
    current_kb(KB),
    carin_engine:kb_classify(KB).

%!  is_subclass(?Specific, ?General) is nondet.
%
%   See dl_subclass/2.

is_subclass(Specific, General) :-
    current_kb(KB),
    carin_engine:kb_subclass(KB, Specific-General).

%!  is_equivalent(?Concept1, ?Concept2) is nondet.
%
%   See dl_equivalent/2.

is_equivalent(Concept1, Concept2) :-
    current_kb(KB),
    carin_engine:kb_equivalent(KB, Concept1-Concept2).

%!  is_subrole(?Specific, ?General) is nondet.
%
%   See dl_subrole/2.

is_subrole(Specific, General) :-
    current_kb(KB),
    carin_engine:kb_subrole(KB, Specific-General).

%!  is_direct_subclass(?Specific, ?General) is nondet.
%
%   See dl_direct_subclass/2.

is_direct_subclass(Specific, General) :-
    current_kb(KB),
    carin_engine:kb_direct_subclass(KB, Specific-General).

%!  is_instance(?Individual, ?Concept) is nondet.
%
%   See dl_instance/2.

is_instance(Individual, Concept) :-
    current_kb(KB),
    carin_engine:kb_instance(KB, Individual-Concept).

%!  is_direct_instance(?Individual, ?Concept) is nondet.
%
%   See dl_direct_instance/2.

is_direct_instance(Individual, Concept) :-
    current_kb(KB),
    carin_engine:kb_direct_instance(KB, Individual-Concept).

%!  is_related(?Individual, ?Role, ?Filler) is nondet.
%
%   See dl_related/3.

is_related(Individual, Role, Filler) :-
    (   var(Role)
    ->  current_kb(KB),
        carin_engine:kb_roles(KB, Roles),
        member(Role, Roles),
        may_fill(KB, Role, Filler)
    ;   true
    ),
    query(related(Individual, Role, Filler)).

may_fill(_, _, Filler) :-
    var(Filler),
    !.
may_fill(KB, Role, Filler) :-
    (   ( atom(Filler) ; Filler = _:_ ; Filler = label(_) )
    ->  carin_engine:kb_predicate(KB, Role, 2, role(_))
    ;   carin_engine:kb_predicate(KB, Role, 2, data_role(_))
    ).

%!  rule_subsumes(:General, :Specific) is semidet.
%
%   See dl_rule_subsumes/2.

rule_subsumes(General, Specific) :-
    current_kb(KB),
    carin_engine:kb_rule_subsumes(KB, General, Specific).

%!  nnf(+Concept, -NormalForm) is det.
%
%   See dl_nnf/2.

nnf(Concept, NormalForm) :-
    current_kb(KB),
    carin_engine:kb_nnf(KB, Concept, NormalForm).
