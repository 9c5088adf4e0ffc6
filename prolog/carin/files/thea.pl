:- module(carin_thea,
          [ thea_file/6                 % +KB, +File, +In, -Items, -Directives, -Problems
          ]).
:- set_module(base(system)).
:- use_module('../kb/engine', []).
:- use_module(library(apply), [foldl/4, maplist/3, partition/4]).
:- use_module(library(lists), [append/3, member/2, nextto/3, reverse/2]).
:- autoload(library(assoc), [get_assoc/3, list_to_assoc/2]).
:- autoload(library(pairs), [group_pairs_by_key/2]).
:- autoload(library(prolog_code), [comma_list/2]).
:- autoload(library(varnumbers), [varnumbers_names/3]).

/** <module> Ontologies in the terms of Thea and TRILL

The file is data: its directives are skipped, and nothing in it is run.
*/

%!  thea_file(+KB, +File, +In:stream, -Items:list, -Directives:list, -Problems:list) is det.
%
%   Items are Line-Statement. Directives are Line-Directive, and say the rest
%   as those of a saved knowledge base do. Problems tell of the clauses that
%   are left out.

thea_file(KB, File, In, Items, Directives, Problems) :-
    clauses(In, carin_thea, Clauses),
    findall(Prefix, (member(_-Clause, Clauses), prefix(Clause, Prefix)), Prefixes),
    reverse(Prefixes, Latest),
    findall(Name, (member(_-annotationProperty(Written), Clauses), full_name(Latest, Written, Name)), Annotating),
    foldl(clause_items(KB, File, Latest, Annotating), Clauses, Results, []),
    (   Clauses == []
    ->  Items = [],
        Problems = [problem("the file is empty, so it tells nothing", File, 0, [])]
    ;   partition(is_item, Results, Items, Problems)
    ),
    findall(0-prefix(Alias, Expansion), member(Alias-Expansion, Prefixes), Directives, Metadata),
    metadata(Clauses, Latest, Annotating, Metadata).

is_item(_-_).

%   Asking for the quasi quotations keeps their parsers from running. A rule
%   file is read with its operators, so that it gets a warning that helps.

clauses(In, Operators, Clauses) :-
    read_term(In, Term, [term_position(Position), quasi_quotations(_), module(Operators)]),
    (   Term == end_of_file
    ->  Clauses = []
    ;   stream_position_data(line_count, Position, Line),
        (   subsumes_term(owl2_model:_, Term)
        ->  Term = _:Clause
        ;   Clause = Term
        ),
        Clauses = [Line-Clause|More],
        ( Term == (:- use_module(library(carin))) -> Later = carin ; Later = Operators ),
        clauses(In, Later, More)
    ).

prefix(Clause, Prefix) :-
    ground(Clause),
    declared_prefix(Clause, Prefix).

declared_prefix(kb_prefix(Written, Expansion), Alias-Expansion) :-
    atom(Expansion),
    (   Written == []
    ->  Alias = ''
    ;   atom(Written),
        Alias = Written
    ).
declared_prefix(owl_rdf(Text), Alias-Expansion) :-
    atomic(Text),
    split_string(Text, "\"", "", Parts),
    nextto(Before, Value, Parts),
    split_string(Before, " \t\r\n", "=", Words),
    append(_, [Attribute], Words),
    (   Attribute == "xmlns"
    ->  Alias = ''
    ;   atom_concat('xmlns:', Alias, Attribute)
    ),
    \+ sub_string(Value, 0, _, _, "&"),
    atom_string(Expansion, Value).

clause_items(KB, File, Prefixes, Annotating, Line-Clause) -->
    (   { nonvar(Clause), says_nothing(Clause) }
    ->  []
    ;   { ground(Clause), Clause = owl_rdf(Text) }
    ->  embedded(KB, File, Line, Text)
    ;   { ground(Clause), phrase(statements(Clause, Prefixes, Annotating), Statements) }
    ->  foldl(item(Line), Statements)
    ;   { complaint(Clause, Message) },
        [problem(Message, File, Line, [])]
    ).

item(Line, Statement) --> [Line-Statement].

says_nothing(:- _).
says_nothing(?- _).
says_nothing(kb_prefix(_, _)).
says_nothing(ontology(_)).
says_nothing(ontologyAxiom(_, _)).
says_nothing(ontologyVersionInfo(_, _)).
says_nothing(anonymousIndividual(_)).
says_nothing(annotation(_, _, _)).

