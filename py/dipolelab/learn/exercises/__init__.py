"""Every exercise, by its id.

Printed answer keys and saved progress rely on a variant staying as it is. An exercise's name, its ranges, the order
of its draws, its mistakes and its tolerance all shape its variants, so to change any of them, add a new exercise.
"""

from dipolelab.learn.exercises import coupling, fields, impedances, links, patterns, verticals
from dipolelab.learn.task import Exercise

EXERCISES = {
    found.id: found
    for module in (fields, impedances, verticals, patterns, coupling, links)
    for found in vars(module).values()
    if isinstance(found, Exercise)
}
