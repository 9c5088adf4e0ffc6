:- module(carin_english_labels,
          [ label_words/2,              % +Label, -Words
            initials/2,                 % +Word, -Spelling
            class_noun/2,               % +Words, -Noun
            names_a_group/1             % +Words
          ]).
:- set_module(base(system)).
:- use_module(english_words).
:- autoload(library(apply), [maplist/3]).
:- autoload(library(lists), [append/3, member/2]).

/** <module> Labels as parts of a sentence

A terminology writes its labels as headings: "OPIOIDS", "Vitamin K antagonists", "Corticosteroids, plain". A sentence
needs "an opioid", "a vitamin K antagonist" and "a corticosteroid (plain)".
*/

%!  label_words(+Label, -Words:list(atom)) is det.
%
%   Words keep only the capitals that they would have inside a sentence.

label_words(Label, Words) :-
    text_words(Label, Written),
    (   shouted(Label)
    ->  (   Written = [Only], atom_length(Only, Length), Length =< 5
        ->  Words = Written
        ;   maplist(by_letters(unshouted), Written, Words)
        )
    ;   eponym(Written)
    ->  Words = Written
    ;   forall(member(Word, Written), ( title_case(Word) ; preposition(Word) ; Word == and ))
    ->  maplist(downcase_atom, Written, Words)
    ;   Written = [First|Rest],
        title_case(First)
    ->  downcase_atom(First, Lower),
        Words = [Lower|Rest]
    ;   Words = Written
    ).

% The plural of an abbreviation has one small letter.
shouted(Label) :-
    atom_chars(Label, Chars),
    \+ ( append(_, [Char, Next|_], Chars), char_type(Char, lower), ( Char \== s ; char_type(Next, alnum) ) ).

title_case(Word) :-
    atom_chars(Word, [First, Second|Rest]),
    char_type(First, upper),
    char_type(Second, lower),
    \+ ( member(Char, Rest), ( char_type(Char, upper) ; char_type(Char, digit) ) ).

eponym([First|Rest]) :-
    (   sub_atom(First, _, _, _, '\'')
    ->  true
    ;   Rest = [Noun],
        memberchk(Noun, [disease, syndrome, lymphoma, sarcoma, palsy]),
        \+ ( member(Ending, [al, ic, ar, ary, ory, ive, ous]), atom_concat(_, Ending, First) )
    ).

% Converts each run of letters and digits, as in "ANTI-PARKINSON".
by_letters(Convert, Word, Converted) :-
    atom_chars(Word, Chars),
    runs(Chars, Runs),
    maplist(Convert, Runs, Parts),
    atomic_list_concat(Parts, Converted).

runs(Chars, [Run|Runs]) :-
    (   append(Letters, [Mark|Rest], Chars),
        \+ char_type(Mark, alnum)
    ->  Runs = [Mark|More],
        runs(Rest, More)
    ;   Letters = Chars,
        Runs = []
    ),
    atom_chars(Run, Letters).

unshouted(Run, Word) :-
    downcase_atom(Run, Lower),
    atom_length(Run, Length),
    (   upcase_atom(Run, Run),
        (   Length > 3
        ->  pronounceable(Lower)
        ;   preposition(Lower)
        ;   memberchk(Lower, [all, and, the, or, non, not, one, two, use, eye, ear, sex, ray, gas, fat, oil, leg, low])
        )
    ->  Word = Lower
    ;   Length > 3,
        atom_concat(Stem, 'S', Run)
    ->  atom_concat(Stem, s, Word)
    ;   Word = Run
    ).

%!  initials(+Word, -Spelling) is det.
%
%   A short word that English cannot pronounce is an abbreviation: `nsaid` is "NSAID".

initials(Word, Spelling) :-
    atom_chars(Word, Chars),
    (   length(Chars, Length),
        between(2, 5, Length),
        forall(member(Char, Chars), ( char_type(Char, lower), char_type(Char, ascii) )),
        ( \+ pronounceable(Word) ; memberchk(Word, [arb, arni, doac, inr, laba, noac, saba]) ),
        \+ memberchk(Word, [mg, mcg, kg, ml, mm, cm, km, mmol, vs])
    ->  upcase_atom(Word, Spelling)
    ;   Spelling = Word
    ).

