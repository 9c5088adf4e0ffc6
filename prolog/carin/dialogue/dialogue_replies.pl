:- module(carin_dialogue_replies,
          [ replies/2,                  % :Goal, -Replies
            reply/1,                    % +Reply
            say/2,                      % +Format, +Arguments
            say_item/2,                 % +Mark, +Text
            say_rule/2,                 % +Lead, +Clause
            say_printed/1,              % :Goal
            say_error/1,                % +Error
            named/3,                    % +Format, +Terms, -Text
            refuse/1,                   % +Text
            refuse/2,                   % +Format, +Arguments
            pick/3,                     % :Alternatives, +Session0, -Session
            offer/3,                    % :Alternatives, +Session0, -Session
            read_text/4,                % +Text, +Module, -Term, -Bindings
            file_name/2                 % +Text, -File
          ]).
:- set_module(base(system)).
:- use_module('../kb/display').
:- use_module('../kb/engine', [strictly/1]).
:- autoload(library(lists), [member/2, nth1/3]).

:- meta_predicate
    replies(0, -),
    say_printed(0),
    pick(:, +, -),
    offer(:, +, -).

/** <module> What a command replies, and how it reads its argument

A command prints nothing and reads nothing. It gives replies, all of them plain text, for a view to lay out:

  | break              | a new subject starts                |
  | text(Text)         | a paragraph                         |
  | strong(Text)       | the warning or the advice itself    |
  | detail(Text)       | a paragraph that belongs to it      |
  | item(Mark, Text)   | of a list; Mark is a number or `-`  |
  | usage(Usage, Help) | of a command                        |
  | source(Text)       | a rule                              |
  | verbatim(Text)     | lines that are laid out already     |
*/

:- thread_local given/1.                % Reply

%!  replies(:Goal, -Replies:list) is semidet.
%!  reply(+Reply) is det.
%
%   Replies are those that Goal gives, also in branches that fail.

replies(Goal, Replies) :-
    call_cleanup(( strictly(Goal), findall(Reply, given(Reply), Replies) ), retractall(given(_))).

reply(Reply) :-
    assertz(given(Reply)).

%!  say(+Format, +Arguments) is det.
%!  say_item(+Mark, +Text) is det.
%!  say_rule(+Lead, +Clause) is det.
%!  say_printed(:Goal) is semidet.
%!  say_error(+Error) is det.

say(Format, Arguments) :-
    format(string(Text), Format, Arguments),
    reply(text(Text)).

say_item(Mark, Text) :-
    reply(item(Mark, Text)).

say_rule(Lead, Clause) :-
    (   clause_place(Clause, File:Line)
    ->  file_base_name(File, Base),
        say("~s (~w:~d):", [Lead, Base, Line])
    ;   say("~s:", [Lead])
    ),
    clause_text(Clause, Text),
    reply(source(Text)).

say_printed(Goal) :-
    with_output_to(string(Text), Goal),
    reply(verbatim(Text)).

% What the author typed is no fault of the program, so it gets no backtrace and sets no exit status.
say_error(error(Formal, Context)) :-
    (   subsumes_term(context(_, _), Context)
    ->  Context = context(_, Detail),
        Plain = context(_, Detail)
    ;   true
    ),
    phrase(prolog:translate_message(error(Formal, Plain)), Lines),
    say_printed(print_message_lines(current_output, '', Lines)).

%!  named(+Format, +Terms:list, -Text:string) is det.
%
%   Format has a `~s` for each term, which is written as its author would.

named(Format, Terms, Text) :-
    findall(Written, ( member(Term, Terms), term_text(Term, [], Written) ), Arguments),
    format(string(Text), Format, Arguments).

%!  refuse(+Text) is det.
%!  refuse(+Format, +Arguments) is det.
%
%   Ends the command, which has changed nothing, by an exception.

refuse(Text) :-
    throw(carin_refusal(Text)).

refuse(Format, Arguments) :-
    format(string(Text), Format, Arguments),
    refuse(Text).

%!  pick(:Alternatives:list(pair), +Session0, -Session) is det.
%!  offer(:Alternatives:list(pair), +Session0, -Session) is det.
%
%   An alternative is Text-Action, and an action is called with two sessions. The session waits to be told which,
%   except that pick/3 takes the only one at once.

pick(Module:Alternatives, S0, S) :-
    ( Alternatives = [_-Action] -> call(Module:Action, S0, S) ; offer(Module:Alternatives, S0, S) ).

offer(Module:Alternatives, S0, S) :-
    forall(nth1(N, Alternatives, Text-_), say_item(N, Text)),
    findall(Module:Action, member(_-Action, Alternatives), Actions),
    S = S0.put(question, which(Actions)).

%!  read_text(+Text, +Module, -Term, -Bindings) is det.
%
%   The library's operators are known even if Module has not imported them.

read_text(Text, Module, Term, Bindings) :-
    ( current_op(_, _, Module:subclass_of) -> Reader = Module ; Reader = carin ),
    term_string(Term, Text, [module(Reader), variable_names(Bindings)]).

%!  file_name(+Text, -File) is semidet.

file_name(Text, File) :-
    split_string(Text, "", "'\"", [Plain]),
    Plain \== "",
    (   sub_string(Plain, 0, _, _, "~/"),
        expand_file_name(~, [Home])
    ->  sub_string(Plain, 1, _, 0, Rest),
        atom_concat(Home, Rest, File)
    ;   atom_string(File, Plain)
    ).
