:- module(carin_english_reading,
          [ reading/2,                  % +Concept, -Description
            role_reading/2              % +Role, -Forms
          ]).
:- set_module(base(system)).
:- use_module(english_labels, [names_a_group/1]).
:- use_module(english_names).
:- use_module(english_roles).
:- use_module(english_words).
:- use_module(wording).
:- autoload(library(apply), [maplist/3, maplist/4]).
:- autoload(library(lists), [append/2, append/3, member/2]).

/** <module> What there is to say about a concept

A description is a list of traits, all of which hold:

  | noun(Words), adjective(Words)       | a name                                                                |
  | does(Form)                          | a name that is worded as a verb                                       |
  | has(Quantity, Forms, Description)   | Quantity is some, no, only, at_least(N), at_most(N) or exactly(N)     |
  | value(Forms, Filler), self(Forms)   | Forms are those of role_form/2, one for each conjunct of the role     |
  | one_of(Fillers), same_as(Path, Path), facet(Facet), nothing |                                               |
  | either(Descriptions), not(Trait)    | negation is moved inwards as far as that makes plainer English        |
*/

%!  reading(+Concept, -Description) is det.
%
%   Concept is a concept or a data range, as the engine writes it.

reading(Concept, Description) :-
    phrase(traits(Concept), Description).

traits(thing) --> !.
traits(nothing) --> !, [nothing].
traits(Name) --> { atom(Name) }, !, name_trait(Name).
traits(and(C, D)) --> !, traits(C), traits(D).
traits(and([])) --> !.
traits(and([C|Cs])) --> !, traits(C), traits(and(Cs)).
traits(not(C)) --> !, { reading(C, Description) }, negation(Description).
traits(one_of(Fillers)) --> !, ( { Fillers == [] } -> [nothing] ; [one_of(Fillers)] ).
traits(self(Role)) --> !, { role_reading(Role, Forms) }, [self(Forms)].
traits(same_as([], [])) --> !.
traits(same_as(Left, Right)) --> !, [same_as(Left, Right)].
traits(restrict(Type, Facets)) --> !, traits(Type), facets(Facets).
traits(value(Role, Filler)) --> !, { role_reading(Role, Forms) }, [value(Forms, Filler)].
traits(Concept) -->
    { restriction(Concept, Quantity0, Role, Filler) },
    !,
    { role_reading(Role, Forms),
      reading(Filler, Description),
      plain_quantity(Quantity0, Quantity)
    },
    has(Quantity, Forms, Description).
traits(Custom) --> { Custom \= or(_), Custom \= or(_, _) }, !, [adjective([term(Custom)])].
traits(Union) -->
    { phrase(alternatives(Union), Alternatives) },
    (   { comparison(Alternatives, Facets) }
    ->  facets(Facets)
    ;   { number_types(Alternatives) }
    ->  [noun([number])]
    ;   { maplist(reading, Alternatives, Descriptions) },
        either(Descriptions)
    ).

restriction(some(R), some, R, thing).
restriction(some(R, C), some, R, C).
restriction(only(R, C), only, R, C).
restriction(Count, Quantity, R, C) :-
    Count =.. [Name, N, R|Qualifier],
    memberchk(Name, [at_least, at_most, exactly]),
    Quantity =.. [Name, N],
    ( Qualifier = [C] -> true ; C = thing ).

plain_quantity(Quantity, Plain) :-
    (   memberchk(Quantity-Word, [at_least(1)-some, at_most(0)-no, exactly(0)-no])
    ->  Plain = Word
    ;   Plain = Quantity
    ).

has(only, Forms, [nothing]) --> !, [has(no, Forms, [])].
has(only, Forms, [not(Trait)]) --> !, [has(no, Forms, [Trait])].
has(only, _, []) --> !.
has(Quantity, Forms, Description) --> [has(Quantity, Forms, Description)].

alternatives(or(C, D)) --> !, alternatives(C), alternatives(D).
alternatives(or([])) --> !.
alternatives(or([C|Cs])) --> !, alternatives(C), alternatives(or(Cs)).
alternatives(C) --> [C].

