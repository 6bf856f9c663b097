"""The address of a hosted copy, which an embedding or a small SCORM package points at."""

import re

from dipolelab.messages import InputError
from dipolelab.page.place import View
from dipolelab.views.markup import Html, el

FIELD = "hosted"  # also its store; the page's own address, if it has one, is in the store "address"

# A page on HTTPS may frame plain HTTP only from this computer.
_ADDRESS = re.compile(r"(https://[\w.-]+|http://(localhost|127\.0\.0\.1))(:\d{1,5})?(/[\w./%~+@!,;=()-]*)?")


def _text(view: View) -> str:
    return view.stores.get(FIELD, view.stores.get("address", ""))


def address(view: View) -> str:
    text = re.split("[?#]", _text(view).strip())[0].replace(" ", "%20")
    if len(text) > 500 or not _ADDRESS.fullmatch(text):
        raise InputError("lms.bad_address")
    return text


def field(view: View) -> Html:
    box = el("input", type="text", name=FIELD, value=_text(view), autocomplete="url", spellcheck="false", class_="wide")
    return el("label", view.lang("lms.address"), box, class_="address")
