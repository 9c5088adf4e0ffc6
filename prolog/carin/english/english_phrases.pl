:- module(carin_english_phrases,
          [ noun_phrase//3,             % +Quantity, +Description, +Place
            verb_phrase//3,             % +Description, +Number, +Place
            amount//2,                  % +Forms, +Description
            filler//1,                  % +Filler
            quoted//1,                  % +Name
            series//3                   % :Item, +Items, +Conjunction
          ]).
:- set_module(base(system)).
:- use_module(english_names).
:- use_module(english_reading).
:- use_module(english_words).
:- autoload(library(apply), [maplist/2, maplist/3, partition/4, exclude/3]).
:- autoload(library(lists), [append/3, member/2, reverse/2, selectchk/3]).

:- meta_predicate series(3, +, +, ?, ?).

/** <module> Descriptions as English phrases

The grammar gives a list of words and marks, in which article(a) is still to be fitted to the next word.

A phrase has a place. At the `top`, a relative clause starts with "that". In the `last` place of another clause it
starts with "which". In an `inner` place, where more of the outer clause follows, it is also put in brackets. So
whatever follows a clause without a bracket belongs to that clause. A `subject` is at the top, but a verb follows it.
*/

%!  noun_phrase(+Quantity, +Description, +Place)// is det.
%
%   Quantity is that of a trait, or `every`.

noun_phrase(some, [nothing], _) --> !, [nothing].
noun_phrase(some, [one_of(Fillers)], _) --> !, choice(Fillers).
noun_phrase(only, [one_of(Fillers)], _) --> !, [nothing, but], choice(Fillers).
noun_phrase(some, [either(Descriptions)], Place) -->
    !,
    [either],
    placed(noun_phrase(some), Descriptions, [or], Place).
noun_phrase(Quantity, Description, Place) -->
    { quantity_number(Quantity, Number),
      partition(is_tag, Description, Tags, Untagged),
      head_noun(Untagged, Noun, Traits)
    },
    counted(Quantity, Noun),
    Tags,
    relative_clause(Traits, Number, Place).

is_tag(tag(_)).

head_noun(Description, Noun, Traits) :-
    (   selectchk(noun(Words), Description, Rest)
    ->  partition(is_attributive, Rest, Adjectives, Traits),
        findall(Word, member(adjective([Word]), Adjectives), Before),
        append(Before, Words, Noun)
    ;   Noun = [],
        Traits = Description
    ).

is_attributive(adjective([_])).

quantity_number(Quantity, Number) :-
    (   ( Quantity == only ; compound(Quantity), \+ arg(1, Quantity, 1) )
    ->  Number = plural
    ;   Number = singular
    ).

counted(Quantity, []) -->
    !,
    (   { memberchk(Quantity-Word, [some-something, no-nothing, every-everything]) }
    ->  [Word]
    ;   counted(Quantity, [thing])
    ).
counted(Quantity, Noun) -->
    { quantity_number(Quantity, Number) },
    (   { Quantity == some }
    ->  indefinite(Noun, singular)
    ;   determiner(Quantity),
        (   { uncountable(Noun), Quantity \== no, Quantity \== only }
        ->  noun([instance, of|Noun], Number)
        ;   noun(Noun, Number)
        )
    ).

determiner(at_least(N)) --> !, [at, least, N].
determiner(at_most(N)) --> !, [at, most, N].
determiner(exactly(N)) --> !, [exactly, N].
determiner(Word) --> [Word].

indefinite(Noun, Number) -->
    ( { Number == singular, \+ uncountable(Noun) } -> [article(a)] ; [] ),
    noun(Noun, Number).

noun(Noun, Number) -->
    (   { Number == plural, ( Noun = [instance|_] ; \+ uncountable(Noun) ) }
    ->  { plural(Noun, Plural) },
        Plural
    ;   Noun
    ).