either([]) --> !, [nothing].
either([Description]) --> !, Description.
either(Descriptions) --> [either(Descriptions)].

facets([]) --> [].
facets([Facet|Facets]) --> [facet(Facet)], facets(Facets).

% The range that a comparison compiles into says the same of exact numbers, doubles and floats.
comparison([restrict(Real, Exact), restrict(Double, Doubles), restrict(Float, Floats)], Facets) :-
    number_types([Real, Double, Float]),
    maplist(same_bound, Exact, Doubles, Floats),
    maplist(shorter_bound, Exact, Doubles, Bounds),
    (   Bounds = [>=(N), =<(M)],
        N == M
    ->  Facets = [=:=(N)]
    ;   Facets = Bounds
    ).

number_types([ 'http://www.w3.org/2002/07/owl#real',
               'http://www.w3.org/2001/XMLSchema#double',
               'http://www.w3.org/2001/XMLSchema#float'
             ]).

same_bound(Exact, Double, Float) :-
    bound(Exact, ExactOrder, E),
    bound(Double, Order, D),
    bound(Float, Order, F),
    abs(D) < inf,
    abs(F - D) =< abs(D) * 1.0e-6,
    (   ExactOrder == Order
    ->  abs(E - D) =< max(abs(D) * 1.0e-15, 1.0e-300)
    ;   memberchk(Order-ExactOrder, [(<)-(=<), (=<)-(<), (>)-(>=), (>=)-(>)]),
        E =\= rational(D),
        abs(E - D) =< abs(D) * 1.0e-15
    ).

bound(Facet, Order, Number) :-
    Facet =.. [Order, Value],
    (   Value = ^^(Spelling, _)
    ->  atom_number(Spelling, Number)
    ;   number(Value),
        Number = Value
    ).

% The exact bound of a comparison with a double is the long edge of what rounds to it.
shorter_bound(Exact, Double, Bound) :-
    (   arg(1, Exact, Edge),
        rational(Edge, Numerator, _),
        ( abs(Numerator) >= 1 << 53 ; Edge =\= 0, abs(Edge) < 1.0e-300 )
    ->  Bound = Double
    ;   Bound = Exact
    ).

negation([Trait]) --> !, opposite(Trait).
negation(Traits) -->
    { findall(Opposite, (member(Trait, Traits), phrase(opposite(Trait), Opposite)), Descriptions) },
    either(Descriptions).

opposite(nothing) --> !.
opposite(not(Trait)) --> !, [Trait].
opposite(either([])) --> !.
opposite(either([Description|Descriptions])) --> !, negation(Description), opposite(either(Descriptions)).
opposite(has(only, Forms, Description)) -->
    !,
    { phrase(negation(Description), Opposite) },
    [has(some, Forms, Opposite)].
opposite(has(Quantity, Forms, Description)) -->
    { opposite_quantity(Quantity, Opposite0), plain_quantity(Opposite0, Opposite) },
    !,
    [has(Opposite, Forms, Description)].
opposite(has(at_least(0), _, _)) --> !, [nothing].
opposite(Trait) --> [not(Trait)].

opposite_quantity(some, no).
opposite_quantity(no, some).
opposite_quantity(at_least(N), at_most(M)) :- succ(M, N).
opposite_quantity(at_most(N), at_least(M)) :- succ(N, M).

name_trait('http://www.w3.org/2000/01/rdf-schema#Literal') --> !.
name_trait(Name) -->
    { declared_wording(Name, Wording) },
    (   { declared_form('', Wording, Form) }
    ->  ( { Form = noun(_) } -> [Form] ; { Form = be(Words) } -> [adjective(Words)] ; [does(Form)] )
    ;   { name_words(Name, Words), guessed_trait(Words, Trait) },
        (   { Trait = noun(Written) }
        ->  { noun_words(Name, Written, Noun), featured(Noun, Wording, Featured) },
            [noun(Featured)]
        ;   [Trait]
        )
    ).

