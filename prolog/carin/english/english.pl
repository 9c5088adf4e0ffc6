:- module(carin_english,
          [ english/2,                  % +RuleConceptOrStatement, -String
            english_sentence/2,         % +RuleConceptOrStatement, -String
            individual_text/2,          % +FullName, -String
            guideline_text/2,           % +Goal, -String
            rule_text/2,                % +Goal, -String
            range_text/3,               % +Fact, +Range, -String
            capitalised/2               % +Text, -String
          ]).
:- set_module(base(system)).
:- use_module(english_heads).
:- use_module(english_names).
:- use_module(english_phrases).
:- use_module(english_reading).
:- use_module(english_rules).
:- use_module(english_words).
:- use_module('../kb/engine').
:- autoload(library(apply), [foldl/4]).
:- autoload(library(lists), [list_to_set/2, member/2, nth0/3]).
:- autoload(library(occurs), [sub_term/2]).
:- autoload(library(terms), [mapsubterms/3]).

/** <module> Concepts, statements and rules in English

english_words.pl inflects words, english_reading.pl finds what there is to say of a concept, english_phrases.pl and
english_rules.pl say it, and this module words the other statements and joins the words.
*/

%!  english(+RuleConceptOrStatement, -String) is det.
%
%   See dl_text/2.

english(Term, String) :-
    carin_engine:kb_must_fit(Term),
    current_kb(KB),
    phrase_string(text(Term, KB), String).

%!  english_sentence(+RuleConceptOrStatement, -String) is det.
%
%   With a capital and a full stop.

english_sentence(Term, String) :-
    english(Term, Text),
    capitalised(Text, Capitalised),
    string_concat(Capitalised, ".", String).

%!  individual_text(+FullName, -String) is det.

individual_text(Name, String) :-
    phrase_string(filler(Name), String).

%!  guideline_text(+Goal, -String) is det.
%
%   "the rule start a1 for ann", of a hybrid goal with full names.

guideline_text(Goal, String) :-
    numbered(Goal, Numbered),
    phrase_string(guideline(Numbered), String).

%!  rule_text(+Goal, -String) is det.
%
%   "the rule start a1".

rule_text(Goal, String) :-
    numbered(Goal, Numbered),
    phrase_string(rule_name(Numbered), String).

%!  range_text(+Fact, +Range, -String) is det.
%
%   A data range for the value of a data fact: "at most 160 mg".

range_text(Fact, Range, String) :-
    current_kb(KB),
    carin_engine:kb_explicit(KB, Fact, fact(related(_, Role, _))),
    carin_engine:kb_explicit(KB, some(Role, Range), description(some(_, Explicit))),
    role_reading(Role, Forms),
    reading(Explicit, Description),
    phrase_string(amount(Forms, Description), String).

numbered(Goal, Numbered) :-
    copy_term(Goal, Numbered),
    numbervars(Numbered, 0, _).

phrase_string(Phrase, String) :-
    once(phrase(Phrase, Tokens)),
    tokens_string(Tokens, String).

%!  capitalised(+Text, -String) is det.
%
%   A word such as "mRNA" or "surgery_1" keeps its spelling.

capitalised(Text, String) :-
    string_chars(Text, Chars),
    (   Chars = [First|Rest],
        \+ ( Rest = [Second|_], char_type(Second, upper) ),
        \+ ( split_string(Text, " ", "", [Word|_]), sub_string(Word, _, _, _, "_") )
    ->  upcase_atom(First, Capital),
        atomic_list_concat([Capital|Rest], Atom),
        atom_string(Atom, String)
    ;   string_chars(String, Chars)
    ).

text(List, KB) --> { is_list(List) }, !, sentences(List, KB).
text(Remedy, KB) -->
    { strip_module(Remedy, Module, Plain), subsumes_term((\+ _ :- _), Plain), Plain = (_ :- Body) },
    !,
    { explicit_goals(KB, Module:Body, Goals) },
    instruction([], Goals).