relative_clause([], _, _) --> !.
relative_clause([has(Quantity, [gap(Form)], Description)], _, Place) -->
    { Place \== inner },
    !,
    ( { Place == last } -> [which] ; [that] ),
    { quantity_number(Quantity, Number) },
    noun_phrase(Quantity, Description, inner), link(Number, Form).
relative_clause(Traits, Number, top) --> [that], predicates(Traits, Number, [and], last).
relative_clause(Traits, Number, subject) --> [that], predicates(Traits, Number, [and], inner).
relative_clause(Traits, Number, last) --> [which], predicates(Traits, Number, [and, which], last).
relative_clause(Traits, Number, inner) --> ['('], relative_clause(Traits, Number, last), [')'].

%!  verb_phrase(+Description, +Number, +Place)// is det.

verb_phrase([], Number, _) --> !, be(Number), ( { Number == plural } -> [things] ; [something] ).
verb_phrase(Description, singular, Place) -->
    { memberchk(noun(_), Description) },
    !,
    [is],
    noun_phrase(some, Description, Place).
verb_phrase(Description, Number, Place) -->
    { below(Place, Below) },
    predicates(Description, Number, [and], Below).

below(top, last) :- !.
below(Place, Place).

% The traits that end in a clause come last, where they need no brackets. Bounds share one verb.
predicates(Traits, Number, And, Place) -->
    { partition(is_bound, Traits, Bounds, Others),
      partition(ends_in_clause, Others, Long, Short),
      ( Bounds == [] -> Later = Long ; Later = [bounds(Bounds)|Long] ),
      append(Short, Later, Ordered)
    },
    placed(predicate(Number), Ordered, And, Place).

ends_in_clause(either(_)).
ends_in_clause(has(_, Forms, Description)) :-
    exclude(is_tag, Description, Untagged),
    (   Forms = [noun(_)]
    ->  \+ maplist(is_bound, Untagged)
    ;   head_noun(Untagged, _, [_|_])
    ).

placed(Phrase, [Item], _, Place) --> !, call(Phrase, Item, Place).
placed(Phrase, [Item|Items], Conjunction, Place) -->
    call(Phrase, Item, inner),
    ( { Conjunction == [and], Items = [_, _|_] } -> [','] ; Conjunction ),
    placed(Phrase, Items, Conjunction, Place).

predicate(Number, either(Descriptions), inner) -->
    !,
    ['('], predicate(Number, either(Descriptions), last), [')'].
predicate(Number, either(Descriptions), _) -->
    !,
    (   { maplist(is_name, Descriptions) }
    ->  be(Number), [either], series(complement(Number), Descriptions, or)
    ;   [either], placed(alternative(Number), Descriptions, [or], last)
    ).
predicate(Number, not(Trait), Place) --> !, claim(Trait, not(Number), Place).
predicate(Number, Trait, Place) --> claim(Trait, Number, Place).

is_name([noun(_)]).
is_name([adjective(_)]).

complement(Number, [noun(Words)]) --> indefinite(Words, Number).
complement(_, [adjective(Words)]) --> Words.

alternative(Number, Description, Place) -->
    (   { Description = [_, _|_] ; Description = [either(_)] }
    ->  ['('], verb_phrase(Description, Number, last), [')']
    ;   verb_phrase(Description, Number, Place)
    ).

% Mood is a number, or not(Number).
claim(noun(Words), Mood, _) --> be(Mood), { mood_number(Mood, Number) }, indefinite(Words, Number).
claim(adjective(Words), Mood, _) --> be(Mood), Words.
claim(does(Form), Mood, _) --> link(Mood, Form).
claim(nothing, Mood, _) --> verb(exist, not(Mood)).
claim(one_of(Fillers), Mood, _) --> be(Mood), choice(Fillers).
claim(bounds(Bounds), Mood, _) --> be(Mood), series(bound, Bounds, and).
claim(facet(Facet), Mood, _) --> facet(Facet, Mood).
claim(same_as(Left, Right), Mood, _) -->
    { Left == [] -> Loop = Right ; Right == [], Loop = Left },
    !,
    be(Mood), [its, own], path(Loop).
