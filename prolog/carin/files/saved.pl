:- module(carin_saved,
          [ saved_text/2,               % +Part, -Text
            saved_file/3,               % +File, +In, -Saved
            is_saved/1                  % +In
          ]).
:- set_module(base(system)).
:- use_module('../kb/engine', []).
:- use_module('../kb/operators').
:- autoload(library(apply), [foldl/5]).
:- autoload(library(lists), [last/2, member/2]).

/** <module> The text of a saved knowledge base

The format is described in `docs/files.md`. It is read as data, with the
operators of this module alone and whatever the program's flags are.
*/

latest_version(2).


                 /*******************************
                 *           WRITING            *
                 *******************************/

%!  saved_text(+Part, -Text:string) is det.
%
%   Text is the lines for one part of the file.

saved_text(Part, Text) :-
    (   current_prolog_flag(float_format, Format),
        \+ memberchk(Format, ['', '~15|'])
    ->  setup_call_cleanup(set_prolog_flag(float_format, ''),
                           with_output_to(string(Text), part(Part)),
                           set_prolog_flag(float_format, Format))
    ;   with_output_to(string(Text), part(Part))
    ).

part(start(Version-UniqueNames)) :-
    format("% A knowledge base of library(carin). Load it with dl_load/1.~n"),
    part(directive(carin_format(Version))),
    part(directive(unique_names(UniqueNames))).
part(constructor(Concept)) :-
    compound_name_arity(Concept, Name, Arity),
    part(directive(constructor(Name/Arity))).
part(directive(Directive)) :-
    write(':- '),
    variable_names(Directive, Names),
    last_term(Directive, 1199, Names).
part(statement(Statement)) :-
    variable_names(Statement, Names),
    statement(Statement, Names).

variable_names(Term, Names) :-
    term_variables(Term, Variables),
    foldl(variable_name, Variables, Names, 0, _).

variable_name(Variable, Name=Variable, N, Next) :-
    format(atom(Name), "~W", ['$VAR'(N), [numbervars(true)]]),
    Next is N + 1.

statement(Module:(Head :- Body), Names) :-
    !,
    term(Module, 0, [], []),
    write(':('),
    rule(Head, Body, Names, []),
    write(').\n').
statement((Head :- Body), Names) :-
    !,
    rule(Head, Body, Names, [fullstop(true), nl(true)]).
statement(Statement, Names) :-
    last_term(Statement, 999, Names).

rule(Head, Body, Names, End) :-
    term(Head, 999, Names, []),
    write(' :-'),
    goals(Body, Names, End).

goals(Body, Names, End) :-
    write('\n    '),
    (   Body = (First, Rest)
    ->  term(First, 999, Names, []),
        write(','),
        goals(Rest, Names, End)
    ;   term(Body, 999, Names, End)
    ).

last_term(Term, Priority, Names) :-
    term(Term, Priority, Names, [fullstop(true), nl(true)]).

term(Term, Priority, Names, End) :-
    (   atom(Term),
        current_op(_, _, carin_saved:Term)
    ->  write('('), write_term(Term, [quoted(true)]), write(')'),
        ( End == [] -> true ; write('.\n') )
    ;   write_term(Term, [ quoted(true), priority(Priority), variable_names(Names), spacing(next_argument),
                           module(carin_saved), character_escapes(true), portray(false)
                         | End
                         ])
    ).


                 /*******************************
                 *           READING            *
                 *******************************/

%!  is_saved(+In:stream) is semidet.
%
%   The text starts as a saved knowledge base of some version does. Any
%   comment lines at its start are consumed.

is_saved(In) :-
    skip_heading(In),
    peek_string(In, 4000, Start),
    setup_call_cleanup(open_string(Start, Head),
                       catch(clause_from(Head, _, First), error(syntax_error(_), _), fail),
                       close(Head)),
    subsumes_term((:- carin_format(_)), First).

