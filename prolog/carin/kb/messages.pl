:- module(carin_messages,
          [ error_text//1,              % +Formal
            message_text//1             % +Message
          ]).
:- set_module(base(system)).
:- use_module(engine).
:- autoload(told, [told_at/3]).
:- autoload('../report/review', [finding_text//1]).
:- use_module(library(lists), [append/3]).

/** <module> The texts of errors and warnings
*/

%!  error_text(+Formal)// is semidet.

error_text(dl_inconsistent(Statements)) -->
    [ 'These statements contradict each other:' ],
    statements(Statements).
error_text(dl_undecided(Reason)) -->
    [ 'Cannot be sure of having all answers: ~w'-[Reason] ].
error_text(dl_illegal(Reason, Culprits)) -->
    [ 'Not allowed: ~w'-[Reason] ],
    statements(Culprits).
error_text(dl_noncompliant(open(Missing))) -->
    [ 'The individual is not known to comply. These are not entailed:' ],
    statements(Missing).
error_text(dl_noncompliant(violates(Statements))) -->
    [ 'The individual cannot comply. These contradict each other:' ],
    statements(Statements).
error_text(dl_refused(Problems)) -->
    [ 'Nothing was loaded, because of strict(true):', nl ],
    problems(Problems).
error_text(dl_ambiguous_label(Label, Names)) -->
    [ 'Several names have the label ~q:'-[Label] ],
    some(name, Names).
error_text(dl_undeclared(Declaration)) -->
    { Declaration =.. [Sort, Name],
      sort_text(Sort, Text)
    },
    [ '~q is ~w of the knowledge base, which does not see this plain clause.'-[Name, Text], nl,
      'Put `:- dl_~w ~q.` above the clause, or give the predicate another name'-[Sort, Name]
    ].
error_text(existence_error(dl_predicate, Indicator)) -->
    [ '~q is no form of statement, and is not declared as a concept, a role or a hybrid predicate'-[Indicator] ].
error_text(existence_error(hybrid_predicate, Indicator)) -->
    [ '~q is not declared as a hybrid predicate. Declare it with `:- dl_hybrid ~q.`'-[Indicator, Indicator] ].
error_text(domain_error(dl_goal, Goal)) -->
    term(Goal),
    (   { Goal == ! }
    ->  [ ' has no meaning in a rule, whose clauses have no order' ]
    ;   [ ' is not a goal. Write `\\+ Goal` for "not entailed", or `X instance_of not Concept`' ]
    ).
error_text(existence_error(dl_graphviz, _)) -->
    [ 'Pictures need the program dot of Graphviz, which is not on the PATH. Its package is usually called graphviz' ].
error_text(domain_error(dl_picture, What)) -->
    term(What),
    [ ' is no picture. There are binding_graph(Rule), taxonomy(Concept), countermodel(Statement) and plan' ].
error_text(domain_error(dl_wording, Wording)) -->
    term(Wording),
    [ ' is no wording. There are noun, mass_noun, adjective, verb, phrase, inverse, imperative, unit, name', nl,
      'and sentence'
    ].
error_text(domain_error(dl_property, Property)) -->
    term(Property),
    [ ' is no property of a prohibition or a requirement. There are severity(Level), source(Text) and text(Text)' ].
error_text(domain_error(dl_change, Change)) -->
    term(Change),
    [ ' is no change. There are assert/1, retract/1, accept/1, bind/2, choose/2 and set/2' ].
error_text(dl_format(Version, Known)) -->
    [ 'This knowledge base is saved in format ~q, and this version of carin reads formats up to ~d. '-[Version, Known],
      'Load it with a newer version'
    ].
error_text(dl_unique_names(File, Saved, Own)) -->
    [ '~w was saved with unique_names(~w), but this knowledge base has individuals under unique_names(~w).'-
      [File, Saved, Own], nl,
      'Load it first, or into a knowledge base of its own'
    ].
error_text(dl_untrusted(Goal)) -->
    [ 'Nothing was loaded, because a rule calls ' ],
    term(Goal),
    [ ', which is not defined yet or may have an effect.', nl,
      'Define it first or, if you trust the file as you would a program, give dl_load/2 the option trusted(true)'
    ].
error_text(existence_error(dl_constructor, Indicator)) -->
    [ 'The file uses the constructor ~q. Define it with dl_constructor/2 before loading'-[Indicator] ].
error_text(resource_error(dl_c_stack)) -->
    [ 'Too little C stack is left for the knowledge base. Give the thread 8 MB with the option c_stack,', nl,
      'and check that no plain goal of a rule calls that rule without end'
    ].

sort_text(concept,   'a concept').
sort_text(role,      'a role').
sort_text(data_role, 'a data role').
sort_text(hybrid,    'a hybrid predicate').

%!  message_text(+Message)// is semidet.

message_text(problems(Problems)) -->
    problems(Problems).
message_text(finding(What, Place)) -->
    finding_text(finding(What, Place)).
message_text(not_saved(File, Statements)) -->
    [ 'OWL cannot express these statements, so ~w lacks them:'-[File] ],
    statements(Statements).
message_text(snapshot(File, How)) -->
    [ 'The snapshot ~w is ~w'-[File, How] ].
message_text(outdated_snapshot(File)) -->
    [ 'Another build of carin saved ~w, so its terminology is derived again. Save it anew to open it at once'-[File] ].
message_text(not_callable(Indicator)) -->
    [ '~q is built into Prolog, so only rules and dl_query/1 reach the declared one'-[Indicator] ].

problems([First|Rest]) -->
    problem(First),
    some(further_problem, Rest).

further_problem(Problem) -->
    [ nl ],
    problem(Problem).

problem(problem(What, File, Line, Culprits)) -->
    place(File, Line),
    (   { What = error(Formal, _) }
    ->  [ 'left out: ' ],
        prolog:translate_message(error(Formal, _))
    ;   { Culprits == [] }
    ->  [ '~w'-[What] ]
    ;   [ 'left out: ~w'-[What] ],
        statements(Culprits)
    ).

place('', _)      --> !.
place(File, 0)    --> !, [ url(File), ': ' ].
place(File, Line) --> [ url(File:Line), ': ' ].

statements(Statements) -->
    some(statement, Statements).

statement(Statement) -->
    [ nl, '    ' ],
    term(Statement),
    (   { selected_kb(KB),
          catch(told_at(KB, Statement, Place), error(_, _), fail)
        }
    ->  [ '   % ', url(Place) ]
    ;   []
    ).

name(Name) -->
    [ nl, '    ~q'-[Name] ].

term(Term) -->
    { copy_term(Term, Copy, _),
      numbervars(Copy, 0, _, [singletons(true)])
    },
    [ '~W'-[Copy, [quoted(true), numbervars(true), spacing(next_argument), max_depth(30), module(carin)]] ].

%   The first dozen, and a count of the rest.

some(Show, Items) -->
    (   { length(First, 12),
          append(First, Rest, Items),
          length(Rest, More),
          More > 1
        }
    ->  each(First, Show),
        [ nl, '... and ~D more'-[More] ]
    ;   each(Items, Show)
    ).

each([], _) --> [].
each([Item|Items], Show) --> call(Show, Item), each(Items, Show).
