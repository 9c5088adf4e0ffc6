:- module(carin_english_roles,
          [ role_form/2,                % +Words, -Form
            phrase_form/2,              % +Words, -Form
            inverse_form/2              % +Form, -Inverse
          ]).
:- set_module(base(system)).
:- use_module(english_words).
:- autoload(library(lists), [append/3, last/2, member/2]).

/** <module> How the words of a role join a subject to a filler
*/

%!  role_form(+Words, -Form) is det.
%
%   How a role joins its subject to a filler:
%
%     | noun(Words)                 | has an effect        |
%     | noun_of(Words)              | is a part of         |
%     | verb(Verb, Words)           | interacts with       |
%     | adverb(Adverb, Verb, Words) | negatively regulates |
%     | modal(Modal, Words)         | may treat            |
%     | be(Words)                   | is located in        |

role_form([Have|Words], Form) :-
    memberchk(Have, [has, have]),
    !,
    (   last(Words, Last),
        \+ preposition(Last),
        \+ is_participle(Last)
    ->  without_article(Words, Noun),
        Form = noun(Noun)
    ;   Form = verb(have, Words)
    ).
role_form([is|Words], Form) :-
    Words \== [],
    !,
    (   of_noun(Words, Noun)
    ->  Form = noun_of(Noun)
    ;   Words == [a]
    ->  Form = noun_of([kind])
    ;   Form = be(Words)
    ).
role_form([Modal, Verb|Words], modal(Modal, [Verb|Words])) :-
    memberchk(Modal, [can, may, must, should]),
    !.
role_form([Past|Words], modal(Past, Words)) :-
    memberchk(Past, [took, gave, had, got, underwent, wrote, saw]),
    !.
role_form(Words, noun_of(Noun)) :-
    of_noun(Words, Noun),
    Noun \== [consist],
    \+ (Noun = [Word], verb_form(Word, Verb), Verb \== Word),
    !.
role_form([Word|Words], verb(Verb, Words)) :-
    verb_form(Word, Verb),
    (   Verb == Word,                   % "control group" is a noun
        Words = [Next|_]
    ->  preposition(Next)
    ;   true
    ),
    !.
role_form([Adverb, Word|Words], adverb(Adverb, Verb, Words)) :-
    sub_atom(Adverb, _, _, 0, ly),
    verb_form(Word, Verb),
    !.
role_form(Words, Form) :-
    last(Words, Last),
    (   preposition(Last)
    ->  Form = be(Words)
    ;   is_participle(Last)
    ->  Form = verb(have, Words)
    ;   memberchk(Last, [next, previous])
    ->  append(Words, [item], Noun),
        Form = noun(Noun)
    ;   Form = noun(Words)
    ).

%!  phrase_form(+Words, -Form) is semidet.
%
%   Words start with a verb in the third person, perhaps after an adverb.

phrase_form([is|Words], be(Words)) :- !.
phrase_form([has|Words], verb(have, Words)) :- !.
phrase_form([Modal, Verb|Words], modal(Modal, [Verb|Words])) :-
    memberchk(Modal, [can, cannot, may, might, must, should, will]),
    !.
phrase_form([Word|Words], verb(Verb, Words)) :-
    \+ memberchk(Word, [always, sometimes]),
    verb_form(Word, Verb),
    !.
phrase_form([Adverb, Word|Words], adverb(Adverb, Verb, Words)) :-
    verb_form(Word, Verb).

of_noun(Words, Noun) :-
    append(Before, [of], Words),
    last(Before, Last),
    \+ is_participle(Last),
    \+ adjective(Before),
    \+ memberchk(Last, [upstream, downstream, ahead, independent, aware, north, south, east, west]),
    !,
    without_article(Before, Noun).

without_article([Article, Word|Words], [Word|Words]) :-
    memberchk(Article, [a, an, the]),
    !.
without_article(Words, Words).

%!  inverse_form(+Form, -Inverse) is det.
%
%   Where English has no inverse it is gap(Form): "is something that a cell is located in".

inverse_form(noun(Words), noun_of(Words)) :- !.
inverse_form(noun_of(Words), noun(Words)) :- !.
inverse_form(verb(Verb, []), be([Participle, by])) :-
    Verb \== have,
    !,
    participle(Verb, Participle).
inverse_form(adverb(Adverb, Verb, []), be([Adverb, Participle, by])) :-
    !,
    participle(Verb, Participle).
inverse_form(be([Word]), be([Opposite])) :-
    member(Pair, [before-after, above-below]),
    ( Pair = Word-Opposite ; Pair = Opposite-Word ),
    !.
inverse_form(be([Participle, by]), verb(Verb, [])) :-
    participle_of(Participle, Verb),
    !.
inverse_form(Form, gap(Form)).
