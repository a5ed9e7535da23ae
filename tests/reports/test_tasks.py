import threading
from contextlib import suppress

import pytest
from django.db import connection
from django_tasks_db.models import DBTaskResult

from tests import factories
from tests.reports.worker import pass_time, work
from tgo_portal.reports import tasks
from tgo_portal.reports.actions.preparing import prepare_draft, prepare_submitted
from tgo_portal.reports.actions.rendering import MOST_ATTEMPTS
from tgo_portal.reports.documents import DocumentKind
from tgo_portal.reports.downloads import download
from tgo_portal.reports.models import PATIENCE, KeptFile, Rendering, RenderingState
from tgo_portal.reports.pdf import to_pdf


class Killed(BaseException):
    """Like a signal, it lets neither the task nor the queue tidy up."""


def kill_a_worker(renders):
    renders.raises = Killed
    with suppress(Killed):
        work()
    renders.raises = None


def state():
    return Rendering.objects.get().state


def test_asking_twice_renders_once(filled_period, renders):
    prepare_draft(period=filled_period, language="th")
    prepare_draft(period=filled_period, language="th")
    work()
    prepare_draft(period=filled_period, language="th")
    pass_time(PATIENCE)
    work()
    assert renders == [("pdf", "th"), ("xlsx", "th")]
    assert not DBTaskResult.objects.exclude(status="SUCCESSFUL")


def test_a_newer_draft_replaces_the_older(filled_period, activity, renders):
    prepare_draft(period=filled_period, language="th")
    factories.fill(filled_period, activity, "EG_PJ", [1])
    newer = prepare_draft(period=filled_period, language="th")
    work()
    assert (list(Rendering.objects.all()), len(renders)) == ([newer], 2)


def test_a_killed_workers_render_is_taken_over_with_nobody_asking(filled_period, renders):
    prepare_draft(period=filled_period, language="th")
    kill_a_worker(renders)
    work()
    assert state() == RenderingState.WORKING
    pass_time(PATIENCE)
    work()
    assert state() == RenderingState.READY


def test_so_is_one_that_was_killed_before_it_began(filled_period, renders):
    prepare_draft(period=filled_period, language="th")
    DBTaskResult.objects.ready().get().claim("a worker that then died")
    pass_time(PATIENCE)
    work()
    assert state() == RenderingState.READY


def test_a_worker_that_is_alive_is_left_alone(filled_period, renders):
    rendering = prepare_draft(period=filled_period, language="th")
    kill_a_worker(renders)
    tasks.render.call(rendering.pk)
    assert (state(), renders) == (RenderingState.WORKING, [])


def test_a_report_that_kills_every_worker_fails_and_can_be_retried(filled_period, renders):
    prepare_draft(period=filled_period, language="th")
    for _ in range(MOST_ATTEMPTS):
        kill_a_worker(renders)
        pass_time(PATIENCE)
    work()
    assert (state(), renders) == (RenderingState.FAILED, [])
    assert DBTaskResult.objects.failed().get().exception_class_path.endswith("WorkerStopped")
    prepare_draft(period=filled_period, language="th")
    work()
    assert state() == RenderingState.READY


def test_a_submitted_version_is_rendered_once_and_kept(snapshot, renders):
    work()
    assert len(renders) == KeptFile.objects.count() == 4
    first = download(
        prepare_submitted(snapshot=snapshot, language="th"), DocumentKind.REPORT
    ).getvalue()
    work()
    assert len(renders) == 4
    Rendering.objects.all().delete()
    again = prepare_submitted(snapshot=snapshot, language="th")
    work()
    assert download(again, DocumentKind.REPORT).getvalue() == first


def test_progress_is_told_page_by_page():
    told = []
    to_pdf(
        '<link rel="stylesheet" href="asset:print.css">' + '<p class="cover">x</p>' * 3, told.append
    )
    assert sorted(set(told)) == [0, 1, 2, 3]


@pytest.mark.django_db(transaction=True)
def test_two_clicks_at_once_make_one_rendering(filled_period):
    ready, made = threading.Barrier(2), []

    def click():
        period = type(filled_period).objects.get(pk=filled_period.pk)
        ready.wait()
        made.append(prepare_draft(period=period, language="th").pk)
        connection.close()

    threads = [threading.Thread(target=click) for _ in range(2)]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert made == [Rendering.objects.get().pk] * 2
