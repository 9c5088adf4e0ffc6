:- module(university,
          [ university_file/3,          % +Logic, +Options, -File
            renamed_copies/3,           % +File, +Copies, -LargerFile
            use_namespace/0
          ]).
:- use_module(library(carin)).
:- use_module(library(lists)).
:- use_module(library(option)).
:- use_module(library(random)).
:- use_module(library(semweb/rdf_prefixes)).

/** <module> Universities to measure with

The generated one has about 100,000 facts. It has the size and the names of
the Lehigh University Benchmark, so that the same queries fit both.
*/

%!  university_file(+Logic:oneof([horn,disjunctive]), +Options, -File) is det.
%
%   File is the option Logic(File), or else a generated temporary file.

university_file(Logic, Options, File) :-
    Given =.. [Logic, File],
    (   option(Given, Options)
    ->  true
    ;   set_random(seed(1)),
        findall(Statement, ( statement(Logic, Short), with_iris(Short, Statement) ), Statements),
        saved(dl_assert(Statements), File)
    ).

saved(Goal, File) :-
    tmp_file(university, File),
    dl_new_kb(KB),
    dl_with_kb(KB, ( Goal, dl_save(File, [format(functional)]) )),
    dl_close_kb(KB).

%!  use_namespace is det.
%
%   The prefix `ub` stands for the namespace of the loaded university's terminology.

use_namespace :-
    once(( dl_statement(Name subclass_of _), atom(Name), atom_concat(Namespace, 'FullProfessor', Name) )),
    rdf_register_prefix(ub, Namespace, [force(true)]).

%!  renamed_copies(+File, +Copies, -LargerFile) is det.
%
%   LargerFile has the facts of File that many times, about other individuals.

renamed_copies(File, Copies, Larger) :-
    dl_read(File, Statements),
    saved(( dl_load(File),
            forall(between(2, Copies, N),
                   ( findall(Copy, ( member(Fact, Statements), renamed(N, Fact, Copy) ), Facts), dl_assert(Facts) ))
          ), Larger).

renamed(N, I instance_of C, J instance_of C) :-
    other_name(N, I, J).
renamed(N, related(I, R, Filler), related(J, R, Other)) :-
    other_name(N, I, J),
    other_name(N, Filler, Other).

other_name(N, Name, Other) :-
    (   atom(Name)
    ->  atomic_list_concat([Name, copy, N], '-', Other)
    ;   Other = Name
    ).

with_iris(Term, Full) :-
    (   atom(Term), \+ sub_atom(Term, 0, _, _, 'http:')
    ->  atom_concat('urn:university#', Term, Full)
    ;   compound(Term)
    ->  mapargs(with_iris, Term, Full)
    ;   Full = Term
    ).

statement(_, Axiom) :-
    axiom(Axiom).
statement(disjunctive, Axiom) :-
    harder_axiom(Axiom).
statement(Logic, Fact) :-
    University = 'http://www.University0.edu',
    (   Fact = (University instance_of 'University')
    ;   between(0, 14, N),
        format(atom(Department), 'http://www.Department~d.University0.edu', [N]),
        department(Logic, University, Department, Fact)
    ).

axiom(Specific subclass_of General) :-
    member(General-Kinds,
           [ 'Organization'-['University', 'Department', 'ResearchGroup'],
             'Person'-['Faculty'],
             'Faculty'-['Professor', 'Lecturer'],
             'Professor'-['FullProfessor', 'AssociateProfessor', 'AssistantProfessor'],
             'Course'-['GraduateCourse'],
             'Student'-['UndergraduateStudent']
           ]),
    member(Specific, Kinds).
