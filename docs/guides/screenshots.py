"""Retake the guides' pictures from a new demo site: `make screenshots`."""

import io
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import date
from pathlib import Path
from urllib.parse import urlencode

from PIL import Image
from playwright.sync_api import Browser, FilePayload, Page, sync_playwright

HERE = Path(__file__).parent
PORT = 8765
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]
YEAR = date.today().year  # noqa: DTZ011
OWN_SHEET = f"""บันทึกโรงไฟฟ้าก๊าซหลุมฝังกลบสมมติ ปี {YEAR + 543}
เดือน,ไฟที่ปั่นได้ (MWh),ไฟ กฟภ. (หน่วย),ค่าไฟ (บาท),หมายเหตุ
ม.ค.,471.5,8722,38377,
ก.พ.,480,7464,32842,
มี.ค.,502.3,-,-,
เม.ย.,466.8,8105,35662,
พ.ค.,491.2,8340,36696,
มิ.ย.,475.9,7988,35147,
รวม,2887.7,40619,178724,
"""


def developer(page: Page) -> Iterator[str]:
    """Each scene leaves the page as it should be seen, and gives the picture's name."""
    for name, address in {
        "project": "/projects/1/",
        "set-up": "/activities/1/sources/",
        "grid": "/periods/3/readings/1/",
        "log": "/logs/2/?period=5",
        "trace": f"/periods/3/trace/1/?step=BE_CH4_EG@{YEAR}",
        "submit": "/periods/6/verification/",
    }.items():
        page.goto(address)
        page.evaluate("scrollTo({top: 0, behavior: 'instant'})")  # the grid goes to an empty cell
        yield name
    page.goto("/periods/3/activities/1/import/")
    file = FilePayload(name="บันทึกโรงไฟฟ้า.csv", mimeType="text/csv", buffer=OWN_SHEET.encode())
    page.set_input_files("[type=file]", file)
    page.click("main form:has([type=file]) .btn-primary")
    page.wait_for_url("**/import-drafts/**")
    yield "import"


def verifier(page: Page) -> Iterator[str]:
    page.goto("/submissions/3/inputs/")
    yield "ranking"
    page.goto("/submissions/3/results/1/?" + urlencode({"step": f"EG_PJ[]={YEAR - 1}-03"}))
    page.wait_for_timeout(5000)  # the browser's PDF viewer gives no sign
    yield "evidence"
    page.goto("/submissions/3/changes/")
    yield "changes"


def admin(page: Page) -> Iterator[str]:
    page.goto("/factors/home/")
    yield "library"
    page.goto(f"/factors/series/grid/add/?year={YEAR - 1}")
    page.fill("[name=value]", "0.45")
    page.fill("[name=source_th]", "ค่าสมมติสำหรับคู่มือ")
    page.fill("[name=source_en]", "Made up for this guide")
    page.click("main form .btn-primary")
    page.wait_for_url("**/publish/")
    yield "effect"
    page.click("form[action$='/discard/'] button")


def take(browser: Browser, scenes: Callable[[Page], Iterator[str]], language: str) -> None:
    site = f"http://127.0.0.1:{PORT}"
    page = browser.new_page(base_url=site, viewport={"width": 1200, "height": 860})
    page.context.add_cookies([{"name": "django_language", "value": language, "url": site}])
    page.goto("/accounts/login/")
    page.fill("[name=login]", f"{scenes.__name__}@example.org")
    page.fill("[name=password]", "fictional-demo")
    page.press("[name=password]", "Enter")
    page.wait_for_url(lambda url: "/login/" not in url)
    for name in scenes(page):
        page.wait_for_load_state("networkidle")
        picture = Image.open(io.BytesIO(page.screenshot())).convert("RGB")
        picture.quantize(255).save(HERE / "images" / f"{name}.{language}.png", optimize=True)
    page.close()


@contextmanager
def demo_site() -> Iterator[None]:
    with tempfile.TemporaryDirectory() as data:
        serve = ["serve", "--demo", "--data", data, "--port", str(PORT)]
        command = [sys.executable, "-u", str(HERE.parents[1] / "manage.py"), *serve]
        with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
            try:
                if not any("is running" in line for line in server.stdout or ()):
                    sys.exit("The demo did not start.")
                yield
            finally:
                server.terminate()
                server.communicate()


if __name__ == "__main__":
    with demo_site(), sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=QUIET)
        for scenes in (developer, verifier, admin):
            for language in ("th", "en"):
                take(browser, scenes, language)
