:- module(carin_dialogue_choices,
          [ list_choices/3,             % +Filter, +Session0, -Session
            choose/3,                   % +Argument, +Session0, -Session
            named_kinds/3,              % +Text, +Module, -Kinds
            split_name/4,               % +Argument, +Module, -Which, -Name
            new_name/2,                 % +Kind, ?Name
            kind_text/2                 % +Kind, -Text
          ]).
:- set_module(base(system)).
:- use_module(dialogue_agenda).
:- use_module(dialogue_changes).
:- use_module(dialogue_replies).
:- use_module('../advisor/candidates', [candidate/3, labelled_candidate/4]).
:- use_module('../advisor/choices',
              [ choice_facts/4, does_its_share/2, new_individual/2, slot_facts/4, slot_kind/2, slots/2
              ]).
:- use_module('../advisor/compliance', [complies/3, intention/3]).
:- use_module('../english/english').
:- use_module('../kb/display').
:- use_module('../kb/engine').
:- use_module('../kb/questions', [is_subclass/2]).
:- use_module('../kb/spelling', [is_name/1]).
:- use_module('../kb/statements', [assert_told/1, is_told/1]).
:- use_module('../kb/transactions', [hypothetically/1]).
:- use_module('../report/plan', [is_placement/2]).
:- use_module('../report/plan_findings', [class_text/3]).
:- use_module('../report/plan_scope', [is_plan_role/2, order_role/2]).
:- autoload('../advisor/consequences', [consequences/2]).
:- autoload(library(apply), [exclude/3, foldl/4, include/3, partition/4]).
:- autoload(library(lists), [append/3, member/2, nth1/3]).
:- autoload(library(occurs), [sub_term/2]).
:- autoload(library(solution_sequences), [limit/2, offset/2]).
:- autoload(library(terms), [mapsubterms/3]).

/** <module> Choosing what a placeholder stands for, in a dialogue

A choice is a known individual, or kind(Concept) for a new one. Where a new step goes, and whose it is, is the author's
decision and no property of its kind. So a new individual is told to have the place that the intention asks for.
*/

:- meta_predicate ranking(+, 0).

page_size(12).

% For advice, the placeholder is there only once Changes are made.
target(S0, S, Changes, Placeholder) :-
    (   current_item(S0, placeholder(Placeholder))
    ->  S = S0,
        Changes = []
    ;   update(S0, S, Update, Placeholder),
        ( nonvar(Placeholder) -> true ; refuse("This advice leaves nothing to choose. Type `accept` to take it.") ),
        Changes = [assert(Update)]
    ).

%!  list_choices(+Filter, +Session0, -Session) is det.
%
%   Filter is `all`, or labelled(Text), for a first page, and `more` for the next.

list_choices(more, S0, S) :-
    !,
    S0.listed = listed(choices(Filter), Earlier, _),
    page(Filter, Earlier, S0, S).
list_choices(Filter, S0, S) :-
    page(Filter, [], S0, S).

page(Filter, Earlier, S0, S) :-
    target(S0, S1, Changes, Placeholder),
    length(Earlier, Offset),
    certain_harm(S1, Changes, Certain),
    ( Earlier == [] -> say_foreseen(Changes, Placeholder, Certain) ; true ),
    supposing(Changes,
              ( ranking(S1, entries(S1, Placeholder, Filter, Offset, Entries, More)),
                relations(S1, Placeholder, _, Given),
                foldl(say_entry(Placeholder, Given, Certain), Entries, Offset-none, _)
              )),
    (   More == true
    ->  say("There are more. `more` goes on, and `find TEXT` looks for a name.", [])
    ;   Entries \== []
    ->  true
    ;   Filter = labelled(Text)
    ->  say("Nothing that complies has \"~w\" in its name.", [Text])
    ;   say("No known individual or kind complies. `choose NAME` says what one lacks.", [])
    ),
    findall(Choice, member(Choice-_, Entries), Choices),
    append(Earlier, Choices, All),
    S = S1.put(listed, listed(choices(Filter), All, More)).

ranking(S, Goal) :-
    ( has_guidelines -> required(S, Goal) ; once(Goal) ).

% What the placeholder itself raises is no effect of any one choice.
certain_harm(_, [], []) :-
    !.
certain_harm(S, Changes, Raised) :-
    foreseen(S, Changes, Effects),
    include(subsumes_term(raises(_)), Effects, Raised).