text(Negation, KB) -->
    { strip_module(Negation, Module, Plain), subsumes_term(\+ _, Plain), Plain = (\+ Goal) },
    !,
    { explicit_goals(KB, Module:Goal, Goals) },
    ( { Goals = [hybrid(Head)], prohibited(Head) } -> guideline(Head), [is, kept] ; body([unless(Goals)]) ).
text(Query, KB) -->
    { strip_module(Query, _, Plain), ( subsumes_term((_, _), Plain) ; subsumes_term(_^_, Plain) ) },
    !,
    { explicit_goals(KB, Query, Goals) },
    body(Goals).
text(Term, KB) -->
    { carin_engine:kb_explicit(KB, Term, Explicit), numbervars(Explicit, 0, _) },
    statement(Explicit).

explicit_goals(KB, Body, Goals) :-
    carin_engine:kb_explicit(KB, (instance_of('_:any', thing) :- Body), rule(_, Goals)),
    numbervars(Goals, 0, _).

sentences([], _) --> [].
sentences([Term|Terms], KB) -->
    text(Term, KB),
    ( { Terms == [] } -> [] ; [;], sentences(Terms, KB) ).

statement(description(Concept)) --> any(Concept, top).
statement(rule(Head, Goals)) --> rule(Head, Goals).
statement(fact(Goal)) --> fact(Goal).
statement(concept(Name)) --> quoted(Name), [is, a, concept].
statement(role(Name)) --> quoted(Name), [is, a, role].
statement(data_role(Name)) --> quoted(Name), [is, a, data, role].
statement(datatype(Name)) --> quoted(Name), [is, a, datatype].
statement(annotation_property(Name)) --> quoted(Name), [is, an, annotation, property].
statement(individual(Name)) --> filler(Name), [is, an, individual].
statement(hybrid(Name/Arity)) --> quoted(Name), [is, a, hybrid, predicate, of, arity, Arity].
statement(annotation(Name, Property, Value)) -->
    { name_words(Property, Words) },
    [term(Name), has, the], Words, filler(Value).
statement(subclass_of(C, D)) --> { reading(C, Subject), reading(D, Traits) }, inclusion(Subject, Traits).
statement(equivalent_to(C, D)) -->
    { reading(C, Left), reading(D, Right) },
    [something], verb_phrase(Left, singular, top), [if, and, only, if, it], verb_phrase(Right, singular, top).
statement(disjoint([C, D])) --> !, [nothing, is, both], any(C, inner), [and], any(D, top).
statement(disjoint(Concepts)) --> [nothing, is, more, than, one, of], series(any_inner, Concepts, and).
statement(placeholder(Name, Concept)) --> filler(Name), [stands, for], any(Concept, top), [',', still, to, be, chosen].
statement(closed(Name, Role)) -->
    [all, that], filler(Name), [is, related, to, by], role(Role), [is, known].
statement(closed(Name, Role, Fillers)) --> fact(instance_of(Name, only(Role, one_of(Fillers)))).
statement(subrole_of(chain(Roles), Role)) --> !, [if], chain(Roles, 0, Last), [',', then], pair(0, Role, Last).
statement(subrole_of(R, S)) --> statement(subrole_of(chain([R]), S)).
statement(inverse_roles(R, S)) --> pair(0, R, 1), [exactly, when], pair(1, S, 0).
statement(disjoint_roles(Roles)) -->
    [at, most, one, of, these, holds, of, any, reference(0), and, reference(1), :], series(pair, Roles, and).
statement(domain(Role, Concept)) --> statement(subclass_of(some(Role), Concept)).
statement(range(Role, Concept)) --> statement(subclass_of(thing, only(Role, Concept))).
statement(key(Concept, Roles)) -->
    { reading(Concept, Description) },
    noun_phrase(every, Description, inner), [is, identified, by], series(role, Roles, and).
