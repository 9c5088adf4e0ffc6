:- module(carin_files,
          [ load_ontology/2,            % +Spec, +Options
            read_ontology/2,            % +Spec, -Statements
            save_ontology/2             % +Spec, +Options
          ]).
:- set_module(base(system)).
:- use_module(engine).
:- autoload(library(error), [domain_error/2, must_be/2]).
:- autoload(library(lists), [append/3, member/2]).
:- autoload(thea, [thea_file/5]).

/** <module> Loading, reading and saving ontologies
*/

%!  load_ontology(+Spec, +Options:list) is det.
%
%   See dl_load/2. A rule file that is being loaded is not consulted, since
%   what stands above the directive may need the ontology's names.

load_ontology(Spec, Options) :-
    setting(strict, boolean, false, Options, Strict),
    readable(Spec, File),
    (   source_location(_, _)
    ->  selected_kb(KB)
    ;   current_kb(KB)
    ),
    (   carin_engine:kb_is_prolog_file(KB, File)
    ->  thea_file(KB, File, Items, Prefixes, Unread),
        (   Strict == true,
            Unread \== []
        ->  throw(error(dl_refused(Unread), _))
        ;   carin_engine:kb_replace(KB, File, Items, Prefixes, Strict, LeftOut),
            append(Unread, LeftOut, Problems)
        )
    ;   carin_engine:kb_load(KB, File, Strict, Problems)
    ),
    warn(Problems).

%!  read_ontology(+Spec, -Statements:list) is det.
%
%   See dl_read/2.

read_ontology(Spec, Statements) :-
    readable(Spec, File),
    current_kb(KB),
    (   carin_engine:kb_is_prolog_file(KB, File)
    ->  thea_file(KB, File, Items, _, Problems),
        findall(Statement, member(_-Statement, Items), Read)
    ;   carin_engine:kb_read(KB, File, Read, Problems)
    ),
    warn(Problems),
    Statements = Read.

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
    setting(format, oneof([functional, turtle, by_extension]), by_extension, Options, Wanted),
    (   compound(Spec)
    ->  absolute_file_name(Spec, File, [access(write)])
    ;   absolute_file_name(Spec, File, [])
    ),
    file_format(Wanted, File, Format),
    current_kb(KB),
    carin_engine:kb_save(KB, File, Format, Inferred, Ontology, Base, LeftOut),
    (   LeftOut == []
    ->  true
    ;   print_message(warning, carin(not_saved(File, LeftOut)))
    ).

file_format(by_extension, File, Format) :-
    !,
    file_name_extension(_, Written, File),
    downcase_atom(Written, Extension),
    (   memberchk(Extension-Format, [ofn-functional, ttl-turtle])
    ->  true
    ;   domain_error(oneof([ofn, ttl]), Extension)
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
