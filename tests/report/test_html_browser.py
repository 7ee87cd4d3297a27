"""report.html as a user meets it, in Chromium with no network."""

import io
from dataclasses import replace

import numpy as np
import pytest
from PIL import Image, ImageColor

from ifccheck.model.member import Skipped
from ifccheck.model.results import Advice, MemberResult, Status
from ifccheck.model.text import Text
from ifccheck.report.palette import PASS_BANDS, STATUS_COLOURS
from tests.report.browser import chromium
from tests.report.fixture import check, guid, hall, member, mixed, no_grade, results, written

HOSTILE = "</script><img src=x onerror=alert(1)><b>=1+1 ${data} 梁"
RED, AMBER, LIGHT_BLUE = STATUS_COLOURS[Status.FAIL], STATUS_COLOURS[Status.INCOMPLETE], PASS_BANDS[0][2]


@pytest.fixture(scope="module")
def browser():
    with chromium() as launched:
        yield launched


@pytest.fixture
def visit(browser, tmp_path):
    """Opens the report of a run. The page may raise no error and ask for nothing."""
    page = browser.new_page(offline=True, viewport={"width": 1100, "height": 720})
    faults = []
    page.on("pageerror", lambda error: faults.append(str(error)))
    page.on("console", lambda message: faults.append(message.text) if message.type == "error" else None)
    page.on("request", lambda request: None if request.is_navigation_request() else faults.append(request.url))

    def opened(run, script="", **options):
        page.add_init_script(script)
        page.goto(written(run, tmp_path, "html", **options).as_uri())
        page.wait_for_selector("#unsupported", state="hidden")
        return page

    yield opened
    page.close()
    assert not faults


def column(page, key):
    return page.locator(f"#rows .{key}").all_text_contents()


def pixels_of(page, colour):
    """(n, 2): where on the screen the 3D view has this colour, in any light."""
    page.evaluate("new Promise(requestAnimationFrame)")
    box = page.locator("canvas").bounding_box()
    picture = np.array(Image.open(io.BytesIO(page.screenshot(clip=box))).convert("RGB"), dtype=int)
    rows, columns = np.nonzero(np.abs(picture - ImageColor.getrgb(colour)).max(axis=2) < 36)
    return np.column_stack([columns + box["x"], rows + box["y"]])