complaint(Clause, Message) :-
    (   subsumes_term(annotationAssertion(_, _, _), Clause)
    ->  Why = "an annotation of an axiom; an axiom with a probability is read as certain"
    ;   subsumes_term(ontologyImport(_, _), Clause)
    ->  Why = "an import, which needs a dl_load/1 of its own"
    ;   Why = "no axiom in the terms of Thea or TRILL (a rule file is consulted, not loaded)"
    ),
    format(string(Message), "left out ~W: ~w", [Clause, [quoted(true), max_depth(6)], Why]).

%   TRILL lets a file hold RDF/XML as text.

embedded(KB, File, Line, Text) -->
    { setup_call_cleanup(
          tmp_file_stream(utf8, Copy, Out),
          ( call_cleanup(write(Out, Text), close(Out)),
            catch(carin_engine:kb_read(KB, Copy, Statements, Problems),
                  error(syntax_error(Message), file(_, Within, Column, _)),
                  ( Where is Line + max(Within, 1) - 1,
                    throw(error(syntax_error(Message), file(File, Where, Column, 0)))
                  ))
          ),
          delete_file(Copy))
    },
    foldl(item(Line), Statements),
    foldl(moved(File, Line), Problems).

moved(File, Line, problem(Message, _, _, Culprits)) -->
    [problem(Message, File, Line, Culprits)].


                 /*******************************
                 *            AXIOMS            *
                 *******************************/

statements(Clause, Prefixes, Annotating) -->
    { general_axiom(Clause, Prefixes, Axiom) },
    (   { inert(Axiom, Annotating, _) }
    ->  []
    ;   { Axiom = propertyAssertion(P, S, V), memberchk(P, Annotating) }
    ->  [annotation(S, P, V)]
    ;   axiom(Axiom)
    ),
    !.
statements(implies(Body, Head), Prefixes, _) -->
    { goals(Prefixes, Body, Goals),
      goals(Prefixes, Head, Heads),
      Heads \== [],
      (   Goals == []
      ->  Conjunction = true
      ;   comma_list(Conjunction, Goals)
      )
    },
    foldl(rule(Conjunction), Heads).

general_axiom(Clause, Prefixes, Axiom) :-
    compound(Clause),
    compound_name_arguments(Clause, Written, Arguments0),
    general_name(Written, Name),
    Name \== implies,
    maplist(expression(Prefixes), Arguments0, Arguments),
    Axiom =.. [Name|Arguments].

%   Thea has each axiom about properties in three spellings.

general_name(Written, Name) :-
    (   member(Sort, ['Object', 'Data']),
        atomic_list_concat([Before, After], Sort, Written),
        sub_atom(After, 0, _, _, 'Propert')
    ->  atom_concat(Before, After, Name)
    ;   member(Sort, [objectProperty, dataProperty]),
        atom_concat(Sort, After, Written),
        After \== ''
    ->  atom_concat(property, After, Name)
    ;   Name = Written
    ).

axiom(class(C))                           --> [concept(C)].
axiom(objectProperty(R))                  --> [role(R)].
axiom(dataProperty(R))                    --> [data_role(R)].
axiom(annotationProperty(P))              --> [annotation_property(P)].
axiom(namedIndividual(I))                 --> [individual(I)].
axiom(datatype(T))                        --> [datatype(T)].
axiom(subClassOf(C, D))                   --> [subclass_of(C, D)].
axiom(equivalentClasses([C|Ds]))          --> foldl(equivalent(C), Ds).
axiom(disjointClasses(Cs))                --> [disjoint(Cs)].
axiom(disjointUnion(C, Ds))               --> [equivalent_to(C, or(Ds)), disjoint(Ds)].
axiom(datatypeDefinition(T, Range))       --> [datatype(T), equivalent_to(T, Range)].
axiom(subPropertyOf(R, S))                --> [subrole_of(R, S)].
axiom(equivalentProperties([R|Ss]))       --> foldl(same_role(R), Ss).
axiom(disjointProperties(Rs))             --> [disjoint_roles(Rs)].
axiom(inverseProperties(R, S))            --> [inverse_roles(R, S)].
axiom(propertyDomain(R, C))               --> [domain(R, C)].
axiom(propertyRange(R, C))                --> [range(R, C)].
axiom(functionalProperty(R))              --> [functional(R)].
axiom(inverseFunctionalProperty(R))       --> [inverse_functional(R)].
axiom(reflexiveProperty(R))               --> [reflexive(R)].
axiom(irreflexiveProperty(R))             --> [irreflexive(R)].
axiom(symmetricProperty(R))               --> [symmetric(R)].
axiom(asymmetricProperty(R))              --> [asymmetric(R)].
axiom(transitiveProperty(R))              --> [transitive(R)].
axiom(hasKey(C, Rs))                      --> { as_list(Rs, List) }, [key(C, List)].
axiom(sameIndividual(Is))                 --> [same(Is)].
axiom(differentIndividuals(Is))           --> [different(Is)].
axiom(classAssertion(C, I))               --> [instance_of(I, C)].
axiom(propertyAssertion(R, I, J))         --> [related(I, R, J)].
axiom(negativePropertyAssertion(R, I, J)) --> [not(related(I, R, J))].
axiom(annotationAssertion(P, S, V))       --> { atom(S) }, [annotation(S, P, V)].

