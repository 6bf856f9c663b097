"""Progress in the browser's stores.

`learn` holds the progress last worked on, `learn-<variant>` the answers to any other variant, and `learn-replaced`
what an opened file, a fresh start or another attempt displaced. `learn-draft` is an answer that is being typed, and
`learn-exposure` the data of finished exercises. `learn-lab-drafts` has the entries of lab works that have been typed
and not checked. In an LMS's review or preview the work goes to `tab-unrecorded`, which lasts only as long as the page.
"""

import re
from dataclasses import replace
from typing import NamedTuple

from dipolelab.formats.versions import DRAFT_VERSION
from dipolelab.inputs.link import read_link, write_link
from dipolelab.learn.attempts import merged
from dipolelab.learn.progress import Progress, read_progress, write_progress
from dipolelab.learn.task import Task
from dipolelab.messages import InputError, Message
from dipolelab.page.keeping.stores import OLDER, UNREAD
from dipolelab.page.place import Context

STORE = "learn"
REPLACED = "learn-replaced"
UNRECORDED = "tab-unrecorded"
SEEN = "learn-exposure"

_DRAFT = "learn-draft"
_LAB_DRAFTS = "learn-lab-drafts"
_SET_ASIDE = re.compile(rf"({STORE}(?:-\d+|-replaced)?)(?:{UNREAD}|{OLDER})")


def read_store(context: Context, store: str) -> Progress:
    """What cannot be read is set aside, and the student is told."""
    text = context.stores.get(store)
    try:
        return read_progress(text) if text else Progress()
    except InputError as error:
        context.stores[store + UNREAD], context.stores[store] = text or "", ""
        context.notices.append(Message("input.autosave_unread", cause=error.message))
        return Progress()


def take_back(context: Context) -> None:
    """Merge in the progress that an older release set aside because it could not read it, or kept apart."""
    stores = context.stores
    for name, store in [(name, found[1]) for name in stores if stores[name] and (found := _SET_ASIDE.fullmatch(name))]:
        try:
            aside = read_progress(stores[name])
        except InputError:
            continue
        stores[name], latest = "", read_store(context, STORE)
        is_of_another_attempt = "lms-assignment" in stores and stores.get(STORE) and aside.began != latest.began
        if store == REPLACED or is_of_another_attempt:
            stores[REPLACED] = write_progress(aside)
        elif store == STORE:
            save(context, merged(aside, load(context, aside.variant)))
        elif aside.variant == latest.variant:
            stores[STORE] = write_progress(merged(aside, latest))
        else:
            stores[store] = write_progress(merged(aside, read_store(context, store)))


def load(context: Context, variant: int | None) -> Progress:
    """The progress on a variant; with None, on the one last worked on."""
    latest = read_store(context, UNRECORDED if UNRECORDED in context.stores else STORE)
    if variant is None or variant == latest.variant:
        return latest
    own = read_store(context, f"{STORE}-{variant}")
    return replace(latest, variant=variant, answers=own.answers, labs=own.labs, conclusions=own.conclusions)


def save(context: Context, progress: Progress) -> None:
    if UNRECORDED in context.stores:
        context.stores[UNRECORDED] = write_progress(progress)
        return
    latest = read_store(context, STORE)
    if latest.variant != progress.variant and (
        latest.answers or latest.labs or latest.conclusions or f"{STORE}-{latest.variant}" in context.stores
    ):
        context.stores[f"{STORE}-{latest.variant}"] = write_progress(latest)
    context.stores[STORE] = write_progress(progress)


def save_conclusions(context: Context, progress: Progress, lab: str, text: str) -> None:
    """They carry no marks, so they are kept even in a review."""
    save(context, replace(progress, conclusions=progress.conclusions | {lab: text}))
    if UNRECORDED in context.stores and (kept := read_store(context, STORE)).variant == progress.variant:
        context.stores[STORE] = write_progress(replace(kept, conclusions=kept.conclusions | {lab: text}))


def displace(context: Context, progress: Progress) -> None:
    """Save `progress` so that what it overwrites can be brought back."""
    before = load(context, progress.variant)
    if before != progress and (before.name or before.has_work):
        context.stores[REPLACED] = write_progress(before)
    save(context, progress)
    context.stores[_DRAFT] = context.stores[_LAB_DRAFTS] = ""


class Draft(NamedTuple):
    text: str = ""
    is_refused: bool = False


def _owner(task: Task) -> dict[str, str]:
    return {"version": str(DRAFT_VERSION), "exercise": task.exercise.id, "variant": str(task.variant)}


def load_draft(context: Context, task: Task) -> Draft:
    kept = read_link(context.stores.get(_DRAFT, ""))[0]
    return Draft(kept.get("text", ""), "refused" in kept) if kept.items() >= _owner(task).items() else Draft()


def save_draft(context: Context, task: Task, draft: Draft) -> None:
    refusal = {"refused": "yes"} if draft.is_refused else {}
    context.stores[_DRAFT] = write_link(_owner(task) | {"text": draft.text} | refusal)


def load_lab_drafts(context: Context, lab: str, variant: int) -> dict[int, str]:
    """The texts, by their entries' indices. In the store each has the key `<lab>/<variant>/<index>`."""
    kept = ((*key.rpartition("/"), text) for key, text in read_link(context.stores.get(_LAB_DRAFTS, ""))[0].items())
    return {int(index): text[1:] for owner, _, index, text in kept if owner == f"{lab}/{variant}" and index.isdecimal()}


def save_lab_drafts(context: Context, lab: str, variant: int, drafts: dict[int, str]) -> None:
    """Each text follows a colon, so that a field which was emptied is remembered too."""
    owner, kept = f"{lab}/{variant}/", read_link(context.stores.get(_LAB_DRAFTS, ""))[0]
    others = {key: text for key, text in kept.items() if not key.startswith(owner)} | {"version": str(DRAFT_VERSION)}
    context.stores[_LAB_DRAFTS] = write_link(others | {f"{owner}{index}": f":{text}" for index, text in drafts.items()})
