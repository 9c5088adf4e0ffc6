:- module(carin_rule_file,
          [ declarations/3,             % +Directive, +Names, -Statements
            share_rule_files/2          % +KB, +Fork
          ]).
:- set_module(base(system)).
:- use_module(engine).
:- autoload(library(apply), [foldl/4, maplist/3]).
:- autoload(library(error), [must_be/2, type_error/2]).
:- autoload(library(lists), [append/3, member/2]).
:- autoload(told, [told_at/3]).
:- autoload(wording, [wording_statements/3]).

/** <module> Rule files

A statement in a file is expanded into a clause of told/3, so Prolog's own
bookkeeping replaces or removes it when the file is reloaded or unloaded.
The knowledge base gets a file's statements all together: once the file is
loaded, and earlier only if a directive asks something.
*/

:- multifile
    rule_file/1,                        % File
    told/3,                             % File, Line, Module:Statement
    declared/3.                         % Name, Arity, Module

:- dynamic
    held/2,                             % KB, File
    restored/1.                         % File: a saved state has its statements
:- volatile held/2, restored/1.
:- thread_local
    pending/2,                          % KB, File
    reported/2.                         % File, Problem

:- public call_declared/1, finish/1.


                 /*******************************
                 *          EXPANSION           *
                 *******************************/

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

%   The module imports the library itself, and is no part of it.

uses_carin(Module) :-
    (   '$c_current_predicate'(_, Module:dl_concept(_))
    ->  true
    ;   module_property(carin, file(Library)),
        source_file_property(Library, load_context(Module, _, _))
    ->  true
    ),
    Module \== carin,
    \+ (   module_property(Module, file(File)),
           module_property(carin_rule_file, file(Here)),
           file_directory_name(File, Directory),
           file_directory_name(Here, Directory)
       ).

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
    ;   Directive = dl_assert(Told),
        (   is_list(Told)
        ->  Statements = Told
        ;   Statements = [Told]
        )
    ).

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
    selected_kb(KB),
    (   pending(KB, File)
    ->  true
    ;   assertz(pending(KB, File))
    ),
    (   rule_file(File)
    ->  Clauses = Clauses0
    ;   retractall(reported(File, _)),
        Clauses = [ carin_rule_file:rule_file(File),
                    (:- initialization(carin_rule_file:finish(File)))
                  | Clauses0
                  ]
    ).

call_declared(Goal) :-
    current_kb(KB),
    term_variables(Goal, List),
    compound_name_arguments(Variables, v, List),
    carin_engine:kb_call(KB, Variables, Goal).


                 /*******************************
                 *      KEEPING IN STEP         *
                 *******************************/

carin_engine:before_use(KB) :-
    held(KB, File),
    \+ rule_file(File),
    carin_engine:kb_replace(KB, File, [], [], false, _),
    retractall(held(KB, File)),
    on_rollback(assertz(held(KB, File))).
carin_engine:before_use(KB) :-
    pending(KB, File),
    update(KB, File).

update(KB, File) :-
    findall(Line-Statement, told(File, Line, Statement), Items),
    (   held(KB, File)
    ->  true
    ;   assertz(held(KB, File)),
        on_rollback(retractall(held(KB, File)))
    ),
    carin_engine:kb_replace(KB, File, Items, [], false, Problems),
    retractall(pending(KB, File)),
    forall(member(Problem, Problems), report(KB, File, Problem)).

report(KB, File, Problem) :-
    (   reported(File, Old),
        Old =@= Problem
    ->  true
    ;   assertz(reported(File, Problem)),
        problem_message(Problem, Kind, Message),
        with_kb(KB, print_message(Kind, Message))
    ).

problem_message(problem(error(Formal, _), File, Line, _), error, error(Formal, file(File, Line, -1, 0))) :-
    !.
problem_message(problem(Text, File, Line, []), warning, carin(problems([problem(Text, File, Line, [])]))) :-
    !.
problem_message(problem(Text, File, Line, Culprits), error,
                error(dl_illegal(Text, Culprits), file(File, Line, -1, 0))).

%   A file goes into the current knowledge base, and is renewed in all that
%   have it. make/0 only renews. A saved state calls this again when it starts,
%   but has brought its knowledge base along.

finish(File) :-
    retract(restored(File)),
    !.
finish(File) :-
    selected_kb(Current),
    (   held(_, File),
        making
    ->  findall(KB, held(KB, File), KBs)
    ;   findall(KB, (KB = Current ; held(KB, File), KB \== Current), KBs)
    ),
    retractall(pending(_, File)),
    forall(member(KB, KBs), with_kb(KB, finish(KB, File))),
    retractall(reported(File, _)).

making :-
    prolog_current_frame(Frame),
    is_below_make(Frame).

is_below_make(Frame) :-
    (   prolog_frame_attribute(Frame, predicate_indicator, Indicator),
        subsumes_term(make:_, Indicator)
    ->  true
    ;   prolog_frame_attribute(Frame, parent, Parent),
        is_below_make(Parent)
    ).

finish(KB, File) :-
    current_kb(KB),
    update(KB, File),
    forall(undeclared(KB, File, Problem), report(KB, File, Problem)),
    forall(contradiction(KB, File, Problem), report(KB, File, Problem)).

undeclared(KB, File, problem(error(dl_undeclared(Declaration), _), File, Line, [])) :-
    source_file(Module:Head, File),
    uses_carin(Module),
    head_name(Head, Name, Arity),
    \+ is_declared(Name, Arity, Module),
    needs_declaration(KB, Name, Arity, Declaration),
    once(( nth_clause(Module:Head, _, Clause),
           clause_property(Clause, source(File)),
           clause_property(Clause, line_count(Line))
         )).

%   The file stays loaded, so that it can be debugged. Plain goals of its
%   rules may not be defined yet, so their errors wait for a question.

contradiction(KB, File, problem(error(dl_inconsistent(Clash), _), File, Line, [])) :-
    catch(once(carin_engine:kb_why(KB, Clash, inconsistent)), error(_, _), fail),
    findall(Line0, (member(Statement, Clash), told_at(KB, Statement, File:Line0)), Lines),
    sort(0, @>, Lines, [Line|_]).

%!  share_rule_files(+KB, +Fork) is det.
%
%   Fork follows the rule files that KB has.

share_rule_files(KB, Fork) :-
    forall(held(KB, File), assertz(held(Fork, File))).

carin_engine:after_close(KB) :-
    retractall(held(KB, _)),
    retractall(pending(KB, _)).


                 /*******************************
                 *            HOOKS             *
                 *******************************/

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

:- multifile user:exception/3, system:term_expansion/2.
:- dynamic   user:exception/3, system:term_expansion/2.

user:exception(undefined_predicate, Indicator, retry) :-
    define_on_demand(Indicator).

system:term_expansion(Term, Clauses) :-
    nonvar(Term),
    Term \== begin_of_file,
    Term \== end_of_file,
    \+ current_prolog_flag(xref, true),
    prolog_load_context(module, Module),
    expansion(Term, Module, Clauses0),
    rule_file_clauses(Clauses0, Clauses).
