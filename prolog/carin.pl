:- module(carin,
          [ (dl_concept)/1,             % +Names
            (dl_role)/1,                % +Names
            (dl_data_role)/1,           % +Names
            (dl_hybrid)/1,              % +Indicators

            dl_assert/1,                % :StatementOrList
            dl_retract/1,               % :Statement
            dl_statement/1,             % :Statement
            dl_load/1,                  % +File
            dl_load/2,                  % +File, +Options
            dl_read/2,                  % +File, -Statements
            dl_save/1,                  % +File
            dl_save/2,                  % +File, +Options
            dl_new_kb/1,                % -KB
            dl_new_kb/2,                % -KB, +Options
            dl_current_kb/1,            % -KB
            dl_with_kb/2,               % +KB, :Goal
            dl_close_kb/1,              % +KB

            dl_query/1,                 % :Goal
            dl_entails/1,               % :StatementOrList
            dl_truth/2,                 % :Fact, -Truth
            dl_consistent/0,
            dl_satisfiable/1,           % +Concept
            dl_classify/0,
            dl_subclass/2,              % ?Specific, ?General
            dl_equivalent/2,            % ?Concept1, ?Concept2
            dl_subrole/2,               % ?Specific, ?General
            dl_direct_subclass/2,       % ?Specific, ?General
            dl_instance/2,              % ?Individual, ?Concept
            dl_direct_instance/2,       % ?Individual, ?Concept
            dl_related/3,               % ?Individual, ?Role, ?Filler
            dl_rule_subsumes/2,         % :General, :Specific
            dl_nnf/2,                   % +Concept, -NormalForm
            dl_why/2,                   % :Claim, -Statements

            op(1150, fx, dl_concept),
            op(1150, fx, dl_role),
            op(1150, fx, dl_data_role),
            op(1150, fx, dl_hybrid),
            op(700, xfx, subclass_of),
            op(700, xfx, equivalent_to),
            op(700, xfx, subrole_of),
            op(700, xfx, instance_of),
            op(690, xfy, or),
            op(680, xfy, and),
            op(660, fy, not),
            op(660, xfy, some),
            op(660, xfy, only),
            op(660, xfy, value),
            op(650, xfx, ^^)
          ]).
