"""An assessment of RF exposure in sentences, which the page, the build sheet and the command share."""

import math

from dipolelab.messages import Message
from dipolelab.physics.exposure.limits import GROUND_FACTOR
from dipolelab.physics.mom.grounds import ground_note
from dipolelab.studies.exposure.assessment import Assessment
from dipolelab.studies.exposure.search import HEAD_M, MARGIN


def _percent(share: float) -> float:
    """A share to the three digits that a table gives it."""
    return float(f"{share:.3g}")


def answer(found: Assessment) -> list[Message]:
    """First the distance to keep, and then what holds on foot and at any spot."""
    figures, first, spot = found.figures, found.bands[0], found.question.spot
    has_radials = any(band.reach.counts_radials for band in found.bands)
    is_raised = any(band.reach.has_radials for band in found.bands)
    sentences = [
        Message(
            "exposure.answer",
            power=first.power_w,
            where=Message("exposure.in_bands", count=len(found.bands))
            if len(found.bands) > 1
            else Message("exposure.at_frequency", frequency=figures["frequency_hz"]),
            distance=figures["keep_distance_m"],
            wires=Message(f"exposure.from_{'radials' if has_radials else 'raised' if is_raised else 'wires'}"),
        )
    ]
    if first.on_foot:
        share = figures["on_foot_share"]
        key = "exposure.on_foot_over" if share > 1 else "exposure.on_foot_under"
        sentences.append(Message(key, share=_percent(share), power=figures["on_foot_power_w"]))
    if spot:
        words = {
            "distance": spot.distance_m,
            "share": _percent(figures["spot_share"]),
            "power": figures["spot_power_w"],
        }
        sentences.append(Message("exposure.at_spot", **words))
    return sentences


def notes(found: Assessment) -> list[Message]:
    """The limit, the ground and the margin on which the answer rests, and what it leaves out."""
    ground, limits = found.bands[0].sent.meshed.ground, [band.sent.limit for band in found.bands]
    name, minutes = Message(f"exposure.limit_{found.question.standard}"), min(limit.minutes for limit in limits)
    instant = next((limit for limit in limits if limit.minutes and limit.instant_e_v_m < math.inf), None)
    return [
        Message(
            "exposure.averaged" if minutes else "exposure.not_averaged",
            limit=name,
            minutes=minutes,
            duty=found.question.duty,
        ),
        *([Message("exposure.instant", e=instant.instant_e_v_m, h=instant.instant_h_a_m)] if instant else []),
        Message("exposure.over_ground", ground=ground_note(ground), head=HEAD_M)
        if ground
        else Message("exposure.in_free_space", factor=GROUND_FACTOR),
        Message("exposure.margin", margin=MARGIN),
        Message("exposure.caveat"),
    ]