statement(transitive(Role)) --> statement(subrole_of(chain([Role, Role]), Role)).
statement(functional(Role)) --> statement(subclass_of(thing, at_most(1, Role))).
statement(inverse_functional(Role)) --> statement(functional(inverse(Role))).
statement(symmetric(Role)) --> [if], pair(0, Role, 1), [',', then], pair(1, Role, 0).
statement(asymmetric(Role)) --> [if], pair(0, Role, 1), [',', then], fact(not(related('$VAR'(1), Role, '$VAR'(0)))).
statement(reflexive(Role)) --> statement(subclass_of(thing, self(Role))).
statement(irreflexive(Role)) --> statement(subclass_of(self(Role), nothing)).

any(Concept, Place) --> { reading(Concept, Description) }, noun_phrase(some, Description, Place).
any_inner(Concept) --> any(Concept, inner).

inclusion([Trait], [nothing]) --> { Trait \= noun(_) }, !, [nothing], verb_phrase([Trait], singular, top).
inclusion(Subject, [nothing]) --> !, [there, is], noun_phrase(no, Subject, top).
inclusion(Subject, [not(Trait)]) --> !, noun_phrase(no, Subject, subject), verb_phrase([Trait], singular, top).
inclusion(Subject, Traits) --> noun_phrase(every, Subject, subject), verb_phrase(Traits, singular, top).

role(inverse(Role)) --> !, [the, inverse, of], role(Role).
role(Name) --> quoted(Name).

pair(Role) --> pair(0, Role, 1).
pair(From, Role, To) --> fact(related('$VAR'(From), Role, '$VAR'(To))).

chain([Role|Roles], From, Last) -->
    { To is From + 1 },
    pair(From, Role, To),
    ( { Roles == [] } -> { Last = To } ; [and], chain(Roles, To, Last) ).

% Letters go to the variables that are referred to, in order of appearance.
tokens_string(Tokens, String) :-
    findall(N, (member(Token, Tokens), refers_to(Token, N)), Referred),
    findall(N, (member(Token, Tokens), ( Token = tag(N) ; refers_to(Token, N) ), memberchk(N, Referred)), Found),
    list_to_set(Found, Lettered),
    phrase(words(Tokens, Lettered), Words),
    with_output_to(string(String), foldl(write_word, Words, '(', _)).

refers_to(reference(N), N).
refers_to(term(Term), N) :- sub_term('$VAR'(N), Term).

words([], _) --> [].
words([Token|Tokens], Lettered) --> word(Token, Tokens, Lettered), words(Tokens, Lettered).

word(article(a), [Next|_], _) --> !, { article(Next, Article) }, [Article].
word(tag(N), _, Lettered) --> !, ( { letter(Lettered, N, Letter) } -> [Letter] ; [] ).
word(reference(N), _, Lettered) --> !, { letter(Lettered, N, Letter) }, [Letter].
word(term(Term), _, Lettered) -->
    !,
    { mapsubterms(lettered(Lettered), Term, Named),
      format(string(Text), '~W', [Named, [quoted(true), numbervars(true), spacing(next_argument)]])
    },
    [Text].
word(Word, _, _) --> { spelling(Word, Text) }, [Text].

lettered(Lettered, '$VAR'(N), '$VAR'(Letter)) :-
    letter(Lettered, N, Letter).

letter(Lettered, N, Letter) :-
    nth0(Position, Lettered, N),
    !,
    (   sub_atom('XYZUVW', Position, 1, _, Plain)
    ->  Letter = Plain
    ;   Number is Position + 1,
        atom_concat('X', Number, Letter)
    ).

write_word(Word, Previous, Word) :-
    (   Word == glue()
    ->  true
    ;   ( memberchk(Previous, ['(', glue()]) ; memberchk(Word, [')', ',', ;, :]) )
    ->  write(Word)
    ;   format(' ~w', [Word])
    ).
