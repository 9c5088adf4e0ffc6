:- module(carin_dialogue,
          [ dialogue/3                  % :Goals, +Open, +Options
          ]).
:- set_module(base(system)).
:- use_module(dialogue_commands).
:- use_module(dialogue_terminal).
:- use_module(plan, [order_role/2]).
:- autoload(library(apply), [include/3, maplist/3]).
:- autoload(library(error), [domain_error/2, must_be/2]).
:- autoload(library(lists), [member/2]).
:- autoload(library(occurs), [sub_var/2]).

:- meta_predicate dialogue(:, +, +).

/** <module> A dialogue with the advisor

This is the loop. The commands are in dialogue_commands.pl.
*/

%!  dialogue(:Goals, +Open:list(var), +Options:list) is det.
%
%   See dl_dialogue/3.

dialogue(Qualified, Open, Options) :-
    strip_module(Qualified, Module, Plain),
    must_be(list(var), Open),
    must_be(list(nonvar), Options),
    forall(( member(Variable, Open), \+ sub_var(Variable, Plain) ), domain_error(variables_of(Plain), Open)),
    ignore(order_role(Options, _)),
    ( is_list(Plain) -> Goals = Plain ; Goals = [Plain] ),
    maplist(request(Open), Goals, Requests),
    refreshed(_{ module: Module, options: Options, goals: Requests, position: 1, steered: none, compiled: [],
                 history: []
               },
              Session),
    say("Type `help` for the commands, and `quit` to leave.", []),
    show(Session),
    converse(Session).

request(Open, Goal, Request) :-
    include(occurs_in(Goal), Open, Own),
    copy_term(advice(Goal, Own), Request).

occurs_in(Term, Variable) :-
    sub_var(Variable, Term).

converse(Session0) :-
    (   ask('advisor> ', Line),
        parse(Line, Name, Argument),
        Name \== quit
    ->  catch(obey(Name, Argument, Session0, Session), Ball, ( recover(Ball), Session = Session0 )),
        converse(Session)
    ;   true
    ).

% A word stands for the first command that starts with it.
parse("", show, "") :-
    !.
parse(Line, Name, Argument) :-
    ( sub_string(Line, Before, _, After, " ") -> true ; string_length(Line, Before), After = 0 ),
    sub_string(Line, 0, Before, _, First),
    sub_string(Line, _, After, 0, Rest),
    split_string(First, "", ".", [Stripped]),
    string_lower(Stripped, Word),
    (   number_string(_, Word)
    ->  Name = go,
        Argument = Word
    ;   split_string(Rest, "", " \t", [Argument]),
        (   memberchk(Word-Name, ["u"-undo, "l"-list, "?"-help, "halt"-quit, "exit"-quit])
        ->  true
        ;   Word \== "",
            command_help(Name, _, _),
            sub_atom(Name, 0, _, _, Word)
        ->  true
        ;   Name = unknown
        )
    ).

obey(show, _, Session, Session) :-
    !,
    show(Session).
obey(unknown, _, _, _) :-
    !,
    refuse("There is no such command. Type `help` for a list.").
obey(Name, Argument, Session0, Session) :-
    (   command(Name, Argument, Session0, Session)
    ->  true
    ;   findall(Usage, command_help(Name, Usage, _), Usages),
        atomic_list_concat(Usages, '`, or `', Text),
        say("Type `~w`.", [Text]),
        Session = Session0
    ).

recover(carin_refusal(Text)) :-
    !,
    say("~s", [Text]).
recover(error(Formal, Context)) :-
    !,
    % What the author typed is no fault of the program, so it gets no backtrace and sets no exit status.
    (   subsumes_term(context(_, _), Context)
    ->  Context = context(_, Detail),
        Plain = context(_, Detail)
    ;   true
    ),
    phrase(prolog:translate_message(error(Formal, Plain)), Lines),
    print_message_lines(current_output, '', Lines),
    say("Nothing has changed.", []).
recover(Ball) :-
    throw(Ball).
