:- module(carin_english_safety,
          [ warning_text/2,             % +Goal, -String
            violation_text/3,           % +Goal, +Status, -String
            effect_text/2,              % +Effect, -String
            change_text/2,              % :Change, -String
            avoid_text/2                % +Kinds, -String
          ]).
:- set_module(base(system)).
:- use_module(english).
:- use_module(english_heads, [declared_sentence/2]).
:- use_module('../advisor/guidelines', [properties/2]).
:- use_module('../advisor/unfold', [hybrid_rules/4]).
:- use_module('../kb/questions', [query/1]).
:- autoload(library(apply), [maplist/3]).
:- autoload(library(error), [domain_error/2, must_be/2]).
:- autoload(library(lists), [list_to_set/2, member/2]).
:- autoload(library(pairs), [group_pairs_by_key/2]).

:- meta_predicate change_text(:, -).

/** <module> Violations, effects and changes in English

Each text is a clause without a capital or a full stop, so that a dialogue or a page can build on it.
*/

%!  warning_text(+Goal, -String) is det.
%
%   What is wrong where the prohibited Goal holds: "ann breaks the rule stop, with rx1: ann is renal, and ...". The
%   second half is the declared text, or else the body of a rule that holds now.

warning_text(Goal, String) :-
    english(user:Goal, Claim),
    (   grounds(Goal, Grounds)
    ->  format(string(String), '~w: ~w', [Claim, Grounds])
    ;   String = Claim
    ).

grounds(Goal, Text) :-
    declared_text(Goal, Text),
    !.
grounds(Goal, Text) :-
    \+ declared_sentence(Goal, _),
    hybrid_rules(user, Goal, Call, Rules),
    member((Call :- Body), Rules),
    Body \== true,
    term_variables(Body, Variables),
    catch(\+ \+ query(user:(Variables^Body)), error(_, _), fail),
    !,
    english(user:([]^Body), Text).

declared_text(Goal, Text) :-
    properties(Goal, Properties),
    memberchk(text(Declared), Properties),
    split_string(Declared, "", ". ", [Text]).

%!  violation_text(+Goal, +Status, -String) is det.
%
%   The warning, and what a Status of dl_violation/2 adds to it.

violation_text(Goal, Status, String) :-
    must_be(nonvar, Status),
    warning_text(Goal, Warning),
    (   status(Status, Format, Arguments)
    ->  format(string(String), Format, [Warning|Arguments])
    ;   domain_error(dl_violation_status, Status)
    ).

status(present, '~w', []).
status(foreseen, 'whatever is chosen, ~w', []).
status(pending, 'until the planned remedy is chosen, ~w', []).
status(overridden(Reason), '~w (overridden: ~w)', [Reason]).

%!  effect_text(+Effect, -String) is det.
%
%   An effect of dl_consequences/2, joins(Goal) or risks(Goal), as what a change does: "breaks the rule stop for ann,
%   with rx1".

effect_text(Effect, String) :-
    must_be(nonvar, Effect),
    (   Effect =.. [Sort, Goal],
        memberchk(Sort-Verb, [ raises-breaks, clears-'no longer breaks', needs-'calls for', meets-meets,
                               joins-'has a new step that also breaks', risks-'may break'
                             ])
    ->  guideline_text(Goal, Rule),
        (   declared_text(Goal, Text)
        ->  format(string(String), '~w ~w (~w)', [Verb, Rule, Text])
        ;   format(string(String), '~w ~w', [Verb, Rule])
        )
    ;   domain_error(dl_effect, Effect)
    ).

%!  change_text(:Change, -String) is det.
%
%   A change of dl_apply/1, as an instruction.

change_text(Qualified, String) :-
    strip_module(Qualified, Module, Change),
    must_be(nonvar, Change),
    (   change(Change, Module, Format, Arguments)
    ->  format(string(String), Format, Arguments)
    ;   domain_error(dl_change, Change)
    ).

change(assert(Statement), Module, 'record that ~w', [Text]) :-
    english(Module:Statement, Text).
change(retract(Statement), Module, 'take back that ~w', [Text]) :-
    english(Module:Statement, Text).
change(accept(Rule), Module, '~w', [Text]) :-
    english(Module:Rule, Text).
change(bind(Placeholder, Individual), _, 'choose ~w for ~w', [Text, Placeholder]) :-
    english(one_of([Individual]), Text).
change(choose(Placeholder, Kind), _, 'choose ~w for ~w', [Text, Placeholder]) :-
    english(Kind, Text).
change(set(Fact, Range), Module, '~w now; change that to ~w', [Old, New]) :-
    english(Module:Fact, Old),
    range_text(Module:Fact, Range, New).

%!  avoid_text(+Kinds:list, -String) is det.
%
%   Kinds are avoid(Name, RaisedGoals), and String is "but not an NSAID, because ...". It is empty if they are.

avoid_text([], "") :- !.
avoid_text(Kinds, String) :-
    findall(Reason-Kind, ( member(avoid(Name, Goals), Kinds), english(Name, Kind), because(Goals, Reason) ), Pairs),
    sort(Pairs, Sorted),
    group_pairs_by_key(Sorted, Groups),
    maplist(exception, Groups, Exceptions),
    atomic_list_concat(Exceptions, '; and not ', Text),
    string_concat("but not ", Text, String).

exception(Reason-Kinds, Text) :-
    atomic_list_concat(Kinds, ' or ', Any),
    format(string(Text), '~w, because ~w', [Any, Reason]).

because(Goals, Text) :-
    maplist(reason, Goals, Reasons),
    list_to_set(Reasons, Distinct),
    atomic_list_concat(Distinct, ', and ', Text).

% The new component has no name that would mean anything yet.
reason(Goal, Reason) :-
    rule_text(Goal, Rule),
    (   declared_text(Goal, Text)
    ->  format(string(Reason), 'that would break ~w (~w)', [Rule, Text])
    ;   format(string(Reason), 'that would break ~w', [Rule])
    ).
