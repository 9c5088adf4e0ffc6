:- use_module(library(plunit)).
:- use_module(library(readutil)).
:- use_module(library(carin)).
:- use_module(support).

:- prolog_load_context(directory, Here), asserta(user:file_search_path(migrating_docs, Here/'../../docs')).

:- begin_tests(migrating).

%   A block that starts with a comment is the file of that name. Any other has queries, each with its first answer.

block(Page, Block) :-
    atomic_list_concat([_|Starts], '```prolog\n', Page),
    member(Start, Starts),
    once(sub_atom(Start, Length, _, _, '```')),
    sub_atom(Start, 0, Length, _, Block).

run(Block) :-
    split_string(Block, "\n", "", Lines),
    (   Lines = [First|_],
        string_concat("% ", File, First)
    ->  write_file(File, Lines)
    ;   transcript(Lines)
    ).

transcript([""]) :- !.
transcript([Query, Answer|Lines]) :-
    term_string((?- Goal), Query, [variable_names(Names), module(user)]),
    term_string(Expected, Answer, [variable_names(Shown), module(user)]),
    (   user:Goal
    ->  subset(Shown, Names),
        assertion(Expected)
    ;   assertion(Expected == false)
    ),
    transcript(Lines).

test(examples, Count == 6) :-
    read_file_to_string(migrating_docs('migrating.md'), Page, []),
    in_directory(aggregate_all(count, ( block(Page, Block), run(Block) ), Count)).

:- end_tests(migrating).
