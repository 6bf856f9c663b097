"""The ways in which Moodle can lose or misreport a mark. The assignment is two exercises, of 50 % each."""

import random

import pytest

from browser.campus import Activity, Moodle, Player
from browser.driver import WIDE
from dipolelab.learn.progress import read_progress
from dipolelab_build.browsers import CHROMIUM_FLAGS
from dipolelab_build.programs import program

RHO, KIND, LOOP = "dipole-rho", "resonance-kind", "loop-resistance"


@pytest.fixture
def computer(visit):
    """Makes the first tab of a browser of its own."""
    return lambda: visit().page


def test_a_preview_uses_up_no_attempt_and_lowers_no_mark(computer, lms_url):
    activity, page = Activity(lms_url, "SCORM 1.2"), computer()
    activity.open(page, preview=1).answer(RHO).close()
    assert (activity["status"], activity["score"]) == ("browsed", "")
    player = activity.open(page)
    assert player.score == "0"
    player.answer(RHO).answer(KIND).close()
    activity.open(page, preview=1).close()
    assert (activity["status"], activity["score"]) == ("passed", "100")


@pytest.mark.parametrize("package", ["Long, 1.2", "Small and long, 2004"])
def test_a_stale_tab_writes_only_a_new_answer_and_what_that_overwrites_comes_back(computer, lms_url, package):
    activity, at_home = Activity(lms_url, package), computer()
    left_open = activity.open(computer()).answer(RHO)
    activity.open(at_home).answer(LOOP).answer("rod-reactance").close()
    newer = dict(activity.latest)
    left_open.go("contents").go("input-reactance")
    assert activity.latest == newer and activity["score"] == "60"
    left_open.answer("input-resistance")
    assert activity["score"] == "40"
    activity.open(at_home)
    left_open.close()
    assert activity["score"] == "80" and [result for _, result in activity.interactions()].count("correct") == 4


@pytest.mark.parametrize("package", ["Assessment, 1.2", "Small, 2004"])
def test_neither_a_long_pause_nor_back_enters_again_or_loses_anything(computer, lms_url, package):
    activity = Activity(lms_url, package, most_attempts=1, locks=True)
    player = activity.open(computer())
    player.lie_idle(minutes=60)
    statement = player.answer(RHO).go("contents").go(KIND).app.text("#results .lead")
    assert player.exit_and_go_back().app.text("#results .lead") == statement
    assert (player.score, activity["score"], player.page.evaluate("sent")) == ("50", "50", 0)
    player.answer(KIND).close()
    assert (activity.scores, activity.is_complete, activity.entries) == (["100"], True, 1)


def test_the_first_page_of_an_attempt_is_told_from_that_of_the_one_before(computer, lms_url):
    activity, first = Activity(lms_url, "SCORM 1.2", forces_new="always"), computer()
    earlier = activity.open(first).answer(RHO).answer(KIND)
    later = activity.open(first.context.new_page()).answer(RHO)
    assert later.exit_and_go_back().score == "50"
    assert "This page is out of date" in earlier.exit_and_go_back().app.text("#results")
    assert earlier.app.violations() == []
    earlier.page.evaluate("document.querySelector('iframe').remove()")
    assert earlier.page.evaluate("sent") == 0 and activity.scores == ["100", "50"]


def test_reloading_the_frame_alone_is_no_new_attempt_and_a_deletion_is(computer, lms_url):
    def reloaded(player):
        with player.app.page.expect_navigation():
            player.app.page.evaluate("location.reload()")
        return player.attach()

    activity, page = Activity(lms_url, "Assessment, 1.2"), computer()
    player = activity.open(page)
    variant = player.app.text("#variant")
    assert reloaded(player).app.text("#variant") == variant
    assert "enter the activity again" in reloaded(player.answer(RHO)).app.text("#status") and activity["score"] == "50"
    player.kill()
    activity.delete_attempts()
    assert activity.open(page).answer(KIND).score == activity["score"] == "50"


def test_an_answer_given_offline_arrives_from_the_same_page_and_an_expired_login_is_named(computer, lms_url):
    activity, page = Activity(lms_url, "SCORM 1.2"), computer()
    player = activity.open(page).give_up(RHO)
    player.app.page.wait_for_selector(".katex")  # fetched while online
    page.context.set_offline(True)
    assert "have not reached" in player.answer(KIND).app.text("#status") and activity["score"] == "0"
    page.context.set_offline(False)
    player.app.page.wait_for_selector("#status-lms", state="detached")
    player.settle().check_calls()
    assert (activity["score"], activity["status"], activity.entries) == ("50", "failed", 1)
    player = activity.open(page, new_attempt=1)
    activity.is_logged_in = False
    assert "login has expired" in player.answer(RHO).app.text("#status")


@pytest.mark.parametrize("package", ["SCORM 1.2", "Small, 1.2", "SCORM 2004"])
def test_an_answer_given_offline_arrives_with_the_next_launch(computer, lms_url, package):
    activity, page = Activity(lms_url, package, "a"), computer()
    player = activity.open(page).answer(RHO, is_right=False)
    player.app.click("Show the solution, for no marks").page.wait_for_selector(".katex")  # fetched while online
    player.settle()
    page.context.set_offline(True)
    player.answer(KIND)
    warning = player.app.text("#status")
    player.kill()
    page.context.set_offline(False)
    assert activity["score"] == "0"
    assert Activity(lms_url, package, "b", activity.context).open(page).score == "0"  # another student
    activity.open(page)
    assert activity["score"] == "50" and "open this activity again" in warning


