% A knowledge base of library(carin). Load it with dl_load/1.
:- carin_format(1).
:- unique_names(none).
:- ontology('http://example.org/ward').
:- prefix(ward, 'http://example.org/ward#').
:- constructor(named/1).
:- sort(data_role(dose)).
hybrid(safety/3).
concept(hazard).
role(effect).
'http://example.org/ward#North'instance_of'http://example.org/ward#Ward'.
rehydration subclass_of action and effect some prevent value dehydration.
strong equivalent_to dose some restrict('http://www.w3.org/2001/XMLSchema#integer', [>(100)]).
annotation(strong, 'http://www.w3.org/2000/01/rdf-schema#label', @("strong drug", en)).
annotation(effect, 'urn:carin:wording#noun', "side effect").
drug_a instance_of plan.
related(drug_a, dose, 250).
related(drug_a, effect, dehydration).
closed(drug_a, effect, [dehydration]).
dehydration instance_of hazard.
ann instance_of patient.
first_patient equivalent_to named(ann).
safety(A, B, C) :-
    A instance_of plan,
    related(A, effect, B),
    B instance_of hazard,
    C instance_of action,
    related(C, effect, D),
    related(D, prevent, B).
A instance_of heavy :-
    A instance_of patient,
    weight(A, B),
    B>75.
rehydrating equivalent_to action and effect some prevent value dehydration.
placeholder(rehydrating_1, rehydrating).
saline instance_of rehydration.
same([rehydrating_1, saline]).
:- end.