equivalent(C, D) --> [equivalent_to(C, D)].

same_role(R, S) --> [subrole_of(R, S), subrole_of(S, R)].

as_list(Term, List) :-
    (   is_list(Term)
    ->  List = Term
    ;   List = [Term]
    ).

expression(Prefixes, Term, Expression) :-
    (   atom(Term)
    ->  full_name(Prefixes, Term, Expression)
    ;   atomic(Term)
    ->  Expression = Term
    ;   is_list(Term)
    ->  maplist(expression(Prefixes), Term, Expression)
    ;   Term = literal(Literal)
    ->  literal(Literal, Prefixes, Expression)
    ;   Term = facetRestriction(Facet, Bound)
    ->  facet_name(Prefixes, Facet, Name),
        expression(Prefixes, Bound, Value),
        Expression = facet(Name, Value)
    ;   compound_name_arguments(Term, Name, Arguments0),
        maplist(expression(Prefixes), Arguments0, Arguments),
        compound_name_arguments(Constructor, Name, Arguments),
        constructor(Constructor, Expression)
    ).

constructor(intersectionOf(Cs),             and(Cs)).
constructor(unionOf(Cs),                    or(Cs)).
constructor(complementOf(C),                not(C)).
constructor(oneOf(Is),                      one_of(Is)).
constructor(someValuesFrom(R, C),           some(R, C)).
constructor(allValuesFrom(R, C),            only(R, C)).
constructor(hasValue(R, I),                 value(R, I)).
constructor(hasSelf(R),                     self(R)).
constructor(minCardinality(N, R),           at_least(Count, R))    :- count(N, Count).
constructor(minCardinality(N, R, C),        at_least(Count, R, C)) :- count(N, Count).
constructor(maxCardinality(N, R),           at_most(Count, R))     :- count(N, Count).
constructor(maxCardinality(N, R, C),        at_most(Count, R, C))  :- count(N, Count).
constructor(exactCardinality(N, R),         exactly(Count, R))     :- count(N, Count).
constructor(exactCardinality(N, R, C),      exactly(Count, R, C))  :- count(N, Count).
constructor(inverseOf(R),                   inverse(R)).
constructor(propertyChain(Rs),              chain(Rs)).
constructor(datatypeRestriction(T, Facets), restrict(T, Facets)).

count(Written, Count) :-
    (   integer(Written)
    ->  Count = Written
    ;   ( Written = ^^(Text, _) -> true ; Text = Written ),
        atomic(Text),
        atom_number(Text, Count)
    ).

literal(type(Type, Spelling), Prefixes, ^^(Spelling, Name)) :-
    !,
    full_name(Prefixes, Type, Name).
literal(lang(Language, Text), _, @(Text, Language)) :-
    !.
literal(Text, _, Value) :-
    (   atom(Text)
    ->  atom_string(Text, Value)
    ;   Value = Text
    ).

facet_name(Prefixes, Facet, Name) :-
    atom(Facet),
    (   sub_atom(Facet, _, _, _, :)
    ->  full_name(Prefixes, Facet, Name)
    ;   Name = xsd:Facet
    ).

%   As in TRILL, the empty prefix is also that of plain names.

full_name(Prefixes, Written, Name) :-
    atom(Written),
    (   atomic_list_concat([Alias, Local], :, Written),
        (   memberchk(Alias-Expansion, Prefixes)
        ->  true
        ;   standard_prefix(Alias, Expansion)
        )
    ->  atom_concat(Expansion, Local, Name)
    ;   \+ sub_atom(Written, _, _, _, :),
        \+ atom_number(Written, _),
        memberchk(''-Expansion, Prefixes)
    ->  atom_concat(Expansion, Written, Name)
    ;   Name = Written
    ).

standard_prefix(owl,   'http://www.w3.org/2002/07/owl#').
standard_prefix(rdf,   'http://www.w3.org/1999/02/22-rdf-syntax-ns#').
standard_prefix(rdfs,  'http://www.w3.org/2000/01/rdf-schema#').
standard_prefix(xsd,   'http://www.w3.org/2001/XMLSchema#').
standard_prefix(swrlb, 'http://www.w3.org/2003/11/swrlb#').


                 /*******************************
                 *           METADATA           *
                 *******************************/

