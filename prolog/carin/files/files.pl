:- module(carin_files,
          [ load_ontology/2,            % +Spec, +Options
            read_ontology/2,            % +Spec, -Statements
            save_ontology/2             % +Spec, +Options
          ]).
:- set_module(base(system)).
:- use_module('../kb/engine').
:- autoload(output, [output_format/3]).
:- autoload(saved, [is_saved/1, saved_file/3]).
:- autoload(thea, [thea_file/6]).
:- autoload(library(error), [domain_error/2, must_be/2]).
:- autoload(library(lists), [append/3]).
:- autoload(library(ordsets), [ord_subtract/3]).
:- autoload(library(pairs), [pairs_values/2]).

/** <module> Loading, reading and saving ontologies
*/

%!  load_ontology(+Spec, +Options:list) is det.
%
%   See dl_load/2. A rule file that is being loaded is not consulted, since
%   what stands above the directive may need the ontology's names.

load_ontology(Spec, Options) :-
    setting(strict, boolean, false, Options, Strict),
    setting(trusted, boolean, false, Options, Trusted),
    readable(Spec, File),
    (   source_location(_, _)
    ->  selected_kb(KB)
    ;   current_kb(KB)
    ),
    content(KB, File, Content),
    load(Content, KB, File, Trusted, Strict, Problems),
    warn(Problems).

load(ontology, KB, File, _, Strict, Problems) :-
    carin_engine:kb_load(KB, File, Strict, Problems).
load(snapshot, KB, File, Trusted, Strict, Problems) :-
    carin_engine:kb_load_snapshot(KB, File, Trusted, Strict, Problems, How),
    (   How == outdated
    ->  print_message(informational, carin(outdated_snapshot(File)))
    ;   print_message(silent, carin(snapshot(File, How)))
    ).
load(saved(Saved), KB, File, Trusted, Strict, Problems) :-
    carin_engine:kb_restore(KB, File, Saved, Trusted, Strict, Problems).
load(thea(Items, Directives, Unread), KB, File, _, Strict, Problems) :-
    (   Strict == true,
        Unread \== []
    ->  throw(error(dl_refused(Unread), _))
    ;   carin_engine:kb_replace(KB, File, Items, Directives, Strict, LeftOut),
        append(Unread, LeftOut, Problems)
    ).

%   The engine reads every syntax but Prolog's.

content(KB, File, Content) :-
    (   carin_engine:kb_is_snapshot(KB, File)
    ->  Content = snapshot
    ;   carin_engine:kb_is_prolog_file(KB, File)
    ->  carin_engine:kb_open(KB, File, In),
        call_cleanup(prolog_content(KB, File, In, Content), close(In))
    ;   Content = ontology
    ).

prolog_content(KB, File, In, Content) :-
    set_stream(In, file_name(File)),
    (   is_saved(In)
    ->  saved_file(File, In, Saved),
        Content = saved(Saved)
    ;   thea_file(KB, File, In, Items, Directives, Unread),
        Content = thea(Items, Directives, Unread)
    ).

%!  read_ontology(+Spec, -Statements:list) is det.
%
%   See dl_read/2.

read_ontology(Spec, Statements) :-
    readable(Spec, File),
    current_kb(KB),
    content(KB, File, Content),
    statements(Content, KB, File, Read, Problems),
    warn(Problems),
    Statements = Read.

statements(ontology, KB, File, Statements, Problems) :-
    carin_engine:kb_read(KB, File, Statements, Problems).
statements(snapshot, KB, File, Statements, Problems) :-
    carin_engine:kb_read(KB, File, Statements, Problems).
statements(saved(saved(_, _, Declarations, Items)), _, _, Statements, []) :-
    ord_subtract(Declarations, Items, Sorts),
    append(Sorts, Items, All),
    pairs_values(All, Statements).
statements(thea(Items, _, Problems), _, _, Statements, Problems) :-
    pairs_values(Items, Statements).

readable(Spec, File) :-
    absolute_file_name(Spec, File,
                       [ access(read),
                         extensions(['', owl, ofn, obo, ttl, rdf, owx, omn, nt, pl])
                       ]).

warn([]) :- !.
warn(Problems) :-
    print_message(warning, carin(problems(Problems))).

%!  save_ontology(+Spec, +Options:list) is det.
%
%   See dl_save/2.

save_ontology(Spec, Options) :-
    setting(inferred, boolean, false, Options, Inferred),
    setting(ontology, atom, '', Options, Ontology),
    setting(base, atom, '', Options, Base),
    setting(imports, boolean, true, Options, Imports),
    setting(format, oneof([prolog, functional, turtle, snapshot, by_extension]), by_extension, Options, Wanted),
    output_format(Spec, File, Extension),
    file_format(Wanted, Extension, Format),
    spare_program(File),
    current_kb(KB),
    (   Format == prolog
    ->  carin_engine:kb_save_prolog(KB, File, Inferred)
    ;   Format == snapshot
    ->  carin_engine:kb_save_snapshot(KB, File, Inferred)
    ;   carin_engine:kb_save(KB, File, Format, Inferred, Ontology, Base, Imports, LeftOut),
        (   LeftOut == []
        ->  true
        ;   print_message(warning, carin(not_saved(File, LeftOut)))
        )
    ).

%   Saving would lose the comments and the plain clauses of a program.

spare_program(File) :-
    (   exists_file(File),
        source_file(Source),
        same_file(Source, File)
    ->  throw(error(permission_error(overwrite, source_file, File),
                    context(dl_save/2, 'it is a consulted program; give another name')))
    ;   true
    ).

file_format(by_extension, Extension, Format) :-
    !,
    (   memberchk(Extension-Format, [pl-prolog, ofn-functional, ttl-turtle, snapshot-snapshot])
    ->  true
    ;   domain_error(oneof([pl, ofn, ttl]), Extension)
    ).
file_format(Format, _, Format).

%   library(option) would take longer to load than most ontologies.

setting(Name, Type, Default, Options, Value) :-
    (   Options == []
    ->  Value = Default
    ;   must_be(list(nonvar), Options),
        Option =.. [Name, Given],
        (   ( memberchk(Option, Options) ; memberchk(Name=Given, Options) )
        ->  must_be(Type, Given),
            Value = Given
        ;   Value = Default
        )
    ).
