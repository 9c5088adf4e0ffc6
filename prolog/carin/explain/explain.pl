:- module(carin_explain,
          [ why/2,                      % :Claim, -Statements
            countermodel/3,             % :Claim, -Model, +Options
            explain/2                   % :Claim, +Options
          ]).
:- set_module(base(system)).
:- use_module('../kb/engine').
:- use_module('../kb/operators').
:- use_module('../kb/questions', [is_equivalent/2, is_instance/2, is_related/3, is_subclass/2, is_subrole/2, query/1]).
:- autoload(explain_no, [explain_no/3]).
:- autoload(explain_words, [claim_text/2, say/3]).
:- autoload(explain_yes, [explain_yes/5]).
:- autoload(library(error), [must_be/2]).
:- autoload(library(lists), [append/2]).
:- autoload(library(option), [option/3]).

:- meta_predicate
    why(:, -),
    countermodel(:, -, +),
    explain(:, +).

/** <module> Why a claim holds, or does not

The engine finds justifications, cases, steps and countermodels. explain_yes.pl and explain_no.pl print them, in the
words of explain_words.pl.
*/

%!  why(:Claim, -Statements:list) is nondet.
%
%   See dl_why/2.

why(Claim, Statements) :-
    current_kb(KB),
    answer(Claim),
    carin_engine:kb_why(KB, Statements, Claim).

%   Binds the variables of a claim. Those of a rule are its own.

answer(Claim) :-
    strip_module(Claim, _, Plain),
    must_be(nonvar, Plain),
    (   ( ground(Plain) ; Plain = (_ :- _) )
    ->  true
    ;   question(Plain, Question)
    ->  call(Question)
    ;   query(Claim)
    ).

question(C subclass_of D, is_subclass(C, D)).
question(C equivalent_to D, is_equivalent(C, D)).
question(R subrole_of S, is_subrole(R, S)).
question(I instance_of C, is_instance(I, C)) :- var(C).
question(related(I, R, J), is_related(I, R, J)) :- var(R).

%!  countermodel(:Claim, -Model, +Options:list) is semidet.
%
%   See dl_countermodel/3.

countermodel(Claim, Model, Options) :-
    limit(Options, 50, Limit),
    current_kb(KB),
    carin_engine:kb_countermodel(KB, Claim, Limit, countermodel(Nodes, Edges, Groups)),
    append(Groups, Notes),
    Model = countermodel(Nodes, Edges, Notes).

limit(Options, Default, Limit) :-
    must_be(list(nonvar), Options),
    option(limit(Wanted), Options, Default),
    Most = 0x7fffffff,
    (   Wanted == infinite
    ->  Limit = Most
    ;   must_be(positive_integer, Wanted),
        Limit is min(Wanted, Most)
    ).

%!  explain(:Claim, +Options:list) is det.
%
%   See dl_explain/2. Whatever the flag says, a question that is undecided must not be taken for a no.

explain(Claim, Options) :-
    limit(Options, 12, Limit),
    option(steps(Steps), Options, false),
    must_be(boolean, Steps),
    catch(strictly(\+ \+ verdict(Claim, Limit, Steps)), error(dl_undecided(Reason), _), undecided(Claim, Reason)).

verdict(Claim, Limit, Steps) :-
    current_kb(KB),
    (   answer(Claim),
        carin_engine:kb_explanation(KB, Claim, Statements, Parts, More)
    ->  explain_yes(Claim, Statements, Parts, More, Steps)
    ;   strip_module(Claim, _, Plain),
        \+ ground(Plain),
        question(Plain, _)
    ->  claim_text(Claim, Text),
        say(0, "No names are entailed to fit ~s.", [Text])
    ;   \+ ground(Claim),
        carin_engine:kb_explanation(KB, Claim, Statements, Parts, More)
    ->  say(0, "There is no answer with names, but there must be individuals that fit.", []),
        explain_yes(Claim, Statements, Parts, More, Steps)
    ;   explain_no(Claim, Limit, Steps)
    ).

undecided(Claim, Reason) :-
    claim_text(Claim, Text),
    say(0, "The engine cannot settle whether ~s: ~w.", [Text, Reason]).
