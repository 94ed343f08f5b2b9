"""Batches, limits, threads and signals."""

import itertools
import os
import random
import signal
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import networkx as nx
import pytest
from support import BOTH, CLASSES, pairs

import graphiso


@pytest.fixture(scope="module")
def endless():
    """A multipede, whose form 1 takes exponential time."""
    rng, edges = random.Random(1), []
    for clause in range(1200):
        chosen = rng.sample(range(1000), 3)
        for signs in (0, 0, 0), (0, 1, 1), (1, 0, 1), (1, 1, 0):
            edges += [((clause, signs), end) for end in zip(chosen, signs)]
    colors = {node: node[0] if node[1] in (0, 1) else -1 for edge in edges for node in edge}
    return graphiso.Graph(edges, node_colors=colors)


@pytest.mark.parametrize("threads", [1, 3])
def test_keys_of_many(threads):
    graphs = [graph for kind in CLASSES for graph, _ in pairs(kind, 30)]
    graphs.append(graphiso.Network.from_newick("((A,B),C);"))
    expected = [graphiso.key(graph, **BOTH) for graph in graphs[:-1]] + [graphiso.key(graphs[-1])]
    assert graphiso.keys(iter(graphs), threads=threads, **BOTH) == expected
    paths = [graphiso.as_graph(nx.path_graph(count)) for count in range(5)]
    assert graphiso.keys(paths * 2000, threads=threads) == list(map(graphiso.key, paths)) * 2000
    assert graphiso.keys([], threads=threads) == []


def test_one_bad_graph_in_a_batch(endless):
    good = graphiso.key([(0, 1)])
    with graphiso.options(work_limit=100_000):
        found = graphiso.keys([[(0, 1)], None, endless, [(2, 3)]], threads=2, strict=False)
        assert found == [good, None, None, good]
        with pytest.raises(TimeoutError, match="graph 1: the work limit"):
            graphiso.keys([[(0, 1)], endless], threads=2)
    with pytest.raises(TypeError, match="graph 5000: cannot take NoneType"):
        graphiso.keys([graphiso.Graph()] * 5000 + [None])


def test_limits_nest_and_end(endless):
    with (
        graphiso.options(time_limit=0.01),
        graphiso.options(seed=3),
        pytest.raises(TimeoutError, match="time limit"),
    ):
        graphiso.key(endless)
    with graphiso.options(memory_limit=1000), pytest.raises(MemoryError, match="memory limit"):
        graphiso.automorphisms(nx.cycle_graph(1000))
    assert graphiso.automorphisms(nx.cycle_graph(1000)).order == 2000


def test_engines():
    with graphiso.options(engine="luks", threads=2):
        assert graphiso.automorphisms(nx.petersen_graph()).order == 120
        with pytest.raises(ValueError, match="neighbours"):
            graphiso.automorphisms(nx.complete_graph(9))


@pytest.mark.parametrize("bad", [{"threads": 0}, {"time_limit": -1}, {"engine": "vf2"}])
def test_bad_options(bad):
    with pytest.raises(ValueError, match=next(iter(bad))), graphiso.options(**bad):
        pass


@pytest.mark.parametrize("threads", [0, 1, 3])
def test_ctrl_c_from_a_thread_that_needs_the_gil(endless, threads):
    # Were the GIL held or the signal missed, the call would run into its limit.
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    timer = threading.Timer(0.2, os.kill, [os.getpid(), signal.SIGINT])
    start = time.monotonic()
    with graphiso.options(time_limit=60), pytest.raises(KeyboardInterrupt):
        timer.start()
        graphiso.keys([[(0, 1)], endless] * 4, threads=threads) if threads else graphiso.key(
            endless
        )
    assert time.monotonic() - start < 60
    signal.signal(signal.SIGINT, previous)
    assert graphiso.is_isomorphic([(0, 1)], [(2, 3)])


def test_a_signal_handler_may_call_graphiso(endless):
    def handle(*_):
        raise LookupError(graphiso.automorphisms(nx.cycle_graph(100)).order)

    previous = signal.signal(signal.SIGALRM, handle)
    with graphiso.options(time_limit=60), pytest.raises(LookupError, match="200"):
        signal.setitimer(signal.ITIMER_REAL, 0.1)
        graphiso.key(endless)
    signal.signal(signal.SIGALRM, previous)


def test_threads_share_graphs_and_groups():
    group = graphiso.automorphisms(nx.hypercube_graph(5))
    sets = list(map(set, itertools.islice(itertools.combinations(group.nodes, 3), 200)))
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(group.canonical_image, sets)) == list(map(group.canonical_image, sets))


@pytest.mark.skipif(sys.platform != "linux", reason="forks")
@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_forked_child_goes_on():
    with graphiso.options(threads=2):
        expected = graphiso.keys([nx.petersen_graph()] * 9, threads=2)
        assert graphiso.key(nx.petersen_graph()) == expected[0]
        if (child := os.fork()) == 0:
            os._exit(graphiso.key(nx.petersen_graph()) != expected[0])
    assert os.waitpid(child, 0)[1] == 0
