#!/usr/bin/env python3
"""Whole-process time and peak memory beside Konclude, and whether the two agree.

    test/bench/speed.py [--runs N] [--threads] [INPUT...]

An INPUT is a file that both read (functional syntax or OWL/XML, perhaps gzipped), or clinical:SIZE or expressive:SIZE
for a generated one. A file with class assertions is realised, and any other classified. --threads also times the
classification alone, on one thread and on two. It needs Debian's konclude and time, and a build in build-dev or
SWIPL_FLAGS.
"""
import argparse
import gzip
import os
import shlex
import statistics
import subprocess
import sys
import tempfile
import time
from collections import defaultdict
from pathlib import Path
from xml.etree import ElementTree

sys.dont_write_bytecode = True
import generate  # noqa: E402

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
FLAGS = os.environ.get("SWIPL_FLAGS")
SWIPL = ["swipl", *(shlex.split(FLAGS) if FLAGS else ["-p", f"library={ROOT}/prolog", "-p", f"foreign={ROOT}/build-dev"])]
OWL = "http://www.w3.org/2002/07/owl#"
THING, NOTHING = OWL + "Thing", OWL + "Nothing"


def measure(command, output):
    """Seconds and megabytes."""
    with tempfile.NamedTemporaryFile("r") as report, open(output, "w") as out:
        start = time.perf_counter()
        subprocess.run(["/usr/bin/time", "-f", "%M", "-o", report.name, *map(str, command)],
                       stdin=subprocess.DEVNULL, stdout=out, stderr=subprocess.DEVNULL, check=True)
        return time.perf_counter() - start, int(report.read().split()[-1]) / 1024


def our_lines(file):
    for line in open(file, encoding="utf-8"):
        kind, *names = line.rstrip("\n").split("\t")
        yield kind, *({"thing": THING, "nothing": NOTHING}.get(name, name) for name in names)


def their_lines(file):
    kinds = {"SubClassOf": "subclass", "EquivalentClasses": "equivalent", "ClassAssertion": "type"}
    for _, element in ElementTree.iterparse(file):
        kind = kinds.get(element.tag.split("}")[-1])
        if kind:
            names = [child.get("IRI") for child in element]
            if kind == "type":
                names.reverse()
            yield from ((kind, names[0], name) for name in names[1:] if names[0])
            element.clear()


def result(lines, realised):
    """Direct edges between groups of equivalents, or for a realisation the entailed types."""
    facts = defaultdict(list)
    for kind, *pair in lines:
        facts[kind].append(pair)
    groups = {}
    for a, b in facts["equivalent"]:
        small, large = sorted((groups.setdefault(a, {a}), groups.setdefault(b, {b})), key=len)
        large |= small
        groups.update(dict.fromkeys(small, large))
    leader = {name: THING if THING in group else NOTHING if NOTHING in group else min(group)
              for name, group in groups.items()}
    edges = {(leader.get(a, a), leader.get(b, b)) for a, b in facts["subclass"]}
    edges = {edge for edge in edges if edge[0] != NOTHING and edge[1] != THING}
    return edges | {("=", *pair) for pair in leader.items()}, leader, facts["type"] if realised else []


def differences(ours, theirs, realised):
    edges, leader, types = result(our_lines(ours), realised)
    their_edges, _, their_types = result(their_lines(theirs), realised)
    if not realised:
        return len(edges ^ their_edges)
    parents = defaultdict(list)
    for edge in edges:
        parents[edge[0]].append(edge[1])

    def closed(pairs):
        found, todo = set(), [(i, leader.get(c, c)) for i, c in pairs if not i.startswith("_:")]
        while todo:
            pair = todo.pop()
            if pair[1] != THING and pair not in found:
                found.add(pair)
                todo += [(pair[0], parent) for parent in parents[pair[1]]]
        return found

    return len(closed(types) ^ closed(their_types))


def prepared(source, folder):
    kind, _, size = source.partition(":")
    if size.isdigit() and kind in ("clinical", "expressive"):
        file = folder / f"{kind}-{size}.ofn"
        file.write_text("".join(getattr(generate, kind)(int(size))))
        return file
    path = Path(source)
    if path.suffix != ".gz":
        return path
    (folder / path.stem).write_bytes(gzip.decompress(path.read_bytes()))
    return folder / path.stem


def main():
    parser = argparse.ArgumentParser(usage=__doc__)
    parser.add_argument("--runs", type=int, default=3)
    parser.add_argument("--threads", action="store_true")
    parser.add_argument("inputs", nargs="*", default=["clinical:35000", "clinical:350000", "expressive:5000"])
    options = parser.parse_args()
    speeds, shares = [], []
    print("| Input | Task | carin | Konclude | Faster | Share of memory | Differences |\n|---|---|--:|--:|--:|--:|--:|")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for source in options.inputs:
            file = prepared(source, folder)
            realised = b"ClassAssertion" in file.read_bytes()
            task = "realise" if realised else "classify"
            ours, theirs = folder / "ours.tsv", folder / "theirs.xml"
            peer = ["Konclude", "realization" if realised else "classification", "-w", "2", "-i", file, "-o", theirs]
            runs = [(*measure([*SWIPL, HERE / "taxonomy.pl", "--", task, file], ours), *measure(peer, os.devnull))
                    for _ in range(options.runs)]
            seconds, memory, their_seconds, their_memory = map(statistics.median, zip(*runs))
            speeds.append(their_seconds / seconds), shares.append(memory / their_memory)
            print(f"| {file.stem} | {task} | {seconds:.2f} s, {memory:,.0f} MB | {their_seconds:.2f} s, "
                  f"{their_memory:,.0f} MB | {speeds[-1]:.1f}× | {shares[-1]:.2f} | "
                  f"{differences(ours, theirs, realised)} |", flush=True)
            if options.threads:
                subprocess.run([*SWIPL, HERE / "taxonomy.pl", "--", "threads", file], check=True)
    print(f"\nGeometric means: {statistics.geometric_mean(speeds):.1f}× faster, "
          f"{statistics.geometric_mean(shares):.2f} of the memory")


if __name__ == "__main__":
    main()
