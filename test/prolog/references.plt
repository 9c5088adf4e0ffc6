:- use_module(library(plunit)).
:- use_module(library(dcg/basics)).
:- use_module(library(pldoc)).
:- use_module(library(pldoc/doc_modes), []).

/*  What the manual names is there, and what the library exports is documented. transcripts.plt runs the examples.
*/

:- doc_collect(true).

:- use_module(library(carin)).
:- use_module(library(carin/fl)).
:- use_module(pages).
:- use_module(support).

:- project_file('prolog/carin/*.pl', Pattern),
   expand_file_name(Pattern, Files),
   forall(member(File, Files), use_module(File, [])).

:- begin_tests(references).

public_module(carin).
public_module(carin_fl).

exported(Module, Name/Arity) :-
    module_property(Module, exports(Indicators)),
    member(Name/Arity, Indicators).

%   PlDoc gives an argument without a mode as `?`, and one without a type as `any`.

documented(Module, Name/Arity, Arguments) :-
    functor(Head, Name, Arity),
    pldoc_modes:mode(Module:Head, Determinism),
    Determinism \== unknown,
    Head =.. [_|Arguments].

test(public_predicates_have_modes_types_and_determinism, all(Indicator == [])) :-
    public_module(Module),
    exported(Module, Indicator),
    \+ ( documented(Module, Indicator, Arguments), \+ ( member(Argument, Arguments), arg(1, Argument, any) ) ).

test(other_exports_have_modes_and_determinism, all(Module:Indicator == [])) :-
    current_module(Module),
    sub_atom(Module, 0, _, _, carin_),
    exported(Module, Indicator),
    \+ documented(Module, Indicator, _).

test(public_predicates_are_in_the_reference, all(Name == [])) :-
    project_text('docs/predicates.md', Text),
    public_module(Module),
    exported(Module, Name/_),
    \+ ( member(After, ['(', /, '`']), atomic_list_concat(['`', Name, After], Part), sub_atom(Text, _, _, _, Part) ).

project_text(Path, Text) :-
    project_file(Path, File),
    read_file_to_string(File, Text, [encoding(utf8)]).

line(Language, Place, Line) :-
    page(Page),
    page_parts(Page, Parts),
    member(Part, Parts),
    (   Part = prose(Place-Line),
        Language = prose
    ;   Part = block(Language, Lines),
        member(Place-Line, Lines)
    ).

%   Each match of a grammar in the prose.

in_prose(Place, Grammar) :-
    line(prose, Place, Line),
    string_codes(Line, Codes),
    append(_, Rest, Codes),
    once(phrase(Grammar, Rest, _)).

indicator(Name/Arity) -->
    "`dl_", string_without(`/(\``, Codes), "/", integer(Arity),
    { atom_codes(Name, [0'd, 0'l, 0'_|Codes]) }.

test(named_predicates_exist, all(Place-Indicator == [])) :-
    in_prose(Place, indicator(Indicator)),
    \+ exported(carin, Indicator).

link(Target) --> "](", string_without(`)`, Codes), { string_codes(Target, Codes) }.

has_anchor(Page, Anchor) :-
    page_parts(Page, Parts),
    member(prose(_-Line), Parts),
    string_concat("#", _, Line),
    split_string(Line, "", "# ", [Heading]),
    string_lower(Heading, Lower),
    string_chars(Lower, Characters),
    convlist(anchor_character, Characters, Kept),
    string_chars(Anchor, Kept).

anchor_character(' ', -) :- !.
anchor_character(Character, Character) :-
    ( char_type(Character, csym) -> true ; Character == (-) ).

test(links_lead_somewhere, all(Page-Target == [])) :-
    in_prose(Page:_, link(Target)),
    \+ sub_string(Target, _, _, _, "://"),
    split_string(Target, "#", "", [Name|Anchors]),
    file_directory_name(Page, Directory),
    ( Name == "" -> Path = Page ; directory_file_path(Directory, Name, Path) ),
    \+ ( is_there(Path), maplist(has_anchor(Path), Anchors) ).

is_there(Path) :-
    project_file(Path, File),
    access_file(File, exist).

%   Commands are in `sh` blocks, and in the prose between backquotes.

command(Place, Command) :-
    (   line(sh, Place, Command)
    ;   line(prose, Place, Line),
        split_string(Line, "`", "", Parts),
        nth0(N, Parts, Command),
        N mod 2 =:= 1
    ).

command_path(Command, Path) :-
    split_string(Command, " ", "", Words),
    member(Path, Words),
    split_string(Path, "/", "", [Top, _|_]),
    memberchk(Top, ["docs", "engine", "examples", "foreign", "prolog", "scripts", "test"]).

test(named_files_exist, all(Place-Path == [])) :-
    command(Place, Command),
    command_path(Command, Path),
    \+ is_there(Path).

%   A line that ends in a backslash goes on.

shell_command(Place, Command) :-
    page(Page),
    page_parts(Page, Parts),
    member(block(sh, Lines), Parts),
    Lines = [Place-_|_],
    pairs_values(Lines, Strings),
    atomic_list_concat(Strings, '\n', Text),
    atomic_list_concat(Continued, '\\\n', Text),
    atomic_list_concat(Continued, Joined),
    split_string(Joined, "\n", "", Commands),
    member(Command, Commands).

test(commands_can_be_started, all(Place-Command == [])) :-
    shell_command(Place, Command),
    split_string(Command, " ", "", [Program|_]),
    \+ ( process_create(path(sh), ['-n', '-c', Command], [process(Process)]),
         process_wait(Process, exit(0)),
         (   memberchk(Program, ["cmake", "git", "swipl"])
         ;   project_file(Program, File), access_file(File, execute)
         )
       ).

test(scripts_know_their_options, all(Place-Option == [])) :-
    ( shell_command(Place, Command) ; command(Place, Command) ),
    once(command_path(Command, Script)),
    split_string(Command, " =", "", Words),
    member(Option, Words),
    string_concat("--", _, Option),
    project_text(Script, Text),
    \+ sub_string(Text, _, _, _, Option).

%   test/install takes minutes, so this only sees that it installs as the manual says.

test(installing_is_as_tested, all(Place-Part == [])) :-
    project_text('test/install', Script),
    project_text('pack.pl', Pack),
    shell_command(Place, Command),
    split_string(Command, "\"", "", [_, Goal, _]),
    term_string(pack_install(Source, Options), Goal),
    (   member(Option, Options),
        Option \= url(_),
        term_string(Option, Part),
        \+ sub_string(Script, _, _, _, Part)
    ;   file_name_extension(Base, tgz, Source),
        atom_concat('carin-', Part, Base),
        \+ sub_string(Pack, _, _, _, Part)
    ).

:- end_tests(references).