entries(S, Placeholder, Filter, Offset, Entries, More) :-
    page_size(Size),
    succ(Size, Limit),
    findall(Entry, limit(Limit, offset(Offset, entry(S, Placeholder, Filter, Entry))), Found),
    ( length(Entries, Size), append(Entries, [_], Found) -> More = true ; Entries = Found, More = false ).

entry(_, Placeholder, Filter, Name-Effects) :-
    findall(Known, ( complies(Known, Placeholder, complies), \+ is_told(placeholder(Known, _)) ), Found),
    sort(Found, Names),
    member(Name, Names),
    forall(Filter = labelled(Text),
           ( individual_text(Name, Words), string_lower(Text, Lower), sub_atom_icasechk(Words, _, Lower) )),
    ( has_guidelines -> consequences([bind(Placeholder, Name)], Effects) ; Effects = [] ).
entry(S, Placeholder, Filter, kind(Name)-Effects) :-
    relations(S, Placeholder, Traits, _),
    ranked(Placeholder, Filter, Name, Effects),
    ( Traits == [] -> true ; kind_facts(Traits, Placeholder, Name, _, Facts), has_traits(Facts, Traits) ).

% Where there is no harm to rank by, the kinds of the component itself come before those of its fillers.
ranked(Placeholder, all, Name, Effects) :-
    (   has_guidelines
    ->  candidate(Placeholder, Name, Effects)
    ;   slots(Placeholder, [Own|_]),
        member(Wanted, [own, filler]),
        candidate(Placeholder, Name, Effects),
        ( slot_kind(Own, Name) -> Wanted == own ; Wanted == filler )
    ).
ranked(Placeholder, labelled(Text), Name, Effects) :-
    string_lower(Text, Lower),
    labelled_candidate(Placeholder, Lower, Name, Effects).

% What the intention asks of the component and named individuals, apart from its holder and its place in the order. A
% trait is one that the terminology gives to some kind, such as to prevent fever, and is not for the author to make up.
relations(S, Placeholder, Traits, Others) :-
    intention(Placeholder, _, Parts),
    findall(value(Role, Other),
            ( member(instance_of(Placeholder, value(Role, Other)), Parts),
              atom(Other),
              \+ functor(Role, and, _),
              \+ is_plan_role(S.scope, Role),
              \+ ( order_role(S.options, Order), is_placement(Order, value(Role, Other)) )
            ),
            Relations),
    partition(is_trait, Relations, Traits, Others).

is_trait(Relation) :-
    is_subclass(Kind, Relation),
    \+ is_told(placeholder(_, Kind)),
    \+ is_subclass(Kind, nothing),
    !.

has_traits(Facts, Traits) :-
    findall(Concept, member(instance_of(_, Concept), Facts), Concepts),
    is_subclass(and([thing|Concepts]), and(Traits)).

kind_facts(Traits, Placeholder, Kind, Name, Facts) :-
    (   atom(Kind)
    ->  choice_facts(Placeholder, Kind, Name, All)
    ;   slots(Placeholder, [Own|_]),
        slot_facts(Own, Kind, Name, All)
    ),
    exclude(states_trait(Name, Traits), All, Facts).

states_trait(Name, Traits, related(Name, Role, Other)) :-
    memberchk(value(Role, Other), Traits).
states_trait(Name, Traits, related(Other, Role, Name)) :-
    memberchk(value(inverse(Role), Other), Traits).

% Choices with the same effects stand together, under one heading.
say_entry(Placeholder, Given, Certain, Choice-Effects, N0-Heading0, N-Heading) :-
    succ(N0, N),
    choice_text(Placeholder, Given, Choice, Name, Text),
    (   has_guidelines
    ->  heading(Certain, Effects, [Name, Placeholder], Heading),
        ( Heading == Heading0 -> true ; say("~s", [Heading]) )
    ;   Heading = none
    ),
    say_item(N, Text).

heading(Certain, Effects, Unnamed, Heading) :-
    mapsubterms(left_open(Unnamed), Effects, General),
    effect_texts(General, Texts),
    (   memberchk(raises(_), Effects)
    ->  All = Texts
    ;   ( Certain == [] -> All = ["raises no violation"|Texts] ; All = ["raises no other violation"|Texts] )
    ),
    atomic_list_concat(All, '; ', List),
    format(string(Heading), 'Each of these ~w:', [List]).

left_open(Names, Name, _) :-
    atom(Name),
    memberchk(Name, Names).

