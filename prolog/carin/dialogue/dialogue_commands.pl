:- module(carin_dialogue_commands,
          [ command/4,                  % +Name, +Argument, +Session0, -Session
            command_name/1,             % ?Name
            command_help/3              % ?Name, ?Usage, ?Help
          ]).
:- set_module(base(system)).
:- use_module(dialogue_agenda).
:- use_module(dialogue_changes).
:- use_module(dialogue_choices).
:- use_module(dialogue_overrides).
:- use_module(dialogue_repairs).
:- use_module(dialogue_replies).
:- use_module(dialogue_steering).
:- use_module(dialogue_steps).
:- use_module('../kb/display').
:- use_module('../report/plan').
:- autoload('../explain/explain', [explain/2]).
:- autoload('../files/files', [save_ontology/2]).
:- autoload('../files/harmless', [is_harmless/1]).
:- autoload('../kb/engine', [current_kb/1]).
:- autoload('../kb/spelling', [explicit_fact/3]).
:- autoload('../report/protocol', [write_protocol/2]).
:- autoload(library(lists), [member/2, nth1/3]).

/** <module> What the author can do in a dialogue

dialogue_session.pl says what a session has.
*/

%!  command_name(?Name) is nondet.
%
%   A short form stands for the first that starts with it. So a new command goes last, and changes no short form.

command_name(Name) :-
    member(Name, [ accept, choose, why, unfold, let, next, list, tell, undo, plan, write, save, help, quit,
                   more, find, repair, reduce, replace, stop, decline, override
                 ]).

%!  command_help(?Name, ?Usage, ?Help) is nondet.

command_help(accept,   "accept",                 "add a placeholder for what the advice asks").
command_help(choose,   "choose",                 "list what complies, the safest first").
command_help(choose,   "choose N",               "take the Nth of them").
command_help(choose,   "choose NAME",            "take this individual or kind, if it complies").
command_help(choose,   "choose KIND as NAME",    "add a new individual of this kind, and take it").
command_help(find,     "find TEXT",              "list the choices that have this in their name").
command_help(more,     "more",                   "go on with a list of choices or repairs").
command_help(decline,  "decline [REASON]",       "do not take this advice").
command_help(override, "override [REASON]",      "accept this violation").
command_help(stop,     "stop [STEP]",            "take a step out of the plan").
command_help(reduce,   "reduce [STEP]",          "limit its amount to what breaks nothing").
command_help(reduce,   "reduce [STEP] to N",     "give it a lower amount").
command_help(replace,  "replace [STEP]",         "stop it, and add a placeholder for what it did").
command_help(replace,  "replace [STEP] with KIND", "stop it, and put this in its place").
command_help(repair,   "repair",                 "list the fewest changes that mend everything").
command_help(repair,   "repair N",               "make the Nth of these repairs").
command_help(why,      "why",                    "show the rule, and the facts behind it").
command_help(why,      "why GOAL",               "explain why a goal or statement holds, or not").
command_help(unfold,   "unfold",                 "go through the rule step by step").
command_help(unfold,   "unfold N",               "prove or unfold its Nth goal").
command_help(let,      "let VAR = VALUE",        "fix a data value in the rule being unfolded").
command_help(next,     "next",                   "leave this for later").
command_help(list,     "list",                   "list what is left; a number goes to that item").
command_help(tell,     "tell STATEMENT",         "add a fact or an axiom").
command_help(undo,     "undo",                   "take back the last change or step").
command_help(plan,     "plan",                   "show the plan so far").
command_help(write,    "write FILE",             "write the protocol, as .md or .html").
command_help(save,     "save FILE",              "save the knowledge base").
command_help(help,     "help",                   "show this").
command_help(quit,     "quit",                   "leave, and keep the changes").

%!  command(+Name, +Argument:string, +Session0, -Session) is semidet.
%
%   Fails if the command takes no such argument.

command(accept, "", S0, S) :-
    (   current_item(S0, placeholder(_))
    ->  refuse("This has a placeholder already. Type `choose` to see what it could stand for.")
    ;   update(S0, S1, Update, _),
        findall(P, member(placeholder(P, _), Update), Placeholders),
        names_text(Placeholders, Names),
        (   Placeholders = []
        ->  Text = "Added the facts that the advice asks for."
        ;   ( Placeholders = [_] -> Noun = placeholder ; Noun = placeholders ),
            format(string(Text), 'Added the ~w ~s.', [Noun, Names])
        ),
        propose([assert(Update)], Text, S1, S)
    ).
command(choose, Argument, S0, S) :-
    ( Argument == "" -> list_choices(all, S0, S) ; choose(Argument, S0, S) ).
command(find, Argument, S0, S) :-
    split_string(Argument, "", "'\"", [Text]),
    Text \== "",
    list_choices(labelled(Text), S0, S).
command(more, "", S0, S) :-
    (   S0.listed = listed(Subject, _, true)
    ->  ( Subject == repairs -> list_repairs(more, S0, S) ; list_choices(more, S0, S) )
    ;   refuse("There is no more to list.")
    ).
