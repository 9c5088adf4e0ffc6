:- module(carin_dialogue_session,
          [ start_session/5,            % :Goals, +Open, +Options, -Session, -Replies
            respond/4,                  % +Line, +Session0, -Session, -Replies
            session_prompt/2            % +Session, -Prompt
          ]).
:- set_module(base(system)).
:- use_module(dialogue_agenda).
:- use_module(dialogue_changes, [says_nothing/1]).
:- use_module(dialogue_commands).
:- use_module(dialogue_replies).
:- use_module('../report/plan_scope', [order_role/2]).
:- autoload(library(apply), [include/3, maplist/3]).
:- autoload(library(error), [domain_error/2, must_be/2]).
:- autoload(library(lists), [append/3, member/2, nth1/3]).
:- autoload(library(occurs), [sub_var/2]).

:- meta_predicate start_session(:, +, +, -, -).

/** <module> A session with the advisor, for any view

A view gives it lines, and shows the replies, which dialogue_replies.pl lists. No call waits for input: a command that
has a question leaves it in the session, and the next line answers it. A session is a dict:

  | module, options | of the call; the options end with advice(Goal, Open) for each goal                       |
  | scope           | whose plan it is, as in plan_scope.pl                                                    |
  | agenda          | the findings that are not overridden, then the needs, as in plan_findings.pl, and then   |
  |                 | placeholder(P) for each one that is still to be chosen                                   |
  | position        | of the current item, from 1                                                              |
  | steered         | `none`, or steered(Rule, Open, Bindings) while the author unfolds the current advice     |
  | compiled        | the updates so far, so that looking at advice does not use up names                      |
  | listed          | `none`, or listed(Subject, Entries, More) for the choices or repairs that were numbered  |
  | question        | `none`, which(Actions), reason(Action), or `ended`                                       |
  | history         | done(Text, Added, Removed, Position, Steered), the latest first                          |
*/

%!  start_session(:Goals, +Open:list(var), +Options:list, -Session, -Replies:list) is det.
%
%   As for dl_dialogue/3. Without Goals, the advice is that of the requirements.

start_session(Qualified, Open, Options, Session, Replies) :-
    strip_module(Qualified, Module, Plain),
    must_be(list(var), Open),
    must_be(list(nonvar), Options),
    forall(( member(Variable, Open), \+ sub_var(Variable, Plain) ), domain_error(variables_of(Plain), Open)),
    ignore(order_role(Options, _)),
    ( is_list(Plain) -> Goals = Plain ; Goals = [Plain] ),
    maplist(request(Open), Goals, Requests),
    append(Options, Requests, All),
    refreshed(session{ module: Module, options: All, position: 1, steered: none, compiled: [], listed: none,
                       question: none, history: []
                     },
              Fresh),
    replies(( say("Type `help` for the commands, and `quit` to leave.", []),
              show_opening(Fresh),
              show(Fresh, Session)
            ),
            Replies).

request(Open, Goal, Request) :-
    include(occurs_in(Goal), Open, Own),
    copy_term(advice(Goal, Own), Request).

occurs_in(Term, Variable) :-
    sub_var(Variable, Term).

%!  session_prompt(+Session, -Prompt:oneof([advisor,which,reason])) is semidet.
%
%   What the next line is for. Fails once the session has ended.

session_prompt(Session, Prompt) :-
    functor(Session.question, Name, _),
    memberchk(Name-Prompt, [none-advisor, which-which, reason-reason]).

%!  respond(+Line:text, +Session0, -Session, -Replies:list) is det.
%
%   An error is a reply too, and changes nothing.

respond(Raw, Session0, Session, Replies) :-
    split_string(Raw, "", " \t\r\n", [Line]),
    Question = Session0.question,
    Asked = Session0.put(question, none),
    replies(catch(answer(Question, Line, Asked, Session), Ball, ( recover(Ball), Session = Asked )), Replies).

answer(none, Line, S0, S) :-
    parse(Line, Name, Argument),
    obey(Name, Argument, S0, S).
answer(which(Actions), Line, S0, S) :-
    (   number_string(N, Line),
        integer(N),
        N > 0,
        nth1(N, Actions, Action)
    ->  call(Action, S0, S)
    ;   refuse("None is taken.")
    ).
answer(reason(Action), Line, S0, S) :-
    (   is_reason(Line)
    ->  call(Action, Line, S0, S)
    ;   refuse("That gives no reason, so nothing has changed.")
    ).
answer(ended, _, S, S.put(question, ended)).

% Whoever types a command or a bare yes has not seen the question, and must not have that put on record.
is_reason(Line) :-
    string_lower(Line, Lower),
    split_string(Lower, "", ".!?\"' ", [Plain]),
    \+ says_nothing(Line),
    \+ ( parse(Plain, Name, Argument), Name \== unknown, ( Argument == "" ; number_string(_, Argument) ) ).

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
            command_name(Name),
            sub_atom(Name, 0, _, _, Word)
        ->  true
        ;   Name = unknown
        )
    ).

obey(show, _, S0, S) :-
    !,
    show(S0, S).
obey(quit, _, S0, S) :-
    !,
    S = S0.put(question, ended).
obey(unknown, _, _, _) :-
    !,
    refuse("There is no such command. Type `help` for a list.").
obey(Name, Argument, S0, S) :-
    (   command(Name, Argument, S0, S)
    ->  true
    ;   findall(Usage, command_help(Name, Usage, _), Usages),
        atomic_list_concat(Usages, '`, or `', Text),
        refuse("Type `~w`.", [Text])
    ).

recover(carin_refusal(Text)) :-
    !,
    say("~s", [Text]).
recover(error(Formal, Context)) :-
    !,
    say_error(error(Formal, Context)),
    say("Nothing has changed.", []).
recover(Ball) :-
    throw(Ball).
