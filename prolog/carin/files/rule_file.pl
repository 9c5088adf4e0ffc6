:- module(carin_rule_file,
          [ declarations/3,             % +Directive, +Names, -Statements
            define_on_demand/1,         % +Indicator
            lacks_declaration/3         % +KB, :Head, -Declaration
          ]).
:- set_module(base(system)).
:- use_module('../kb/engine').
:- autoload(in_step, [finish/1, forget_problems/1, note_pending/1]).
:- autoload('../advisor/guidelines', [guideline_statements/2]).
:- autoload('../english/wording', [wording_statements/3]).
:- autoload(library(apply), [foldl/4, maplist/3]).
:- autoload(library(error), [must_be/2, type_error/2]).
:- autoload(library(lists), [append/3]).

/** <module> Rule files

A statement in a file is expanded into a clause of told/3, so Prolog's own
bookkeeping replaces or removes it when the file is reloaded or unloaded.
in_step.pl hands those clauses to the knowledge base.
*/

:- multifile
    rule_file/1,                        % File
    told/3,                             % File, Line, Module:Statement
    declared/3.                         % Name, Arity, Module

:- public call_declared/1.

expansion((:- Directive), Module, Clauses) :-
    !,
    nonvar(Directive),
    directive(Directive, Module, Clauses).
expansion(Clause, Module, Clauses) :-
    clause_parts(Clause, Head, Statement, Conclusion),
    head_name(Head, Name, Arity),
    (   is_declared(Name, Arity, Module)
    ->  as_conclusion(Head, Conclusion),
        tell(Module, Statement, Clauses, [])
    ;   uses_carin(Module),
        (   Arity == 2,
            memberchk(Name, [subclass_of, equivalent_to, subrole_of, instance_of])
        ->  tell(Module, Clause, Clauses, [])
        ;   selected_kb(KB),
            needs_declaration(KB, Name, Arity, _),
            Clauses = [Clause]          % makes it a rule file, which finish/1 checks
        )
    ).

clause_parts((Head :- Body), Head, (Conclusion :- Body), Conclusion) :- !.
clause_parts(Head, Head, Conclusion, Conclusion).

head_name(Head, Name, Arity) :-
    callable(Head),
    (   Head = Prefix:Local
    ->  atom(Prefix),
        head_name(Local, LocalName, Arity),
        Name = Prefix:LocalName
    ;   compound(Head)
    ->  compound_name_arity(Head, Name, Arity)
    ;   Name = Head,
        Arity = 0
    ).

is_declared(Name, Arity, Module) :-
    declared(Name, Arity, Home),
    (   Home == Module
    ->  true
    ;   atom(Name),
        functor(Head, Name, Arity),
        '$c_current_predicate'(_, Module:Head),
        predicate_property(Module:Head, imported_from(Home))
    ),
    !.

%   A declared concept called `functional` has facts, and no role properties.

as_conclusion(Head, Conclusion) :-
    (   Head \= _:_,
        carin_engine:kb_form(Head),
        (   Head =.. [Concept, I],
            Conclusion = instance_of(I, Concept)
        ;   Head =.. [Role, I, J],
            Conclusion = related(I, Role, J)
        )
    ->  true
    ;   Conclusion = Head
    ).

%   The module imports the library itself.

uses_carin(Module) :-
    (   '$c_current_predicate'(_, Module:dl_concept(_))
    ->  true
    ;   module_property(carin, file(Library)),
        source_file_property(Library, load_context(Module, _, _))
    ->  true
    ),
    Module \== carin.

sees_carin(Module) :-
    default_module(Module, Super),
    uses_carin(Super),
    !.

needs_declaration(KB, Name, Arity, Declaration) :-
    atom(Name),
    carin_engine:kb_predicate(KB, Name, Arity, Declaration),
    Declaration \== concept(thing),
    Declaration \== concept(nothing).

directive(Directive, Module, Clauses) :-
    compound(Directive),
    compound_name_arguments(Directive, Name, [Names]),
    sort_of(Name, _),
    !,
    sees_carin(Module),
    declarations(Name, Names, Statements),
    foldl(declare(Module), Statements, Clauses, []).
directive(Directive, Module, Clauses) :-
    asserted(Directive, Statements),
    sees_carin(Module),
    foldl(tell(Module), Statements, Clauses, []).

asserted(Directive, Statements) :-
    nonvar(Directive),
    (   Directive = (First, Second)
    ->  asserted(First, Some),
        asserted(Second, More),
        append(Some, More, Statements)
    ;   Directive = dl_wording(Name, Wording)
    ->  prolog_load_context(module, Module),
        sees_carin(Module),
        wording_statements(Name, Wording, Statements)
    ;   is_guideline(Directive)
    ->  prolog_load_context(module, Module),
        sees_carin(Module),
        guideline_statements(Directive, Statements)
    ;   Directive = dl_assert(Told),
        (   is_list(Told)
        ->  Statements = Told
        ;   Statements = [Told]
        )
    ).

