"""The Learn place. Its workings are imported when it is first used, so that they do not delay the other places."""

from dipolelab.inputs.parameters import Parameter
from dipolelab.language import Language
from dipolelab.page.learn.names import NAMES
from dipolelab.page.parts import controls
from dipolelab.page.place import Context, Place
from dipolelab.physics.numerics.steps import Steps
from dipolelab.views.markup import Html


class LearnPlace(Place):
    name = "learn"

    def __init__(self) -> None:
        self.home = {"learn": "contents"}

    def claims(self, texts: dict[str, str]) -> bool:
        return "learn" in texts

    def knows(self, name: str) -> bool:
        return name in NAMES

    def parameters_for(self, texts: dict[str, str]) -> tuple[Parameter, ...]:
        from dipolelab.page.learn.desk import parameters_for

        return parameters_for(texts)

    def form(self, context: Context) -> Html:
        from dipolelab.page.learn.contents import side_panel

        return side_panel(context)

    def results(self, context: Context) -> Html:
        from dipolelab.page.learn.pages import draw

        return draw(context)

    def file_menu(self, lang: Language) -> Html:
        return controls.action(lang("learn.export"), "export")

    def act(self, context: Context, action: str, argument: str) -> Steps[None]:
        from dipolelab.page.learn import handing_out, lab
        from dipolelab.page.learn.actions import ACTIONS
        from dipolelab.page.learn.desk import Desk

        if action == "question-bank":
            yield from handing_out.bank(Desk(context))
        elif action in ("check-lab", "hand-in"):
            yield from lab.check(Desk(context), is_handing_in=action == "hand-in")
        elif action in ACTIONS:
            ACTIONS[action](Desk(context), argument)
        else:
            yield from super().act(context, action, argument)

    def typed(self, context: Context, name: str, text: str) -> None:
        from dipolelab.page.learn.actions import typed

        typed(context, name, text)

    def recognises(self, lines: list[str]) -> bool:
        from dipolelab.learn.progress import is_progress

        return is_progress("\n".join(lines))

    def take_file(self, context: Context, name: str, lines: list[str]) -> None:
        from dipolelab.page.learn.actions import open_progress

        open_progress(context, "\n".join(lines))

    def previews(self) -> list[dict[str, str]]:
        from dipolelab.page.learn.pages import checked_pages

        return [{"learn": page} for page in checked_pages()]
