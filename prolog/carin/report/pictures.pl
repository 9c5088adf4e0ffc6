:- module(carin_pictures,
          [ draw/2,                     % :What, +File
            plan_dot/3                  % +Steps, +Order, -Dot
          ]).
:- set_module(base(system)).
:- use_module(graphviz).
:- use_module('../files/output').
:- use_module('../kb/display').
:- use_module('../kb/engine').
:- use_module('../kb/questions', [is_direct_subclass/2, is_equivalent/2, is_satisfiable/1]).
:- autoload(plan, [plan/3, status_text/2, step_status/2]).
:- autoload('../advisor/compile', [binding_graph/3]).
:- autoload('../english/english', [english/2, individual_text/2]).
:- autoload('../explain/explain', [countermodel/3]).
:- autoload(library(aggregate), [aggregate_all/3]).
:- autoload(library(apply), [exclude/3, foldl/4, foldl/5, maplist/3, maplist/4]).
:- autoload(library(error), [domain_error/2, existence_error/2, must_be/2]).
:- autoload(library(lists), [append/2, append/3, list_to_set/2, member/2, nth1/3]).
:- autoload(library(occurs), [sub_term/2]).
:- autoload(library(option), [option/3]).
:- autoload(library(ordsets), [ord_memberchk/2, ord_subtract/3, ord_union/3]).

:- meta_predicate draw(:, +).

/** <module> Pictures of binding graphs, taxonomies, countermodels and plans
*/

%!  draw(:What, +File) is det.
%
%   See dl_dot/2.

draw(Qualified, Spec) :-
    strip_module(Qualified, Module, What),
    carin_engine:kb_must_fit(What),
    must_be(nonvar, What),
    output_format(Spec, File, Extension),
    ( memberchk(Extension, [dot, gv, svg, png]) -> true ; domain_error(oneof([dot, gv, svg, png]), Extension) ),
    phrase(picture(What, Module), Items),
    styled_dot(Items, Dot),
    (   memberchk(Extension, [dot, gv])
    ->  write_whole(File, utf8, Dot)
    ;   render(Dot, Extension, Bytes),
        write_whole(File, octet, Bytes)
    ).

styled_dot(Items, Dot) :-
    Font = [fontname='Helvetica', fontcolor='#1f2933'],
    dot_text([ defaults(graph, [fontsize=13, nodesep=0.3, ranksep=0.35, pad=0.15|Font]),
               defaults(node, [ shape=box, style='rounded,filled', fillcolor='#f1f4f8', color='#7b8794', fontsize=11,
                                margin='0.16,0.08', height=0.35
                              | Font
                              ]),
               defaults(edge, [color='#7b8794', arrowsize=0.7, fontsize=10|Font])
             | Items
             ],
             Dot).

look(given,    []).
look(focus,    [fillcolor='#dbeafe', color='#2563eb']).
look(unchosen, [fillcolor='#fff7e0', color='#b7791f', style='rounded,filled,dashed']).
look(complies, [fillcolor='#e3f7e8', color='#2f855a']).
look(open,     [fillcolor='#fdebdd', color='#c05621']).
look(violates, [fillcolor='#fde4e4', color='#c53030']).
look(broken,     Look) :- look(violates, Look).
look(overridden, Look) :- look(open, Look).
look(doubtful,   Look) :- look(open, Look).

picture((Head :- Body), Module) --> !, stages([initial, transformed, partitioned], Module:(Head :- Body)).
picture(binding_graph(Rule), Module) --> !, stages([initial, transformed, partitioned], Module:Rule).
picture(binding_graph(Rule, Stage), Module) --> !, stages([Stage], Module:Rule).
picture(taxonomy, _) --> !, taxonomy(thing, []).
picture(taxonomy(Concept), _) --> !, taxonomy(Concept, []).
picture(taxonomy(Concept, Options), _) --> !, taxonomy(Concept, Options).
picture(countermodel(Statement), Module) -->
    !,
    { countermodel(Module:Statement, Model, []) -> true ; existence_error(countermodel, Statement) },
    model(Model).
picture(plan, Module) --> !, picture(plan([]), Module).
picture(plan(Options), _) --> !, { plan(Options, Steps, Order) }, plan_picture(Steps, Order).
picture(What, _) --> { domain_error(dl_picture, What) }.

% A name goes by its label, and anything else as it is written.
label(Bindings, Term, Text) :-
    (   atom(Term),
        selected_kb(KB),
        carin_engine:kb_label(KB, Term, Label)
    ->  Text = Label
    ;   Term = inverse(Role)
    ->  label(Bindings, Role, Forward),
        format(string(Text), 'inverse(~w)', [Forward])
    ;   term_text(Term, Bindings, Text)
    ).


                 /*******************************
                 *        BINDING GRAPHS        *
                 *******************************/

stages(Stages, Qualified) -->
    { maplist(binding_graph(Qualified), Stages, Graphs),
      strip_module(Qualified, _, Rule),
      variable_names(Rule, Bindings)
    },
    foldl(stage(Bindings), Stages, Graphs).