guessed_trait([is, Word|Words], Trait) :-
    !,
    (   memberchk(Word, [a, an]),
        Words \== []
    ->  Trait = noun(Words)
    ;   guessed_trait([Word|Words], Trait)
    ).
guessed_trait([Verb, Word|Words], does(Form)) :-
    memberchk(Verb, [has, needs, requires, causes, contains, lacks, takes, can, may, must]),
    !,
    phrase_form([Verb, Word|Words], Form).
guessed_trait(Words, Trait) :-
    (   ( adjective(Words), \+ names_a_group(Words) ; Words = [At, _|_], memberchk(At, [at, in, on, under]) )
    ->  Trait = adjective(Words)
    ;   Trait = noun(Words)
    ).

% The latest wording of one side of a name, as a form of role_form/2.
declared_form(Side, Wording, Form) :-
    member(Key-Text, Wording),
    atom_concat(Side, Sort, Key),
    text_words(Text, Words),
    declared_form(Sort, Words, Side, Wording, Form),
    !.

declared_form(noun, Words0, Side, Wording, noun([noun(Text, Features)])) :-
    (   Words0 = [Article, Word|Rest],
        memberchk(Article, [a, an])
    ->  Words = [Word|Rest],
        Own = [article(Article)]
    ;   Words = Words0,
        Own = []
    ),
    atomic_list_concat(Words, ' ', Text),
    features(Side, Wording, Declared),
    append([countable(true)|Own], Declared, Features).
declared_form(mass_noun, Words, Side, Wording, noun([noun(Text, [countable(false)|Features])])) :-
    atomic_list_concat(Words, ' ', Text),
    features(Side, Wording, Features).
declared_form(adjective, Words, _, _, be(Words)).
declared_form(verb, [Verb|Words], _, _, Form) :-
    ( Verb == be -> Form = be(Words) ; Form = verb(Verb, Words) ).
declared_form(phrase, Words, _, _, Form) :-
    phrase_form(Words, Form).

features(Side, Wording, Features) :-
    findall(Feature,
            ( member(Key-Text, Wording),
              atom_concat(Side, Name, Key),
              memberchk(Name, [plural, unit, imperative]),
              Feature =.. [Name, Text]
            ),
            Features).

% A unit or an imperative may be declared for a noun that is guessed.
featured(Words, Wording, Noun) :-
    features('', Wording, Features),
    (   Features == []
    ->  Noun = Words
    ;   Words = [noun(Text, Guessed)]
    ->  append(Features, Guessed, All),
        Noun = [noun(Text, All)]
    ;   atomic_list_concat(Words, ' ', Text),
        Noun = [noun(Text, Features)]
    ).

%!  role_reading(+Role, -Forms) is det.

role_reading(and(R, S), Forms) :-
    !,
    role_reading(and([R, S]), Forms).
role_reading(and(Roles), Forms) :-
    !,
    maplist(role_reading, Roles, Lists),
    append(Lists, Forms).
role_reading(inverse(inverse(Role)), Forms) :-
    !,
    role_reading(Role, Forms).
role_reading(inverse(Name), [Form]) :-
    atom(Name),
    !,
    declared_wording(Name, Wording),
    (   declared_form(inverse_, Wording, Declared)
    ->  Form = Declared
    ;   role_reading(Name, [Forward]),
        inverse_form(Forward, Form)
    ).
role_reading(inverse(Conjunction), Forms) :-
    !,
    ( Conjunction = and(R, S) -> Roles = [R, S] ; Conjunction = and(Roles) ),
    findall(inverse(Role), member(Role, Roles), Inverses),
    role_reading(and(Inverses), Forms).
role_reading(Name, [Form]) :-
    declared_wording(Name, Wording),
    (   declared_form('', Wording, Declared)
    ->  Form = Declared
    ;   name_words(Name, Words),
        role_form(Words, Guessed),
        (   Guessed = noun(Noun)
        ->  featured(Noun, Wording, Featured),
            Form = noun(Featured)
        ;   Form = Guessed
        )
    ).
