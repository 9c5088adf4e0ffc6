:- module(carin_english_names,
          [ name_words/2,               % +Name, -Words
            noun_words/3,               % +Name, +Words, -Noun
            individual_words/2          % +Name, -Words
          ]).
:- set_module(base(system)).
:- use_module(english_labels).
:- use_module(english_words, [text_words/2]).
:- use_module(wording, [declared_wording/2]).
:- use_module('../kb/engine').
:- autoload(library(apply), [maplist/3]).
:- autoload(library(lists), [append/3, last/2]).

/** <module> The words of a name
*/

%!  name_words(+Name, -Words) is det.
%
%   The words of the label of a concept, role or datatype, or else those of its name: `hasPart` is "has part".

name_words(Name, Words) :-
    (   built_in(Name, Words0)
    ->  Words = Words0
    ;   label(Name, Label)
    ->  label_words(Label, Words)
    ;   local_name(Name, Local),
        atom_chars(Local, Chars),
        phrase(uncamel(Chars, ' '), Spaced),
        text_words(Spaced, Words)
    ).

%!  noun_words(+Name, +Words, -Noun) is det.
%
%   Noun is for one instance of the concept Name, which has these Words. A terminology that names its groups in the
%   plural names substances in the singular: "warfarin", among the "vitamin K antagonists", takes no article.

noun_words(Name, Words, Noun) :-
    (   label(Name, _)
    ->  (   \+ names_a_group(Words),
            in_a_group(Name, 3)
        ->  atomic_list_concat(Words, ' ', Text),
            Noun = [noun(Text, [countable(false)])]
        ;   class_noun(Words, Noun)
        )
    ;   maplist(initials, Words, Spelled),
        class_noun(Spelled, Noun)
    ).

in_a_group(Name, Levels) :-
    succ(Fewer, Levels),
    selected_kb(KB),
    carin_engine:kb_matching(KB, [Name], subclass_of(Name, Parent), _),
    atom(Parent),
    label(Parent, Label),
    ( label_words(Label, Words), names_a_group(Words) ; in_a_group(Parent, Fewer) ),
    !.

% A capital that starts a word in lower case is no acronym.
uncamel([], _) --> [].
uncamel([Char|Chars], Previous) -->
    (   { char_type(Char, upper), Chars = [Next|_], char_type(Next, lower), Previous \== (-) }
    ->  { downcase_atom(Char, Lower) },
        [' ', Lower]
    ;   { char_type(Char, upper), char_type(Previous, lower) }
    ->  [' ', Char]
    ;   [Char]
    ),
    uncamel(Chars, Char).

built_in(Name, Words) :-
    atom_concat('http://www.w3.org/', Path, Name),
    local_name(Name, Local),
    sub_atom(Path, 0, _, _, '200'),
    memberchk(Local-Words,
              [ real-[real, number], rational-[rational, number], decimal-[decimal, number],
                double-['double-precision', number], float-['single-precision', number], int-['32-bit', integer],
                long-['64-bit', integer], short-['16-bit', integer], boolean-[truth, value], anyURI-['URI'],
                dateTime-['date-time'], nonNegativeInteger-['non-negative', integer], 'Literal'-[value],
                topObjectProperty-[coexists, with], topDataProperty-[value]
              ]).

%!  individual_words(+Name, -Words) is det.
%
%   An individual keeps its spelling, except that `drug_a` is "drug A" and that `a` is not taken for an article.

individual_words(Name, Words) :-
    (   declared_wording(Name, Wording),
        memberchk(name-Text, Wording)
    ->  Words = [Text]
    ;   label(Name, Label)
    ->  Words = [Label]
    ;   local_name(Name, Local),
        memberchk(Local, [a, an, the, it, something, nothing])
    ->  format(atom(Quoted), '"~w"', [Local]),
        Words = [Quoted]
    ;   ( sub_atom(Name, 0, _, _, '_:') ; is_placeholder(Name) )
    ->  Words = [Name]
    ;   local_name(Name, Local),
        text_words(Local, Plain),
        (   append([First|Before], [Letter], Plain),
            atom_length(Letter, 1)
        ->  upcase_atom(Letter, Capital),
            append([First|Before], [Capital], Words)
        ;   Words = Plain
        )
    ).

% Spaced out, `prevents_fever_step_1` would read as a verb.
is_placeholder(Name) :-
    \+ sub_atom(Name, _, _, _, :),
    selected_kb(KB),
    carin_engine:kb_matching(KB, [Name], placeholder(Name, _), _).

label(Name, Label) :-
    selected_kb(KB),
    carin_engine:kb_label(KB, Name, Label).

local_name(Name, Local) :-
    split_string(Name, "#/:", "", Parts),
    (   sub_atom(Name, _, _, _, :),
        last(Parts, Last),
        Last \== ""
    ->  atom_string(Local, Last)
    ;   Local = Name
    ).