:- set_module(base(system)).
:- use_module(carin/engine).
:- use_module(carin/rule_file).
:- autoload(carin/files, [load_ontology/2, read_ontology/2, save_ontology/2]).
:- autoload(carin/messages, [error_text//1, message_text//1]).
:- autoload(carin/told, [told/3]).
:- autoload(library(error), [must_be/2]).
:- autoload(library(lists), [member/2]).

/** <module> Rules over description logic terminologies

A file that loads this library can mix Prolog with axioms, facts and rules:

    :- use_module(library(carin)).

    :- dl_concept patient, drug.
    :- dl_role    takes.
    :- dl_hybrid  treated/1.

    patient subclass_of takes some drug.

    patient(ann).

    treated(P) :- takes(P, D), drug(D).

The rule has its first-order meaning, so it sees the drug that Ann must be
taking although that drug has no name:

    ?- treated(P).
    P = ann.

Every question raises `dl_inconsistent(Statements)` if the knowledge base
has no model. One that the engine cannot settle gives the answers that were
proved and then raises `dl_undecided(Reason)`; the flag `dl_undecided`
(`error`, `warning` or `fail`) changes that. The terms are described in
`docs/language.md`.
*/

:- meta_predicate
    dl_assert(:),
    dl_retract(:),
    dl_statement(:),
    dl_with_kb(+, 0),
    dl_query(:),
    dl_entails(:),
    dl_truth(:, -),
    dl_rule_subsumes(:, :),
    dl_why(:, -).


                 /*******************************
                 *            CHANGE            *
                 *******************************/

%!  dl_concept(+Names) is det.
%!  dl_role(+Names) is det.
%!  dl_data_role(+Names) is det.
%!  dl_hybrid(+Indicators) is det.
%
%   As directives, these define predicates that query the knowledge base,
%   and whose clauses in the file are facts and rules. As goals they assert
%   the declarations.

dl_concept(Names)     :- declare((dl_concept), Names).
dl_role(Names)        :- declare((dl_role), Names).
dl_data_role(Names)   :- declare((dl_data_role), Names).
dl_hybrid(Indicators) :- declare((dl_hybrid), Indicators).

declare(Directive, Names) :-
    declarations(Directive, Names, Statements),
    dl_assert(Statements).

%!  dl_assert(:StatementOrList) is det.
%
%   Tells all of the statements, or none.
%
%   @error dl_inconsistent(Statements) with a minimal set that has no model.
%   @error dl_illegal(Reason, Statements) for what is outside the logic.

dl_assert(Statements) :-
    current_kb(KB),
    carin_engine:kb_tell(KB, Statements).

%!  dl_retract(:Statement) is nondet.
%
%   Removes a told statement that unifies with Statement, and the next one
%   on backtracking.

dl_retract(Statement) :-
    current_kb(KB),
    told(KB, Statement, Id),
    carin_engine:kb_retract(KB, Id).

%!  dl_statement(:Statement) is nondet.
%
%   Statement is told. Statements come in the order of telling, with full
%   names, and facts as `instance_of` and `related`.

dl_statement(Statement) :-
    current_kb(KB),
    told(KB, Statement, _).

%!  dl_load(+File) is det.
%!  dl_load(+File, +Options:list) is det.
%
%   Adds an ontology and its imports, in place of what an earlier load of
%   File told. What has to be left out is reported in one warning. The
%   result may be inconsistent.
%
%     - strict(+Boolean)
%       If `true`, raise dl_refused(Problems) and load nothing instead.

dl_load(File) :-
    load_ontology(File, []).

dl_load(File, Options) :-
    load_ontology(File, Options).

%!  dl_read(+File, -Statements:list) is det.
%
%   Statements are those of File, and of its imports that are not loaded.

dl_read(File, Statements) :-
    read_ontology(File, Statements).

%!  dl_save(+File) is det.
%!  dl_save(+File, +Options:list) is det.
%
%   Writes the knowledge base as OWL. An old File stays whole on failure.
%
%     - format(+Format)
%       `functional` or `turtle`; by default `.ofn` or `.ttl` says which.
%     - inferred(+Boolean)
%       Add the taxonomy and the direct types of individuals.
%     - ontology(+IRI)
%       The ontology's name.
%     - base(+IRI)
%       The namespace of names that are plain atoms.

dl_save(File) :-
    save_ontology(File, []).

dl_save(File, Options) :-
    save_ontology(File, Options).

%!  dl_new_kb(-KB) is det.
%!  dl_new_kb(-KB, +Options:list) is det.
%
%   KB is a new, empty knowledge base.
%
%     - unique_names(+Which)
%       Whose names denote different individuals: `atoms` (the default),
%       `all` or `none`.

dl_new_kb(KB) :-
    dl_new_kb(KB, []).

dl_new_kb(KB, Options) :-
    must_be(var, KB),
    must_be(list(nonvar), Options),
    (   ( memberchk(unique_names(Which), Options) ; memberchk(unique_names=Which, Options) )
    ->  must_be(oneof([atoms, all, none]), Which)
    ;   Which = atoms
    ),
    carin_engine:kb_new(Which, KB).

%!  dl_current_kb(-KB) is det.
%
%   KB is the one that this thread uses now; at first, the atom `default`.

dl_current_kb(KB) :-
    selected_kb(KB).

%!  dl_with_kb(+KB, :Goal) is nondet.
%
%   Calls Goal with KB as this thread's current knowledge base.

dl_with_kb(KB, Goal) :-
    with_kb(KB, Goal).

%!  dl_close_kb(+KB) is det.
%
%   Frees KB, as soon as the calls that are using it have finished.

dl_close_kb(KB) :-
    carin_engine:kb_close(KB),
    forget_rule_files(KB).


                 /*******************************
                 *              ASK             *
                 *******************************/

%!  dl_query(:Goal) is nondet.
%
%   Goal, which is like the body of a rule, holds in every model. Its
%   variables get names and values, each answer once, except those in
%   `Var^Goal` and those that occur only under `\+`.

dl_query(Goal) :-
    current_kb(KB),
    term_variables(Goal, List),
    compound_name_arguments(Variables, v, List),
    carin_engine:kb_query(KB, Variables, Goal).

%!  dl_entails(:StatementOrList) is semidet.
%
%   The statements hold in every model. New blank nodes are existential.

dl_entails(Statements) :-
    current_kb(KB),
    carin_engine:kb_entails(KB, Statements).

%!  dl_truth(:Fact, -Truth:oneof([true,false,unknown])) is det.
%
%   Fact holds in every model, in none, or in some.

dl_truth(Fact, Truth) :-
    current_kb(KB),
    carin_engine:kb_truth(KB, Fact, Truth).

%!  dl_consistent is semidet.
%
%   The knowledge base has a model.

dl_consistent :-
    current_kb(KB),
    carin_engine:kb_consistent(KB).

%!  dl_satisfiable(+Concept) is semidet.
%
%   Concept has an instance in some model.

dl_satisfiable(Concept) :-
    current_kb(KB),
    carin_engine:kb_satisfiable(KB, Concept).

%!  dl_classify is det.
%
%   Computes the whole taxonomy now, rather than on demand.

dl_classify :-
    current_kb(KB),
    carin_engine:kb_classify(KB).

%!  dl_subclass(?Specific, ?General) is nondet.
%!  dl_equivalent(?Concept1, ?Concept2) is nondet.
%!  dl_subrole(?Specific, ?General) is nondet.
%
%   These are reflexive. A bound argument may be any expression; an unbound
%   one ranges over names, without `thing` and `nothing`.

dl_subclass(Specific, General) :-
    current_kb(KB),
    carin_engine:kb_subclass(KB, Specific-General).

dl_equivalent(Concept1, Concept2) :-
    current_kb(KB),
    carin_engine:kb_equivalent(KB, Concept1-Concept2).

dl_subrole(Specific, General) :-
    current_kb(KB),
    carin_engine:kb_subrole(KB, Specific-General).

%!  dl_direct_subclass(?Specific, ?General) is nondet.
%
%   Specific is satisfiable and strictly below General, with no name between
%   them. A name with nothing else above it is directly under `thing`.

dl_direct_subclass(Specific, General) :-
    current_kb(KB),
    carin_engine:kb_direct_subclass(KB, Specific-General).

%!  dl_instance(?Individual, ?Concept) is nondet.
%!  dl_direct_instance(?Individual, ?Concept) is nondet.
%
%   Individual is an instance of Concept in every model; a direct one, if it
%   is an instance of no name strictly below Concept.

dl_instance(Individual, Concept) :-
    current_kb(KB),
    carin_engine:kb_instance(KB, Individual-Concept).

dl_direct_instance(Individual, Concept) :-
    current_kb(KB),
    carin_engine:kb_direct_instance(KB, Individual-Concept).

%!  dl_related(?Individual, ?Role, ?Filler) is nondet.
%
%   Filler, an individual or a value, fills Role of Individual in every model.

dl_related(Individual, Role, Filler) :-
    (   var(Role)
    ->  current_kb(KB),
        carin_engine:kb_roles(KB, Roles),
        member(Role, Roles),
        may_fill(KB, Role, Filler)
    ;   true
    ),
    dl_query(related(Individual, Role, Filler)).

may_fill(_, _, Filler) :-
    var(Filler),
    !.
may_fill(KB, Role, Filler) :-
    (   ( atom(Filler) ; Filler = _:_ ; Filler = label(_) )
    ->  carin_engine:kb_predicate(KB, Role, 2, role(_))
    ;   carin_engine:kb_predicate(KB, Role, 2, data_role(_))
    ).

%!  dl_rule_subsumes(:General, :Specific) is semidet.
%
%   Every answer of the rule Specific is one of the rule General, whatever
%   the facts.

dl_rule_subsumes(General, Specific) :-
    current_kb(KB),
    carin_engine:kb_rule_subsumes(KB, General, Specific).

%!  dl_nnf(+Concept, -NormalForm) is det.
%
%   NormalForm is Concept with every `not` pushed inwards.

dl_nnf(Concept, NormalForm) :-
    current_kb(KB),
    carin_engine:kb_nnf(KB, Concept, NormalForm).

%!  dl_why(:Claim, -Statements:list) is nondet.
%
%   Statements are a minimal set of told statements that entails Claim: a
%   statement, a goal, or the atom `inconsistent`. A goal is answered first.
%   Fails if Claim is not entailed.

dl_why(Claim, Statements) :-
    current_kb(KB),
    strip_module(Claim, _, Plain),
    (   Plain == inconsistent
    ->  carin_engine:kb_why_inconsistent(KB, Statements)
    ;   (   ( ground(Plain) ; subsumes_term((_ :- _), Plain) )
        ->  true
        ;   dl_query(Claim)
        ),
        carin_engine:kb_why(KB, Statements, Claim)
    ).


                 /*******************************
                 *           MESSAGES           *
                 *******************************/

:- multifile prolog:error_message//1, prolog:message//1.

prolog:error_message(Formal) -->
    { is_own_error(Formal) },
    error_text(Formal).

prolog:message(carin(Message)) -->
    message_text(Message).

%   Other libraries' errors do not load the texts.

is_own_error(Formal) :-
    compound(Formal),
    ( compound_name_arity(Formal, Name, _) ; arg(1, Formal, Name) ),
    atom(Name),
    sub_atom(Name, 0, _, _, dl_),
    !.
