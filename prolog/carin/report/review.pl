:- module(carin_review,
          [ findings/1,                 % -Findings
            print_review/0,
            finding_text//1             % +Finding
          ]).
:- set_module(base(system)).
:- use_module('../files/rule_file', []).
:- use_module('../kb/display').
:- use_module('../kb/engine').
:- use_module('../kb/questions', [is_consistent/0, is_subclass/2]).
:- autoload('../explain/explain', [why/2]).
:- autoload('../kb/told', [told_at/3]).
:- autoload(library(apply), [foldl/4, partition/4]).
:- autoload(library(occurs), [sub_term/2]).
:- autoload(library(lists), [append/3, list_to_set/2, member/2]).

/** <module> Checks on rule files

Each finds what is legal, but probably not meant. The engine has those on rules, names and
numbers: see engine/advisor/lint.hpp.
*/

%!  findings(-Findings:list) is det.
%
%   See dl_check/1.

findings(Findings) :-
    review(Findings, _).

%   Gaps are what could not be checked.

review(Findings, Gaps) :-
    current_kb(KB),
    carin_engine:kb_all_rules(KB, Rules),
    findall(Finding, of_spelling(KB, Rules, Finding), Slips),
    findall(Finding, of_meaning(KB, Rules, Slips, Finding), Flaws),
    append(Slips, Flaws, All),
    partition(is_gap, All, Gaps, Findings).

is_gap(finding(unsettled(_), _)).
is_gap(finding(unchecked, _)).

of_spelling(KB, _, finding(What, Place)) :-
    rule_files(Files),
    carin_engine:kb_misspellings(KB, Files, Slips),
    carin_engine:kb_lacking_names(KB, Files, Lacking),
    (   member(misspelling(Name, Likely, Id), Slips),
        What = misspelling(Name, Likely)
    ;   member(Name-Id, Lacking),
        \+ memberchk(misspelling(Name, _, Id), Slips),
        What = unknown_name(Name)
    ),
    place(KB, Id, Place).
of_spelling(KB, _, finding(number_mismatch(Told, Sort, Asking, AskingPlace), Place)) :-
    rule_files(Files),
    carin_engine:kb_number_mismatches(KB, Files, Found),
    member(mismatch(ToldId-Told, Sort, AskingId-Asking), Found),
    place(KB, AskingId, AskingPlace),
    ( place(KB, ToldId, Place), Place \== none -> true ; Place = AskingPlace ).
of_spelling(KB, Rules, finding(unknown_goal(Indicator), Place)) :-
    member(Id-(_ :- Body), Rules),
    findall(Unknown, unknown_goal(KB, Body, Unknown), Found),
    list_to_set(Found, Indicators),
    member(Indicator, Indicators),
    place(KB, Id, Place).

of_spelling(KB, Rules, finding(ambiguous_not(Goal), Place)) :-
    member(Id-(_ :- Body), Rules),
    ambiguous_not(KB, Body, Goal),
    place(KB, Id, Place).

%   In a body it is the complement, and in an if-then-else it is Prolog's.

ambiguous_not(KB, Body, not(Goal)) :-
    sub_term(Conditional, Body),
    once(( member(Form, [(_ -> _ ; _), (_ *-> _ ; _), once(_), ignore(_)]), subsumes_term(Form, Conditional) )),
    arg(_, Conditional, Part),
    plain_goal(user, Part, _:not(Goal)),
    callable(Goal),
    functor(Goal, Name, Arity),
    carin_engine:kb_predicate(KB, Name, Arity, _),
    !.

rule_files(Files) :-
    findall(File, carin_rule_file:rule_file(File), Files).

% The other checks need a model, and a goal that cannot be called may keep the reasoner from finding one.
of_meaning(KB, Rules, Slips, Finding) :-
    catch(( is_consistent -> State = consistent ; State = inconsistent ),
          error(existence_error(procedure, Indicator), _),
          State = unknown_goal(Indicator)),
    (   State == consistent
    ->  ( unsatisfiable(KB, Finding) ; flaw(KB, Rules, Finding) )
    ;   ( obstacle(State, KB, Slips, Finding) ; Finding = finding(unchecked, none) )
    ).

obstacle(inconsistent, KB, _, finding(inconsistent(Clash), Place)) :-
    once(why(inconsistent, Clash)),
    last_place(KB, Clash, Place).
obstacle(unknown_goal(Indicator), _, Slips, finding(unknown_goal(Indicator), none)) :-
    \+ memberchk(finding(unknown_goal(_), _), Slips).

unsatisfiable(KB, finding(unsatisfiable(Concept, Statements), Place)) :-
    is_subclass(Concept, nothing),
    once(why(subclass_of(Concept, nothing), Statements)),
    Statements \== [subclass_of(Concept, nothing)],
    Statements \== [equivalent_to(Concept, nothing)],
    (   member(Statement, Statements),
        ( Statement = subclass_of(Concept, _) ; Statement = equivalent_to(Concept, _) )
    ->  last_place(KB, [Statement], Place)
    ;   last_place(KB, Statements, Place)
    ).