command(decline, Reason, S0, S) :-
    decline(Reason, S0, S).
command(override, Reason, S0, S) :-
    (   current_item(S0, Item),
        memberchk(Item, [advice(_, _, _), placeholder(_)])
    ->  refuse("This is no violation. Type `accept` or `choose` to take advice, and `decline` not to.")
    ;   decline(Reason, S0, S)
    ).
command(stop, Argument, S0, S) :-
    stop(Argument, S0, S).
command(reduce, Argument, S0, S) :-
    reduce(Argument, S0, S).
command(replace, Argument, S0, S) :-
    replace(Argument, S0, S).
command(repair, Argument, S0, S) :-
    ( Argument == "" -> list_repairs(first, S0, S) ; number_string(N, Argument), take_repair(N, S0, S) ).
command(why, "", S, S) :-
    !,
    current_item(S, Item),
    say_why(Item, S.module).
command(why, Argument, S, S) :-
    read_text(Argument, S.module, Goal, _),
    ( may_act(S.module, Goal) -> refuse("That goal may do more than ask, so it is not run.") ; true ),
    say_printed(explain(S.module:Goal, [])).
command(unfold, "", S0, S) :-
    !,
    (   current_item(S0, advice(Rule, Open, grounds(Clause, _)))
    ->  steering_start(S0.module, Rule, Open, Clause, Steered),
        steer(Steered, S0, S)
    ;   refuse("Only advice can be unfolded.")
    ).
command(unfold, Argument, S0, S) :-
    number_string(N, Argument),
    steering_step(S0.module, S0.steered, N, Outcomes),
    findall(Text-steer(Steered), member(Text-Steered, Outcomes), Alternatives),
    pick(Alternatives, S0, S).
command(let, Argument, S0, S) :-
    read_text(Argument, S0.module, Equation, [Name=Variable]),
    Equation = (Left = Value),
    Left == Variable,
    ground(Value),
    \+ atom(Value),
    steering_let(S0.module, S0.steered, Name, Value, Steered),
    steer(Steered, S0, S).
command(next, "", S0, S) :-
    current_item(S0, _),
    length(S0.agenda, Count),
    Position is S0.position mod Count + 1,
    go(Position, S0, S).
command(go, Argument, S0, S) :-
    number_string(Position, Argument),
    (   integer(Position), Position > 0, nth1(Position, S0.agenda, _)
    ->  true
    ;   refuse("There is no item of that number.")
    ),
    go(Position, S0, S).
command(list, "", S, S) :-
    current_item(S, _),
    list_agenda(S).
command(tell, Argument, S0, S) :-
    Argument \== "",
    read_text(Argument, S0.module, Told, Names),
    ( is_list(Told) -> Statements = Told ; Statements = [Told] ),
    term_text(Told, Names, Written),
    format(string(Text), 'Told ~s.', [Written]),
    record([assert(Statements)], Text, S0, S).
command(undo, "", S0, S) :-
    undo(S0, S).
command(plan, "", S, S) :-
    plan(S.options, Steps, _),
    ( Steps == [] -> say("The plan has no steps.", []) ; true ),
    forall(nth1(N, Steps, Step), ( plan_line(Step, Line), say_item(N, Line) )).
command(write, Argument, S, S) :-
    file_name(Argument, File),
    write_protocol(File, S.module:S.options),
    say("Wrote ~w.", [File]).
command(save, Argument, S, S) :-
    file_name(Argument, File),
    (   absolute_file_name(File, Full), carin_rule_file:rule_file(Full)
    ->  refuse("That is a rule file which is loaded, and saving would replace it. Give another name.")
    ;   save_ontology(File, []),
        say("Saved ~w.", [File])
    ).
command(help, "", S, S) :-
    forall(command_help(_, Usage, Help), reply(usage(Usage, Help))),
    say("A command may be shortened, as in `a` for `accept`.", []).

may_act(Module, Claim) :-
    nonvar(Claim),
    (   memberchk(Claim-Parts, [(A, B)-[A, B], (A ; B)-[A, B], (\+ A)-[A], _^A-[A], (_ :- A)-[A]])
    ->  member(Part, Parts),
        may_act(Module, Part)
    ;   current_kb(KB),
        explicit_fact(KB, Claim, _)
    ->  fail
    ;   Claim = Other:Inner
    ->  Other \== swrlb,
        may_act(Other, Inner)
    ;   \+ carin_engine:kb_form(Claim),
        predicate_property(Module:Claim, defined),
        \+ is_harmless(Module:Claim)
    ).

go(Position, S0, S) :-
    show(S0.put(_{position: Position, steered: none, listed: none}), S).

names_text(Names, Text) :-
    findall(Each, ( member(Name, Names), term_text(Name, [], Each) ), Texts),
    atomic_list_concat(Texts, ', ', Atom),
    atom_string(Atom, Text).

plan_line(Step, Line) :-
    Step = step(Name, Text, _, _, _),
    term_text(Name, [], NameText),
    status_text(Step, StatusText),
    format(string(Line), '~s: ~s [~s]', [NameText, Text, StatusText]).
