:- module(carin_wording,
          [ wording_statements/3,       % +Name, +Wording, -Annotations
            declared_wording/2,         % +FullName, -Wording
            sentence_parts/2            % +Text, -Parts
          ]).
:- set_module(base(system)).
:- use_module(english_roles, [phrase_form/2]).
:- use_module(english_words, [text_words/2]).
:- use_module('../kb/engine').
:- autoload(library(apply), [foldl/4]).
:- autoload(library(dcg/basics), [digits//1, eos//0, string//1]).
:- autoload(library(error), [domain_error/2, must_be/2, type_error/2]).
:- autoload(library(lists), [member/2, reverse/2]).

/** <module> The wording that is declared for names

A wording is kept as annotations, so it belongs to its file, and is retracted, forked and saved like any statement.
*/

property(Key, IRI) :-
    atom_concat('urn:carin:wording#', Key, IRI).

%!  wording_statements(+Name, +Wording, -Annotations:list) is det.
%
%   See dl_wording/2.

wording_statements(Name, Wording, Annotations) :-
    must_be(ground, Name-Wording),
    phrase(wording(Name, Wording), Annotations).

wording(Name, Wordings) -->
    { is_list(Wordings) },
    !,
    foldl(wording(Name), Wordings).
wording(Indicator, sentence(Text)) -->
    !,
    {   ( Indicator = Name/Arity ; Indicator = Prefix:Local/Arity, Name = Prefix:Local )
    ->  must_be(nonneg, Arity),
        must_be(text, Text),
        sentence_parts(Text, Parts),
        forall(( member(argument(N), Parts), \+ between(1, Arity, N) ), domain_error(sentence_of(Indicator), Text)),
        atom_concat(sentence_, Arity, Key)
    ;   type_error(predicate_indicator, Indicator)
    },
    annotation(Name, Key, Text).
wording(Name, inverse(Wording)) -->
    !,
    ( relation(Name, inverse_, Wording) -> [] ; { domain_error(dl_wording, inverse(Wording)) } ).
wording(Name, Wording) -->
    (   relation(Name, '', Wording)
    ->  []
    ;   { Wording =.. [Key, Text], memberchk(Key, [adjective, name, unit, imperative]) }
    ->  annotation(Name, Key, Text)
    ;   { domain_error(dl_wording, Wording) }
    ).

relation(Name, Side, noun(Singular, Plural)) -->
    relation(Name, Side, noun(Singular)),
    { atom_concat(Side, plural, Key) },
    annotation(Name, Key, Plural).
relation(Name, Side, Wording) -->
    { Wording =.. [Sort, Text], memberchk(Sort, [noun, mass_noun, verb, phrase]), atom_concat(Side, Sort, Key) },
    annotation(Name, Key, Text),
    { Sort == phrase, text_words(Text, Words), \+ phrase_form(Words, _) -> domain_error(verb_phrase, Text) ; true }.

annotation(Name, Key, Text) -->
    { must_be(text, Text),
      text_to_string(Text, String),
      ( split_string(String, "", " ", [""]) -> domain_error(non_empty_text, Text) ; true ),
      property(Key, Property)
    },
    [annotation(Name, Property, String)].

%!  declared_wording(+FullName, -Wording:list(pair)) is det.
%
%   Wording has a Key-Text for each of the name's wording annotations, the latest first.

declared_wording(Name, Wording) :-
    selected_kb(KB),
    findall(Key-Text,
            ( carin_engine:kb_matching(KB, [Name], annotation(Name, Property, Text), _),
              string(Text),
              property(Key, Property)
            ),
            Told),
    reverse(Told, Wording).

%!  sentence_parts(+Text, -Parts:list) is det.
%
%   Parts are strings, and argument(N) for each `$N`.

sentence_parts(Text, Parts) :-
    string_codes(Text, Codes),
    once(phrase(parts(Parts), Codes)).

parts([]) --> eos.
parts([argument(N)|Parts]) --> argument(N), parts(Parts).
parts([String|Parts]) -->
    [First], string(Rest), ( eos ; \+ \+ argument(_) ),
    { string_codes(String, [First|Rest]) },
    parts(Parts).

argument(N) --> "$", digits([Digit|Digits]), { number_codes(N, [Digit|Digits]) }.
