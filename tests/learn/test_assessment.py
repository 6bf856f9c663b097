"""Practice beside assessment, for an assignment that is given by its link; and the seed of the question bank."""

from dipolelab.learn.exercises import EXERCISES
from learn.students import LOOP, RHO, Student


def test_an_assessment_by_link_never_sets_data_again_whose_solution_was_shown():
    """This exercise has only 33 sets of data, so other variants soon repeat them, and in the end none is left."""
    student, seen = Student(f"learn=contents&exercises={LOOP}&marking=assessment&variant=7"), []
    while "Check" in student.set(f"learn={LOOP}").text():
        seen.append(student.task(LOOP).problem.data)
        student.give_up(LOOP).act("restart")
    assert seen[0] == EXERCISES[LOOP].task(7).problem.data
    assert len({tuple(data.values()) for data in seen}) == len(seen) == 33
    assert student.answer(LOOP).score == 0


def test_work_done_in_practice_after_its_solution_does_not_count_in_an_assessment():
    student = Student(f"learn=contents&exercises={RHO}&variant=7").give_up(RHO).act("restart").answer(RHO)
    assert student.score == 100
    assert student.set("marking=assessment").score == 0 and student.task(RHO).variant != 7
    assert "Solution" not in student.answer(RHO).text() and student.score == 100


def test_the_lecturers_choice_is_in_the_link_and_an_old_link_means_practice():
    lecturer = Student("learn=lecturer").act("copy-assignment")
    assert lecturer.effects[-1]["link"] == "learn=contents&pass=60&lang=en"
    lecturer.type("marking", "assessment").act("copy-assignment")
    assert lecturer.effects[-1]["link"] == "learn=contents&pass=60&marking=assessment&lang=en"


def test_the_page_draws_a_seed_shows_it_and_keeps_it_out_of_the_link():
    def bank(lecturer):
        return lecturer.act("question-bank").effects[-1]["text"]

    link = f"learn=lecturer&exercises={RHO}&variants=2"
    first, second = Student(link), Student(link)
    seed = first.stores["bank-seed"]
    assert f'value="{seed}"' in first.screen["regions"]["results"] and "seed" not in first.link
    assert (
        bank(second) != bank(first) == bank(Student(f"{link}&seed={seed}")) == bank(Student(link, stores=first.stores))
    )
    assert "Anyone can make" in Student(f"{link}&seed=1").text() and "Anyone can make" not in first.text()
