import pytest
from playwright.sync_api import expect

from tests.grader.problems import picking, propped_cantilever, variant_of
from tests.kingpost.browsing import (
    PHONE,
    assert_accessible,
    assert_fits_a_phone,
    complaints_of,
)
from tests.kingpost.web.boxes_app import serving

pytestmark = pytest.mark.browser


@pytest.fixture(scope="module")
def address():
    with serving(variant_of(*propped_cantilever().parts, picking("choices", ["BC"]))) as url:
        yield url


@pytest.fixture
def problem(page, address):
    complaints = complaints_of(page)
    page.goto(address)
    yield page
    assert not complaints


def field(page, name):
    return page.locator(f'[name="part.{name}"]')


def centre(handle):
    handle.scroll_into_view_if_needed()
    box = handle.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def drag(page, handle, down):
    x, y = centre(handle)
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x, y + down, steps=2)
    page.mouse.up()


def test_the_boxes_follow_the_redundant_by_pointer_and_by_keyboard(problem):
    problem.get_by_label("The reaction at B").click()
    expect(problem.locator("#unit-X1")).to_have_text("kN")
    expect(problem.locator("#primary-choice svg")).to_be_visible()
    field(problem, "X1").fill("36")
    problem.get_by_label("The reaction at B").press("ArrowDown")
    expect(problem.locator("#unit-X1")).to_have_text("kN·m")
    expect(problem.get_by_label("The moment at A")).to_be_focused()
    expect(field(problem, "X1")).to_have_value("36")
    problem.click("#submit")
    expect(problem.locator("#mark-X1")).to_contain_text("Correct")


def test_a_box_shows_how_it_reads_while_typing(problem):
    field(problem, "Ry_A").fill("1,234")
    expect(problem.locator('[id="read-part.Ry_A"]')).to_contain_text("1234 or 1.234")
    expect(field(problem, "Ry_A")).to_have_attribute("aria-invalid", "true")
    field(problem, "Ry_A").fill("44/2 up")
    expect(problem.locator('[id="read-part.Ry_A"] mfrac')).to_be_visible()


def test_a_diagram_is_drawn_by_dragging(problem):
    shear = problem.locator("#box-V")
    # The axis starts at 100, which is 88 pixels from the baseline.
    for name, value in [("A,", 22), ("C left", 22), ("C right", -10), ("B,", -10)]:
        handle = shear.get_by_role("slider", name=f"Handle: {name}")
        drag(problem, handle, 0.88 * (float(handle.get_attribute("aria-valuenow")) - value))
    drag(problem, shear.get_by_role("slider", name="Shape of A to C"), -20)
    expect(field(problem, "V.4")).to_have_value("bulges +")
    drag(problem, shear.get_by_role("slider", name="Shape of A to C"), 24)
    problem.click("#submit")
    expect(problem.locator("#mark-V")).to_contain_text("Correct")


def test_the_axis_zooms_but_never_hides_a_value(problem):
    shear = problem.locator("#box-V")
    field(problem, "V.0").fill("22")
    for button, reach in [("Zoom out", "100"), ("Zoom in", "50"), ("Zoom in", "50")]:
        shear.get_by_role("button", name=button).click()
        expect(shear.get_by_role("slider").first).to_have_attribute("aria-valuemax", reach)


def test_a_hogging_curve_that_ends_at_zero_stays_below_the_axis(problem):
    field(problem, "M.1").fill("-20")
    field(problem, "M.3").fill("0")
    field(problem, "M.5").select_option("bulges +")
    top = problem.locator("#box-M .plot-curve").evaluate("path => path.getBBox().y")
    baseline = problem.locator("#box-M .plot-baseline").get_attribute("y1")
    assert top == pytest.approx(float(baseline), abs=0.01)


def test_a_diagram_is_drawn_by_keyboard_alone(problem):
    moment = problem.locator("#box-M")
    flat = moment.locator(".plot-curve").get_attribute("d")
    moment.get_by_role("slider").first.focus()
    for key in ["PageDown"] * 4 + ["ArrowUp"] * 4:
        problem.keyboard.press(key)
    expect(field(problem, "M.0")).to_have_value("-36")
    assert moment.locator(".plot-curve").get_attribute("d") != flat
    for _ in range(moment.get_by_role("slider").count() + 2):
        problem.keyboard.press("Tab")
    problem.keyboard.type("5*32*6/32")
    expect(moment.get_by_role("slider", name="C right")).to_have_attribute("aria-valuenow", "30")
    for key in ["Tab", "Tab", "Tab", "0", "Enter"]:
        problem.keyboard.press(key)
    expect(problem.locator("#mark-M")).to_contain_text("Correct")


def test_a_phone_fits_the_page_drags_by_finger_and_passes_axe(browser, address):
    with browser.new_context(viewport=PHONE, has_touch=True, is_mobile=True) as context:
        page = context.new_page()
        page.goto(address)
        x, y = centre(page.locator("#box-V").get_by_role("slider").first)
        finger = context.new_cdp_session(page)
        for kind, heights in [("Start", [y]), ("Move", [y - 20]), ("Move", [y - 44]), ("End", [])]:
            touches = [{"x": x, "y": height} for height in heights]
            finger.send(
                "Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": touches}
            )
        expect(field(page, "V.0")).to_have_value("50")
        page.get_by_label("The horizontal reaction at A").tap()
        page.get_by_label("Member AB").tap()
        page.get_by_label("None of these").tap()
        expect(page.get_by_label("Member AB")).not_to_be_checked()
        field(page, "Ry_A").fill("22 kg")
        page.click("#submit")
        expect(page.get_by_text("How it can move", exact=True)).to_be_visible()
        assert_fits_a_phone(page)
        assert_accessible(page, options={})  # every rule, best practices too


def test_the_boxes_work_without_script(browser, address):
    with browser.new_context(java_script_enabled=False) as context:
        page = context.new_page()
        page.goto(address)
        page.get_by_label("The moment at A").check()
        page.get_by_role("button", name="Use this choice").click()
        for name, typed in {"X1": "36", "M.0": "-36", "M.1": "30", "M.3": "0"}.items():
            field(page, name).fill(typed)
        page.click("#submit")
        for name in ("X1", "M"):
            assert "Correct" in page.locator(f"#mark-{name}").inner_text()
