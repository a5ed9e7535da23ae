import os
import signal
import time
from pathlib import Path

from django_tasks import task


@task
def kill_the_first_worker(folder):
    """Note each run. The first kills its worker, and later ones wait to be let go."""
    runs = Path(folder) / "runs"
    with runs.open("a") as file:
        file.write("run\n")
    if runs.read_text() == "run\n":
        os.kill(os.getpid(), signal.SIGKILL)
    while not (Path(folder) / "go").exists():
        time.sleep(0.05)
