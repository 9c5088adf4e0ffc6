:- module(carin_english_heads,
          [ head//1,                    % +Goal
            guideline//1,               % +Goal
            rule_name//1,               % +Goal
            declared_sentence/2,        % +Goal, -Text
            prohibited/1                % +Goal
          ]).
:- set_module(base(system)).
:- use_module(english_names).
:- use_module(english_phrases).
:- use_module(english_roles).
:- use_module(english_words).
:- use_module(wording).
:- use_module('../kb/engine').
:- autoload('../advisor/guidelines', [prohibition/2, requirement/3]).
:- autoload(library(apply), [exclude/3]).
:- autoload(library(lists), [append/3, last/2, member/2, nth1/3]).
:- autoload(library(varnumbers), [varnumbers/2]).

/** <module> Hybrid goals in English

An argument that every rule of a predicate has a constant for, as `c10` in `stopp(c10, Patient, Drug)`, says which rule
is meant, and is read as a part of its name. Variables are '$VAR'(N).
*/

%!  head(+Goal)// is det.
%
%   The claim that a hybrid goal holds.

head(Goal) -->
    { parts(Goal, Name, Arguments) },
    (   { prohibited(Goal) }
    ->  about(Arguments, [breaks, the, rule|Name], [the, rule|Name], [is, broken])
    ;   { required(Goal) }
    ->  about(Arguments, [meets, the, rule|Name], [the, rule|Name], [is, met])
    ;   { Arguments = [Subject, Object|Others], role_form(Name, Form), is_relation(Form) }
    ->  filler(Subject), verb_phrase([value([Form], Object)], singular, top), others([',', with], Others)
    ;   { Arguments = [Subject|Others], ( adjective(Name) ; last(Name, Last), is_participle(Last) ) }
    ->  filler(Subject), [is], without_is(Name), others([',', as, regards], Others)
    ;   { Arguments = [First|Others] }
    ->  [the, rule], Name, [applies, to], filler(First), others([',', with], Others)
    ;   [the, rule], Name, [applies]
    ).

is_relation(verb(Verb, _)) :- Verb \== have.
is_relation(be(Words)) :- last(Words, Last), preposition(Last).
is_relation(noun_of(_)).

without_is([is|Words]) --> !, Words.
without_is(Words) --> Words.

about([], _, Rule, Passive) --> Rule, Passive.
about([Subject|Others], Active, _, _) --> filler(Subject), Active, others([',', with], Others).

others(_, []) --> !.
others(Link, Arguments) --> Link, series(filler, Arguments, and).

%!  guideline(+Goal)// is det.
%
%   "the rule start a1 for ann". Open arguments are left out.

guideline(Goal) -->
    { parts(Goal, Name, All), exclude(is_open, All, Arguments) },
    [the, rule], Name,
    ( { Arguments = [First|Others] } -> [for], filler(First), others([',', with], Others) ; [] ).

is_open('$VAR'(_)).

%!  rule_name(+Goal)// is det.

rule_name(Goal) --> { parts(Goal, Name, _) }, [the, rule], Name.

parts(Goal, Name, Arguments) :-
    Goal =.. [Predicate|All],
    name_words(Predicate, Words),
    functor(Goal, Predicate, Arity),
    functor(Any, Predicate, Arity),
    selected_kb(KB),
    ( carin_engine:kb_rules(KB, user, Any, _, Rules) -> true ; Rules = [] ),
    findall(N, ( nth1(N, All, Tag), atomic(Tag), is_tag(Rules, N) ), Places),
    findall(Word, ( member(N, Places), nth1(N, All, Tag), phrase(filler(Tag), Tags), member(Word, Tags) ), More),
    findall(Argument, ( nth1(N, All, Argument), \+ memberchk(N, Places) ), Arguments),
    append(Words, More, Name).

% A rule about one individual has a constant too, but that is the subject of some fact.
is_tag([Rule|Rules], N) :-
    forall(member((Head :- _), [Rule|Rules]), ( arg(N, Head, Tag), atomic(Tag), \+ is_described(Tag) )).

is_described(Name) :-
    atom(Name),
    selected_kb(KB),
    member(Fact, [instance_of(Name, _), related(Name, _, _), related(_, _, Name)]),
    carin_engine:kb_matching(KB, [Name], Fact, _),
    !.

%!  declared_sentence(+Goal, -Text) is semidet.

declared_sentence(Goal, Text) :-
    functor(Goal, Name, Arity),
    declared_wording(Name, Wording),
    atom_concat(sentence_, Arity, Key),
    memberchk(Key-Text, Wording).

%!  prohibited(+Goal) is semidet.
%
%   Some instance of Goal is prohibited.

prohibited(Numbered) :-
    varnumbers(Numbered, Goal),
    \+ \+ ( prohibition(Declared, _), strip_module(Declared, _, Goal) ).

required(Numbered) :-
    varnumbers(Numbered, Goal),
    \+ \+ ( requirement(Declared, _, _), strip_module(Declared, _, Goal) ).
