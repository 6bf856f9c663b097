"""What the page remembers of the drawing in which wires are edited. None of it goes into the link."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from dipolelab.messages import Message

if TYPE_CHECKING:
    from dipolelab.views.projection import Projection


@dataclass
class Canvas:
    """`drafts` are the texts of the fields beside the drawing, which take effect only when their button is pressed."""

    size: tuple[float, float] = (720, 420)  # pixels, as the browser last measured it
    projection: "Projection | None" = None
    is_aimed: bool = False  # whether the user has zoomed or panned, so that the view no longer follows the model
    drag: Any = None  # the drag that is going on, which only the Wires place understands
    anchor: Any = None  # where the next wire will start, while wires are drawn by tapping
    drafts: dict[str, str] = field(default_factory=dict)
    aim_shown: dict[str, str] = field(default_factory=dict)  # the selected wire's length and angles, as last found
    remarks: list[Message] = field(default_factory=list)  # what the last change did that the user might not expect
    trouble: Message | None = None  # why the last change could not be made

    @property
    def is_dragging(self) -> bool:
        return bool(self.drag and self.drag.has_moved)

    def start_afresh(self) -> None:
        self.projection, self.is_aimed, self.drag, self.anchor, self.trouble = None, False, None, None, None
