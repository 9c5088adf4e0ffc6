:- module(carin_explain_no,
          [ explain_no/3                % :Claim, +Limit, +Steps
          ]).
:- set_module(base(system)).
:- use_module(explain).
:- use_module(explain_words).
:- use_module(explain_yes).
:- use_module('../kb/engine').
:- use_module('../kb/operators').
:- use_module('../kb/questions', [is_entailed/1, query/1]).
:- use_module('../kb/spelling', [explicit_fact/3]).
:- use_module('../kb/statements', [is_told/1]).
:- autoload(library(apply), [exclude/3, foldl/4, include/3, maplist/2, maplist/3]).
:- autoload(library(lists), [append/3, list_to_set/2, member/2, reverse/2]).
:- autoload(library(occurs), [sub_term/2]).
:- autoload(library(prolog_code), [comma_list/2]).

/** <module> Prints why a claim does not follow
*/

%!  explain_no(:Claim, +Limit:positive_integer, +Steps:boolean) is det.

explain_no(Claim, Limit, Steps) :-
    strip_module(Claim, Module, Plain),
    current_kb(KB),
    (   Plain == inconsistent
    ->  say(0, "The statements do not contradict each other.", [])
    ;   claim_text(Claim, Text),
        (   ( ground(Plain) ; Plain = (_ :- _) )
        ->  say(0, "It does not follow that ~s.", [Text])
        ;   say(0, "There is no answer to ~s.", [Text])
        ),
        (   opposite(KB, Plain, Opposite),
            carin_engine:kb_explanation(KB, Module:Opposite, Statements, _, _)
        ->  say(0, "It cannot be so, because:", []),
            say_reasons(Statements)
        ;   say_missing(KB, Module, Plain),
            say_countermodel(Claim, Limit)
        ),
        say_choices(Plain)
    ),
    (   Steps == true,
        carin_engine:kb_open_trace(KB, Claim, Trace)
    ->  say_steps(Trace)
    ;   true
    ).

say_choices(Claim) :-
    findall(Placeholder-Individual, choice_in(Claim, Placeholder, Individual), Found),
    sort(Found, Choices),
    forall(( member(Placeholder-Individual, Choices), maplist(labelled_text, [Placeholder, Individual], Texts) ),
           say(0, "The placeholder ~s is bound to ~s, so its intention is checked and not assumed.", Texts)).

choice_in(Claim, Placeholder, Individual) :-
    is_told(same([Placeholder, Individual])),
    once(( sub_term(Name, Claim), ( Name == Placeholder ; Name == Individual ) )),
    \+ \+ is_told(placeholder(Placeholder, _)),
    \+ is_told(placeholder(Individual, _)).

opposite(KB, Claim, Opposite) :-
    ground(Claim),
    explicit(KB, Claim, Fact),
    \+ ( arg(_, Fact, Name), atom(Name), sub_atom(Name, 0, _, _, '_:') ),
    negated(Fact, Opposite).

negated(I instance_of C, I instance_of not C).
negated(related(I, R, J), not related(I, R, J)).
negated(not related(I, R, J), related(I, R, J)).
negated(same([I, J]), different([I, J])).
negated(different([I, J]), same([I, J])).

%   With full names, and with instance_of/2 and related/3 for the goals of concepts and roles.

explicit(KB, Claim, Statement) :-
    catch(carin_engine:kb_explicit(KB, Claim, Explicit), error(_, _), fail),
    (   Explicit = fact(Fact)
    ->  Statement = Fact
    ;   Statement = Explicit
    ).


                 /*******************************
                 *        WHAT IS MISSING       *
                 *******************************/

say_missing(KB, Module, Claim) :-
    say_missing_conjuncts(KB, Claim),
    (   Claim = (_, _)
    ->  term_variables(Claim, Lettered),
        \+ \+ say_gap(Module, Claim, [], Lettered, 0)
    ;   Claim = (_ :- _)
    ->  true
    ;   say_rules(KB, Module, Claim)
    ).

%   Each definition of a name is one way to be an instance of it.