stage(Bindings, Stage, Graph) -->
    { (   Stage == partitioned
      ->  findall(Items, ( nth1(N, Graph, Part), phrase(part(Bindings, N, Part), Items) ), Parts),
          append(Parts, Inner)
      ;   phrase(graph(Bindings, Stage, given, Graph), Inner)
      ),
      memberchk(Stage-Title,
                [initial-"(a) Binding graph", transformed-"(b) Transformed", partitioned-"(c) Partitioned"])
    },
    [cluster(Stage, [defaults(graph, [label=[Title], color='#cbd2d9', style=rounded, labeljust=l, margin=14])|Inner])].

part(Bindings, N, Part) -->
    { phrase(graph(Bindings, N, focus, Part), Items) },
    [cluster(N, [defaults(graph, [label=[], style='rounded,dashed', margin=10])|Items])].

graph(Bindings, Space, RootLook, graph(Nodes, Edges)) -->
    foldl(graph_node(Bindings, Space, RootLook, Nodes), Nodes),
    foldl(graph_edge(Bindings, Space, Nodes), Edges).

graph_node(Bindings, Space, RootLook, Nodes, node(Term, Concepts)) -->
    { node_id(Space, Nodes, Term, Id),
      ( Id = _-1 -> look(RootLook, Look) ; Look = [] ),
      maplist(graph_label(Bindings), [Term|Concepts], Lines),
      ( var(Term) -> Shape = [shape=ellipse, margin='0.06,0.04', width=0.5] ; Shape = [style=filled, width=0.4] ),
      append(Shape, Look, Attributes)
    },
    [node(Id, [label=Lines|Attributes])].

graph_edge(Bindings, Space, Nodes, edge(From, To, Roles)) -->
    { maplist(node_id(Space, Nodes), [From, To], [Source, Target]),
      maplist(label(Bindings), Roles, Lines)
    },
    [edge(Source, Target, [label=Lines])].

% The range that a comparison compiles into is long, and short in English.
graph_label(Bindings, Term, Text) :-
    (   var(Term)
    ->  term_text(Term, Bindings, Text)
    ;   ground(Term),
        sub_term(restrict(_, _), Term)
    ->  english(Term, Text)
    ;   label(Bindings, Term, Text)
    ).

node_id(Space, Nodes, Term, Space-N) :-
    nth1(N, Nodes, node(Other, _)),
    Other == Term,
    !.


                 /*******************************
                 *           TAXONOMY           *
                 *******************************/

%   A node is the ordered set of the names that are equivalent.

taxonomy(Concept, Options) -->
    { must_be(list, Options),
      option(up(Up), Options, inf),
      option(down(Down), Options, inf),
      option(limit(Limit), Options, 60),
      forall(( member(Number, [Up, Down, Limit]), Number \== inf ), must_be(nonneg, Number)),
      group(Concept, Focus),
      ( is_satisfiable(Concept) -> Look = focus ; Look = violates ),
      explore(above, Up, inf, [Focus], [Focus], Above),
      explore(below, Down, Limit, [Focus], [Focus], Below),
      ord_union(Above, Below, Groups)
    },
    [defaults(graph, [rankdir='RL', nodesep=0.12, ranksep=0.5]), defaults(edge, [arrowhead=empty])],
    foldl(group_picture(Groups, Below, Focus-Look), Groups).

group(Concept, Group) :-
    findall(Name, is_equivalent(Concept, Name), Names),
    (   is_equivalent(Concept, thing)
    ->  sort([thing|Names], Group)
    ;   Names == []
    ->  Group = [Concept]
    ;   sort(Names, Group)
    ).

neighbours(Direction, [Concept|_], Groups) :-
    findall(Group,
            ( ( Direction == above -> is_direct_subclass(Concept, Name) ; is_direct_subclass(Name, Concept) ),
              group(Name, Group)
            ),
            Found),
    sort(Found, Groups).

% Level by level, so that a limit cuts off the most specific names.
explore(Direction, Depth, Limit, Level, Seen0, Seen) :-
    (   ( Level == [] ; Depth =:= 0 ; Limit =< 0 )
    ->  Seen = Seen0
    ;   findall(Group, ( member(From, Level), neighbours(Direction, From, Groups), member(Group, Groups) ), Found),
        sort(Found, Sorted),
        ord_subtract(Sorted, Seen0, New),
        findall(Group, ( nth1(N, New, Group), N =< Limit ), Next),
        length(Next, Count),
        maplist(less, [Depth, Limit], [1, Count], [Shallower, Left]),
        ord_union(Seen0, Next, Seen1),
        explore(Direction, Shallower, Left, Next, Seen1, Seen)
    ).

less(inf, _, inf) :- !.
less(Number, Amount, Less) :-
    Less is Number - Amount.

