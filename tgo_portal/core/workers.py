"""What tasks and the worker that runs them have in common."""


class WorkerStopped(Exception):
    """The worker ended while it ran the task, as when it is killed or runs out of memory."""
