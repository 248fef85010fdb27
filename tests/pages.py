"""Reading the app's pages without a browser."""

import re
from html import unescape
from html.parser import HTMLParser

from tests.samples import LECTURE


class Form(HTMLParser):
    """The fields that a browser would send."""

    def __init__(self, page):
        super().__init__()
        self.fields, self.invalid, self.select = {}, [], None
        self.action, self.buttons = None, []
        self.feed(page)

    def handle_starttag(self, tag, attributes):
        found = dict(attributes)
        if tag == "input" and (found.get("type") not in ("radio", "checkbox") or "checked" in found):
            self.fields[found["name"]] = found.get("value", "")
            self.invalid += [found["name"]] * ("aria-invalid" in found)
        elif tag == "form" and found.get("method") == "post":
            self.action = found.get("action")
        elif tag == "button" and "name" in found:
            self.buttons.append({found["name"]: found.get("value", ""), "formaction": found.get("formaction")})
        elif tag == "select":
            self.select = found["name"]
        elif tag == "option" and "selected" in found:
            self.fields[self.select] = found["value"]


def link(client, problem=LECTURE, **body):
    return client.post("/api/v1/solve", json={"problem": problem, "steps": False} | body).json["link"]


def words(page):
    return " ".join(unescape(re.sub(r"<[^>]+>", " ", page)).split())
