import os
import socket

import pytest
from distributed import LocalCluster

import xlsemi
from xlsemi.core import workers
from xlsemi.core.brief import Brief
from xlsemi.core.reading.values import Entry
from xlsemi.models import load_model
from xlsemi.studies import sweep as sweeping
from xlsemi.studies.plan import plan_sweep


def run_sweep(progress=lambda *_: None, model="motions", vary=("draft", "14:29:0.25")):
    brief = Brief.default(load_model(model)).with_inputs({"kg": 20} if model == "motions" else {})
    return sweeping.sweep(brief, plan_sweep(brief.model, [Entry(*vary)]), progress=progress).rows["sweep"]


@pytest.fixture(scope="module")
def serial():
    return run_sweep()


@pytest.fixture(scope="module")
def cluster():
    options = {"host": "127.0.0.1", "dashboard_address": None, "scheduler_kwargs": {"dashboard_address": "127.0.0.1:0"}}
    with LocalCluster(n_workers=2, threads_per_worker=1, **options) as local:
        yield local


@pytest.mark.slow
def test_a_cluster_gives_the_serial_tables_also_when_a_worker_is_stopped(serial, cluster, monkeypatch, tmp_path):
    address = cluster.scheduler_address
    panel = {"model": "motions", "method": "panel", "mesh": "coarse", "water_depth": 5000, "draft": 21.5}
    front = {"model": "hull", "vary": {"draft": (12, 30)}, "minimize": "volume", "maximize": "kb", "generations": 2}
    results = []
    for scheduler in (address, None):
        monkeypatch.setenv("XLSEMI_CACHE", str(tmp_path / str(len(results))))
        results.append((xlsemi.evaluate(scheduler=scheduler, **panel), xlsemi.pareto(scheduler=scheduler, **front)))
    assert results[0][0]["heave_mpm"] == pytest.approx(results[1][0]["heave_mpm"], rel=1e-9)
    assert results[0][1].rows == results[1][1].rows

    victim = next(iter(cluster.workers.values()))
    processes = {worker.pid for worker in cluster.workers.values()}

    def stop_a_worker(done, total):
        if done == 5:
            victim.process.process._process.kill()

    with workers.cluster(address):
        assert {pid for _, pid in workers.spread(process_of, range(20))} <= processes
        assert run_sweep(stop_a_worker) == serial


def process_of(task):
    return os.getpid()


@pytest.mark.job
def test_the_cores_give_the_serial_table(serial, monkeypatch):
    monkeypatch.setattr(workers, "_PAYS_FROM_SECONDS", 0)
    monkeypatch.setattr(os, "cpu_count", lambda: 2)
    assert run_sweep() == serial
    assert len({pid for _, pid in workers.spread(process_of, range(6))}) > 1


def test_an_unreachable_scheduler(cli, monkeypatch):
    monkeypatch.setattr(workers, "_CONNECT_SECONDS", 0.5)
    with socket.socket() as unlistening:
        unlistening.bind(("127.0.0.1", 0))
        run = cli("pareto", "--model", "gosain", "--scheduler", f"tcp://127.0.0.1:{unlistening.getsockname()[1]}")
    assert run.status == 2 and "cannot be reached" in run.err and "Traceback" not in run.err


def test_an_interrupted_sweep_resumes(serial, monkeypatch):
    def interrupt(done, total):
        if done == 40:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        run_sweep(interrupt)
    computed, outcome = [], sweeping._outcome
    monkeypatch.setattr(sweeping, "_outcome", lambda *given, **named: computed.append(1) or outcome(*given, **named))
    assert run_sweep() == serial and len(computed) == len(serial) - 40
    assert run_sweep() == serial and len(computed) == 2 * len(serial) - 40  # a finished study keeps nothing


@pytest.mark.parametrize(("model", "name"), [("motions", "draft"), ("gallala", "draft_survival")])
def test_one_failed_case_does_not_lose_the_rest(monkeypatch, model, name):
    outcome = sweeping._outcome
    monkeypatch.setattr(
        sweeping,
        "_outcome",
        lambda brief, *more, **named: 1 / (brief.values[name] - 17) and outcome(brief, *more, **named),
    )
    rows = run_sweep(model=model, vary=(name, "16.5,17,17.5"))
    assert [row["status"] == "failed" for row in rows] == [False, True, False]
    assert "ZeroDivisionError" in rows[1]["message"] and rows[2]["change_percent"] is not None