say_missing_conjuncts(KB, Claim) :-
    findall(Missing,
            ( ground(Claim),
              explicit(KB, Claim, Statement),
              membership(Statement, Concept, Part, Needed),
              ( definition(Concept, Definition) *-> true ; Definition = Concept ),
              findall(Needed, ( conjunct(Definition, [Concept], Part), \+ is_entailed(Needed) ), Found),
              list_to_set(Found, Missing),
              Missing \== [],
              \+ memberchk(Statement, Missing)
            ),
            Ways),
    list_to_set(Ways, Distinct),
    foldl(say_unknown, Distinct, "What is missing:", _).

membership(I instance_of C, C, Part, I instance_of Part).
membership(C subclass_of D, D, Part, C subclass_of Part).

definition(Name, Definition) :-
    atom(Name),
    ( is_told(Name equivalent_to Definition) ; is_told(Definition equivalent_to Name) ),
    compound(Definition).

%   A name that has one definition stands for the conjuncts of that.

conjunct(Concept, Seen, Part) :-
    (   ( Concept = (A and B), Parts = [A, B] ; Concept = and(Parts) )
    ->  member(Inner, Parts),
        conjunct(Inner, Seen, Part)
    ;   \+ memberchk(Concept, Seen),
        findall(Definition, definition(Concept, Definition), [Only])
    ->  conjunct(Only, [Concept|Seen], Part)
    ;   Part = Concept
    ).

say_unknown(Missing, Heading, "Or else:") :-
    say(0, Heading, []),
    forall(( member(Statement, Missing), statement_text(Statement, Text) ), say(1, "~s", [Text])).

%   The variables of a rule with a concept or a role as head must have names.

say_rules(KB, Module, Claim) :-
    (   \+ carin_engine:kb_form(Claim),
        carin_engine:kb_rules(KB, Module, Claim, Call, Rules)
    ->  (   Rules \== [],
            \+ ( member((Head :- _), Rules), fits(Call, Head) )
        ->  say(0, "No rule has a head that fits.", [])
        ;   forall(member(Rule, Rules), say_rule(KB, Module, Call, Rule, any))
        )
    ;   explicit(KB, Claim, Fact)
    ->  carin_engine:kb_all_rules(KB, Rules),
        forall(member(_-Rule, Rules), say_rule(KB, user, Fact, Rule, named))
    ;   true
    ).

say_rule(KB, Module, Call, Rule, Range) :-
    copy_term(Rule, Told),
    term_variables(Rule, Lettered),
    Rule = (Written :- Body),
    ( explicit_fact(KB, Written, Head) -> true ; Head = Written ),
    (   fits(Call, Head)
    ->  labelled_text(Told, Text),
        say(0, "There is the rule ~s.", [Text]),
        ( Range == named -> Named = Lettered ; Named = [] ),
        say_gap(Module, Body, Named, Lettered, 1)
    ;   true
    ).

%   An argument fits another name of the same individual, and another spelling of the same value.

fits(Call, Head) :-
    Call =.. [Name|Arguments],
    Head =.. [Name|Parameters],
    (   ( Call = (_ instance_of Predicate) ; Call = related(_, Predicate, _) )
    ->  arg(2, Head, Predicate)
    ;   true
    ),
    maplist(denotes_alike, Arguments, Parameters).

denotes_alike(Argument, Parameter) :-
    (   Argument = Parameter
    ->  true
    ;   ground(Argument-Parameter),
        catch(query(Argument instance_of one_of([Parameter])), error(_, _), fail)
    ->  true
    ).

%   Takes each goal that can hold together with those taken before, and names the variables that those can bind.

say_gap(Module, Body, Named, Lettered, Level) :-
    comma_list(Body, Goals),
    foldl(sort_goal(Module, Named), Goals, []-[], Taken-Left),
    reverse(Taken, Holding),
    reverse(Left, Missing),
    term_variables(Holding, Variables),
    maplist(name_if_possible(Module, Holding), Variables),
    foldl(letter, Lettered, 0, _),
    (   Holding == []
    ->  true
    ;   maplist(goal_text, Holding, Texts),
        series_text(Texts, Known),
        say(Level, "It is known that ~s.", [Known])
    ),
    ( Missing == [] -> true ; say(Level, "What is missing:", []) ),
    Inner is Level + 1,
    forall(( member(Goal, Missing), goal_text(Goal, Text) ), say(Inner, "~s", [Text])).