skip_heading(In) :-
    peek_char(In, Char),
    (   Char == '%'
    ->  skip(In, 0'\n),
        skip_heading(In)
    ;   Char \== end_of_file,
        char_type(Char, space)
    ->  get_char(In, _),
        skip_heading(In)
    ;   true
    ).

%!  saved_file(+File, +In:stream, -Saved) is det.
%
%   Saved is saved(UniqueNames, Directives, Declarations, Statements). The
%   last three are lists of Line-Term, and Declarations give the sorts of
%   names, whether or not they are among Statements.

saved_file(File, In, saved(UniqueNames, Directives, Declarations, Statements)) :-
    clause_from(In, First, (:- carin_format(Version))),
    latest_version(Known),
    (   integer(Version),
        between(1, Known, Version)
    ->  true
    ;   refuse(dl_format(Version, Known), File, First)
    ),
    clauses(File, In, Directives, Statements),
    forall(member(Line-Directive, Directives), check_directive(Directive, File, Line)),
    findall(Which, member(_-unique_names(Which), Directives), Settings),
    last([atoms|Settings], UniqueNames),
    findall(Line-Declaration,
            (   member(Line-sort(Declaration), Directives)
            ;   member(Line-Declaration, Statements),
                is_declaration(Declaration)
            ),
            Declarations).

%   Asking for the quasi quotations keeps their parsers from running.

clause_from(In, Line, Clause) :-
    read_term(In, Term, [ term_position(Position), quasi_quotations(_), module(carin_saved),
                          double_quotes(string), var_prefix(false), character_escapes(true)
                        ]),
    stream_position_data(line_count, Position, Line),
    Clause = Term.

clauses(File, In, Directives, Statements) :-
    clause_from(In, Line, Clause),
    (   Clause == (:- end)
    ->  nothing_follows(File, In),
        Directives = [],
        Statements = []
    ;   Clause == end_of_file,
        at_end_of_stream(In)
    ->  refuse(syntax_error('the saved knowledge base is cut short: it lacks the last line, :- end.'), File, Line)
    ;   subsumes_term((:- _), Clause)
    ->  Clause = (:- Directive),
        Directives = [Line-Directive|More],
        clauses(File, In, More, Statements)
    ;   Statements = [Line-Clause|More],
        clauses(File, In, Directives, More)
    ).

nothing_follows(File, In) :-
    clause_from(In, Line, Clause),
    (   Clause == end_of_file
    ->  true
    ;   refuse(syntax_error('this follows the last line of the saved knowledge base, :- end.'), File, Line)
    ).

check_directive(Directive, File, Line) :-
    (   \+ subsumes_term(annotated(_, _), Directive),
        \+ ( ground(Directive), directive(Directive) )
    ->  refuse(domain_error(saved_directive, Directive), File, Line)
    ;   Directive = constructor(Name/Arity),
        \+ carin_host:is_constructor(Name, Arity)
    ->  refuse(existence_error(dl_constructor, Name/Arity), File, Line)
    ;   true
    ).

directive(unique_names(Which))      :- memberchk(Which, [atoms, all, none]).
directive(ontology(IRI))            :- atom(IRI).
directive(version(IRI))             :- atom(IRI).
directive(import(IRI, State))       :- atom(IRI), memberchk(State, [included, missing]).
directive(note(_, _, _)).
directive(inert(_, _)).
directive(switched_off(Text))       :- string(Text).
directive(prefix(Alias, Expansion)) :- atom(Alias), atom(Expansion).
directive(constructor(Name/Arity))  :- atom(Name), integer(Arity).
directive(sort(Declaration))        :- is_declaration(Declaration).

is_declaration(Term) :-
    compound(Term),
    compound_name_arity(Term, Sort, 1),
    memberchk(Sort, [concept, data_role, datatype, hybrid]).

refuse(Formal, File, Line) :-
    throw(error(Formal, file(File, Line, -1, 0))).
