:- module(carin_english_words,
          [ text_words/2,               % +Text, -Words
            article/2,                  % +Word, -Article
            plural/2,                   % +Words, -Plural
            singular/2,                 % +Plural, -Word
            third_person/2,             % +Verb, -Form
            adjective/1,                % +Words
            uncountable/1,              % +Words
            imperative/2,               % +Words, -Verb
            spelling/2,                 % +Word, -Text
            noun_feature/2,             % +Words, ?Feature
            preposition/1,              % +Word
            verb_form/2,                % +Word, -Verb
            participle/2,               % +Verb, -Form
            participle_of/2,            % +Form, -Verb
            is_participle/1             % +Word
          ]).
:- set_module(base(system)).
:- autoload(library(lists), [append/3, last/2, member/2]).

/** <module> English words

Guesses the part of speech of a name from its spelling and from short lists of common words, and inflects it. A noun
that dl_wording/2 declares is the one word noun(Text, Features), whose features come before any guess.
*/

%!  text_words(+Text, -Words:list(atom)) is det.
%
%   Splits at spaces and underscores.

text_words(Text, Words) :-
    split_string(Text, " _", " _", Parts),
    findall(Word, (member(Part, Parts), Part \== "", atom_string(Word, Part)), Found),
    (   Found == []
    ->  format(atom(Quoted), '"~w"', [Text]),
        Words = [Quoted]
    ;   Words = Found
    ).

%!  spelling(+Word, -Text) is det.

spelling(Word, Text) :-
    (   Word = noun(Declared, _)
    ->  Text = Declared
    ;   Text = Word
    ).

%!  noun_feature(+Words, ?Feature) is semidet.
%
%   The head of the noun is declared to have plural(Text), countable(Boolean), article(Word), unit(Text) or
%   imperative(Text).

noun_feature(Words, Feature) :-
    last(Words, noun(_, Features)),
    memberchk(Feature, Features).

ends(Word, Endings) :-
    member(Ending, Endings),
    sub_atom(Word, _, _, 0, Ending),
    !.

starts(Word, Beginnings) :-
    member(Beginning, Beginnings),
    sub_atom(Word, 0, _, _, Beginning),
    !.

vowel(Letter) :- memberchk(Letter, [a, e, i, o, u]).

%!  article(+Word, -Article) is det.
%
%   Article is `a` or `an`, by the sound that Word starts with.

article(Word, Article) :-
    noun_feature([Word], article(Declared)),
    !,
    Article = Declared.
article(Word, Article) :-
    spelling(Word, Text),
    format(chars(Chars), '~w', [Text]),
    (   append(_, [First|Rest], Chars),
        char_type(First, alnum)
    ->  (   vowel_sound(First, Rest)
        ->  Article = an
        ;   Article = a
        )
    ;   Article = a
    ).

vowel_sound(First, Rest) :-
    char_type(First, digit),
    !,
    (   First == '8'
    ->  true
    ;   First == '1',
        Rest = [Second|More],
        memberchk(Second, ['1', '8']),
        leading_digits(More, Count),    % eleven thousand
        Count mod 3 =:= 0
    ).
vowel_sound(First, Rest) :-
    spelled_out(Rest),
    !,
    downcase_atom(First, Letter),
    memberchk(Letter, [a, e, f, h, i, l, m, n, o, r, s, x]).
vowel_sound(First, Rest) :-
    atom_chars(Mixed, [First|Rest]),
    downcase_atom(Mixed, Word),
    (   starts(Word, [hour, honest, honour, honor, heir, unin, unid, unim, oner, mrna])
    ->  true
    ;   \+ starts(Word, [eu, ewe, one, once, uni, use, usa, usu, uti, ute, ure, uri, ura, uro, ubi, uv]),
        starts(Word, [a, e, i, o, u])
    ).

leading_digits(Chars, Count) :-
    (   Chars = [Char|Rest],
        char_type(Char, digit)
    ->  leading_digits(Rest, Fewer),
        Count is Fewer + 1
    ;   Count = 0
    ).

% After a letter that is read by its name comes nothing, or no lower-case letter.
spelled_out([]).
spelled_out([Next|_]) :-
    \+ char_type(Next, lower).

%!  plural(+Words, -Plural) is det.

plural([noun(Text, Features)], Plural) :-
    !,
    (   memberchk(plural(Declared), Features)
    ->  Plural = [Declared]
    ;   text_words(Text, Words),
        plural(Words, Plural)
    ).
plural([Word], [Plural]) :-
    !,
    plural_word(Word, Plural).
plural([Word, Next|Words], [Plural, Next|Words]) :-
    preposition(Next),
    Words \== [],
    !,
    plural_word(Word, Plural).
plural([Word|Words], [Word|Plural]) :-
    plural(Words, Plural).

plural_word(Word, Plural) :-
    (   irregular_plural(Word, Irregular)
    ->  Plural = Irregular
    ;   sub_atom(Word, _, 1, 0, Last),  % CNS, HER2
        \+ char_type(Last, lower)
    ->  atom_concat(Word, s, Plural)
    ;   member(Ending-New, [child-children, woman-women, sis-ses, person-people, coccus-cocci, bacillus-bacilli]),
        atom_concat(Stem, Ending, Word)
    ->  atom_concat(Stem, New, Plural)
    ;   with_s(Word, Plural)
    ).

