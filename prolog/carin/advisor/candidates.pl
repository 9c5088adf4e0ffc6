:- module(carin_candidates,
          [ candidate/3,                % +Placeholder, ?Name, -Effects
            labelled_candidate/4,       % +Placeholder, +Text, -Name, -Effects
            cleared_by_choice/2,        % +Placeholder, -Goals
            harmful_members/3,          % +Placeholder, +Concepts, -Kinds
            harmful_kinds/2             % +Placeholder, -Kinds
          ]).
:- set_module(base(system)).
:- use_module(choices).
:- use_module(consequences, [outcomes/3, renamed/3]).
:- use_module(guidelines, [gravity/2, overridden/2]).
:- use_module(reach, [program/1, sees_only_structure/1]).
:- use_module('../kb/engine').
:- use_module('../kb/questions', [is_subclass/2]).
:- autoload(library(aggregate), [aggregate_all/3]).
:- autoload(library(apply), [exclude/3, foldl/4, foldl/5, include/3, maplist/3]).
:- autoload(library(assoc), [get_assoc/3, list_to_assoc/2]).
:- autoload(library(error), [must_be/2]).
:- autoload(library(lists), [last/2, member/2, reverse/2]).
:- autoload(library(ordsets), [ord_subtract/3, ord_union/3]).
:- autoload(library(pairs), [group_pairs_by_key/2]).

/** <module> The kinds that could be chosen for a placeholder, safest first

Most kinds in a terminology differ in nothing that a rule or an axiom asks about. They are sorted into groups that are
alike (engine/store/ties.hpp), and one of each group is tried.
*/

%!  candidate(+Placeholder, ?Name, -Effects:list) is nondet.
%
%   See dl_candidate/3.

candidate(Placeholder, Name, Effects) :-
    (   var(Name)
    ->  ranked(Placeholder, any, Name, Effects)
    ;   current_kb(KB),
        carin_engine:kb_name(KB, Name, Full),
        once(ranked(Placeholder, named(Full), _, Effects))
    ).

%!  labelled_candidate(+Placeholder, +Text, -Name, -Effects:list) is nondet.
%
%   As candidate/3, for the kinds that have Text, in any case, in a label, a synonym or the end of their name.

labelled_candidate(Placeholder, Text, Name, Effects) :-
    must_be(text, Text),
    text_to_string(Text, String),
    string_lower(String, Lower),
    current_kb(KB),
    findall(Property,
            ( naming(Property), once(carin_engine:kb_matching(KB, [Property], annotation(_, _, _), _)) ),
            Used),
    ranked(Placeholder, labelled(Lower, Used), Name, Effects).

naming(Property) :-
    member(Space-Names, [ 'http://www.w3.org/2004/02/skos/core#'-[prefLabel, altLabel],
                          'http://www.geneontology.org/formats/oboInOwl#'-[hasExactSynonym, hasRelatedSynonym],
                          'urn:carin:wording#'-[noun, mass_noun]
                        ]),
    member(Name, Names),
    atom_concat(Space, Name, Property).

wanted(any, Slot, Name) :-
    slot_kind(Slot, Name).
wanted(named(Name), Slot, Name) :-
    current_kb(KB),
    carin_engine:kb_predicate(KB, Name, 1, concept(_)),
    slot_kind(Slot, Name).
wanted(labelled(Text, Properties), Slot, Name) :-
    slot_kind(Slot, Name),
    once(( called(Name, Properties, Label), string_lower(Label, Lower), sub_string(Lower, _, _, _, Text) )).

called(Name, Properties, Label) :-
    selected_kb(KB),
    (   carin_engine:kb_label(KB, Name, Label)
    ;   split_string(Name, "/#", "", Parts),
        last(Parts, Local),
        ( Label = Local ; split_string(Local, "_", "", Words), atomic_list_concat(Words, ' ', Label) )
    ;   member(Property, Properties),
        carin_engine:kb_matching(KB, [Name, Property], annotation(Name, Property, Value), _),
        ( Value = @(Label, _) -> true ; string(Value), Label = Value )
    ).

% Of equals, a substance comes before a class, which may have harmful members.
ranked(Placeholder, Which, Name, Effects) :-
    groups(Placeholder, Which, Groups),
    group_pairs_by_key(Groups, Ranks),
    member(_-Equals, Ranks),
    foldl(members, Equals, Members, []),
    keysort(Members, Sorted),
    member((_-Name)-tried(Tried, Found), Sorted),
    new_individual(Name, Individual),
    maplist(renamed_effect([Tried-Individual]), Found, Renamed),
    copy_term(Renamed, Effects).

members(group(Kinds, Tried)) -->
    foldl(with(Tried), Kinds).

with(Value, Key) -->
    [Key-Value].

renamed_effect(Pairs, Effect, Renamed) :-
    Effect =.. [Name, Goal],
    renamed(Pairs, Goal, Other),
    Renamed =.. [Name, Other].

