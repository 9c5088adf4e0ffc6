:- module(carin_distinct,
          [ distinct_answer/1,          % :Goal
            distinct_individuals/2,     % ?Term, :Goal
            individuals_keys/2,         % +Terms, -Keyed
            synonym/2                   % +Name, ?Synonym
          ]).
:- set_module(base(system)).
:- use_module(engine).
:- use_module(questions, [query/1]).
:- autoload(library(apply), [maplist/3]).
:- autoload(library(assoc), [get_assoc/3, list_to_assoc/2]).
:- autoload(library(lists), [member/2, min_member/2]).
:- autoload(library(occurs), [sub_term/2]).
:- autoload(library(pairs), [group_pairs_by_key/2]).
:- autoload(library(solution_sequences), [distinct/2]).
:- autoload(library(terms), [mapsubterms/3]).

/** <module> One answer for each tuple of individuals
*/

:- meta_predicate
    distinct_answer(:),
    distinct_individuals(?, 0).

%!  distinct_answer(:Goal) is nondet.
%
%   See dl_distinct/1. Of the answers that differ only in names it gives the least, so that the order of telling
%   does not show. That one is a real answer, which a tuple of each individual's least name need not be.

distinct_answer(Goal) :-
    term_variables(Goal, Variables),
    findall(Outcome, outcome(Goal, Variables, Outcome), Outcomes),
    findall(Answer, member(answer(Answer), Outcomes), Answers),
    individuals_keys(Answers, Keyed),
    msort(Keyed, Sorted),
    group_pairs_by_key(Sorted, Groups),
    (   member(_-[Variables|_], Groups)
    ;   memberchk(undecided(Error), Outcomes),
        throw(Error)
    ).

outcome(Goal, Variables, Outcome) :-
    Error = error(dl_undecided(_), _),
    catch(( query(Goal), Outcome = answer(Variables) ), Error, Outcome = undecided(Error)).

%!  distinct_individuals(?Term, :Goal) is nondet.
%
%   Of the solutions whose Term differs only in the names of its individuals, gives the first.

distinct_individuals(Term, Goal) :-
    distinct(Key, ( Goal, individuals_keys([Term], [Key-_]) )).

%!  individuals_keys(+Terms:list, -Keyed:list(pair)) is det.
%
%   Each key is ground, and the same for terms that differ only in the names of their individuals and variables.

individuals_keys(Terms, Keyed) :-
    least_names(Terms, Names),
    maplist(keyed(Names), Terms, Keyed).

%!  synonym(+Name, ?Synonym) is nondet.
%
%   Synonym is Name, or else another name of the same individual.

synonym(Name, Name).
synonym(Name, Synonym) :-
    query(same([Name, Synonym])),
    Synonym \== Name.

least_names(Answers, Names) :-
    current_kb(KB),
    findall(Name, ( sub_term(Name, Answers), atom(Name) ), All),
    sort(All, Distinct),
    findall(Name-Least,
            ( member(Name, Distinct),
              carin_engine:kb_is_individual(KB, Name),
              findall(Synonym, synonym(Name, Synonym), Synonyms),
              min_member(Least, Synonyms)
            ),
            Pairs),
    list_to_assoc(Pairs, Names).

keyed(Names, Answer, Key-Answer) :-
    copy_term_nat(Answer, Copy),
    mapsubterms(renamed(Names), Copy, Key),
    numbervars(Key, 0, _).

renamed(Names, Name, Least) :-
    atom(Name),
    get_assoc(Name, Names, Least).