def test_2004_keeps_finished_work_for_review_and_a_new_attempt_starts_empty(computer, lms_url):
    activity, page = Activity(lms_url, "SCORM 2004"), computer()
    activity.open(page).answer(RHO).answer(KIND).close()
    review = activity.open(computer())
    assert review.score == "100" and "for review" in review.app.text("#status")
    review.close()
    assert activity.open(page, new_attempt=1).score == "0"
    assert activity.scores == ["100", None]


def test_a_small_package_of_version_1_gets_the_same_variant_and_loses_nothing(computer, lms_url):
    activity, page = Activity(lms_url, "Small, released"), computer()
    player = activity.open(page).answer(RHO)
    assert player.app.text("#variant") == "Variant 487283" and activity["score"] == "50"
    page.context.set_offline(True)
    player.answer(KIND).kill()
    page.context.set_offline(False)
    activity.open(page).close()
    recorded = activity.interactions()
    assert activity["score"] == "100" and set(recorded) == {(RHO, "correct"), (KIND, "correct")}
    activity.open(page).close()
    assert activity.interactions() == recorded  # such a package can only add to them, so none is sent twice


def test_two_activities_with_one_package_keep_their_answers_apart(computer, lms_url):
    page = computer()
    Activity(lms_url, "SCORM 1.2").open(page).answer(RHO).close()
    assert Activity(lms_url, "SCORM 1.2").open(page).score == "0"


def test_in_an_assessment_a_solution_seen_in_a_preview_or_an_earlier_attempt_is_of_no_use(computer, lms_url):
    def statement(player):
        return player.go("contents").go(RHO).app.text("#results .lead")

    activity, page = Activity(lms_url, "Assessment, 1.2"), computer()
    seen = [statement(activity.open(page, preview=1).give_up(RHO))]
    first = activity.open(page).give_up(RHO).give_up(KIND)
    seen.append(statement(first))
    first.close()
    second = activity.open(page, new_attempt=1)
    assert len({*seen, statement(second)}) == 3
    second.answer(RHO)
    assert activity.scores == ["0", "50"]


def test_marks_go_on_after_back_from_the_browsers_cache(playwright, lms_url):
    options = {"args": CHROMIUM_FLAGS, "ignore_default_args": ["--disable-back-forward-cache"]}
    with playwright.chromium.launch(executable_path=program("chromium"), **options) as browser:
        activity, page = Activity(lms_url, "SCORM 1.2"), browser.new_page(viewport=WIDE, locale="en-GB")
        page.goto(f"{lms_url}player?activity={activity.number}")
        Player(page, activity).answer(RHO).enter(KIND)
        page.evaluate(
            "addEventListener('pageshow', ({persisted}) => (sessionStorage.wasCached = persisted), {once: 1})"
        )
        page.goto(f"{lms_url}scorm-again.js")
        page.go_back(wait_until="commit")
        page.wait_for_function("sessionStorage.wasCached === 'true'")
        # Playwright loses the frames of a page that was in this cache.
        page.evaluate("frames[0].document.querySelector('#check').click()")
        with Moodle.changed:
            assert Moodle.changed.wait_for(lambda: activity["score"] == "100", timeout=20)
        assert activity.entries == 1


def test_the_report_has_one_column_for_each_exercise_and_the_same_for_every_student(computer, lms_url):
    activity, page = Activity(lms_url, "SCORM 1.2"), computer()
    player = activity.open(page).answer(KIND).answer(RHO, is_right=False)
    assert activity.interactions() == [(RHO, "wrong"), (KIND, "correct")]
    assert "variant number" not in player.go("contents").app.text("#results")
    player.close()
    activity.open(page).answer(RHO)
    assert activity.interactions() == [(RHO, "correct"), (KIND, "correct")]


def test_the_small_package_says_when_its_host_is_down(computer, lms_url, site_url):
    activity, page = Activity(lms_url, "Small, 1.2"), computer()
    page.route(f"{site_url}**", lambda route: route.abort())
    activity.press_enter(page)
    package = page.frame_locator("iframe")
    package.get_by_text("could not be opened").wait_for(timeout=10_000)
    page.unroute(f"{site_url}**")
    package.get_by_role("button", name="Try again").click()
    package.frame_locator("iframe").get_by_role("button", name="Begin").wait_for()


@pytest.mark.parametrize(("seed", "package"), [(1, "Long, 1.2"), (2, "Small and long, 2004")])
def test_whatever_happens_an_accepted_answer_is_in_the_lms_by_that_browsers_next_launch(
    computer, lms_url, seed, package
):
    """tests/learn/test_stories.py tries many more such stories, without the browser."""
    dice, activity = random.Random(seed), Activity(lms_url, package)
    browsers = [computer().context for _ in range(2)]
    accepted, tabs = {browser: set() for browser in browsers}, []
    left = ["dipole-rho", "loop-resistance", "input-resistance", "input-reactance", "rod-reactance"]

    def launch(browser):
        browser.set_offline(False)
        tabs.append(activity.open(browser.new_page()))
        held = read_progress(activity["cmi.suspend_data"])
        solved = {name for name, record in held.answers.items() if record.outcome == "solved"}
        assert accepted[browser] <= solved and int(activity["score"] or 0) == 20 * len(solved)

    launch(browsers[0])
    while left:
        event = dice.choice(["answer", "answer", "offline", "kill", "back", "launch"]) if tabs else "launch"
        if event == "launch":
            launch(dice.choice(browsers))
            continue
        tab = dice.choice(tabs)
        tab.page.bring_to_front()
        if event == "offline":
            tab.page.context.set_offline(True)
        elif event == "back":
            tab.page.context.set_offline(False)
            tab.exit_and_go_back()
        elif event == "kill":
            tabs.remove(tab)
            tab.kill()
        elif "Right." in tab.answer(name := left.pop()).app.text("#feedback"):
            accepted[tab.page.context].add(name)
    for browser in browsers:
        launch(browser)
    assert activity["score"] == "100"
