:- module(carin_compile,
          [ computable/1,               % :Rule
            binding_graph/3,            % :Rule, +Stage, -Graph
            compile/2,                  % :Rule, -Statements
            update/1                    % :Rule
          ]).
:- set_module(base(system)).
:- use_module(engine).
:- use_module('../carin', [dl_assert/1]).
:- autoload(library(error), [domain_error/2, must_be/2]).
:- autoload(library(lists), [nth0/3]).

:- meta_predicate
    computable(:),
    binding_graph(:, +, -),
    compile(:, -),
    update(:).

/** <module> Rule bodies as updates

A body is compiled into concepts, and each concept becomes the intention of a placeholder: an individual that stands
for a component still to be chosen. The method is in engine/graph.
*/

%!  computable(:Rule) is semidet.
%
%   See dl_computable/1.

computable(Rule) :-
    current_kb(KB),
    carin_engine:kb_computable(KB, Rule).

%!  binding_graph(:Rule, +Stage, -Graph) is det.
%
%   See dl_binding_graph/3.

binding_graph(Rule, Stage, Graph) :-
    must_be(atom, Stage),
    (   nth0(Number, [initial, transformed, partitioned], Stage)
    ->  true
    ;   domain_error(binding_graph_stage, Stage)
    ),
    current_kb(KB),
    carin_engine:kb_binding_graphs(KB, Rule, Number, Graphs),
    (   Stage == partitioned
    ->  Graph = Graphs
    ;   Graphs = [Graph]
    ).

%!  compile(:Rule, -Statements:list) is det.
%
%   See dl_compile/2.

compile(Rule, Statements) :-
    current_kb(KB),
    carin_engine:kb_compile(KB, Rule, _, Statements).

%!  update(:Rule) is det.
%
%   See dl_update/1.

update(Rule) :-
    current_kb(KB),
    (   carin_engine:kb_compile(KB, Rule, hybrid, Statements)
    ->  dl_assert(Statements)
    ;   strip_module(Rule, _, (Head :- _)),
        domain_error(hybrid_goal, Head)
    ).