%!  singular(+Plural, -Word) is semidet.
%
%   Fails unless Plural looks like a plural.

singular(Plural, Word) :-
    (   irregular_plural(Irregular, Plural)
    ->  \+ memberchk(Plural, [Irregular, data]),
        Word = Irregular
    ;   atom_length(Plural, Length),
        Length > 3,
        \+ ends(Plural, [ss, us, is, os, '\'s', pancreas, bias, atlas, alias, canvas, monas]),
        \+ memberchk(Plural, [ diabetes, herpes, rabies, scabies, caries, measles, mumps, rickets, shingles, ascites,
                               faeces, feces, lens, news, means, aids, physics, mathematics, genetics, ethics, economics
                             ]),
        member(Ending-New, [ies-y, sses-ss, xes-x, aches-ache, ches-ch, shes-sh, uses-us, gases-gas, s-'']),
        atom_concat(Stem, Ending, Plural),
        \+ ( Ending == uses, ( Stem == '' ; ends(Stem, [a, o, f, b]) ) )
    ->  atom_concat(Stem, New, Word)
    ).

irregular_plural(Word, Plural) :-
    memberchk(Word-Plural,
              [ man-men, foot-feet, tooth-teeth, mouse-mice, criterion-criteria, stomach-stomachs,
                phenomenon-phenomena, bacterium-bacteria, fungus-fungi, nucleus-nuclei, stimulus-stimuli, life-lives,
                wife-wives, knife-knives, leaf-leaves, half-halves, shelf-shelves, species-species, series-series,
                sheep-sheep, fish-fish, offspring-offspring, vertebra-vertebrae, vertex-vertices, matrix-matrices,
                tomato-tomatoes, potato-potatoes, hero-heroes, goose-geese, ox-oxen, axis-axes, testis-testes,
                medium-media, datum-data, ovum-ova, atrium-atria, larva-larvae, alga-algae, locus-loci, radius-radii,
                bronchus-bronchi, embolus-emboli, thrombus-thrombi, genus-genera, cortex-cortices, calf-calves,
                wolf-wolves, thief-thieves, loaf-loaves, echo-echoes, mosquito-mosquitoes, deer-deer, epoch-epochs,
                monarch-monarchs, quiz-quizzes, aircraft-aircraft, chassis-chassis, mitochondrion-mitochondria,
                serum-sera
              ]).

with_s(Word, Form) :-
    (   consonant_y(Word, Stem)
    ->  atom_concat(Stem, ies, Form)
    ;   ends(Word, [s, x, z, ch, sh])
    ->  atom_concat(Word, es, Form)
    ;   atom_concat(Word, s, Form)
    ).

consonant_y(Word, Stem) :-
    atom_concat(Stem, y, Word),
    sub_atom(Stem, _, 1, 0, Before),
    \+ vowel(Before).

%!  third_person(+Verb, -Form) is det.

third_person(have, has) :- !.
third_person(Verb, Form) :-
    (   ends(Verb, [do, go])
    ->  atom_concat(Verb, es, Form)
    ;   with_s(Verb, Form)
    ).

%!  participle(+Verb, -Form) is det.

participle(Verb, Form) :-
    (   irregular_participle(Verb, Irregular)
    ->  Form = Irregular
    ;   ends(Verb, [e])
    ->  atom_concat(Verb, d, Form)
    ;   consonant_y(Verb, Stem)
    ->  atom_concat(Stem, ied, Form)
    ;   ends(Verb, [stop, plan, control, overlap, mit, fer, cur, ship, map, drop, skip, scan, wrap, fit, ban, plug])
    ->  sub_atom(Verb, _, 1, 0, Last),
        atomic_list_concat([Verb, Last, ed], Form)
    ;   atom_concat(Verb, ed, Form)
    ).

%!  participle_of(+Participle, -Verb) is semidet.

participle_of(Participle, Verb) :-
    (   irregular_participle(Verb, Participle)
    ;   member(Ending, [d, ed]),
        atom_concat(Verb, Ending, Participle),
        verb(Verb)
    ),
    !.

irregular_participle(Verb, Form) :-
    member(Verb-Form,
           [ bear-borne, begin-begun, bind-bound, break-broken, bring-brought, build-built, buy-bought, catch-caught,
             choose-chosen, cut-cut, do-done, draw-drawn, drink-drunk, drive-driven, eat-eaten, feed-fed, find-found,
             forbid-forbidden, get-got, give-given, grow-grown, hear-heard, hide-hidden, hit-hit, hold-held,
             hurt-hurt, keep-kept, know-known, lead-led, leave-left, lose-lost, make-made, meet-met, pay-paid,
             put-put, read-read, run-run, see-seen, sell-sold, send-sent, set-set, show-shown, speak-spoken,
             take-taken, teach-taught, tell-told, undergo-undergone, wear-worn, win-won, write-written
           ]).

%!  is_participle(+Word) is semidet.