axiom('Student' equivalent_to 'Person' and takesCourse some 'Course').
axiom('Chair' equivalent_to 'Person' and headOf some 'Department').
axiom('Employee' equivalent_to 'Person' and worksFor some 'Organization').
axiom('GraduateStudent' subclass_of 'Person' and takesCourse some 'GraduateCourse').
axiom(headOf subrole_of worksFor).
axiom(worksFor subrole_of memberOf).
axiom(undergraduateDegreeFrom subrole_of degreeFrom).
axiom(inverse_roles(hasAlumnus, degreeFrom)).
axiom(inverse_roles(member, memberOf)).
axiom(transitive(subOrganizationOf)).
axiom(range(advisor, 'Professor')).
axiom(range(degreeFrom, 'University')).
axiom(domain(teacherOf, 'Faculty')).

harder_axiom('Person' subclass_of 'Man' or 'Woman').
harder_axiom(disjoint(['Man', 'Woman'])).
harder_axiom('Student' subclass_of 'ScienceStudent' or 'ArtsStudent').
harder_axiom('WellConnected' equivalent_to 'Person' and at_least(3, isFriendOf)).
harder_axiom('LeisureStudent' equivalent_to 'Student' and at_most(1, takesCourse)).
harder_axiom('WomensClass' equivalent_to 'Course' and inverse(takesCourse) only 'Woman').
harder_axiom(symmetric(isFriendOf)).
harder_axiom(functional(advisor)).
harder_axiom(inverse_functional(teacherOf)).

department(_, University, Department, Fact) :-
    (   Fact = (Department instance_of 'Department')
    ;   Fact = related(Department, subOrganizationOf, University)
    ;   part(Department, 'FullProfessor', 0, Head),
        Fact = related(Head, headOf, Department)
    ).
department(Logic, _, Department, Fact) :-
    staff(Kind, Count),
    between(1, Count, Nth),
    N is Nth-1,
    part(Department, Kind, N, I),
    (   Fact = (I instance_of Kind)
    ;   link(Logic, Kind, N, Department, Role, Filler),
        Fact = related(I, Role, Filler)
    ;   Kind \== 'Publication', Kind \== 'ResearchGroup',
        member(Role, [name, emailAddress, telephone]),
        format(string(Text), "~w of ~w", [Role, I]),
        Fact = related(I, Role, Text)
    ).

staff('FullProfessor', 8).
staff('AssociateProfessor', 12).
staff('AssistantProfessor', 10).
staff('Course', 50).
staff('GraduateCourse', 50).
staff('ResearchGroup', 15).
staff('Publication', 400).
staff('UndergraduateStudent', 500).
staff('GraduateStudent', 130).

link(_, 'ResearchGroup', _, Department, subOrganizationOf, Department).
link(_, 'Publication', _, Department, publicationAuthor, Author) :-
    member(Kind, ['AssistantProfessor', 'GraduateStudent']),
    any(Department, Kind, Author).
link(_, Kind, N, Department, Role, Filler) :-
    nth0(Rank, ['FullProfessor', 'AssociateProfessor', 'AssistantProfessor'], Kind),
    (   Role-Filler = worksFor-Department
    ;   Role = teacherOf,
        Number is 12*Rank+N,
        member(Level, ['Course', 'GraduateCourse']),
        part(Department, Level, Number, Filler)
    ).
link(Logic, Kind, _, Department, Role, Filler) :-
    member(Kind-Level, ['UndergraduateStudent'-'Course', 'GraduateStudent'-'GraduateCourse']),
    (   Role-Filler = memberOf-Department
    ;   Role = takesCourse,
        between(1, 3, _),
        any(Department, Level, Filler)
    ;   Logic == disjunctive,
        Role = isFriendOf,
        any(Department, Kind, Filler)
    ).
link(_, 'GraduateStudent', _, Department, advisor, Advisor) :-
    any(Department, 'AssociateProfessor', Advisor).
link(_, 'GraduateStudent', _, _, undergraduateDegreeFrom, University) :-
    random_between(0, 99, N),
    format(atom(University), 'http://www.University~d.edu', [N]).

part(Department, Kind, N, Name) :-
    atomic_list_concat([Department, /, Kind, N], Name).

any(Department, Kind, Name) :-
    staff(Kind, Count),
    N is random(Count),
    part(Department, Kind, N, Name).
