:- module(carin_dialogue_choices,
          [ list_choices/2,             % +Placeholder, +Options
            choice/6                    % +Argument, +Module, +Placeholder, +Options, -Statements, -Text
          ]).
:- set_module(base(system)).
:- use_module(engine).
:- use_module(display).
:- use_module(english).
:- use_module(dialogue_terminal).
:- use_module(compliance, [complying_kind/3, intention/3]).
:- use_module(english_reading, [name_words/2]).
:- use_module(plan, [is_placement/2, order_role/2]).
:- use_module('../carin', [dl_complies/3, dl_instance/2, dl_statement/1]).
:- autoload(library(lists), [append/3, member/2, nth1/3]).
:- autoload(library(solution_sequences), [limit/2]).

/** <module> Choosing what a placeholder stands for, in a dialogue

Where a new step goes is the author's decision, and no property of its kind. So a kind is judged as if it had the place
in the order that the intention asks for, and a new individual of it is told to have that place.
*/

%!  list_choices(+Placeholder, +Options) is det.

list_choices(Placeholder, Options) :-
    choices(Placeholder, Options, Choices, More),
    (   Choices == []
    ->  say("No known individual or kind complies. `choose NAME` says what one lacks.", [])
    ;   forall(nth1(N, Choices, Choice), ( choice_text(Choice, Text), say_item(N, Text) )),
        ( More == true -> say("There are more, which `choose` takes by name.", []) ; true )
    ).

choices(Placeholder, Options, Choices, More) :-
    place(Placeholder, Options, Place),
    first(Name, ( dl_complies(Name, Placeholder, complies), \+ dl_statement(placeholder(Name, _)) ), Known, More),
    first(kind(Kind), complying_kind(Placeholder, Place, Kind), Kinds, More),
    append(Known, Kinds, Choices).

first(Template, Goal, Sorted, More) :-
    findall(Template, limit(13, Goal), Found),
    ( length(Shown, 12), append(Shown, [_], Found) -> More = true ; Shown = Found ),
    sort(Shown, Sorted).

choice_text(kind(Kind), Text) :-
    !,
    english(Kind, Words),
    term_text(Kind, [], Name),
    format(string(Text), '~s (new, of the kind ~s)', [Words, Name]).
choice_text(Name, Text) :-
    individual_text(Name, Words),
    format(string(Text), '~s (known)', [Words]).

place(Placeholder, Options, Place) :-
    intention(Placeholder, Linked, Parts),
    findall(value(Role, Step),
            ( order_role(Options, Order),
              member(instance_of(Placeholder, value(Role, Step)), Parts),
              is_placement(Order, value(Role, Step)),
              \+ memberchk(Step, Linked)
            ),
            Place).

%!  choice(+Argument, +Module, +Placeholder, +Options, -Statements, -Text) is semidet.
%
%   Statements make the choice that the author typed. If it does not comply, this says why and fails.

choice(Argument, Module, Placeholder, Options, Statements, Text) :-
    read_text(Argument, Module, Term, _),
    ( ground(Term) -> true ; refuse("A name that starts with a capital needs quotes.") ),
    ( Term = as(Which, Written) -> full_name(Written, Name) ; Which = Term ),
    candidate(Which, Placeholder, Options, Candidate),
    (   Candidate = kind(Kind)
    ->  place(Placeholder, Options, Place),
        ( Place == [] -> Placed = Kind ; Placed = and([Kind|Place]) ),
        verdict(kind(Placed), Placeholder),
        new_name(Kind, Name),
        findall(related(Name, Role, Step), member(value(Role, Step), Place), Order),
        append([instance_of(Name, Kind)|Order], [same([Placeholder, Name])], Statements)
    ;   ( Name = Candidate -> true ; refuse("Only a new individual of a kind takes a name.") ),
        verdict(Name, Placeholder),
        Statements = [same([Placeholder, Name])]
    ),
    term_text(Name, [], NameText),
    format(string(Text), 'Chose ~s.', [NameText]).

candidate(N, Placeholder, Options, Candidate) :-
    integer(N),
    !,
    choices(Placeholder, Options, Choices, _),
    ( N > 0, nth1(N, Choices, Candidate) -> true ; refuse("There is no choice of that number.") ).
candidate(kind(Kind), _, _, kind(Kind)) :-
    !.
candidate(Term, _, _, Candidate) :-
    (   ( atom(Term) ; Term = _:_ ; Term = label(_) )
    ->  full_name(Term, Name),
        current_kb(KB),
        (   is_individual(Name)
        ->  Candidate = Name
        ;   carin_engine:kb_predicate(KB, Name, 1, concept(_))
        ->  Candidate = kind(Name)
        ;   refuse("There is no individual or kind of that name.")
        )
    ;   Candidate = kind(Term)
    ).

full_name(Written, Name) :-
    current_kb(KB),
    carin_engine:kb_name(KB, Written, Name).

is_individual(Name) :-
    dl_instance(Known, thing),
    Known == Name,
    !.

new_name(Kind, Name) :-
    (   nonvar(Name)
    ->  ( is_individual(Name) -> refuse("That name is taken.") ; true )
    ;   ( atom(Kind) -> name_words(Kind, Words) ; Words = [chosen] ),
        between(1, inf, N),
        append(Words, [N], Parts),
        atomic_list_concat(Parts, '_', Name),
        \+ is_individual(Name)
    ->  true
    ).

verdict(Candidate, Placeholder) :-
    dl_complies(Candidate, Placeholder, Verdict),
    (   Verdict == complies
    ->  true
    ;   Verdict =.. [Word, Statements],
        (   Word == open
        ->  say("That is not known to comply. These would have to hold:", [])
        ;   say("That cannot comply, because these cannot all hold of it:", [])
        ),
        forall(member(Statement, Statements), ( english_sentence(Statement, Text), say_item(-, Text) )),
        fail
    ).
