import os
import signal
from pathlib import Path

from django_tasks import task


@task
def kill_the_worker():
    os.kill(os.getpid(), signal.SIGKILL)


@task
def touch(path):
    Path(path).touch()