def click_on(page, colour):
    found = pixels_of(page, colour)
    page.mouse.click(*found[len(found) // 2])


def sheet_of(page, name):
    page.locator("h2").get_by_text(name, exact=True).wait_for()
    return " ".join(page.inner_text("#sheet").split())


def portal(origin=(0, 0, 0)):
    corners = np.array([(0, 0, 0), (0, 0, 5), (0, 8, 5), (0, 8, 0)]) + origin
    beam = member(1, [check(1.25)], ends=(corners[1], corners[2]), assumptions=[Text("It is taken as welded.")])
    advised = replace(beam.results[0], advice=Advice("IPE400", 0.9, 1.3))
    return results(
        [
            member(0, [check(0.4)], ends=(corners[0], corners[1])),
            replace(beam, results=(advised,)),
            member(2, [check(0.9)], [no_grade("Acero")], ends=(corners[3], corners[2]), storey="Sótano"),
        ]
    )


@pytest.mark.parametrize("origin", [(0, 0, 0), (4.4e8, 4.5e9, 600)])
def test_a_user_filters_clicks_a_member_in_3d_and_reads_its_calculation(visit, origin):
    page = visit(portal(origin))
    click_on(page, AMBER)
    assert "The material Acero names no grade. Give one with --steel." in sheet_of(page, "M2")
    page.keyboard.press("Escape")
    page.select_option("#status", label="Fail")
    assert column(page, "name") == ["M1"]
    assert not len(pixels_of(page, AMBER))
    click_on(page, RED)
    sheet = sheet_of(page, "M1")
    assert "mv103: Fail · 1.25" in sheet
    assert "Utilisation = σ* / σu = 343.8 MPa / 275 MPa = 1.25" in sheet
    assert "IPE400 is the lightest" in sheet
    assert "It is taken as welded." in sheet


def test_the_view_zooms_pans_orbits_and_frames(visit):
    page = visit(portal())
    whole = pixels_of(page, RED)
    page.focus("canvas")
    page.keyboard.press("-")
    assert len(pixels_of(page, RED)) < 0.8 * len(whole)
    page.keyboard.press("Home")
    page.keyboard.press("Shift+ArrowRight")
    assert pixels_of(page, RED)[:, 0].mean() > whole[:, 0].mean() + 5
    page.mouse.move(*whole[0])
    page.mouse.down()
    page.mouse.move(*(whole[0] + (-40, 0)))
    page.mouse.up()
    assert np.ptp(pixels_of(page, RED)[:, 0]) != pytest.approx(np.ptp(whole[:, 0]), rel=0.1)
    assert page.is_visible("#choose")
    page.click("#rows >> text=M2")
    page.keyboard.press("f")
    box = page.locator("canvas").bounding_box()
    assert pixels_of(page, AMBER)[:, 0].mean() == pytest.approx(box["x"] + box["width"] / 2, abs=10)


def test_the_table_sorts_and_filters_and_works_without_webgl(visit):
    page = visit(mixed(), "HTMLCanvasElement.prototype.getContext = () => null")
    assert page.is_visible("#no-webgl")
    assert column(page, "name") == ["M5", "M1", "M6", "M2", "M3", "M0", "M4"]
    page.click("#columns >> text=Utilisation")
    assert column(page, "utilisation") == ["∞", "1.25", "0.90", "0.40", "0.20", "–", "–"]
    page.dblclick("#columns >> text=Member")
    assert column(page, "name") == [f"M{number}" for number in reversed(range(7))]
    page.fill("#search", guid(4))
    page.click("#rows >> text=M4")
    assert "No selected code covers this member." in sheet_of(page, "M4")
    assert page.inner_text("#count") == "1 / 7"


def test_the_switch_of_codes_changes_colours_and_hides_no_failure(visit):
    failing, passing = member(0, [check(1.25)]), member(0, [check(0.3)]).results[0]
    run = results([MemberResult(failing.member, (*failing.results, replace(passing, code="ec3")))])
    page = visit(replace(run, codes=(*run.codes, replace(run.codes[0], id="ec3"))))
    assert column(page, "status") == ["Fail"]
    page.select_option("#code", label="ec3")
    assert column(page, "status") == ["Pass"]
    assert not len(pixels_of(page, RED))
    click_on(page, LIGHT_BLUE)
    assert "mv103: Fail · 1.25" in sheet_of(page, "M0")
    assert page.inner_text(".result[open] > summary span") == "ec3"


def test_hostile_names_stay_text(visit):
    named = member(0, [replace(check(1.2), combination=HOSTILE)], [no_grade(HOSTILE)], name=HOSTILE, storey=HOSTILE)
    run = results([named], skipped=(Skipped(HOSTILE, HOSTILE, Text("Timber is not checked.")),))
    page = visit(replace(run, model=replace(run.model, file=HOSTILE)), project={"name": HOSTILE})
    page.select_option("#storey", label=HOSTILE)
    page.click("#rows .name")
    assert sheet_of(page, HOSTILE).count(HOSTILE) == 4
    assert column(page, "name") == [HOSTILE]
    assert page.title().startswith(HOSTILE)
    assert page.text_content("header").count(HOSTILE) == 5
    assert page.locator("img, header b").count() == 0


def test_a_long_table_holds_few_rows_and_the_keyboard_reaches_its_end(visit):
    run = hall(40)
    last = member(999, [check(0.2)], name="Último", storey="Sótano")
    page = visit(replace(run, members=(*run.members, last)), language="es", units="kp")
    page.set_viewport_size({"width": 380, "height": 700})
    page.click("#columns [data-key=name] button")
    page.keyboard.press("End")
    assert "kp/cm²" in sheet_of(page, "Último")
    assert column(page, "name")[-1] == "Último"
    assert len(column(page, "name")) < 40
    assert page.evaluate("document.documentElement.scrollWidth") <= 380
    page.select_option("#storey", label="Sótano")
    page.fill("#search", "ultimo")
    assert column(page, "name") == ["Último"]


def test_a_run_with_no_members_gives_a_page(visit):
    page = visit(results([]))
    assert "No member could be checked." in page.inner_text("#verdict")
    assert page.inner_text("#count") == "0 / 0"