% A published terminology has many kinds, which are best told apart by their own words and their codes.
choice_text(Placeholder, Given, kind(Kind), Name, Text) :-
    !,
    choice_facts(Placeholder, Kind, Name, Facts),
    findall(Concept, member(instance_of(_, Concept), Facts), Concepts),
    term_text(Kind, [], Written),
    (   sub_atom(Kind, _, _, _, :)
    ->  english(Kind, Words),
        format(string(Text), '~s (~s)', [Words, Written])
    ;   append(Concepts, Given, Parts),
        english(and([thing|Parts]), Words),
        (   Concepts == [Kind]
        ->  format(string(Text), '~s (new, of the kind ~s)', [Words, Written])
        ;   format(string(Text), '~s (new)', [Words])
        )
    ).
choice_text(_, _, Name, Name, Text) :-
    individual_text(Name, Words),
    format(string(Text), '~s (known)', [Words]).

%!  choose(+Argument:string, +Session0, -Session) is det.
%
%   Makes the choice that the author typed, or says why it does not comply.

choose(Argument, S0, S) :-
    target(S0, S1, Changes, Placeholder),
    split_name(Argument, S1.module, Which, Name),
    (   number_string(N, Which)
    ->  numbered(S1, Changes, Placeholder, N, Choice),
        take(Choice, Name, S1, S)
    ;   catch(( read_name(Which, S1.module, Individual), is_individual(Individual) ), error(_, _), fail)
    ->  take(Individual, Name, S1, S)
    ;   named_kinds(Which, S1.module, Kinds),
        Kinds \== []
    ->  (   Kinds = [_, _|_],
            supposing(Changes, include(is_candidate(Placeholder), Kinds, Fitting)),
            Fitting \== []
        ->  true
        ;   Fitting = Kinds
        ),
        findall(Text-take(kind(Kind), Name), ( member(Kind, Fitting), kind_text(Kind, Text) ), Alternatives),
        pick(Alternatives, S1, S)
    ;   say("There is no individual or kind of that name.", []),
        (   supposing(Changes, entry(S1, Placeholder, labelled(Which), _))
        ->  list_choices(labelled(Which), S1, S)
        ;   sub_atom(Which, 0, 1, _, First),
            char_type(First, upper)
        ->  refuse("A name that starts with a capital needs quotes.")
        ;   S = S1
        )
    ).

is_candidate(Placeholder, Kind) :-
    once(candidate(Placeholder, Kind, _)).

% A number means what it meant in the list that was shown. Without a list it counts in all choices.
numbered(S, Changes, Placeholder, N, Choice) :-
    (   integer(N),
        N > 0,
        (   S.listed = listed(choices(_), Choices, _)
        ->  nth1(N, Choices, Choice)
        ;   Offset is N - 1,
            supposing(Changes, ranking(S, offset(Offset, entry(S, Placeholder, all, Choice-_))))
        )
    ->  true
    ;   refuse("There is no choice of that number.")
    ).

take(Choice, Name, S0, S) :-
    target(S0, S1, Before, Placeholder),
    (   supposing(Before, complying_facts(S1, Placeholder, Choice, Name, Facts))
    ->  append(Before, [assert(Facts)], Placed),
        (   supposing(Placed, does_its_share(Name, Placeholder))
        ->  Binding = assert([same([Placeholder, Name])])
        ;   Binding = bind(Placeholder, Name)
        ),
        append(Placed, [Binding], Changes),
        term_text(Name, [], Written),
        format(string(Text), 'Chose ~s.', [Written]),
        (   supposing(Before, class_warning(Placeholder, Facts, Warning))
        ->  say("Take care. ~s", [Warning]),
            offer(["choose the class all the same"-propose(Changes, Text)], S1, S)
        ;   propose(Changes, Text, S1, S)
        )
    ;   S = S1
    ).

class_warning(Placeholder, Facts, Warning) :-
    findall(Concept, member(instance_of(_, Concept), Facts), [First|Concepts]),
    class_text(Placeholder, [First|Concepts], Warning).

complying_facts(S, Placeholder, kind(Kind), Name, Facts) :-
    !,
    new_name(Kind, Name),
    relations(S, Placeholder, Traits, _),
    kind_facts(Traits, Placeholder, Kind, Name, Facts),
    catch(hypothetically(( assert_told(Facts), judged(Name, Placeholder, Verdict) )),
          error(dl_inconsistent(Clash), _),
          Verdict = violates(Clash)),
    (   Verdict = open(Missing)
    ->  findall(Part, member(instance_of(Name, Part), Missing), Parts),
        english(and([thing|Parts]), Wanted),
        say("That is not known to comply. It would have to be ~s.", [Wanted]),
        fail
    ;   verdict(Verdict)
    ).
