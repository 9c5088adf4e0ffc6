:- module(carin_compile,
          [ computable/1,               % :Rule
            binding_graph/3,            % :Rule, +Stage, -Graph
            compile/2,                  % :Rule, -Statements
            update/1,                   % :Rule
            accept/1,                   % :Rule
            acceptance/2,               % :Rule, -Statements
            update_facts/2,             % +Update, -Facts
            asked_by/2                  % ?Placeholder, -Goal
          ]).
:- set_module(base(system)).
:- use_module('../kb/engine').
:- use_module('../kb/statements', [assert_told/1, is_told/1]).
:- autoload(unfold, [hybrid_rules/4]).
:- autoload(library(apply), [convlist/3]).
:- autoload(library(error), [domain_error/2, must_be/2]).
:- autoload(library(lists), [append/3, member/2, nth0/3]).

:- meta_predicate
    computable(:),
    binding_graph(:, +, -),
    compile(:, -),
    update(:),
    accept(:),
    acceptance(:, -).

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
    remedy(Rule, Described),
    !,
    compile(Described, Statements).
compile(Rule, Statements) :-
    current_kb(KB),
    carin_engine:kb_compile(KB, Rule, _, Statements).

%!  update(:Rule) is det.
%
%   See dl_update/1.

update(Rule) :-
    hybrid_update(Rule, Statements),
    assert_told(Statements).

% `\+ Goal :- Body` asks for Body so that Goal no longer holds. Its first variable gets a placeholder.
remedy(Rule, Module:(Head :- Body)) :-
    strip_module(Rule, Module, Plain),
    subsumes_term((\+ _ :- _), Plain),
    Plain = (\+ Goal :- Body),
    must_be(callable, Goal),
    ( term_variables(Body, [First|_]) -> Head = instance_of(First, thing) ; domain_error(open_goal, Body) ).

hybrid_update(Rule, Statements) :-
    remedy(Rule, _),
    !,
    compile(Rule, Statements).
hybrid_update(Rule, Statements) :-
    current_kb(KB),
    (   carin_engine:kb_compile(KB, Rule, hybrid, Statements)
    ->  true
    ;   strip_module(Rule, _, (Head :- _)),
        domain_error(hybrid_goal, Head)
    ).

%!  accept(:Rule) is det.
%
%   See dl_accept/1.

accept(Rule) :-
    acceptance(Rule, Statements),
    assert_told(Statements).

%!  acceptance(:Rule, -Statements:list) is det.
%
%   Statements are the update, and a note on each placeholder of the goal that asked for it.

acceptance(Rule, Statements) :-
    hybrid_update(Rule, Update),
    strip_module(Rule, Module, (Head :- _)),
    ( Head = (\+ Goal) -> Asker = (\+ Call) ; Goal = Head, Asker = Call ),
    ( hybrid_rules(Module, Goal, Call, _) -> true ; domain_error(hybrid_goal, Goal) ),
    format(string(Text), '~k', [Asker]),
    findall(Note, ( member(placeholder(P, _), Update), note(P, Text, Note) ), Notes),
    append(Update, Notes, Statements).

note(Placeholder, Text, annotation(Placeholder, 'urn:carin:plan#asked_by', Text)).

%!  update_facts(+Update:list, -Facts:list) is det.
%
%   Facts say as much of the plan, without notes or names for the intentions. They are for trying an update: an axiom
%   is news for every individual, and takes a pass over the whole model to add and to take back.

update_facts(Update, Facts) :-
    convlist(update_fact(Update), Update, Facts).

update_fact(Update, Statement, Fact) :-
    (   Statement = placeholder(Placeholder, Name),
        memberchk(equivalent_to(Name, Intention), Update)
    ->  Fact = placeholder(Placeholder, Intention)
    ;   Statement \= equivalent_to(_, _),
        \+ note(_, _, Statement),
        Fact = Statement
    ).

%!  asked_by(?Placeholder, -Goal) is nondet.
%
%   Goal is hybrid, or `\+ Violation` for a placeholder that is to clear one.

asked_by(Placeholder, Goal) :-
    note(Placeholder, Text, Note),
    is_told(Note),
    catch(term_string(Goal, Text, [module(carin_compile), quasi_quotations(_)]), error(_, _), fail),
    callable(Goal).
