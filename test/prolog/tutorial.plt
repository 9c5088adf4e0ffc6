:- use_module(library(plunit)).
:- use_module(support).
:- use_module(terminal).

/*  Follows the tutorial, and other pages with transcripts, as a reader would.

    A `prolog` block starts with a comment that names the file to which it is added. A `console` block is a transcript,
    in which `$ swipl` starts a process. Its output is compared from the first prompt on, apart from spacing. A
    line `...` stands for any lines.
*/

:- prolog_load_context(directory, Here),
   assertz(user:file_search_path(tutorial_test, Here)).

page_actions(Page, Actions) :-
    read_file_to_string(tutorial_test(Page), Text, [encoding(utf8)]),
    split_string(Text, "\n", "", Lines),
    once(phrase(actions(Actions), Lines)).

actions([add(File, [First|Lines])|Actions]) -->
    ["```prolog", First],
    !,
    { split_string(First, " ", ",", ["%", File|_]) },
    fenced(Lines),
    actions(Actions).
actions([run(Arguments, Lines)|Actions]) -->
    ["```console", Command],
    !,
    { split_string(Command, " ", "", ["$", "swipl"|Arguments]) },
    transcript(Lines),
    actions(Actions).
actions(Actions) --> [_], !, actions(Actions).
actions([]) --> [].

transcript(Lines) -->
    fenced(Own),
    (   prose,
        ["```console", First],
        { \+ string_concat("$", _, First) }
    ->  transcript(More),
        { append(Own, [First|More], Lines) }
    ;   { Lines = Own }
    ).

prose --> [].
prose --> [Line], { Line \== "```prolog", Line \== "```console" }, prose.

fenced([]) --> ["```"], !.
fenced([Line|Lines]) --> [Line], fenced(Lines).

follow(add(File, Lines)) :-
    setup_call_cleanup(open(File, append, Out), forall(member(Line, Lines), writeln(Out, Line)), close(Out)).
follow(run(Arguments, Transcript)) :-
    convlist(typed, Transcript, Inputs),
    terminal_session(Arguments, dumb, Inputs, Shown),
    once(( append(_, [First|Rest], Shown), typed(First, _) )),
    once(append(Output, [_LastPrompt], [First|Rest])),
    maplist(normal_lines, [Transcript, Output], [Expected, Found]),
    same_lines(Expected, Found).

typed(Line, Input) :-
    member(Prompt, ["?- ", "advisor> ", "which> "]),
    string_concat(Prompt, Input, Line),
    !.

normal_lines(Lines, Normal) :-
    working_directory(Directory, Directory),
    findall(Text,
            ( member(Line, Lines),
              atomic_list_concat(Parts, Directory, Line),
              atomic_list_concat(Parts, '.../', Relative),
              normalize_space(string(Text), Relative),
              Text \== ""
            ),
            Normal).

same_lines([Line|Expected], [Line|Found]) :-
    !,
    same_lines(Expected, Found).
same_lines(["...", Next|Expected], Found) :-
    append(_, [Next|Rest], Found),
    !,
    same_lines(Expected, Rest).
same_lines(Expected, Found) :-
    assertion(Expected == Found).

:- begin_tests(tutorial).

test(every_example_gives_its_output) :-
    page_actions('../../docs/tutorial.md', Actions),
    aggregate_all(count, member(run(_, _), Actions), Runs),
    assertion(Runs >= 4),
    in_directory(( maplist(follow, Actions),
                   forall(member(File, ['plan.html', 'plan.md', 'plan.md.svg', 'rule.svg', 'drugs.png', 'model.svg']),
                          assertion(exists_file(File)))
                 )).

test(other_pages_give_their_output, [forall(member(Page, ['../../docs/rules.md', '../../README.md']))]) :-
    page_actions(Page, Actions),
    assertion(memberchk(run(_, _), Actions)),
    in_directory(maplist(follow, Actions)).

:- end_tests(tutorial).