group_picture(Groups, Below, Focus-FocusLook, Group) -->
    { once(nth1(Id, Groups, Group)),
      maplist(label([]), Group, [First|Others]),
      findall(Line, ( member(Other, Others), format(string(Line), '= ~w', [Other]) ), Equal),
      hidden_note(Group, Groups, Below, Note),
      append([First|Equal], Note, Lines),
      ( Group == Focus -> look(FocusLook, Look) ; Look = [] ),
      neighbours(above, Group, Parents)
    },
    [node(Id, [label=Lines|Look])],
    findall(edge(Id, To, []), ( member(Parent, Parents), nth1(To, Groups, Parent) )).

hidden_note(Group, Groups, Below, Note) :-
    (   ord_memberchk(Group, Below),
        neighbours(below, Group, Children),
        ord_subtract(Children, Groups, Hidden),
        length(Hidden, Count),
        Count > 0
    ->  format(string(Line), '(~D more below)', [Count]),
        Note = [Line]
    ;   Note = []
    ).


                 /*******************************
                 *        MODELS, PLANS         *
                 *******************************/

% A data value is a node of its own. The individuals at which the claim fails are red.
model(countermodel(Nodes, Edges, Notes)) -->
    { exclude(is_bare(Edges, Notes), Nodes, Shown),
      findall(Individual, member(node(Individual, _), Shown), Individuals),
      findall(To, member(edge(_, To, _), Edges), Ends),
      append(Individuals, Ends, Terms),
      list_to_set(Terms, Points),
      ( ( memberchk(excerpt, Notes) ; Shown \== Nodes ) -> Title = "Part of a countermodel" ; Title = "A countermodel" )
    },
    [defaults(graph, [label=[Title], labelloc=t])],
    findall(Node, ( nth1(N, Points, Point), model_node(N, Point, Nodes, Notes, Node) )),
    findall(edge(M, N, Attributes),
            ( model_edge(Edges, Notes, From, To, Attributes), nth1(M, Points, From), nth1(N, Points, To) )).

% Nothing is true of it, and no note has it.
is_bare(Edges, Notes, node(Individual, [])) :-
    \+ sub_term(Individual, Edges-Notes).

model_node(N, Point, Nodes, Notes, node(N, [label=[Name|Lines]|Look])) :-
    (   Point = unnamed(Number)
    ->  format(string(Name), 'unnamed ~w', [Number]),
        Style = [style='rounded,filled,dashed']
    ;   ( member(same(Names), Notes), Names = [Point|_] -> true ; Names = [Point] ),
        maplist(label([]), Names, Labels),
        atomic_list_concat(Labels, ' = ', Name),
        Style = []
    ),
    (   memberchk(node(Point, Concepts), Nodes)
    ->  maplist(label([]), Concepts, Types),
        atomic_list_concat(Types, ', ', List),
        ( Types == [] -> Lines = [] ; format(string(Line), '{~w}', [List]), Lines = [Line] ),
        ( member(fails_at(Failing), Notes), memberchk(Point, Failing) -> look(violates, Colour) ; Colour = [] ),
        append(Style, Colour, Look)
    ;   Lines = [],
        Look = [shape=plain, style=solid]
    ).

model_edge(Edges, _, From, To, [label=Lines]) :-
    member(edge(From, To, Roles), Edges),
    maplist(label([]), Roles, Lines).
model_edge(_, Notes, From, To, [label=["goes on like"], style=dotted, constraint=false]) :-
    member(repeats(From, To), Notes).

%!  plan_dot(+Steps, +Order, -Dot:string) is det.
%
%   The picture of what plan/3 gives.

plan_dot(Steps, Order, Dot) :-
    phrase(plan_picture(Steps, Order), Items),
    styled_dot(Items, Dot).

% A page has room downwards, so that is where the plan's longer side goes.
plan_picture(Steps, Order) -->
    { length(Steps, Count), depth(Order, Depth) },
    ( { Count > 2 * Depth } -> [defaults(graph, [rankdir='LR', nodesep=0.12, ranksep=0.3])] ; [] ),
    findall(Node, ( nth1(N, Steps, Step), step_node(N, Step, Node) )),
    findall(edge(Earlier, Later, []), member(Earlier-Later, Order)).

depth(Order, Depth) :-
    foldl(deepen, Order, [0-1], Depths),
    aggregate_all(max(D), member(_-D, Depths), Depth).

deepen(Earlier-Later, Depths, [Later-Depth|Depths]) :-
    aggregate_all(max(D), ( D = 1 ; member(Earlier-D, Depths) ), Before),
    succ(Before, Depth).

step_node(N, Step, node(N, [label=[Title, Gist|Remark], margin='0.1,0.06'|Look])) :-
    Step = step(Name, Gist, _, Intentions, _),
    step_status(Step, Status),
    status_text(Step, StatusText),
    look(Status, Look),
    (   memberchk(intention(Name, _, unchosen), Intentions)
    ->  Words = "still to be chosen"
    ;   individual_text(Name, Words)
    ),
    format(string(Title), '~d. ~s:', [N, Words]),
    (   memberchk(Status, [given, unchosen, complies])
    ->  Remark = []
    ;   format(string(Text), '(~s)', [StatusText]),
        Remark = [Text]
    ).