claim(same_as(Left, Right), Mood, _) -->
    verb(have, Mood), [the, same], path(Left), [as], path(Right).
claim(self(Forms), Mood, _) -->
    { mood_number(Mood, plural) -> Self = themselves ; Self = itself },
    ( { Forms = [gap(Form)] } -> related([Form], Mood, [Self]) ; related(Forms, Mood, [Self]) ).
claim(value(Forms, Filler), Mood, _) -->
    (   { Forms = [noun(Noun)], number(Filler) }
    ->  verb(have, Mood), indefinite(Noun, singular), [of], filler(Filler), unit(Noun)
    ;   { Forms = [gap(Form)] }
    ->  gap(Mood, filler(Filler), Form, singular)
    ;   related(Forms, Mood, filler(Filler))
    ).
claim(has(Quantity, Forms, Description), Mood, Place) -->
    (   { Forms = [noun(Noun)] }
    ->  verb(have, Mood), possession(Quantity, Noun, Description, Place)
    ;   { Forms = [gap(Form)] }
    ->  { quantity_number(Quantity, Number) },
        gap(Mood, noun_phrase(Quantity, Description, inner), Form, Number)
    ;   related(Forms, Mood, noun_phrase(Quantity, Description, Place))
    ).

mood_number(not(Number), Number) :- !.
mood_number(Number, Number).

% The role is the noun: "a dose of at most 50", "an effect which prevents dehydration".
possession(Quantity, Noun, Description, Place) -->
    (   { partition(is_tag, Description, Tags, Bounds), Bounds = [_|_], maplist(is_bound, Bounds) }
    ->  counted(Quantity, Noun), Tags, [of], series(bound, Bounds, and), unit(Noun)
    ;   { exclude(is_noun(Noun), Description, Rest) },
        noun_phrase(Quantity, [noun(Noun)|Rest], Place)
    ).

%!  amount(+Forms, +Description)// is det.
%
%   A value of the data role that has these Forms. Bounds make its datatype plain enough.

amount(Forms, [either(Descriptions)]) --> !, series(amount(Forms), Descriptions, or).
amount(Forms, Description) -->
    (   { partition(is_bound, Description, [Bound|Bounds], Others), ( Others = [] ; Others = [noun(_)] ) }
    ->  series(bound, [Bound|Bounds], and), ( { Forms = [noun(Noun)] } -> unit(Noun) ; [] )
    ;   noun_phrase(some, Description, top)
    ).

is_noun(Noun, noun(Other)) :-
    maplist(noun_text, [Noun, Other], [Text, Text]).

noun_text(Words, Text) :-
    maplist(spelling, Words, Spellings),
    atomic_list_concat(Spellings, ' ', Text).

unit(Noun) --> ( { noun_feature(Noun, unit(Unit)) } -> [Unit] ; [] ).

related([noun(Noun)], Mood, Object) --> !, verb(have, Mood), Object, [as], indefinite(Noun, singular).
related([Form], Mood, Object) --> !, link(Mood, Form), Object.
related(Forms, not(Number), Object) --> !, verb(fail, Number), [to], related(Forms, infinitive, Object).
related(Forms, Mood, Object) -->
    ( { Forms = [_, _] } -> [both] ; [] ),
    series(link(Mood), Forms, and),
    Object.

gap(Mood, Subject, Form, Number) -->
    be(Mood),
    ( { mood_number(Mood, plural) } -> [things] ; [something] ),
    [that], Subject, link(Number, Form).

link(Mood, verb(Verb, Words)) --> verb(Verb, Mood), Words.
link(Mood, adverb(Adverb, Verb, Words)) -->
    ( { Mood = not(_) } -> verb(Adverb, Mood), [Verb] ; [Adverb], verb(Verb, Mood) ),
    Words.
link(Mood, modal(Modal, Words)) -->
    (   { Mood = not(_) }
    ->  be(Mood), [among, those, that]
    ;   { Mood == infinitive }
    ->  [be, among, those, that]
    ;   []
    ),
    [Modal], Words.