pronounceable(Word) :-
    atom_chars(Word, Chars),
    \+ ( member(Char, Chars), char_type(Char, digit) ),
    once(( append(Before, [Vowel|_], Chars), vowel(Vowel) )),
    atom_chars(Onset, Before),
    (   Before = [_, _|_]
    ->  memberchk(Onset, [ bl, br, ch, chl, chr, cl, cr, dr, dw, fl, fr, gh, gl, gn, gr, kh, kl, kn, kr, mn, ph, phl, phr,
                           phth, pl, pn, pr, ps, pt, rh, sc, sch, scl, scr, sh, shr, sk, sl, sm, sn, sp, sph, spl, spr,
                           sq, st, str, sw, th, thr, tr, ts, tw, wh, wr
                         ])
    ;   true
    ),
    \+ ( append(_, [Consonant, r], Chars), \+ vowel(Consonant), Consonant \== r ),
    \+ ( Chars = [_, _|Rest], append(_, [Last, i], Rest), memberchk(Last, [e, o]) ).

vowel(Char) :-
    ( memberchk(Char, [a, e, i, o, u, y]) -> true ; \+ char_type(Char, ascii) ).

%!  class_noun(+Words, -Noun) is det.
%
%   Noun stands for one member of the class that Words name. A heading that has no singular is quoted whole, since
%   "ACE inhibitors and diuretics" may mean either of them or both together.

class_noun(Words, Noun) :-
    (   \+ names_a_group(Words)
    ->  Noun = Words
    ;   singular_heading(Words, Singular)
    ->  Noun = Singular
    ;   atomic_list_concat(Words, ' ', Heading),
        format(atom(Quoted), '"~w"', [Heading]),
        Noun = [member, of, the, class, Quoted]
    ).

%!  names_a_group(+Words) is semidet.
%
%   Words are a heading in the plural.

names_a_group(Words) :-
    head(Words, Before, Head, _),
    member(Word, [Head|Before]),
    ( Word == Head ; sub_atom(Word, _, _, 0, ',') ; append(_, [Word, and|_], Before) ),
    split_string(Word, "", ",", [Bare]),
    atom_string(Plural, Bare),
    singular(Plural, _),
    !.

singular_heading(Words, Noun) :-
    Words \= [other|_],
    Words \= [all|_],
    (   append(Start, [Last, Qualifier], Words),
        atom_concat(Bare, ',', Last)
    ->  \+ singular(Qualifier, _),
        append(Start, [Bare], Main),
        format(atom(Bracketed), '(~w)', [Qualifier]),
        Tail = [Bracketed]
    ;   Main = Words,
        Tail = []
    ),
    head(Main, Before, Head, After),
    \+ ( member(Word, Main), sub_atom(Word, _, _, _, ',') ),
    \+ ( member(Word, [Head|Before]), ( Word == and ; sub_atom(Word, _, _, _, /) ) ),
    singular(Head, One),
    append(Before, [One|After], Singular),
    append(Singular, Tail, Written),
    append(Before, [Head|After], Plural),
    append(Plural, Tail, Plurals),
    maplist(joined, [Written, Plurals], [Text, PluralText]),
    Noun = [noun(Text, [countable(true), plural(PluralText)])].

joined(Words, Text) :-
    atomic_list_concat(Words, ' ', Text).

% The head noun ends the words, or is followed by what qualifies it: "drugs used in diabetes".
head(Words, Before, Head, After) :-
    append(Before, [Head|After], Words),
    (   After == []
    ;   After = [Next|More],
        (   More \== [],
            preposition(Next)
        ;   singular(Head, _),
            (   is_participle(Next)
            ;   sub_atom(Next, _, _, 0, ing)
            ;   sub_atom(Next, _, _, 0, ly)
            ;   sub_atom(Next, _, _, 0, '.')
            ;   sub_atom(Next, 0, _, _, '('),
                once(( append(_, [Last|Rest], After), sub_atom(Last, _, _, 0, ')') )),
                ( Rest = [Word|_] -> preposition(Word) ; true )
            )
        )
    ),
    !.
