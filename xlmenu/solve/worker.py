"""Running a lane on a thread, or on another core in a process of its own."""

import os
import pickle
import signal
import subprocess
import sys
import threading
import time
import traceback
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

import numpy as np

from xlmenu.solve.lane import Lane, Report, Stopped
from xlmenu.solve.task import Task

Method = Callable[[Lane], None]
Send = Callable[[Report | Exception], None]

# Not multiprocessing: that imports the caller's main module again, which a script or Excel's call does not expect.
_START = "import sys; sys.path.append(sys.argv[1]); from xlmenu.solve.worker import serve; serve()"


def _run(method: Method, lane: Lane, send: Send) -> None:
    try:
        with suppress(Stopped):
            method(lane)
    except Exception as error:
        error.add_note(traceback.format_exc())
        send(error)
    send(Report(np.inf))


class Worker:
    def __init__(self, method: Method, task: Task, seconds: float, send: Send, *, own_process: bool) -> None:
        self._cancel = threading.Event()
        self._process = _start_process() if own_process else None
        self._thread = threading.Thread(target=self._work, args=(method, task, seconds, send), daemon=True)
        self._thread.start()

    def _work(self, method: Method, task: Task, seconds: float, send: Send) -> None:
        deadline = time.time() + seconds
        if self._process and self._process.stdin and self._process.stdout:
            with suppress(OSError, EOFError, pickle.UnpicklingError):
                pickle.dump((method, task, deadline), self._process.stdin)
                self._process.stdin.flush()
                while True:
                    send(report := pickle.load(self._process.stdout))
                    if isinstance(report, Report) and report.work == np.inf:
                        return
        # There is no process, or it died: a virus scanner may have ended it.
        if not self._cancel.is_set():
            _run(method, Lane(task, deadline - time.time(), send, self._cancel.is_set), send)

    def stop(self) -> None:
        self._cancel.set()
        if self._process:
            self._process.kill()
        self._thread.join(1.0)
        if self._process:
            with suppress(OSError), self._process:
                pass


def _start_process() -> "subprocess.Popen[bytes] | None":
    try:
        return subprocess.Popen(
            [sys.executable, "-P", "-c", _START, str(Path(__file__).parents[2])],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            env=os.environ | {"OPENBLAS_NUM_THREADS": "1"},
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
            start_new_session=True,
        )
    except OSError:
        return None


def serve() -> None:
    """The other process: read a job, send its reports, and end with the parent."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    reports = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # whatever a solver prints must not mix with the reports
    method, task, deadline = pickle.load(sys.stdin.buffer)

    def send(report: Report | Exception) -> None:
        try:
            reports.write(pickle.dumps(report))
            reports.flush()
        except OSError:
            os._exit(0)

    _run(method, Lane(task, deadline - time.time(), send), send)
    os._exit(0)