link(Mood, be(Words)) --> be(Mood), Words.
link(Mood, noun(Noun)) --> verb(have, Mood), [as], indefinite(Noun, singular).
link(Mood, noun_of(Noun)) -->
    be(Mood),
    ( { Noun == [part] } -> Noun ; { mood_number(Mood, plural) } -> noun(Noun, plural) ; indefinite(Noun, singular) ),
    [of].
link(Mood, gap(Form)) --> be(Mood), [related, by, the, inverse, of, '('], link(singular, Form), [')', to].

be(singular) --> [is].
be(plural) --> [are].
be(infinitive) --> [be].
be(not(Number)) --> be(Number), [not].

verb(Verb, singular) --> !, { third_person(Verb, Form) }, [Form].
verb(Verb, not(Number)) --> !, verb(do, Number), [not, Verb].
verb(Verb, _) --> [Verb].

path(Roles) -->
    { reverse(Roles, Reversed) },
    placed(path_step, Reversed, [of, its], last).

path_step(Role, _) -->
    { role_reading(Role, [Form|_]) },
    ( { Form = noun(Noun) } -> Noun ; [thing, that, it], link(singular, Form) ).

is_bound(facet(Facet)) :-
    phrase(bound(facet(Facet)), _).

bound(facet(Facet)) -->
    { Facet =.. [Order, Value],
      memberchk(Order-Words,
                [ (<)-[less, than], (=<)-[at, most], (>)-[more, than], (>=)-[at, least], (=:=)-[exactly],
                  (=\=)-[other, than]
                ])
    },
    Words,
    filler(Value).

facet(Facet, Mood) -->
    { Facet =.. [Name, Value], name_words(Name, Words) },
    (   { is_bound(facet(Facet)) }
    ->  be(Mood), bound(facet(Facet))
    ;   { Words == [pattern] }
    ->  verb(match, Mood), [the, pattern], filler(Value)
    ;   { memberchk(Words-Bound, [[min, length]-[at, least], [max, length]-[at, most]]) }
    ->  verb(have, Mood), [a, length, of], Bound, filler(Value)
    ;   verb(have, Mood), [article(a)], Words, [of], filler(Value)
    ).

choice([Filler]) --> !, filler(Filler).
choice(Fillers) --> [either], series(filler, Fillers, or).

%!  filler(+Filler)// is det.
%
%   An individual, a data value, or a variable that is '$VAR'(N).

filler('$VAR'(N)) --> !, [reference(N)].
filler(Name) --> { atom(Name) }, !, { individual_words(Name, Words) }, Words.
filler(Number) --> { number(Number) }, !, { number_text(Number, Text) }, [Text].
filler(Text) --> { string(Text) }, !, [term(Text)].
filler(@(Text, Language)) --> !, filler(Text), ['(', in, language, Language, ')'].
filler(^^(Value, _)) --> !, ( { number(Value) } -> filler(Value) ; { atomic(Value) } -> [Value] ; [term(Value)] ).
filler(Term) --> [term(Term)].

number_text(Number, Text) :-
    (   rational(Number, Numerator, Denominator),
        Denominator > 1
    ->  (   between(1, 30, Digits),
            10^Digits mod Denominator =:= 0
        ->  format(atom(Text), '~*f', [Digits, Number])
        ;   format(atom(Text), '~d/~d', [Numerator, Denominator])
        )
    ;   Text = Number
    ).

%!  quoted(+Name)// is det.
%
%   A name that is mentioned rather than used.

quoted(Name) -->
    { name_words(Name, Words), atomic_list_concat(Words, ' ', Text), atom_string(Text, String) },
    [term(String)].

%!  series(:Item, +Items, +Conjunction)// is det.
%
%   "a, b and c"

series(_, [], _) --> !.
series(Item, [Only], _) --> !, call(Item, Only).
series(Item, [First|Rest], Conjunction) -->
    call(Item, First),
    ( { Rest = [_] } -> [Conjunction] ; [','] ),
    series(Item, Rest, Conjunction).
