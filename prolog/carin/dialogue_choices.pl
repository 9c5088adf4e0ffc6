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
:- use_module(english_names, [name_words/2]).
:- use_module(plan, [is_placement/2, order_role/2]).
:- use_module('../carin', [dl_complies/3, dl_instance/2, dl_statement/1, dl_subclass/2]).
:- autoload(library(apply), [partition/4]).
:- autoload(library(lists), [append/3, member/2, nth1/3]).
:- autoload(library(occurs), [sub_term/2]).
:- autoload(library(pairs), [map_list_to_pairs/3, pairs_values/2]).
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
    first(kind(Kind), complying_kind(Placeholder, Place, Kind), Named, More),
    ( Named == [] -> first(kind(Kind), narrowed(Placeholder, Place, Kind), Kinds, More) ; Kinds = Named ),
    append(Known, Kinds, Choices).

first(Template, Goal, Sorted, More) :-
    findall(Template, limit(13, Goal), Found),
    ( length(Shown, 12), append(Shown, [_], Found) -> More = true ; Shown = Found ),
    map_list_to_pairs(choice_text, Shown, Keyed),
    keysort(Keyed, Ordered),
    pairs_values(Ordered, Sorted).

% A terminology of drugs has no kinds of step, but it has the kinds of what a step gives.
narrowed(Placeholder, Place, Kind) :-
    intention(Placeholder, [_], Parts),
    findall(Part, ( member(instance_of(_, Part), Parts), \+ memberchk(Part, Place) ), Own),
    partition(atom, Own, Names, [some(Role, Filler)]),
    catch(dl_subclass(Name, Filler), error(type_error(_, _), _), fail),
    append(Names, [some(Role, Name)], Conjuncts),
    ( Conjuncts = [Kind] -> true ; Kind = and(Conjuncts) ),
    dl_complies(kind(and([thing, Kind|Place])), Placeholder, complies).

choice_text(kind(Kind), Text) :-
    !,
    english(Kind, Words),
    (   atom(Kind)
    ->  term_text(Kind, [], Name),
        format(string(Text), '~s (new, of the kind ~s)', [Words, Name])
    ;   format(string(Text), '~s (new)', [Words])
    ).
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
    ;   ( ( sub_term(some(_, Main), Kind) ; Main = Kind ), atom(Main) -> name_words(Main, Words) ; Words = [chosen] ),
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
