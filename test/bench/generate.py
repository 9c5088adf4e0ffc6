"""Seeded ontologies for the speed benchmark, in OWL functional syntax."""
import random

HEAD = "Prefix(:=<http://example.org/generated#>)\nOntology(<http://example.org/generated>\n"


def clinical(size, seed=1):
    """A terminology with the shape of SNOMED CT, and none of its content.

    Value hierarchies (sites, morphologies, substances) are primitive. Findings and procedures specialise their
    parents' role groups, or add one. A third of all concepts are fully defined. There are subroles, a transitive role
    and chains.
    """
    rng = random.Random(seed)
    roles = [f":r{n}" for n in range(48)]
    yield HEAD
    for role in [":group", ":part", *roles]:
        yield f"Declaration(ObjectProperty({role}))\n"
    yield "TransitiveObjectProperty(:part)\n"
    for n in range(12, 48):
        yield f"SubObjectPropertyOf(:r{n} :r{n % 12})\n"
    for n in (0, 4, 8):
        yield f"SubObjectPropertyOf(ObjectPropertyChain(:r{n} :part) :r{n})\n"

    def parent_of(n):
        return rng.randrange(n // 9, n // 3 + 1)

    values = size * 2 // 5 // 4
    children = [[[] for _ in range(values)] for _ in range(4)]
    for kind in range(4):
        for n in range(values):
            yield f"Declaration(Class(:v{kind}_{n}))\n"
            for parent in {parent_of(n) for _ in range(1 + (rng.random() < 0.25))} if n else ():
                children[kind][parent].append(n)
                yield f"SubClassOf(:v{kind}_{n} :v{kind}_{parent})\n"
            if kind == 0 and n > 20 and rng.random() < 0.3:
                yield f"SubClassOf(:v0_{n} ObjectSomeValuesFrom(:part :v0_{parent_of(n)}))\n"

    def attribute():
        return rng.randrange(48), int(values ** rng.uniform(0.45, 1)) - 1

    def specialise(groups):
        groups = [list(group) for group in groups]
        group = rng.choice(groups) if groups else None
        if group and rng.random() < 0.75:
            at = rng.randrange(len(group))
            role, value = group[at]
            if children[role % 4][value]:
                group[at] = role, rng.choice(children[role % 4][value])
                return groups
        if group and len(group) < 3 and (len(groups) > 1 or rng.random() < 0.7):
            group.append(attribute())
        else:
            groups.append([attribute()])
        return groups

    def conjunction(parts):
        return parts[0] if len(parts) == 1 else f"ObjectIntersectionOf({' '.join(parts)})"

    stated = []
    for n in range(size - 4 * values):
        yield f"Declaration(Class(:c{n}))\n"
        if n < 20:
            stated.append((n, []))
            continue
        parent = parent_of(n)
        primitive, groups = stated[parent][0], specialise(stated[parent][1])
        restrictions = [
            "ObjectSomeValuesFrom(:group %s)"
            % conjunction(sorted({f"ObjectSomeValuesFrom(:r{role} :v{role % 4}_{value})" for role, value in group}))
            for group in groups]
        # A definition names its nearest primitive, so that the reasoner has to find the parents.
        if rng.random() < 5 / 9:
            stated.append((primitive, groups))
            yield f"EquivalentClasses(:c{n} {conjunction([f':c{primitive}', *restrictions])})\n"
        else:
            stated.append((n, groups))
            others = [f":c{parent_of(n)}"] if rng.random() < 0.2 else []
            yield f"SubClassOf(:c{n} {conjunction([f':c{parent}', *others, *restrictions])})\n"
    yield ")\n"


def expressive(size, seed=1):
    """A taxonomy with covering axioms, disjointness, universals, inverses and counting."""
    rng = random.Random(seed)
    yield HEAD
    for n in range(8):
        yield f"Declaration(ObjectProperty(:r{n}))\n"
    yield "InverseObjectProperties(:r0 :r1)\nTransitiveObjectProperty(:r0)\nFunctionalObjectProperty(:r7)\n"
    for n in range(size):
        yield f"Declaration(Class(:c{n}))\n"
        if n < 4:
            continue
        parent, role, filler = f":c{n // 4 - 1}", f":r{rng.randrange(7)}", f":c{rng.randrange(n)}"
        yield f"SubClassOf(:c{n} {parent})\n"
        if rng.random() < 0.3:
            yield f"SubClassOf(:c{n} ObjectSomeValuesFrom({role} {filler}))\n"
        if n % 4 == 3 and rng.random() < 0.1:
            siblings = " ".join(f":c{n - k}" for k in range(4))
            yield f"DisjointClasses({siblings})\nSubClassOf({parent} ObjectUnionOf({siblings}))\n"
        if rng.random() < 0.1:
            restriction = rng.choice([f"ObjectSomeValuesFrom({role} {filler})"] * 4 + [
                f"ObjectAllValuesFrom({role} {filler})", f"ObjectMinCardinality(2 :r5 {filler})"])
            yield f"Declaration(Class(:d{n}))\nEquivalentClasses(:d{n} ObjectIntersectionOf({parent} {restriction}))\n"
    yield ")\n"
