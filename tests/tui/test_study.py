"""compare, generate and study."""

import csv
import sys
from pathlib import Path
from statistics import fmean, stdev
from subprocess import DEVNULL, PIPE, Popen

import pytest

from scenarios.formats.scenario import load_scenario
from scenarios.timetable.windows import windows
from solvers.pareto.measures import recall
from tests.samples import DATA, known_front

STUDY = ["study", "--sizes", "9,10", "--instances", 3, "--methods", "dp,sa", "--restarts", 0, "--iterations", 15]


def test_compare_runs_each_method_as_solve_does(run):
    flags = [DATA / "cases" / "fleet-50.toml", "--seed", 3, "--evaluations", 2000, "--json"]
    document = run("compare", *flags, "--methods", "ga,exact").json
    found = [tuple(point["values"]) for point in run("solve", *flags, "--method", "ga").json["front"]]
    ga, exact = document["methods"]
    assert (document["reference"], ga["method"], ga["points"]) == ("exact", "ga", len(found))
    assert float(ga["recall"]) == float(recall(known_front("fleet-50"), found)) < 1
    assert (exact["deviation"], exact["recall"], exact["hypervolume_ratio"]) == (0, 1, 1)


def test_without_the_exact_front_the_reference_is_the_union(run):
    assert run("compare", "long-river", "--time-limit", 0, "--json").json["reference"] == "union"


def test_generate_follows_the_family(run):
    run("generate", "--dredgers", 300, "--seed", 5, "-o", "day.toml")
    assert run("generate", "--dredgers", 300, "--seed", 5).out == Path("day.toml").read_text()
    assert run("generate", "--dredgers", 300, "--seed", 6).out != Path("day.toml").read_text()
    scenario = load_scenario("day.toml")
    for dredger, window in zip(scenario.dredgers, windows(scenario), strict=True):
        [idle], [late] = dredger.penalties
        assert 16 <= dredger.out <= 136
        assert abs(dredger.out * 11 - dredger.back * 17) <= 14
        assert 30 <= dredger.service <= 120
        assert 1 <= idle.rate <= 100
        assert 1 <= late.rate <= 30
        assert 0 <= late.fixed <= 20_000
        assert all(window.earliest <= t.after <= window.latest for t in (idle, late))


def untimed(done):
    return [{**row, "seconds": None} for row in done.json["rows"]]


@pytest.mark.thorough
def test_a_study_is_the_same_on_any_executor(run):
    from distributed import LocalCluster

    alone = untimed(run(*STUDY, "--workers", 1, "--json"))
    assert [(row["size"], row["method"]) for row in alone] == [(9, "dp"), (9, "sa"), (10, "dp"), (10, "sa")]
    assert alone[0]["recall"] == 1 > alone[1]["recall"]
    assert untimed(run(*STUDY, "--workers", 2, "--json", "--plot", "figures.png")) == alone
    assert Path("figures.png").read_bytes().startswith(b"\x89PNG")
    with LocalCluster(
        n_workers=2, processes=False, protocol="tcp", host="127.0.0.1", dashboard_address=None
    ) as cluster:
        assert untimed(run(*STUDY, "--scheduler", cluster.scheduler_address, "--json")) == alone


CLUSTER = """
import sys, time, distributed
cluster = distributed.LocalCluster(
    n_workers=1, threads_per_worker=1, processes=False, protocol="tcp", host="127.0.0.1", dashboard_address=None
)
print(cluster.scheduler_address, flush=True)
sys.stdin.read()
cluster.sync(cluster.workers[0].close, executor_wait=False)
time.sleep(60)
"""
IMPATIENT_STUDY = """
import sys, fuelrun.research.cluster as cluster, fuelrun.executors as executors, tui.cli.main
cluster._WARN_AFTER_SECONDS, cluster._GIVE_UP_AFTER_SECONDS = 1.5, 4
wait = executors.wait
executors.wait = lambda *given, **options: print("under way", flush=True) or wait(*given, **options)
sys.exit(tui.cli.main.main())
"""


@pytest.mark.parametrize(
    ("lose", "last_line"),
    [(Popen.kill, "Error: lost the scheduler"), (lambda cluster: cluster.stdin.close(), "Error: lost every worker")],
    ids=["scheduler", "workers"],
)
@pytest.mark.thorough
def test_a_cluster_that_is_lost_in_mid_study_is_one_error(lose, last_line):
    with Popen([sys.executable, "-c", CLUSTER], stdin=PIPE, stdout=PIPE, stderr=DEVNULL, text=True) as cluster:
        try:
            arguments = ["study", "--instances", "100", "--scheduler", cluster.stdout.readline().strip()]
            study = Popen([sys.executable, "-c", IMPATIENT_STUDY, *arguments], stdout=PIPE, stderr=PIPE, text=True)
            assert study.stdout.readline() == "under way\n"
            lose(cluster)
            _, errors = study.communicate()
        finally:
            cluster.kill()
    assert study.returncode == 2
    _, *warnings, error = errors.splitlines()
    assert error.startswith(last_line)
    assert all(line.startswith("Warning: no worker") for line in warnings)


@pytest.mark.parametrize(
    ("module", "flags", "extra"),
    [("matplotlib.figure", ["--plot", "x.png"], "plot"), ("distributed", ["--scheduler", "127.0.0.1:1"], "cluster")],
)
def test_a_missing_extra_says_what_to_install(run, monkeypatch, module, flags, extra):
    monkeypatch.setitem(sys.modules, module, None)
    done = run(*STUDY, *flags)
    assert done.status == 2
    assert f'pip install ".[{extra}]"' in done.err


def test_a_study_names_its_variant_and_writes_each_fleet(run):
    small = ["study", "--sizes", 9, "--instances", 3, "--methods", "ts", "--evaluations", 40, "--workers", 1]
    assert " restarts " in run(*small, "-o", "fleets.csv").out
    [row] = run(*small, "--as-published", "-o", "fleets.csv", "--plot", "study.svg", "--json").json["rows"]
    fleets = list(csv.DictReader(Path("fleets.csv").read_text(encoding="utf-8-sig").splitlines()))
    assert [(fleet["seed"], fleet["variant"]) for fleet in fleets] == [(seed, row["variant"]) for seed in "012"]
    recalls = [float(fleet["recall"]) for fleet in fleets]
    assert (float(row["recall"]), float(row["spread"]["recall"]["sd"])) == (fmean(recalls), stdev(recalls))
    assert "Tabu search (published)" in Path("study.svg").read_text(encoding="utf-8")
    assert "no restarts" in run(*small, "--as-published", "--restarts", 2).err


def test_solve_draws_its_front(run):
    assert run("solve", "tutorial", "--plot", "front.svg").status == 0
    assert "Plan 3: least late" in Path("front.svg").read_text(encoding="utf-8")
    assert ".png" in run("solve", "tutorial", "--plot", "front.gif").err
