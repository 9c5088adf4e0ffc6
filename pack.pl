name(carin).
version('0.1.0').
title('Rules over description logic terminologies, with their CARIN meaning').
keywords([owl, obo, ontology, 'description logic', reasoner, rules]).
pack_version(2).
requires(prolog >= '9.0.4').