metadata(Clauses, Prefixes, Annotating, Directives) :-
    findall(Subject-(Property-Value),
            ( member(_-Clause, Clauses), ground(Clause), Clause = annotation(Subject, Property, Value) ),
            Pairs),
    keysort(Pairs, Sorted),
    group_pairs_by_key(Sorted, Groups),
    list_to_assoc(Groups, Annotations),
    findall(Line-Directive,
            ( member(Line-Clause, Clauses),
              ground(Clause),
              notes(Annotations, Prefixes, Clause, Notes),
              directive(Clause, Notes, Annotations, Prefixes, Annotating, Directive)
            ),
            Directives).

notes(Annotations, Prefixes, Subject, Notes) :-
    (   get_assoc(Subject, Annotations, Pairs)
    ->  findall(note(Property, Value, Own),
                ( member(P-V, Pairs),
                  once(maplist(expression(Prefixes), [P, V], [Property, Value])),
                  notes(Annotations, Prefixes, annotation(Subject, P, V), Own)
                ),
                Notes)
    ;   Notes = []
    ).

directive(ontology(Written), _, _, Prefixes, _, ontology(IRI)) :-
    full_iri(Prefixes, Written, IRI).
directive(ontology(Written), _, Annotations, Prefixes, _, Note) :-
    notes(Annotations, Prefixes, Written, Notes),
    member(Note, Notes).
directive(ontologyVersionInfo(_, Written), _, _, Prefixes, _, version(IRI)) :-
    full_iri(Prefixes, Written, IRI).
directive(ontologyImport(_, Written), _, _, Prefixes, _, import(IRI, missing)) :-
    full_name(Prefixes, Written, IRI).
directive(Clause, Notes, _, Prefixes, Annotating, inert(Inert, Notes)) :-
    once(( general_axiom(Clause, Prefixes, Axiom), inert(Axiom, Annotating, Inert) )).
directive(Clause, Notes, _, Prefixes, Annotating, annotated(Statement, Notes)) :-
    Notes \== [],
    once(phrase(statements(Clause, Prefixes, Annotating), Statements)),
    member(Statement, Statements).

full_iri(Prefixes, Written, IRI) :-
    full_name(Prefixes, Written, IRI),
    once(sub_atom(IRI, _, _, _, :)).

inert(subAnnotationPropertyOf(P, Q),  _,          subrole_of(P, Q)).
inert(annotationPropertyDomain(P, C), _,          domain(P, C)).
inert(annotationPropertyRange(P, C),  _,          range(P, C)).
inert(subPropertyOf(P, Q),            Annotating, subrole_of(P, Q)) :- memberchk(P, Annotating).
inert(propertyDomain(P, C),           Annotating, domain(P, C))     :- memberchk(P, Annotating).
inert(propertyRange(P, C),            Annotating, range(P, C))      :- memberchk(P, Annotating).


                 /*******************************
                 *             SWRL             *
                 *******************************/

rule(Body, Head) -->
    { varnumbers_names((Head :- Body), Rule, _) },
    [Rule].

goals(Prefixes, Atoms, Goals) :-
    as_list(Atoms, List),
    maplist(goal(Prefixes), List, Goals).

goal(Prefixes, builtin(Written, Arguments0), swrlb:Goal) :-
    !,
    full_name([], Written, Name),
    standard_prefix(swrlb, Space),
    ( atom_concat(Space, Local, Name) -> true ; Local = Name ),
    maplist(participant(Prefixes), Arguments0, Arguments),
    Goal =.. [Local|Arguments].
goal(Prefixes, Atom, Goal) :-
    compound(Atom),
    compound_name_arguments(Atom, Name, Arguments0),
    maplist(participant(Prefixes), Arguments0, Arguments),
    full_name(Prefixes, Name, Full),
    once(swrl_atom(Name, Arguments, Full, Goal)).

swrl_atom(description,   [C, X], _, instance_of(X, C)).
swrl_atom(dataRange,     [T, X], _, instance_of(X, T)).
swrl_atom(sameAs,        [X, Y], _, same([X, Y])).
swrl_atom(differentFrom, [X, Y], _, different([X, Y])).
swrl_atom(_,             [X],    C, instance_of(X, C)).
swrl_atom(_,             [X, Y], R, related(X, R, Y)).

participant(Prefixes, Term, Participant) :-
    (   ( Term = v(Id) ; Term = i(Id) ; Term = d(Id) ; atom(Term), atom_concat(?, Id, Term) )
    ->  format(atom(Name), "V~w", [Id]),
        Participant = '$VAR'(Name)
    ;   expression(Prefixes, Term, Participant)
    ).
