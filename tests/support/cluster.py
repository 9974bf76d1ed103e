"""A real Dask cluster on loopback, with workers of one thread that cannot import QGIS."""

import json
import os
import subprocess
import sys
import time

from .data import ROOT

WITHOUT_QGIS = "import runpy, sys; sys.modules['qgis'] = None; runpy.run_module(sys.argv.pop(1), run_name='__main__')"


class Cluster:
    def __init__(self, folder, workers=2):
        from distributed import Client

        self.folder, self.processes = folder, []
        (folder / "hatake").symlink_to(ROOT)
        self._start("dask_scheduler", "--port", "0", "--dashboard-address", "127.0.0.1:0")
        deadline, record = time.monotonic() + 120, folder / "scheduler.json"
        while not (record.exists() and record.read_text().endswith("}")):
            assert time.monotonic() < deadline, "the scheduler did not start"
            time.sleep(0.1)
        self.address = json.loads(record.read_text())["address"]
        for _ in range(workers):
            self._start("dask_worker", "--nthreads", "1", "--no-nanny", "--dashboard-address", "127.0.0.1:0")
        with Client(self.address, set_as_default=False) as client:
            client.wait_for_workers(workers, timeout=120)

    def _start(self, program, *options):
        command = [sys.executable, "-c", WITHOUT_QGIS, f"distributed.cli.{program}", *options]
        command += ["--host", "127.0.0.1", "--no-dashboard", "--scheduler-file", "scheduler.json"]
        environment = {**os.environ, "PYTHONPATH": str(self.folder)}
        self.processes.append(subprocess.Popen(command, cwd=self.folder, env=environment, stderr=subprocess.DEVNULL))

    def close(self):
        for process in self.processes:
            process.kill()
            process.wait()
