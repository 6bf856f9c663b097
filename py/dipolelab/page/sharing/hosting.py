"""The address of a hosted copy, which an embedding or a small SCORM package points at."""

import re

from dipolelab.messages import InputError
from dipolelab.page.place import Context
from dipolelab.views.markup import Html, el

FIELD = "hosted"  # also its store; the page's own address, if it has one, is in the store "address"

# A page on HTTPS may frame plain HTTP only from this computer.
_ADDRESS = re.compile(r"(https://[\w.-]+|http://(localhost|127\.0\.0\.1))(:\d{1,5})?(/[\w./%~+@!,;=()-]*)?")


def _text(context: Context) -> str:
    return context.stores.get(FIELD, context.stores.get("address", ""))


def address(context: Context) -> str:
    text = re.split("[?#]", _text(context).strip())[0].replace(" ", "%20")
    if len(text) > 500 or not _ADDRESS.fullmatch(text):
        raise InputError("lms.bad_address")
    return text


def field(context: Context) -> Html:
    box = el(
        "input", type="text", name=FIELD, value=_text(context), autocomplete="url", spellcheck="false", class_="wide"
    )
    return el("label", context.lang("lms.address"), box, class_="address")
