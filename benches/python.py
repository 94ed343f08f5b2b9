"""Races the installed Python package against igraph, networkx and RDKit, conversion included.

Usage: python.py [igraph] [networkx] [rdkit]
"""

import gc
import os
import random
import signal
import sys
import time
from collections.abc import Callable
from pathlib import Path

import igraph
import networkx as nx

import graphiso

ROUNDS = 5
ROUND_SECONDS = 0.004
# networkx is stopped after so many seconds.
PATIENCE = 1

Call = Callable[..., object]


def seconds(call: Call, repeats: int) -> float:
    start = time.thread_time()
    for _ in range(repeats):
        call()
    return (time.thread_time() - start) / repeats


def race(name: str, ours: Call, theirs: Call, items: int = 1) -> None:
    """Prints the least processor time of each over alternating rounds."""
    times = [seconds(call, 1) for call in (ours, theirs)]
    repeats = [max(1, int(ROUND_SECONDS / each)) for each in times]
    for _ in range(ROUNDS):
        for side, call in enumerate((ours, theirs)):
            if times[side] < PATIENCE / 4:
                times[side] = min(times[side], seconds(call, repeats[side]))
    own, other = (1e6 * each / items for each in times)
    print(f"{name:44} {own:12.1f} {other:12.1f} {other / own:9.2f}", flush=True)
    gc.collect()


def against_igraph() -> None:
    make = igraph.Graph
    named = make.Famous("Zachary")
    named.vs["name"] = list(map(str, range(34)))
    graphs = {"Petersen": make.Famous("Petersen"), "karate club, named": named}
    for n in 10, 100, 1000, 30_000:
        graphs[f"random {n}, degree 6"] = make.Erdos_Renyi(n, m=3 * n)
        graphs[f"path {n}"] = make.Ring(n, circular=False)
        graphs[f"cycle {n}"] = make.Ring(n)
        if n <= 1000:
            graphs[f"random {n}, dense"] = make.Erdos_Renyi(n, p=0.5)
            graphs[f"digraph {n}"] = make.Erdos_Renyi(n, m=4 * n, directed=True)
            graphs[f"tree {n}"] = make.Tree_Game(n)
            graphs[f"3-regular {n}"] = make.K_Regular(n, 3)
    graphs["grid 30 x 30"] = make.Lattice([30, 30], circular=False)
    graphs["complete 50"] = make.Full(50)
    for name, graph in graphs.items():
        assert graphiso.automorphisms(graph).order == graph.count_automorphisms()
        race(
            f"order: {name}",
            lambda g=graph: graphiso.automorphisms(g).order,
            graph.count_automorphisms,
        )
        race(
            f"generators: {name}",
            lambda g=graph: graphiso.automorphisms(g).generators,
            graph.automorphism_group,
        )
    for n in 10, 100, 1000:
        graph = graphs[f"random {n}, degree 6"]
        graph.vs["color"] = [vertex % 3 for vertex in range(n)]
        race(
            f"order: random {n}, coloured",
            lambda g=graph: graphiso.automorphisms(g, node_attr="color").order,
            lambda g=graph: g.count_automorphisms(color="color"),
        )


def shuffled(graph: nx.Graph) -> nx.Graph:
    names = dict(zip(graph, random.sample(range(len(graph)), len(graph))))
    copy = nx.empty_graph(len(graph), type(graph))
    copy.add_edges_from((names[u], names[v]) for u, v in graph.edges)
    return copy


def patiently(test: Call, a: nx.Graph, b: nx.Graph) -> Call:
    def give_up(*_: object) -> None:
        raise TimeoutError

    def call() -> bool:
        signal.setitimer(signal.ITIMER_VIRTUAL, PATIENCE)
        try:
            test(a, b)
        except TimeoutError:
            return False
        finally:
            signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        return True

    signal.signal(signal.SIGVTALRM, give_up)
    return (lambda: test(a, b)) if call() else call


def against_networkx() -> None:
    for n in 10, 100, 1000:
        sparse, dense = nx.gnm_random_graph(n, 3 * n, 1), nx.gnm_random_graph(n, n * n // 8, 1)
        cubic = [nx.random_regular_graph(3, n, seed) for seed in (1, 2)]
        pairs = {
            "sparse, shuffled": (sparse, shuffled(sparse)),
            "dense, a copy": (dense, dense.copy()),
            "dense, other degrees": (dense, nx.gnm_random_graph(n, n * n // 8, 2)),
            "two 3-regular": cubic,
        }
        for name, (a, b) in pairs.items():
            for test in nx.is_isomorphic, nx.vf2pp_is_isomorphic:
                theirs = patiently(test, a, b)
                race(
                    f"{test.__name__}: {n} {name}",
                    lambda a=a, b=b: graphiso.is_isomorphic(a, b),
                    theirs,
                )
            if n == 10:
                race(
                    f"backend: {n} {name}",
                    lambda a=a, b=b: nx.is_isomorphic(a, b, backend="graphiso"),
                    lambda a=a, b=b: nx.is_isomorphic(a, b),
                )


def against_rdkit() -> None:
    from rdkit import Chem, RDLogger

    RDLogger.DisableLog("rdApp.*")
    lines = Path(os.environ["GRAPHISO_CORPUS"], "molecules/real.smi").read_text().splitlines()
    texts = [text for line in lines[::20] if Chem.MolFromSmiles(text := line.split()[0])]
    for name, ours in {
        "SMILES to keys": lambda: graphiso.smiles_keys(texts),
        "SMILES to keys, one by one": lambda: [
            graphiso.key(graphiso.Molecule.from_smiles(t)) for t in texts
        ],
    }.items():
        race(
            name, ours, lambda: [Chem.MolToSmiles(Chem.MolFromSmiles(t)) for t in texts], len(texts)
        )
    samples = {"real": texts, "ethanol": ["CCO"], "alanine": ["C[C@H](N)C(=O)O"]}
    for name, sample in samples.items():
        mols = list(map(Chem.MolFromSmiles, sample))
        race(
            f"key of an RDKit molecule: {name}",
            lambda mols=mols: list(map(graphiso.key, mols)),
            lambda mols=mols: list(map(Chem.MolToSmiles, mols)),
            len(mols),
        )


if __name__ == "__main__":
    random.seed(1)
    gc.disable()
    print(f"{'':44} {'ours, µs':>12} {'theirs, µs':>12} {'speed-up':>9}")
    for peer in sys.argv[1:] or ["igraph", "networkx", "rdkit"]:
        globals()[f"against_{peer}"]()
