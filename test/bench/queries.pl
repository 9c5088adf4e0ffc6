% Measures queries.
%
%   swipl -p library=prolog -p foreign=build-dev test/bench/queries.pl [--horn=FILE] [--copies=10] [university] [closure]
%
% FILE is one university of the Lehigh University Benchmark. Without it one is generated.

:- use_module(library(carin)).
:- use_module(library(main)).
:- use_module(measure).
:- use_module(university).

:- initialization(main, main).

main(Argv) :-
    argv_options(Argv, Parts, Options),
    (   wanted(university, Parts)
    ->  university_file(horn, Options, File),
        apart(university(File, 1)),
        option(copies(Copies), Options, 10),
        forall(Copies > 1, ( renamed_copies(File, Copies, Larger), apart(university(Larger, Copies)) ))
    ;   true
    ),
    forall(( wanted(closure, Parts), member(Shape, [chains, tree]) ), apart(closure(Shape))).

university(File, Copies) :-
    format("The 14 queries on ~d times one university~n", [Copies]),
    resident_bytes(Before),
    seconds((dl_load(File), dl_consistent), Load),
    figure('load and check consistency', Load, ms),
    use_namespace,
    findall(Time, ( query(Goal), seconds(count(Goal, _), Time) ), Times),
    forall(( findall(Goal, query(Goal), Goals), nth1(N, Goals, Goal), nth1(N, Times, Time) ),
           ( count(Goal, Count), format(atom(What), "query ~d, ~D answers", [N, Count]), figure(What, Time, ms) )),
    sum_list(Times, Total),
    figure('all of them, the first time', Total, ms),
    median_seconds(_, 3, forall(query(Goal), count(Goal, _)), Again),
    figure('all of them, again', Again, ms),
    resident_bytes(After),
    figure(memory, After-Before, 'MB').

count(Goal, Count) :-
    aggregate_all(count, dl_query(Goal), Count).

query(Goal) :-
    U = 'http://www.University0.edu',
    D = 'http://www.Department0.University0.edu',
    maplist(atom_concat(D), ['/GraduateCourse0', '/AssistantProfessor0', '/AssociateProfessor0'], [C, Author, Teacher]),
    member(Goal,
           [ (ub:'GraduateStudent'(X), ub:takesCourse(X, C)),
             (ub:'GraduateStudent'(X), ub:'University'(Y), ub:'Department'(Z), ub:memberOf(X, Z),
              ub:subOrganizationOf(Z, Y), ub:undergraduateDegreeFrom(X, Y)),
             (ub:'Publication'(X), ub:publicationAuthor(X, Author)),
             (ub:'Professor'(X), ub:worksFor(X, D), ub:name(X, _), ub:emailAddress(X, _), ub:telephone(X, _)),
             (ub:'Person'(X), ub:memberOf(X, D)),
             ub:'Student'(X),
             (ub:'Student'(X), ub:'Course'(Y), ub:takesCourse(X, Y), ub:teacherOf(Teacher, Y)),
             (ub:'Student'(X), ub:'Department'(Y), ub:memberOf(X, Y), ub:subOrganizationOf(Y, U), ub:emailAddress(X, _)),
             (ub:'Student'(X), ub:'Faculty'(Y), ub:'Course'(Z), ub:advisor(X, Y), ub:teacherOf(Y, Z),
              ub:takesCourse(X, Z)),
             (ub:'Student'(X), ub:takesCourse(X, C)),
             (ub:'ResearchGroup'(X), ub:subOrganizationOf(X, U)),
             (ub:'Chair'(X), ub:'Department'(Y), ub:worksFor(X, Y), ub:subOrganizationOf(Y, U)),
             (ub:'Person'(X), ub:hasAlumnus(U, X)),
             ub:'UndergraduateStudent'(X)
           ]).

:- dynamic link/2.
:- table reaches/2.

reaches(X, Y) :- link(X, Y).
reaches(X, Z) :- reaches(X, Y), link(Y, Z).

closure(Shape) :-
    format("The closure of 100,000 links that form ~w~n", [Shape]),
    forall(( between(1, 100000, N), next(Shape, N, M), atom_concat(n, N, From), atom_concat(n, M, To) ),
           assertz(link(From, To))),
    seconds(aggregate_all(count, reaches(_, _), Count), Tabled),
    format(atom(What), "tabling, ~D answers", [Count]),
    figure(What, Tabled, ms),
    findall(edge(X, Y), link(X, Y), Facts),
    forall(member(Declaration, [hybrid(edge/2), role(edge)]),
           ( dl_new_kb(KB),
             dl_with_kb(KB, closure(Declaration, Facts, Count)),
             dl_close_kb(KB)
           )).

closure(Declaration, Facts, Count) :-
    dl_assert([Declaration, hybrid(path/2), (path(X, Y) :- edge(X, Y)), (path(X, Z) :- path(X, Y), edge(Y, Z))|Facts]),
    seconds(count(path(_, _), Count), Time),
    format(atom(What), "carin, with ~w", [Declaration]),
    figure(What, Time, ms).

next(chains, N, M) :- ( N mod 10 =:= 0 -> M is -N ; M is N+1 ).
next(tree,   N, M) :- M is N//4.