sort_goal(Module, Named, Goal, Taken-Left, Sorted) :-
    reverse([Goal|Taken], Goals),
    (   \+ waits(Goal, Taken, Left),
        \+ \+ holds(Module, Goals, Named)
    ->  Sorted = [Goal|Taken]-Left
    ;   Sorted = Taken-[Goal|Left]
    ).

%   A goal that is tied to the rest only through a missing goal says nothing by holding of something else.

waits(Goal, Taken, Left) :-
    term_variables(Goal, Variables),
    member(Variable, Variables),
    \+ has_variable(Taken, Variable),
    has_variable(Left, Variable).

has_variable(Term, Variable) :-
    term_variables(Term, Variables),
    member(Other, Variables),
    Other == Variable.

holds(Module, Goals, Named) :-
    comma_list(Body, Goals),
    term_variables(Body, Variables),
    exclude(has_variable(Named), Variables, Others),
    catch(query(Module:Others^Body), error(instantiation_error, _), fail).

name_if_possible(Module, Goals, Variable) :-
    ignore(holds(Module, Goals, [Variable])).

letter(Variable, N, Next) :-
    ignore(Variable = '$VAR'(N)),
    Next is N + 1.

goal_text(Goal, Text) :-
    (   sub_term('$VAR'(_), Goal)
    ->  labelled_text(Goal, Text)
    ;   statement_text(Goal, Text)
    ).


                 /*******************************
                 *         COUNTERMODELS        *
                 *******************************/

say_countermodel(Claim, Limit) :-
    catch(countermodel(Claim, Model, [limit(Limit)]), error(dl_undecided(Reason), _), true),
    (   nonvar(Reason)
    ->  say(0, "No countermodel can be shown: ~w.", [Reason])
    ;   say_model(Model)
    ).

say_model(countermodel(All, Edges, Notes)) :-
    memberchk(fails_at(Witnesses), Notes),
    (   Witnesses == []
    ->  Nodes = All
    ;   connected(Witnesses, Edges, Witnesses, Near),
        include(is_among(Near), All, Nodes)
    ),
    (   ( memberchk(excerpt, Notes) ; Nodes \== All )
    ->  Extent = "a model, of which this is the nearest part"
    ;   Extent = "this model, which has only what is listed and what that implies"
    ),
    (   memberchk(unnamed(_), Witnesses)
    ->  maplist(labelled_text, Witnesses, Texts),
        series_text(Texts, Series),
        format(string(Where), " of ~s", [Series])
    ;   Where = ""
    ),
    say(0, "It is false~s in ~s:", [Where, Extent]),
    forall(member(Node, Nodes), say_node(Node, Edges, Notes)).

is_among(Individuals, node(Individual, _)) :-
    memberchk(Individual, Individuals).

connected([], _, Seen, Seen).
connected([Next|Todo0], Edges, Seen0, Seen) :-
    findall(Other, ( ( member(edge(Next, Other, _), Edges) ; member(edge(Other, Next, _), Edges) ),
                     \+ memberchk(Other, Seen0)
                   ),
            Found),
    sort(Found, New),
    append(New, Todo0, Todo),
    append(New, Seen0, Seen1),
    connected(Todo, Edges, Seen1, Seen).

say_node(node(Individual, Concepts), Edges, Notes) :-
    findall(edge(Individual, To, Roles), member(edge(Individual, To, Roles), Edges), Own),
    labelled_text(Individual, Name),
    (   Concepts == []
    ->  say(1, "~s is in no named concept", [Name])
    ;   true
    ),
    describe(1, Individual, Concepts, Own),
    forall(( member(same([Individual|Others]), Notes), statement_text(same([Individual|Others]), Text) ),
           say(1, "~s", [Text])),
    forall(( member(repeats(Individual, Earlier), Notes), labelled_text(Earlier, Text) ),
           say(1, "~s goes on as ~s does, with new individuals each time", [Name, Text])).