is_participle(Word) :-
    (   ends(Word, [ed])
    ->  \+ ends(Word, [eed]),
        \+ memberchk(Word, [bed, red, shed, hundred])
    ;   irregular_participle(Verb, Word),
        Verb \== Word
    ->  true
    ).

% The verbs that are seldom the name of a relation as nouns.
verb(Word) :-
    memberchk(Word,
              [ accept, activate, administer, advise, affect, allow, apply, attend, avoid, belong, bind, block, bring,
                build, buy, carry, cause, come, connect, consist, consume, contain, contraindicate, control, cover,
                create, cure, decrease, depend, derive, describe, detect, develop, diagnose, do, drink, drive, eat,
                employ, enable, exclude, feed, follow, forbid, get, give, go, hate, have, help, hold, imply, improve,
                include, increase, indicate, induce, inhibit, interact, involve, kill, know, lead, like, live, love,
                make, manage, marry, measure, meet, mitigate, monitor, need, occur, offer, overlap, own, participate,
                perform, precede, prescribe, prevent, produce, protect, provide, reach, receive, reduce, regulate,
                relieve, remove, replace, require, see, sell, send, serve, suffer, supervise, supply, support,
                suppress, take, teach, treat, trigger, undergo, use, visit, want, work, worsen, write
              ]),
    !.
verb(Word) :-
    ends(Word, [ify, ize, yse, yze]),
    \+ memberchk(Word, [size, prize]).

%!  verb_form(+Word, -Verb) is semidet.
%
%   Word is the plain form or the third person of Verb.

verb_form(Word, Word) :-
    verb(Word),
    !.
verb_form(Word, Verb) :-
    atom_length(Word, Length),
    Length > 3,
    ends(Word, [s]),
    \+ ends(Word, [ss, us, is, as, ics, species, series]),
    (   member(Ending-New, [s-'', es-'', ies-y]),
        atom_concat(Stem, Ending, Word),
        atom_concat(Stem, New, Verb),
        verb(Verb)
    ->  true
    ;   Length > 4,
        atom_concat(Stem, ies, Word)
    ->  atom_concat(Stem, y, Verb)
    ;   ends(Word, [sses, xes, ches, shes, oes])
    ->  atom_concat(Verb, es, Word)
    ;   atom_concat(Verb, s, Word)
    ).

%!  preposition(+Word) is semidet.

preposition(Word) :-
    memberchk(Word,
              [ about, above, across, after, against, along, among, around, as, at, before, behind, below, beneath,
                beside, between, by, during, for, from, in, inside, into, near, of, on, onto, outside, over, than,
                through, to, towards, under, upon, via, with, within, without
              ]).

%!  adjective(+Words) is semidet.

adjective(Words) :-
    last(Words, Word),
    \+ ( member(Other, Words), ( preposition(Other) ; atom(Other), ends(Other, [',']) ) ),
    (   memberchk(Word,
                  [ abnormal, active, acute, allergic, available, big, black, blue, cheap, chronic, cold, critical,
                    dead, elderly, empty, expensive, faulty, female, gentle, green, happy, healthy, heavy, high, hot,
                    ill, international, junior, large, low, male, mild, missing, mortal, new, normal, obese, old, oral,
                    pending, poor, pregnant, red, rich, risky, safe, senior, severe, short, sick, small, sterile,
                    tall, unsafe, urgent, valid, white, young, older, younger, frail, renal, hepatic
                  ])
    ->  true
    ;   ends(Word, [genic, toxic, ous, less, ful, ible, able, uble])
    ->  \+ memberchk(Word, [table, cable, vegetable, variable, timetable, bible, trouble])
    ;   ends(Word, [ed]),
        is_participle(Word)
    ).

%!  uncountable(+Words) is semidet.

uncountable(Words) :-
    (   noun_feature(Words, countable(Countable))
    ->  Countable == false
    ;   head_word(Words, Word),
        (   memberchk(Word,
                      [ advice, air, alcohol, asthma, bleeding, blood, care, cooling, damage, diabetes, electricity,
                        equipment, evidence, fatigue, furniture, hardware, heat, information, knowledge, luggage, milk,
                        money, monitoring, nausea, oxygen, research, safety, software, vomiting, water
                      ])
        ->  true
        ;   ends(Word, [emia, penia, itis, algia, rrhea, rrhoea, uria, hydration, tension, toxicity])
        ->  Word \== extension
        )
    ).

% In "glass of water" it is "glass".
head_word([Word|Words], Head) :-
    (   ( Words == [] ; Words = [Next, _|_], preposition(Next) )
    ->  (   Word = noun(Text, _)
        ->  text_words(Text, Inner),
            head_word(Inner, Head)
        ;   Head = Word
        )
    ;   head_word(Words, Head)
    ).

%!  imperative(+Words, -Verb) is det.
%
%   An instruction asks for this noun with Verb.

imperative(Words, Verb) :-
    (   noun_feature(Words, imperative(Declared))
    ->  Verb = Declared
    ;   head_word(Words, Word),
        memberchk(Word, [act, action, activity, intervention, job, operation, plan, procedure, process, step, task])
    ->  Verb = execute
    ;   Verb = provide
    ).
