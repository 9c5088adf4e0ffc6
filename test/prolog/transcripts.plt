:- use_module(library(plunit)).
:- use_module(pages).
:- use_module(support).
:- use_module(terminal).

/*  Follows each page of the manual as a reader would, in an empty folder and on a terminal.

    prolog   Program text. If it starts with a comment that names a file, it is added to that file, which a later
             transcript must use. Any other is consulted at once, and must load without a message.
    console  A transcript. `$` starts a command, and a prompt goes on with the one that is running, or else with a
             Prolog that has loaded the library. Output is compared apart from spacing and line breaks. A line `...`
             stands for any lines, and `.../` for the folder. An answer must leave no choice.
    sh       Commands that build or measure. references.plt checks them.
    text     No example, so it has no prompt.

    Any other block is an error.
*/

page_steps(Page, Steps) :-
    page_parts(Page, Parts),
    phrase(foldl(steps, Parts), Steps).

steps(prose(Line)) --> { no_prompt(Line) }.
steps(block(Language, Lines)) -->
    (   { Language == prolog }
    ->  { maplist(no_prompt, Lines) },
        program(Lines)
    ;   { Language == console }
    ->  transcript(Lines)
    ;   { memberchk(Language, [sh, text]) }
    ->  { maplist(no_prompt, Lines) }
    ;   { Lines = [Place-_|_], wrong(Place, "a block must be prolog, console, sh or text") }
    ).

no_prompt(Place-Line) :-
    (   split_string(Line, "", " ", [Plain]),
        string_concat("?- ", _, Plain)
    ->  wrong(Place, "a query belongs in a console block")
    ;   true
    ).

program(Lines) -->
    { Lines = [Place-First|_], pairs_values(Lines, Text) },
    (   { split_string(First, " ", ",", ["%", File|_]), file_name_extension(_, pl, File) }
    ->  [add(Place, File, Text)]
    ;   { Place = _:Number,
          format(string(File), "line_~d.pl", [Number]),
          format(string(Input), "consult(line_~d).", [Number])
        },
        [add(Place, File, Text), type(Place, "?- ", Input, ["true."])]
    ).

transcript([]) --> [].
transcript([Place-Line|Lines]) -->
    { typed(Line, Prompt, Input) -> true ; wrong(Place, "a transcript must start with `$` or a prompt") },
    { once(( append(Shown, Rest, Lines), ( Rest = [] ; Rest = [_-Next|_], typed(Next, _, _) ) )),
      pairs_values(Shown, Output)
    },
    [type(Place, Prompt, Input, Output)],
    transcript(Rest).

typed(Line, Prompt, Input) :-
    ( Prompt = "$ " ; prompt_text(Prompt) ),
    string_concat(Prompt, Input, Line).

wrong(Place, Message) :-
    throw(error(format("~w: ~s", [Place, Message]), _)).

:- dynamic running/2.                   % Terminal, Prompt

follow_page(Page) :-
    page_steps(Page, Steps),
    forall(append(_, [add(Place, File, _)|Later], Steps), used(Place, File, Later)),
    in_directory(call_cleanup(once(maplist(follow, Steps)), stop)).

used(Place, File, Later) :-
    file_name_extension(Name, pl, File),
    (   member(type(_, _, Input, _), Later),
        sub_string(Input, _, _, _, Name)
    ->  true
    ;   wrong(Place, "no transcript loads this")
    ).

follow(add(_, File, Lines)) :-
    setup_call_cleanup(open(File, append, Out), forall(member(Line, Lines), writeln(Out, Line)), close(Out)).
follow(type(Place, "$ ", Command, Output)) :-
    stop,
    open_terminal(Command, dumb, Terminal),
    expect(Place, Terminal, Output).
follow(type(Place, Prompt, Input, Output)) :-
    (   running(_, Current), Current \== ""
    ->  true
    ;   follow(type(Place, "$ ", "swipl -g 'use_module(library(carin))'", []))
    ),
    (   retract(running(Terminal, Prompt))
    ->  type_line(Terminal, Input),
        expect(Place, Terminal, [Input|Output])
    ;   wrong(Place, "the terminal has another prompt")
    ).

stop :-
    forall(retract(running(Terminal, _)), close_terminal(Terminal)).

expect(Place, Terminal, Lines) :-
    read_terminal(Terminal, Text, Prompt),
    assertz(running(Terminal, Prompt)),
    working_directory(Directory, Directory),
    atomic_list_concat(Parts, Directory, Text),
    atomic_list_concat(Parts, '.../', Relative),
    words(Relative, Words),
    (   phrase(foldl(shown, Lines), Words)
    ->  true
    ;   format(string(Message), "the terminal shows~n~w", [Relative]),
        wrong(Place, Message)
    ).

shown(Line) -->
    { words(Line, Words) },
    ( { Words == ["..."] } -> anything ; Words ).

anything --> [] | [_], anything.

words(Text, Words) :-
    split_string(Text, " \t\n", "", Parts),
    exclude(==(""), Parts, Words).

:- begin_tests(transcripts).

test(page, forall(page(Page))) :-
    follow_page(Page).

test(the_pages_are_found) :-
    once(page('docs/tutorial.md')),
    page_steps('docs/tutorial.md', Steps),
    memberchk(type(_, "advisor> ", "accept", _), Steps).

test(other_output_is_noticed, error(format(_, _))) :-
    in_directory(call_cleanup(follow(type(here:1, "?- ", "X is 1 + 1.", ["X = 3."])), stop)).

:- end_tests(transcripts).