complying_facts(_, Placeholder, Individual, Name, []) :-
    ( Name = Individual -> true ; refuse("Only a new individual of a kind takes a name.") ),
    judged(Name, Placeholder, Verdict),
    verdict(Verdict).

judged(Name, Placeholder, Verdict) :-
    ( does_its_share(Name, Placeholder) -> Verdict = complies ; complies(Name, Placeholder, Verdict) ).

verdict(complies) :-
    !.
verdict(Verdict) :-
    Verdict =.. [Word, Statements],
    (   Word == open
    ->  say("That is not known to comply. These would have to hold:", [])
    ;   say("That cannot comply, because these cannot all hold of it:", [])
    ),
    forall(member(Statement, Statements), ( english_sentence(Statement, Text), say_item(-, Text) )),
    fail.


                 /*******************************
                 *            NAMES             *
                 *******************************/

%!  split_name(+Argument:string, +Module, -Which:string, -Name) is det.
%
%   Argument is `Which as Name`, or else Name stays unbound.

split_name(Argument, Module, Which, Name) :-
    (   sub_string(Argument, Before, _, After, " as "),
        sub_string(Argument, _, After, 0, Written),
        catch(read_text(Written, Module, Term, _), error(syntax_error(_), _), fail)
    ->  ( ground(Term) -> true ; refuse("A name that starts with a capital needs quotes.") ),
        full_name(Term, Name),
        sub_string(Argument, 0, Before, _, Start),
        split_string(Start, "", " ", [Which])
    ;   Which = Argument
    ).

read_name(Text, Module, Name) :-
    read_text(Text, Module, Term, _),
    ground(Term),
    is_name(Term),
    full_name(Term, Name).

full_name(Written, Name) :-
    current_kb(KB),
    carin_engine:kb_name(KB, Written, Name).

is_individual(Name) :-
    current_kb(KB),
    carin_engine:kb_is_individual(KB, Name).

%!  named_kinds(+Text, +Module, -Kinds:list) is det.
%
%   Text is a concept, or else the label of each of Kinds, in any case and with or without quotes.

named_kinds(Text, Module, Kinds) :-
    (   catch(read_name(Text, Module, Name), error(_, _), fail),
        is_concept(Name)
    ->  Kinds = [Name]
    ;   split_string(Text, "", "'\"", [Wanted]),
        string_lower(Wanted, Lower),
        setof(Kind, labelled(Lower, Kind), Kinds)
    ->  true
    ;   catch(read_text(Text, Module, Term, _), error(syntax_error(_), _), fail),
        compound(Term),
        ground(Term),
        \+ is_name(Term)
    ->  ( Term = kind(Kind) -> true ; Kind = Term ),
        ( is_name(Kind) -> full_name(Kind, Full) ; Full = Kind ),
        Kinds = [Full]
    ;   Kinds = []
    ).

labelled(Lower, Kind) :-
    is_told(annotation(Kind, 'http://www.w3.org/2000/01/rdf-schema#label', Value)),
    ( Value = @(Label, _) -> true ; Label = Value ),
    string(Label),
    string_lower(Label, Lower),
    is_concept(Kind).

is_concept(Name) :-
    current_kb(KB),
    carin_engine:kb_predicate(KB, Name, 1, concept(_)).

%!  kind_text(+Kind, -Text) is det.
%
%   With a kind above it, since kinds may share a label.

kind_text(Kind, Text) :-
    english(Kind, Words),
    term_text(Kind, [], Written),
    (   atom(Kind),
        is_told(subclass_of(Kind, Parent))
    ->  english(Parent, Above),
        format(string(Text), '~s (~s, ~s)', [Words, Written, Above])
    ;   format(string(Text), '~s (~s)', [Words, Written])
    ).

%!  new_name(+Kind, ?Name) is det.

new_name(Kind, Name) :-
    (   nonvar(Name)
    ->  ( is_individual(Name) -> refuse("That name is taken.") ; true )
    ;   ( sub_term(some(_, Main), Kind) ; Main = Kind ; Main = chosen ),
        atom(Main)
    ->  new_individual(Main, Name)
    ).