flaw(KB, Rules, finding(What, Place)) :-
    carin_engine:kb_review_rules(KB, Flaws),
    member(Flaw, Flaws),
    Flaw =.. [Sort, Id|Others],
    findall(Rule, ( member(Each, [Id|Others]), memberchk(Each-Rule, Rules) ), Arguments),
    What =.. [Sort|Arguments],
    place(KB, Id, Place).

place(KB, Id, Place) :-
    (   carin_engine:kb_places(KB, Id, [First|_])
    ->  Place = First
    ;   Place = none
    ).

last_place(KB, Statements, Place) :-
    findall(Found, ( member(Statement, Statements), told_at(KB, Statement, Found) ), Places),
    sort(0, @>, [none|Places], [Place|_]).

unknown_goal(KB, Body, Indicator) :-
    plain_goal(user, Body, Module:Goal),
    functor(Goal, Name, Arity),
    Module \== swrlb,
    \+ carin_engine:kb_form(Goal),
    \+ carin_engine:kb_predicate(KB, Name, Arity, _),
    \+ predicate_property(Module:Goal, visible),
    ( Module == user -> Indicator = Name/Arity ; Indicator = Module:Name/Arity ).

plain_goal(Module, Body, Goal) :-
    callable(Body),
    (   Body = Inner:Qualified
    ->  atom(Inner),
        plain_goal(Inner, Qualified, Goal)
    ;   control(Body, Parts)
    ->  member(Part, Parts),
        plain_goal(Module, Part, Goal)
    ;   Goal = Module:Body
    ).

control((A, B), [A, B]).
control((A ; B), [A, B]).
control((A -> B), [A, B]).
control((A *-> B), [A, B]).
control(\+ A, [A]).
control(_^A, [A]).

%!  print_review is det.
%
%   See dl_check/0.

print_review :-
    review(Findings, Gaps),
    forall(member(Finding, Findings), print_message(warning, carin(Finding))),
    forall(member(Gap, Gaps), print_message(informational, carin(Gap))).

%!  finding_text(+Finding)// is det.

finding_text(finding(What, Place)) -->
    ( { Place == none } -> [] ; [url(Place), ': '] ),
    text(What).

text(misspelling(Declaration, Other)) -->
    { Declaration =.. [Sort, Name], Other =.. [OtherSort, Likely] },
    (   { Sort == OtherSort }
    ->  term(Name), [' is hardly used. Did you mean '], term(Likely), ['?']
    ;   term(Name),
        (   { Sort == concept }
        ->  [' is a concept here, but elsewhere an individual. Did you mean `value` in place of `some`?']
        ;   [' is an individual here, but elsewhere a concept. Did you mean `some` in place of `value`?']
        )
    ).
text(unknown_name(Declaration)) -->
    { Declaration =.. [Sort, Name] },
    ['The loaded terminology has no '], term(Name), ['. If it is meant to be new, declare it with ~w/1.'-[Sort]].
text(number_mismatch(Told, Sort, Asking, Place)) -->
    { number_sort(Sort, Words) },
    ['This tells ~w:'-[Words]], statement(Told),
    [nl, 'Exact numbers, doubles and floats are disjoint, so it never matches what is asked'],
    ( { Place == none } -> [] ; [' at ', url(Place)] ),
    [:], statement(Asking).
text(unknown_goal(Indicator)) -->
    ['This rule calls ~q, which neither the knowledge base nor Prolog has'-[Indicator]].
text(ambiguous_not(Goal)) -->
    ['In an if-then-else, '], term(Goal),
    [' only says that the goal is not entailed. Write `\\+` for that, or `instance_of not` for the complement'].
text(inconsistent(Clash)) -->
    ['These statements contradict each other:'],
    foldl(statement, Clash).
text(unsatisfiable(Concept, Statements)) -->
    term(Concept), [' can have no instance, because of:'],
    foldl(statement, Statements).
text(never_holds(Rule)) -->
    ['The body of this rule can never hold:'], statement(Rule).
text(subsumed(Rule, General)) -->
    ['This rule adds nothing:'], statement(Rule),
    [nl, 'All its answers are given by'],
    ( { clause_place(General, Place) } -> [' ', url(Place)] ; [] ),
    [:], statement(General).
text(unsettled(Rule)) -->
    ['It is undecided whether this rule adds anything:'], statement(Rule).
text(unchecked) -->
    ['Only names and numbers were checked, since the other checks need a model.'].
text(incomplete(Rule)) -->
    ['This rule is outside the complete fragments, so a question that uses it may raise dl_undecided:'],
    statement(Rule).

number_sort(exact, 'an exact number (xsd:integer or xsd:decimal)').
number_sort(double, 'a floating-point number (xsd:double)').
number_sort(float, 'a single-precision number (xsd:float)').

statement(Statement) -->
    { clause_text(Statement, Text), split_string(Text, "\n", "", Lines) },
    foldl(line, Lines).

line("") --> !.
line(Line) --> [nl, '    ~s'-[Line]].

term(Term) -->
    { term_text(Term, [], Text) },
    ['~s'-[Text]].