is_guideline(Directive) :-
    compound(Directive),
    compound_name_arity(Directive, Name, _),
    memberchk(Name, [dl_prohibit, dl_require, dl_changeable, dl_override]).

sort_of(dl_concept,   concept).
sort_of(dl_role,      role).
sort_of(dl_data_role, data_role).
sort_of(dl_hybrid,    hybrid).

%!  declarations(+Directive:atom, +Names, -Statements:list) is det.
%
%   Statements declare Names, which are a list or are joined by commas.

declarations(Directive, Names, Statements) :-
    sort_of(Directive, Sort),
    must_be(nonvar, Names),
    carin_engine:kb_must_fit(Names),
    (   is_list(Names)
    ->  List = Names
    ;   commas(Names, List)
    ),
    maplist(declaration(Sort), List, Statements).

commas(Names, [Name|List]) :-
    nonvar(Names),
    Names = (Name, Rest),
    !,
    commas(Rest, List).
commas(Name, [Name]).

declaration(Sort, Name, Statement) :-
    must_be(ground, Name),
    Statement =.. [Sort, Name].

declare(Module, Declaration) -->
    { declared_predicate(Declaration, Name, Arity) },
    tell(Module, Declaration),
    [carin_rule_file:declared(Name, Arity, Module)],
    (   { atom(Name), \+ is_declared(Name, Arity, Module) }
    ->  definition(Name, Arity)
    ;   []
    ).

declared_predicate(concept(Name),     Name, 1).
declared_predicate(role(Name),        Name, 2).
declared_predicate(data_role(Name),   Name, 2).
declared_predicate(hybrid(Indicator), Name, Arity) :-
    (   Indicator = Name/Arity
    ->  must_be(nonneg, Arity)
    ;   type_error(predicate_indicator, Indicator)
    ).

definition(Name, Arity) -->
    { functor(Head, Name, Arity) },
    (   { '$c_current_predicate'(_, system:Head), predicate_property(system:Head, iso) }
    ->  { print_message(warning, carin(not_callable(Name/Arity))) }
    ;   [ (:- multifile(Name/Arity)),
          (Head :- !, carin_rule_file:call_declared(Head))
        ]
    ).

tell(Module, Statement) -->
    { prolog_load_context(source, File),
      source_location(Within, LineWithin),
      line_in(File, Within, LineWithin, Line)
    },
    [carin_rule_file:told(File, Line, Module:Statement)].

%   What an included file tells has the line of the include directive.

line_in(File, Within, LineWithin, Line) :-
    (   Within \== File,
        source_file_property(Within, included_in(Outer, OuterLine)),
        line_in(File, Outer, OuterLine, Line)
    ->  true
    ;   Line = LineWithin
    ).

%   The first expansion of a load marks the file.

rule_file_clauses(Clauses0, Clauses) :-
    prolog_load_context(source, File),
    note_pending(File),
    (   rule_file(File)
    ->  Clauses = Clauses0
    ;   forget_problems(File),
        Clauses = [ carin_rule_file:rule_file(File),
                    (:- initialization(carin_rule_file:finish(File)))
                  | Clauses0
                  ]
    ).

%!  lacks_declaration(+KB, :Head, -Declaration) is semidet.
%
%   KB has a predicate of this name, but its clauses in the module are plain.

lacks_declaration(KB, Module:Head, Declaration) :-
    uses_carin(Module),
    head_name(Head, Name, Arity),
    \+ is_declared(Name, Arity, Module),
    needs_declaration(KB, Name, Arity, Declaration).

%!  define_on_demand(+Indicator) is semidet.
%
%   A name that dl_assert/1 or dl_load/1 introduced becomes a predicate when
%   it is first called, unless Prolog has one.

define_on_demand(Module:Name/Arity) :-
    !,
    functor(Head, Name, Arity),
    sees_carin(Module),
    \+ predicate_property(Module:Head, autoload(_)),
    catch(( selected_kb(KB),
            needs_declaration(KB, Name, Arity, _)
          ), error(_, _), fail),
    with_mutex(carin_rule_file, define(Module, Head)).
define_on_demand(Name/Arity) :-
    define_on_demand(user:Name/Arity).

define(Module, Head) :-
    (   current_predicate(_, Module:Head)
    ->  true
    ;   functor(Head, Name, Arity),
        assertz(Module:(Head :- !, carin_rule_file:call_declared(Head))),
        compile_predicates([Module:Name/Arity])
    ).

call_declared(Goal) :-
    current_kb(KB),
    term_variables(Goal, List),
    compound_name_arguments(Variables, v, List),
    carin_engine:kb_call(KB, Variables, Goal).

%   This comes last, or it would be called on the clauses that it needs.

:- multifile system:term_expansion/2.
:- dynamic   system:term_expansion/2.

system:term_expansion(Term, Clauses) :-
    nonvar(Term),
    Term \== begin_of_file,
    Term \== end_of_file,
    \+ current_prolog_flag(xref, true),
    prolog_load_context(module, Module),
    expansion(Term, Module, Clauses0),
    rule_file_clauses(Clauses0, Clauses).