% Groups are Rank-group(Kinds, tried(Individual, Effects)), in order. Each kind is Breadth-Name.
groups(Placeholder, Which, Groups) :-
    slots(Placeholder, Slots),
    program(Program),
    current_kb(KB),
    ( carin_engine:kb_is_local(KB), sees_only_structure(Program) -> Grouping = alike ; Grouping = apart ),
    foldl(slot_groups(Which, Grouping), Slots, Lists, [], _),
    findall(trial(Kinds, Individual, user:['$choose'(Placeholder, Individual, Facts)]),
            ( member(Slot-List, Lists),
              member(Kinds, List),
              Kinds = [_-Name|_],
              new_individual(Name, Individual),
              slot_facts(Slot, Name, Individual, Facts)
            ),
            Trials),
    maplist(arg(3), Trials, Alternatives),
    outcomes(Program, Alternatives, Outcomes),
    carin_engine:kb_name(KB, Placeholder, Full),
    foldl(group(Full), Trials, Outcomes, Found, []),
    keysort(Found, Groups).

% A kind goes into the first slot that it fits.
slot_groups(Which, Grouping, Slot, Slot-Groups, Taken0, Taken) :-
    findall(Name, wanted(Which, Slot, Name), Found),
    sort(Found, Fitting),
    ord_subtract(Fitting, Taken0, Names),
    ord_union(Taken0, Names, Taken),
    current_kb(KB),
    carin_engine:kb_alike(KB, Names, Alike),
    ( Grouping == alike -> Groups = Alike ; findall([Kind], ( member(Kinds, Alike), member(Kind, Kinds) ), Groups) ).

% What was accepted of the placeholder is accepted of what is chosen for it.
group(Placeholder, trial(Kinds, Individual, _), Outcome) -->
    (   { Outcome = effects(Effects) }
    ->  { maplist(renamed_effect([Individual-Placeholder]), Effects, Foreseen), rank(Foreseen, Rank) },
        [Rank-group(Kinds, tried(Individual, Effects))]
    ;   []
    ).

% One major violation is worse than any number of lesser ones.
rank(Effects, rank(Gravities, Unmet, Uncleared, Needs)) :-
    raised(Effects, Raised),
    maplist(gravity, Raised, Found),
    sort(0, @>=, Found, Gravities),
    aggregate_all(count, member(meets(_), Effects), Met),
    aggregate_all(count, member(clears(_), Effects), Cleared),
    aggregate_all(count, member(needs(_), Effects), Needs),
    Unmet is -Met,
    Uncleared is -Cleared.

raised(Effects, Goals) :-
    findall(Goal, ( member(raises(Goal), Effects), \+ overridden(Goal, _) ), Goals).

%!  cleared_by_choice(+Placeholder, -Goals:list) is det.
%
%   Each of these violations is cleared by some kind that could be chosen.

cleared_by_choice(Placeholder, Goals) :-
    groups(Placeholder, any, Groups),
    findall(Goal, ( member(_-group(_, tried(_, Effects)), Groups), member(clears(Goal), Effects) ), Found),
    sort(Found, Goals).

%!  harmful_members(+Placeholder, +Concepts:list, -Kinds:list) is det.
%
%   Those of harmful_kinds/2 that a component may still turn out to be of, if it is only told to be in Concepts.

harmful_members(Placeholder, Concepts, Kinds) :-
    harmful_kinds(Placeholder, Harmful),
    include(is_narrower(Placeholder, and([thing|Concepts])), Harmful, Kinds).

is_narrower(Placeholder, Chosen, avoid(Name, _)) :-
    choice_facts(Placeholder, Name, _, Facts),
    findall(Concept, member(instance_of(_, Concept), Facts), Concepts),
    is_subclass(and([thing|Concepts]), Chosen),
    \+ is_subclass(Chosen, and([thing|Concepts])).

%!  harmful_kinds(+Placeholder, -Kinds:list) is det.
%
%   See must_avoid/2.

harmful_kinds(Placeholder, Kinds) :-
    groups(Placeholder, any, Groups),
    reverse(Groups, GravestFirst),
    current_kb(KB),
    carin_engine:kb_name(KB, Placeholder, Full),
    findall(Members-Goals,
            ( member(_-group(Members, tried(Individual, Effects)), GravestFirst),
              maplist(renamed_effect([Individual-Full]), Effects, Foreseen),
              raised(Foreseen, Goals)
            ),
            Tried),
    findall(Name-avoid(Name, Raised),
            ( member(Members-Goals, Tried),
              exclude(is_unavoidable(Tried), Goals, Raised),
              Raised \== [],
              member(_-Name, Members)
            ),
            Pairs),
    list_to_assoc(Pairs, Harmful),
    findall(Avoid, ( member(Name-Avoid, Pairs), \+ is_covered(Harmful, Name) ), Kinds).

is_unavoidable(Tried, Goal) :-
    forall(member(_-Goals, Tried), memberchk(Goal, Goals)).

% Of equivalent names, the shortest is likely to be the author's own.
is_covered(Harmful, Name) :-
    is_subclass(Name, Other),
    Other \== Name,
    get_assoc(Other, Harmful, _),
    (   is_subclass(Other, Name)
    ->  maplist(atom_length, [Other, Name], [Shorter, Length]),
        Shorter-Other @< Length-Name
    ;   true
    ).
